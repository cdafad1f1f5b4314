"""Closes a run: parts it into loads, announces each, and learns from it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import ceil
from typing import NamedTuple

from ..facts import HOUR, MINUTE, Emit, Happening, Notice, Run
from ..saved import LONG_AGO, NOT_SAVED, Row, Saved
from .endings import Endings, moment_of
from .programmes.catalogue import Catalogue
from .run_log import RunLog
from .shapes import Curve, one_wash, two_loads

LONGEST_SOAK = 2 * HOUR
MIN_PROGRAMME_MINUTES, MIN_PROGRAMME_WH = 15, 40.0  # Less is a rinse or a drain, whose curve is not kept.


class WholeProgramme(NamedTuple):
    """What is known of a run that was a programme, and was seen whole."""

    pauses: Sequence[Row]  # Of each: the seconds into the run, its length and its watts.
    quiet_watts: float  # In the first minutes after the work.
    sampled: bool  # By a slow sensor.


@dataclass(slots=True)
class RunRecorder(Saved):
    """Keeps the finished runs, their programmes, and the points at which they paused and ended."""

    emit: Emit = field(metadata=NOT_SAVED)
    log: RunLog = field(default_factory=RunLog)
    endings: Endings = field(default_factory=Endings)
    catalogue: Catalogue = field(default_factory=Catalogue)
    ended: float = LONG_AGO
    sampled: bool = False  # The last programme was seen by a slow sensor.

    def close(self, run: Run, curve: Curve, programme: WholeProgramme | None) -> bool:
        """Announce a run, as several if the next load went in during a pause. Return whether its curve was kept."""
        first, start, wh = 0, run.start, run.wh
        for offset, seconds, quiet in programme.pauses if programme else ():
            before, resumed = curve[first : ceil(offset / MINUTE)], int((offset + seconds) // MINUTE)
            if resumed >= len(curve) or programme is None:
                break  # What followed was a stray pulse.
            if not two_loads(before, curve[resumed:]):
                self.endings.paused(moment_of(before, quiet), seconds)
                continue
            load = Run(start, run.start + offset, float(before.sum()) / 60, run.announced)
            self._record(load, before, programme._replace(quiet_watts=quiet))
            wh -= float(curve[first:resumed].sum()) / 60
            first, start = resumed, run.start + offset + seconds
            self.emit(Notice(Happening.RUN_STARTED, run.announced, {"start": start}))
        return self._record(Run(start, run.end, wh, run.announced), curve[first:], programme)

    def _record(self, run: Run, curve: Curve, programme: WholeProgramme | None) -> bool:
        kept, group = None, None
        if programme is not None and len(curve) >= MIN_PROGRAMME_MINUTES and run.wh >= MIN_PROGRAMME_WH:
            gap, curves = run.start - self.ended, self.log.curves
            if curves and gap <= LONGEST_SOAK and one_wash(curves[-1], curve):
                self.endings.went_on(gap)
            else:
                self.endings.ended(moment_of(curve, programme.quiet_watts))
            kept, self.sampled = curve.round(), programme.sampled
            group = self.catalogue.add(run.end, kept)
        self.log.add(run, kept, group)
        self.ended = run.end
        facts = {"start": run.start, "end": run.end, "wh": run.wh, "programme": group}
        self.emit(Notice(Happening.RUN_FINISHED, run.announced, facts))
        return kept is not None
