"""Buttons: keep the power on, and "this is normal"."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import override

from homeassistant.components.button import ButtonEntity, ButtonEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import KEEP_ON_HOURS
from .entity import PlugDescription, PlugEntity, is_schedulable
from .household import PlugSenseConfigEntry
from .runner import PlugRunner

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class PlugButtonDescription(PlugDescription, ButtonEntityDescription):
    """A button of a plug."""

    press: Callable[[PlugRunner], Awaitable[None]]


BUTTONS = (
    PlugButtonDescription(
        key="keep_on", press=lambda plug: plug.steering.async_keep_on(KEEP_ON_HOURS), exists=is_schedulable
    ),
    PlugButtonDescription(key="mark_normal", press=PlugRunner.async_accept),
)


class PlugButton(PlugEntity, ButtonEntity):
    """One thing to tell one plug."""

    entity_description: PlugButtonDescription

    @override
    async def async_press(self) -> None:
        await self.entity_description.press(self.plug)


async def async_setup_entry(
    hass: HomeAssistant, entry: PlugSenseConfigEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Declare the buttons."""
    entry.runtime_data.entity_sets.async_declare(PlugButton, BUTTONS)
