"""The select for how cuts are planned."""

from dataclasses import dataclass
from typing import cast, override

from homeassistant.components.select import SelectEntity, SelectEntityDescription

from .engine.schedule.controls import Caution
from .entities.base import PlugDescription, PlugEntity, is_schedulable
from .entities.per_plug import platform_of

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class PlugSelectDescription(PlugDescription, SelectEntityDescription):
    """A select of a plug."""


CAUTION = PlugSelectDescription(
    key="caution",
    options=[caution.value for caution in Caution],
    value=lambda plug: plug.schedule.caution.value,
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
        await self.plug.commands.async_set_caution(Caution(option))


async_setup_entry = platform_of(CautionSelect, CAUTION)
