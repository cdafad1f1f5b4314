"""Works out from the top of a CSV file its separator, its header if it has one, and which column is which."""

from __future__ import annotations

import csv
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice, zip_longest
from pathlib import Path

from .columns import Column, is_number, named, power_column, time_columns, unit_column
from .dates import from_number, is_date
from .text import FileError, open_text, quoted
from .units import as_unit, unit_in

# The comma comes last, since it also stands within the numbers and dates of files that use another.
_SEPARATORS = ";\t|,"
_HEADER_WITHIN_ROWS = 100
_SAMPLE_ROWS = 20
_ENTITY_NAMES = ("entity_id", "entity", "statistic_id", "device_id", "device", "device_name", "sensor")
_ENTITY_ID = re.compile(r"[a-z_]+\.\w+", re.IGNORECASE)
# In a title: "Unit: kW", "Power (kW)", "Values in kW" or "kW" alone; but not "Heater 2 kW".
_UNIT_IN_TITLE = re.compile(r"(?:^|\b(?:units?|einheit|in)\b|[(\[/_])\W*([^\W\d_]+)(?=\W*$|[)\]])", re.IGNORECASE)

POWER = "watts"
"""The needed column that is found by what its heading means, and not by a list of names."""

Names = Mapping[str, Sequence[str]]
"""For each column besides the time, the headings that it may have, in lower case."""


@dataclass(frozen=True, slots=True)
class Layout:
    """How a table is laid out. `positions` has the "time", the columns asked for, and any "clock", "unit", "entity"."""

    separator: str
    rows_above: int  # The title, the header and a row of units.
    columns: Sequence[Column]
    positions: Mapping[str, int]
    unit: str | None  # Of the power, if the rows above state it.


def find_layout(path: Path, needed: Names, optional: Names, entity: str | None) -> Layout:
    """Return the layout, or raise FileError. Where no column names entities, `entity` may be the power's heading."""
    with open_text(path) as file:
        lines = list(islice(file, _HEADER_WITHIN_ROWS + _SAMPLE_ROWS))
    if not any(line.strip() for line in lines):
        raise FileError("the file is empty.")
    tops = sorted((_Top(lines, separator) for separator in _SEPARATORS), key=lambda top: -top.likelihood)
    errors = []
    for top in tops:
        for header in top.possible_headers():
            try:
                if layout := top.layout(header, needed, optional, entity):
                    return layout
            except FileError as error:
                errors.append(FileError(str(error), None if header is None else header + 1))
                if top.data_rows:
                    raise errors[0] from error
    if errors:
        raise errors[0]
    row = next((row for row in tops[0].possible_headers() if row is not None), None)
    row = next(row for row, line in enumerate(lines) if line.strip()) if row is None else row
    expected = " and one named ".join(" or ".join(names) for names in (*needed.values(), ["time"]))
    raise FileError(f"{quoted(lines[row].strip())} is not the header. It needs a column named {expected}.", row + 1)


