"""When uses begin: the risk that a cut runs in each quarter of an hour."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ..facts import DAY, SLOT, SLOTS_A_DAY, Plain
from ..packing import pack, unpack_into
from ..slots import Slot

# A week holds each weekday once. Less is too little to act on.
LEARNING_DAYS = 7
# Habits drift with the seasons, but rare early uses must be remembered for weeks.
HALF_LIFE_DAYS = 40
# A use makes the times around it likely too: its weight falls to 1/e over this many quarters.
SPREAD_QUARTERS = 2.0
# Until a plug has had about this many uses, what is common to households counts more than its own record.
COMMON_USES = 5
# Workdays and days off share one pattern until about this many uses tell them apart.
SHARED_USES = 40
# People give up silently. If one in two goes to the switch, a cut that nobody ends proves half of what it seems to.
CUT_EVIDENCE = 0.5
# A switch-on by hand is a wanted use, and a nuisance on top.
MISS_USES = 1.5
# An empty home is taken to have a tenth of the uses, as firmly as if ten had been expected and one seen.
EMPTY_SEEN, EMPTY_EXPECTED = 1.0, 10.0

_QUARTERS = np.arange(SLOTS_A_DAY)
_APART = abs((_QUARTERS[:, None] - _QUARTERS + SLOTS_A_DAY // 2) % SLOTS_A_DAY - SLOTS_A_DAY // 2)
_SPREAD = np.exp(-_APART / SPREAD_QUARTERS)
_SPREAD /= _SPREAD.sum(axis=0)
# Most people sleep at night. By the hour, against the day's mean.
_COMMON = np.interp(_QUARTERS / 4, [0, 1.5, 4.5, 6, 7.5, 21, 24], [0.6, 0.18, 0.18, 0.6, 1.3, 1.3, 0.6])


class Demand:
    """Counts the uses that began, and the time in which one could have, by time of day and type of day.

    Their smoothed ratio, drawn towards a common pattern while counts are small, is the rate at which uses begin on
    an unused appliance with somebody at home. It is fitted once a day.
    """

    def __init__(self) -> None:
        self.day = 0  # The day being counted; all before it are in `risk`.
        self.watched_seconds = 0.0
        self._counts = np.zeros((2, 2, SLOTS_A_DAY))  # Uses and unused slots; on days off and on workdays.
        self._empty = [0.0, 0.0]  # Uses in an empty home: seen, and expected of a full one.
        self._workday = True
        self._begin_day()

    @property
    def ready(self) -> bool:
        """Whether enough was watched to act on."""
        return self.watched_seconds >= LEARNING_DAYS * DAY

    def chance(self, workday: bool, quarter: int) -> float:
        """Return the chance that a use begins in such a slot, if the appliance is unused and somebody is home."""
        return float(-np.expm1(-self._mean_rate * self.risk[int(workday), quarter]))

    def learn(self, slot: Slot, missed: bool) -> None:
        """Count a slot. `missed` says that a person ended a cut in it."""
        day, quarter, _, workday = slot.when
        if day != self.day:
            self._close_day()
            self.day = day
        self._workday = workday
        self.watched_seconds += slot.seen_seconds
        uses = MISS_USES if missed else slot.starts
        unused = (slot.seen_seconds - slot.active_seconds + CUT_EVIDENCE * slot.cut_seconds) / SLOT
        if slot.occupants == 0:
            self._empty_today[0] += uses
            self._empty_today[1] += unused * self.chance(workday, quarter)
            unused *= self.empty_factor
        self._unused[quarter] += unused
        if uses and slot.coarse:  # It began at some time in the hour.
            for later in range(quarter, quarter + 4):
                self._uses[later % SLOTS_A_DAY] += uses / 4
        else:
            self._uses[quarter] += uses

    def dump(self) -> Plain:
        """Return the counts."""
        return {
            "day": self.day,
            "workday": self._workday,
            "watched_seconds": self.watched_seconds,
            "counts": pack(self._counts),
            "today": pack(np.array([self._uses, self._unused])),
            "empty": [*self._empty, *self._empty_today],
        }

    def load(self, data: Plain) -> None:
        """Take up saved counts."""
        self.day, self._workday = int(data["day"]), bool(data["workday"])
        self.watched_seconds = float(data["watched_seconds"])
        unpack_into(self._counts, data["counts"])
        seen, expected, seen_today, expected_today = map(float, data["empty"])
        self._empty = [seen, expected]
        self._begin_day()
        today = np.zeros((2, SLOTS_A_DAY))
        unpack_into(today, data["today"])
        self._uses, self._unused = today.tolist()
        self._empty_today = [seen_today, expected_today]

    def _close_day(self) -> None:
        if any(self._unused) or any(self._uses):  # Nothing is forgotten over days that were not seen.
            kept = 0.5 ** (1 / HALF_LIFE_DAYS)
            self._counts *= kept
            self._counts[:, int(self._workday)] += (self._uses, self._unused)
            self._empty = [old * kept + new for old, new in zip(self._empty, self._empty_today, strict=True)]
            self._begin_day()

    def _begin_day(self) -> None:
        self._uses, self._unused = [0.0] * SLOTS_A_DAY, [0.0] * SLOTS_A_DAY
        self._empty_today = [0.0, 0.0]
        self.empty_factor = min(1.0, (self._empty[0] + EMPTY_SEEN) / (self._empty[1] + EMPTY_EXPECTED))
        uses, unused = self._counts @ _SPREAD
        self._mean_rate = float((uses.sum() + 1) / (unused.sum() + SLOTS_A_DAY))
        expected = unused * self._mean_rate
        common, shared = COMMON_USES / SLOTS_A_DAY, SHARED_USES / SLOTS_A_DAY
        pattern = (uses.sum(axis=0) + common * _COMMON) / (expected.sum(axis=0) + common)
        busyness = (uses.sum(axis=1) + 2) / (expected @ pattern + 2)
        # Each quarter's rate against the mean rate, on days off and on workdays.
        self.risk: NDArray[np.float64] = (uses + shared * np.outer(busyness, pattern)) / (expected + shared)
