"""What a driver can tell a plug, as values that can be queued, merged and played again."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from .facts import DAY, MINUTE, Actor

if TYPE_CHECKING:  # It needs river, and the recorder's reader must load without that.
    from .plug import Plug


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
    by: Actor = Actor.PERSON


class SignState(NamedTuple):
    """The state of an entity that may herald uses, from this time on."""

    time: float
    entity_id: str
    on: bool | None


class ClockSet(NamedTuple):
    """The system clock was set to this time."""

    time: float


Input = Reading | Repeat | RelayState | SignState | ClockSet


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
        engine.set_relay(item.time, item.on, ours=item.ours, by=item.by)
