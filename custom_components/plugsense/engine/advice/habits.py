"""When the household starts this appliance (Wenninger, Schmidt and Goeller, section 2).

The chance of a start is P(D), for the time of day, times P(E), which grows with the time since the last start. A time
suits if that chance reaches a threshold learned from the chances at the household's own starts.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..clock import LocalClock
from ..facts import DAY, HOUR, SLOT, SLOTS_A_DAY

# With fewer starts, any pattern is chance.
LEAST_STARTS = 5
# The width of the Parzen window, in quarters of an hour. The paper finds episodes of one to two hours best.
_WIDTH = 3.0
# A start on a day off says this much about workdays, and the other way round.
_OTHER_DAYS = 0.3
# As a test of single times, the paper's mean rejects most of the household's own starts. It offers a quantile instead.
_QUANTILE = 0.25
# Advice must come before the run: in the morning for the evening.
_NOTICE = 12 * HOUR
# Longer gaps are holidays or missing data.
_LONGEST_GAP = 14 * DAY

_QUARTERS = np.arange(SLOTS_A_DAY)
_WINDOW = np.exp(-0.5 * (np.minimum(_QUARTERS, SLOTS_A_DAY - _QUARTERS) / _WIDTH) ** 2)


class Habits:
    """The pattern in at least `LEAST_STARTS` starts, given oldest first."""

    def __init__(self, starts: Sequence[float], clock: LocalClock) -> None:
        self._clock = clock
        self._last = starts[-1]
        workdays, quarters = self._places(np.array(starts))
        weights = np.where(workdays == np.arange(2)[:, None], 1.0, _OTHER_DAYS)
        totals = weights.sum(axis=1)
        sums = weights @ _WINDOW[_QUARTERS - quarters[:, None]]
        self._by_time = sums / totals[:, None]
        # Each start is judged by the others alone, as a future start will be.
        own = (sums[workdays, quarters] - 1) / (totals[workdays] - 1)
        gaps = np.diff(starts).clip(SLOT, _LONGEST_GAP)
        self._mean_gap = float(gaps.mean())
        chances = own[1:] * -np.expm1(-gaps / self._mean_gap)
        # However scattered the starts, a usual time is within a window's width of one. However punctual the
        # household, that width is allowed, and half its usual gap.
        edge = _WINDOW[int(_WIDTH)]
        lenient = edge * self._by_time.max()
        self._usual_from = max(min(np.quantile(own, _QUANTILE), lenient), edge / totals.max())
        self._threshold = min(np.quantile(chances, _QUANTILE), lenient * -np.expm1(-0.5))
        self._due_from = chances.mean()

    def usual(self, times: NDArray[np.float64]) -> NDArray[np.bool_]:
        """Mark the times of day at which the household starts a run."""
        return np.asarray(self._by_time[self._places(times)] >= self._usual_from)

    def suit(self, times: NDArray[np.float64]) -> NDArray[np.bool_]:
        """Mark the usual times by which a run is also due."""
        by_time = self._by_time[self._places(times)]
        suit: NDArray[np.bool_] = (by_time >= self._usual_from) & (by_time * self._by_gap(times) >= self._threshold)
        return suit

    def due(self, now: float) -> bool:
        """Say whether the chance at the favourite time of day reaches the paper's mean threshold, or soon will."""
        soon = now + min(now - self._last, _NOTICE)
        return bool(self._by_time.max() * self._by_gap(np.array(soon)) >= self._due_from)

    def _by_gap(self, times: NDArray[np.float64]) -> NDArray[np.float64]:
        # A last start in the future means that the clock was set back: how long ago it was is not known.
        gaps = np.where(times < self._last, _LONGEST_GAP, times - self._last)
        return np.asarray(-np.expm1(-gaps / self._mean_gap))

    def _places(self, times: NDArray[np.float64]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        slots, indexes = np.unique(times // SLOT, return_inverse=True)
        whens = [self._clock.when(int(slot)) for slot in slots.tolist()]
        places = np.array([(when.workday, when.quarter) for when in whens], np.intp)[indexes]
        return places[:, 0], places[:, 1]
