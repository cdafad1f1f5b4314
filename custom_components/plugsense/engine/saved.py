"""Saves a dataclass's fields as plain data, and checks their types on the way back."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum
from functools import cache
from math import isfinite
from typing import Any, get_args, get_origin, get_type_hints

from .facts import Plain

LONG_AGO = -1e15  # Stands for "never" in saved times, since JSON has no infinity.
Row = tuple[float, ...]  # The garbage collector stops tracking these, unlike lists and named tuples.


class Saved:
    """Saves the fields that are numbers, flags, enums, optional ones, named tuples and lists of these.

    Their names, less a leading underscore, and the order within the tuples are the stored format.
    """

    __slots__ = ()

    def dump(self) -> Plain:
        """Return the fields."""
        return {name.lstrip("_"): _plain(getattr(self, name)) for name in _fields(type(self))}

    def load(self, data: Plain) -> None:
        """Take up saved fields. Raise KeyError, TypeError or ValueError on damage."""
        for name, hint in _fields(type(self)).items():
            setattr(self, name, _typed(hint, data[name.lstrip("_")]))


def number(value: Any) -> float:
    """Return a saved number. Raise TypeError or ValueError if it is none."""
    if not isfinite(value):
        raise ValueError(f"{value} is not a finite number")
    return float(value)


def check_widths(rows: list[Row], width: int) -> None:
    """Raise ValueError unless each saved row has this many values."""
    if any(len(row) != width for row in rows):
        raise ValueError("a saved row has the wrong length")


_fields: Callable[[type], dict[str, Any]] = cache(
    lambda owner: {name: hint for name, hint in get_type_hints(owner).items() if _is_plain(hint)}
)


def _is_plain(hint: Any) -> bool:
    if get_origin(hint) in (list, tuple) or type(None) in get_args(hint):
        return _is_plain(get_args(hint)[0])
    return isinstance(hint, type) and issubclass(hint, float | int | Enum | tuple)


def _plain(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value.value if isinstance(value, Enum) else value


def _typed(hint: Any, value: Any) -> Any:
    if hint in (float, int, bool):
        return hint(number(value))
    if type(None) in get_args(hint):
        return None if value is None else _typed(get_args(hint)[0], value)
    if isinstance(hint, type) and issubclass(hint, Enum):
        return hint(value)
    if not isinstance(value, list):
        raise TypeError(f"{value!r} is not a list")
    if (container := get_origin(hint)) in (list, tuple):
        return container(_typed(get_args(hint)[0], item) for item in value)
    return hint(*(_typed(*pair) for pair in zip(_fields(hint).values(), value, strict=True)))
