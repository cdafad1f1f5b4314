"""Says when an estimate no longer looks as it did when it was graded. Without the plug, no more can be seen."""

from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from .days import Day
from .grade import MIN_DAYS, recent

COMPARED_DAYS = 14
_ESTIMATED, _DOUBT = Day._fields.index("estimated_wh"), Day._fields.index("doubt_wh")
_RATIO = 1.6  # The seasons move a fridge by less.
_STANDARD_ERRORS = 3.0  # So that a week with much washing is no drift.


class Drift(StrEnum):
    """What has changed."""

    LESS_ENERGY = "less_energy"  # It is used less, was replaced, or is no longer found.
    MORE_ENERGY = "more_energy"  # It is used more, or a new load is taken for it.
    LESS_CERTAIN = "less_certain"  # The house has become harder to read.


def drift(graded: NDArray[np.float64], since: NDArray[np.float64]) -> Drift | None:
    """Compare the last days without the plug with the graded ones. Both are rows of `Day`."""
    graded = recent(graded)
    if min(len(graded), len(since)) < MIN_DAYS:
        return None
    if _exceeds(graded[:, _ESTIMATED], since[:, _ESTIMATED]):
        return Drift.LESS_ENERGY
    if _exceeds(since[:, _ESTIMATED], graded[:, _ESTIMATED]):
        return Drift.MORE_ENERGY
    return Drift.LESS_CERTAIN if _exceeds(since[:, _DOUBT], graded[:, _DOUBT]) else None


def _exceeds(high: NDArray[np.float64], low: NDArray[np.float64]) -> bool:
    error = (high.var(ddof=1) / len(high) + low.var(ddof=1) / len(low)) ** 0.5
    return bool(high.mean() > max(_RATIO * low.mean(), low.mean() + _STANDARD_ERRORS * error))
