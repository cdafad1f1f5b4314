"""A meter whose readings have all changed by one factor, as after a firmware update."""

from bisect import bisect
from dataclasses import dataclass, field
from math import isclose
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..facts import HEATER_WATTS, SLOTS_A_DAY
from ..saved import Saved

_PER_DECADE = 30  # Steps of 8 %.
_BINS = 9 * _PER_DECADE  # From 0.1 mW to 100 kW. A sample may lie above, but is not learned there.
_EDGES = [1e-4 * 10 ** ((place + 0.5) / _PER_DECADE) for place in range(1, _BINS + 2 * _PER_DECADE)]
# A wrong decimal point, shunt, ratio or count of phases. To try every factor would find one by chance.
_FACTORS = np.array([factor**power for factor in (2.0, 3.0, 4.0, 5.0, 10.0, 100.0, 1000.0) for power in (1, -1)])
_SHIFTS = np.rint(np.log10(_FACTORS) * _PER_DECADE).astype(int)
_COMMON = np.isin(np.abs(_SHIFTS), (_PER_DECADE, 3 * _PER_DECADE))  # 10 and 1,000, for which one level is enough.
_MARGIN = np.zeros(_BINS, np.float32)
_SPREAD = (0.5, 1.0, 0.5)
_MIN_SAMPLES, _MEMORY = 600, 6000  # Two a slot: three days, and a month.
_MAX_WAITING = 6 * SLOTS_A_DAY  # Three days, for the next use to come.
_RARE = 0.002  # Of the samples. A level that was seen less often is strange.
# Only the main levels are evidence: those with this share of all samples, or of the samples in use.
_MAIN_REST, _MAIN_USE, _MIN_MAIN_SAMPLES = 0.15, 0.08, 4.0
_MIN_LEVEL_WATTS = 0.3  # Less is the mean of a flicker.
# The samples from which the user is asked: of each of two levels, or of the only level that the appliance has.
_ASK_FROM_EACH, _ASK_FROM_USE, _ASK_FROM_REST = 4, 8, 48
_SETTLING_SLOTS = 8
# An energy counter proves a factor once it has moved by several of its steps, and agrees within this ratio.
_MIN_COUNTED_WH, _COUNTER_AGREES = 50.0, 1.3


