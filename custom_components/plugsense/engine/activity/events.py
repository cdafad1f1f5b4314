"""Switching events: the instants at which the power steps from one level to another.

De Koning's detectors compare neighbouring readings after a median filter, so a drum's turns and a start-up surge
trip them. Here the threshold is the band that the power has lately kept to, and a step must last to count.
river's drift detectors count readings, not seconds, so their verdict would follow the rate of reporting.
"""

from dataclasses import dataclass, field
from statistics import median_high
from typing import Annotated, NamedTuple

from ..saved import Row, Saved

MIN_WATTS = 18.0  # Above a door light, below the smallest compressor.
MIN_SHARE = 0.04  # The mains voltage moves a load by less.
MEMORY_SECONDS = 20.0  # With the slope, the band spans a drum's turn and its rest.
LASTING_SECONDS = 30.0  # A surge or a turn is over by then.
SLOPE_SECONDS = 6.0  # A reading this fresh may have caught a step half way, so it is not yet part of the band.


class Switch(NamedTuple):
    """A step in power: up if positive."""

    time: float
    step_watts: float


@dataclass(slots=True)
class EventDetector(Saved):
    """Finds the steps in one plug's readings. A value holds until the next, so repeats may be left out.

    >>> detector = EventDetector()
    >>> [detector.read(time, watts) for time, watts in [(0, 2.0), (60, 900.0), (65, 82.0), (120, 81.0)]][-1]
    Switch(time=60, step_watts=80.0)
    """

    _recent: list[Annotated[Row, 2]] = field(default_factory=list)  # The time and watts of each value in the band.
    # Unproven: time, direction, the bar and the level left.
    _leaps: list[Annotated[Row, 4]] = field(default_factory=list)

    @property
    def pending(self) -> bool:
        """Whether a step awaits its proof, which a repeat of the present value can give."""
        return bool(self._leaps)

    def read(self, now: float, watts: float | None) -> Switch | None:
        """Take a reading, and return the step that has lasted long enough by now, if any."""
        recent = self._recent
        switch = self._settle(now, watts) if self._leaps else None
        if watts is None:
            recent.clear()
            return switch
        if recent:
            held = recent[-1][1]
            if watts == held:
                return switch
            while len(recent) > 1 and recent[1][0] <= now - MEMORY_SECONDS - SLOPE_SECONDS:
                del recent[0]
            if abs(watts - held) >= MIN_WATTS / 2:
                self._consider(now, watts)
        recent.append((now, watts))
        return switch

    def loaded(self) -> None:
        """Drop steps that have no level to start from."""
        if not self._recent:
            self._leaps = []

    def _consider(self, now: float, watts: float) -> None:
        recent = self._recent
        band = [value for time, value in recent if time <= now - SLOPE_SECONDS] or [recent[0][1]]
        direction, edge = (1.0, max(band)) if watts > recent[-1][1] else (-1.0, min(band))
        bar = edge + direction * max(MIN_WATTS, MIN_SHARE * max(edge, watts))
        same_slope = any(leap[1] == direction and now - leap[0] <= 3 * SLOPE_SECONDS for leap in self._leaps)
        if direction * (watts - bar) >= 0 and not same_slope:
            self._leaps.append((now, direction, bar, median_high(band)))

    def _settle(self, now: float, watts: float | None) -> Switch | None:
        """Return the oldest leap if it has lasted, and forget those that this reading takes back."""
        leaps, switch = self._leaps, None
        if now - leaps[0][0] >= LASTING_SECONDS:
            time, _, _, level = leaps.pop(0)
            switch = Switch(time, self._recent[-1][1] - level)
        self._leaps = [] if watts is None else [leap for leap in leaps if leap[1] * (watts - leap[2]) >= 0]
        return switch
