"""The safety rules. They know nothing of plans. No cut begins, and no run is held, against their word."""

from collections.abc import Callable

from ..anomaly.detector import AnomalyDetector
from ..appliance.traits import WAIT_AFTER_TV, Cutting
from ..context import PlugContext
from ..facts import HOUR, Mode
from ..meter.status import MeterStatus
from ..saved import Saved
from ..schedule.controls import Controls
from ..schedule.safety import MIN_STANDBY_WATTS
from ..schedule.status import Status
from ..slots import MIN_SEEN, Slot
from .cut_limiter import CutLimiter
from .evidence import Evidence
from .starter import Starter

_NEVER = {
    Cutting.NEVER_COOLS: Status.COOLING,
    Cutting.NEVER_MUST_START: Status.VITAL,
    Cutting.NEVER_ALWAYS_ON: Status.ALWAYS_ON,
}


class Gate(Saved):
    """Says why the power may not be cut. With the schedule off, it answers for the dry run.

    Each question includes the one before it: `refusal` is why the plug is never cut, `ban` why not for the time being,
    and `objection` why not at this moment. The last adds `obstacle`, for what the appliance does now, and `wait`.
    """

    STORED = ("relay", "quiet_since", "recent_watts", "real", "dry", "evidence", "awaits_report")
    relay: bool | None
    recent_watts: list[float]

    def __init__(self, context: PlugContext, watch: AnomalyDetector) -> None:
        self._settings, self._activity = context.settings, context.activity
        self._watch = watch
        self.controls = Controls()
        self.controls_given = False  # After a start, they come a moment later than the readings.
        self.on_controls: Callable[[float], None] = lambda _now: None
        self.armed = False
        self.pace, self.evidence = context.activity.meter.heartbeat, Evidence(context)
        self.announced = False  # A cut is about to begin.
        self.awaits_report = False  # Nothing but a stale reading keeps a cut from going ahead.
        self.relay = None
        self.quiet_since = 0.0  # Since when the plug was powered, watched and unused without a break.
        self.recent_watts = []  # Drawn while unused, in the last two slots that showed it.
        self.real, self.dry = CutLimiter(), CutLimiter()

    @property
    def restraint(self) -> CutLimiter:
        """The one in force."""
        return self.real if self.controls.enabled else self.dry

    @property
    def unused_watts(self) -> float:
        """What a cut would save now: the usual standby, or the latest if that is less."""
        usual, recent = self._activity.standby_watts or 0.0, self.recent_watts
        return min(usual, sum(recent) / len(recent)) if recent else usual

    @property
    def refusal(self) -> Status | None:
        """Why this plug can't be scheduled at all: its wiring, its kind, its meter, or that it starts itself.

        The watts overrule a declared kind only where they look like a compressor, a heater or an always-on load.
        """
        settings, activity = self._settings, self._activity
        if not settings.has_relay:
            return Status.NO_SWITCH
        if settings.feeds_network:
            return Status.FEEDS_NETWORK
        if never := _NEVER.get(activity.profile.cutting):
            return never
        if activity.meter.needs_user:
            return Status.METER_FAULT
        if not activity.settled:
            return None
        if self.evidence.starter is Starter.ITSELF:
            return Status.STARTS_ITSELF
        return Status.ALWAYS_ON if activity.profile.in_doubt else None

    @property
    def needs_warning(self) -> bool:
        """Whether a cut could lose work or waste ink, and the user has yet to accept that."""
        return not self.controls.warning_accepted and self._activity.profile.needs_warning

    def set_controls(self, now: float, controls: Controls) -> None:
        """Take the user's wishes, which bind a held run too."""
        self.controls, self.controls_given = controls, True
        self.on_controls(now)

    def wants_fresh_reading(self, now: float) -> bool:
        """Say whether the sensor should be asked to report: a cut is announced, or waits for nothing else."""
        return self.controls.enabled and (self.announced or (self.awaits_report and self.pace.stale(now)))

    def ban(self, now: float, *, begun: bool = False) -> Status | None:
        """Return what rules out a cut, even one that is under way."""
        controls = self.controls
        if refusal := self.refusal or self._veto(begun=begun):
            return refusal
        if controls.enabled and self.needs_warning:
            return Status.NEEDS_WARNING
        if controls.enabled and not (self._activity.settled and self.evidence.starter is Starter.PEOPLE):
            return Status.LEARNING
        if self._watch.different_appliance:
            return Status.DIFFERENT_APPLIANCE
        return Status.ARMED if self.armed else self._kept_on(now)

    def hold_ban(self, now: float, *, begun: bool, warned: bool = False) -> Status | None:
        """Return what rules out holding a run. `warned` stands in for the controls until they are given."""
        refusal, activity = self.refusal, self._activity
        # A machine's own timer looks like a load that starts itself, and an unused display like an always-on one.
        mistaken = refusal is Status.STARTS_ITSELF or (refusal is Status.ALWAYS_ON and activity.only_stood_by)
        if mistaken and activity.profile.confirmed_machine:
            refusal = None
        if refusal := refusal or self._veto(begun=begun):
            return refusal
        if self.needs_warning and (self.controls_given or not warned):
            return Status.NEEDS_WARNING
        return Status.DIFFERENT_APPLIANCE if self._watch.different_appliance else self._kept_on(now)

    def obstacle(self, now: float) -> Status | None:
        """Return what about the plug's present state stands in the way of opening the relay."""
        activity = self._activity
        if self.relay is False:
            return Status.SWITCHED_OFF
        if activity.mode is Mode.UNKNOWN or (self.relay is None and self.controls.enabled):
            return Status.UNAVAILABLE
        if activity.mode is Mode.ACTIVE or activity.run_start is not None:
            return Status.IN_USE
        if activity.waiting:
            return Status.WAITING_TO_START
        if self.unused_watts < MIN_STANDBY_WATTS:
            return Status.LOW_STANDBY
        if (meter := activity.meter.status(now)).hides_use:
            return Status.UNFAMILIAR_LEVEL if meter is MeterStatus.ODD_LEVELS else Status.STALE_READING
        # A dry run is shown before anything is familiar.
        return self.evidence.objection(now) if self.controls.enabled or activity.settled else None

    def wait(self, now: float) -> tuple[float, Status]:
        """Return the instant before which no cut may begin, and why."""
        restraint = self.restraint
        quiet_since = now if self._activity.mode is Mode.ACTIVE else self.quiet_since
        if quiet_since < (thawed := self._activity.meter.unstuck_at) <= now:
            quiet_since = thawed
        wait = max(self._activity.profile.wait_after_use, WAIT_AFTER_TV if self._settings.kind_from_name else 0.0)
        return max(
            (quiet_since + wait, Status.RECENTLY_USED),
            (restraint.held_until, restraint.held_for),
            (restraint.rested_at, Status.CUT_LIMIT),
        )

    def objection(self, now: float) -> Status | None:
        """Return why no cut may begin now."""
        until, why = self.wait(now)
        stale = Status.STALE_READING if self.pace.stale(now) else None
        return self.ban(now) or self.obstacle(now) or (why if now < until else stale)

    def learn(self, slot: Slot) -> None:
        """Take a closed slot."""
        self.evidence.learn(slot)
        if slot.coarse:
            return
        unused_seconds = slot.seen_seconds - slot.active_seconds
        if unused_seconds >= MIN_SEEN:
            self.recent_watts = [*self.recent_watts[-1:], slot.unused_wh * HOUR / unused_seconds]

    def hold_off(self, now: float, why: Status) -> None:
        """Forbid cuts for a while, whether or not the schedule is turned on meanwhile."""
        self.real.hold_off(now, why)
        self.dry.hold_off(now, why)

    def _veto(self, *, begun: bool) -> Status | None:
        veto = self.controls.veto
        return None if begun and veto is Status.RESTORING else veto

    def _kept_on(self, now: float) -> Status | None:
        return Status.KEPT_ON if self.controls.keep_on or now < self.controls.keep_on_until else None
