"""Judges the runs of a washer, dishwasher or dryer: stuck, broken off, or never heated."""

from __future__ import annotations

from dataclasses import dataclass, field
from math import inf
from statistics import median
from typing import NamedTuple

from ..facts import DAY, HOUR, MINUTE, PROGRAMME_KINDS, Mode, Plain, Run
from ..saved import Saved
from ..senses import Senses
from .alarm import Alarm, AlarmKind
from .keeper import AlarmKeeper
from .unusual import UnusualCheck

_KEPT = 80
_LEAST = 6
# Motors stay below this, and even a warm wash heats for this long.
_HEATER_WATTS = 800.0
_HEATED = MINUTE
# Less is a drain, a door lock or a display, not a programme.
_LEAST_RUN = 5 * MINUTE
_LEAST_WH = 20.0
_LONGEST_PROGRAMME = 8 * HOUR  # One that hung while too little was known must not set the bar.
_BRIDGED_GAP = 5 * MINUTE
# Stuck: past the longest run by this share and by this much.
_STUCK_TIMES = 1.3
_STUCK_SECONDS = 45 * MINUTE
# Broken off: under this share of the usual run. Full length: over it.
_SHORT = 0.65
# Where cold runs or quick ones are this common, another is no news.
_HABIT = 0.2
# Runs whose length and energy differ by less than these ratios are the same programme.
_SAME_LENGTH, _SAME_ENERGY = 1.2, 1.4
# A machine that is not used again gives no sound run to clear the alarm.
_LAPSES = {AlarmKind.RUN_BROKE_OFF: DAY, AlarmKind.NO_HEATING: 7 * DAY}

KINDS = (AlarmKind.RUN_STUCK, AlarmKind.RUN_BROKE_OFF, AlarmKind.NO_HEATING)


class Programme(NamedTuple):
    """A finished run."""

    seconds: float
    wh: float
    heated: bool


@dataclass(slots=True)
class _Memory(Saved):
    programmes: list[Programme] = field(default_factory=list)
    counted: int = 0
    heater_seconds: float = 0.0
    heater_since: float | None = None
    lost_at: float | None = None
    blind_until: float = 0.0  # A run that began before was not seen whole, or had its power cut.
    cut_short: bool = False
    fault: AlarmKind | None = None
    fault_at: float = 0.0
    suspect: Programme | None = None
    accepted: bool = False  # The stuck run that is going on.


