"""Judges a pump or a heater by its own starts and stops: stuck on, not starting, or starting far more often."""

from __future__ import annotations

from dataclasses import dataclass, field
from math import exp, inf
from statistics import median
from typing import Annotated

from ..appliance.traits import TRAITS
from ..context import PlugContext
from ..cycles.log import State
from ..facts import DAY, HOUR, MINUTE, SLOT, Kind
from ..saved import Row, Saved
from .alarm import Alarm, AlarmKind
from .keeper import AlarmKeeper

KINDS = (AlarmKind.STUCK_ON, AlarmKind.NOT_STARTING, AlarmKind.FREQUENT_STARTS)
_UNTOLD_KINDS = (Kind.AUTO, Kind.OTHER, Kind.KITCHEN, Kind.HEATER)  # What a pump or a tank passes for until declared.

_KEPT_DAYS = 28
_PULSE = 5 * MINUTE  # What never works for longer at a time is known after a day, and its faults show soon.
_TIMES_RECORD = 2.5
# The least that counts as stuck, for pulses and for longer work. A tank takes hours to heat from cold.
_STUCK_PUMP, _STUCK_HEATER = (45 * MINUTE, 1.5 * HOUR), (1.5 * HOUR, 6 * HOUR)
_TANK_WATTS = 1200.0  # What takes as much may be a tank that nobody has yet showered from.
_COLD_START_TIMES = 3.0
_MIN_STOP = 2 * HOUR
_THERMOSTAT_REST = 8 * HOUR  # A longer rest is a person's or a timer's.
_SPARE_STARTS = 6.0  # An hour.


@dataclass(slots=True)
class _Memory(Saved):
    days: list[Annotated[Row, 3]] = field(
        default_factory=list
    )  # The longest work and rest, and the most starts in an hour.
    today: Annotated[Row, 3] = (0.0, 0.0, 0.0)
    slots: int = 0
    on: bool | None = None
    since: float = 0.0
    cold: bool = False  # The present work follows a stop, or time without power.
    starts: float = 0.0  # In the last hour, fading.
    started_at: float = 0.0
    fault: AlarmKind | None = None
    accepted: bool = False


