"""A table's column of times: ISO 8601, epoch times, or the local dates that a spreadsheet writes."""

from __future__ import annotations

import re
from array import array
from datetime import UTC, datetime, timedelta, tzinfo
from enum import StrEnum
from itertools import repeat
from math import inf
from operator import sub

import numpy as np
from numpy.typing import NDArray

from ..engine.facts import DAY, HOUR
from .dates import WRITTEN, from_number, in_figures, zone_in
from .table import Block, Table
from .text import FileError, quoted

# A mistyped year would otherwise have the replay work through centuries of a held value.
MAX_YEARS = 20
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_EARLIEST, _LATEST = (datetime(year, 1, 1, tzinfo=UTC).timestamp() for year in (1971, 2200))


class DateOrder(StrEnum):
    """How to read 01/02/2026."""

    DAY_FIRST = "day-first"
    MONTH_FIRST = "month-first"


class Times:
    """Collects the times of a table's blocks, as seconds since the epoch.

    A time without an offset is in the zone that its heading names, or else in `zone`.
    """

    def __init__(self, table: Table, zone: tzinfo, order: DateOrder | None) -> None:
        headings = (table.column(name) for name in ("time", "clock") if name in table.columns)
        stated = zone_in(" ".join(f"{column.heading} {column.below}" for column in headings))
        self._table, self._zone, self._order = table, stated or zone, order
        self._seconds = array("d")
        self._twice = array("q")  # The positions of local times that occur twice, as the clocks go back.
        self._lowest, self._highest = inf, -inf

    def add(self, block: Block) -> None:
        """Take the next block."""
        cells = block.cells["time"]
        try:
            # The clean case stays inside C. Subtraction refuses a time without an offset.
            since_epoch = map(sub, map(datetime.fromisoformat, cells), repeat(_EPOCH))
            seconds = list(map(timedelta.total_seconds, since_epoch))
        except (TypeError, ValueError):
            rows = enumerate(zip(block.rows, cells, strict=True), len(self._seconds))
            seconds = [self._parse(cell.strip(), row, position) for position, (row, cell) in rows]
        if not self._widen(min(seconds), max(seconds)):
            row, cell = next(
                (row, cell)
                for row, cell, time in zip(block.rows, cells, seconds, strict=True)
                if not self._widen(time, time)
            )
            cause = f"is not between 1971 and 2199, or is over {MAX_YEARS} years from an earlier row"
            raise FileError(f"{quoted(cell)} {cause}. Correct the year.", row)
        self._seconds.fromlist(seconds)

    def finish(self) -> tuple[NDArray[np.float64], bool]:
        """Return all times in the file's order, and whether that is newest first."""
        times = np.frombuffer(self._seconds, np.float64)
        newest_first = bool(np.count_nonzero(times[1:] < times[:-1]) > np.count_nonzero(times[1:] > times[:-1]))
        twice = np.frombuffer(self._twice, np.int64)
        apart = (np.diff(twice) > 1) | (np.abs(np.diff(times[twice])) > 2 * HOUR)
        for hour in np.split(twice, np.flatnonzero(apart) + 1) if len(twice) else ():
            self._unfold(times, hour[::-1] if newest_first else hour)
        return times, newest_first

    def _unfold(self, times: NDArray[np.float64], hour: NDArray[np.int64]) -> None:
        """Move the second pass through a repeated hour to its own instants. It begins where the time steps back."""
        steps = np.diff(times[hour])
        if (steps < 0).any():
            second = int(np.argmax(steps < 0)) + 1
        elif len(steps) and not steps.any():
            second = len(hour) // 2  # Hourly rows: the same time twice.
        else:
            return
        first_pass = datetime.fromtimestamp(times[hour[0]], self._zone)
        times[hour[second:]] += first_pass.replace(fold=1).timestamp() - first_pass.timestamp()

    def _widen(self, low: float, high: float) -> bool:
        """Stretch the file's span over these times, unless that takes it past the limits."""
        low, high = min(low, self._lowest), max(high, self._highest)
        if low < _EARLIEST or high >= _LATEST or high - low > MAX_YEARS * 366 * DAY:
            return False
        self._lowest, self._highest = low, high
        return True

    def _parse(self, cell: str, row: int, position: int) -> float:
        try:
            written = WRITTEN.fullmatch(cell) or WRITTEN.fullmatch(in_figures(cell))
            time = self._written(written, row) if written else from_number(cell) or _from_iso(cell)
        except ValueError as error:
            cause = f"{quoted(cell)} is not a date and time" if cell else "the time is empty"
            raise FileError(f"{cause}. Write it like 2026-03-24 18:05, or remove the row.", row) from error
        if time.tzinfo is not None:
            return time.timestamp()
        seconds = time.replace(tzinfo=self._zone).timestamp()
        if time.replace(tzinfo=self._zone, fold=1).timestamp() > seconds:
            self._twice.append(position)
        return seconds

    def _written(self, written: re.Match[str], row: int) -> datetime:
        year, month, day = map(int, written.group("first", "second", "third"))
        if len(written["first"]) <= 2:
            year, day = day + 2000 * (day < 100), year
            # Only countries that put the day first write dates with dots.
            if (written["mark"] != "." or self._order) and self._date_order(written, row) is DateOrder.MONTH_FIRST:
                day, month = month, day
        hour = int(written["hour"] or 0)
        if written["half"] and hour <= 12:
            hour = hour % 12 + 12 * (written["half"].upper() == "P")
        offset = (written["offset"] or "").upper()
        clock = f"{hour:02}:{written['minute'] or '00'}:{written['seconds'] or '00'}"
        return datetime.fromisoformat(f"{year:04}-{month:02}-{day:02}T{clock}{'Z' if offset.isalpha() else offset}")

    def _date_order(self, written: re.Match[str], row: int) -> DateOrder:
        """Return the order that was given, or that the file's first day past the 12th shows."""
        if self._order is None:
            for cell in self._table.cells("time"):
                other = WRITTEN.fullmatch(cell.strip())
                if other and len(other["first"]) <= 2 and max(int(other["first"]), int(other["second"])) > 12:
                    self._order = DateOrder.DAY_FIRST if int(other["first"]) > 12 else DateOrder.MONTH_FIRST
                    break
            else:
                way_out = "Add --dates day-first or --dates month-first."
                raise FileError(f"{quoted(written[0])} may have the day or the month first. {way_out}", row)
        return self._order


def _from_iso(cell: str) -> datetime:
    if cell.isdigit() and len(cell) != len("20260324"):
        raise ValueError(cell)  # Python would take any of its digits for the T between date and time.
    return datetime.fromisoformat(cell)