class ProgrammeCheck:
    """Learns the runs of any plug, and reports faults while the appliance is known to run programmes."""

    def __init__(self, senses: Senses, keeper: AlarmKeeper, unusual: UnusualCheck) -> None:
        self._activity = senses.activity
        self._keeper = keeper
        self._unusual = unusual
        self._memory = _Memory(counted=senses.activity.runs_finished)

    @property
    def ready(self) -> bool:
        """Whether enough runs are known."""
        return len(self._memory.programmes) >= _LEAST

    def read(self, now: float, watts: float | None) -> tuple[float, float]:
        """Take a reading. Return the range of watts within which the next ones need not be told."""
        memory = self._memory
        if memory.counted != self._activity.runs_finished:
            self._take_run(now)
        if memory.heater_since is not None:
            memory.heater_seconds += now - memory.heater_since
            memory.heater_since = None
        if watts is None:
            if memory.lost_at is None:
                memory.lost_at = now
            return inf, inf
        if memory.lost_at is not None:
            if now - memory.lost_at > _BRIDGED_GAP:
                # A run that is found going on seems to start about now.
                memory.blind_until = max(memory.blind_until, now + _BRIDGED_GAP)
            memory.lost_at = None
        if watts < _HEATER_WATTS:
            return -inf, _HEATER_WATTS
        memory.heater_since = now
        return _HEATER_WATTS, inf

    def set_power(self, now: float, on: bool) -> None:
        """Take a move of the relay, after reading None. Neither a run that it cuts nor the rest of it is judged."""
        memory, activity = self._memory, self._activity
        if not on:
            last_used = now if activity.run_start is not None else activity.last_used
            memory.cut_short = last_used is not None and now - last_used < _BRIDGED_GAP
        memory.blind_until, memory.lost_at = now + (HOUR if memory.cut_short else 0.0), None

    def jump(self, now: float) -> None:
        """Go on from a clock that was set, as after a long gap."""
        memory = self._memory
        memory.blind_until, memory.lost_at, memory.heater_since = now, now - DAY, None
        memory.fault_at = min(memory.fault_at, now)

    def tick(self, now: float) -> None:
        """Judge a run that has finished or is going on."""
        memory, activity = self._memory, self._activity
        if memory.counted != activity.runs_finished:
            self._take_run(now)
        start, fault = activity.run_start, memory.fault
        if start is None and fault is None:
            return
        if start is not None and activity.kind in PROGRAMME_KINDS and self.ready and self._seen_whole(start, now):
            self._judge_length(start, now)
        if (fault is AlarmKind.RUN_STUCK and start is None) or (
            fault in _LAPSES and now - memory.fault_at > _LAPSES[fault]
        ):
            self._set_fault(now, None)

    def accept(self) -> None:
        """Learn the run that raised the alarm."""
        memory = self._memory
        memory.accepted = memory.fault is AlarmKind.RUN_STUCK
        if memory.suspect is not None:
            self._learn(memory.suspect)

    def dump(self) -> Plain:
        """Return all that was learned."""
        return self._memory.dump()

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        self._memory.load(data)

    def _seen_whole(self, start: float, now: float) -> bool:
        lost_at = self._memory.lost_at
        return self._memory.blind_until <= start and (lost_at is None or now - lost_at <= _BRIDGED_GAP)

    def _judge_length(self, start: float, now: float) -> None:
        known = self._memory.programmes
        longest = max(run.seconds for run in known)
        # A run stays open for up to an hour after its end, until the end is certain.
        last_used = now if self._activity.mode is Mode.ACTIVE else max(self._activity.last_used or start, now - HOUR)
        if not self._activity.waiting and last_used - start > max(_STUCK_TIMES * longest, longest + _STUCK_SECONDS):
            usual, usual_wh = median(run.seconds for run in known), median(run.wh for run in known)
            seen, extra = (now - start) / MINUTE, max(self._activity.run_wh(now) - usual_wh, 0.0)
            self._set_fault(now, Alarm(AlarmKind.RUN_STUCK, now, start, seen, usual / MINUTE, "min", extra))

    def _take_run(self, now: float) -> None:
        memory, activity = self._memory, self._activity
        memory.counted = activity.runs_finished
        if not activity.runs:
            return
        run = activity.runs[-1]
        programme = Programme(run.end - run.start, run.wh, memory.heater_seconds >= _HEATED)
        memory.heater_seconds = 0.0
        if memory.fault is AlarmKind.RUN_STUCK:
            if memory.accepted:
                self._learn(programme)
                self._unusual.learn((run.wh, programme.seconds / HOUR))
            self._set_fault(now, None)
        elif programme.seconds >= _LEAST_RUN and run.wh >= _LEAST_WH and self._seen_whole(run.start, run.announced):
            self._judge_run(now, run, programme)

    def _judge_run(self, now: float, run: Run, programme: Programme) -> None:
        runs_programmes = self._activity.kind in PROGRAMME_KINDS
        if runs_programmes and self.ready and (found := self._fault_of(now, run, programme)):
            self._set_fault(now, found)
            self._memory.suspect = programme
            return
        # A rinse says nothing about the heater.
        if programme.heated or self._memory.fault is not AlarmKind.NO_HEATING:
            self._set_fault(now, None)
        known = self._memory.programmes
        # A quick programme is mostly heating, so its power tells nothing.
        full = bool(known) and programme.seconds >= _SHORT * median(other.seconds for other in known)
        unusual = runs_programmes and full and self._unusual.judge(run.start, now, run.wh, programme.seconds)
        if not unusual and programme.seconds < _LONGEST_PROGRAMME:
            self._learn(programme)

    def _fault_of(self, now: float, run: Run, programme: Programme) -> Alarm | None:
        known = self._memory.programmes
        if any(_same(programme, other) for other in known):
            return None
        heated = [other for other in known if other.heated]
        # Without a heater, as in a washer fed with hot water, all runs are alike in that.
        alike = heated if 2 * len(heated) >= len(known) else known
        usual, usual_wh = median(other.seconds for other in alike), median(other.wh for other in alike)
        if programme.seconds < _SHORT * usual:
            # A short run that never heats is a rinse or a spin.
            quick = sum(other.seconds < _SAME_LENGTH * programme.seconds for other in alike)
            if (programme.heated or alike is known) and quick < _HABIT * len(alike):
                seen = programme.seconds / MINUTE
                return Alarm(AlarmKind.RUN_BROKE_OFF, now, run.end, seen, usual / MINUTE, "min")
        elif alike is heated and not programme.heated and run.wh < usual_wh / 2:
            cold = sum(not other.heated and other.seconds >= _SHORT * usual for other in known)
            if cold < _HABIT * len(heated):
                return Alarm(AlarmKind.NO_HEATING, now, run.start, run.wh, usual_wh, "Wh")
        return None

    def _set_fault(self, now: float, found: Alarm | None) -> None:
        memory = self._memory
        kind = None if found is None else found.kind
        if memory.fault is not None and memory.fault is not kind:
            self._keeper.recover(now, memory.fault)
            memory.accepted = False
        memory.fault, memory.fault_at, memory.suspect = kind, now, None
        if found is not None:
            self._keeper.report(found)

    def _learn(self, programme: Programme) -> None:
        self._memory.programmes = [*self._memory.programmes[1 - _KEPT :], programme]


def _same(one: Programme, other: Programme) -> bool:
    return (
        one.heated is other.heated
        and max(one.seconds, other.seconds) <= _SAME_LENGTH * min(one.seconds, other.seconds)
        and max(one.wh, other.wh) <= _SAME_ENERGY * min(one.wh, other.wh)
    )
