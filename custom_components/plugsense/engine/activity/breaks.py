"""The breaks that a cooker's timer or thermostat makes within one use."""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import Annotated

from ..cycles.log import CycleLog, State
from ..facts import HOUR, MINUTE
from ..saved import LONG_AGO, Row, Saved
from .endings import MIN_PAUSE

LONGEST_BREAK = 20 * MINUTE
_KEPT, _COMPARED = 24, 6
_BLUR = 15.0  # Seconds by which a quick sensor moves an edge.
_REPEATS = 0.6  # Of the breaks after like work.
# People leave an appliance alone for a night. What takes no such rest for a long day starts itself.
_NIGHT, _LONGEST_DAY = 5 * HOUR, 14 * HOUR


@dataclass(slots=True)
class Breaks(Saved):
    """Learns from the log of cycles which break follows which work. A cooker repeats both to the beat."""

    _rows: list[Annotated[Row, 2]] = field(default_factory=list)  # The seconds of some work, and of its break.
    _start: float = LONG_AGO  # Of the last work.
    _end: float = LONG_AGO
    _woke_at: float = LONG_AGO  # When the first work after a night's rest began.

    def learn(self, log: CycleLog, now: float) -> None:
        """Take the work and the breaks that the log has gained."""
        stretches = log.stretches(min(self._start, now), now, min_rest=MIN_PAUSE, warming=State.OFF)
        if not (work := [each for each in stretches if each.state is State.ON]):
            return
        if self._start == LONG_AGO:
            self._woke_at = work[0].start
        for before, after in pairwise(work):
            self._keep(round(before.seconds), round(min(after.start - before.end, _NIGHT)))
            if after.start - before.end >= _NIGHT:
                self._woke_at = after.start
        self._start, self._end = work[-1].start, work[-1].end

    def wait(self, pace: float) -> float:
        """Return how long the break that has begun may last, or 0 if work like the last has no regular one."""
        if not 0 <= self._end - self._woke_at <= _LONGEST_DAY:
            return 0.0
        blur = _BLUR + pace
        breaks = [rest for _, rest in self._after(self._end - self._start, blur)][-_COMPARED:]
        repeated = [
            rest
            for rest in breaks
            if rest <= LONGEST_BREAK and sum(abs(rest - other) <= 0.05 * rest + blur for other in breaks) >= 2
        ]
        return 1.1 * max(repeated) + MINUTE + pace if repeated and len(repeated) >= _REPEATS * len(breaks) else 0.0

    def _after(self, worked: float, blur: float) -> list[Row]:
        return [row for row in self._rows if abs(row[0] - worked) <= 0.25 * worked + blur]

    def _keep(self, worked: float, rest: float) -> None:
        if len(similar := self._after(worked, _BLUR)) >= _COMPARED:
            self._rows.remove(similar[0])  # Or a meal's many cycles would push out its one heating up.
        self._rows = [*self._rows[1 - _KEPT :], (worked, rest)]
