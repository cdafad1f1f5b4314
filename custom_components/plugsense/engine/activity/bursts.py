"""Cuts the power into bursts above the active level, and hands each to those who look for a thermostat in them."""

from __future__ import annotations

from dataclasses import dataclass, field

from .compressor import Compressor
from .keep_warm import KeepWarm
from .saving import LONG_AGO, Saved


@dataclass(slots=True)
class Bursts(Saved):
    """The present burst. The tracker adds each reading to `joules` and `peak_watts`."""

    keep_warm: KeepWarm = field(default_factory=KeepWarm)
    compressor: Compressor = field(default_factory=Compressor)
    high: bool = False
    start: float = LONG_AGO
    joules: float = 0.0
    peak_watts: float = 0.0
    warming: bool = False  # So far it passes for a keep-warm pulse.
    _busy_seconds: float = 0.0
    _busy_since: float = 0.0
    _lost_at: float | None = None

    def follow(self, now: float, watts: float, *, high: bool, may_keep_warm: bool) -> None:
        """Take the present state."""
        keep_warm = self.keep_warm
        if self._lost_at is not None:
            keep_warm.shift(now - self._lost_at)
            self.compressor.shift(now - self._lost_at)
            self._lost_at = None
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

    def lose(self, now: float) -> None:
        """Note that the power is not seen from now on. That time is neither a burst nor a rest."""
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
