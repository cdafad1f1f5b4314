"""Sums up settled minutes into days, for the grade and for drift."""

from typing import NamedTuple

import numpy as np

from ..saved import Saved
from .examples import DAY_MINUTES
from .features import Floats
from .runs import match

_MAX_MINUTES = DAY_MINUTES + 360  # A day waits this long for a run to end, so that none is counted twice.


class Day(NamedTuple):
    """About a day of known minutes, with energies scaled to 24 hours. Without the plug, its figures are all 0."""

    plug_wh: float
    estimated_wh: float
    wrong_wh: float  # The minutes' errors, whichever their sign.
    doubt_wh: float  # The same, as the network expected it.
    runs: float
    found: float
    false: float


class OpenDay(Saved):
    """The minutes of the day so far."""

    STORED = ("_minutes", "_count", "_doubt")

    def __init__(self) -> None:
        self._minutes = np.zeros((2, _MAX_MINUTES), np.float16)  # Plug and estimate.
        self._count = 0
        self._doubt = 0.0

    def add(self, plug: Floats, estimate: Floats, doubt: Floats, active_above: float, pause_minutes: int) -> Day | None:
        """Take a few minutes, and return the day if they end it."""
        end = self._count + len(plug)
        self._minutes[:, self._count : end] = plug, estimate
        self._count, self._doubt = end, self._doubt + float(doubt.sum())
        if end < DAY_MINUTES:
            return None
        minutes = self._minutes[:, :end].astype(float)
        active = minutes > active_above
        if active[:, -pause_minutes - 1 :].any() and end < _MAX_MINUTES - 60:
            return None
        (real, guess), wrong = minutes.mean(axis=1), np.abs(minutes[0] - minutes[1]).mean()
        energies = (24 * float(watts) for watts in (real, guess, wrong, self._doubt / end))
        self._minutes[:], self._count, self._doubt = 0, 0, 0.0
        return Day._make([*energies, *match(active[0], active[1], pause_minutes)])

    def loaded(self) -> None:
        """Refuse a day that would have ended."""
        if not 0 <= self._count < _MAX_MINUTES - 60:
            raise ValueError("the saved day is too long")
