"""The log of when the appliance was on and off."""

from array import array
from bisect import bisect
from collections.abc import MutableSequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple

from ..facts import MINUTE
from ..saved import LONG_AGO, Saved

KEPT = 256  # A compressor's changes of some days. A drum's of one slot still fit into half of it.
BRIDGED_GAP = 5 * MINUTE  # A gap this short, such as a restart, is taken to have hidden nothing.
_OLD_MIN_REST = 90.0  # When the log is full, its older half loses the rests that are shorter.


class State(IntEnum):
    """What the appliance does in a stretch."""

    UNSEEN = 0  # The power is not known, or the relay is open.
    OFF = 1
    WARMING = 2  # On, in a pulse that only keeps it warm.
    ON = 3


class Stretch(NamedTuple):
    """A time in one state. It is not `whole` if its start was not seen."""

    state: State
    start: float
    end: float
    heater_seconds: float  # In which it drew far more than its compressor does.
    whole: bool

    @property
    def seconds(self) -> float:
        """Its length."""
        return self.end - self.start


@dataclass(slots=True)
class CycleLog(Saved):
    """Keeps each change of state as it came. Each reader says how brief a change it wants to overlook.

    Example:
        >>> log = CycleLog()
        >>> for time, state in [(0, State.OFF), (600, State.ON), (900, State.OFF), (920, State.ON), (1500, State.OFF)]:
        ...     log.enter(time, state)
        >>> [(each.state.name, each.seconds) for each in log.stretches(0, 2000, min_rest=60)]
        [('OFF', 600.0), ('ON', 900.0), ('OFF', 500.0)]
    """

    state: State = State.UNSEEN
    heater_seconds: float = 0.0  # Of the present state. The tracker adds to it.
    _starts: MutableSequence[float] = field(default_factory=lambda: array("d", [LONG_AGO]))
    _states: MutableSequence[float] = field(default_factory=lambda: array("d", [State.UNSEEN]))
    _heater: MutableSequence[float] = field(default_factory=lambda: array("d"))  # Of each state but the present.

    @property
    def changed_at(self) -> float:
        """When the present state began."""
        return self._starts[-1]

    def enter(self, now: float, state: State) -> None:
        """Note a change of state."""
        self._heater.append(self.heater_seconds)
        self._starts.append(now)
        self._states.append(state)
        self.state, self.heater_seconds = state, 0.0
        if len(self._starts) > KEPT:
            self._thin_out()

    def stretches(
        self, since: float, now: float, *, min_rest: float = 0.0, min_on: float = 0.0, warming: State = State.ON
    ) -> list[Stretch]:
        """Return the stretches from `since` to `now`, of which the last is still going on.

        Args:
            since: A reader that follows the log passes the start of the last stretch that it was given.
            now: The present.
            min_rest: A shorter rest is part of the stretch before it.
            min_on: The same for a time on.
            warming: What a pulse that keeps warm counts as.
        """
        starts, states, found = self._starts, self._states, []
        first = max(0, bisect(starts, since) - 1)
        whole = first > 0 and starts[first] == since
        if whole and states[first - 1] == State.UNSEEN:
            whole = since - starts[first - 1] <= BRIDGED_GAP
        least, meant = (BRIDGED_GAP, min_rest, 0.0, min_on), (State.UNSEEN, State.OFF, warming, State.ON)
        if first == len(starts) - 1:  # The short way, for a slot without any change.
            return [Stretch(meant[self.state], max(since, starts[first]), now, self.heater_seconds, whole)]
        ends, heaters = [*starts[first + 1 :], now], [*self._heater[first:], self.heater_seconds]
        current, start, heated, before = meant[int(states[first])], max(since, starts[first]), 0.0, since
        meanings = [meant[int(logged)] for logged in states[first:]]
        for place in range(len(meanings) - 2, -1, -1):  # Rows that mean the same are as long as they are together.
            if meanings[place] is meanings[place + 1]:
                ends[place] = ends[place + 1]
        for state, end, heater in zip(meanings, ends, heaters, strict=True):
            if state is not current and end - before >= least[state]:
                found.append(Stretch(current, start, before, heated, whole))
                current, start, heated, whole = state, before, 0.0, current is not State.UNSEEN
            heated, before = heated + heater, end
        return [*found, Stretch(current, start, now, heated, whole)]

    def shift(self, seconds: float) -> None:
        """Move along with a clock that was set."""
        self._starts = array("d", (start + seconds for start in self._starts))

    def loaded(self) -> None:
        """Refuse columns that don't belong together."""
        if not (len(self._starts) == len(self._states) == len(self._heater) + 1 and set(self._states) <= set(State)):
            raise ValueError("not a log of cycles")

    def _thin_out(self) -> None:
        """Make room, so that a drum's turns or a flicker don't push out the days before them."""
        half = KEPT // 2
        older = self.stretches(self._starts[0], self._starts[-1], min_rest=_OLD_MIN_REST, warming=State.OFF)
        older = [each for each in older if each.start < self._starts[half]][-KEPT // 4 :]
        self._starts[:half] = array("d", (each.start for each in older))
        self._states[:half] = array("d", (each.state for each in older))
        self._heater[:half] = array("d", [0.0] * len(older))
