"""The probability that one plug's appliance is used, and when that will next be."""

from collections.abc import Hashable
from itertools import chain, islice
from math import log, log1p

import numpy as np
from river import base

from ..context import PlugContext
from ..estimators.logistic import BayesianLogistic
from ..facts import HOUR, SLOT, SLOTS_A_DAY, Mode
from ..habits.account import LEARNED_DAYS, PAUSE_HOURS, Habits
from ..habits.hours import AFTER_PAUSE, ONE_HOUR, SIX_HOURS, WEEKDAY
from ..habits.typical import day_sort
from ..saved import Saved
from ..slots import Slot
from .clues import WEIGHTS, gather

_MIN_DAYS = 0.24  # Six hours.
_FORGET = 0.04  # Each week, so that steps never shrink to nothing.
_START_OVER = 0.5  # The share of what was learned that a change of habits makes void.
_WEEK_HOURS = 7 * 24
_STARTS = [{clue: weights[span] for clue, weights in WEIGHTS.items()} for span in (ONE_HOUR, SIX_HOURS)]


def classifier(start: dict[str, float]) -> base.Classifier:
    """Return what turns clues into a chance, given a new plug's weights. Any river classifier with chances will do."""
    return BayesianLogistic(start)


def _named(clues: list[float]) -> dict[Hashable, float]:
    return dict(zip(WEIGHTS, clues, strict=True))


def _rate(chance: float) -> float:
    """Return the mean number of uses in a span that has one or more with this chance."""
    return -log1p(-min(max(chance, 1e-6), 0.999))


class UsagePredictor(Saved):
    """Asks itself at each full hour, and learns from the answer one hour and six hours on."""

    VERSION = 4
    STORED = ("_one", "_six", "_asked", "_asked_at")

    def __init__(self, context: PlugContext, habits: Habits) -> None:
        self._activity, self._clock, self._habits = context.activity, context.home.clock, habits
        self._one, self._six = map(classifier, _STARTS)
        # A ring of the last six hours' clues, and the slots at whose start they held.
        self._asked, self._asked_at = np.zeros((6, 2, len(WEIGHTS))), np.zeros(6)

    @property
    def progress(self) -> float:
        """From 0 to 1 as the days are seen that good chances need."""
        return min(1.0, self._habits.hours.days / LEARNED_DAYS)

    def chances(self, now: float) -> tuple[float, float] | None:
        """Return the chance of being in use at some point of the next hour, and of the next six."""
        if self._habits.hours.days < _MIN_DAYS:
            return None
        if self._activity.mode is Mode.ACTIVE:
            return 1.0, 1.0
        # Typical days say enough of a compressor, and spare it the dearest step.
        if not self._activity.traits.has_runs:
            one, six = self._usual(now, ONE_HOUR), self._usual(now, SIX_HOURS)
        else:
            index = int(now // SLOT)
            clues = self._recall(index) or gather(self._habits, self._clock, index)
            one = self._one.predict_proba_one(_named(clues[ONE_HOUR])).get(True, 0.0)
            six = self._six.predict_proba_one(_named(clues[SIX_HOURS])).get(True, 0.0)
        return one, max(one, six)

    def hourly(self, now: float, hours: int) -> list[float] | None:
        """Return the chance of use in each coming hour, counted from now."""
        if (chances := self.chances(now)) is None:
            return None
        one, six = chances
        usual = [self._usual(now + hour * HOUR, ONE_HOUR) for hour in range(hours)]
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
        usual = (_rate(self._usual(now + hour * HOUR, AFTER_PAUSE)) for hour in range(_WEEK_HOURS))
        first = list(islice(usual, 6))
        if self._activity.mode is Mode.ACTIVE:
            first[:PAUSE_HOURS] = [0.0] * PAUSE_HOURS
        else:
            one, six = map(_rate, chances)
            first = [one, *((six - one) * rate / sum(first[1:]) for rate in first[1:])]
        left = log(2)
        for hour, rate in enumerate(chain(first, usual)):
            if rate >= left:
                return now + (hour + left / rate) * HOUR
            left -= rate
        return None

    def learn(self, slot: Slot) -> None:
        """Learn from a closed slot, which the habits have counted."""
        habits, when, end = self._habits, slot.when, slot.index + 1
        if when.quarter % 4 != 3:
            return
        self._teach(self._one, ONE_HOUR, end, 4)
        # These spans overlap, so every second one tells nearly as much. Which ones changes each day.
        if (when.day + when.quarter // 4) % 2:
            self._teach(self._six, SIX_HOURS, end, 24)
        known = habits.used_within(1) is not None
        if habits.changed or (known and when.weekday == 0 and when.quarter == SLOTS_A_DAY - 1):
            for model in (self._one, self._six):
                if isinstance(model, BayesianLogistic):
                    model.forget(_START_OVER if habits.changed else _FORGET, weights_too=habits.changed)
        # An hourly statistic does not say whether the appliance was in use as the hour ended.
        unused = known and not slot.coarse and slot.last_mode is not Mode.ACTIVE
        if unused and habits.hours.days >= 1 and self._activity.traits.has_runs:
            self._asked[end // 4 % 6], self._asked_at[end // 4 % 6] = gather(habits, self._clock, end), end

    def _teach(self, model: base.Classifier, span: int, end: int, slots: int) -> None:
        if (used := self._habits.used_within(slots)) is not None and (clues := self._recall(end - slots)):
            model.learn_one(_named(clues[span]), used)

    def _recall(self, index: int) -> list[list[float]] | None:
        return self._asked[index // 4 % 6].tolist() if self._asked_at.item(index // 4 % 6) == index else None

    def _usual(self, time: float, what: int) -> float:
        """Return the usual chance from the nearest full hour, lowered while the people seem to be away."""
        when = self._clock.when(int(time // SLOT) + 1)
        absent = 0.0 if self._activity.mode is Mode.ACTIVE else self._habits.absent
        return self._habits.hours.chances(day_sort(when)).item(WEEKDAY, what, when.quarter // 4) * (1 - 0.8 * absent)
