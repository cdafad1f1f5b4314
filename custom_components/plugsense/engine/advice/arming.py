"""The states of an armed run, the table of what moves it between them, and what is saved of it."""

from dataclasses import dataclass
from enum import Enum, StrEnum, auto

from ..saved import Saved
from .terms import Wishes


class ArmedState(StrEnum):
    """How far an armed run has come, as it is shown."""

    IDLE = "idle"
    ARMED = "armed"  # Waiting for the user to start the machine.
    HOLDING = "holding"
    RESUMING = "resuming"  # The hold is over; waiting to see the machine go on.


class Stage(StrEnum):
    """The same in full."""

    IDLE = auto()  # With every run armed, it waits until the appliance has been seen to rest.
    LEFT_ALONE = auto()  # Every run is armed, but the next start is a person's own.
    SWITCHED_ON = auto()  # The same, for a while after they switched the plug on.
    READY = auto()  # Armed because every run is.
    ARMED = auto()  # Armed by hand, for an hour.
    OPENING = auto()  # The hold has begun, and the relay has yet to move.
    HOLDING = auto()
    RESUMING = auto()


class Refusal(StrEnum):
    """Why a plug can't be armed."""

    NO_SWITCH = "no_switch"
    NOT_SHIFTABLE = "not_shiftable"
    LEARNING = "learning"
    DIFFERENT_APPLIANCE = "different_appliance"
    NEVER_CUT = "never_cut"  # By its kind, its name, its behaviour, or what is behind it.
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
    LATE = "late"  # The power came back too late for the finish-by time.
    RESUMED = "resumed"
    DID_NOT_RESUME = "did_not_resume"
    NOT_SEEN = "not_seen"  # The plug was away, so whether the machine resumed is not known.
    CANCELLED = "cancelled"
    SWITCHED_BY_HAND = "switched_by_hand"
    SWITCHED_OFF = "switched_off"  # By an automation, or by no one knows whom.
    EXPIRED = "expired"
    PAUSED = "paused"  # Every run is armed, but the next can't be held safely.
    NOW_IS_BEST = "now_is_best"
    TOO_LATE = "too_late"  # The machine heated, or its first minute passed.
    OTHER_APPLIANCE = "other_appliance"
    NOT_SAFE = "not_safe"  # What was checked on arming no longer held, at the start or in the hold.
    KEPT_ON = "kept_on"
    CUT_FAILED = "cut_failed"
    CLOCK_JUMPED = "clock_jumped"
    BACKUP_RESTORED = "backup_restored"


class Event(Enum):
    """What happens to an armed run, where that is not an outcome itself."""

    ARM = auto()
    RESTED = auto()
    HOLD = auto()
    OPENED = auto()
    PERSON_ON = auto()
    PERSON_OFF = auto()
    CHARGES = auto()  # It has resumed, and may pause for hours before its rest.
    TURN_OVER = auto()  # The person's own start has come, or its time has passed.


_S, _E, _O = Stage, Event, Outcome
_Row = dict[Enum, Stage]
_CALLED_OFF = (_O.CANCELLED, _O.KEPT_ON, _O.NOT_SAFE, _O.CLOCK_JUMPED)
_TAKEN_OVER: _Row = dict.fromkeys((_E.PERSON_OFF, _O.SWITCHED_OFF), _S.LEFT_ALONE)
_NOT_HELD: _Row = (
    _TAKEN_OVER | dict.fromkeys((*_CALLED_OFF, _O.TOO_LATE), _S.LEFT_ALONE) | {_O.OTHER_APPLIANCE: _S.IDLE}
)
_WAITING: _Row = _NOT_HELD | {_E.ARM: _S.ARMED, _E.HOLD: _S.OPENING, _O.NOW_IS_BEST: _S.IDLE, _O.CLOCK_JUMPED: _S.IDLE}
_PERSONS_TURN: _Row = {_E.ARM: _S.ARMED, _E.TURN_OVER: _S.IDLE, _E.PERSON_ON: _S.SWITCHED_ON}

TABLE: dict[Stage, _Row] = {
    _S.IDLE: {_E.ARM: _S.ARMED, _E.RESTED: _S.READY, _E.PERSON_ON: _S.SWITCHED_ON},
    _S.LEFT_ALONE: _PERSONS_TURN,
    _S.SWITCHED_ON: _PERSONS_TURN,
    _S.READY: _WAITING | {_O.PAUSED: _S.IDLE},
    _S.ARMED: _WAITING
    | dict.fromkeys((_O.NOW_IS_BEST, _O.LATE), _S.LEFT_ALONE)  # Its own finish-by time binds the rest of a charge too.
    | dict.fromkeys((_O.EXPIRED, _O.BACKUP_RESTORED), _S.IDLE),
    _S.OPENING: _NOT_HELD
    | dict.fromkeys(_CALLED_OFF, _S.RESUMING)  # The relay may open all the same.
    | {_E.OPENED: _S.HOLDING, _O.CUT_FAILED: _S.LEFT_ALONE},
    _S.HOLDING: _TAKEN_OVER
    | dict.fromkeys((*_CALLED_OFF, _O.RELEASED, _E.PERSON_ON), _S.RESUMING)
    | dict.fromkeys((_O.CUT_FAILED, _O.BACKUP_RESTORED), _S.LEFT_ALONE),
    _S.RESUMING: _TAKEN_OVER
    | dict.fromkeys((_O.DID_NOT_RESUME, _O.NOT_SEEN, _E.CHARGES), _S.LEFT_ALONE)
    | {_E.ARM: _S.ARMED, _O.LATE: _S.RESUMING, _O.RESUMED: _S.IDLE},
}
"""The stage that follows each event or outcome. One that is not listed changes nothing."""

# The household must be told of these.
FAILURES = {_O.LATE, _O.DID_NOT_RESUME, _O.NOT_SEEN, _O.SWITCHED_OFF, _O.TOO_LATE, _O.OTHER_APPLIANCE, _O.NOT_SAFE}
FAILURES |= {_O.CUT_FAILED}
OUTCOMES = {_E.PERSON_ON: _O.SWITCHED_BY_HAND, _E.PERSON_OFF: _O.SWITCHED_BY_HAND, _E.CHARGES: _O.RESUMED}
SHOWN_AS = {_S.LEFT_ALONE: _S.IDLE, _S.SWITCHED_ON: _S.IDLE, _S.READY: _S.ARMED, _S.OPENING: _S.HOLDING}


@dataclass(slots=True)
class Intent(Saved):
    """All that an armed run needs after a restart."""

    state: Stage = Stage.IDLE
    outcome: Outcome | None = None
    since: float = 0.0  # When the shown state was entered.
    entered: float = 0.0  # When the stage was.
    finish_by: float | None = None
    release_at: float | None = None
    cut: bool = False  # The relay is open, or about to be, on our word.
    warned: bool = False  # The warning for computers and printers had been accepted.
    every_run: bool = False
    finish_minute: int | None = None
    quiet: tuple[int, int] | None = None
    power_limit_watts: float | None = None

    @property
    def wishes(self) -> Wishes:
        """The household's, as they were last given."""
        return Wishes(self.quiet, self.finish_minute, True, self.power_limit_watts, self.every_run)

    def loaded(self) -> None:
        """Take a relay that was about to open as open, and refuse a hold without an end."""
        if self.state is Stage.OPENING:
            self.state = Stage.HOLDING
        if (self.state is Stage.HOLDING) != (self.release_at is not None):
            raise ValueError("not a saved hold")
