"""A run that the user armed: held in its first minute, and given its power back at the best time."""

from collections.abc import Sequence
from dataclasses import replace

from ..appliance.traits import TRAITS
from ..context import PlugContext
from ..facts import HOUR, MINUTE, NEVER, SLOT, Happening, Kind, Mode, Notice, Plain, Span
from ..safety.gate import Gate
from ..schedule.status import Status
from .advisor import Advisor
from .arming import ArmedState, Intent, Outcome, Refusal
from .release import LONGEST_HOLD, Release, plan_release
from .terms import Booking, Wishes

# Arming is for the start that follows it, not for one that somebody else makes hours later.
_ARMED_FOR = HOUR
# Longer than a door lock's pulse, and long enough for the machine to note its programme.
_HOLD_AFTER = 15
# A display or a drum lamp takes less than the first. An open water valve adds more than the second.
_WORKING_WATTS, _VALVE_WATTS = 25.0, 4.0
# Above the pumps and the drum at the start of a programme, and below any heater or heat pump.
_HEATING_WATTS = 300
# Many machines pump for up to a minute at power-on and then wait. One that works for longer has resumed.
_RESUMED_AFTER = 2 * MINUTE
_RESUME_WITHIN = 20 * MINUTE
_GIVE_UP_WATCHING = 2 * HOUR
_REFUSALS = {
    Status.NO_SWITCH: Refusal.NO_SWITCH,
    Status.FEEDS_NETWORK: Refusal.NOT_SHIFTABLE,
    Status.COOLING: Refusal.NEVER_CUT,
    Status.VITAL: Refusal.NEVER_CUT,
    Status.ALWAYS_ON: Refusal.NEVER_CUT,
    Status.STARTS_ITSELF: Refusal.STARTS_ITSELF,
    Status.NEEDS_WARNING: Refusal.NEEDS_WARNING,
    Status.DIFFERENT_APPLIANCE: Refusal.DIFFERENT_APPLIANCE,
    Status.KEPT_ON: Refusal.KEPT_ON,
}


