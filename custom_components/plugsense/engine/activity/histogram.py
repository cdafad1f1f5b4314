"""How long a plug has spent at each power, and how calmly."""

from __future__ import annotations

from array import array
from collections.abc import MutableSequence
from dataclasses import dataclass, field
from math import log1p, sqrt

import numpy as np
from numpy.typing import NDArray

from ..facts import DAY, SLOT, Plain
from ..meter.cleaning import MAX_WATTS
from ..packing import pack, unpack_into
from ..saved import Saved, zeros

PER_LOG = 14  # Bins are 7 % wide: levels a quarter apart still have an empty bin between them.
BINS = int(log1p(MAX_WATTS) * PER_LOG) + 1
WATTS: list[float] = np.expm1((np.arange(BINS) + 0.5) / PER_LOG).tolist()
# Long enough to outlast a holiday, short enough to follow a season.
HALF_LIFE = 28 * DAY
# Meters that count in steps of 2.2 W flicker by half of that.
NOISE_WATTS = 1.2


def bin_of(watts: float) -> int:
    """Return the bin that holds this power."""
    return min(int(log1p(watts) * PER_LOG), BINS - 1)


@dataclass(slots=True)
class PowerHistogram(Saved):
    """Fading histograms over power. They count time and forget; river's `Histogram` counts readings, for ever."""

    seconds: MutableSequence[float] = field(default_factory=lambda: zeros(BINS))
    calm: NDArray[np.float64] = field(default_factory=lambda: np.zeros(BINS))  # Seconds in steady slots.
    stays: NDArray[np.float64] = field(default_factory=lambda: np.zeros(BINS))  # The longest steady stay, seconds.
    peaks: NDArray[np.float64] = field(default_factory=lambda: np.zeros(BINS))  # Slots that peaked here.
    seen: float = 0.0  # All the seconds counted, unfaded.
    slot_seconds: float = 0.0
    slot_joules: float = 0.0
    _slot_squares: float = 0.0
    slot_peak: float = 0.0
    _stay_watts: float = 0.0
    _stay_seconds: float = 0.0
    _faded_at: float = 0.0

    def add(self, watts: float, seconds: float) -> None:
        """Count a stretch at one power."""
        self.seconds[int(log1p(watts) * PER_LOG)] += seconds
        self.slot_seconds += seconds
        joules = watts * seconds
        self.slot_joules += joules
        self._slot_squares += joules * watts
        if watts > self.slot_peak and seconds:
            self.slot_peak = watts

    def assume_rest(self, seconds: float, active_above: float) -> None:
        """Count time under a cut at the level that it rested on before, so that cutting does not erode that level."""
        if self._stay_watts <= active_above:
            place = bin_of(self._stay_watts)
            self.seconds[place] += seconds
            self.calm[place] += seconds
            self.stays[place] = min(DAY, self.stays[place] + seconds)

    def close_slot(self) -> None:
        """End a slot, and note whether it was steady."""
        seconds = self.slot_seconds
        if seconds:
            self.seen += seconds
            self.peaks[bin_of(self.slot_peak)] += 1
        if seconds >= SLOT / 2:
            mean = self.slot_joules / seconds
            spread = sqrt(max(0.0, self._slot_squares / seconds - mean * mean))
            if abs(mean - self._stay_watts) > 0.5 + 0.12 * mean:
                self._stay_watts, self._stay_seconds = mean, 0.0
            if spread > NOISE_WATTS + 0.07 * mean or self.slot_peak > 1.25 * mean + 2 * NOISE_WATTS:
                # A set-top box stirs now and then; a computer that is awake stirs all the time.
                self._stay_seconds = max(0.0, self._stay_seconds - 3 * seconds)
            else:
                place = bin_of(mean)
                self._stay_seconds += seconds
                self.calm[place] += seconds
                if self._stay_seconds > self.stays[place]:
                    self.stays[place] = self._stay_seconds
        self.slot_seconds = self.slot_joules = self._slot_squares = self.slot_peak = 0.0
        if self.seen >= self._faded_at + DAY:
            self._faded_at = self.seen
            keep = 0.5 ** (DAY / HALF_LIFE)
            self.seconds = array("d", (round(value * keep, 2) if value > 1 else 0.0 for value in self.seconds))
            for counts in (self.calm, self.stays, self.peaks):
                counts *= keep

    def adopt(self, other: PowerHistogram) -> None:
        """Begin with another's histograms."""
        self.seconds = other.seconds[:]
        self.calm, self.stays, self.peaks = other.calm.copy(), other.stays.copy(), other.peaks.copy()

    def dump(self) -> Plain:
        """Return the histograms and the open slot."""
        return Saved.dump(self) | {"slots": pack(np.stack([self.calm, self.stays, self.peaks]))}

    def load(self, data: Plain) -> None:
        """Take up saved histograms."""
        Saved.load(self, data)
        counts = np.zeros((3, BINS))
        unpack_into(counts, data["slots"])
        if len(self.seconds) != BINS or min(self.seconds) < 0 or not np.isfinite(counts).all():
            raise ValueError("not a histogram of power")
        self.calm, self.stays, self.peaks = counts
