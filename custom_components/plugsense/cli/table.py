"""A CSV table: finds the header and the separator, and hands out the wanted columns in blocks."""

from __future__ import annotations

import csv
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from .text import FileError, check_limits, open_text, quoted

_SEPARATORS = ",;\t|"
_HEADER_WITHIN_ROWS = 100
# Enough to spread the cost of a block, and few enough rows to stay in the processor's cache.
_BLOCK_ROWS = 512
_MOST_ENTITIES_NAMED = 8
_ENTITY = {"entity": ("entity_id",)}

Names = Mapping[str, Sequence[str]]
"""For each column, the headings that it may have, in lower case."""


class Block(NamedTuple):
    """Some rows of a table, by column. Rows are numbered from 1, as a spreadsheet shows them."""

    rows: Sequence[int]
    cells: Mapping[str, Sequence[str]]


class Table:
    """The rows of one entity. It can be walked several times, and holds no more than a block in memory."""

    def __init__(self, path: Path, needed: Names, optional: Names, entity: str | None, way_out: str | None) -> None:
        """Find the header. `way_out` tells the user what to do about several entities; with None, all are read."""
        check_limits(path)
        self._path, self._way_out = path, way_out
        self._entity = None if entity is None else entity.strip().lower()
        self._header_row, self.separator, headings = _find_header(path, needed)
        self._width = max(index for index, heading in enumerate(headings) if heading) + 1
        self.columns = _positions(headings, {**needed, **optional, **_ENTITY})
        self._time_heading = headings[self.columns["time"]]
        for index in self.columns.values():
            if headings.count(headings[index]) > 1:
                raise FileError(f"two columns are named {quoted(headings[index])}. Keep one.", self._header_row)
        if entity is not None and "entity" not in self.columns:
            raise FileError("--entity was given, but there is no entity_id column. Leave it out.", self._header_row)

    def blocks(self) -> Iterator[Block]:
        """Yield the rows that are not empty, in the file's order."""
        if "entity" not in self.columns or self._way_out is None:
            yield from self._all_blocks()
            return
        wanted, found = self._entity, False
        for block in self._all_blocks():
            entities = block.cells["entity"]
            wanted = entities[0].strip().lower() if wanted is None else wanted
            spellings = {name: name.strip().lower() == wanted for name in set(entities)}
            found = found or any(spellings.values())
            if all(spellings.values()):
                yield block
                continue
            keep = [index for index, name in enumerate(entities) if spellings[name]]
            if self._entity is None:
                row = next(row for row, name in zip(block.rows, entities, strict=True) if not spellings[name])
                raise FileError(f"there are several entities ({self._entities()}). {self._way_out}", row)
            if keep:
                cells = {name: [column[index] for index in keep] for name, column in block.cells.items()}
                yield Block([block.rows[index] for index in keep], cells)
        if wanted is not None and not found:
            raise FileError(f"no row is of {quoted(wanted)}. The entities are: {self._entities() or 'none'}.")

    def cells(self, column: str) -> Iterator[str]:
        """Yield one column from the top."""
        for block in self.blocks():
            yield from block.cells[column]

    def _entities(self) -> str:
        names: dict[str, None] = {}
        for block in self._all_blocks():
            names |= dict.fromkeys(name.strip() for name in block.cells["entity"])
            if len(names) > _MOST_ENTITIES_NAMED:
                return ", ".join(map(quoted, islice(names, _MOST_ENTITIES_NAMED))) + " and more"
        return ", ".join(map(quoted, names))

    def _all_blocks(self) -> Iterator[Block]:
        with open_text(self._path) as file:
            reader = csv.reader(islice(file, self._header_row, None), delimiter=self.separator, skipinitialspace=True)
            first = self._header_row + 1
            while True:
                rows: list[list[str]] = []
                try:
                    rows.extend(islice(reader, _BLOCK_ROWS))
                except csv.Error as error:
                    raise FileError("a quotation mark is never closed.", first + len(rows)) from error
                if not rows:
                    return
                block = self._clean_block(first, rows) or self._tidied_block(first, rows)
                first += len(rows)
                if block.rows:
                    yield block

    def _clean_block(self, first: int, rows: list[list[str]]) -> Block | None:
        """Return the block if it needs no tidying, without touching its rows one by one."""
        if set(map(len, rows)) != {self._width}:
            return None
        columns = list(zip(*rows, strict=True))
        times = columns[self.columns["time"]]
        if not min(times)[:1].isdigit() or not max(times)[:1].isdigit():
            return None
        return Block(range(first, first + len(rows)), {name: columns[index] for name, index in self.columns.items()})

    def _tidied_block(self, first: int, rows: list[list[str]]) -> Block:
        numbers, kept = [], []
        for number, row in enumerate(rows, first):
            cells = [cell.strip() for cell in row] + [""] * (self._width - len(row))
            if not any(cells) or _heading(cells[self.columns["time"]]) == self._time_heading:
                continue  # Empty, or the header again, where two exports were joined.
            if any(cells[self._width :]):
                hint = "Put numbers with a decimal comma in quotes, or separate the columns with semicolons."
                raise FileError(f"more cells than the header has. {hint}", number)
            numbers.append(number)
            kept.append(cells)
        return Block(numbers, {name: [cells[index] for cells in kept] for name, index in self.columns.items()})


def _heading(cell: str) -> str:
    return cell.strip().strip('\ufeff"').lower().replace(" ", "_")


def _positions(headings: list[str], names: Names) -> dict[str, int]:
    found = {column: [heading for heading in allowed if heading in headings] for column, allowed in names.items()}
    return {column: headings.index(present[0]) for column, present in found.items() if present}


def _find_header(path: Path, needed: Names) -> tuple[int, str, list[str]]:
    """Return the first row that names all needed columns: its number, its separator and its headings."""
    nearest, most = None, -1
    with open_text(path) as file:
        for number, line in enumerate(islice(file, _HEADER_WITHIN_ROWS), 1):
            for separator in _SEPARATORS if line.strip() else ():
                headings = list(map(_heading, next(csv.reader([line], delimiter=separator, skipinitialspace=True))))
                count = len(_positions(headings, needed))
                if count == len(needed):
                    return number, separator, headings
                if count > most:
                    nearest, most = (number, line.strip()), count
    if nearest is None:
        raise FileError("the file is empty.")
    expected = " and one named ".join(" or ".join(allowed) for allowed in needed.values())
    raise FileError(f"{quoted(nearest[1])} is not the header. It needs a column named {expected}.", nearest[0])
