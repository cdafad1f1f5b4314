"""Saves and loads a dataclass of plain values, checking each against its declared type."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields
from math import isfinite
from typing import Any

from ..facts import Kind, Mode, Plain

LONG_AGO = -1e15  # Stands for "never" in saved times, since JSON has no infinity.


def number(value: Any) -> float:
    """Return a saved number. Raise TypeError or ValueError if it is none."""
    if not isfinite(value):
        raise ValueError("not a finite number")
    return float(value)


_READERS: dict[str, Callable[[Any], Any]] = {
    "bool": bool,
    "int": lambda value: int(number(value)),
    "float": number,
    "float | None": lambda value: None if value is None else number(value),
    "Kind": Kind,
    "Mode": Mode,
    "list[Kind]": lambda values: [Kind(value) for value in values],
    "list[float]": lambda values: [number(value) for value in values],
    "list[list[float]]": lambda rows: [[number(value) for value in row] for row in rows],
}


@dataclass(slots=True)
class Saved:
    """Fields of the plain types are saved under their names, which are thus part of the stored format."""

    def dump(self) -> Plain:
        """Return the fields as plain data."""
        return {name.lstrip("_"): _plain(getattr(self, name)) for name, _ in self._readers()}

    def load(self, data: Plain) -> None:
        """Take up saved fields."""
        for name, read in self._readers():
            setattr(self, name, read(data[name.lstrip("_")]))

    def _readers(self) -> Iterator[tuple[str, Callable[[Any], Any]]]:
        return ((field.name, _READERS[str(field.type)]) for field in fields(self) if field.type in _READERS)


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return value.value if isinstance(value, Kind | Mode) else value


def check_widths(rows: list[list[float]], width: int) -> None:
    """Raise ValueError unless each saved row has this many values."""
    if any(len(row) != width for row in rows):
        raise ValueError("a saved row has the wrong length")
