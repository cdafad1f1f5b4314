"""When to run the appliance, and its armed run."""

from dataclasses import replace
from functools import cached_property

from ...engine.advice.arming import ArmedState
from ...engine.advice.terms import Option
from ...messages.errors import refusal
from ..live_engine import LiveEngine
from ..run_advice import RunAdvice


class AdviceView:
    """`present` is None without prices or a programme."""

    def __init__(self, live: LiveEngine, advice: RunAdvice) -> None:
        self._live, self._advice = live, advice
        advisor, armed = live.engine.advisor, live.engine.control.armed
        self.offered = advice.offered
        self.applies = advisor.applies
        self.present = advice.advice
        self.good_now = advice.advice.good_now if advice.advice else None
        self.programme = advisor.programme
        self.last_run_cost = advisor.last_run_cost
        self.finish_by_minute = live.journal.entries.finish_by
        self.arm_always = live.journal.entries.arm_always
        intent = armed.intent
        self.armed, self.stage, self.outcome = armed.state, intent.state, intent.outcome
        self.armed_since, self.release_at, self.armed_finish_by = intent.since, intent.release_at, intent.finish_by

    @cached_property
    def would_hold_until(self) -> float | None:
        """Until when a run that started now would be held, if it would."""
        return self._live.engine.control.would_hold_until(self._live.now) if self.armed is ArmedState.ARMED else None

    def deadline(self, after: float) -> float | None:
        """Return when a run must be done that can't be before this time."""
        return self.armed_finish_by or self._advice.wishes.deadline(after, self._live.shared.home.clock.zone)

    def cost(self, start: float) -> float | None:
        """Return what a run from this time would cost."""
        starts = self._live.engine.advisor.starts(start, start)
        return float(starts.costs[0]) if starts is not None and starts.priced[0] else None

    def options(self, earliest: float | None, finish_by: float | None, count: int, *, any_time: bool) -> list[Option]:
        """Return the best starts, or raise the reason that there are none."""
        engine, wishes, name = self._live.engine, self._advice.wishes, self._live.config.name
        if not self.applies:
            raise refusal("arm_not_shiftable", name=name)
        if not engine.home.prices:
            raise refusal("arm_no_prices", name=name)
        if self.programme is None:
            raise refusal("arm_learning", name=name)
        wishes = replace(wishes, honour_habits=wishes.honour_habits and not any_time)
        if not (
            options := engine.advisor.options(self._live.now, earliest, finish_by, wishes, count, self._advice.taken)
        ):
            raise refusal("no_start_fits", name=name)
        return options
