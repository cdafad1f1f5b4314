"""The safety rules. They know nothing of plans, and no cut begins without `Gate.objection` returning None."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..facts import COMPRESSOR_KINDS, DAY, HOUR, MINUTE, PROGRAMME_KINDS, VITAL_KINDS, Kind, Mode, Plain
from .controls import Controls
from .status import Status

if TYPE_CHECKING:
    from ..advice.armed import ArmedRun
    from ..anomaly.watch import Watch
    from ..senses import Senses

WAIT_AFTER_USE = 30 * MINUTE
# An OLED panel cleans itself about 15 minutes after switch-off, for about 15 more.
WAIT_AFTER_TV = 45 * MINUTE
# A soak or a drying phase can draw no more than standby, and pass for the end of the run.
WAIT_AFTER_PROGRAMME = 2 * HOUR
MOST_CUTS_A_DAY = 4
SHORTEST_CUT = HOUR
LEAST_STANDBY_WATTS = 1.0
HOLD_OFF = {
    Status.SWITCHED_ON: 3 * HOUR,  # Whoever went to the plug should not have to go again that evening.
    Status.ARRIVED: HOUR,  # People settle in before they switch things on.
    Status.CUT_FAILED: HOUR,
}


class Restraint:
    """What recent switching forbids. The real schedule has one, and the dry run another."""

    def __init__(self) -> None:
        self.starts: list[float] = []  # Of the last few cuts, oldest first.
        self.held_until = 0.0
        self.held_for = Status.SWITCHED_ON

    @property
    def rested_at(self) -> float:
        """From when one more cut leaves no 24 hours with too many."""
        return self.starts[0] + DAY if len(self.starts) == MOST_CUTS_A_DAY else 0.0

    def count(self, start: float) -> None:
        """Note a cut. One that fails counts too: the relay may have moved."""
        self.starts = sorted([*self.starts, start])[-MOST_CUTS_A_DAY:]

    def hold_off(self, now: float, why: Status) -> None:
        """Forbid cuts for a while."""
        if now + HOLD_OFF[why] > self.held_until:
            self.held_until, self.held_for = now + HOLD_OFF[why], why

    def follow_clock(self, now: float, jumped_seconds: float) -> None:
        """Move along with a clock that was set, as if no time had passed. Nothing stays dated in the future."""
        self.starts = [min(start + jumped_seconds, now) for start in self.starts]
        self.held_until = min(self.held_until + jumped_seconds, now + max(HOLD_OFF.values()))

    def dump(self) -> Plain:
        """Return the recent cuts and the hold-off."""
        return {"starts": list(self.starts), "held_until": self.held_until, "held_for": self.held_for.value}

    def load(self, data: Plain) -> None:
        """Add what was saved to what is known: of two records, the stricter holds."""
        for start in {float(start) for start in data["starts"]} - set(self.starts):
            self.count(start)
        if float(data["held_until"]) > self.held_until:
            self.held_until, self.held_for = float(data["held_until"]), Status(data["held_for"])


class Gate:
    """Says why the power may not be cut. With the schedule off, it answers for the dry run."""

    def __init__(self, senses: Senses, watch: Watch, armed: ArmedRun) -> None:
        self._settings, self._activity = senses.settings, senses.activity
        self._watch, self._armed = watch, armed
        self.controls = Controls()
        self.relay: bool | None = None
        self.quiet_since = 0.0  # Since when the plug was powered, watched and unused without a break.
        self.recent_watts: list[float] = []  # Drawn while unused, in the last two slots that showed it.
        self.real, self.dry = Restraint(), Restraint()

    @property
    def restraint(self) -> Restraint:
        """The one in force."""
        return self.real if self.controls.enabled else self.dry

    @property
    def unused_watts(self) -> float:
        """What a cut would save now: the usual standby, or the latest if that is less."""
        usual, recent = self._activity.standby_watts or 0.0, self.recent_watts
        return min(usual, sum(recent) / len(recent)) if recent else usual

    @property
    def refusal(self) -> Status | None:
        """Why this plug is never scheduled. What it behaves like counts, whatever it was declared to be."""
        settings, activity = self._settings, self._activity
        if not settings.has_relay:
            return Status.NO_SWITCH
        if settings.feeds_network:
            return Status.FEEDS_NETWORK
        kinds = (settings.kind, activity.recognised, settings.named)
        if not COMPRESSOR_KINDS.isdisjoint(kinds):
            return Status.COOLING
        if not VITAL_KINDS.isdisjoint(kinds):
            return Status.VITAL
        if Kind.ALWAYS_ON in kinds or (activity.never_cut and activity.settled):
            return Status.ALWAYS_ON
        return None

    @property
    def needs_warning(self) -> bool:
        """Whether a cut could lose work or waste ink, and the user has yet to accept that."""
        kinds = (self._activity.kind, self._settings.named)
        return not self.controls.warning_accepted and (Kind.COMPUTER in kinds or Kind.PRINTER in kinds)

    def ban(self, now: float) -> Status | None:
        """Return what rules out any cut, even one that is under way."""
        controls = self.controls
        if refusal := self.refusal or controls.veto:
            return refusal
        if controls.enabled and self.needs_warning:
            return Status.NEEDS_WARNING
        if controls.enabled and not self._activity.settled:
            return Status.LEARNING
        if self._watch.different_appliance:
            return Status.DIFFERENT_APPLIANCE
        if self._armed.state != "idle":
            return Status.ARMED
        if controls.keep_on or now < controls.keep_on_until:
            return Status.KEPT_ON
        return None

    def obstacle(self) -> Status | None:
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
        if self.unused_watts < LEAST_STANDBY_WATTS:
            return Status.LOW_STANDBY
        return None

    def wait(self, now: float) -> tuple[float, Status]:
        """Return the instant before which no cut may begin, and why."""
        restraint = self.restraint
        quiet_since = now if self._activity.mode is Mode.ACTIVE else self.quiet_since
        return max(
            (quiet_since + self._wait_after_use(), Status.RECENTLY_USED),
            (restraint.held_until, restraint.held_for),
            (restraint.rested_at, Status.CUT_LIMIT),
        )

    def objection(self, now: float) -> Status | None:
        """Return why no cut may begin now."""
        until, why = self.wait(now)
        return self.ban(now) or self.obstacle() or (why if now < until else None)

    def hold_off(self, now: float, why: Status) -> None:
        """Forbid cuts for a while, whether or not the schedule is turned on meanwhile."""
        self.real.hold_off(now, why)
        self.dry.hold_off(now, why)

    def dump(self) -> Plain:
        """Return all but the controls."""
        return {
            "relay": self.relay,
            "quiet_since": self.quiet_since,
            "recent_watts": list(self.recent_watts),
            "real": self.real.dump(),
            "dry": self.dry.dump(),
        }

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        self.relay = None if data["relay"] is None else bool(data["relay"])
        self.quiet_since = float(data["quiet_since"])
        self.recent_watts = [float(watts) for watts in data["recent_watts"]]
        self.real.load(data["real"])
        self.dry.load(data["dry"])

    def _wait_after_use(self) -> float:
        kinds = (self._settings.kind, self._activity.recognised)
        if not PROGRAMME_KINDS.isdisjoint(kinds):
            return WAIT_AFTER_PROGRAMME
        # Recognition can take a TV for something else, so only the user's word shortens the wait.
        return WAIT_AFTER_TV if Kind.ENTERTAINMENT in kinds or self._settings.kind is Kind.AUTO else WAIT_AFTER_USE
