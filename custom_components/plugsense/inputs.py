"""What a plug's entities report, live or recorded, and how it goes into the engine."""

from typing import NamedTuple

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, UnitOfPower
from homeassistant.core import State

from .engine.activity.cleaning import clean
from .engine.facts import DAY, MINUTE
from .engine.plug import Plug


class Reading(NamedTuple):
    """The power sensor's value from this time on."""

    time: float
    watts: float | None


class RelayState(NamedTuple):
    """The switch's state from this time on."""

    time: float
    on: bool | None
    ours: bool


class ClockSet(NamedTuple):
    """The system clock was set to this time."""

    time: float


type Input = Reading | RelayState | ClockSet


def watts_of(state: State | None) -> float | None:
    """Read a power sensor's state."""
    if state is None:
        return None
    return clean(state.state, state.attributes.get(ATTR_UNIT_OF_MEASUREMENT, UnitOfPower.WATT))


def feed(engine: Plug, item: Input) -> None:
    """Give the engine one input."""
    elapsed = item.time - engine.now
    if engine.now and (isinstance(item, ClockSet) or elapsed < -5 * MINUTE or (elapsed > DAY and engine.watts is None)):
        engine.jump(item.time)
    if isinstance(item, Reading):
        engine.read(item.time, item.watts)
    elif isinstance(item, RelayState):
        engine.set_relay(item.time, item.on, ours=item.ours)
