"""How long a plug has spent at each power, and how calmly."""

from array import array
from collections.abc import MutableSequence
from dataclasses import dataclass, field
from math import log1p, sqrt
from typing import Annotated, Self

import numpy as np

from ..arrays import Floats
from ..facts import DAY, SLOT
from ..meter.cleaning import MAX_WATTS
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
    """Fading histograms over power. They count time and forget; river's `Histogram` counts readings, for ever.

    Attributes:
        seconds: The time spent in each bin.
        paused: Only the open slot is summed up, and nothing is learned from it.
    """

    seconds: Annotated[MutableSequence[float], BINS] = field(default_factory=lambda: zeros(BINS))
    _slots: Floats = field(default_factory=lambda: np.zeros((3, BINS)))
    paused: bool = False
    seen: float = 0.0  # All the seconds counted, unfaded.
    slot_seconds: float = 0.0
    slot_joules: float = 0.0
    _slot_squares: float = 0.0
    slot_peak: float = 0.0
    _stay_watts: float = 0.0
    _stay_seconds: float = 0.0
    _faded_at: float = 0.0

    @property
    def calm(self) -> Floats:
        """The seconds in steady slots."""
        return self._slots[0, :]

    @property
    def stays(self) -> Floats:
        """The longest steady stay, in seconds."""
        return self._slots[1, :]

    @property
    def peaks(self) -> Floats:
        """How many slots had their highest reading here."""
        return self._slots[2, :]

    def add(self, watts: float, seconds: float) -> None:
        """Count a stretch at one power."""
        if not self.paused:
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
        seconds = 0.0 if self.paused else self.slot_seconds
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
            self.fade(0.5 ** (DAY / HALF_LIFE))

    def fade(self, keep: float) -> None:
        """Keep only this share of all counts."""
        self.seconds = array("d", (round(value * keep, 2) if value > 1 else 0.0 for value in self.seconds))
        self._slots *= keep

    def adopt(self, other: Self) -> None:
        """Begin with another's histograms."""
        self.seconds, self._slots = other.seconds[:], other._slots.copy()

    def loaded(self) -> None:
        """Refuse impossible counts."""
        if min(self.seconds) < 0 or not np.isfinite(self._slots).all():
            raise ValueError("not a histogram of power")
