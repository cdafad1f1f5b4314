"""The levels at which an appliance is known to rest, whatever mode it is shown in."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..arrays import Mask, edges
from ..facts import HOUR, SLOT, SLOTS_A_DAY
from ..history import History
from ..meter.cleaning import clear_of
from .past import Past

DAYS = 49
# A compressor or a heater seldom pauses for so long.
STAY_SLOTS = 3 * HOUR // SLOT
# A level counts only this long after it was first seen. By then a fridge or a pump has shown what it is.
PROBATION_SLOTS = 2 * SLOTS_A_DAY
# A phase of a use may end in a last burst, or a purge, before the appliance comes to rest.
ENDS_WITHIN_SLOTS = 4


class Rests:
    """What the slots before index `end` say. Each level is judged when it is first asked for."""

    def __init__(self, history: History, end: int) -> None:
        self.end = end
        self._past = past = Past(history, end, DAYS * SLOTS_A_DAY)
        # A cut hides the rest, but does not end it: it goes on at the level of the slot before.
        shown = np.maximum.accumulate(np.where(past.cut, 0, np.arange(len(past.cut))))
        self._levels: NDArray[np.float32] = np.where(past.calm, past.watts, np.nan)[shown]
        self._means: NDArray[np.float32] = past.mean_watts[shown]
        self._known: dict[float, bool] = {}

    def familiar(self, watts: float) -> bool:
        """Say whether the appliance has rested at this level, and not just worked at it between lower rests."""
        watts = float(f"{watts:.2g}")
        if watts not in self._known:
            self._known[watts] = self._judge(watts)
        return self._known[watts]

    def passes_through(self, watts: float, level: float) -> bool:
        """Say whether this reading is a usual one while the mean is at that level: meters flicker, and loads too."""
        levels, readings = self._levels, self._past.last_watts
        at_level = readings[_near(levels, level) & ~self._past.cut]
        return bool(_near(at_level, watts).sum() >= max(3, 0.05 * len(at_level)))

    def between_pulses(self, watts: float) -> bool:
        """Say whether it has long been known to keep warm, with this reading between its pulses."""
        past = self._past
        readings = past.last_watts[:-PROBATION_SLOTS][past.pulsing[:-PROBATION_SLOTS]]
        return bool(_near(readings, watts).sum() >= STAY_SLOTS)

    def has_lower(self, watts: float) -> bool:
        """Say whether the appliance also rests at a clearly lower level."""
        return bool(self._low_rest < watts)

    @cached_property
    def _low_rest(self) -> np.float32:
        """The power that is clearly above two stays' worth of the levels, or NaN if there are not so many."""
        low: np.float32 = np.partition(clear_of(self._levels), 2 * STAY_SLOTS - 1)[2 * STAY_SLOTS - 1]
        return low

    def _judge(self, watts: float) -> bool:
        levels, used = self._levels, self._past.used
        lower, resting = clear_of(levels) < watts, _near(levels, watts)
        # A stay is followed by its power alone, since the mode that is shown for it may change on the way.
        at_level = resting | _near(self._means, watts)
        firsts, afters = edges(at_level)
        long = afters - firsts >= STAY_SLOTS
        firsts, afters = firsts[long], afters[long]
        rested = firsts[_counts(resting, firsts, afters) >= STAY_SLOTS]
        if not len(rested) or rested[0] > len(levels) - PROBATION_SLOTS:
            return False
        if (over := afters < len(levels)).any():
            firsts, afters = firsts[over], afters[over]
        came_up = _counts(used | lower, firsts - 2, firsts) > 0
        went_down = _counts(lower, afters, afters + ENDS_WITHIN_SLOTS) > 0
        return bool(np.count_nonzero(came_up & went_down) < 0.6 * len(firsts))


def _counts(mask: Mask, firsts: NDArray[np.intp], afters: NDArray[np.intp]) -> NDArray[np.intp]:
    """Count the slots that are set in each stretch, which may reach beyond either end."""
    places = np.flatnonzero(mask)
    return places.searchsorted(afters) - places.searchsorted(firsts)


def _near(values: NDArray[np.float32], watts: float) -> Mask:
    return (values <= clear_of(watts)) & (clear_of(values) >= watts)
