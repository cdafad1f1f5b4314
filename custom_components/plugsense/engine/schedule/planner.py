"""Proposes cuts: the stretches in which a use is least likely to begin, or those outside the user's hours."""

from random import Random
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Mask, stretches
from ..context import PlugContext
from ..facts import DAY, HOUR, MINUTE, SLOT, SLOTS_A_DAY, Span
from ..forecast.forecaster import Forecaster
from ..habits.account import Habits
from ..habits.typical import day_sort
from ..saved import Saved
from .controls import Caution, Controls
from .fixed import off_hours
from .safety import MAX_CUTS_A_DAY, MIN_STANDBY_WATTS, SHORTEST_CUT


class RiskLevel(NamedTuple):
    """How much risk a setting takes. The model's priors overstate small risks, so far fewer uses are blocked."""

    risk: float  # No slot is cut in which uses begin at more than this share of their mean rate.
    blocked: float  # Nor so many slots that more than this share of uses is expected in them.


RISK_LEVELS = {
    Caution.CAUTIOUS: RiskLevel(0.25, 0.06),
    Caution.BALANCED: RiskLevel(0.42, 0.2),
    Caution.EAGER: RiskLevel(0.8, 0.35),
}
# No cut is planned for an hour that the card gives a higher chance, as where uses seldom begin but often go on.
LIKELY_IN_USE = 0.5
# Time to boot. The risk itself rises well ahead of a usual use.
HEAD_START = 2 * MINUTE
# A shorter dip in the risk is more likely chance than habit.
SHORTEST_LULL = 1.5 * HOUR
# After so many cuts one is left unmade, to see the demand of people who give up silently.
CUTS_BETWEEN_CHECKS = (30, 50)
# From the last midnight, so that a cut which begins within 24 hours has its end.
_DAYS_AHEAD = 3
_FORECAST_SLOTS = 2 * SLOTS_A_DAY


