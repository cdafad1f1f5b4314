"""Finished runs, and what they say of the time that a run has left."""

from __future__ import annotations

from statistics import median_high

import numpy as np

from ..facts import MINUTE, Plain, Run
from ..packing import pack, unpack_into
from ..saved import number
from .shapes import Curve
from .trace import MOST_MINUTES

KEPT_RUNS, KEPT_CURVES = 100, 12
OVERRUN = 10 * MINUTE  # A run that outlasts all earlier ones by more is of a new sort.


class Logbook:
    """The last runs, oldest first, and the curves of the last programmes."""

    def __init__(self) -> None:
        self.runs: list[Run] = []
        self.curves: list[Curve] = []
        self.count = 0

    def add(self, run: Run, curve: Curve | None) -> None:
        """Keep a run, with its curve if it was a programme."""
        self.runs = [*self.runs[1 - KEPT_RUNS :], run]
        self.count += 1
        if curve is not None:
            self.curves = [*self.curves[1 - KEPT_CURVES :], curve.round()]

    def programme_left(self, so_far: Curve, elapsed: float) -> float | None:
        """Return the seconds left: a median over the earlier programmes, weighted by how alike they began."""
        mine = np.sqrt(so_far[: int(elapsed // MINUTE)])
        guesses = []
        for age, curve in enumerate(reversed(self.curves)):
            left = len(curve) * MINUTE - elapsed
            if left > -OVERRUN:
                theirs = np.zeros_like(mine)
                theirs[: len(curve)] = np.sqrt(curve[: len(mine)])
                unlike = float(np.abs(mine - theirs).sum()) / (len(mine) + 3)
                guesses.append((max(left, MINUTE), 0.95**age / (unlike + 0.3) ** 3))
        lefts, weights = np.reshape(guesses, (-1, 2)).T
        return float(np.quantile(lefts, 0.5, weights=weights, method="inverted_cdf")) if guesses else None

    def use_left(self, elapsed: float) -> float | None:
        """Return the seconds left of a use that a person ends: the median of those that lasted this long."""
        longer = [run.end - run.start for run in self.runs if run.end - run.start > elapsed]
        return median_high(longer) - elapsed if longer else None

    def dump(self) -> Plain:
        """Return the runs and curves."""
        return {
            "count": self.count,
            "runs": [len(self.runs), pack(np.array(self.runs, np.float64).T)],
            "curves": [[len(curve), pack(curve.astype(np.uint16))] for curve in self.curves],
        }

    def load(self, data: Plain) -> None:
        """Take up saved runs and curves."""
        self.count = int(number(data["count"]))
        count, text = data["runs"]
        table = np.zeros((4, min(count, KEPT_RUNS)))
        unpack_into(table, text)
        self.runs = [Run(*map(number, row)) for row in table.T.tolist()]
        self.curves = []
        for minutes, text in data["curves"]:
            curve = np.zeros(min(minutes, MOST_MINUTES), np.uint16)
            unpack_into(curve, text)
            self.curves.append(curve.astype(np.float32))