class ArmedRun:
    """The one cut that is made while an appliance is active. The driver saves the intent at each notice."""

    def __init__(self, context: PlugContext, advisor: Advisor, gate: Gate) -> None:
        self._context, self._advisor, self._gate = context, advisor, gate
        gate.on_controls = self._heed_controls
        self._activity = context.activity
        # A battery takes no harm from a pause, so a charger may be held at any power and at any time.
        self._heating_watts = NEVER if TRAITS[context.settings.kind].charges else _HEATING_WATTS
        self.taken: Sequence[Booking] = ()  # Other plugs' runs. The driver keeps this up to date.
        self.listening = False
        self.due = NEVER
        self._intent = Intent()
        self._relay: bool | None = None
        self._watts: float | None = None
        self._blind_since = -NEVER  # Since when the power has not been known, if it isn't.
        self._began: float | None = None  # When the machine started, until it is held.
        self._rest_watts = 0.0  # Before it started.
        self._counted_to = self._seen_seconds = self._working_seconds = 0.0

    @property
    def state(self) -> ArmedState:
        """How far the run has come."""
        return self._intent.state

    @property
    def outcome(self) -> Outcome | None:
        """Why the state last changed, unless it went on as planned."""
        return self._intent.outcome

    @property
    def wants_off(self) -> bool:
        """Whether the relay should be open."""
        return self._intent.state is ArmedState.HOLDING

    @property
    def release_at(self) -> float | None:
        """When the hold will end."""
        return self._intent.release_at

    @property
    def finish_by(self) -> float | None:
        """When the run must be done."""
        return self._intent.finish_by

    @property
    def booking(self) -> Booking | None:
        """The held run, for other plugs' advice."""
        if self.release_at is None or (programme := self._advisor.programme) is None:
            return None
        return Booking(self.release_at, programme)

    def arm(self, now: float, finish_by: float | None = None, wishes: Wishes | None = None) -> Refusal | None:
        """Hold the next start, or return why not. During a hold, plan it anew for these wishes."""
        wishes, intent = wishes or Wishes(), self._intent
        if finish_by is None:
            finish_by = wishes.deadline(now, self._context.home.clock.zone)
        if self.wants_off:
            intent.finish_by, intent.wishes = finish_by, wishes
            self._revise(now, anew=True)
        elif refusal := self._refusal(now, finish_by):
            return refusal
        else:
            intent.finish_by, intent.wishes, intent.warned = finish_by, wishes, self._gate.controls.warning_accepted
            if self.state is not ArmedState.ARMED:
                self._watts, self._blind_since = self._activity.watts, -NEVER
                self._began = now - _HOLD_AFTER if self._heating_watts == NEVER and self._works(self._watts) else None
            self._enter(now, ArmedState.ARMED)
        self.advance(now)
        return None

    def set_wishes(self, now: float, wishes: Wishes) -> None:
        """Take the household's quiet hours and power limit, and plan a hold again if they have changed."""
        intent = self._intent
        wishes = replace(intent.wishes, quiet=wishes.quiet, power_limit_watts=wishes.power_limit_watts)
        if wishes != intent.wishes and self.state in (ArmedState.ARMED, ArmedState.HOLDING):
            intent.wishes = wishes
            if self.wants_off:
                self._revise(now, anew=True)
                self.advance(now)

    def cancel(self, now: float) -> None:
        """Disarm, or end the hold now."""
        self._stop(now, Outcome.CANCELLED)

    def jump(self, now: float) -> None:
        """Go on from a clock that was set. With the time in doubt, only running now is sure to be in time."""
        if self.state is ArmedState.RESUMING:
            self._intent.since = self._counted_to = now
        self._stop(now, Outcome.CLOCK_JUMPED)

    def cut_failed(self, now: float) -> None:
        """Take the news that the relay could not be opened."""
        if self.wants_off:
            self._end_hold(now, ArmedState.IDLE, Outcome.CUT_FAILED)
            self.advance(now)

    def read(self, now: float, watts: float | None) -> None:
        """Take a reading."""
        self._count(now)
        if watts is None and self._watts is not None:
            self._blind_since = now
        if self.state is ArmedState.ARMED and self._began is None and self._works(watts):
            # After a gap, the machine may have started at any time in it.
            self._began = self._blind_since if self._watts is None else now
            self._rest_watts = self._watts or 0.0
        self._watts = watts
        self.advance(now)

    def relay_changed(self, now: float, on: bool | None, *, ours: bool) -> None:
        """Take the relay's state. Whoever else moves it wins."""
        self._count(now)
        was, self._relay = self._relay, on
        intent = self._intent
        if on is False and not ours and self.listening and (was or intent.cut):
            intent.cut = False
            self._enter(now, ArmedState.IDLE, Outcome.SWITCHED_BY_HAND)
        elif on is False and self.wants_off:
            self._began = None
        elif on and intent.cut and self._began is None:
            intent.cut = False
            if self.wants_off:
                self._enter(now, ArmedState.RESUMING, Outcome.RELEASED if ours else Outcome.SWITCHED_BY_HAND)
        self.advance(now)

    def advance(self, now: float) -> None:
        """Let time pass."""
        self._count(now)
        if self.state is ArmedState.ARMED:
            self._await_start(now)
        elif self.state is ArmedState.HOLDING:
            self._hold(now)
        elif self.state is ArmedState.RESUMING:
            self._await_resume(now)
        self.due = self._next_due(now)

    def dump_intent(self) -> Plain:
        """Return the whole state."""
        return self._intent.dump()

    def load_intent(self, now: float, data: Plain) -> None:
        """Take up saved state after a restart. Raise KeyError, TypeError or ValueError on damage."""
        self._intent = intent = Intent.load(data)
        self.listening = self._gate.armed = intent.state is not ArmedState.IDLE
        self._counted_to = now
        if intent.release_at is not None:
            self._advisor.note_hold(Span(intent.since, intent.release_at))
        if intent.state is ArmedState.RESUMING and intent.cut:
            self._context.emit(Notice(Happening.POWER_ON_WANTED, now, {"reason": "armed"}))
        if now < intent.since:
            self.jump(now)
        elif intent.release_at is not None and now >= intent.release_at:
            self._stop(now, Outcome.RELEASED)
        else:
            self._heed_gate(now)
        self.due = self._next_due(now)

    def _unsafe(self, now: float, *, begun: bool) -> Refusal | None:
        """Return why no run may be held. Only a hold that is yet to begin waits for the last restore's proof."""
        settings, activity = self._context.settings, self._activity
        if not settings.has_relay:
            return Refusal.NO_SWITCH
        profile = activity.profile
        if (profile.works_unattended or profile.in_doubt) and (activity.settled or settings.kind is not Kind.AUTO):
            return Refusal.NOT_SHIFTABLE
        if activity.meter.needs_user or not self._advisor.applies:
            return Refusal.METER_FAULT if activity.meter.needs_user else Refusal.NOT_SHIFTABLE
        if ban := self._gate.hold_ban(now, begun=begun, warned=self.listening and self._intent.warned):
            return _REFUSALS.get(ban, Refusal.SWITCH_IN_DOUBT)
        return None if activity.profile.confirmed_machine or self._advisor.knows_runs else Refusal.LEARNING

    def _heed_controls(self, now: float) -> None:
        if self.listening:
            self._intent.warned = self._gate.controls.warning_accepted
            self._heed_gate(now)

    def _heed_gate(self, now: float) -> None:
        """End a hold that may no longer be. An arming is judged when the machine starts."""
        if self.wants_off and (refusal := self._unsafe(now, begun=True)):
            self._stop(now, Outcome.KEPT_ON if refusal is Refusal.KEPT_ON else Outcome.NOT_SAFE)

    def _refusal(self, now: float, finish_by: float | None) -> Refusal | None:
        if refusal := self._unsafe(now, begun=True):
            return refusal
        running = self._activity.run_start is not None or self._activity.mode is Mode.ACTIVE
        if self._heating_watts < NEVER and (running or self._activity.sees_starts_late):
            return Refusal.RUNNING if running else Refusal.SLOW_SENSOR
        starts = self._advisor.starts(now, now + LONGEST_HOLD)
        if starts is None or not starts.priced.any():
            return Refusal.NO_PRICES
        too_long = finish_by is not None and now + self._advisor.seconds_to_allow(starts.programme) > finish_by
        return Refusal.NO_TIME if too_long else None

    def _works(self, watts: float | None) -> bool:
        level = self._context.settings.active_above or max(self._activity.active_above or 0.0, _WORKING_WATTS)
        return watts is not None and watts > min(level, _HEATING_WATTS)

    def _too_late(self, now: float) -> bool:
        run_start = self._activity.run_start
        late = run_start is not None and now >= run_start + MINUTE and self._heating_watts < NEVER
        return late or (self._watts or 0) > self._heating_watts

    def _await_start(self, now: float) -> None:
        began = self._began
        works = self._works(self._watts) or (self._watts or 0) > self._rest_watts + _VALVE_WATTS
        minute_over = began is not None and now >= began + MINUTE
        if self._too_late(now) or (minute_over and (works or self._watts is None)):
            self._enter(now, ArmedState.IDLE, Outcome.TOO_LATE)
        elif minute_over:
            self._began = None  # A pulse that nothing followed.
        elif began is not None and now >= began + _HOLD_AFTER and works and self._relay:
            self._begin_hold(now)
        if self.state is ArmedState.ARMED and self._began is None and now >= self._intent.since + _ARMED_FOR:
            self._enter(now, ArmedState.IDLE, Outcome.EXPIRED)

    def _may_have_missed(self, now: float) -> bool:
        """Say whether a slow sensor, a stuck reading or a new scale may have hidden the real start."""
        meter = self._activity.meter
        was_stuck = self._intent.since <= meter.unstuck_at <= now
        unsure = self._activity.sees_starts_late or was_stuck or meter.status(now).hides_use
        return self._heating_watts < NEVER and unsure

    def _begin_hold(self, now: float) -> None:
        refusal = self._unsafe(now, begun=False)
        if refusal or self._may_have_missed(now) or not (release := self._plan(now, now, now)).priced:
            self._enter(now, ArmedState.IDLE, Outcome.KEPT_ON if refusal is Refusal.KEPT_ON else Outcome.NOT_SAFE)
        elif release.at <= now:
            self._enter(now, ArmedState.IDLE, Outcome.NOW_IS_BEST)
        else:
            self._intent.cut = True
            self._enter(now, ArmedState.HOLDING, release_at=release.at)
            self._context.emit(Notice(Happening.POWER_OFF_WANTED, now, {"until": release.at, "reason": "armed"}))

    def _hold(self, now: float) -> None:
        if self._began is not None and (now >= self._began + MINUTE or (self._watts or 0) > self._heating_watts):
            self._end_hold(now, ArmedState.IDLE, Outcome.TOO_LATE)  # The relay was too slow.
            return
        self._heed_gate(now)
        if not self.wants_off:
            return
        if now >= self.due and now < (self.release_at or now):
            self._revise(now, anew=False)
        if now >= (self.release_at or now):
            self._end_hold(now, ArmedState.RESUMING, Outcome.RELEASED)

    def _revise(self, now: float, *, anew: bool) -> None:
        intent = self._intent
        standing = intent.release_at or now
        release_at = self._plan(now, intent.since, standing).at
        if release_at != standing or anew:
            intent.release_at = release_at
            self._tell(now)

    def _plan(self, now: float, held_at: float, standing: float) -> Release:
        return plan_release(self._advisor, self._context.home.clock, self._intent, self.taken, now, held_at, standing)

    def _await_resume(self, now: float) -> None:
        if self._working_seconds >= _RESUMED_AFTER:
            self._enter(now, ArmedState.IDLE, Outcome.RESUMED)
        elif self._seen_seconds >= _RESUME_WITHIN and not self._works(self._watts):
            self._enter(now, ArmedState.IDLE, Outcome.DID_NOT_RESUME)
        elif now >= self._intent.since + _GIVE_UP_WATCHING and not self._intent.cut:
            self._enter(now, ArmedState.IDLE, Outcome.NOT_SEEN)

    def _count(self, now: float) -> None:
        seconds, self._counted_to = now - self._counted_to, now
        if self._watts is not None and not self._intent.cut:
            self._seen_seconds += seconds
            self._working_seconds += seconds * self._works(self._watts)

    def _next_due(self, now: float) -> float:
        began, intent = self._began, self._intent
        if intent.state is ArmedState.IDLE:
            return NEVER
        if intent.state is ArmedState.RESUMING:
            return (now // MINUTE + 1) * MINUTE
        if intent.release_at is not None:
            return min(intent.release_at, (now // SLOT + 1) * SLOT) if began is None else began + MINUTE
        if began is None:
            return intent.since + _ARMED_FOR
        return began + (_HOLD_AFTER if now < began + _HOLD_AFTER else MINUTE)

    def _stop(self, now: float, outcome: Outcome) -> None:
        if self.wants_off:
            self._end_hold(now, ArmedState.RESUMING if self._began is None else ArmedState.IDLE, outcome)
        elif self.state is ArmedState.ARMED:
            self._enter(now, ArmedState.IDLE, outcome)
        self.due = self._next_due(now)

    def _end_hold(self, now: float, state: ArmedState, outcome: Outcome) -> None:
        self._enter(now, state, outcome)
        self._context.emit(Notice(Happening.POWER_ON_WANTED, now, {"reason": "armed"}))

    def _enter(
        self, now: float, state: ArmedState, outcome: Outcome | None = None, release_at: float | None = None
    ) -> None:
        intent = self._intent
        if self.wants_off:
            self._advisor.note_hold(Span(intent.since, now))
        intent.state, intent.outcome, intent.since, intent.release_at = state, outcome, now, release_at
        self.listening = self._gate.armed = state is not ArmedState.IDLE
        self._counted_to, self._seen_seconds, self._working_seconds = now, 0.0, 0.0
        if state is ArmedState.IDLE:
            intent.cut, intent.finish_by, self._began = False, None, None
        self._tell(now)

    def _tell(self, now: float) -> None:
        if self.release_at is not None:
            self._advisor.note_hold(Span(self._intent.since, self.release_at))
        data = {"state": self.state.value, "outcome": self.outcome and self.outcome.value, "until": self.release_at}
        self._context.emit(Notice(Happening.ARMED_RUN_CHANGED, now, data))
