"""A plug's off-peak advice and armed runs, under the household's wishes."""

from dataclasses import replace

from homeassistant.core import callback

from ..engine.advice.arming import ArmedState, Outcome
from ..engine.advice.terms import Advice, Booking, Wishes
from ..engine.appliance.traits import WAIT_AFTER_PROGRAMME, WAIT_AFTER_USE
from ..engine.facts import HOUR, MINUTE, SLOT, Happening, Notice
from ..messages.formats import rounded, words
from ..notifications.message import Message
from .events import Announcement, Announcer
from .live_engine import LiveEngine

_FAILURES = {Outcome.DID_NOT_RESUME, Outcome.NOT_SEEN, Outcome.TOO_LATE, Outcome.NOT_SAFE, Outcome.CUT_FAILED}
_LET_GO = {*_FAILURES, Outcome.CANCELLED, Outcome.SWITCHED_BY_HAND, Outcome.KEPT_ON}
# After one of those, the next start is the person's own: for this long, or until that run is over.
_LEFT_ALONE = 12 * HOUR
# No run can begin and come to a pause in a gap as short as this.
_BLINK = 5 * MINUTE


class RunAdvice:
    """Keeps `advice` current."""

    def __init__(self, live: LiveEngine, announcer: Announcer) -> None:
        self._live = live
        self._announcer = announcer
        self._basis: object = None
        self._good_time: bool | None = None
        self.advice: Advice | None = None
        self.armed_by_hand = False

    @property
    def offered(self) -> bool:
        """Whether this plug has advice entities."""
        engine, shared = self._live.engine, self._live.shared
        prices_ahead = shared.has_prices and not shared.prices.present_only
        return engine.armed.state is not ArmedState.IDLE or (prices_ahead and engine.advisor.applies)

    @property
    def wishes(self) -> Wishes:
        """The home's wishes, with this plug's finish-by time."""
        return replace(self._live.shared.wishes, finish_by=self._live.journal.entries.finish_by)

    @property
    def taken(self) -> list[Booking]:
        """The other plugs' runs, beside which this one must stay under the power limit."""
        return [booking for key, booking in self._live.shared.bookings.items() if key != self._live.config.plug_id]

    @callback
    def async_update(self, *, runs: bool) -> None:
        """Advise anew if anything has changed that advice rests on. Without `runs` there is nothing to advise on."""
        engine, shared, plug_id = self._live.engine, self._live.shared, self._live.config.plug_id
        shared.bookings.pop(plug_id, None)
        if not self.offered or not runs:
            self.advice = None
            return
        wishes, activity = self.wishes, engine.activity
        taken = engine.armed.taken = self.taken
        if engine.home.prices:
            engine.armed.set_wishes(engine.now, wishes)
            self._arm_again(wishes)
        basis: tuple[object, ...] = (
            engine,
            self._live.now // SLOT,
            engine.home.prices,
            wishes,
            activity.run_start,
            {b.start for b in taken},
        )
        basis += (activity.programmes.revision, activity.programmes.chosen)
        if basis != self._basis:
            self._basis = basis
            self.advice = engine.advisor.advise(self._live.now, wishes, taken)
        booking = engine.armed.booking or (self.advice.booking if self.advice else None)
        if booking is not None and wishes.power_limit_watts is not None:
            shared.bookings[plug_id] = booking
        if (advice := self.advice) is not None:
            was, self._good_time = self._good_time, advice.good_now and advice.due
            if self._good_time and was is False and engine.armed.state is ArmedState.IDLE:
                data = {"cost": rounded(advice.cost_now, 2), "currency": shared.prices.currency}
                self._announcer.async_announce(Announcement.GOOD_TIME, data)

    @callback
    def async_take(self, notice: Notice) -> None:
        """Tell the user if an armed run did not go as they expect."""
        outcome = notice.data["outcome"] if notice.what is Happening.ARMED_RUN_CHANGED else None
        # A charge may pause for hours, and its rest must not be held for the next day.
        if outcome in _LET_GO or (outcome == Outcome.RELEASED and self._live.engine.activity.traits.charges):
            self._live.journal.entries.unarmed_at = notice.time
        if outcome not in _FAILURES:
            return
        live, config = self._live, self._live.config
        text = words(live.hass, f"armed_{outcome}").format(name=config.name)
        message = Message(config.name, text, (str(outcome), str(notice.time)), devices=(live.device_id,))
        live.shared.outbox.async_set(config.plug_id, message)
        self._announcer.async_announce(Announcement.ARMED_RUN_FAILED, {"outcome": outcome, "description": text})

    def _arm_again(self, wishes: Wishes) -> None:
        """Arm every run. A start may be the rest of a run, unless the appliance was seen to rest for long before."""
        engine, entries = self._live.engine, self._live.journal.entries
        activity, armed, now = engine.activity, engine.armed, engine.now
        self.armed_by_hand &= armed.state is not ArmedState.IDLE
        if not entries.arm_always or self.armed_by_hand or not self._live.life.ready:
            return
        charger = activity.traits.charges
        wait = WAIT_AFTER_USE if charger else WAIT_AFTER_PROGRAMME
        span = int(now // SLOT) - wait // SLOT, wait // SLOT
        seen = engine.history.column("seen_seconds", *span) + engine.history.column("cut_seconds", *span)
        watched = bool((seen >= SLOT - _BLINK).all()) and now >= engine.gate.real.held_until
        if armed.state is ArmedState.ARMED and not watched:
            armed.cancel(now)
            engine.notices.clear()  # No person let it go.
        elif armed.state is ArmedState.IDLE and watched and engine.gate.relay and activity.run_start is None:
            ran_since = not charger and activity.runs and activity.runs[-1].end > entries.unarmed_at + WAIT_AFTER_USE
            rested = now >= (activity.last_used or 0.0) + wait
            left_alone = not ran_since and 0 <= now - entries.unarmed_at < _LEFT_ALONE
            # Nobody stands by at these holds, so a confirmed kind is not enough: the watts must agree.
            if rested and not left_alone and engine.advisor.knows_runs and engine.gate.refusal is None:
                armed.arm(now, None, wishes)