class RhythmCheck(Saved):
    """Compares the present work, rest and rate of starts with the records of the last sound days."""

    STORED = ("_memory",)

    def __init__(self, context: PlugContext, keeper: AlarmKeeper) -> None:
        self._activity = context.activity
        self._declared = TRAITS[context.settings.kind].has_rhythm
        self._may_apply = self._declared or TRAITS[context.settings.kind].is_open
        self._keeper = keeper
        self._memory = _Memory()

    @property
    def applies(self) -> bool:
        """Whether the appliance is a pump or a heater, or may be one."""
        return self._declared or (self._may_apply and self._activity.kind in _UNTOLD_KINDS)

    @property
    def ready(self) -> bool:
        """Whether enough days are known. Of an appliance that was not declared, only one that starts itself counts."""
        days = self._memory.days
        if not days or not self.applies:
            return False
        work, rest, _ = self._records()
        if rest > _THERMOSTAT_REST:
            return self._activity.traits.has_rhythm and len(days) >= 7
        return len(days) >= (1 if work <= _PULSE and rest <= HOUR else 3)

    def tick(self, now: float) -> None:
        """Judge the present, at the end of a slot."""
        memory = self._memory
        if not self.applies:
            memory.on, memory.since = None, now
            self._set_fault(now, None)
            return
        cycles = self._activity.cycles
        changed = memory.on is None or cycles.changed_at != memory.since
        for stretch in cycles.stretches(memory.since or now, now) if changed else ():
            if (on := None if stretch.state is State.UNSEEN else stretch.state is State.ON) is not memory.on:
                self._switch(stretch.start, on, now)
        if memory.on is None or cycles.state is State.UNSEEN:
            return
        self._set_fault(now, self._find(now) if self.ready else None)
        if memory.accepted:
            self._note(now)
        memory.slots += 1
        if memory.slots * SLOT >= DAY:
            if memory.today[2]:
                memory.days = [*memory.days[1 - _KEPT_DAYS :], memory.today]
            memory.today, memory.slots = (0.0, 0.0, 0.0), 0

    def restart(self, now: float) -> None:
        """Go on after time without power, or from a clock that was set."""
        memory = self._memory
        memory.on, memory.since, memory.starts, memory.cold = None, now, 0.0, True

    def accept(self) -> None:
        """Learn the fault while it lasts."""
        self._memory.accepted = self._memory.fault is not None

    def _records(self) -> Row:
        return tuple(map(max, zip(*self._memory.days, strict=True)))

    def _rate(self, now: float) -> float:
        return self._memory.starts * exp(-abs(now - self._memory.started_at) / HOUR)

    def _switch(self, at: float, on: bool | None, now: float) -> None:
        memory = self._memory
        if memory.on is not None and on is not None:
            if memory.fault is None or memory.accepted:
                self._note(at)
            memory.cold = memory.fault is AlarmKind.NOT_STARTING or (memory.cold and on)
            if on:
                memory.starts, memory.started_at = self._rate(at) + 1, at
            if memory.fault is not AlarmKind.FREQUENT_STARTS:
                self._set_fault(now, None)
        memory.on, memory.since = on, at

    def _note(self, now: float) -> None:
        """Count the present stretch among today's records. A rate that may be a fault's start counts only in part."""
        memory = self._memory
        work, rest, rate = memory.today
        most = inf if memory.accepted or not memory.days else 1.3 * max(day[2] for day in memory.days) + 1
        rate = max(rate, min(self._rate(now), most))
        memory.today = (
            (max(work, now - memory.since), rest, rate) if memory.on else (work, max(rest, now - memory.since), rate)
        )

    def _find(self, now: float) -> Alarm | None:
        memory, seconds, pace = self._memory, now - self._memory.since, self._activity.pace_seconds
        work, rest, rate = self._records()
        usual_work, usual_rest, usual_rate = (median(column) for column in zip(*memory.days, strict=True))
        brief = _PULSE if (self._activity.levels.use or 0.0) >= _TANK_WATTS else 3 * _PULSE
        pump = self._activity.kind is Kind.PUMP or (not self._declared and work <= brief)
        if memory.on:
            limit = max((_STUCK_PUMP if pump else _STUCK_HEATER)[work > _PULSE + pace], _TIMES_RECORD * work)
            if seconds > limit * (_COLD_START_TIMES if memory.cold and not pump else 1):
                extra = (seconds - usual_work) * (self._activity.watts or 0.0) / HOUR
                return Alarm(AlarmKind.STUCK_ON, now, memory.since, seconds / MINUTE, usual_work / MINUTE, "min", extra)
        if not self._declared:
            return None  # Whoever switches a coffee machine off, or has guests, needs no alarm.
        # A pump on a timer keeps its day; a heater that people switch on has no rest that is too long.
        regular = rest <= _THERMOSTAT_REST or (pump and rest <= min(DAY, 1.2 * usual_rest))
        if not memory.on and regular and seconds > max(_MIN_STOP, _TIMES_RECORD * rest):
            return Alarm(AlarmKind.NOT_STARTING, now, memory.since, seconds / MINUTE, usual_rest / MINUTE, "min")
        limit = (1.5 if memory.fault is AlarmKind.FREQUENT_STARTS else _TIMES_RECORD) * rate
        if (seen := self._rate(now)) > max(limit, rate + _SPARE_STARTS):
            return Alarm(AlarmKind.FREQUENT_STARTS, now, now - HOUR, 60 / seen, 60 / usual_rate, "min")
        return None

    def _set_fault(self, now: float, found: Alarm | None) -> None:
        memory, kind = self._memory, None if found is None else found.kind
        if memory.fault is not None and memory.fault is not kind:
            self._keeper.recover(now, memory.fault)
            memory.accepted = False
        memory.fault = kind
        if found is not None:
            self._keeper.report(found)
