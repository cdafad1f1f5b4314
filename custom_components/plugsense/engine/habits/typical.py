"""Fading sums of what each time of day held, on all days, on this type of day and on this weekday."""

from collections.abc import Sequence
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats
from ..clock import When
from ..saved import Saved


class Alike(IntEnum):
    """Which days count as alike. The value is the number of groups."""

    ALL = 1
    WORKDAY = 2
    WEEKDAY = 14  # A Monday off is no lesson for a working Monday.


def day_sort(when: When) -> int:
    """Return a number, from 0 to 13, for the weekday and whether it is a workday."""
    return 2 * when.weekday + when.workday


def smoother(places: int, width: float) -> Floats:
    """Return the matrix that blurs a day of `places` values with a bell curve, around midnight too."""
    apart = np.abs(np.arange(places)[:, None] - np.arange(places))
    bell = np.exp(-0.5 * (np.minimum(apart, places - apart) / width) ** 2)
    bell[bell < 1e-6] = 0  # Products of vanishing numbers are slow.
    return np.asarray(bell / bell.sum(axis=0))


class TypicalDays(Saved):
    """Several tables, each with its own idea of alike days and its own memory, in days.

    Memory is counted in days that were seen, so a month without readings forgets nothing. As river's running
    means, one forecast's tables would be 2,000 objects.
    """

    STORED = ("_sums",)

    def __init__(self, tables: Sequence[tuple[Alike, float]], shape: tuple[int, ...]) -> None:
        groups = np.array([alike.value for alike, _ in tables])
        self._rows = np.cumsum(groups) - groups + np.arange(Alike.WEEKDAY)[:, None] % groups
        self._memories = np.repeat([days for _, days in tables], groups).reshape(-1, 1, *[1] * len(shape))
        self._sums = np.zeros((groups.sum(), 2, *shape), np.float32)

    def age(self, days: float) -> None:
        """Let each table forget as much as it does in that many days."""
        self._sums *= np.exp(-days / self._memories)

    def keep_at_most(self, days: float) -> None:
        """Cut the weight of each longer memory down to that of a memory of `days`."""
        self._sums *= np.minimum(1, days / self._memories)

    def add(self, sort: int, values: Floats) -> None:
        """Count a day of the given `day_sort`, in which NaN means not seen."""
        seen = values == values
        self._sums[self._rows[sort]] += np.array((np.where(seen, values, 0), seen))

    def sums(self, sort: int) -> NDArray[np.float32]:
        """Return, for each table, the sum of values and the number of days that are like this sort."""
        return np.asarray(self._sums[self._rows[sort]])
