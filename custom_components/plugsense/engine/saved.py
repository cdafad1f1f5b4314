"""Saves a dataclass's fields as plain data, and checks their types on the way back."""

from __future__ import annotations

from array import array
from collections.abc import Callable, MutableSequence
from enum import Enum
from functools import cache
from math import isfinite
from typing import Any, ClassVar, get_args, get_origin, get_type_hints

from .facts import Plain

LONG_AGO = -1e15  # Stands for "never" in saved times, since JSON has no infinity.
Row = tuple[float, ...]  # The garbage collector stops tracking these, unlike lists and named tuples.


class Saved:
    """Saves the fields that are numbers, flags, enums, optional ones, and tuples, lists and arrays of these.

    Their names, less a leading underscore, and the order within the tuples are the stored format.
    """

    __slots__ = ()
    ADDED: ClassVar[tuple[str, ...]] = ()  # Names that an earlier release did not save. These keep their defaults.

    def dump(self) -> Plain:
        """Return the fields."""
        return {name.lstrip("_"): _plain(getattr(self, name)) for name in _fields(type(self))}

    def load(self, data: Plain) -> None:
        """Take up saved fields. Raise KeyError, TypeError or ValueError on damage."""
        for name, hint in _fields(type(self)).items():
            if (key := name.lstrip("_")) in data or key not in self.ADDED:
                setattr(self, name, _typed(hint, data[key]))


def number(value: Any) -> float:
    """Return a saved number. Raise TypeError or ValueError if it is none."""
    if not isfinite(value):
        raise ValueError(f"{value} is not a finite number")
    return float(value)


def zeros(count: int) -> MutableSequence[float]:
    """Return an array that is indexed as fast as a list, and that the garbage collector does not walk."""
    return array("d", [0.0]) * count


def check_widths(rows: list[Row], width: int) -> None:
    """Raise ValueError unless each saved row has this many values."""
    if any(len(row) != width for row in rows):
        raise ValueError("a saved row has the wrong length")


_fields: Callable[[type], dict[str, Any]] = cache(
    lambda owner: {name: hint for name, hint in get_type_hints(owner).items() if _is_plain(hint)}
)
_parts: Callable[[Any], tuple[Any, tuple[Any, ...]]] = cache(lambda hint: (get_origin(hint), get_args(hint)))


def _is_plain(hint: Any) -> bool:
    if get_origin(hint) in (list, tuple, MutableSequence) or type(None) in get_args(hint):
        return _is_plain(get_args(hint)[0])
    return isinstance(hint, type) and issubclass(hint, float | int | Enum | tuple)


def _plain(value: Any) -> Any:
    if isinstance(value, array):
        return value.tolist()
    if isinstance(value, list | tuple):
        return [item if type(item) is float else _plain(item) for item in value]
    return value.value if isinstance(value, Enum) else value


def _typed(hint: Any, value: Any) -> Any:
    if hint in (float, int, bool):
        return hint(number(value))
    container, hints = _parts(hint)
    if type(None) in hints:
        return None if value is None else _typed(hints[0], value)
    if isinstance(hint, type) and issubclass(hint, Enum):
        return hint(value)
    if not isinstance(value, list):
        raise TypeError(f"{value!r} is not a list")
    if container is MutableSequence:
        return array("d", map(number, value))
    if container is tuple and hints[-1] is not ...:
        return tuple(_typed(*pair) for pair in zip(hints, value, strict=True))
    if container is not None:
        return container(_typed(hints[0], item) for item in value)
    return hint(*(_typed(*pair) for pair in zip(_fields(hint).values(), value, strict=True)))
