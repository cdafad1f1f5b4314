"""What a plug's entities report, live or recorded, and how it goes into the engine."""

from typing import TYPE_CHECKING, NamedTuple

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, STATE_OFF, STATE_ON, STATE_UNAVAILABLE, UnitOfPower
from homeassistant.core import State

from ..engine.activity.cleaning import clean
from ..engine.facts import DAY, MINUTE
from ..engine.switching.words import Shown

if TYPE_CHECKING:
    from ..engine.plug import Plug

_SHOWN = {STATE_ON: Shown.ON, STATE_OFF: Shown.OFF, STATE_UNAVAILABLE: Shown.UNAVAILABLE}


class Reading(NamedTuple):
    """The power sensor's value from this time on."""

    time: float
    watts: float | None
    reported: bool = True  # If not, only time has passed.


class Repeat(NamedTuple):
    """The power sensor last reported at `reported_at`, as was seen at `time`."""

    time: float
    reported_at: float


class RelayState(NamedTuple):
    """The switch's state from this time on."""

    time: float
    on: bool | None
    ours: bool


class SignState(NamedTuple):
    """The state of an entity that may herald uses, from this time on."""

    time: float
    entity_id: str
    on: bool | None


class ClockSet(NamedTuple):
    """The system clock was set to this time."""

    time: float


type Input = Reading | Repeat | RelayState | SignState | ClockSet


def watts_of(state: State | None) -> float | None:
    """Read a power sensor's state."""
    if state is None:
        return None
    return clean(state.state, state.attributes.get(ATTR_UNIT_OF_MEASUREMENT, UnitOfPower.WATT), signed=True)


def shown_by(state: State | None) -> Shown:
    """Read a switch's state."""
    return _SHOWN.get(state.state if state else STATE_UNAVAILABLE, Shown.UNKNOWN)


def feed(engine: Plug, item: Input) -> None:
    """Give the engine one input."""
    elapsed = item.time - engine.now
    if engine.now and (isinstance(item, ClockSet) or elapsed < -5 * MINUTE or (elapsed > DAY and engine.watts is None)):
        engine.jump(item.time)
    if isinstance(item, Reading):
        engine.read(*item)
    elif isinstance(item, SignState):
        engine.sign(*item)
    elif isinstance(item, Repeat):
        engine.heard(item.reported_at)
    elif isinstance(item, RelayState):
        engine.set_relay(item.time, item.on, ours=item.ours)
