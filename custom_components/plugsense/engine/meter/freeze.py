"""A meter that has got stuck on one value."""

from collections.abc import MutableSequence
from dataclasses import dataclass, field
from math import log2

from ..facts import MINUTE
from ..saved import Saved, zeros

_OCTAVES = 16
_LIVELY, _STILL, _FROZEN = 2.5 * MINUTE, 10 * MINUTE, 30 * MINUTE  # Or as many of the sensor's samples as minutes.
_MIN_LOOKS = 8
_MAX_STILL = 0.02
_MEMORY = 2000  # Looks at one level.


@dataclass(slots=True)
class FreezeCheck(Saved):
    """Notices a reading that stands still at a level where this sensor's readings always move."""

    frozen: bool = False
    _lively: MutableSequence[float] = field(default_factory=lambda: zeros(_OCTAVES))
    _still: MutableSequence[float] = field(default_factory=lambda: zeros(_OCTAVES))
    _still_looks: int = 0  # At the present value. They are learned when it ends.
    _still_octave: int = 0

    def look(self, watts: float, before: float | None, age: float, pace: float) -> None:
        """Take the present reading, the one before it, and the seconds since it came."""
        octave, age = _octave(watts), _at_pace(age, pace)
        if age < _STILL and self._still_looks:
            self._still[self._still_octave] += self._still_looks
            self._still_looks = 0
        if self.frozen or not watts:
            return
        lively, still = self._lively, self._still
        if age >= _STILL:
            self._still_looks, self._still_octave = self._still_looks + 1, octave
            if age >= _FROZEN and self._never_still(octave):
                self.frozen, self._still_looks = True, 0
                still[octave] += 0.1  # If it keeps happening, it is this sensor's way.
        elif age <= _LIVELY and before is not None and abs(watts - before) <= 0.5 * watts:
            lively[octave] += 1
            if lively[octave] > _MEMORY:
                lively[octave] /= 2
                still[octave] /= 2

    def too_still(self, watts: float | None, age: float, pace: float) -> bool:
        """Say, between two looks, whether a reading has stood for longer than this sensor's do at that level."""
        if not watts:
            return False
        return _at_pace(age, pace) >= _STILL and self._never_still(_octave(abs(watts)))

    def loaded(self) -> None:
        """Refuse counts of other levels."""
        if not len(self._lively) == len(self._still) == _OCTAVES > self._still_octave >= 0:
            raise ValueError("not a count for each octave")

    def _never_still(self, octave: int) -> bool:
        lively, near = self._lively[octave], slice(max(0, octave - 1), octave + 2)
        return lively >= _MIN_LOOKS and sum(self._still[near]) <= _MAX_STILL * lively


def _octave(watts: float) -> int:
    return min(int(log2(1 + watts)), _OCTAVES - 1)


def _at_pace(age: float, pace: float) -> float:
    return age / max(1.0, pace / MINUTE / 2)