@dataclass(slots=True)
class ScaleCheck(Saved):
    """Keeps the levels that the plug is known at, and tries each factor on readings that are unlike them.

    An appliance's fault moves one level, and a new scale moves all. But so can a laptop that is used in a new way, so
    the watts only ever raise a suspicion. `confirm` takes the proof.

    Attributes:
        factor: By which the readings are proven to be too high.
        suspected: A further factor that the readings suggest, or 0.
        odd_slots: For so many more slots, a new scale may be the cause of what is seen.
    """

    factor: float = 1.0
    suspected: float = 0.0
    odd_slots: int = 0
    _known: NDArray[np.float32] = field(default_factory=lambda: np.zeros(_BINS, np.float32))
    _samples: float = 0.0
    _zeros: float = 0.0
    _waiting: tuple[int, ...] = ()  # The samples since a strange one. They are learned if no factor explains them.
    _counter_wh: float | None = None  # As last read.
    _compared_from: float | None = None  # The counter's value as it first moved under the suspicion.
    _metered_wh: float = 0.0  # By the readings, since then.

    def look(self, peak_watts: float, watts: float, active_above: float) -> None:
        """Take a slot's highest and last reading, after the proven factor."""
        self.odd_slots = max(0, self.odd_slots - 1)
        for place in (_bin(peak_watts), _bin(watts)):
            if self._waiting or self._is_strange(place):
                self._waiting = (*self._waiting[1 - _MAX_WAITING :], place)
            else:
                self._learn(place)
        if self._waiting:
            self._judge(active_above)
        if self.suspected and isclose(self.factor * self.suspected, 1):
            self.confirm()  # The meter has been mended, and to take readings as they come needs no proof.

    def counter_proves(self, counter_wh: float, metered_wh: float) -> bool:
        """Take the plug's energy counter, and the readings' energy since the last call. Say whether that is proof.

        A counter that agrees with the readings proves nothing, since many plugs work it out from them.
        """
        moved, self._counter_wh = self._counter_wh not in (None, counter_wh), counter_wh
        self._metered_wh += metered_wh
        begins = self._compared_from is None or counter_wh < self._compared_from
        if not self.suspected or (moved and begins):
            self._compared_from, self._metered_wh = counter_wh if self.suspected else None, 0.0
        if not moved or self._compared_from is None or counter_wh < self._compared_from + _MIN_COUNTED_WH:
            return False
        ratio = self._metered_wh / self.suspected / (counter_wh - self._compared_from)
        return 1 / _COUNTER_AGREES <= ratio <= _COUNTER_AGREES

    def confirm(self) -> None:
        """Take the suspected factor as proven."""
        factor = self.factor * (self.suspected or 1.0)
        self.factor = 1.0 if isclose(factor, 1) else factor
        self.suspected, self._waiting, self.odd_slots = 0.0, (), _SETTLING_SLOTS

    def loaded(self) -> None:
        """Refuse what is no scale."""
        places_fit = all(0 <= place <= len(_EDGES) + 1 for place in self._waiting)
        if not (self.factor > 0 <= self.suspected and (self._known >= 0).all() and places_fit):
            raise ValueError("not a scale")

    def _is_strange(self, place: int) -> bool:
        samples, seen = self._samples, self._known.item(place) if place < _BINS else 0.0
        return place > 0 and samples >= _MIN_SAMPLES and seen < _RARE * (samples - self._zeros)

    def _learn(self, place: int) -> None:
        self._samples += 1
        if not place:
            self._zeros += 1
        elif place < _BINS - 1:
            known: Any = self._known.data  # Quicker than numpy for single numbers.
            for offset, weight in enumerate(_SPREAD, -1):
                known[place + offset] += weight
        if self._samples > _MEMORY:
            self._known /= 2
            self._samples, self._zeros = self._samples / 2, self._zeros / 2

    def _judge(self, active_above: float) -> None:
        """Suspect the likeliest factor that fits. When none does, the waiting samples were the appliance's own."""
        fits, likelier, convincing, likeness = self._try_factors(active_above)
        if (fits & convincing).any():
            self.suspected = float(_FACTORS[np.where(fits & convincing, likeness + 0.3 * _COMMON, -np.inf).argmax()])
        elif (fits & likelier).any():
            self.odd_slots = max(self.odd_slots, 1)
        if not fits.any() or (len(self._waiting) >= _MAX_WAITING and not self.suspected):
            for place in () if self.suspected else self._waiting:
                self._learn(place)
            self._waiting, self.suspected = (), 0.0

    def _try_factors(self, active_above: float) -> tuple[Any, ...]:
        """Return for each factor whether it fits, beats no change, and is worth a question; and how well it fits."""
        counts = np.bincount(self._waiting)
        places = counts[1:].nonzero()[0] + 1
        zeros, counts, seen = counts[0], counts[places], max(1, len(self._waiting) - counts[0])
        known, border = np.concatenate([_MARGIN, self._known, _MARGIN]), _BINS + _bin(active_above)
        use_samples = known[border:].sum() / sum(_SPREAD)
        main_rest = known >= _MAIN_REST * self._samples
        main_use = known >= max(_MAIN_USE * use_samples, _MIN_MAIN_SAMPLES)
        main_rest[border:] = main_use[:border] = main_rest[: _BINS + _bin(_MIN_LEVEL_WATTS)] = False
        here, before = places + _BINS, places + _BINS - _SHIFTS[:, None]  # A row for each factor.
        moved = known[here] < 0.04 * known[before]
        rest, use = (main_rest[before] & moved) @ counts, (main_use[before] & moved) @ counts
        main = main_rest | main_use
        as_ever = (main[here] & ~main[before] & (known[before] < 0.1 * known[here])) @ counts
        fits = ((known[before] < 0.5) @ counts <= 0.15 * seen) & (as_ever <= 0.05 * seen) & (rest + use > 0)
        # A standby that was divided may show as 0. Any other new 0 is the appliance's own.
        new_zeros = zeros > 1 and self._zeros < 0.02 * self._samples
        fits &= (_SHIFTS < 0) | (not new_zeros)
        # Without a standby, a heater and a motor are the two levels that must move alike.
        heat = (main_use[before] & moved & (before >= _BINS + _bin(HEATER_WATTS))) @ counts
        both = np.minimum(rest, use) if main_rest.any() else np.minimum(heat, use - heat)
        only_use = (use >= _ASK_FROM_USE) & ((not main_rest.any()) | (new_zeros & (use >= 0.8 * seen)))
        only_rest = (rest >= _ASK_FROM_REST) & ((use_samples < 1) | (_SHIFTS.max() == _SHIFTS))
        convincing = (both >= np.where(_COMMON, 1, 2) * _ASK_FROM_EACH) | (_COMMON & (only_use | only_rest))
        likeness = np.log(known[before] + 1) @ counts / seen
        # A rest that has shrunk is a warning by itself, since the next use may then pass for rest.
        worrying = _COMMON | (both > 0) | ((_SHIFTS < 0) & (rest >= _ASK_FROM_EACH))
        return fits, worrying & (likeness > np.log(known[here] + 1) @ counts / seen), convincing, likeness


def _bin(watts: float) -> int:
    """Return the place of a power among the known levels. The first is for 0 W."""
    return bisect(_EDGES, watts) + 1 if watts > 0 else 0
