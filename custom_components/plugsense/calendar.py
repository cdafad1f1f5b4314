"""The plan of cuts as a calendar."""

from dataclasses import dataclass
from datetime import datetime
from typing import override

from homeassistant.components.calendar import CalendarEntity, CalendarEntityDescription, CalendarEvent
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .describe import moment, words
from .engine.facts import Span
from .entity import PlugDescription, PlugEntity, is_schedulable
from .household import PlugSenseConfigEntry
from .row_budget import PLANS

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class PlugCalendarDescription(PlugDescription, CalendarEntityDescription):
    """A calendar of a plug."""


CUTS = PlugCalendarDescription(
    key="cuts",
    value=lambda plug: (plug.outlook.plan[0], plug.journal.entries.enabled) if plug.outlook.plan else None,
    exists=is_schedulable,
    pace=PLANS,
)


class CutsCalendar(PlugEntity, CalendarEntity):
    """Cuts that were made, and those of the next 24 hours. In a dry run they are marked as such."""

    entity_description: PlugCalendarDescription

    @property
    @override
    def event(self) -> CalendarEvent | None:
        return None if self.value is None else self._describe(*self.value)

    @override
    async def async_get_events(
        self, hass: HomeAssistant, start_date: datetime, end_date: datetime
    ) -> list[CalendarEvent]:
        plug = self.plug
        cuts = [(cut, True) for cut in plug.engine.scheduler.cuts]
        cuts += [(cut, plug.journal.entries.enabled) for cut in plug.outlook.plan]
        return [
            self._describe(cut, real)
            for cut, real in cuts
            if cut.start < end_date.timestamp() and cut.end > max(cut.start + 1, start_date.timestamp())
        ]

    def _describe(self, cut: Span, real: bool) -> CalendarEvent:
        summary = words(self.hass, "cut" if real else "dry_cut").format(name=self.plug.name)
        return CalendarEvent(moment(cut.start), moment(cut.end), summary)


async def async_setup_entry(
    hass: HomeAssistant, entry: PlugSenseConfigEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Declare the calendar."""
    entry.runtime_data.entity_sets.async_declare(CutsCalendar, [CUTS])
