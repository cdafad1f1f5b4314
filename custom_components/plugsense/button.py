"""Buttons: keep the power on, and "this is normal"."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import override

from homeassistant.components.button import ButtonEntity, ButtonEntityDescription

from .const import KEEP_ON_HOURS
from .entities.base import PlugDescription, PlugEntity, is_schedulable
from .entities.per_plug import platform_of
from .runtime.commands import Commands

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class PlugButtonDescription(PlugDescription, ButtonEntityDescription):
    """A button of a plug."""

    press: Callable[[Commands], Awaitable[None]]


BUTTONS = (
    PlugButtonDescription(
        key="keep_on", press=lambda commands: commands.async_keep_on(KEEP_ON_HOURS), exists=is_schedulable
    ),
    PlugButtonDescription(key="mark_normal", press=Commands.async_mark_normal),
)


class PlugButton(PlugEntity, ButtonEntity):
    """One thing to tell one plug."""

    entity_description: PlugButtonDescription

    @override
    async def async_press(self) -> None:
        await self.entity_description.press(self.plug.commands)


async_setup_entry = platform_of(PlugButton, *BUTTONS)
