"""Judges the runs of a washer, dishwasher or dryer: stuck, broken off, or never heated."""

from dataclasses import dataclass, field
from math import inf

import numpy as np

from ..activity.shapes import Curve
from ..activity.tracker import Activity
from ..cycles.log import BRIDGED_GAP
from ..facts import DAY, HOUR, MINUTE, Kind, Mode, Run
from ..meter.status import MeterStatus
from ..saved import NOT_SAVED, Saved
from .alarm import Alarm, AlarmKind
from .keeper import AlarmKeeper
from .known_runs import HEATER_WATTS, MIN_RUNS, SHORT, KnownRuns, Outline
from .run_endings import hung, spun_out
from .similar_runs import SimilarRuns
from .unusual import UnusualCheck

_HEATED = MINUTE  # Even a warm wash heats for this long.
# Less is a drain, a door lock or a display, not a programme.
_MIN_RUN = 5 * MINUTE
_MIN_WH = 20.0
_LONGEST_PROGRAMME = 8 * HOUR  # One that hung while too little was known must not set the bar.
# Stuck: past the longest run by this share and by this much.
_STUCK_TIMES = 1.3
_STUCK_SECONDS = 45 * MINUTE
# A slower sensor can miss a whole heating, and is unsure of a run's ends by several samples.
_COARSE_PACE, _UNSURE_SAMPLES = 4 * MINUTE, 4
# A machine that is not used again gives no sound run to clear the alarm. Two cold runs in a row never lapse.
_LAPSES = {AlarmKind.RUN_BROKE_OFF: DAY, AlarmKind.NO_HEATING: 14 * DAY}
_RETURNS = 3  # A run that stops short is learned once it has come back so often to the same point.

KINDS = (AlarmKind.RUN_STUCK, AlarmKind.RUN_BROKE_OFF, AlarmKind.NO_HEATING)


def _limit(longest: float) -> float:
    return max(_STUCK_TIMES * longest, longest + _STUCK_SECONDS)


