"""How often the appliance was used at each hour, on several sorts of day and with several memories."""

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats
from ..clock import When
from ..facts import SLOTS_A_DAY
from ..saved import Saved
from ..slots import Slot
from .others import Others
from .typical import Alike, TypicalDays, day_sort, smoother

Chances = NDArray[np.float32]

# What is counted for each full hour: a use within one hour, within six, the share of the hour's slots with a use,
# and a use within one hour given a pause before. The last times the next use better than the demand's wary rates do.
ONE_HOUR, SIX_HOURS, SLOT_SHARE, AFTER_PAUSE = range(4)
_SHAPE = (4, 24)
# The views of them. Each of the first five is a table; the last is the mean of the whole day.
ALL_DAYS, WORKDAY, LATELY, WEEKDAY, WORKDAY_LATELY, FLAT = range(6)
_TABLES = ((Alike.ALL, 50), (Alike.WORKDAY, 50), (Alike.ALL, 4), (Alike.WEEKDAY, 80), (Alike.WORKDAY, 7))
# Days' worth by which each table leans on a broader one, so that few days make no certainty.
_LEAN = np.array([0.5, 2, 1.5, 5, 1.5])[:, None, None]
_BLURS = np.array([smoother(24, hours) for hours in (0.5, 0.5, 0.8, 0.5, 0.8)])[:, None]
_BORROWED_DAYS = 3  # Days of its own that the neighbours' rhythm is worth.
# Habits have changed when the last days' tables have foretold the hours of use better than the long ones by this much
# log-likelihood. The long ones then keep only this many days' worth.
_CHANGED = 10.0
_KEPT_DAYS = 3
_WATCH_FROM_DAYS = 14
_SURE = 0.996


def log_odds(chances: Chances) -> Chances:
    """Return the logarithms of the odds, with no chance taken as certain."""
    chances = np.minimum(np.maximum(chances, 1 - _SURE), _SURE)
    return np.asarray(np.log(chances / (1 - chances)))


class Hours(Saved):
    """Collects outcomes, and counts them when `close` is called."""

    STORED = ("days", "_typical", "_open", "_rhythm", "_doubt")

    def __init__(self, others: Others) -> None:
        self._others = others
        self.days = 0.0  # Seen so far.
        self._typical = TypicalDays(_TABLES, _SHAPE)
        self._open = np.full((Alike.WEEKDAY, *_SHAPE), np.nan)  # By `day_sort`.
        self._rhythm = np.zeros((2, 24), np.float32)  # All 0 when nothing is borrowed.
        self._doubt = 0.0
        self._chances: dict[int, Chances] = {}
        self._odds: dict[int, Chances] = {}

    def chances(self, sort: int) -> Chances:
        """Return the chances by view, by what is counted and by hour, on a day of this `day_sort`."""
        if (chances := self._chances.get(sort)) is None:
            chances = self._chances[sort] = self._estimate(sort)
        return chances

    def odds(self, sort: int) -> Chances:
        """Return the `log_odds` of the chances for one hour and for six."""
        if (odds := self._odds.get(sort)) is None:
            odds = self._odds[sort] = log_odds(self.chances(sort)[:, : SIX_HOURS + 1])
        return odds

    def usual(self, times: NDArray[np.intp]) -> Chances:
        """Return the chance of use in the hour of each time, which is a quarter plus 96 times its `day_sort`."""
        days = np.zeros((Alike.WEEKDAY, 24), np.float32)
        for sort in np.flatnonzero(np.bincount(times // SLOTS_A_DAY)).tolist():
            days[sort] = self.chances(sort)[WEEKDAY, ONE_HOUR]
        return days.take(times // 4)

    def note(self, when: When, what: int, outcome: float) -> None:
        """Keep the outcome of the hour that began at `when`."""
        self._open[day_sort(when), what, when.quarter // 4] = outcome

    def discard(self) -> None:
        """Drop the outcomes kept."""
        self._open[:] = np.nan

    def close(self, slot: Slot) -> bool:
        """Count the outcomes kept, and say whether they show that habits have changed."""
        changed = False
        for sort in np.flatnonzero((self._open >= 0).any(axis=(1, 2))).tolist():
            day = self._open[sort]
            if share := int(np.count_nonzero(day[ONE_HOUR] >= 0)) / 24:
                if self._has_changed(sort, day[ONE_HOUR]):
                    changed, self._doubt = True, 0.0
                    self._typical.keep_at_most(_KEPT_DAYS)
                self._typical.age(share)
                self.days += share
            self._typical.add(sort, day)
        self.discard()
        self._rhythm[:] = self._others.rhythm(slot, self.days).reshape(2, 24, 4).mean(axis=2)
        self.loaded()
        return changed

    def loaded(self) -> None:
        """Drop what was worked out before."""
        self._chances.clear()
        self._odds.clear()

    def _has_changed(self, sort: int, used: Floats) -> bool:
        """Add up the evidence, as in Page's test. A day without any use gives none: a trip is no new habit.

        river's drift detectors cannot be saved, and look for a shift in one mean, not for a better model.
        """
        if self.days < _WATCH_FROM_DAYS or not (used > 0).any():
            return False
        chances = self.chances(sort)[(WORKDAY, WORKDAY_LATELY), ONE_HOUR]
        long, lately = np.log(np.abs(1 - used - chances)[:, used >= 0] + 0.005).sum(axis=1).tolist()
        self._doubt = max(0.0, self._doubt + lately - long)
        return self._doubt > _CHANGED

    def _estimate(self, sort: int) -> Chances:
        sums = self._typical.sums(sort)
        blurred = sums @ _BLURS
        used, days = blurred[:, 0], blurred[:, 1]
        chances = np.empty((FLAT + 1, *_SHAPE), np.float32)
        total, count = blurred[ALL_DAYS].sum(axis=2, keepdims=True)
        chances[FLAT] = flat = (total + 1) / (count + 4)
        lean = _LEAN[ALL_DAYS]
        if self._rhythm[0, 0]:
            hourly = self._rhythm[sort % 2]
            rhythm = np.array((hourly, np.convolve(np.tile(hourly, 2), np.ones(6) / 6)[5:29], hourly, hourly))
            flat, lean = 1 - (1 - flat) ** rhythm, lean + _BORROWED_DAYS
        chances[ALL_DAYS] = (used[ALL_DAYS] + lean * flat) / (days[ALL_DAYS] + lean)
        for views, broader in ((slice(WORKDAY, WEEKDAY), ALL_DAYS), (slice(WEEKDAY, FLAT), WORKDAY)):
            chances[views] = (used[views] + _LEAN[views] * chances[broader]) / (days[views] + _LEAN[views])
        return chances
