"""Judges the runs of a washer, dishwasher or dryer: stuck, broken off, or never heated."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf

import numpy as np

from ..activity.programmes.summary import FoundProgramme
from ..activity.shapes import Curve
from ..facts import DAY, HOUR, MINUTE, Mode, Plain, Run
from ..saved import Saved
from ..senses import Senses
from .alarm import Alarm, AlarmKind
from .keeper import AlarmKeeper
from .known_runs import LEAST_RUNS, SHORT, KnownRuns, Outline, hung
from .unusual import UnusualCheck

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
# A slower sensor can miss a whole heating, and is unsure of a run's ends by several samples.
_COARSE_PACE, _UNSURE_SAMPLES = 4 * MINUTE, 4
# A machine that is not used again gives no sound run to clear the alarm. Two cold runs in a row never lapse.
_LAPSES = {AlarmKind.RUN_BROKE_OFF: DAY, AlarmKind.NO_HEATING: 14 * DAY}

KINDS = (AlarmKind.RUN_STUCK, AlarmKind.RUN_BROKE_OFF, AlarmKind.NO_HEATING)


@dataclass(slots=True)
class _Memory(Saved):
    counted: int = 0
    heater_seconds: float = 0.0
    heater_since: float | None = None
    lost_at: float | None = None
    blind_until: float = 0.0  # A run that began before was not seen whole, or had its power cut.
    cut_short: bool = False
    fault: AlarmKind | None = None
    fault_at: float = 0.0
    suspect: Outline | None = None
    accepted: bool = False  # The stuck run that is going on.


def _limit(longest: float) -> float:
    return max(_STUCK_TIMES * longest, longest + _STUCK_SECONDS)


class ProgrammeCheck:
    """Learns the runs of any plug, and reports faults while the appliance is known to run programmes."""

    def __init__(self, senses: Senses, keeper: AlarmKeeper, unusual: UnusualCheck) -> None:
        self._activity = senses.activity
        self._keeper = keeper
        self._unusual = unusual
        self._memory = _Memory(counted=senses.activity.runs_finished)
        self._known = KnownRuns()

    @property
    def ready(self) -> bool:
        """Whether enough runs are known."""
        return len(self._known.programmes) >= LEAST_RUNS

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
        if start is not None and activity.runs_programmes and self.ready and self._seen_whole(start, now):
            self._judge_length(start, now)
        lapses = fault in _LAPSES and (fault is not AlarmKind.NO_HEATING or self._known.cold_runs < 2)
        if (fault is AlarmKind.RUN_STUCK and start is None) or (
            fault and lapses and now - memory.fault_at > _LAPSES[fault]
        ):
            self._set_fault(now, None)

    def accept(self) -> None:
        """Learn the run that raised the alarm."""
        memory = self._memory
        memory.accepted = memory.fault is AlarmKind.RUN_STUCK
        if memory.suspect is not None:
            self._known.learn(memory.suspect)
        if memory.fault is AlarmKind.NO_HEATING:
            memory.fault, self._known.cold_runs = None, 0

    def dump(self) -> Plain:
        """Return all that was learned."""
        return self._memory.dump() | self._known.dump()

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        self._memory.load(data)
        self._known.load(data)

    def _seen_whole(self, start: float, now: float) -> bool:
        lost_at = self._memory.lost_at
        return self._memory.blind_until <= start and (lost_at is None or now - lost_at <= _BRIDGED_GAP)

    def _judge_length(self, start: float, now: float) -> None:
        activity = self._activity
        # A run stays open for up to an hour after its end, until the end is certain.
        last_used = now if activity.mode is Mode.ACTIVE else max(activity.last_used or start, now - HOUR)
        seconds = last_used - start - _UNSURE_SAMPLES * activity.pace_seconds
        if activity.waiting or seconds <= _limit(self._known.longest(unproven_too=False)):
            return
        # The last run's length is no excuse for one that hangs: it may have had the same fault.
        if seconds > _limit(self._known.longest(unproven_too=True)) or hung(activity.run_curve(last_used)):
            usual: Outline | FoundProgramme = self._began_as(activity.run_curve(now)[:45]) or self._known.usual()
            seen, extra = (now - start) / MINUTE, max(activity.run_wh(now) - usual.wh, 0.0)
            self._set_fault(now, Alarm(AlarmKind.RUN_STUCK, now, start, seen, usual.seconds / MINUTE, "min", extra))

    def _began_as(self, curve: Curve) -> FoundProgramme | None:
        """Return the programme that a run followed, if that is one which has come several times."""
        programmes = self._activity.programmes
        found = programmes.get(programmes.guess(curve).programme)
        return found if found is not None and found.runs >= 3 else None

    def _curve_of(self, run: Run) -> Curve:
        """Return the last run's curve, which is empty if it was too short to keep."""
        curves = self._activity.curves
        kept = curves and abs(len(curves[-1]) - (run.end - run.start) / MINUTE) <= 2
        return curves[-1] if kept else np.zeros(0, np.float32)

    def _take_run(self, now: float) -> None:
        memory, activity = self._memory, self._activity
        memory.counted = activity.runs_finished
        if not activity.runs:
            return
        run = activity.runs[-1]
        outline = Outline(run.end - run.start, run.wh, float(memory.heater_seconds >= _HEATED))
        memory.heater_seconds = 0.0
        if memory.fault is AlarmKind.RUN_STUCK:
            if memory.accepted:
                self._known.learn(outline)
                self._unusual.learn((run.wh, outline.seconds / HOUR))
            elif outline.seconds < _LONGEST_PROGRAMME and not hung(self._curve_of(run)):
                self._known.doubt(outline)
            self._set_fault(now, None)
        elif outline.seconds >= _LEAST_RUN and run.wh >= _LEAST_WH and self._seen_whole(run.start, run.announced):
            self._judge_run(now, run, outline)

    def _judge_run(self, now: float, run: Run, outline: Outline) -> None:
        known, memory = self._known, self._memory
        full = bool(known.programmes) and outline.seconds >= SHORT * known.usual().seconds
        known.cold_runs = 0 if outline.heated else known.cold_runs + full
        judged, familiar = self._activity.runs_programmes, known.knows(outline)
        if judged and self.ready and (found := self._fault_of(now, run, outline, full=full, familiar=familiar)):
            self._set_fault(now, found)
            memory.suspect = outline
            known.doubt(outline)
            return
        # A rinse says nothing about the heater.
        if outline.heated or memory.fault is not AlarmKind.NO_HEATING:
            self._set_fault(now, None)
        # A quick programme is mostly heating, so its power tells nothing.
        new = not familiar and self._activity.pace_seconds < _COARSE_PACE
        if judged and full and self._unusual.judge(run.start, now, run.wh, outline.seconds, may_alarm=new):
            known.doubt(outline)
        elif outline.seconds < _LONGEST_PROGRAMME:
            known.learn(outline)

    def _fault_of(self, now: float, run: Run, outline: Outline, *, full: bool, familiar: bool) -> Alarm | None:
        known, pace = self._known, self._activity.pace_seconds
        if full and not outline.heated:
            still = self._memory.fault is AlarmKind.NO_HEATING
            if still or known.stayed_cold(outline, known=familiar, least_in_a_row=3 if pace >= _COARSE_PACE else 1):
                return Alarm(AlarmKind.NO_HEATING, now, run.start, run.wh, known.usual().wh, "Wh")
        scattered = known.scattered(outline)
        if familiar and not scattered:
            return None
        curve, at_most = self._curve_of(run), outline._replace(seconds=outline.seconds + _UNSURE_SAMPLES * pace)
        own = self._began_as(curve)
        if scattered and own is not None and own.seconds < SHORT * known.usual().seconds:
            own = None  # The pieces have been taken for a programme of their own.
        if usual := known.broke_off(at_most, curve, own):
            return Alarm(AlarmKind.RUN_BROKE_OFF, now, run.end, outline.seconds / MINUTE, usual / MINUTE, "min")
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
