"""The load forecast of one plug: its profile, corrected by what is happening now."""

import numpy as np

from ..arrays import Floats
from ..context import PlugContext
from ..facts import SLOTS_A_DAY
from ..habits.account import LEARNED_DAYS, YOUNG_DAYS, Habits
from ..habits.typical import day_sort
from ..saved import Saved
from ..slots import Slot
from .bands import Bands
from .correction import REACH, Correction
from .present import Phase, Present
from .profile import DailyProfile

_YOUNG_BATCH = 12  # Slots. A new plug learns more often, so that it has an interval on its first day.
_ERROR_SLOTS = 7 * SLOTS_A_DAY


class Forecaster(Saved):
    """Forecasts what the appliance draws when it has power: time under a cut teaches nothing."""

    VERSION = 3
    STORED = ("_profile", "_present", "_correction", "_bands", "_error_sum", "_error_count")

    def __init__(self, context: PlugContext, habits: Habits) -> None:
        self._home, self._others = context.home, habits.others
        self._profile = DailyProfile(habits.others)
        self._present = Present(context, habits)
        self._correction = Correction()
        self._bands = Bands()
        self._error_sum = self._error_count = 0.0

    @property
    def progress(self) -> float:
        """From 0 to 1 as the days are seen that a good forecast needs."""
        return min(1.0, self._profile.days / LEARNED_DAYS)

    @property
    def error_watts(self) -> float | None:
        """The mean absolute error of forecasts for the next hour, over about a week."""
        return self._error_sum / self._error_count if self._error_count else None

    def watts(self, first_slot: int, count: int) -> Floats | None:
        """Return the mean watts expected in each of `count` slots, or None before any slot was seen."""
        if not self._profile.days:
            return None
        values, day = [], None
        for when in map(self._home.clock.when, range(first_slot, first_slot + count)):
            if when.day != day:
                day, curve = when.day, self._profile.curve(day_sort(when))
            values.append(curve.item(when.quarter))
        watts = np.array(values)
        ahead = self._ahead(first_slot)
        if ahead < REACH:
            watts[: REACH - ahead] = self._correction.apply(self._present, ahead, watts[: REACH - ahead])
        return watts

    def band(self, first_slot: int, count: int) -> tuple[Floats, Floats] | None:
        """Return the low and high ends of each slot's 80 % interval, or None until forecasts have been checked."""
        watts = self.watts(first_slot, count)
        if watts is None:
            return None
        return self._bands.around(watts, self._ahead(first_slot), self._present.phase is not Phase.UNUSED)

    def learn(self, slot: Slot) -> None:
        """Learn from a closed slot."""
        profile, present, correction = self._profile, self._present, self._correction
        when, watts = slot.when, slot.watts
        # An hourly statistic shows the shape of a day, but would teach that the load holds still for an hour.
        if watts is not None and not slot.coarse:
            batch = _YOUNG_BATCH if profile.days < YOUNG_DAYS else SLOTS_A_DAY
            if slot.index <= present.index or slot.index >= correction.first + batch:
                self._fit(slot)
            expected = profile.curve(day_sort(when)).item(when.quarter) if profile.days else watts
            present.learn(slot, watts, expected)
            correction.add(present, watts, expected)
        profile.learn(slot)

    def leave(self) -> None:
        """Stop being a neighbour to the home's other plugs."""
        self._home.neighbours.leave(self._others.own)

    def _ahead(self, first_slot: int) -> int:
        ahead = first_slot - self._present.index - 1
        return ahead if ahead >= 0 else REACH  # After a clock was set back, the present is not known.

    def _fit(self, slot: Slot) -> None:
        outcomes = self._correction.fit(slot.index)
        if outcomes is None:
            return
        self._bands.learn(outcomes)
        errors = np.abs(outcomes.forecast[:4] - outcomes.watts)[outcomes.known[:4]]
        keep = 1 - len(errors) / 4 / _ERROR_SLOTS
        self._error_sum = self._error_sum * keep + float(errors.sum())
        self._error_count = self._error_count * keep + len(errors)
