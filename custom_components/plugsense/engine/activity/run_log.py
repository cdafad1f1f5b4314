"""The finished runs, and the curves of the last programmes."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from typing import Any, overload

import numpy as np

from ..facts import Plain, Run
from ..saved import Saved, number, pack, unpack_into
from .shapes import Curve
from .trace import MAX_MINUTES

KEPT_RUNS, KEPT_CURVES = 100, 12


class RunLog(Saved, Sequence[Run]):
    """The last runs, oldest first. They are kept as one table, which the garbage collector need not walk."""

    def __init__(self) -> None:
        self.curves: list[Curve] = []
        self.finished = 0
        self._table = np.zeros((0, 5))  # The fields of each run, and its programme or 0.
        self._sorted_from = self._table  # A change makes a new table.
        self._lengths: list[float] = []

    def __len__(self) -> int:
        return len(self._table)

    @overload
    def __getitem__(self, index: int) -> Run: ...
    @overload
    def __getitem__(self, index: slice) -> list[Run]: ...
    def __getitem__(self, index: int | slice) -> Run | list[Run]:
        rows = self._table[index].tolist()
        return list(map(_run_of, rows)) if isinstance(index, slice) else _run_of(rows)

    def __iter__(self) -> Iterator[Run]:
        return iter(self[:])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and self[:] == list(other)

    def add(self, run: Run, curve: Curve | None, programme: int | None) -> None:
        """Keep a run, with its curve if it was a programme."""
        self._table = np.vstack([self._table[1 - KEPT_RUNS :], [*run, programme or 0]])
        self.finished += 1
        if curve is not None:
            self.curves = [*self.curves[1 - KEPT_CURVES :], curve]

    def forget_runs(self) -> None:
        """Drop the runs."""
        self._table = self._table[:0]

    def use_left(self, elapsed: float) -> float | None:
        """Return the seconds left of a use that a person ends: the median of those that lasted this long."""
        if self._sorted_from is not self._table:
            self._sorted_from, self._lengths = self._table, sorted((self._table[:, 1] - self._table[:, 0]).tolist())
        lengths = self._lengths
        shorter = bisect(lengths, elapsed)
        return lengths[(shorter + len(lengths)) // 2] - elapsed if shorter < len(lengths) else None

    def dump(self) -> Plain:
        """Return the runs and curves."""
        return {
            "count": self.finished,
            "runs": [len(self), pack(self._table.T[:4])],
            "programmes": pack(self._table.T[4]),
            "curves": dump_curves(self.curves),
        }

    def load(self, data: Plain) -> None:
        """Take up saved runs and curves."""
        self.finished = int(number(data["count"]))
        count, text = data["runs"]
        table = np.zeros((5, min(count, KEPT_RUNS)))
        unpack_into(table[:4], text)
        unpack_into(table[4], data["programmes"])
        if not np.isfinite(table).all():
            raise ValueError("a run without a time or an energy")
        self._table, self.curves = table.T, load_curves(data["curves"])


def _run_of(row: list[float]) -> Run:
    start, end, wh, announced, programme = row
    return Run(start, end, wh, announced, programme=int(programme) or None)


def dump_curves(curves: Sequence[Curve]) -> list[Any]:
    """Return curves of whole watts as plain data."""
    return [[len(curve), pack(curve.astype(np.uint16))] for curve in curves]


def load_curves(saved: list[Any]) -> list[Curve]:
    """Return the curves that were dumped."""
    curves = []
    for minutes, text in saved:
        curve = np.zeros(min(max(minutes, 1), MAX_MINUTES), np.uint16)
        unpack_into(curve, text)
        curves.append(curve.astype(np.float32))
    return curves
