"""Finds a compressor's runs and rests in the watts."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from ..facts import MINUTE
from ..saved import Saved
from .spectrum import CompressorLevels

# A briefer run is a door's light or a failed start. A briefer rest is a dip: pressures need longer to even out.
_MIN_RUN = 45
_MIN_REST = 90
# A gap this short, such as a restart, is taken to have hidden nothing.
_BRIDGED_GAP = 5 * MINUTE
# Shares of the step from resting to running. They differ, so that noise between them switches nothing.
_STARTS_AT, _STOPS_AT = 0.5, 0.35
# Times the running draw. A compressor starts some 30 % high; beyond this, a heater is on.
_HEATER = 1.45


class Stretch(NamedTuple):
    """A run or a rest. It is not `whole` if its start was not seen."""

    running: bool
    start: float
    seconds: float
    heater_seconds: float
    whole: bool


@dataclass(slots=True)
class CycleMeter(Saved):
    """Needs to hear only of readings outside `low` to `high`. A change counts once it has lasted."""

    running: bool | None = None  # None while nothing is known.
    start: float = 0.0
    whole: bool = False
    changed_at: float | None = None  # A start or stop that has yet to last.
    heater_seconds: float = 0.0
    heater_since: float | None = None
    lost_at: float | None = None

    def read(self, now: float, watts: float, levels: CompressorLevels) -> tuple[float, float]:
        """Take a reading, after `settle`. Return the range of watts within which nothing changes."""
        step = levels.running - levels.resting
        starts, stops = levels.resting + _STARTS_AT * step, levels.resting + _STOPS_AT * step
        heater = _HEATER * levels.running
        if self.lost_at is not None:
            if now - self.lost_at > _BRIDGED_GAP:
                self.running = None
            self.lost_at = None
        if self.running is None:
            self.running, self.start, self.whole = watts >= starts, now, False
            self.changed_at, self.heater_seconds = None, 0.0
        was_on = self.running is (self.changed_at is None)
        on = watts >= (stops if was_on else starts)
        if on is not was_on:
            self.changed_at = None if on is self.running else now
        if self.heater_since is not None:
            self._count_heater(now)
        if watts >= heater:
            self.heater_since = now
            return heater, inf
        return (stops, heater) if on else (-inf, starts)

    def lose(self, now: float) -> None:
        """Take it that the power is not known from now, after `settle`."""
        if self.lost_at is None:
            self._count_heater(now)
            self.lost_at = now

    def settle(self, now: float) -> Stretch | None:
        """Return the stretch that has ended, if the change has lasted by now."""
        end, running = self.changed_at, self.running
        if end is None or running is None or self.lost_at is not None:
            return None
        if now - end < (_MIN_REST if running else _MIN_RUN):
            return None
        ended = Stretch(running, self.start, end - self.start, self.heater_seconds if running else 0.0, self.whole)
        self.running, self.start, self.whole, self.changed_at = not running, end, True, None
        if running:
            self.heater_seconds = 0.0
        return ended

    def so_far(self, now: float) -> Stretch | None:
        """Return the stretch that is going on."""
        if self.running is None or self.lost_at is not None:
            return None
        heater = self.heater_seconds + (0.0 if self.heater_since is None else now - self.heater_since)
        end = now if self.changed_at is None else self.changed_at
        return Stretch(self.running, self.start, end - self.start, heater, self.whole)

    def _count_heater(self, now: float) -> None:
        if self.heater_since is not None:
            self.heater_seconds += now - self.heater_since
            self.heater_since = None
