"""Notices an appliance that has been in use for far longer than it ever is."""

from dataclasses import dataclass, field

import numpy as np

from ..activity.tracker import Activity
from ..facts import DAY, HEATER_WATTS, HOUR, MINUTE, SLOT
from ..saved import NOT_SAVED, Saved
from ..slots import Slot
from .alarm import Alarm, AlarmKind
from .keeper import AlarmKeeper

_KEPT = 200
_MIN_USES = 10
_MIN_SLOTS = 7 * 96  # A week, to have seen a weekend.
# An iron's thermostat keeps it on for about this much of a slot. Less is a break.
_UNBROKEN = SLOT / 4
# A standby that has risen passes for use until the levels follow. Under both of these, it is not counted as one.
_FAINT_SHARE, _FAINT_WATTS = 0.2, 30.0
# The limit lies beyond both: times the longest use, and the longest plus this.
_TIMES_LONGEST = 1.75
_BEYOND_LONGEST = HOUR
# Below these watts nothing gets hot, so an alarm can wait until two films are over.
_HARMLESS_WATTS = 300.0
_HARMLESS_SECONDS = 5 * HOUR
_TANK_SECONDS = 6 * HOUR
_FULL_CHARGE = DAY


@dataclass(slots=True)
class LeftOnCheck(Saved):
    """Follows each unbroken use, slot by slot."""

    activity: Activity = field(metadata=NOT_SAVED)
    keeper: AlarmKeeper = field(metadata=NOT_SAVED)
    _minutes: tuple[int, ...] = ()  # Of each past use.
    _use_watts: float = 0.0
    _slots: int = 0
    _since: float = 0.0
    _seconds: float = 0.0  # Of the use going on.
    _wh: float = 0.0
    _limit: float | None = None
    _alarmed: bool = False
    _accepted: bool = False

    @property
    def ready(self) -> bool:
        """Whether enough uses are known."""
        return len(self._minutes) >= _MIN_USES and self._slots >= _MIN_SLOTS

    def learn(self, slot: Slot, *, may_alarm: bool) -> None:
        """Take a closed slot."""
        active = slot.active_seconds
        if slot.watts is None and not slot.cut_seconds:
            self.jump()  # It may have been off in between. An alarm waits to see that it is.
            return
        self._slots += 1
        if active == slot.seen_seconds and (slot.watts or 0.0) < min(_FAINT_SHARE * self._use_watts, _FAINT_WATTS):
            active = 0.0
        if active:
            if not self._seconds:
                self._since = slot.end - active
            self._seconds += active
            self._wh += (slot.watts or 0.0) * slot.seen_seconds / HOUR - slot.unused_wh
        if active < _UNBROKEN * slot.seen_seconds / SLOT or not active:
            if self._seconds:
                self._end_use(float(slot.end))
        elif self._seconds > _BEYOND_LONGEST and (may_alarm or self._alarmed):
            self._judge(float(slot.end))

    def jump(self) -> None:
        """Drop the use going on, unless it has raised the alarm."""
        if not self._alarmed:
            self._forget_use()

    def accept(self) -> None:
        """Learn the use going on, once it ends."""
        self._accepted = True

    def _judge(self, now: float) -> None:
        if not self._alarmed and (not self.ready or not self.activity.traits.can_be_left_on):
            return
        if self._limit is None:
            longest = max(self._minutes) * MINUTE
            self._limit = max(_TIMES_LONGEST * longest, longest + _BEYOND_LONGEST)
        harmless = self._seconds < _HARMLESS_SECONDS and self._wh * HOUR < _HARMLESS_WATTS * self._seconds
        if self._seconds > self._limit and not harmless and not self._may_fill_a_tank(now):
            self._alarmed, usual = True, self._usual()
            extra = self._wh * (1 - usual / self._seconds)
            seen = self._seconds / MINUTE
            self.keeper.report(Alarm(AlarmKind.LEFT_ON, now, self._since, seen, usual / MINUTE, "min", extra))

    def _may_fill_a_tank(self, now: float) -> bool:
        """Say whether an element of no known kind has hardly paused, for no longer than cold water takes."""
        unbroken = self._seconds >= 0.75 * (now - self._since)  # An iron or an oven rests for half of the time.
        hot = self._wh * HOUR >= HEATER_WATTS * self._seconds
        return self.activity.traits.is_open and unbroken and hot and self._seconds <= _TANK_SECONDS

    def _usual(self) -> float:
        """Return the median by time, since a count would be swamped by brief wake-ups."""
        minutes = self._minutes
        return float(np.quantile(minutes, 0.5, weights=minutes, method="inverted_cdf")) * MINUTE

    def _end_use(self, now: float) -> None:
        charged = self.activity.traits.charges and self._seconds <= _FULL_CHARGE  # A charger stops by itself.
        if self._accepted or charged or not self._alarmed:
            self._minutes = (*self._minutes[1 - _KEPT :], max(round(self._seconds / MINUTE), 1))
            self._use_watts += (self._wh * HOUR / self._seconds - self._use_watts) / min(len(self._minutes), 20)
        if self._alarmed:
            self.keeper.recover(now, AlarmKind.LEFT_ON)
        self._forget_use()

    def _forget_use(self) -> None:
        self._seconds = self._wh = 0.0
        self._limit, self._alarmed, self._accepted = None, False, False
