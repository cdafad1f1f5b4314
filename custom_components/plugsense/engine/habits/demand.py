"""When uses begin: the risk that a cut runs in each quarter of an hour, and the usual times for advice."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats
from ..facts import DAY, SLOT, SLOTS_A_DAY
from ..saved import Saved
from ..slots import Slot

# A week holds each weekday once. Less is too little to act on.
LEARNING_DAYS = 7
# Habits drift with the seasons, but a rare early use must be remembered for weeks.
HALF_LIFE_DAYS = 25
# A use makes the times around it likely too: its weight falls to 1/e over this many quarters. People stay up late far
# more often than they get up early.
SPREAD_BEFORE, SPREAD_AFTER = 1.5, 2.7
# What is common to households counts as this many uses for each hour over which a plug's own uses are scattered:
# the more regular the habit, the sooner it is believed.
COMMON_USES_AN_HOUR = 0.75
# Workdays and days off share one pattern until about this many uses tell them apart.
SHARED_USES = 30
# The length of a break is taken not to matter until about this many uses, seen or expected, say that it does.
BREAK_USES = 4
# Whoever has just used it is still about, whatever the hour: a risk on top, which falls to 1/e in this many hours.
STILL_ABOUT_RISK, STILL_ABOUT_HOURS = 0.25, 3
# People give up silently. If one in two goes to the switch, a cut that nobody ends proves half of what it seems to.
CUT_EVIDENCE = 0.5
# A switch-on by hand is a wanted use, and a nuisance on top.
MISS_USES = 1.5
# An empty home is taken to have a tenth of the uses, as firmly as if ten had been expected and one seen.
EMPTY_SEEN, EMPTY_EXPECTED = 1.0, 10.0

_QUARTERS = np.arange(SLOTS_A_DAY)
_LATER = (_QUARTERS - _QUARTERS[:, None] + SLOTS_A_DAY // 2) % SLOTS_A_DAY - SLOTS_A_DAY // 2
_SPREAD = np.exp(np.minimum(_LATER / SPREAD_BEFORE, -_LATER / SPREAD_AFTER))
_SPREAD /= _SPREAD.sum(axis=0)
# Most people sleep at night. By the hour, against the day's mean.
_COMMON = np.interp(_QUARTERS / 4, [0, 1.5, 4.5, 6, 7.5, 21, 24], [0.6, 0.18, 0.18, 0.6, 1.3, 1.3, 0.6])
# Breaks are told apart by the hour for a day, which finds a battery that tops itself up; longer ones find holidays.
_BREAK_HOURS = (*range(1, 25), 36, 48, 96)
_LONGEST_BREAK = 4 * _BREAK_HOURS[-1]
_BREAK_CLASS = np.digitize(np.arange(_LONGEST_BREAK + 1) / 4, _BREAK_HOURS)
_STILL_ABOUT = STILL_ABOUT_RISK * np.exp(-np.array([0, *_BREAK_HOURS]) / STILL_ABOUT_HOURS)
_BREAKS = len(_BREAK_HOURS) + 1
_BREAK_SPREAD = np.eye(_BREAKS) + (np.eye(_BREAKS, k=1) + np.eye(_BREAKS, k=-1)) / 2
# The columns of the counts: quarters of a day off, quarters of a workday, lengths of break, an empty home, all.
_FIRST_BREAK = 2 * SLOTS_A_DAY
_EMPTY = _FIRST_BREAK + _BREAKS
_ALL = _EMPTY + 1
_USES, _AGAINST = 0, 1  # The rows.


class Demand(Saved):
    """The rate at which uses begin on an unused appliance, as a product of three factors.

    They are the time on this type of day, the break since the last use, and whether anyone is home. Each is the
    ratio of uses seen to uses expected from the others, drawn towards a prior while counts are small. They are
    fitted once a day. river has no model of rates that takes the time watched into account.
    """

    STORED = ("day", "resumed_at", "_last_slot", "_break_slots", "_watched_seconds", "_counts", "_today")

    def __init__(self) -> None:
        self.day = 0  # The day being counted; those before it are fitted.
        self.resumed_at = 0.0  # When an armed run is given power again, which is nobody's habit.
        self._last_slot = 0
        self._break_slots = 0  # Since the last use, not counting slots in which nothing was known.
        self._watched_seconds = 0.0
        self._counts = np.zeros((2, _ALL + 1))  # Uses, and what they are measured against.
        self._today = np.zeros((2, _ALL + 1))  # The same for the day being counted.
        self.loaded()

    @property
    def used_slot(self) -> int:
        """Where the break began."""
        return self._last_slot - self._break_slots

    @property
    def ready(self) -> bool:
        """Whether enough was watched to act on."""
        return self._watched_seconds >= LEARNING_DAYS * DAY

    def risks(self, first: int, times: NDArray[np.intp], empty: bool) -> Floats:
        """Return the rate against the mean rate for slots from `first`, should no use come before.

        `times` holds each slot's quarter, plus 96 on a workday.
        """
        breaks = np.arange(first - self.used_slot, first - self.used_slot + len(times))
        classes = _BREAK_CLASS.take(breaks, mode="clip")
        risks: Floats = self.by_time[times] * self._by_break[classes] + _STILL_ABOUT[classes]
        return risks * self._when_empty if empty else risks

    def learn(self, slot: Slot, missed: bool) -> None:
        """Count a slot. `missed` says that a person ended a cut in it."""
        day, quarter, _, workday = slot.when
        if day != self.day and self._today.any():  # Nothing is forgotten over days that were not seen.
            self._counts = self._counts * 0.5 ** (1 / HALF_LIFE_DAYS) + self._today
            self._today[:] = 0
            self.loaded()
        self.day = day
        self._break_slots += slot.seen_seconds + slot.cut_seconds > 0
        self._last_slot = slot.index
        self._watched_seconds += slot.seen_seconds
        began = MISS_USES if missed else 0 if 0 <= slot.end - self.resumed_at < 2 * SLOT else slot.starts
        unused = (slot.seen_seconds - slot.active_seconds + CUT_EVIDENCE * slot.cut_seconds) / SLOT

        # A memory view adds to one number in a third of the time that numpy takes.
        today: Any = self._today.data
        time = workday * SLOTS_A_DAY + quarter
        pause = _BREAK_CLASS.item(min(self._break_slots, _LONGEST_BREAK))
        rate, by_break = self.mean_rate * self.by_time.item(time), self._by_break.item(pause)
        if slot.occupants == 0:
            today[_USES, _EMPTY] += began
            today[_AGAINST, _EMPTY] += unused * rate * by_break
            unused *= self._when_empty
        today[_AGAINST, _ALL] += unused
        today[_AGAINST, _FIRST_BREAK + pause] += unused * rate
        today[_AGAINST, time] += unused * min(by_break, 1.0)
        if began:
            today[_USES, _ALL] += began
            today[_USES, _FIRST_BREAK + pause] += began
            # A use that its break foretold says less about its time of day. A statistic gives only its hour.
            quarters = 4 if slot.coarse else 1
            for later in range(quarters):
                today[_USES, time - quarter + (quarter + later) % SLOTS_A_DAY] += began / max(by_break, 1.0) / quarters
        if missed or slot.active_seconds:
            self._break_slots = 0

    def loaded(self) -> None:
        """Fit the factors to the counts."""
        self._break_slots = max(0, self._break_slots)
        seen, expected = self._counts[:, _EMPTY].tolist()
        self._when_empty: float = min(1.0, (seen + EMPTY_SEEN) / (expected + EMPTY_EXPECTED))
        seen, expected = self._counts[:, _FIRST_BREAK:_EMPTY] @ _BREAK_SPREAD + BREAK_USES
        self._by_break: Floats = seen / expected

        seen, unused = self._counts[:, :_FIRST_BREAK].reshape(2, 2, SLOTS_A_DAY) @ _SPREAD
        rate = (seen.sum() + 1) / (unused.sum() + SLOTS_A_DAY)
        expected = unused * rate
        scatter = seen.sum(axis=0) + 2 / SLOTS_A_DAY
        scattered_hours = scatter.sum() ** 2 / (scatter @ scatter) / 4
        common, shared = COMMON_USES_AN_HOUR * scattered_hours / SLOTS_A_DAY, SHARED_USES / SLOTS_A_DAY
        pattern = (seen.sum(axis=0) + common * _COMMON) / (expected.sum(axis=0) + common)
        busyness = (seen.sum(axis=1) + 2) / (expected @ pattern + 2)
        by_time = (seen + shared * np.outer(busyness, pattern)) / (expected + shared)
        self.uses = float(self._counts[0, _ALL])
        self.mean_rate = float((self.uses + 1) / (self._counts[1, _ALL] + SLOTS_A_DAY))
        self.by_time: Floats = by_time.ravel() * (rate / self.mean_rate)
