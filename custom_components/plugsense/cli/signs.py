"""Reads a history download of entities that might herald a use."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import tzinfo
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ..engine.signs.states import Change, is_on
from .table import Table
from .text import FileError, quoted, rereadable
from .times import DateOrder, Times

# Each costs time in every quarter of an hour. No room has more.
MAX_ENTITIES = 200
_STATES = (False, True, None)


@dataclass(frozen=True, slots=True)
class SignHistory:
    """The rows, oldest first. `entities` indexes `keys`, and `states` are 0 for off, 1 for on and 2 for unknown."""

    keys: list[str]
    times: NDArray[np.float64]
    entities: NDArray[np.intp]
    states: NDArray[np.intp]

    def changes(self) -> Iterator[Change]:
        """Yield each row."""
        for time, entity, state in zip(self.times, self.entities, self.states, strict=True):
            yield float(time), self.keys[entity], _STATES[state]


def read_signs(path: Path, zone: tzinfo, start: float, end: float, *, dates: DateOrder | None = None) -> SignHistory:
    """Read `entity_id,state,last_changed` for a recording's period. Raise FileError if that cannot be done."""
    keys: dict[str, int] = {}
    entities: list[int] = []
    states: list[int] = []
    with rereadable(path) as source:
        needed = {"key": ("entity_id",), "state": ("state",)}
        table = Table(source, needed, {}, None, None)
        clock = Times(table, zone, dates)
        for block in table.blocks():
            clock.add(block)
            for row, cell, state in zip(block.rows, block.cells["key"], block.cells["state"], strict=True):
                key = cell.strip().lower()
                if not key or not key.isprintable():
                    raise FileError(f"{quoted(cell)} is not an entity id.", row)
                entities.append(keys.setdefault(key, len(keys)))
                states.append(_STATES.index(is_on(state)))
                if len(keys) > MAX_ENTITIES:
                    raise FileError(f"there are over {MAX_ENTITIES} entities. Keep those near the plug.", row)
        times, newest_first = clock.finish()
    if not len(times):
        raise FileError("there are no rows below the header.")
    if 1 not in states:
        raise FileError("no entity is ever on. Signs need states such as on and off, open and closed, or playing.")
    if times.min() > end or times.max() < start:
        raise FileError("no row is from the time of the recording.")
    rows = np.arange(len(times))[:: -1 if newest_first else 1]
    order = rows[np.argsort(times[rows], kind="stable")]
    return SignHistory(list(keys), times[order], np.array(entities)[order], np.array(states)[order])
