"""Reads a plug's history and a price file, however they were saved, into rows in the order of time."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import UTC, tzinfo
from math import inf, isfinite, isnan
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ..engine.facts import HOUR
from ..engine.meter.cleaning import MAX_WATTS
from .gaps import find_gaps
from .layout import POWER
from .numbers import Numbers
from .power import Power
from .table import Table
from .text import FileError, rereadable
from .times import DateOrder, Times

# Python's floats take four times the memory of an array's, so only this many rows are unpacked at a time.
_BLOCK_ROWS = 8192

Reading = tuple[float, float | None]
"""A time and the value that holds from then on. None is missing."""


@dataclass(frozen=True, slots=True)
class Recording:
    """One plug's history, oldest first, with one row for each instant. NaN is missing.

    `gaps` of the rows are not the file's: each marks where a file that was written on a clock fell silent.
    """

    times: NDArray[np.float64]
    watts: NDArray[np.float64]
    occupants: NDArray[np.float64] | None = None
    gaps: int = 0

    def blocks(self) -> Iterator[tuple[int, Iterator[Reading]]]:
        """Yield the readings in blocks, each with its length."""
        for first in range(0, len(self.times), _BLOCK_ROWS):
            times, watts = self.times[first : first + _BLOCK_ROWS], self.watts[first : first + _BLOCK_ROWS]
            values: list[float | None] = watts.tolist()
            for index in np.flatnonzero(np.isnan(watts)).tolist():
                values[index] = None
            yield len(times), zip(times.tolist(), values, strict=True)

    def readings(self) -> Iterator[Reading]:
        """Yield all readings."""
        for _, block in self.blocks():
            yield from block

    def occupancy(self) -> Iterator[Reading]:
        """Yield each change in the number of people."""
        if self.occupants is not None:
            for index in np.flatnonzero(np.diff(np.nan_to_num(self.occupants, nan=-1), prepend=-1)):
                count = float(self.occupants[index])
                yield float(self.times[index]), None if isnan(count) else count


def read_recording(
    path: Path,
    zone: tzinfo = UTC,
    *,
    entity: str | None = None,
    unit: str | None = None,
    dates: DateOrder | None = None,
    signed: bool = False,
) -> Recording:
    """Read an export of a plug's power, such as `time,watts[,occupants]`. Raise FileError if that cannot be done.

    `unit` is for a file that states none; the default is watts. With `signed`, negative watts and far too high ones
    are kept for the engine to judge.
    """
    with rereadable(path) as source:
        needed, optional = {POWER: ("watts", "state", "power")}, {"occupants": ("occupants",)}
        table = Table(source, needed, optional, entity, "Choose one with --entity.")
        power = Power(table, unit, signed=signed)
        times, columns = _read(table, zone, dates, {POWER: power, "occupants": Numbers(table, "occupants", _count)})
    if not (columns[POWER] <= MAX_WATTS).any():
        raise FileError("no row holds a power reading.")
    power.refuse_a_counter(columns[POWER])
    if gaps := find_gaps(times, columns[POWER]):
        times = np.insert(times, list(gaps), list(gaps.values()))
        columns = {name: np.insert(values, list(gaps), np.nan) for name, values in columns.items()}
    return Recording(times, columns[POWER], columns.get("occupants"), len(gaps))


def read_prices(
    path: Path, zone: tzinfo = UTC, *, dates: DateOrder | None = None, start: float = -inf, end: float = inf
) -> list[tuple[float, float, float]]:
    """Read `time,price` into the (start, end, price) rows that touch a period. Raise FileError if there are none.

    A price holds until the next row, and the last one for as long as the one before it.
    """
    with rereadable(path) as source:
        table = Table(source, {"price": ("price", "state")}, {}, None, "Keep only one.")
        starts, columns = _read(table, zone, dates, {"price": Numbers(table, "price", _finite)})
    ends = np.append(starts[1:], starts[-1] + (starts[-1] - starts[-2] if len(starts) > 1 else HOUR))
    kept = ~np.isnan(columns["price"]) & (ends > start) & (starts <= end)
    if not kept.any():
        raise FileError("no row holds a price for the time of the recording.")
    return list(zip(starts[kept].tolist(), ends[kept].tolist(), columns["price"][kept].tolist(), strict=True))


def _read(
    table: Table, zone: tzinfo, dates: DateOrder | None, wanted: Mapping[str, Numbers]
) -> tuple[NDArray[np.float64], dict[str, NDArray[np.float64]]]:
    """Return the times, oldest first, and the columns beside them. Of rows with the same time, the last counts."""
    clock = Times(table, zone, dates)
    numbers = {name: column for name, column in wanted.items() if name in table.columns}
    for block in table.blocks():
        clock.add(block)
        for column in numbers.values():
            column.add(block)
    times, newest_first = clock.finish()
    if not len(times):
        raise FileError("there are no rows below the header.")
    step = -1 if newest_first else 1
    times = times[::step]
    columns = {name: column.finish()[::step] for name, column in numbers.items()}
    if (times[1:] < times[:-1]).any():
        order = np.argsort(times, kind="stable")
        for values in (times, *columns.values()):
            values[:] = values[order]
    last_of_its_time = np.append(times[1:] > times[:-1], True)
    count = np.count_nonzero(last_of_its_time)
    if count < len(times):
        for values in (times, *columns.values()):
            values[:count] = values[last_of_its_time]
    return times[:count], {name: values[:count] for name, values in columns.items()}


def _finite(value: float, _unit: str | None) -> float | None:
    return value if isfinite(value) else None


def _count(value: float, _unit: str | None) -> float | None:
    return value if 0 <= value < inf else None
