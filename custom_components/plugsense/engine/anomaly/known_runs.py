"""The runs that a machine is known for, and whether a new one is among them, has come back, or is a fault."""

from __future__ import annotations

from dataclasses import dataclass, field
from statistics import median
from typing import NamedTuple

import numpy as np

from ..activity.programmes.summary import FoundProgramme
from ..activity.shapes import Curve, ends_in_spin
from ..facts import Plain
from ..saved import Row, Saved, check_widths

_KEPT, _KEPT_DOUBTED = 80, 8
LEAST_RUNS = 6
SHORT = 0.65  # Broken off: under this share of its programme. Full length: over it.
_HABIT = 0.2  # Where cold runs or quick ones are this common, another is no news.
# Runs whose length and energy differ by less than these ratios are the same programme. One that was doubted must
# come back more exactly, since two faults can be alike by chance.
_SAME, _BACK = (1.2, 1.4), (1.15, 1.25)
_SCATTERED = 2  # A machine that has also stopped short at so many other points may well hit one twice by chance.
_UNLIKELY = 0.001  # So many cold runs in a row are no chance, even where a cold programme is known.
_HUNG_MINUTES = 100  # No programme ends with so long of the same low work.


class Outline(NamedTuple):
    """A finished run."""

    seconds: float
    wh: float
    heated: float  # 1 or 0.

    def is_like(self, other: Row, ratios: tuple[float, float]) -> bool:
        """Say whether another run is the same programme."""
        (seconds, wh, heated), (longer, dearer) = self, ratios
        as_long = seconds <= longer * other[0] and other[0] <= longer * seconds
        return as_long and heated == other[2] and wh <= dearer * other[1] and other[1] <= dearer * wh


@dataclass(slots=True)
class KnownRuns(Saved):
    """The outlines of the sound runs, and of those that raised an alarm and may yet come back."""

    programmes: list[Row] = field(default_factory=list)
    doubted: list[Row] = field(default_factory=list)  # An outline, then 1 once a sound run has followed it.
    cold_runs: int = 0  # Of full length, since the last that heated.

    ADDED = ("doubted", "cold_runs")

    @property
    def sound(self) -> list[Outline]:
        """The runs that were learned."""
        return [Outline(*row) for row in self.programmes]

    def longest(self, *, unproven_too: bool) -> float:
        """Return the seconds of the longest run that may be a programme. No sound run has followed an unproven one."""
        return max(self.programmes + [row for row in self.doubted if unproven_too or row[3]])[0]

    def usual(self) -> Outline:
        """Return the median run: of those that heat, unless most don't, as in a washer that is fed hot water."""
        runs = [row for row in self.programmes if row[2]]
        runs = runs if 3 * len(runs) >= len(self.programmes) else self.programmes
        return Outline(*(median(column) for column in zip(*runs, strict=True)))

    def knows(self, run: Outline) -> bool:
        """Say whether a run is like a sound one, or like a doubted one with a sound one between."""
        came_back = any(row[3] and run.is_like(row, _BACK) for row in self.doubted)
        return came_back or any(run.is_like(row, _SAME) for row in self.programmes)

    def scattered(self, run: Outline) -> bool:
        """Say whether the machine breaks off here and there, so that a loose or single likeness may be chance."""
        if len(self.doubted) < _SCATTERED or any(run.is_like(row, _BACK) for row in self.programmes):
            return False
        usual = self.usual()
        short = [row for row in self.doubted if row[0] < SHORT * usual.seconds]
        alike = sum(run.is_like(row, _BACK) for row in short)
        return alike < 2 and len(short) - alike >= _SCATTERED

    def learn(self, run: Outline) -> None:
        """Take a run as sound. Only one that heats speaks for the heater."""
        self.programmes = [*self.programmes[1 - _KEPT :], tuple(run)]
        others = (row for row in self.doubted if not run.is_like(row, _BACK))
        self.doubted = [(*row[:3], max(row[3], row[2], run.heated, not self.usual().heated)) for row in others]

    def doubt(self, run: Outline) -> None:
        """Keep a run that raised an alarm."""
        self.doubted = [*self.doubted[1 - _KEPT_DOUBTED :], (*run, 0.0)]

    def broke_off(self, run: Outline, curve: Curve, own: FoundProgramme | None) -> float | None:
        """Return the usual seconds of a run that was cut short. `own` is the programme that it began as."""
        usual = self.usual()
        seconds = usual.seconds if own is None else own.seconds
        # A short run that never heats is a rinse, and one that spins at its end is a quick wash.
        if run.seconds >= SHORT * seconds or run.heated < usual.heated or (len(curve) > 22 and ends_in_spin(curve)):
            return None
        alike = [other for other in self.sound if other.heated >= usual.heated]
        quick = sum(other.seconds < _SAME[0] * run.seconds for other in alike)
        return seconds if own is not None or quick < _HABIT * len(alike) else None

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

    def load(self, data: Plain) -> None:
        """Take up saved outlines."""
        Saved.load(self, data)
        check_widths(self.programmes, 3)
        check_widths(self.doubted, 4)


def hung(curve: Curve) -> bool:
    """Say whether a run went on and on at a motor's power, and ended with neither heat nor a spin."""
    last = curve[-_HUNG_MINUTES:]
    return len(curve) > _HUNG_MINUTES and bool(last.max() < min(300.0, 2 * np.median(last) + 30))
