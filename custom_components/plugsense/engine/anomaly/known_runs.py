"""The runs that a machine is known for, and whether a new one is among them, has come back, or is a fault."""

from __future__ import annotations

from dataclasses import dataclass, field
from statistics import median
from typing import Annotated, NamedTuple

from ..facts import HOUR, Kind
from ..saved import Row, Saved

_KEPT, _KEPT_DOUBTED = 80, 8
MIN_RUNS = 6
HEATER_WATTS = 800.0  # Motors stay below this.
_DRYING_WATTS = 320.0  # A heat pump takes less than a heater, but a drum and its fan alone take less than this.
SHORT = 0.65  # Broken off: under this share of its programme. Full length: over it.
_HABIT = 0.2  # Where cold runs or quick ones are this common, another is no news.
# Runs whose length and energy differ by less than these ratios are the same programme. One that was doubted must
# come back more exactly, since two faults can be alike by chance.
_SAME, _BACK = (1.2, 1.4), (1.15, 1.25)
_UNLIKELY = 0.001  # So many cold runs in a row are no chance, even where a cold programme is known.


class Outline(NamedTuple):
    """A finished run."""

    seconds: float
    wh: float
    heated: float  # 1 or 0.

    def of(self, kind: Kind) -> Outline:
        """Return it as the run of a machine of this kind."""
        dried = kind is Kind.DRYER and self.wh * HOUR >= _DRYING_WATTS * self.seconds
        return self._replace(heated=1.0) if dried else self

    def is_like(self, other: Row, ratios: tuple[float, float]) -> bool:
        """Say whether another run is the same programme."""
        (seconds, wh, heated), (longer, dearer) = self, ratios
        as_long = seconds <= longer * other[0] and other[0] <= longer * seconds
        return as_long and heated == other[2] and wh <= dearer * other[1] and other[1] <= dearer * wh


@dataclass(slots=True)
class KnownRuns(Saved):
    """The outlines of the sound runs, and of those that raised an alarm and may yet come back."""

    programmes: list[Annotated[Row, 3]] = field(default_factory=list)
    # An outline, then 1 once a sound run has followed it.
    doubted: list[Annotated[Row, 4]] = field(default_factory=list)
    cold_runs: int = 0  # Of full length, since the last that heated.

    @property
    def sound(self) -> list[Outline]:
        """The runs that were learned."""
        return [Outline(*row) for row in self.programmes]

    def follow(self, kind: Kind) -> None:
        """Take the runs as those of this kind, which may not have been known when they were learned."""
        if kind is Kind.DRYER:
            for rows in (self.programmes, self.doubted):
                rows[:] = [(*Outline(*row[:3]).of(kind), *row[3:]) for row in rows]

    def longest(self, *, doubted_too: bool) -> float:
        """Return the seconds of the longest sound run, or of any that may be a programme."""
        return max(self.programmes + self.doubted if doubted_too else self.programmes)[0]

    def usual(self) -> Outline:
        """Return the median run: of those that heat, unless most don't, as in a washer that is fed hot water."""
        runs = [row for row in self.programmes if row[2]]
        runs = runs if 3 * len(runs) >= len(self.programmes) else self.programmes
        return Outline(*(median(column) for column in zip(*runs, strict=True)))

    def has(self, run: Outline) -> bool:
        """Say whether a run is like a sound one."""
        return any(run.is_like(row, _SAME) for row in self.programmes)

    def returns(self, run: Outline) -> int:
        """Count the doubted runs like this one that a sound run has followed."""
        return sum(bool(row[3]) and run.is_like(row, _BACK) for row in self.doubted)

    def knows(self, run: Outline) -> bool:
        """Say whether a run is like a sound one, or has come back."""
        return self.has(run) or self.returns(run) > 0

    def has_met(self, run: Outline) -> bool:
        """Say whether a run is like a sound one, or like one that a sound run followed. The load moves its energy."""
        return self.has(run) or any(row[3] and run.is_like(row, _SAME) for row in self.doubted)

    def doubts(self, run: Outline) -> bool:
        """Say whether a run is like one that raised an alarm."""
        return any(run.is_like(row, _BACK) for row in self.doubted)

    def stops_here(self, run: Outline) -> bool:
        """Say whether short runs mostly end where this one did. A machine that stops anywhere hits a point twice."""
        points, short = [run], SHORT * self.usual().seconds
        for row in self.doubted:
            if row[0] < short and not any(point.is_like(row, _BACK) for point in points):
                points.append(Outline(*row[:3]))
        return self.returns(run) >= max(1, len(points) - 1)

    def learn(self, run: Outline) -> None:
        """Take a run as sound. Only one that heats speaks for the heater."""
        self.programmes = [*self.programmes[1 - _KEPT :], tuple(run)]
        others = (row for row in self.doubted if not run.is_like(row, _BACK))
        self.doubted = [(*row[:3], max(row[3], row[2], run.heated, not self.usual().heated)) for row in others]

    def doubt(self, run: Outline) -> None:
        """Keep a run that raised an alarm."""
        self.doubted = [*self.doubted[1 - _KEPT_DOUBTED :], (*run, 0.0)]

    def is_quick(self, run: Outline) -> bool:
        """Say whether runs as short as this one are common."""
        alike = [other for other in self.sound if other.heated >= self.usual().heated]
        return sum(other.seconds < _SAME[0] * run.seconds for other in alike) >= _HABIT * len(alike)

    def stayed_cold(self, run: Outline, *, known: bool, least_in_a_row: int) -> bool:
        """Say whether a full run without heat is the heater's fault. It has been counted in `cold_runs`."""
        usual, sound = self.usual(), self.sound
        if run.heated or not usual.heated or run.wh >= usual.wh / 2 or self.cold_runs < least_in_a_row:
            return False
        heated = sum(other.heated for other in sound)
        cold = sum(not other.heated and other.seconds >= SHORT * usual.seconds for other in sound)
        cold = max(0, cold - self.cold_runs + 1)  # Before this row of them.
        if not known and cold < _HABIT * heated:
            return True
        return self.cold_runs >= 3 and ((cold + 1) / (cold + heated + 2)) ** self.cold_runs < _UNLIKELY
