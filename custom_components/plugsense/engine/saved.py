"""The one way in which the engine's parts save their state: as plain JSON data, checked on the way back.

A part always reads today's format. What earlier releases saved is brought up to date in `migration.py`.
"""

from __future__ import annotations

import zlib
from array import array
from base64 import b64decode, b64encode
from collections.abc import Callable, MutableSequence
from dataclasses import fields, is_dataclass
from enum import Enum
from functools import cache
from math import isfinite
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, get_args, get_origin, get_type_hints

from .facts import NEVER, Plain

if TYPE_CHECKING:  # The journal is read before numpy may be installed.
    from numpy.typing import NDArray

LONG_AGO = -1e15  # Stands for "never yet" in saved times, since JSON has no infinity.
Row = tuple[float, ...]  # The garbage collector stops tracking these, unlike lists and named tuples.
NOT_SAVED = {"saved": False}  # The metadata of a dataclass's field that is given anew at each start.


class Saved:
    """A part that saves the attributes named in `STORED`, or else all the fields of its dataclass.

    An attribute is read back by its annotation in the class, or else as the type that it has in a new part. It may be
    a number, a flag, an enum, a numpy array of fixed size, another such part, a frozen dataclass, or a collection of
    these. `Annotated[Row, 3]` requires a length. The names, less a leading underscore, are the stored format.

    Example:
        >>> class Tally(Saved):
        ...     STORED = ("_count",)
        ...     _count = 0
        >>> tally = Tally()
        >>> tally.load({"count": 3})
        >>> tally.dump()
        {'count': 3}
    """

    __slots__ = ()
    STORED: ClassVar[tuple[str, ...]] = ()

    def dump(self) -> Plain:
        """Return the state."""
        return {name.lstrip("_"): _plain(getattr(self, name)) for name in _stored(type(self))}

    def load(self, data: Plain) -> None:
        """Take up saved state. Raise KeyError, TypeError or ValueError on damage."""
        for name, hint in _stored(type(self)).items():
            setattr(self, name, _restored(hint, getattr(self, name), data[name.lstrip("_")]))
        self.loaded()

    def loaded(self) -> None:
        """Check the state that was just loaded, and work out what follows from it."""

    @property
    def savable(self) -> bool:
        """False if a part named in `STORED` is one of river's own estimators, which keep their state private."""
        parts = (getattr(self, name) for name in self.STORED)
        return all(part.savable if isinstance(part, Saved) else not hasattr(part, "learn_one") for part in parts)


def number(value: Any) -> float:
    """Return a saved number. Raise TypeError or ValueError if it is none."""
    if not isfinite(value):
        raise ValueError(f"{value} is not a finite number")
    return float(value)


def zeros(count: int) -> MutableSequence[float]:
    """Return an array that is indexed as fast as a list, and that the garbage collector does not walk."""
    return array("d", [0.0]) * count


def pack(values: NDArray[Any]) -> str:
    """Return an array exactly, as deflated little-endian bytes in base 64: a tenth of the size of a JSON list."""
    return b64encode(zlib.compress(values.astype(values.dtype.newbyteorder("<")).tobytes(), 1)).decode()


def unpack_into(values: NDArray[Any], text: str) -> None:
    """Fill an array of the packed type and size. Raise ValueError if the text is not that."""
    import numpy as np

    try:
        raw = zlib.decompress(b64decode(text))
    except zlib.error as error:
        raise ValueError("not a packed array") from error
    values[...] = np.frombuffer(raw, values.dtype.newbyteorder("<")).reshape(values.shape)


_hints: Callable[[type], dict[str, Any]] = cache(lambda owner: get_type_hints(owner, include_extras=True))
_split: Callable[[Any], tuple[Any, tuple[Any, ...]]] = cache(lambda hint: (get_origin(hint), get_args(hint)))


def _stored_anew(owner: Any) -> dict[str, Any]:
    names = owner.STORED or [field.name for field in fields(owner) if field.metadata != NOT_SAVED]
    return {name: _hints(owner).get(name) for name in names}


_stored: Callable[[type], dict[str, Any]] = cache(_stored_anew)


def _plain(value: Any) -> Any:
    if value is None or type(value) in (float, int, bool, str):
        return None if value == NEVER else value
    if isinstance(value, Saved):
        return value.dump()
    if getattr(value, "ndim", 0):
        return pack(value)
    if isinstance(value, array):
        return value.tolist()
    if isinstance(value, list | tuple | set | dict):
        items = value.items() if isinstance(value, dict) else sorted(value) if isinstance(value, set) else value
        return [item if type(item) is float else _plain(item) for item in items]
    if is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    return value.value if isinstance(value, Enum) else value.item()


def _restored(hint: Any, blank: Any, saved: Any) -> Any:
    """Return an attribute's saved value. Parts and arrays are filled in place, since others may refer to them."""
    if getattr(blank, "ndim", 0):
        unpack_into(blank, saved)
    elif isinstance(blank, Saved) and saved is not None:
        blank.load(saved)
    elif saved is None and blank == NEVER:
        return NEVER
    elif hint is None and isinstance(blank, list | tuple):
        return type(blank)(_restored(None, *pair) for pair in zip(blank, saved, strict=True))
    else:
        return _typed(hint or type(blank), saved)
    return blank


def _typed(hint: Any, saved: Any) -> Any:
    origin, hints = _split(hint)
    if origin is None:
        return _instance(hint, saved)
    if type(None) in hints:
        return None if saved is None else _typed(hints[0], saved)
    if not isinstance(saved, list) or (origin is Annotated and len(saved) != hints[1]):
        raise TypeError(f"{saved!r} is not a {hint}")
    if origin is Annotated:
        return _typed(hints[0], saved)
    if origin is MutableSequence:
        return array("d", map(number, saved))
    if origin is dict:
        return {_typed(hints[0], key): _typed(hints[1], value) for key, value in saved}
    if origin is tuple and hints[-1] is not ...:
        return tuple(_typed(*pair) for pair in zip(hints, saved, strict=True))
    return origin(_typed(hints[0], item) for item in saved)


def _instance(kind: Any, saved: Any) -> Any:
    if issubclass(kind, str):
        return kind(saved)
    if issubclass(kind, Saved):
        return _restored(None, kind(), saved or {})
    if issubclass(kind, tuple):
        return kind(*(_typed(*pair) for pair in zip(_hints(kind).values(), saved, strict=True)))
    if hasattr(kind, "__dataclass_fields__"):
        return kind(**{name: _typed(hint, saved[name]) for name, hint in _hints(kind).items()})
    return kind(number(saved))