class _Top:
    """The first lines of a file, split at one separator."""

    def __init__(self, lines: Sequence[str], separator: str) -> None:
        self._separator = separator
        self._rows = [_cells(line, separator) for line in lines]
        self.data_rows = [index for index, row in enumerate(self._rows) if _is_data(row)]
        self.likelihood = len(self.data_rows) + any(len(row) > 1 for row in self._rows) / 2

    def possible_headers(self) -> list[int | None]:
        """Return the rows that may be the header, nearest to the data first. None stands for having no header."""
        rows, data = self._rows, set(self.data_rows)
        # A title may hold a date and a number too, but seldom in two rows running.
        start = next((index for index in self.data_rows if index + 1 in data), max(data, default=len(rows)))
        start = min(start, _HEADER_WITHIN_ROWS)
        above = [index for index in range(start) if any(rows[index]) and len(rows[index]) > 1 and index not in data]
        above = [index for index in above if not any(map(_is_time, rows[index]))]
        # Where exports were joined, the first of their headers counts.
        above = [index for index in above if rows.index(rows[index]) == index]
        if not data:
            return [*above]
        # A row of units belongs to the header above it, and is only tried on its own after that.
        headers = sorted(above, key=lambda index: (_is_units(rows[index]) and index - 1 in above, -index))
        # A title fills one cell. Anything wider is a header, even if its headings are not understood.
        has_header = bool(above) and any(rows[above[-1]][1:])
        return [*headers] if has_header else [*headers, None]

    def layout(self, header: int | None, needed: Names, optional: Names, entity: str | None) -> Layout | None:
        """Return the layout with this row as its header, or None if a needed column is not there."""
        rows_above, columns = self._columns(header)
        positions = _positions(columns, needed, optional, entity)
        if not positions.keys() >= {"time", *needed}:
            return None
        unit = None
        if POWER in positions:
            power = columns[positions[POWER]]
            unit = power.unit or self._unit_above(rows_above if header is None else header, positions[POWER], power)
        return Layout(self._separator, rows_above, columns, positions, unit)

    def _columns(self, header: int | None) -> tuple[int, list[Column]]:
        """Return where the data begin, and the columns up to the last one in use."""
        rows = self._rows
        headings, below, start = ([], [], self._first_dated()) if header is None else (rows[header], [], header + 1)
        following = next((index for index in range(start, len(rows)) if any(rows[index])), None)
        if header is not None and following is not None and _is_units(rows[following]):
            below, start = rows[following], following + 1
        samples = [rows[index] for index in self.data_rows if index >= start][:_SAMPLE_ROWS]
        samples = samples or [row for row in rows[start:] if any(map(_is_time, row))][:_SAMPLE_ROWS]
        columns = [
            Column(heading, unit, [cell for cell in cells if cell])
            for heading, unit, *cells in zip_longest(headings, below, *samples, fillvalue="")
        ]
        while columns and not (columns[-1].heading or _is_unnamed_but_used(columns[-1], headed=header is not None)):
            columns.pop()
        return start, columns

    def _first_dated(self) -> int:
        """Return the first row of a file without a header, counting those whose value is missing."""
        first = self.data_rows[0]
        position = next(index for index, cell in enumerate(self._rows[first]) if _is_time(cell))
        while first and any(map(_is_time, self._rows[first - 1][position : position + 1])):
            first -= 1
        return first

    def _unit_above(self, header: int, position: int, power: Column) -> str | None:
        """Return the unit that stands above the power's heading, or in a title."""
        above = [row for row in self._rows[:header] if any(row)]
        if above and len(above[-1]) > position and (unit := as_unit(above[-1][position])):
            return unit
        if power.name == "watts":
            return None
        titles = (" ".join(row).strip() for row in reversed(above))
        stated = (word for title in titles for word in _UNIT_IN_TITLE.findall(title))
        return next(filter(None, map(unit_in, stated)), None)


def _positions(columns: Sequence[Column], needed: Names, optional: Names, entity: str | None) -> dict[str, int]:
    positions = time_columns(columns)
    if not positions:
        return {}
    for name, headings in {**needed, **optional, "entity": _ENTITY_NAMES}.items():
        if name != POWER and (position := named(columns, headings)) is not None:
            positions[name] = position
    for position, column in enumerate(columns):
        if not column.heading and column.samples and all(map(_ENTITY_ID.fullmatch, column.samples)):
            positions.setdefault("entity", position)
    if POWER in needed:
        power = named(columns, [Column(entity).name]) if entity and "entity" not in positions else None
        if power is None:
            power = power_column(columns, list(positions.values()))
        if power is not None:
            positions[POWER] = power
            if (unit := unit_column(columns, power)) is not None:
                positions["unit"] = unit
    return positions


def _cells(line: str, separator: str) -> list[str]:
    with suppress(csv.Error):
        row = next(csv.reader([line.lstrip("\ufeff")], delimiter=separator, skipinitialspace=True), [])
        return [cell.strip() for cell in row]
    return []


def _is_time(cell: str) -> bool:
    return is_date(cell) or from_number(cell) is not None


def _is_data(row: Sequence[str]) -> bool:
    """Return whether the row has a time and, beside it, a number or an entity."""
    time = next((index for index, cell in enumerate(row) if _is_time(cell)), None)
    others = (cell for index, cell in enumerate(row) if index != time)
    return time is not None and any(is_number(cell) or _ENTITY_ID.fullmatch(cell) for cell in others)


def _is_units(row: Sequence[str]) -> bool:
    """Return whether the row names units and holds no readings."""
    return any(as_unit(cell) or unit_in(cell) for cell in row) and not any(_is_time(c) or is_number(c) for c in row)


def _is_unnamed_but_used(column: Column, *, headed: bool) -> bool:
    """Return whether a last column without a heading counts. Below a header it may be the rest of a decimal comma."""
    return bool(column.samples) and (not headed or all(map(as_unit, column.samples)))
