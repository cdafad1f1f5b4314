"""A meter whose readings have all changed by one factor, as after a firmware update."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import isclose
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..activity.shapes import HEATER_WATTS
from ..facts import Plain
from ..packing import pack, unpack_into
from ..saved import Saved

_PER_DECADE = 30  # Steps of 8 %.
_MIN_WATTS = 1e-4
_BINS = 9 * _PER_DECADE
_EDGES = [_MIN_WATTS * 10 ** ((place + 0.5) / _PER_DECADE) for place in range(1, _BINS - 2)]
# A wrong decimal point, shunt, ratio or count of phases. To try every factor would find one by chance.
_FACTORS = np.array([factor**power for factor in (2.0, 3.0, 4.0, 5.0, 10.0, 100.0, 1000.0) for power in (1, -1)])
_SHIFTS = np.rint(np.log10(_FACTORS) * _PER_DECADE).astype(int)
_DECADES = np.isin(np.abs(_SHIFTS), (_PER_DECADE, 3 * _PER_DECADE))  # The common slips, which need less proof.
_MARGIN = np.zeros(_BINS, np.float32)
_SPREAD = (0.5, 1.0, 0.5)
_MIN_SAMPLES, _MEMORY = 600, 6000  # Two a slot: three days, and a month.
_RARE = 0.002
_MAX_WAITING = 600  # Three days, for the next use to come.
# Only the main levels are evidence: those with this share of all samples, or of the samples in use.
_MAIN_REST, _MAIN_USE, _MIN_MAIN = 0.15, 0.08, 4.0
# The samples that prove a factor: of rest and use each, or for 10 and 1000, of either alone.
_EACH, _LONE_USE, _LONE_REST = 4, 8, 48
_MIN_LEVEL = 0.3  # Watts. Less is the mean of a flicker.
_SETTLING_SLOTS = 8
_OVERFLOWS = 8  # So many impossible readings are no glitch, unless they repeat one or two values.
_WRAPS = (2**15, 2**16)  # Just below these lies a counter that has gone negative.


@dataclass(slots=True)
class ScaleCheck(Saved):
    """Keeps the levels that the plug is known at, and tries each factor on readings that are unlike them.

    An appliance's fault moves one level. Only the meter moves rest and use alike, or moves use by exactly ten.
    """

    factor: float = 1.0  # By which the readings are too high.
    doubt_slots: int = 0  # For so long, what looks like a fault may be the meter's.
    _known: NDArray[np.float32] = field(default_factory=lambda: np.zeros(_BINS, np.float32))
    _samples: float = 0.0
    _zeros: float = 0.0
    _waiting: tuple[int, ...] = ()  # The samples since a strange one. They are learned if no factor explains them.
    _overflows: tuple[float, ...] = ()  # Impossible readings, since the last at a known level.

    ADDED = ("overflows",)

    def read(self, said: float, *, possible: bool) -> None:
        """Take a reading above 0, before the factor. While none is impossible, these need not be told."""
        watts = said / self.factor
        if possible:
            if self._overflows and not self._is_strange(_bin(watts)):
                self._overflows = ()
        elif not any(0.99 * wrap <= said <= wrap for wrap in _WRAPS):
            self._overflows = (*self._overflows[1 - _OVERFLOWS :], watts)

    def explain_overflow(self) -> bool:
        """Take up the power of ten that turns the impossible readings into known levels. Return whether one does."""
        if len(self._overflows) < _OVERFLOWS or len(set(self._overflows)) < 3 or self._samples < _MIN_SAMPLES:
            return False
        places = {factor: [_bin(watts / factor) for watts in self._overflows] for factor in (1000.0, 100.0, 10.0)}
        best = max(places, key=lambda factor: float(np.log(self._known[places[factor]] + 1).sum()))
        if any(map(self._is_strange, places[best])):
            return False
        self.change(self.factor * best)
        return True

    def look(self, peak_watts: float, watts: float, active_above: float) -> bool:
        """Take a slot's highest and last reading, after the factor. Return whether the factor has changed."""
        self.doubt_slots = max(0, self.doubt_slots - 1)
        for place in (_bin(peak_watts), _bin(watts)):
            if self._waiting or self._is_strange(place):
                self._waiting += (place,)
            else:
                self._learn(place)
        return bool(self._waiting) and self._judge(active_above)

    @property
    def overflowing(self) -> bool:
        """Whether impossible readings have come, and none at a known level since."""
        return bool(self._overflows)

    @property
    def weighing(self) -> bool:
        """Whether some factor would explain the latest readings."""
        return bool(self._waiting)

    @property
    def in_doubt(self) -> bool:
        """Whether a factor is the likelier cause of the latest readings, or has only just been taken up."""
        return self.doubt_slots > 0

    @property
    def unsure(self) -> bool:
        """Whether it is in doubt, or weighs more strange readings than a display makes while a machine is loaded."""
        return self.in_doubt or sum(map(self._is_strange, self._waiting)) >= _EACH

    def may_hide(self, seen: Sequence[float], watts: float) -> bool:
        """Say whether a factor would lift some of these powers to `watts`, and leave them all better known."""
        here = _BINS + np.array([_bin(value) for value in seen if value > 0], int)
        shifts = _SHIFTS[max(seen, default=watts) / _FACTORS >= watts]
        likeness = np.log(np.concatenate([_MARGIN, self._known, _MARGIN]) + 1)
        return bool((likeness[here - shifts[:, None]].sum(axis=1) >= likeness[here].sum()).any())

    def change(self, factor: float) -> None:
        """Go on with another factor."""
        self.factor = 1.0 if isclose(factor, 1) else factor
        self._waiting, self._overflows, self.doubt_slots = (), (), _SETTLING_SLOTS

    def dump(self) -> Plain:
        """Return the factor and the known levels."""
        return Saved.dump(self) | {"known": pack(self._known)}

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        Saved.load(self, data)
        unpack_into(self._known, data["known"])
        if (
            self.factor <= 0
            or not (self._known >= 0).all()
            or not all(0 <= place < _BINS - 1 for place in self._waiting)
        ):
            raise ValueError("not a scale")

    def _is_strange(self, place: int) -> bool:
        samples = self._samples
        return place > 0 and samples >= _MIN_SAMPLES and self._known.item(place) < _RARE * (samples - self._zeros)

    def _learn(self, place: int) -> None:
        self._samples += 1
        if place:
            known: Any = self._known.data  # Quicker than numpy for single numbers.
            for offset, weight in enumerate(_SPREAD, -1):
                known[place + offset] += weight
        else:
            self._zeros += 1
        if self._samples > _MEMORY:
            self._known /= 2
            self._samples, self._zeros = self._samples / 2, self._zeros / 2

    def _judge(self, active_above: float) -> bool:
        counts = np.bincount(self._waiting)
        places = counts[1:].nonzero()[0] + 1
        zeros, counts, seen = counts[0], counts[places], len(self._waiting) - counts[0]
        known, border = np.concatenate([_MARGIN, self._known, _MARGIN]), _BINS + _bin(active_above)
        use_samples = known[border:].sum() / sum(_SPREAD)
        main_rest, main_use = known >= _MAIN_REST * self._samples, known >= max(_MAIN_USE * use_samples, _MIN_MAIN)
        main_rest[border:] = main_use[:border] = main_rest[: _BINS + _bin(_MIN_LEVEL)] = False
        here, before = places + _BINS, places + _BINS - _SHIFTS[:, None]  # A row for each factor.
        new, unexplained = known[here] < 0.04 * known[before], known[before] < 0.5
        rest, use = (main_rest[before] & new) @ counts, (main_use[before] & new) @ counts
        heat = (main_use[before] & new & (before >= _BINS + _bin(HEATER_WATTS))) @ counts
        # Without a standby, a heater and a motor are the two levels that must move alike.
        both = np.minimum(rest, use) if main_rest.any() else np.minimum(heat, use - heat)
        as_ever = ((main_rest | main_use)[here] & (known[before] < 0.1 * known[here])) @ counts
        fits = (unexplained @ counts <= 0.15 * seen) & (as_ever <= 0.05 * seen) & (rest + use > 0)
        # A standby that was divided may show as 0. Any other new 0 is the appliance's own.
        new_zeros = zeros > 1 and self._zeros < 0.02 * self._samples
        fits &= (_SHIFTS < 0) | (not new_zeros)
        # A new rest alone may be the appliance's, unless it knows no use, or use would now be impossibly high.
        only_rests = (use_samples < 1 and self._samples >= 2 * _MIN_SAMPLES) | (_SHIFTS.max() == _SHIFTS)
        no_standby = (not main_rest.any()) | (new_zeros & (use >= 0.8 * seen))
        alone = ((use >= _LONE_USE) & no_standby) | ((rest >= _LONE_REST) & only_rests)
        proven = fits & ((both >= np.where(_DECADES, _EACH, 2 * _EACH)) | (_DECADES & alone))
        likeness = np.log(known[before] + 1) @ counts / seen
        if proven.any():
            self.change(self.factor * float(_FACTORS[np.where(proven, likeness + 0.3 * _DECADES, -np.inf).argmax()]))
            return True
        alarming = (use > 0) | (_SHIFTS > 0) | only_rests  # A lower standby alone raises no alarm.
        likelier = likeness > np.log(known[here] + 1) @ counts / seen
        if (fits & likelier & ((_DECADES & alarming) | (both > 0))).any():
            self.doubt_slots = max(self.doubt_slots, 1)
        if not fits.any() or len(self._waiting) >= _MAX_WAITING:
            for place in self._waiting:
                self._learn(place)
            self._waiting = ()
        return False


def _bin(watts: float) -> int:
    """Return the place of a power among the known levels. The first is for 0 W."""
    return bisect(_EDGES, watts) + 1 if watts > 0 else 0
