"""Closes a run: parts it into loads, announces each, and learns from it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from math import ceil

from ..appliance.traits import TRAITS
from ..facts import HOUR, MINUTE, Emit, Happening, Kind, Notice, Run
from ..meter.sampling import SamplingInterval
from ..saved import LONG_AGO, Row, Saved
from .breaks import Breaks
from .endings import Endings, moment_of
from .programmes.catalogue import Catalogue
from .programmes.emptying import Emptying
from .run_log import RunLog
from .shapes import Curve, one_wash, only_heats, shape_of, two_loads
from .trace import Trace
from .waits import baked, yet_to_bake
from .work import Work

AFTERMATH = HOUR  # For so long after a programme, and half of it after a pulse, a burst is taken for a pulse.
DRYER_AFTERMATH = 4 * HOUR  # A plug that samples once a minute misses most pulses, at times for an hour.
LONGEST_SOAK = 2 * HOUR


@dataclass(slots=True)
class Closing(Saved):
    """The run and what is kept of those before it. When it is over is for `Runs` to say."""

    emit: Emit
    on_finish: Callable[[Run, Kind], None]
    may_be_programme: bool  # Nobody has said that it is something else.
    pace: SamplingInterval
    kind: Kind = Kind.AUTO
    running: bool = False
    trace: Trace | None = None  # Open from the first burst, before the run is certain.
    logbook: RunLog = field(default_factory=RunLog)
    work: Work = field(default_factory=Work)
    endings: Endings = field(default_factory=Endings)
    breaks: Breaks = field(default_factory=Breaks)
    catalogue: Catalogue = field(default_factory=Catalogue)
    emptying: Emptying = field(default_factory=Emptying)
    ended: float = LONG_AGO
    sampled: bool = False  # The last programme was seen by a slow sensor.
    _aftermath_until: float = LONG_AGO
    _pulsed_at: float = LONG_AGO
    _drain_may_follow: bool = False
    _pauses: list[Row] = field(default_factory=list)  # Seconds into the run, length and watts.
    _quiet_watts: float | None = None  # In the first minutes after the work.
    _stopped_at: float | None = None  # When the readings stopped, or PlugSense opened the relay.
    _held: bool = False
    _whole: bool = True
    _torn_at: float = LONG_AGO

    ADDED = ("sampled", "torn_at")

    @property
    def programme(self) -> bool:
        """Whether this is a programme machine, by its kind or by the run so far."""
        if TRAITS[self.kind].has_programmes:
            return True
        trace = self.trace
        if trace is None or not self.may_be_programme:
            return False
        if self.kind is not Kind.AUTO:
            return trace.hot_seconds >= 10 * MINUTE
        worked = self.work.end - trace.start
        return trace.hot_seconds >= 6 * MINUTE or (worked >= 20 * MINUTE and self.work.end_joules >= 300 * worked)

    def drop(self) -> None:
        """Forget the run in progress, unannounced."""
        self.trace, self.running, self._stopped_at, self._held = None, False, None, False

    def tear(self, now: float) -> None:
        """Drop the run in progress. What begins in the next hour may be its rest, so nothing is learned from that."""
        self.drop()
        self._torn_at = now

    @property
    def _may_bake(self) -> bool:
        """Whether it may be a bread maker. A lamp is `OTHER` too, so there it takes a loaf or a new plug."""
        if self.kind is Kind.OTHER:
            return bool(self.logbook.curves) or self.logbook.finished < 2
        return self.kind in (Kind.AUTO, Kind.KITCHEN)

    def _aftermath(self) -> float:
        return DRYER_AFTERMATH if self.kind is Kind.DRYER else AFTERMATH

    def _finish(self, now: float, trace: Trace, end: float, joules: float) -> None:
        curve, start, wh = trace.curve(end), trace.start, joules / HOUR
        programme = self.programme or (self.kind is Kind.AUTO and TRAITS[shape_of(curve)].has_programmes)
        programme &= TRAITS[self.kind].has_programmes or not only_heats(curve)
        if not programme and self._may_bake:
            if yet_to_bake(curve):
                self.endings.ended(moment_of(curve, self._quiet_watts or 0.0))  # A mixer, or only dough.
            else:
                programme = baked(curve)
        self.drop()
        if end <= start or (programme and (end - start < 90 or wh < 4)):
            return
        first = 0
        for offset, seconds, quiet in self._pauses if programme and self._whole else ():
            before, resumed = curve[first : ceil(offset / MINUTE)], int((offset + seconds) // MINUTE)
            if resumed >= len(curve):
                break  # What followed was a stray pulse.
            if not two_loads(before, curve[resumed:]):
                self.endings.paused(moment_of(before, quiet), seconds)
                continue
            # The next load went in before the first was known to be done.
            self._record(Run(start, trace.start + offset, float(before.sum()) / 60, now), before, quiet)
            wh -= float(curve[first:resumed].sum()) / 60
            first, start = resumed, trace.start + offset + seconds
            self.emit(Notice(Happening.RUN_STARTED, now, {"start": start}))
        self._record(Run(start, end, wh, now), curve[first:], (self._quiet_watts or 0.0) if programme else None)
        if programme:
            self._aftermath_until = end + self._aftermath()
            self._pulsed_at = self.work.burst_end
        self.emptying.run_finished(end if TRAITS[self.kind].has_programmes else None)

    def _record(self, run: Run, curve: Curve, quiet_watts: float | None) -> None:
        """Announce a run and learn from it. Only a programme has `quiet_watts`."""
        real = quiet_watts is not None and self._whole and len(curve) >= 15 and run.wh >= 40
        gap, curves = run.start - self.ended, self.logbook.curves
        if real and curves and gap <= LONGEST_SOAK and one_wash(curves[-1], curve):
            self.endings.went_on(gap)
        elif real:
            self.endings.ended(moment_of(curve, quiet_watts or 0.0))
        kept = curve.round() if real else None
        if real:
            self.sampled = self.pace.seconds > 0
        programme = None if kept is None else self.catalogue.add(run.end, kept)
        self.logbook.add(run, kept, programme)
        self.ended = run.end
        facts = {"start": run.start, "end": run.end, "wh": run.wh, "programme": programme}
        self.emit(Notice(Happening.RUN_FINISHED, run.announced, facts))
        if self._whole:
            self.on_finish(run, shape_of(curve))
        self._drain_may_follow = real and self.kind is Kind.DISHWASHER

    def _give_up(self, now: float, trace: Trace) -> None:
        """End a run whose readings never came back, at the last work that was seen."""
        work, self._whole = self.work, False
        if not self.running:
            self.drop()
        elif work.bursting:
            self._finish(now, trace, trace.until, trace.joules)
        else:
            self._finish(now, trace, work.end, work.end_joules)
