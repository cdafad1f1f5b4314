"""The breaks that a cooker's timer or thermostat makes within one use."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..facts import HOUR, MINUTE, Plain, Run
from ..saved import LONG_AGO, Row, Saved, check_widths
from .endings import MIN_PAUSE
from .kinds import NIGHT_SECONDS
from .waits import USE_GAP

LONGEST_BREAK = 20 * MINUTE
_KEPT, _COMPARED = 24, 6
_BLUR = 15.0  # Seconds by which a quick sensor moves an edge.
_REPEATS = 0.6  # Of the breaks after like work.
_LONGEST_DAY = 14 * HOUR  # What takes no night's rest for so long starts itself, and each of its cycles is a run.


@dataclass(slots=True)
class Breaks(Saved):
    """Keeps each stretch of work with the break after it. A machine repeats both to the beat; people don't."""

    _rows: list[Row] = field(default_factory=list)  # The seconds of some work, and of its break.
    _spells: list[Row] = field(default_factory=list)  # The start and end of each.
    _working: bool = False
    _start: float = LONG_AGO
    _end: float = LONG_AGO
    _woke_at: float = LONG_AGO

    @property
    def spells(self) -> list[Run]:
        """The last work, parted at each break. A fridge or a pump must not hide inside a cooker's long run."""
        return [Run(start, end, 0.0, end) for start, end in self._spells]

    def follow(self, now: float, *, high: bool) -> None:
        """Take the present state."""
        if self._working and not high:
            self._end, spells = now, self._spells
            if spells and spells[-1][0] <= self._start < spells[-1][1] + USE_GAP:
                spells[-1] = spells[-1][0], now
            else:
                self._spells = [*spells[1 - _KEPT :], (self._start, now)]
        elif high and not self._working and abs(seconds := now - self._end) >= MIN_PAUSE:
            if self._end > LONG_AGO:
                self._keep(round(self._end - self._start), round(min(seconds, NIGHT_SECONDS)))
            if seconds >= NIGHT_SECONDS:
                self._woke_at = now
            self._start = now
        self._working = high

    def wait(self, pace: float) -> float:
        """Return how long the break that has begun may last, or 0 if work like the last has no regular one."""
        if not 0 <= self._end - self._woke_at <= _LONGEST_DAY:
            return 0.0
        blur = _BLUR + pace
        breaks = [rest for _, rest in self._likes(self._end - self._start, blur)][-_COMPARED:]
        repeated = [
            rest
            for rest in breaks
            if rest <= LONGEST_BREAK and sum(abs(rest - other) <= 0.05 * rest + blur for other in breaks) >= 2
        ]
        return 1.1 * max(repeated) + MINUTE + pace if repeated and len(repeated) >= _REPEATS * len(breaks) else 0.0

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        Saved.load(self, data)
        check_widths(self._rows + self._spells, 2)

    def _likes(self, worked: float, blur: float) -> list[Row]:
        return [row for row in self._rows if abs(row[0] - worked) <= 0.25 * worked + blur]

    def _keep(self, worked: float, rest: float) -> None:
        if len(likes := self._likes(worked, _BLUR)) >= _COMPARED:
            self._rows.remove(likes[0])  # Or a meal's many cycles would push out its one heating up.
        self._rows = [*self._rows[1 - _KEPT :], (worked, rest)]
