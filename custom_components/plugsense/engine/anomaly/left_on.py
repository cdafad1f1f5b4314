"""Notices an appliance that has been in use for far longer than it ever is."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..context import PlugContext
from ..facts import DAY, HEATER_WATTS, HOUR, MINUTE, SLOT
from ..saved import Saved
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
class _Memory(Saved):
    minutes: tuple[int, ...] = ()  # Of each past use.
    use_watts: float = 0.0
    slots: int = 0
    since: float = 0.0
    seconds: float = 0.0  # Of the use going on.
    wh: float = 0.0
    limit: float | None = None
    alarmed: bool = False
    accepted: bool = False


class LeftOnCheck(Saved):
    """Follows each unbroken use, slot by slot."""

    STORED = ("_memory",)

    def __init__(self, context: PlugContext, keeper: AlarmKeeper) -> None:
        self._activity = context.activity
        self._keeper = keeper
        self._memory = _Memory()

    @property
    def ready(self) -> bool:
        """Whether enough uses are known."""
        return len(self._memory.minutes) >= _MIN_USES and self._memory.slots >= _MIN_SLOTS

    def learn(self, slot: Slot, *, may_alarm: bool) -> None:
        """Take a closed slot."""
        memory, active = self._memory, slot.active_seconds
        if slot.watts is None and not slot.cut_seconds:
            if not memory.alarmed:  # It may have been off in between. An alarm waits to see that it is.
                self._forget_use()
            return
        memory.slots += 1
        if active == slot.seen_seconds and (slot.watts or 0.0) < min(_FAINT_SHARE * memory.use_watts, _FAINT_WATTS):
            active = 0.0
        if active:
            if not memory.seconds:
                memory.since = slot.end - active
            memory.seconds += active
            memory.wh += (slot.watts or 0.0) * slot.seen_seconds / HOUR - slot.unused_wh
        if active < _UNBROKEN * slot.seen_seconds / SLOT or not active:
            if memory.seconds:
                self._end_use(float(slot.end))
        elif memory.seconds > _BEYOND_LONGEST and (may_alarm or memory.alarmed):
            self._judge(float(slot.end))

    def jump(self) -> None:
        """Drop the use going on, unless it has raised the alarm."""
        if not self._memory.alarmed:
            self._forget_use()

    def accept(self) -> None:
        """Learn the use going on, once it ends."""
        self._memory.accepted = True

    def _judge(self, now: float) -> None:
        memory = self._memory
        if not memory.alarmed and (not self.ready or not self._activity.traits.can_be_left_on):
            return
        if memory.limit is None:
            longest = max(memory.minutes) * MINUTE
            memory.limit = max(_TIMES_LONGEST * longest, longest + _BEYOND_LONGEST)
        harmless = memory.seconds < _HARMLESS_SECONDS and memory.wh * HOUR < _HARMLESS_WATTS * memory.seconds
        if memory.seconds > memory.limit and not harmless and not self._may_fill_a_tank(now):
            memory.alarmed, usual = True, self._usual()
            extra = memory.wh * (1 - usual / memory.seconds)
            seen = memory.seconds / MINUTE
            self._keeper.report(Alarm(AlarmKind.LEFT_ON, now, memory.since, seen, usual / MINUTE, "min", extra))

    def _may_fill_a_tank(self, now: float) -> bool:
        """Say whether an element of no known kind has hardly paused, for no longer than cold water takes."""
        memory = self._memory
        unbroken = memory.seconds >= 0.75 * (now - memory.since)  # An iron or an oven rests for half of the time.
        hot = memory.wh * HOUR >= HEATER_WATTS * memory.seconds
        return self._activity.traits.is_open and unbroken and hot and memory.seconds <= _TANK_SECONDS

    def _usual(self) -> float:
        """Return the median by time, since a count would be swamped by brief wake-ups."""
        minutes = self._memory.minutes
        return float(np.quantile(minutes, 0.5, weights=minutes, method="inverted_cdf")) * MINUTE

    def _end_use(self, now: float) -> None:
        memory = self._memory
        charged = self._activity.traits.charges and memory.seconds <= _FULL_CHARGE  # A charger stops by itself.
        if memory.accepted or charged or not memory.alarmed:
            memory.minutes = (*memory.minutes[1 - _KEPT :], max(round(memory.seconds / MINUTE), 1))
            memory.use_watts += (memory.wh * HOUR / memory.seconds - memory.use_watts) / min(len(memory.minutes), 20)
        if memory.alarmed:
            self._keeper.recover(now, AlarmKind.LEFT_ON)
        self._forget_use()

    def _forget_use(self) -> None:
        memory = self._memory
        memory.seconds = memory.wh = 0.0
        memory.limit, memory.alarmed, memory.accepted = None, False, False
