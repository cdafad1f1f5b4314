"""Tells a programme's end from a pause, by the ends and pauses of earlier runs."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import hypot, log, log1p
from typing import Annotated

import numpy as np

from ..arrays import Floats, table_of
from ..facts import HEATER_WATTS, MINUTE, Kind
from ..saved import NOT_SAVED, Row, Saved
from .shapes import Curve, ends_in_spin

SHORTEST_WAIT = 3.5 * MINUTE  # Outlasts filling, and leaves a plug that reports once a minute within five.
MIN_PAUSE = 2.5 * MINUTE  # Next time, a pause this long may outlast the shortest wait.
MIN_ENDS = 2
KEPT_ENDS, KEPT_PAUSES = 24, 32
SOAK_WATTS = 10.0  # More than a display draws: something may still be going on.
ALIKE = 2.0  # Moments closer than this are the same point of a programme.
# How much each logarithm differs between runs of one programme.
_STAGE_SCALES = np.array([0.2, 0.2, 0.4, 0.4, 0.4, 0.3])[:, None, None]

Moment = Row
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
    return tuple(round(value, 2) for value in logs)


def _distance(now: Moment, then: Moment, *, longer_is_fine: bool) -> float:
    length, energy = now[0] - then[0], now[1] - then[1]
    if longer_is_fine:  # Outlasting an earlier run is no sign of a pause; falling short of it is.
        length, energy = length / 4 if length > 0 else length, energy / 2 if energy > 0 else energy
    quiet = min(abs(now[4] - then[4]) / 0.6, 1.5)
    return hypot(length / 0.15, energy / 0.7, (now[2] - then[2]) / 0.45, (now[3] - then[3]) / 0.35, quiet)


@dataclass(slots=True)
class Endings(Saved):
    """Nearest neighbours of the moments at which a machine went quiet. river's can't relabel an end as a pause."""

    _ends: list[Annotated[Row, 5]] = field(default_factory=list)
    _pauses: list[Annotated[Row, 6]] = field(default_factory=list)  # A moment, then the seconds that it lasted.
    # A curve is asked about again as the quiet goes on.
    _asked: dict[bytes, bool] = field(default_factory=dict, metadata=NOT_SAVED)

    @property
    def pauses(self) -> bool:
        """Whether the machine may pause: it has done so, or too few runs are known."""
        return bool(self._pauses) or len(self._ends) <= MIN_ENDS

    def ended(self, moment: Moment) -> None:
        """Learn that a run ended here."""
        self._ends = [*self._ends[1 - KEPT_ENDS :], moment]

    def paused(self, moment: Moment, seconds: float) -> None:
        """Learn that a run went on after standing here for so long."""
        self._pauses.append((*moment, round(seconds)))
        if len(self._pauses) > KEPT_PAUSES:
            # Many short pauses must not push out the rare long one.
            self._pauses.remove(min(self._pauses[: KEPT_PAUSES // 2], key=lambda pause: pause[-1]))

    def went_on(self, seconds: float) -> None:
        """Learn that the last end was a pause of this length after all."""
        if self._ends:
            self.paused(self._ends.pop(), seconds)

    def wait(
        self, curve: Curve, quiet_watts: float, kind: Kind, earlier: Sequence[Curve], patience: float = 0.0
    ) -> float:
        """Return the seconds of quiet after which a run with this curve is over, given the earlier runs' curves.

        A `patience` takes the place of the kind's, at a point where no run has ended.
        """
        moment = moment_of(curve, quiet_watts)
        spun = kind is Kind.WASHING_MACHINE and len(curve) >= 30 and ends_in_spin(curve)
        to_end = min([_distance(moment, end, longer_is_fine=True) for end in self._ends], default=ALIKE)
        familiar = len(self._ends) >= MIN_ENDS and to_end < (2 * ALIKE if spun else ALIKE)
        if familiar and not self._is_midway(curve, earlier):
            # A dishwasher's door is often opened while it dries, which makes a pause look like an end.
            wait, reach = SHORTEST_WAIT, ALIKE if kind is Kind.DISHWASHER else min(ALIKE, 1.5 * to_end + 0.5)
        else:
            wait = 12 * MINUTE if spun and quiet_watts < SOAK_WATTS else patience or _patience(quiet_watts, kind)
            reach = 1.5 * ALIKE
        for pause in self._pauses:
            if (longer := 1.25 * pause[-1] + MINUTE) > wait and _distance(moment, pause, longer_is_fine=False) < reach:
                wait = longer
        return wait

    def _is_midway(self, curve: Curve, earlier: Sequence[Curve]) -> bool:
        if (key := b"".join(each.tobytes() for each in (curve, *earlier[-1:]))) not in self._asked:
            self._asked = {key: _midway(curve, earlier)}
        return self._asked[key]


def _stages(table: Floats) -> Floats:
    """Describe each minute of each row: time since its start and since heating, and the power of the last minutes."""
    minutes = np.arange(1, table.shape[1] + 1)
    padded = np.hstack([np.zeros((len(table), 20)), table])
    sums = padded.cumsum(axis=1)
    stages = np.empty((len(_STAGE_SCALES), *table.shape))
    stages[0] = minutes + 5
    stages[1] = minutes + 10 - np.maximum.accumulate((table > HEATER_WATTS) * minutes, axis=1)
    for row, span in enumerate((4, 8, 20), 2):
        stages[row] = (sums[:, 20:] - sums[:, 20 - span : -span]) / span + 30
    peak = padded[:, 13:]
    for step in (1, 2, 4):  # Of eight minutes.
        peak = np.maximum(peak[:, step:], peak[:, :-step])
    stages[5] = peak + 30
    return np.asarray(np.log(stages) / _STAGE_SCALES)


def _midway(curve: Curve, earlier: Sequence[Curve]) -> bool:
    """Say whether the run stands much nearer to the middle of an earlier run than to the end of any."""
    if not earlier or not len(curve):
        return False
    lengths = np.array([len(other) for other in earlier])
    table = table_of([*earlier, curve])
    stages = _stages(table)
    distances = np.sqrt(np.square(stages[:, :-1] - stages[:, -1, len(curve) - 1, None, None]).sum(axis=0))
    to_end = distances[np.arange(len(earlier)), lengths - 1].min()
    to_middle = distances[np.arange(table.shape[1]) < lengths[:, None] - 6].min(initial=np.inf)
    return bool(to_end > 2 * to_middle + 0.7)  # Twice as near, since there are a hundred middles to each end.


def _patience(quiet_watts: float, kind: Kind) -> float:
    """Return the longest pause that a machine of this kind may make, at a point that was never seen before."""
    if quiet_watts >= SOAK_WATTS:
        return 65 * MINUTE
    if kind is Kind.DRYER:
        return 15 * MINUTE
    return 50 * MINUTE  # A washer soaks; a dishwasher dries with its own heat, and drains once more after that.
