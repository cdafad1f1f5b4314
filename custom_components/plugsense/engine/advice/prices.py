"""Prices over time, and what a load would cost under them."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from copy import copy
from itertools import groupby
from math import inf, isfinite, nan

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from ..facts import HOUR, MINUTE

Row = tuple[float, float, float]
"""A start, an end, and the value that holds between them."""

WATT_MINUTES_A_KWH = 60_000
# Markets rest at exactly zero for hours, but not for most of a day.
_PLACEHOLDER_SECONDS = 20 * HOUR


def published(rows: Iterable[Row]) -> list[Row]:
    """Return prices in order of time, without the days of zeros that some sources show for prices yet to come."""
    kept: list[Row] = []
    for zero, group in groupby(sorted(rows, key=lambda row: row[0]), lambda row: row[2] == 0):
        stretch = list(group)
        if not zero or sum(end - start for start, end, _ in stretch) < _PLACEHOLDER_SECONDS:
            kept += stretch
    return kept


class Steps:
    """Values that each hold for a stretch of time, with gaps where none is known.

    Rows come in any order. Of two with one start the later row wins, and a row ends where the next begins.
    """

    def __init__(self, rows: Iterable[Row]) -> None:
        kept = {start: (end, value) for start, end, value in rows if start < end and isfinite(start + end + value)}
        self._starts = sorted(kept)
        following = [*self._starts[1:], inf]
        self._ends = [min(kept[start][0], limit) for start, limit in zip(self._starts, following, strict=False)]
        self._values = [kept[start][1] for start in self._starts]
        # The first column answers for all times before the first row.
        self._table = np.array([[-inf, *self._starts], [-inf, *self._ends], [nan, *self._values]])

    def __len__(self) -> int:
        return len(self._starts)

    @property
    def end(self) -> float | None:
        """Where the last row ends."""
        return self._ends[-1] if self._ends else None

    def at(self, time: float) -> float | None:
        """Return the value at an instant, or None if it is not known."""
        index = bisect_right(self._starts, time) - 1
        return self._values[index] if index >= 0 and time < self._ends[index] else None

    def rows(self, start: float = -inf, end: float = inf) -> list[Row]:
        """Return the rows that reach into a span, uncut."""
        span = slice(bisect_right(self._ends, start), bisect_left(self._starts, end))
        return list(zip(self._starts[span], self._ends[span], self._values[span], strict=True))

    def by_minute(self, start: float, minutes: int) -> NDArray[np.float64]:
        """Return the value in the middle of each minute from `start`, NaN where it is not known."""
        times = start + MINUTE * np.arange(0.5, minutes)
        starts, ends, values = self._table
        indexes = starts.searchsorted(times, "right") - 1
        return np.where(times < ends[indexes], values[indexes], nan)


class PriceCurve(Steps):
    """Prices per kWh from the grid. Solar power changes `costs` alone, since what it saves depends on the load.

    >>> curve = PriceCurve([(0, 3600, 0.30), (3600, 7200, 0.10)])
    >>> curve.costs(np.full(60, 1000.0), 0, 62)[[0, 30, 60, 61]].round(2).tolist()
    [0.3, 0.2, 0.1, nan]
    """

    surplus: Steps | None = None  # Watts of solar power that the home would otherwise export.
    feed_in = 0.0

    def with_surplus(self, watts: Iterable[Row], feed_in: float) -> PriceCurve:
        """Return these prices for a home whose spare solar power would earn `feed_in` a kWh."""
        curve = copy(self)
        curve.surplus, curve.feed_in = Steps(watts), feed_in
        return curve

    def costs(self, watts: NDArray[np.float64], first: float, count: int) -> NDArray[np.float64]:
        """Return the cost of a load, given minute by minute, for `count` starts a minute apart.

        A start from which the load would meet an unknown price costs NaN.
        """
        minutes = count + len(watts) - 1
        prices = self.by_minute(first, minutes)
        costs = np.correlate(prices, watts)
        if self.surplus:
            spare = np.nan_to_num(self.surplus.by_minute(first, minutes)).clip(0)
            covered = np.minimum(sliding_window_view(spare, len(watts)), watts)
            costs -= np.einsum("ij,ij->i", covered, sliding_window_view(prices - self.feed_in, len(watts)))
        return costs / WATT_MINUTES_A_KWH

    def paid(self, watts: NDArray[np.float64], start: float) -> float | None:
        """Return what a load cost at the grid's prices, or None if it drew power at an unknown price."""
        drawing = watts > 0
        cost = float(self.by_minute(start, len(watts))[drawing] @ watts[drawing]) / WATT_MINUTES_A_KWH
        return cost if isfinite(cost) else None
