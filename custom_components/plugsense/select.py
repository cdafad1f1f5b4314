"""The select for how cuts are planned."""

from dataclasses import dataclass
from typing import cast, override

from homeassistant.components.select import SelectEntity, SelectEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .engine.schedule.controls import Caution
from .entity import PlugDescription, PlugEntity, is_schedulable
from .household import PlugSenseConfigEntry

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class PlugSelectDescription(PlugDescription, SelectEntityDescription):
    """A select of a plug."""


CAUTION = PlugSelectDescription(
    key="caution",
    options=[caution.value for caution in Caution],
    entity_category=EntityCategory.CONFIG,
    value=lambda plug: plug.journal.entries.caution.value,
    exists=is_schedulable,
)


class CautionSelect(PlugEntity, SelectEntity):
    """Cautious, balanced, eager or fixed."""

    entity_description: PlugSelectDescription

    @property
    @override
    def current_option(self) -> str | None:
        return cast(str | None, self.value)

    @override
    async def async_select_option(self, option: str) -> None:
        await self.plug.steering.async_set_caution(Caution(option))


async def async_setup_entry(
    hass: HomeAssistant, entry: PlugSenseConfigEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Declare the select."""
    entry.runtime_data.entity_sets.async_declare(CautionSelect, [CAUTION])
