"""Switches: the schedule, and arming a run."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Any, override

from homeassistant.components.switch import SwitchEntity, SwitchEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .engine.advice.arming import ArmedState
from .engine.facts import Plain
from .entity import PlugDescription, PlugEntity, has_switch, is_armable
from .household import PlugSenseConfigEntry
from .runner import PlugRunner

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class PlugSwitchDescription(PlugDescription, SwitchEntityDescription):
    """A switch of a plug."""

    turn: Callable[[PlugRunner, bool], Awaitable[None]]


def _refusal(plug: PlugRunner) -> Plain | None:
    return {"refused": reason.value} if (reason := plug.engine.scheduler.refusal) else None


SWITCHES = (
    PlugSwitchDescription(
        key="schedule",
        value=lambda plug: plug.journal.entries.enabled,
        attributes=_refusal,
        turn=lambda plug, on: plug.steering.async_set_enabled(on),
        exists=has_switch,
    ),
    PlugSwitchDescription(
        key="arm",
        value=lambda plug: plug.engine.armed.state in (ArmedState.ARMED, ArmedState.HOLDING),
        turn=lambda plug, on: plug.shifting.async_arm() if on else plug.shifting.async_cancel(),
        exists=is_armable,
    ),
)


class PlugSwitch(PlugEntity, SwitchEntity):
    """Lets PlugSense switch; it is not the plug's own relay."""

    entity_description: PlugSwitchDescription

    @property
    @override
    def is_on(self) -> bool:
        return bool(self.value)

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        await self.entity_description.turn(self.plug, True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        await self.entity_description.turn(self.plug, False)


async def async_setup_entry(
    hass: HomeAssistant, entry: PlugSenseConfigEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Declare the switches."""
    entry.runtime_data.entity_sets.async_declare(PlugSwitch, SWITCHES)
