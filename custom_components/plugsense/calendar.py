"""The plan of cuts as a calendar."""

from dataclasses import dataclass
from datetime import datetime
from typing import override

from homeassistant.components.calendar import CalendarEntity, CalendarEntityDescription, CalendarEvent
from homeassistant.core import HomeAssistant

from .engine.facts import Span
from .entities.base import PlugDescription, PlugEntity, is_schedulable
from .entities.per_plug import platform_of
from .entities.write_budget import TIMES
from .messages.formats import moment, words
from .sources.signs import async_public_name

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class PlugCalendarDescription(PlugDescription, CalendarEntityDescription):
    """A calendar of a plug."""


CUTS = PlugCalendarDescription(
    key="cuts",
    value=lambda plug: plug.schedule.plan[0] if plug.schedule.plan and plug.schedule.enabled else None,
    exists=is_schedulable,
    pace=TIMES,
)


class CutsCalendar(PlugEntity, CalendarEntity):
    """Cuts that were made, and those of the next 24 hours. Those of a dry run are marked, and never turn it on."""

    entity_description: PlugCalendarDescription

    @property
    @override
    def event(self) -> CalendarEvent | None:
        return None if self.value is None else self._describe(self.value, real=True)

    @override
    async def async_get_events(
        self, hass: HomeAssistant, start_date: datetime, end_date: datetime
    ) -> list[CalendarEvent]:
        plug = self.plug.view
        cuts = [(cut, True) for cut in plug.schedule.past_cuts]
        cuts += [(cut, plug.schedule.enabled) for cut in plug.schedule.plan]
        woken_by = plug.signs.woken_by
        names = {sign: await async_public_name(hass, sign) for sign in set(woken_by.values())}
        return [
            self._describe(cut, real, names.get(woken_by.get(cut.end, "")))
            for cut, real in cuts
            if cut.start < end_date.timestamp() and cut.end > max(cut.start + 1, start_date.timestamp())
        ]

    def _describe(self, cut: Span, real: bool, sign: str | None = None) -> CalendarEvent:
        view, why = self.plug.view, None
        summary = words(self.hass, "cut" if real else "dry_cut").format(name=view.config.name)
        if sign is not None:
            why = words(self.hass, "cut_woken").format(sign=sign)
        elif view.signs.accepted and cut.end > view.now:
            why = words(self.hass, "cut_until_sign")
        return CalendarEvent(moment(cut.start), moment(cut.end), summary, why)


async_setup_entry = platform_of(CutsCalendar, CUTS)
