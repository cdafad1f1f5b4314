"""A table's column of numbers, with a decimal point or comma, and perhaps separators between thousands or a unit."""

from __future__ import annotations

import re
from array import array
from collections.abc import Callable, Sequence
from math import nan

import numpy as np
from numpy.typing import NDArray

from ..engine.meter.cleaning import UNITS
from .layout import POWER
from .table import Block, Table
from .text import FileError, quoted
from .units import not_power, split_unit

_MISSING = frozenset({"", "unknown", "unavailable", "none", "null", "na", "n/a", "#n/a", "-", "--", "nan"})
# Spaces and apostrophes only ever separate thousands.
_SPACING = re.compile(r"(?<=\d)[\s'’](?=\d{3}(?!\d))")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_WITH_MARK = {
    ".": re.compile(r"[+-]?(?:\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d*)?(?:e[+-]?\d+)?"),
    ",": re.compile(r"[+-]?(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d*)?(?:e[+-]?\d+)?"),
}
# A plug shows the same few thousand values again and again, so each is parsed and cleaned once.
_MAX_REMEMBERED = 50_000

Cleaner = Callable[[float, str | None], float | None]
"""Turns a number, and the unit that its row states if any, into the value to keep. None is missing."""


class Numbers:
    """Collects one column of a table's blocks. NaN stands for a missing value, and for one that `clean` drops."""

    def __init__(self, table: Table, column: str, clean: Cleaner) -> None:
        self._table, self._column, self._clean = table, column, clean
        self._values = array("d")
        self._known: dict[str, float] = {}
        self._mark: str | None = None
        self.states_units = False  # Whether a row has stated its own.

    def add(self, block: Block) -> None:
        """Take the next block."""
        cells, known = self._cells(block), self._known
        if len(known) > _MAX_REMEMBERED:
            known.clear()
        try:
            for cell in set(cells).difference(known):
                value = self._clean(*self._parse(cell))
                known[cell] = nan if value is None else value
        except ValueError:
            self._refuse(block)
        self._values.fromlist(list(map(known.__getitem__, cells)))

    def finish(self) -> NDArray[np.float64]:
        """Return all values in the file's order."""
        return np.frombuffer(self._values, np.float64)

    def _cells(self, block: Block) -> Sequence[str]:
        """Return the cells, each with its unit behind it if units have a column of their own."""
        cells = block.cells[self._column]
        if self._column != POWER or "unit" not in block.cells:
            return cells
        return [
            cell if _plain(cell) in _MISSING or _plain(unit) in _MISSING or split_unit(cell)[1] else f"{cell} {unit}"
            for cell, unit in zip(cells, block.cells["unit"], strict=True)
        ]

    def _refuse(self, block: Block) -> None:
        for row, cell in zip(block.rows, self._cells(block), strict=True):
            try:
                self._parse(cell)
            except ValueError as error:
                raise FileError(f"{quoted(cell)} {error}", row) from error

    def _parse(self, cell: str) -> tuple[float, str | None]:
        """Return the cell's number and its unit."""
        if self._column != POWER or not cell.rstrip()[-1:].strip("0123456789"):
            return self._number(cell), None
        number, unit = split_unit(cell)
        if unit is not None and unit not in UNITS:
            raise ValueError(not_power(unit))
        head, _, tail = cell.strip().rpartition(" ")
        if unit is None and head and _plain(head) in _MISSING and tail in UNITS:
            return nan, None
        self.states_units |= unit is not None
        return self._number(number), unit

    def _number(self, cell: str) -> float:
        if self._table.separator == ",":
            try:
                return float(cell)
            except ValueError:
                pass
        text = _plain(cell)
        if text in _MISSING:
            return nan
        mark = self._decimal_mark() if _EITHER.fullmatch(text) else _mark_shown(text)
        try:
            return float(text.replace("," if mark == "." else ".", "").replace(",", ".") if mark else text)
        except ValueError:
            raise ValueError("is not a number. Correct it, or leave the cell empty.") from None

    def _decimal_mark(self) -> str:
        """Return the mark that the column's first clear number has, for one like 1,234 that could be either."""
        if self._mark is None:
            shown = (_mark_shown(_plain(split_unit(cell)[0])) for cell in self._table.cells(self._column))
            self._mark = next(filter(None, shown), "")
            # Spreadsheets turn to semicolons because the comma is their decimal mark.
            if not self._mark and self._table.separator == ";":
                self._mark = "" if any("." in cell for cell in self._table.cells(self._column)) else ","
        if not self._mark:
            raise ValueError("may have decimals or thousands. Save the column with four decimals.")
        return self._mark


def _plain(cell: str) -> str:
    return _SPACING.sub("", cell.strip().lower().replace("\N{MINUS SIGN}", "-"))


def _mark_shown(text: str) -> str | None:
    """Return the decimal mark if the number can be read with only one of the two."""
    fitting = [mark for mark, pattern in _WITH_MARK.items() if pattern.fullmatch(text)]
    return fitting[0] if len(fitting) == 1 else None
