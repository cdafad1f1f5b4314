"""Models as plain data. Arrays become little-endian bytes, deflated, in base 64: a tenth of the size of a JSON list."""

import zlib
from base64 import b64decode, b64encode
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray
from river.base import Estimator

from .facts import Plain
from .saved import Saved, number

Floats = NDArray[np.float64]


def pack(array: NDArray[Any]) -> str:
    """Return the array's values as text, exactly."""
    return b64encode(zlib.compress(array.astype(array.dtype.newbyteorder("<")).tobytes(), 1)).decode()


def unpack_into(array: NDArray[Any], text: str) -> None:
    """Fill an array of the packed type and size. Raise ValueError if the text is not that."""
    try:
        raw = zlib.decompress(b64decode(text))
    except zlib.error as error:
        raise ValueError("not a packed array") from error
    array[...] = np.frombuffer(raw, array.dtype.newbyteorder("<")).reshape(array.shape)


class Packed:
    """Saves state of a fixed size: numbers, arrays, parts that save themselves, and lists of these."""

    STORED: ClassVar[tuple[str, ...]]  # The attributes. Their names, less a leading underscore, are the stored format.

    @property
    def savable(self) -> bool:
        """False if it rests on one of river's own estimators, which keep their state private."""
        parts = (getattr(self, name) for name in self.STORED)
        return all(part.savable if isinstance(part, Packed) else not isinstance(part, Estimator) for part in parts)

    def dump(self) -> Plain:
        """Return what was learned."""
        return {name.lstrip("_"): _plain(getattr(self, name)) for name in self.STORED}

    def load(self, data: Plain) -> None:
        """Take up saved state. Raise KeyError, TypeError or ValueError on damage."""
        for name in self.STORED:
            setattr(self, name, _like(getattr(self, name), data[name.lstrip("_")]))
        self.loaded()

    def loaded(self) -> None:
        """Check the state that was just loaded, and work out what follows from it."""


def _plain(value: Any) -> Any:
    if isinstance(value, Packed | Saved):
        return value.dump()
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return pack(value) if isinstance(value, np.ndarray) else value.real  # An IntEnum gives its plain number.


def _like(old: Any, saved: Any) -> Any:
    if isinstance(old, list | tuple):
        return type(old)(_like(*pair) for pair in zip(old, saved, strict=True))
    if isinstance(old, Packed | Saved):
        old.load(saved)
    elif isinstance(old, np.ndarray):
        unpack_into(old, saved)
    else:
        return type(old)(number(saved))
    return old
