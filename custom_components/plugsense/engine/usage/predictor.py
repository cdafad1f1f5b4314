"""The probability that one plug's appliance is used, and when that will next be."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from math import log, log1p
from typing import TYPE_CHECKING

from ..facts import HOUR, SLOT, SLOTS_A_DAY, Mode, Plain
from ..forecast.neighbours import UNATTENDED_KINDS
from ..forecast.typical import day_sort
from .classifier import Classifier
from .clues import WEIGHTS, Clues
from .habits import AFTER_PAUSE, ONE_HOUR, SIX_HOURS, SLOT_SHARE, WEEKDAY, WORKDAY

if TYPE_CHECKING:
    from ..senses import Senses
    from ..slots import Slot

_LEARNED_DAYS = 14  # Each weekday twice.
_LEAST_DAYS = 0.24  # Six hours.
_YOUNG_DAYS = 2  # Until then, habits are counted every hour instead of at midnight.
# How firmly the starting weights are held, as the inverse of their variance, and the share forgotten each week.
_FIRMNESS = 6.0
_FORGET = 0.04
_START_OVER = 0.5  # The share of what was learned that a change of habits makes void.
_PAUSE_SLOTS = 12  # A use after this long without one is a new occasion, not more of the last.
_ABSENT = 0.5  # Past this, a day is part of an absence, after which the old habits will be wanted again.
_WEEK_HOURS = 7 * 24
_SIX_HOURS = (1 << 24) - 1  # Masks for the last slots, which are kept as bits.
_ONE_HOUR = (1 << 4) - 1
_KEPT = (1 << 32) - 1


def _rate(chance: float) -> float:
    """Return the mean number of uses in a span that has one or more with this chance."""
    return -log1p(-min(max(chance, 1e-6), 0.999))


class UsagePredictor:
    """Asks itself at each full hour, and learns from the answer one hour and six hours on.

    A cut counts as time without use: whoever wants the appliance switches it on, and that is seen.
    """

    VERSION = 3

    def __init__(self, senses: Senses) -> None:
        self._senses = senses
        self._clues = Clues(senses)
        self._one, self._six = (Classifier(weights, _FIRMNESS) for weights in zip(*WEIGHTS.values(), strict=True))
        self._index = -1
        self._known = self._used = 0
        self._asked: dict[int, tuple[list[float], list[float]]] = {}  # Clues, by the slot at whose start they held.

    @property
    def progress(self) -> float:
        """From 0 to 1 as the days are seen that good chances need."""
        return min(1.0, self._clues.habits.days / _LEARNED_DAYS)

    def chances(self, now: float) -> tuple[float, float] | None:
        """Return the chance of being in use at some point of the next hour, and of the next six."""
        if self._clues.habits.days < _LEAST_DAYS:
            return None
        if self._active:
            return 1.0, 1.0
        if self._unattended:
            one, six = (next(self._usual(now, span)) for span in (ONE_HOUR, SIX_HOURS))
        else:
            index = int(now // SLOT)
            clues = self._asked.get(index) or self._clues.gather(index)
            one, six = self._one.chance(clues[0]), self._six.chance(clues[1])
        return one, max(one, six)

    def hourly(self, now: float, hours: int) -> list[float] | None:
        """Return the chance of use in each coming hour, counted from now."""
        if (chances := self.chances(now)) is None:
            return None
        one, six = chances
        usual = list(islice(self._usual(now, ONE_HOUR), hours))
        # What sets this hour apart from the usual fades by half in about an hour and a half.
        return [
            min(max(chance + (one - usual[0]) * 0.6**hour, 0.0), six if hour < 6 else 1.0)
            for hour, chance in enumerate(usual)
        ]

    def next_use(self, now: float) -> float | None:
        """Return the time by which a use is as likely as not, or None if that is over a week off.

        While the appliance is in use, it is the next occasion that is meant.
        """
        if (chances := self.chances(now)) is None:
            return None
        usual = map(_rate, self._usual(now, AFTER_PAUSE))
        first = list(islice(usual, 6))
        if self._active:
            first[: _PAUSE_SLOTS // 4] = [0.0] * (_PAUSE_SLOTS // 4)
        else:
            one, six = map(_rate, chances)
            first = [one, *((six - one) * rate / sum(first[1:]) for rate in first[1:])]
        left = log(2)
        for hour in range(_WEEK_HOURS):
            rate = first[hour] if hour < 6 else next(usual)
            if rate >= left:
                return now + (hour + left / rate) * HOUR
            left -= rate
        return None

    def learn(self, slot: Slot) -> None:
        """Learn from a closed slot."""
        clues, when = self._clues, slot.when
        habits = clues.habits
        if slot.index != self._index + 1:
            self._skip(slot)
        self._index = slot.index
        known = slot.active_seconds > 0 or slot.seen_seconds + slot.cut_seconds >= SLOT / 2
        self._known = (self._known << 1 | known) & _KEPT
        self._used = (self._used << 1 | (slot.active_seconds > 0)) & _KEPT
        clues.presence.learn(slot)
        if known:
            usual, hour = habits.chances(day_sort(when)), when.quarter // 4
            clues.recent.learn(slot, usual.item(WORKDAY, SLOT_SHARE, hour), usual.item(WORKDAY, SIX_HOURS, hour))
        else:
            clues.recent.skip(1)
        if when.quarter % 4 == 3:
            self._end_hour(slot)

    def dump(self) -> Plain:
        """Return what was learned."""
        return {
            "clues": self._clues.dump(),
            "one": self._one.dump(),
            "six": self._six.dump(),
            "slots": [self._index, self._known, self._used],
            "asked": [[index, list(one), list(six)] for index, (one, six) in self._asked.items()],
        }

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        self._clues.load(data["clues"])
        self._one.load(data["one"])
        self._six.load(data["six"])
        self._index, self._known, self._used = map(int, data["slots"])
        for index, *lists in data["asked"]:
            one, six = ([float(clue) for clue, _ in zip(clues, WEIGHTS, strict=True)] for clues in lists)
            self._asked[int(index)] = one, six

    @property
    def _active(self) -> bool:
        return self._senses.activity.mode is Mode.ACTIVE

    @property
    def _unattended(self) -> bool:
        """Typical days say enough of a compressor, and spare it the dearest step."""
        return self._senses.activity.kind in UNATTENDED_KINDS

    def _usual(self, now: float, what: int) -> Iterator[float]:
        """Yield the usual chance for each hour from now, lowered while the people seem to be away."""
        clues, clock = self._clues, self._senses.home.clock
        absent = 0.0 if self._active else max(clues.recent.absent, clues.presence.away)
        index = int(now // SLOT) + 1  # Rounds to the nearest full hour.
        while True:
            when = clock.when(index)
            yield clues.habits.chances(day_sort(when)).item(WEEKDAY, what, when.quarter // 4) * (1 - 0.8 * absent)
            index += 4

    def _skip(self, slot: Slot) -> None:
        skipped = slot.index - self._index - 1
        if not 0 < skipped < 32:
            skipped = 32
        self._known <<= skipped
        self._used <<= skipped
        self._asked.clear()
        self._clues.recent.skip(skipped)
        if slot.when.day != self._senses.home.clock.when(self._index).day:
            self._clues.habits.close(slot)

    def _end_hour(self, slot: Slot) -> None:
        clues, when, end = self._clues, slot.when, slot.index + 1
        habits, used = clues.habits, self._used
        # Whether an outcome counts must not depend on the outcome, or gaps would teach that use is likelier.
        if self._known & _ONE_HOUR == _ONE_HOUR:
            outcome = bool(used & _ONE_HOUR)
            usual = habits.chances(day_sort(when)).item(WORKDAY, ONE_HOUR, when.quarter // 4)
            clues.recent.learn_hour(outcome, usual)
            habits.note(when, ONE_HOUR, outcome)
            habits.note(when, SLOT_SHARE, (used & _ONE_HOUR).bit_count() / 4)
            if not used >> 4 & (1 << _PAUSE_SLOTS) - 1:
                habits.note(when, AFTER_PAUSE, outcome)
            if asked := self._asked.get(end - 4):
                self._one.learn(asked[0], outcome)
        asked = self._asked.get(end - 24)
        self._asked = {index: lists for index, lists in self._asked.items() if index > end - 24}
        if (self._known & _SIX_HOURS).bit_count() >= 20:
            outcome = bool(used & _SIX_HOURS)
            habits.note(self._senses.home.clock.when(end - 24), SIX_HOURS, outcome)
            # These spans overlap, so every second one tells nearly as much. Which ones changes each day.
            if asked and (when.day + when.quarter // 4) % 2:
                self._six.learn(asked[1], outcome)
        if when.quarter == SLOTS_A_DAY - 1:
            if habits.days >= _LEARNED_DAYS and max(clues.recent.absent, clues.presence.away) > _ABSENT:
                habits.discard()
            if habits.close(slot):
                self._one.start_over(_START_OVER)
                self._six.start_over(_START_OVER)
            clues.leader.review(slot)
            if when.weekday == 0 and self._known:
                self._one.forget(_FORGET)
                self._six.forget(_FORGET)
        elif habits.days < _YOUNG_DAYS and self._known:
            habits.close(slot)
        if self._unattended:
            return
        # An hourly statistic does not say whether the appliance was in use as the hour ended.
        if self._known & 1 and not slot.coarse and slot.last_mode is not Mode.ACTIVE and habits.days >= 1:
            self._asked[end] = clues.gather(end)
