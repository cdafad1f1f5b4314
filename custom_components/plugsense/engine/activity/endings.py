"""Tells a programme's end from a pause, by the ends and pauses of earlier runs."""

from __future__ import annotations

from dataclasses import dataclass, field
from math import log, log1p, sqrt

from ..facts import MINUTE, Kind, Plain
from .saving import Saved, check_widths
from .shapes import HEATER_WATTS, Curve, ends_in_spin

SHORTEST_WAIT = 3.5 * MINUTE  # Outlasts filling, and leaves a plug that reports once a minute within five.
LEAST_PAUSE = 2.5 * MINUTE  # Next time, a pause this long may outlast the shortest wait.
LEAST_ENDS = 2
KEPT_ENDS, KEPT_PAUSES = 24, 32
SOAK_WATTS = 10.0  # More than a display draws: something may still be going on.
ALIKE = 2.0  # Moments closer than this are the same point of a programme.

Moment = list[float]
"""Where a run stands as it goes quiet: the logarithms of its length, energy, last mean and peak, and quiet power."""


def moment_of(curve: Curve, quiet_watts: float) -> Moment:
    """Describe the point at which this curve stops."""
    watts = curve.tolist() or [0.0]
    logs = (
        log(len(watts) + 5),
        log(sum(watts) / 60 + 30),
        log(sum(watts[-8:]) / 8 + 30),
        log(max(watts[-12:]) + 30),
        log1p(quiet_watts / 4),
    )
    return [round(value, 2) for value in logs]


def _distance(now: Moment, then: Moment, *, longer_is_fine: bool) -> float:
    length, energy = now[0] - then[0], now[1] - then[1]
    if longer_is_fine:  # Outlasting an earlier run is no sign of a pause; falling short of it is.
        length, energy = min(length, length / 4), min(energy, energy / 2)
    return sqrt(
        (length / 0.15) ** 2
        + (energy / 0.7) ** 2
        + ((now[2] - then[2]) / 0.45) ** 2
        + ((now[3] - then[3]) / 0.35) ** 2
        + min(abs(now[4] - then[4]) / 0.6, 1.5) ** 2
    )


@dataclass(slots=True)
class Endings(Saved):
    """A nearest-neighbour model of the moments at which a machine went quiet."""

    _ends: list[list[float]] = field(default_factory=list)
    _pauses: list[list[float]] = field(default_factory=list)  # A moment, then the seconds that it lasted.

    def ended(self, moment: Moment) -> None:
        """Learn that a run ended here."""
        self._ends = [*self._ends[1 - KEPT_ENDS :], moment]

    def paused(self, moment: Moment, seconds: float) -> None:
        """Learn that a run went on after standing here for so long."""
        self._pauses.append([*moment, round(seconds)])
        if len(self._pauses) > KEPT_PAUSES:
            # Many short pauses must not push out the rare long one.
            self._pauses.remove(min(self._pauses[: KEPT_PAUSES // 2], key=lambda pause: pause[-1]))

    def went_on(self, seconds: float) -> None:
        """Learn that the last end was a pause of this length after all."""
        if self._ends:
            self.paused(self._ends.pop(), seconds)

    def wait(self, curve: Curve, quiet_watts: float, kind: Kind) -> float:
        """Return the seconds of quiet after which a run with this curve is over."""
        moment = moment_of(curve, quiet_watts)
        spun = kind is Kind.WASHING_MACHINE and len(curve) >= 30 and ends_in_spin(curve)
        to_end = min((_distance(moment, end, longer_is_fine=True) for end in self._ends), default=ALIKE)
        if len(self._ends) >= LEAST_ENDS and to_end < (2 * ALIKE if spun else ALIKE):
            # A dishwasher's door is often opened while it dries, which makes a pause look like an end.
            wait, reach = SHORTEST_WAIT, ALIKE if kind is Kind.DISHWASHER else min(ALIKE, 1.5 * to_end + 0.5)
        else:
            wait = 12 * MINUTE if spun and quiet_watts < SOAK_WATTS else _patience(curve, quiet_watts, kind)
            reach = 1.5 * ALIKE
        for pause in self._pauses:
            if _distance(moment, pause, longer_is_fine=False) < reach:
                wait = max(wait, 1.25 * pause[-1] + MINUTE)
        return wait

    def load(self, data: Plain) -> None:
        """Take up saved moments."""
        Saved.load(self, data)
        check_widths(self._ends, 5)
        check_widths(self._pauses, 6)


def _patience(curve: Curve, quiet_watts: float, kind: Kind) -> float:
    """Return the longest pause that a machine of this kind may make, at a point that was never seen before."""
    if quiet_watts >= SOAK_WATTS:
        return 65 * MINUTE
    if kind is Kind.DRYER:
        return 15 * MINUTE
    if kind is Kind.WASHING_MACHINE and curve[-5:].max(initial=0.0) < HEATER_WATTS:
        return 35 * MINUTE
    return 50 * MINUTE  # A dishwasher dries with its own heat, and drains once more after that.
