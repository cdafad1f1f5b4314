"""The time of day by which a run must be done."""

from dataclasses import dataclass
from datetime import time
from typing import override

from homeassistant.components.time import TimeEntity, TimeEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .describe import minute_of_day
from .entity import PlugDescription, PlugEntity, is_shiftable
from .household import PlugSenseConfigEntry

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class PlugTimeDescription(PlugDescription, TimeEntityDescription):
    """A time of a plug."""


FINISH_BY = PlugTimeDescription(
    key="finish_by",
    entity_category=EntityCategory.CONFIG,
    value=lambda plug: plug.journal.entries.finish_by,
    exists=is_shiftable,
)


class FinishBy(PlugEntity, TimeEntity):
    """Unknown while there is none. A time entity can't be emptied, so `plugsense.set_finish_by` does that."""

    entity_description: PlugTimeDescription

    @property
    @override
    def native_value(self) -> time | None:
        return None if self.value is None else time(*divmod(self.value, 60))

    @override
    async def async_set_value(self, value: time) -> None:
        await self.plug.shifting.async_set_finish_by(minute_of_day(value))


async def async_setup_entry(
    hass: HomeAssistant, entry: PlugSenseConfigEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Declare the finish-by time."""
    entry.runtime_data.entity_sets.async_declare(FinishBy, [FINISH_BY])
