"""When the household starts this appliance (Wenninger, Schmidt and Goeller, section 2).

The chance of a start is P(D), for the time of day, times P(E), which grows with the time since the last start. A time
suits if that chance reaches a threshold learned from the chances at the household's own starts.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats
from ..clock import LocalClock
from ..facts import DAY, HOUR, SLOT, SLOTS_A_DAY
from ..habits.demand import Demand
from ..habits.typical import smoother

# With fewer starts, any pattern is chance.
MIN_STARTS = 5
# The paper's Parzen window, on top of the demand's own spread. It finds episodes of one to two hours best.
_WINDOW = smoother(SLOTS_A_DAY, 2)
# As a test of single times, the paper's mean rejects most of the household's own starts. It offers a quantile instead.
# This one is higher than a quarter since the demand, being wary, gives some chance to all times of day.
_QUANTILE = 0.4
# Advice must come before the run: in the morning for the evening.
_NOTICE = 12 * HOUR
# Longer gaps are holidays or missing data.
_LONGEST_GAP = 14 * DAY


class UsualStarts:
    """P(D) is the demand by which cuts are planned too. P(E) is from the starts of the last runs, oldest first."""

    def __init__(self, demand: Demand, starts: Sequence[float], clock: LocalClock) -> None:
        self._clock = clock
        by_time = demand.by_time.reshape(2, SLOTS_A_DAY) @ _WINDOW
        rising = np.sort(by_time)
        usual_from = [row[row.cumsum().searchsorted(_QUANTILE * row.sum())] for row in rising]
        self._by_time = by_time / np.array(usual_from)[:, None]
        # Hourly statistics tell of no runs, and then any gap will do.
        self._last = starts[-1] if starts else -np.inf
        gaps = np.diff(starts).clip(SLOT, _LONGEST_GAP) if len(starts) > 1 else np.array([SLOT / demand.mean_rate])
        self._mean_gap = float(gaps.mean())
        by_gap = -np.expm1(-gaps / self._mean_gap)
        # However punctual the household, half its usual gap is allowed.
        self._threshold = min(np.quantile(by_gap, _QUANTILE), -np.expm1(-0.5))
        self._due_from = by_gap.mean() * (self._by_time**2).sum() / self._by_time.sum()

    def usual(self, times: Floats) -> NDArray[np.bool_]:
        """Mark the times of day at which the household starts a run."""
        return self._at(times) >= 1

    def suit(self, times: Floats) -> NDArray[np.bool_]:
        """Mark the usual times by which a run is also due."""
        by_time = self._at(times)
        return np.asarray((by_time >= 1) & (by_time * self._by_gap(times) >= self._threshold))

    def due(self, now: float) -> bool:
        """Say whether the chance at the favourite time of day reaches the paper's mean threshold, or soon will."""
        soon = now + min(now - self._last, _NOTICE)
        return bool(self._by_time.max() * self._by_gap(np.array(soon)) >= self._due_from)

    def _by_gap(self, times: Floats) -> Floats:
        # A last start in the future means that the clock was set back: how long ago it was is not known.
        gaps = np.where(times < self._last, _LONGEST_GAP, times - self._last)
        return np.asarray(-np.expm1(-gaps / self._mean_gap))

    def _at(self, times: Floats) -> Floats:
        slots, indexes = np.unique(times // SLOT, return_inverse=True)
        whens = [self._clock.when(int(slot)) for slot in slots.tolist()]
        return np.array([self._by_time[int(when.workday), when.quarter] for when in whens])[indexes]
