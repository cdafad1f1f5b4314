"""What the next run is expected to draw, minute by minute."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

import numpy as np
from numpy.typing import NDArray

from ..appliance.traits import TRAITS
from ..arrays import table_of
from ..facts import DAY, HOUR, MINUTE, Kind, Run

# A run this many times longer than the usual one is two runs joined, or a machine that was left on.
_ODDLY_LONG = 2.5
# A run that begins this soon after another's end was waiting for it, if that one was no longer than a wash can be.
_NEXT_LOAD_WITHIN = 30 * MINUTE
_LONGEST_FIRST_LOAD = 4 * HOUR


@dataclass(frozen=True, slots=True, eq=False)
class Programme:
    """The appliance's runs, summed up."""

    watts: NDArray[np.float64]  # The mean run. Cost is linear in power, so its cost is the expected cost.
    peak_watts: NDArray[np.float64]  # The most that any run drew in each minute.
    usual_seconds: float
    runs: int  # How many it was learned from; 0 for a typical machine of its kind.

    @property
    def longest_seconds(self) -> float:
        """How long to allow for a run that must be done in time."""
        return len(self.watts) * MINUTE

    @property
    def wh(self) -> float:
        """The energy of the mean run."""
        return float(self.watts.sum()) / 60


def even_load(run: Run) -> NDArray[np.float32]:
    """Return a run that left no curve as its mean watts for each minute, up to a day of them."""
    minutes = max(round((run.end - run.start) / MINUTE), 1)
    return np.full(min(minutes, DAY // MINUTE), run.wh * 60 / minutes, np.float32)


def learn_programme(curves: Sequence[NDArray[np.float32]], kind: Kind) -> Programme | None:
    """Sum up recent runs. Without any, return a typical programme of the kind, if it has one."""
    curves = [curve for curve in curves if len(curve)]
    if not curves:
        if not TRAITS[kind].typical_run:
            return None
        minutes, levels = zip(*TRAITS[kind].typical_run, strict=True)
        watts = np.repeat(np.array(levels, float), minutes)
        return Programme(watts, watts, len(watts) * MINUTE, 0)
    usual = median(map(len, curves))
    kept = [curve for curve in curves if len(curve) <= _ODDLY_LONG * usual]
    table = table_of(kept)
    table[np.isnan(table)] = 0
    return Programme(table.mean(axis=0), table.max(axis=0), round(usual) * MINUTE, len(kept))


def allowing_for(priced: Programme, *others: Programme | None) -> Programme:
    """Price one programme's runs, but allow the time and the peaks of the others: it may be one of those."""
    every = [priced, *filter(None, others)]
    table = table_of([priced.watts, *(each.peak_watts for each in every)])
    return Programme(table[0], table[1:].max(axis=0), priced.usual_seconds, max(each.runs for each in every))


def next_load(programme: Programme, runs: Sequence[Run]) -> NDArray[np.float64] | None:
    """Return the expected watts of a second load, by the minutes since the first began, or None if none ever follows.

    Where loads go in back to back, moving the first moves the second, so a cheap stretch should have room for both.
    """
    followed = [
        (round((second.start - first.start) / MINUTE), second.wh)
        for first, second in pairwise(runs)
        if 0 <= second.start - first.end < _NEXT_LOAD_WITHIN and second.start - first.start < _LONGEST_FIRST_LOAD
    ]
    if not followed:
        return None
    minutes, wh = zip(*followed, strict=True)
    shares = np.bincount(minutes, wh) / sum(run.wh for run in runs)
    return np.convolve(shares, programme.watts).astype(np.float64)
