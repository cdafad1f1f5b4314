"""A plug's off-peak advice and armed runs, under the household's wishes."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from homeassistant.components import persistent_notification
from homeassistant.core import callback

from .announcer import Announcement
from .const import DOMAIN
from .describe import rounded, words
from .engine.advice.arming import ArmedState, Outcome, Refusal
from .engine.advice.terms import Advice, Booking, Option, Wishes
from .engine.facts import SLOT, Happening, Notice
from .engine.schedule.status import Status
from .errors import refusal
from .issues import Issue, as_text

if TYPE_CHECKING:
    from .runner import PlugRunner

_FAILURES = {Outcome.DID_NOT_RESUME, Outcome.NOT_SEEN, Outcome.TOO_LATE, Outcome.NOT_SAFE, Outcome.CUT_FAILED}


class Shifting:
    """Keeps `advice` current."""

    def __init__(self, runner: PlugRunner) -> None:
        self._runner = runner
        self._basis: object = None
        self._good_time: bool | None = None
        self.advice: Advice | None = None

    @property
    def offered(self) -> bool:
        """Whether this plug has advice entities."""
        runner = self._runner
        armed = runner.engine.armed.state is not ArmedState.IDLE
        return armed or (runner.household.has_prices and runner.engine.advisor.applies)

    @property
    def wishes(self) -> Wishes:
        """The home's wishes, with this plug's finish-by time."""
        return replace(self._runner.household.wishes, finish_by=self._runner.journal.entries.finish_by)

    @property
    def good_time(self) -> bool | None:
        """Whether a run is due and waiting would save next to nothing."""
        return None if self.advice is None else self.advice.good_now and self.advice.due

    @callback
    def async_update(self) -> None:
        """Advise anew if anything has changed that advice rests on."""
        runner = self._runner
        engine, bookings = runner.engine, runner.household.bookings
        if not self.offered:
            self.advice = None
            bookings.pop(runner.config.plug_id, None)
            return
        wishes, activity = self.wishes, engine.activity
        taken = engine.armed.taken = self._taken()
        if engine.home.prices:
            engine.armed.set_wishes(engine.now, wishes)
        basis = (engine, engine.now // SLOT, engine.home.prices, wishes, activity.run_start, [b.start for b in taken])
        if basis != self._basis:
            self._basis = basis
            self.advice = engine.advisor.advise(engine.now, wishes, taken)
        booking = engine.armed.booking or (self.advice.booking if self.advice else None)
        runner.household.async_book(runner.config.plug_id, booking)
        if self.good_time is not None:
            was, self._good_time = self._good_time, self.good_time
            if self.advice and self._good_time and was is False and engine.armed.state is ArmedState.IDLE:
                data = {"cost": rounded(self.advice.cost_now, 2), "currency": runner.household.currency}
                runner.announcer.async_announce(Announcement.GOOD_TIME, data)

    @callback
    def async_take(self, notice: Notice) -> None:
        """Tell the user if an armed run did not go as they expect."""
        if notice.what is not Happening.ARMED_RUN_CHANGED or (outcome := notice.data["outcome"]) not in _FAILURES:
            return
        runner = self._runner
        text = words(runner.hass, f"armed_{outcome}")
        persistent_notification.async_create(
            runner.hass, text.format(name=as_text(runner.name)), "PlugSense", f"{DOMAIN}_{runner.config.plug_id}"
        )
        data = {"outcome": outcome, "description": text.format(name=runner.name)}
        runner.announcer.async_announce(Announcement.ARMED_RUN_FAILED, data)

    def options(self, earliest: float | None, finish_by: float | None, count: int, *, any_time: bool) -> list[Option]:
        """Return the best starts, or raise the reason that there are none."""
        runner = self._runner
        runner.require_ready()
        engine, wishes = runner.engine, self.wishes
        if not engine.advisor.applies:
            raise refusal("arm_not_shiftable", name=runner.name)
        if not engine.home.prices:
            raise refusal("arm_no_prices", name=runner.name)
        if engine.advisor.programme is None:
            raise refusal("arm_learning", name=runner.name)
        wishes = replace(wishes, honour_habits=wishes.honour_habits and not any_time)
        if not (options := engine.advisor.options(engine.now, earliest, finish_by, wishes, count, self._taken())):
            raise refusal("no_start_fits", name=runner.name)
        return options

    async def async_arm(self, finish_by: float | None = None) -> None:
        """Hold the next start until the best time."""
        runner = self._runner
        runner.require_ready()
        engine = runner.engine
        if runner.steering.veto is Status.DISABLED:
            raise refusal("plug_disabled", name=runner.name)
        if reason := engine.armed.arm(engine.now, finish_by, self.wishes):
            if reason is Refusal.STARTS_ITSELF:
                runner.issues.async_set(Issue.STARTS_ITSELF)
            raise refusal(f"arm_{reason}", name=runner.name)
        engine.scheduler.advance(engine.now)
        await runner.async_apply()

    async def async_cancel(self) -> None:
        """Disarm, or give the power back now."""
        runner = self._runner
        runner.require_ready()
        runner.engine.armed.cancel(runner.engine.now)
        runner.engine.scheduler.advance(runner.engine.now)
        await runner.async_apply()

    async def async_set_finish_by(self, minute: int | None) -> None:
        """Set the time of day by which runs must be done. A run that is armed follows it."""
        runner = self._runner
        entries = runner.journal.entries
        before, entries.finish_by = entries.finish_by, minute
        engine = runner.engine
        if engine.armed.state in (ArmedState.ARMED, ArmedState.HOLDING):
            runner.require_ready()
            if reason := engine.armed.arm(engine.now, None, self.wishes):
                entries.finish_by = before
                raise refusal(f"arm_{reason}", name=runner.name)
        await runner.async_apply()

    def _taken(self) -> list[Booking]:
        bookings = self._runner.household.bookings
        return [booking for plug_id, booking in bookings.items() if plug_id != self._runner.config.plug_id]
