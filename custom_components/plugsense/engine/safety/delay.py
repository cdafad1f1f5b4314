"""Sees a programme machine being switched on again after its run, as for a delayed start."""

from dataclasses import dataclass

from ..activity.unused import LONGEST_DELAY
from ..facts import MINUTE
from ..meter.cleaning import FLICKER_WATTS, clear_of
from ..saved import LONG_AGO, Saved

# A dropout of the meter is over sooner.
MIN_STAY = MINUTE


@dataclass(slots=True)
class Delay(Saved):
    """Follows the readings between two uses. Slots would blur ten minutes of rest into the wait that follows."""

    _lowest: float | None = None  # That it has stayed at since its last use.
    _level: float | None = None
    _since: float = LONG_AGO

    def read(self, now: float, watts: float | None, active_above: float | None) -> None:
        """Take a reading, which is None while the plug is not seen or has no power."""
        level = self._level
        # Not the mode, which stays active for minutes in case the drum only rests.
        if watts is not None and watts > (active_above or 0.0):
            self._lowest = self._level = None
        elif watts is not None and level is not None and -FLICKER_WATTS < watts - level < FLICKER_WATTS:
            return  # The short way, for nearly every reading.
        elif watts is None or level is None or watts > clear_of(level) or level > clear_of(watts):
            if level is not None and now - self._since >= MIN_STAY:
                self._lowest = level if self._lowest is None else min(self._lowest, level)
            self._level, self._since = watts, now

    def waiting(self, now: float) -> bool:
        """Say whether the power has risen since the last use, no longer ago than a start can be put off."""
        level, lowest = self._level, self._lowest
        return (
            level is not None and lowest is not None and level > clear_of(lowest) and now < self._since + LONGEST_DELAY
        )

    def shift(self, seconds: float) -> None:
        """Move along with a clock that was set."""
        self._since += seconds
