"""Turns what a sensor says into watts, or into "not known"."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ..facts import NEVER
from ..saved import Saved

UNITS: dict[str, float] = {
    "mW": 1e-3,
    "W": 1.0,
    "kW": 1e3,
    "MW": 1e6,
    "GW": 1e9,
    "TW": 1e12,
    "BTU/h": 0.29307107,
}
"""Watts in one of each unit."""

# Three phases of 32 A, the most that a home's socket gives. The overflows of 15- and 16-bit counters lie above.
MAX_WATTS = 25_000.0
# A meter's offset can show a few watts below zero. Anything lower is a fault, or not a load.
MIN_WATTS = -5.0
SOCKET_WATTS = 4000.0  # 16 A at 250 V.
FLICKER_WATTS = 0.7

_Watts = TypeVar("_Watts", float, "NDArray[np.float32]")


def clear_of(watts: _Watts) -> _Watts:
    """Return the power above which a level is another one, and not this one's drift or the meter's last digit."""
    return 1.25 * watts + FLICKER_WATTS


def clean(value: str | float | None, unit: str | None = "W", *, signed: bool = False) -> float | None:
    """Return the value in watts, or None if it is missing or impossible. A sensor without a unit gives watts.

    With `signed`, a negative value is kept, and one that would be possible as milliwatts, for the engine to tell a
    reversed or rescaled meter from a glitch.

    >>> clean("1.2", "kW"), clean(-0.3), clean("unavailable"), clean(-8388608)
    (1200.0, 0.0, None, None)
    """
    if value is None:
        return None
    try:
        watts = float(value)
        if unit != "W" and unit:
            watts = round(watts * UNITS[unit], 6)  # So that 0.0033 kW is the very same number as 3.3 W.
    except (KeyError, OverflowError, ValueError):
        return None
    if 0.0 < watts <= MAX_WATTS or (signed and watts and -MAX_WATTS <= watts <= 1000 * SOCKET_WATTS):
        return watts
    return 0.0 if MIN_WATTS <= watts <= 0.0 else None


DOUBT_SECONDS = 330.0  # Some plugs report every five minutes, so one bad reading can stand for that long.


@dataclass(slots=True)
class SpikeFilter(Saved):
    """Doubts a reading above what a socket gives and this plug has drawn, until another or time bears it out."""

    most_watts: float = SOCKET_WATTS
    doubted: float | None = None
    pace: float = 0.0  # Of a slow sensor.
    _since: float = 0.0

    @property
    def due(self) -> float:
        """When a doubted reading has stood for long enough."""
        return NEVER if self.doubted is None else self._since + max(DOUBT_SECONDS, 1.1 * self.pace)

    def read(self, now: float, watts: float | None, held: float | None) -> float | None:
        """Return the reading to go by: the new one, or the one `held` so far."""
        doubted, self.doubted = self.doubted, None
        if watts is None or watts <= self.most_watts:
            return watts
        if doubted is not None and 0.5 < watts / doubted < 2:
            return self._believe(watts)
        self.doubted, self._since = watts, now
        return held

    def advance(self, now: float, held: float | None) -> float | None:
        """Return the reading to go by at this time."""
        return self._believe(self.doubted) if self.doubted is not None and now >= self.due else held

    def _believe(self, watts: float) -> float:
        self.most_watts, self.doubted = min(MAX_WATTS, 1.5 * watts), None
        return watts
