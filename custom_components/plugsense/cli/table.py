"""A CSV table: hands out the wanted columns in blocks, without the rows that hold no readings."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from .columns import Column, is_number
from .dates import is_date
from .layout import POWER, Names, find_layout
from .text import FileError, check_limits, open_text, quoted
from .units import unit_in

# Enough to spread the cost of a block, and few enough rows to stay in the processor's cache.
_BLOCK_ROWS = 512
_MAX_ENTITIES_NAMED = 8
_SUMMARY = re.compile(
    r"\W*(?:grand |sub)?(?:tota+l\w*|sum|summ[ae]|som|somme|gesamt\w*|average|avg|mean|mittel\w*|durchschnitt"
    r"|min|max|minimum|maximum|count)\b",
    re.IGNORECASE,
)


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
        self.layout = layout = find_layout(path, needed, optional, self._entity)
        self.separator, self.columns, self._width = layout.separator, layout.positions, len(layout.columns)
        if entity is not None and "entity" not in self.columns:
            if self.column(POWER).name != Column(entity).name:
                cause = "--entity was given, but there is no entity_id column, and none of that name. Leave it out."
                raise FileError(cause, layout.rows_above or None)
            self._entity = None

    def column(self, name: str) -> Column:
        """Return the heading and the first cells of one of `columns`."""
        return self.layout.columns[self.columns[name]]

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
                raise self._several(block, next(index for index, name in enumerate(entities) if not spellings[name]))
            if keep:
                cells = {name: [column[index] for index in keep] for name, column in block.cells.items()}
                yield Block([block.rows[index] for index in keep], cells)
        if wanted is not None and not found:
            raise FileError(f"no row is of {quoted(wanted)}. The entities are: {self._entities() or 'none'}.")

    def cells(self, column: str) -> Iterator[str]:
        """Yield one column from the top."""
        for block in self.blocks():
            yield from block.cells[column]

    def _several(self, block: Block, other: int) -> FileError:
        """Return the error for the first row that is not of the entity before it."""
        for index in (0, other):
            if not any(map(str.isdigit, block.cells["time"][index])):
                return FileError(
                    "there is no time in this row. If it is a total or a note, remove it.", block.rows[index]
                )
        return FileError(f"there are several entities ({self._entities()}). {self._way_out}", block.rows[other])

    def _entities(self) -> str:
        names: dict[str, None] = {}
        for block in self._all_blocks():
            names |= dict.fromkeys(name.strip() for name in block.cells["entity"])
            if len(names) > _MAX_ENTITIES_NAMED:
                return ", ".join(map(quoted, islice(names, _MAX_ENTITIES_NAMED))) + " and more"
        return ", ".join(map(quoted, names))

    def _all_blocks(self) -> Iterator[Block]:
        with open_text(self._path) as file:
            above = self.layout.rows_above
            reader = csv.reader(islice(file, above, None), delimiter=self.separator, skipinitialspace=True)
            first = above + 1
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
                    yield _with_whole_times(block)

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
            if not any(cells) or self._is_no_reading(cells, number):
                continue
            if any(cells[self._width :]):
                hint = "Put numbers with a decimal comma in quotes, or separate the columns with semicolons."
                raise FileError(f"more cells than the header has. {hint}", number)
            numbers.append(number)
            kept.append(cells)
        return Block(numbers, {name: [cells[index] for cells in kept] for name, index in self.columns.items()})

    def _is_no_reading(self, cells: list[str], number: int) -> bool:
        """Return whether the row is a total, a row of units, a note, or the header again where exports were joined."""
        time = cells[self.columns["time"]]
        if time[:1].isdigit() or is_date(time):
            return False
        if any(map(_SUMMARY.match, cells)):
            return True
        if any(is_number(cell) or is_date(cell) for cell in cells):
            return False
        if POWER in self.columns:
            heading = cells[self.columns[POWER]]
            unit = unit_in(heading)
            if unit not in (None, self.layout.unit or "W") and heading != self.column(POWER).heading:
                raise FileError(f"the unit changes to {unit}. Replay each part on its own.", number)
        is_header = Column(time).name == self.column("time").name
        return is_header or sum(map(bool, cells)) == 1 or any(map(unit_in, cells))


def _with_whole_times(block: Block) -> Block:
    """Join the date and the time of day, if they stand in two columns."""
    if "clock" not in block.cells:
        return block
    pairs = zip(block.cells["time"], block.cells["clock"], strict=True)
    return Block(
        block.rows, {**block.cells, "time": [f"{day.strip()} {clock.strip()}".strip() for day, clock in pairs]}
    )
