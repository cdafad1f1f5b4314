"""Saves a dataclass's fields as plain data, and checks their types on the way back."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum
from functools import cache
from math import isfinite
from typing import Any, get_args, get_origin, get_type_hints

from ..facts import Plain

_fields: Callable[[type], dict[str, Any]] = cache(get_type_hints)


class Saved:
    """For dataclasses whose fields are numbers, flags, enums, optional ones, named tuples and lists of these.

    The names of the fields and the order within the tuples are the stored format.
    """

    __slots__ = ()

    def dump(self) -> Plain:
        """Return the fields."""
        return {name: _plain(getattr(self, name)) for name in _fields(type(self))}

    def load(self, data: Plain) -> None:
        """Take up saved fields. Raise KeyError, TypeError or ValueError on damage."""
        for name, hint in _fields(type(self)).items():
            setattr(self, name, _typed(hint, data[name]))


def _plain(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value.value if isinstance(value, Enum) else value


def _typed(hint: Any, value: Any) -> Any:
    if hint in (float, int, bool):
        if not isfinite(value):
            raise ValueError(f"{value} is not a finite number")
        return hint(value)
    if type(None) in get_args(hint):
        return None if value is None else _typed(get_args(hint)[0], value)
    if isinstance(hint, type) and issubclass(hint, Enum):
        return hint(value)
    if not isinstance(value, list):
        raise TypeError(f"{value!r} is not a list")
    if get_origin(hint) is list:
        (item_hint,) = get_args(hint)
        return [_typed(item_hint, item) for item in value]
    return hint(*(_typed(*pair) for pair in zip(_fields(hint).values(), value, strict=True)))
