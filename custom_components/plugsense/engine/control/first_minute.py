"""Follows the readings of an appliance that may be held, to tell the first minute of its run."""

from statistics import median

from ..activity.tracker import Activity
from ..facts import HOUR, MINUTE, NEVER, Settings
from ..saved import Saved
from ..slots import USE_GAP

# Longer than a door lock's pulse, and long enough for the machine to note its programme.
HOLD_AFTER = 15
# A display or a drum lamp takes less than the first. An open water valve adds more than the second.
_WORKING_WATTS, _VALVE_WATTS = 25.0, 4.0
_DISPLAY_WATTS = 6.5  # Up to this, a machine that has pumped may be waiting for its owner, and not filling.
# Above the pumps and the drum at the start of a programme, and below any heater or heat pump.
_HEATING_WATTS = 300
# A charge begins at no more, and no less, than this against the usual one. Or something else is plugged in.
_MOST_CHARGE, _LEAST_CHARGE = 3.0, 0.15
# A machine that pumps as it is switched on does so for less than the first, and then waits for longer than the second.
_LONGEST_PUMP, _MIN_WAIT = 90, 20
_SETTLES = 2 * MINUTE  # For so long after it, the pump passes for the start of a run.
_KEPT_STARTS = 5


class FirstMinute(Saved):
    """Also learns whether the machine pumps as it is switched on, before a programme is chosen.

    Attributes:
        began: When the run started, until it is held.
        pumping_since: When a machine began to work after a long rest, while that may be such a pump.
    """

    STORED = ("_pumps", "_worked_at")
    _pumps: list[float]  # Its seconds at the last starts, or 0 where the programme went straight on.

    def __init__(self, settings: Settings, activity: Activity) -> None:
        self._settings, self._activity, self._charges = settings, activity, activity.profile.charges
        self.watts: float | None = None
        self.began: float | None = None
        self.pumping_since: float | None = None
        self._blind_since = self._pumped_at = -NEVER
        self._stopped_at: float | None = None
        self._pumps, self._rest_watts, self._display_watts, self._worked_at = [], 0.0, 0.0, 0.0

    @property
    def works(self) -> bool:
        """Whether it draws more than a display does."""
        level = self._settings.active_above or max(self._activity.active_above or 0.0, _WORKING_WATTS)
        return (self.watts or 0.0) > min(level, _HEATING_WATTS)

    @property
    def too_much(self) -> bool:
        """Whether a machine heats, or a charger's plug carries far more than its charges did."""
        return (self.watts or 0.0) > (self._charge_watts() * _MOST_CHARGE or NEVER if self._charges else _HEATING_WATTS)

    @property
    def hold_at(self) -> float:
        """From when the start is sure."""
        if self.began is None:
            return NEVER
        return self.began + (HOLD_AFTER if self.pumping_since is None else max(HOLD_AFTER, self._pump_seconds() + 10))

    @property
    def over_at(self) -> float:
        """From when it is too late to hold what began."""
        return NEVER if self.began is None else max(self.began + MINUTE, self.hold_at)

    def going_on(self) -> bool:
        """Say whether what began has gone on. After a door lock's pulse, an open valve is enough."""
        return self._starts() or (not self._charges and self._fills() and not self._may_be_pump())

    def under_way(self, now: float) -> float | None:
        """Return since when a run has been under way. A machine that has only pumped is waiting for its programme."""
        return None if self._may_be_pump() or now < self._pumped_at + _SETTLES else self._activity.run_start

    def only_pumped(self, now: float) -> bool:
        """Say whether it has just pumped, and done nothing since."""
        return not self.works and (self._may_be_pump() or now < self._pumped_at + _SETTLES)

    def listen(self, now: float, watts: float | None) -> None:
        """Begin to look for a start. After None, what works at the next reading may have begun at any time."""
        self.watts, self._blind_since = watts, -NEVER
        self.pumping_since = None if watts is None else self.pumping_since
        self.began = now - HOLD_AFTER if self._charges and self._starts() else None  # A charge can be held any time.

    def used(self, now: float, *, begins: bool) -> None:
        """Take the start or the end of a use."""
        if begins and now > self._worked_at + USE_GAP and self._activity.traits.has_programmes:
            self.pumping_since, self._stopped_at, self._rest_watts = now, None, self._activity.levels.floor
        self._worked_at = now

    def read(self, now: float, watts: float | None, *, armed: bool) -> None:
        """Take a reading."""
        self.advance(now)
        was, self.watts = self.watts, watts
        if watts is None and was is not None:
            self._blind_since = now
        switched_off = watts is not None and watts < self._display_watts - 1
        if switched_off or (self.works and not armed and self.pumping_since is None):
            self._pumped_at = -NEVER
        if armed and self.began is None and self._starts():
            if now > self._pumped_at + USE_GAP and self._pump_seconds():
                self.pumping_since = self.pumping_since or now
            # After a gap, the machine may have started at any time in it.
            self.began, self._rest_watts = self._blind_since if was is None and not self._charges else now, was or 0.0
        if self.pumping_since is not None:
            busy = self.works or watts is None or (self._fills() and watts > _DISPLAY_WATTS)
            self._stopped_at = None if busy else self._stopped_at or now

    def advance(self, now: float) -> None:
        """Learn from a first burst of work once it has either stopped or gone on."""
        if (since := self.pumping_since) is None:
            return
        stopped = self._stopped_at is not None and now >= self._stopped_at + _MIN_WAIT
        if stopped or (self._stopped_at or now) > since + _LONGEST_PUMP:
            seconds = (self._stopped_at or now) - since
            if pumped := stopped and HOLD_AFTER <= seconds <= _LONGEST_PUMP:
                self._pumped_at, self._display_watts = now, self.watts or 0.0
                self.began = None if self._may_be_pump() else self.began
            self._pumps, self.pumping_since = [*self._pumps, seconds * pumped][-_KEPT_STARTS:], None

    def _starts(self) -> bool:
        return self.works and not (self._charges and (self.watts or 0.0) < self._charge_watts() * _LEAST_CHARGE)

    def _fills(self) -> bool:
        return (self.watts or 0.0) > self._rest_watts + _VALVE_WATTS

    def _may_be_pump(self) -> bool:
        return self.pumping_since is not None and self._pump_seconds() > 0

    def _pump_seconds(self) -> float:
        return median(self._pumps or [0.0])

    def _charge_watts(self) -> float:
        """Return the power of a usual charge, or 0 if none is known."""
        means = [run.wh * HOUR / max(run.end - run.start, 1.0) for run in self._activity.runs]
        return max(median(means), self._activity.levels.use or 0.0) if means else 0.0