@dataclass(slots=True)
class ProgrammeCheck(Saved):
    """Learns the runs of any plug, and reports faults while the appliance is known to run programmes."""

    activity: Activity = field(metadata=NOT_SAVED)
    keeper: AlarmKeeper = field(metadata=NOT_SAVED)
    declared: Kind = field(metadata=NOT_SAVED)
    unusual: UnusualCheck = field(metadata=NOT_SAVED)
    _counted: int = 0
    _heater_seconds: float = 0.0
    _heater_since: float | None = None
    _lost_at: float | None = None
    _blind_until: float = 0.0  # A run that began before was not seen whole, or had its power cut.
    _cut_short: bool = False
    _fault: AlarmKind | None = None
    _fault_at: float = 0.0
    _suspect: Outline | None = None
    _accepted: bool = False  # The stuck run that is going on.
    _known: KnownRuns = field(default_factory=KnownRuns)
    _similar: SimilarRuns = field(init=False, metadata=NOT_SAVED)

    def __post_init__(self) -> None:
        self._counted = self.activity.runs_finished
        self._similar = SimilarRuns(self.activity, self._known)

    @property
    def ready(self) -> bool:
        """Whether enough runs are known."""
        return len(self._known.programmes) >= MIN_RUNS

    def read(self, now: float, watts: float | None) -> tuple[float, float]:
        """Take a reading. Return the range of watts within which the next ones need not be told."""
        if self._counted != self.activity.runs_finished:
            self._take_run(now)
        if self._heater_since is not None:
            self._heater_seconds += now - self._heater_since
            self._heater_since = None
        if watts is None:
            if self._lost_at is None:
                self._lost_at = now
            return inf, inf
        if self._lost_at is not None:
            if now - self._lost_at > BRIDGED_GAP:
                # A run that is found going on seems to start about now.
                self._blind_until = max(self._blind_until, now + BRIDGED_GAP)
            self._lost_at = None
        if watts < HEATER_WATTS:
            return -inf, HEATER_WATTS
        self._heater_since = now
        return HEATER_WATTS, inf

    def set_power(self, now: float, on: bool) -> None:
        """Take a move of the relay, after reading None. Neither a run that it cuts nor the rest of it is judged."""
        activity = self.activity
        if not on:
            last_used = now if activity.run_start is not None else activity.last_used
            self._cut_short = last_used is not None and now - last_used < BRIDGED_GAP
        self._blind_until, self._lost_at = now + (HOUR if self._cut_short else 0.0), None

    def rescaled(self, now: float) -> None:
        """Go on with another scale of the meter. What is left of a run that it changed in is not judged."""
        self._blind_until = max(self._blind_until, now + HOUR)

    def jump(self, now: float) -> None:
        """Go on from a clock that was set, as after a long gap."""
        self._blind_until, self._lost_at, self._heater_since = now, now - DAY, None
        self._fault_at = min(self._fault_at, now)

    def tick(self, now: float) -> None:
        """Judge a run that has finished or is going on."""
        activity = self.activity
        if self._counted != activity.runs_finished:
            self._take_run(now)
        start, fault = activity.run_start, self._fault
        if start is None and fault is None:
            return
        if start is not None and activity.traits.has_programmes and self.ready and self._seen_whole(start, now):
            self._judge_length(start, now)
        lapses = fault is not AlarmKind.NO_HEATING or self._known.cold_runs < 2
        lapsed = fault in _LAPSES and lapses and now - self._fault_at > _LAPSES[fault]
        if lapsed or (fault is AlarmKind.RUN_STUCK and start is None):
            self._set_fault(now, None)

    def accept(self) -> None:
        """Learn the run that raised the alarm."""
        self._accepted = self._fault is AlarmKind.RUN_STUCK
        if self._suspect is not None:
            self._known.learn(self._suspect)
        if self._fault is AlarmKind.NO_HEATING:
            self._fault, self._known.cold_runs = None, 0

    def _seen_whole(self, start: float, now: float) -> bool:
        lost_at = self._lost_at
        return self._blind_until <= start and (lost_at is None or now - lost_at <= BRIDGED_GAP)

    def _judge_length(self, start: float, now: float) -> None:
        activity = self.activity
        # A run stays open for up to an hour after its end, until the end is certain.
        last_used = now if activity.mode is Mode.ACTIVE else max(activity.last_used or start, now - HOUR)
        seconds = last_used - start - _UNSURE_SAMPLES * activity.pace_seconds
        if activity.waiting or seconds <= _limit(self._known.longest(doubted_too=False)):
            return
        if self._fault is AlarmKind.NO_HEATING and self._lacks_heat(self._outline(now - start, activity.run_wh(now))):
            return
        # A run that raised an alarm excuses the next long one, unless that hangs.
        excused = seconds <= _limit(self._known.longest(doubted_too=True))
        if not excused or self._similar.hangs(activity.run_curve(last_used)):
            usual = self._similar.usual(activity.run_curve(now)[:45])
            seen, extra = (now - start) / MINUTE, max(activity.run_wh(now) - usual.wh, 0.0)
            self._set_fault(now, Alarm(AlarmKind.RUN_STUCK, now, start, seen, usual.seconds / MINUTE, "min", extra))

    def _last_curve(self) -> Curve:
        """Return the last run's curve, which is empty if it was too short to keep."""
        run, curves = self.activity.runs[-1], self.activity.curves
        kept = curves and abs(len(curves[-1]) - (run.end - run.start) / MINUTE) <= 2
        return curves[-1] if kept else np.zeros(0, np.float32)

    def _take_run(self, now: float) -> None:
        activity = self.activity
        self._counted = activity.runs_finished
        if not activity.runs:
            return
        run = activity.runs[-1]
        self._known.follow(activity.kind)
        outline = self._outline(run.end - run.start, run.wh)
        self._heater_seconds = 0.0
        trusted = self._seen_whole(run.start, run.announced)
        if self._fault is AlarmKind.RUN_STUCK:
            if self._accepted:
                self._known.learn(outline)
                self.unusual.learn((run.wh, outline.seconds / HOUR))
            elif outline.seconds < _LONGEST_PROGRAMME and not hung(self._last_curve()):
                self._known.doubt(outline)
            self._set_fault(now, None)
            if self._lacks_heat(outline):
                self._judge_run(now, run, outline)  # It was waiting for the heat.
        elif outline.seconds >= _MIN_RUN and run.wh >= _MIN_WH and trusted:
            self._judge_run(now, run, outline)

    def _lacks_heat(self, outline: Outline) -> bool:
        """Say whether a dryer ran cold. One that senses the damp then goes on for as long as it may."""
        return self.activity.kind is Kind.DRYER and not outline.heated and bool(self._known.usual().heated)

    def _outline(self, seconds: float, wh: float) -> Outline:
        return Outline(seconds, wh, float(self._heater_seconds >= _HEATED)).of(self.activity.kind)

    def _judge_run(self, now: float, run: Run, outline: Outline) -> None:
        known, curve = self._known, self._last_curve()
        full = bool(known.programmes) and outline.seconds >= SHORT * known.usual().seconds
        known.cold_runs = 0 if outline.heated else known.cold_runs + full
        found, piece = None, None
        if self.activity.traits.has_programmes and self.ready:
            if full and not outline.heated and self._stayed_cold(outline, curve):
                found = Alarm(AlarmKind.NO_HEATING, now, run.start, run.wh, known.usual().wh, "Wh")
            elif short := self._similar.broke_off(outline, curve, _UNSURE_SAMPLES * self.activity.pace_seconds):
                piece, due = short
                if not known.stops_here(piece):
                    found = Alarm(AlarmKind.RUN_BROKE_OFF, now, run.end, piece.seconds / MINUTE, due / MINUTE, "min")
        # A rinse says nothing about the heater.
        if found or outline.heated or self._fault is not AlarmKind.NO_HEATING:
            self._set_fault(now, found)
        if found:
            self._suspect = piece or outline
            known.doubt(self._suspect)
        elif piece:
            (known.doubt if known.returns(piece) < _RETURNS else known.learn)(piece)
        else:
            self._learn_run(now, run, outline, full=full)

    def _learn_run(self, now: float, run: Run, outline: Outline, *, full: bool) -> None:
        known = self._known
        new = not known.has_met(outline) and self.activity.pace_seconds < _COARSE_PACE
        overlong = self.ready and outline.seconds > _limit(known.longest(doubted_too=False))
        # A quick programme is mostly heating, so its power tells nothing.
        judged = full and self.activity.traits.has_programmes
        if judged and self.unusual.judge(run.start, now, run.wh, outline.seconds, may_alarm=new):
            known.doubt(outline)
        elif outline.seconds < _LONGEST_PROGRAMME and not (overlong and hung(self._last_curve())):
            known.learn(outline)

    def _stayed_cold(self, outline: Outline, curve: Curve) -> bool:
        if self._fault is AlarmKind.NO_HEATING:
            return True
        known, activity = self._known, self.activity
        # No dishwasher has a full programme without heat. One that spins may be a washer that was taken for one.
        dishwasher = activity.kind is Kind.DISHWASHER
        always_heats = dishwasher and (self.declared is Kind.DISHWASHER or not spun_out(curve))
        familiar = known.has(outline) if always_heats else known.knows(outline)
        in_a_row = 3 if activity.pace_seconds >= _COARSE_PACE else 1
        if activity.kind is Kind.DRYER:  # However long it tumbled, its power tells.
            outline = outline._replace(wh=outline.wh * min(1.0, known.usual().seconds / outline.seconds))
        return known.stayed_cold(outline, known=familiar, least_in_a_row=in_a_row)

    def _set_fault(self, now: float, found: Alarm | None) -> None:
        kind = None if found is None else found.kind
        if self._fault is not None and self._fault is not kind:
            self.keeper.recover(now, self._fault)
            self._accepted = False
        self._fault, self._fault_at, self._suspect = kind, now, None
        if found is not None:
            # Only a scale that shrinks makes a run seem to break off, and then the power is below its usual floor.
            lit = (self.activity.watts or 0.0) > self.activity.levels.floor
            odd = self.activity.meter.status(now) is MeterStatus.ODD_LEVELS
            self.keeper.report(found, meter_cleared=kind is AlarmKind.RUN_BROKE_OFF and lit and odd)
