"""The words of an armed run, and its saved state."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum

from ..facts import Plain
from ..saved import number
from .terms import Wishes


class ArmedState(StrEnum):
    """How far an armed run has come."""

    IDLE = "idle"
    ARMED = "armed"  # Waiting for the user to start the machine.
    HOLDING = "holding"
    RESUMING = "resuming"  # The hold is over; waiting to see the machine go on.


class Refusal(StrEnum):
    """Why a plug can't be armed."""

    NO_SWITCH = "no_switch"
    NOT_SHIFTABLE = "not_shiftable"
    LEARNING = "learning"
    DIFFERENT_APPLIANCE = "different_appliance"
    NEVER_CUT = "never_cut"  # By its kind, its name or its behaviour.
    STARTS_ITSELF = "starts_itself"
    METER_FAULT = "meter_fault"
    SLOW_SENSOR = "slow_sensor"  # A start would be seen after its first minute.
    NEEDS_WARNING = "needs_warning"
    KEPT_ON = "kept_on"
    SWITCH_IN_DOUBT = "switch_in_doubt"  # The driver's veto.
    RUNNING = "running"
    NO_PRICES = "no_prices"
    NO_TIME = "no_time"  # A run would not be done by the finish-by time.


class Outcome(StrEnum):
    """Why the state changed."""

    RELEASED = "released"
    RESUMED = "resumed"
    DID_NOT_RESUME = "did_not_resume"
    NOT_SEEN = "not_seen"  # The plug was away, so whether the machine resumed is not known.
    CANCELLED = "cancelled"
    SWITCHED_BY_HAND = "switched_by_hand"
    EXPIRED = "expired"
    NOW_IS_BEST = "now_is_best"
    TOO_LATE = "too_late"  # The machine heated, or its first minute passed.
    NOT_SAFE = "not_safe"  # What was checked on arming no longer held, at the start or in the hold.
    KEPT_ON = "kept_on"
    CUT_FAILED = "cut_failed"
    CLOCK_JUMPED = "clock_jumped"


@dataclass(slots=True)
class Intent:
    """All that an armed run needs after a restart."""

    state: ArmedState = ArmedState.IDLE
    outcome: Outcome | None = None
    since: float = 0.0  # When the state was entered.
    finish_by: float | None = None
    release_at: float | None = None
    cut: bool = False  # The relay is open, or about to be, on our word.
    wishes: Wishes = field(default_factory=Wishes)
    warned: bool = False  # The warning for computers and printers had been accepted.

    def dump(self) -> Plain:
        """Return plain data."""
        return {
            "state": self.state.value,
            "outcome": self.outcome and self.outcome.value,
            "since": self.since,
            "finish_by": self.finish_by,
            "release_at": self.release_at,
            "cut": self.cut,
            "warned": self.warned,
            "quiet": self.wishes.quiet and list(self.wishes.quiet),
            "power_limit_watts": self.wishes.power_limit_watts,
        }

    @classmethod
    def load(cls, data: Plain) -> Intent:
        """Take up plain data. Raise KeyError, TypeError or ValueError on damage."""
        if not data:
            return cls()
        state, quiet = ArmedState(data["state"]), None
        if data["quiet"] is not None:
            begins, ends = map(int, data["quiet"])
            quiet = (begins, ends)
        return cls(
            state,
            None if data["outcome"] is None else Outcome(data["outcome"]),
            number(data["since"]),
            None if data["finish_by"] is None else number(data["finish_by"]),
            number(data["release_at"]) if state is ArmedState.HOLDING else None,
            bool(data["cut"]),
            Wishes(
                quiet=quiet,
                power_limit_watts=None if data["power_limit_watts"] is None else number(data["power_limit_watts"]),
            ),
            bool(data.get("warned")),
        )