class Planner(Saved):
    """Knows nothing of what the appliance is doing now: that is for the safety rules."""

    STORED = ("unmade_until", "_checks", "_cuts_to_check")

    def __init__(self, context: PlugContext, habits: Habits, forecaster: Forecaster) -> None:
        self._context, self._forecaster = context, forecaster
        self.demand, self._hours = habits.demand, habits.hours
        self.unmade_until = 0.0
        self._checks = 0
        self._cuts_to_check = self._draw()
        self.basis: tuple[object, ...] = ()  # All that the windows rest on.
        self.first = 0  # The slot of the last midnight. From there on, `times` has each slot's sort of day and quarter.
        self.times, self._seldom_used = np.zeros(0, np.intp), np.zeros(0, bool)
        self._windows: list[Span] = []

    def windows(self, now: float, controls: Controls) -> list[Span]:
        """Return the stretches, from the last midnight on, in which the power could be off."""
        home, slot = self._context.home, int(now // SLOT)
        clock, empty = home.clock, home.occupants == 0
        today, tomorrow = clock.when(slot), clock.when(slot + SLOTS_A_DAY)
        calendar = (today.day, today.workday, tomorrow.workday, clock.zone, self._hours.days)
        basis = (calendar, self.demand.day, self.demand.used_slot, empty, controls)
        if basis != self.basis:
            midnight = clock.midnight(today.day)
            self.first = first = int(midnight // SLOT)
            if calendar not in self.basis:
                whens = map(clock.when, range(first, first + _DAYS_AHEAD * SLOTS_A_DAY))
                self.times = np.array([day_sort(when) * SLOTS_A_DAY + when.quarter for when in whens])
                self._seldom_used = self._hours.usual(self.times) <= LIKELY_IN_USE
            self.basis = basis
            if controls.caution is Caution.FIXED:
                ahead = Span(midnight, midnight + _DAYS_AHEAD * DAY)
                self._windows = off_hours(controls.on_hours or (), clock.zone, ahead)
            else:
                self._windows = self._quiet(RISK_LEVELS[controls.caution], empty)
        return self._windows

    def cuts(self, now: float, controls: Controls, earliest: float, made: list[float], watts: float) -> list[Span]:
        """Return the cuts to begin from `earliest` and within 24 hours.

        `made` holds the starts of recent cuts, and `watts` is what the appliance draws unused at present.
        """
        learned = controls.caution is not Caution.FIXED
        spans = [
            Span(max(start, earliest), end)
            for start, end in self.windows(now, controls)
            if end - max(start, earliest) >= SHORTEST_CUT and max(start, earliest) < now + DAY
        ]
        worth = {span: span.end - span.start for span in spans}
        if learned and spans:
            worth = self._savings(now, spans, watts)
        chosen: list[Span] = []
        for span in sorted(worth, key=worth.__getitem__, reverse=True):
            starts = sorted([*made[-MAX_CUTS_A_DAY:], *(cut.start for cut in chosen), span.start])
            if all(last - first >= DAY for first, last in zip(starts, starts[MAX_CUTS_A_DAY:], strict=False)):
                chosen.append(span)
        return sorted(chosen)

    def check_in(self, controls: Controls) -> int | None:
        """Return how many cuts come before the one that is left unmade."""
        return self._cuts_to_check if controls.enabled and controls.caution is not Caution.FIXED else None

    def count(self, controls: Controls) -> None:
        """Note that a cut was made."""
        if self.check_in(controls):
            self._cuts_to_check -= 1

    def leave_unmade(self, until: float) -> None:
        """Watch the demand in place of making a cut."""
        self.unmade_until = until
        self._checks += 1
        self._cuts_to_check = self._draw()

    def _draw(self) -> int:
        return Random(f"{self._context.settings.seed} {self._checks}").randint(*CUTS_BETWEEN_CHECKS)

    def risks(self, empty: bool) -> tuple[Floats, Floats]:
        """Return each slot's risk, and those of the day that follows the last use in rising order."""
        risks = self.demand.risks(self.first, self.times % (2 * SLOTS_A_DAY), empty)
        return risks, np.sort(risks[min(max(0, self.demand.used_slot - self.first), SLOTS_A_DAY) :][:SLOTS_A_DAY])

    def spans(self, quiet: Mask, shortest: float = 0.0) -> list[Span]:
        """Return the stretches of quiet slots. One that reaches back to the last midnight may have begun before it."""
        slots = ((start, end) for start, end in stretches(quiet) if (end - start) * SLOT >= shortest or start == 0)
        midnight = float(self.first * SLOT)
        return [Span(midnight + start * SLOT, midnight + end * SLOT - HEAD_START) for start, end in slots]

    def _quiet(self, level: RiskLevel, empty: bool) -> list[Span]:
        risks, rising = self.risks(empty)
        affordable = rising[rising.cumsum() <= level.blocked * SLOTS_A_DAY]
        limit = level.risk if len(affordable) == SLOTS_A_DAY else min(level.risk, affordable.max(initial=0.0))
        return self.spans((risks <= limit) & (self._seldom_used | empty), SHORTEST_LULL)

    def _savings(self, now: float, spans: list[Span], watts: float) -> dict[Span, float]:
        """Return the watt-hours of each cut that is worth making. What is forecast above standby is use, not waste."""
        first = int(now // SLOT)
        standby = self._context.activity.standby_watts or 0.0
        count = min(int(spans[-1].end // SLOT) - first, _FORECAST_SLOTS)
        forecast = self._forecaster.watts(first, count)
        waste = np.full(count, standby) if forecast is None else np.minimum(forecast, standby)
        savings = {}
        for span in spans:
            ahead = waste[int(span.start // SLOT) - first : int(span.end // SLOT) - first]
            # For a cut that is about to begin, the present draw says more than any forecast.
            mean = watts if span.start < now + HOUR else float(ahead.sum()) / len(ahead)
            if mean >= MIN_STANDBY_WATTS:
                savings[span] = mean * (span.end - span.start) / HOUR
        return savings
