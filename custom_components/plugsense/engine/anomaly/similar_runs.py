"""Judges a run by the earlier ones that began as it did, which stand for its own programme."""

from itertools import islice
from math import inf
from statistics import median

import numpy as np

from ..activity.shapes import Curve, ends_in_spin
from ..activity.tracker import Activity
from ..facts import MINUTE, Kind
from .known_runs import HEATER_WATTS, SHORT, KnownRuns, Outline
from .run_endings import cooled_down, hung, minutes_due, spun_out, worked

_MAX_SIMILAR = 5
_VERY_LIKE = 0.5  # Two runs of one programme can be this far apart, where the drum turns by fits.


class SimilarRuns:
    """Finds the sound runs that began like a given one, and says how it should have gone on.

    It goes by runs and not by their groups, since faults that come back form groups too.
    """

    def __init__(self, activity: Activity, known: KnownRuns) -> None:
        self._activity, self._known = activity, known

    def usual(self, so_far: Curve) -> Outline:
        """Return the median of the sound runs that began so, or of all."""
        similar = [self._outline(other) for other in self._sound(so_far)]
        return Outline(*map(median, zip(*similar, strict=True))) if similar else self._known.usual()

    def hangs(self, so_far: Curve) -> bool:
        """Say whether a run seems to hang. It does not if its very like, or two runs much like it, ended properly."""
        if not hung(so_far):
            return False
        similar = self._activity.programmes.likes(so_far[: len(so_far) * 7 // 8])  # It may be a little the longer.
        ended = [distance for other, distance in similar if not hung(other)]
        return len(ended) < 2 and min(ended, default=inf) > _VERY_LIKE

    def broke_off(self, run: Outline, curve: Curve, unsure_seconds: float) -> tuple[Outline, float] | None:
        """Return the part of a run that was cut short, and the seconds that it should have taken."""
        known, done = self._known, worked(curve)
        if known.has(piece := run._replace(seconds=run.seconds - MINUTE * (len(curve) - len(done)))):
            return None
        usual = known.usual()
        cold = run.heated < usual.heated
        if (cold and ends_in_spin(curve)) or (self._activity.kind is Kind.DRYER and cooled_down(done)):
            return None
        if similar := [other for other in self._sound(done) if not np.array_equal(other, curve)]:
            due = minutes_due(done, similar, unsure_seconds / MINUTE)
            return None if due is None else (piece, due * MINUTE)
        # With nothing to follow, a short run that never heats is a rinse, and one that spins is a quick wash.
        at_most = run._replace(seconds=run.seconds + unsure_seconds)
        if cold or spun_out(curve) or at_most.seconds >= SHORT * usual.seconds:
            return None
        return None if known.has(run) or known.is_quick(at_most) else (run, usual.seconds)

    def _sound(self, so_far: Curve) -> list[Curve]:
        similar = (other for other, _ in self._activity.programmes.likes(so_far))
        return list(islice(filter(self._was_sound, similar), _MAX_SIMILAR))

    def _was_sound(self, curve: Curve) -> bool:
        known = self._known
        return known.has(self._outline(curve)) and not (hung(curve) or known.doubts(self._outline(worked(curve))))

    def _outline(self, curve: Curve) -> Outline:
        outline = Outline(len(curve) * MINUTE, float(curve.sum()) / 60, float(curve.max() >= HEATER_WATTS))
        return outline.of(self._activity.kind)
