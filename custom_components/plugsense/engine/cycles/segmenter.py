"""Cuts the power into bursts above the active level, and hands each to those who look for a thermostat in them."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..activity.compressor import FRIDGE_MAX_WATTS, Compressor
from ..activity.events import Switch
from ..activity.histogram import PowerHistogram, bin_of
from ..appliance.traits import TRAITS
from ..facts import MINUTE, Kind
from ..saved import LONG_AGO, Saved
from .keep_warm import KeepWarm

_MIN_FAN_WATTS = 15.0


@dataclass(slots=True)
class Bursts(Saved):
    """The present burst. The tracker adds each reading to `joules` and `peak_watts`."""

    keep_warm: KeepWarm = field(default_factory=KeepWarm)
    compressor: Compressor = field(default_factory=Compressor)
    stepping: Compressor = field(default_factory=Compressor)  # Sees cycles on top of another load, by their steps.
    high: bool = False
    start: float = LONG_AGO
    joules: float = 0.0
    peak_watts: float = 0.0
    warming: bool = False  # So far it passes for a keep-warm pulse.
    _busy_seconds: float = 0.0
    _busy_since: float = 0.0
    _lost_at: float | None = None
    _unpowered: bool = False
    _rose_at: float = LONG_AGO
    _rose_watts: float = 0.0
    _risen: float = 0.0  # What is left of that rise.

    @property
    def compressor_kind(self) -> Kind:
        """The kind of compressor that has shown itself, or `AUTO`."""
        return self.stepping.kind if self.compressor.kind is Kind.AUTO else self.compressor.kind

    def switched(self, switch: Switch) -> None:
        """Take a switching event. A step up that is undone by the next step down is one cycle."""
        time, step = switch
        if step > 0 and (not self._risen or time - self._rose_at > 2 * MINUTE):
            self._rose_at, self._rose_watts, self._risen = time, step, step
        elif self._risen:
            # One-minute means spread a start or a stop over two steps.
            self._risen += step
            self._rose_watts = max(self._rose_watts, self._risen)
            if self._risen <= 0.3 * self._rose_watts:
                self.stepping.add(self._rose_at, time, self._rose_watts)
                self._risen = 0.0

    def look_for_fan(self, histogram: PowerHistogram) -> None:
        """Tell the watchers whether something small runs between the cycles."""
        fan = sum(histogram.seconds[bin_of(_MIN_FAN_WATTS) : bin_of(FRIDGE_MAX_WATTS / 2)])
        self.compressor.fan = self.stepping.fan = fan > 0.12 * sum(histogram.seconds[bin_of(FRIDGE_MAX_WATTS) :])

    def discount(self, shape: Kind) -> None:
        """Forget the cycles that were the phases of a run of this shape. A whole drying may be one long cycle."""
        if TRAITS[shape].has_programmes:
            self.stepping.discount()
            if shape is not Kind.DRYER:
                self.compressor.discount()

    def follow(self, now: float, watts: float, *, high: bool, may_keep_warm: bool) -> None:
        """Take the present state."""
        keep_warm = self.keep_warm
        if self._lost_at is not None:
            keep_warm.shift(now - self._lost_at)
            if not self._unpowered:
                self.compressor.shift(now - self._lost_at)
                self.stepping.shift(now - self._lost_at)
            self._lost_at, self._unpowered, self._risen = None, False, 0.0
        if not may_keep_warm:
            keep_warm.on = False
        if high:
            if not self.high:
                self.high, self.warming = True, keep_warm.expects(now)
                self.start = self._busy_since = now
                self.joules = self.peak_watts = 0.0
            self.peak_watts = max(self.peak_watts, watts)
            self.warming = self.warming and watts <= keep_warm.most_watts and now < self.start + keep_warm.most_seconds
        elif self.high:
            self._stop(now)
            if now > self.start:
                self.compressor.add(self.start, now, self.joules / (now - self.start))
                if may_keep_warm:
                    keep_warm.add(self.start, now, self.peak_watts)

    def lose(self, now: float, *, powered: bool) -> None:
        """Note that the load is not seen from now on. Time without power is a rest; other such time is left out."""
        self._unpowered |= not powered
        if self.high:
            self._stop(now)
        if self._lost_at is None:
            self._lost_at = now

    def take_busy_seconds(self, now: float) -> float:
        """Return the time spent in bursts since the last call."""
        seconds = self._busy_seconds + (max(0.0, now - self._busy_since) if self.high else 0.0)
        self._busy_seconds, self._busy_since = 0.0, now
        return seconds

    def _stop(self, now: float) -> None:
        self.high = self.warming = False
        self._busy_seconds += max(0.0, now - self._busy_since)
