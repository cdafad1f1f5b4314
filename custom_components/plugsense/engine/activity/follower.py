"""Says where the run under way stands: its programme, its phase and its time left."""

from ..appliance.traits import TRAITS
from ..facts import MINUTE
from .programmes.matching import Guess
from .programmes.phases import Phase, phase_of
from .programmes.progress import Progress
from .runs import Runs

_EVERY_MINUTE_UNTIL, _THEN_EVERY = 12, 3  # The first minutes tell most. Later, the time left counts down between.


def matched_at(elapsed: float) -> int:
    """Return how many of a run's minutes were last compared with the earlier runs."""
    minutes = int(elapsed // MINUTE)
    return minutes if minutes < _EVERY_MINUTE_UNTIL else minutes - minutes % _THEN_EVERY


def counted_down(seconds_left: float | None, elapsed: float) -> float | None:
    """Return the time left now, given that when the run was last matched."""
    return seconds_left and max(MINUTE, seconds_left - elapsed + matched_at(elapsed) * MINUTE)


class ProgressTracker:
    """Says where the run under way stands. It compares it with earlier runs at most once a minute."""

    def __init__(self, runs: Runs) -> None:
        self._runs = runs
        self._asked: tuple[float, float, int] | None = None
        self._matched: tuple[float, int, int] | None = None
        self._guess, self._phase = Guess(None, None), Phase.WASHING

    def progress(self, now: float, watts: float | None, *, powered: bool) -> Progress | None:
        """Return the progress at this time, with `watts` held since the last reading, or None outside a run."""
        runs, trace = self._runs, self._runs.trace
        if trace is None or not runs.running:
            return None
        elapsed = max(0.0, now - trace.start)
        if runs.programme or runs.recorder.log.curves:
            minutes = elapsed // MINUTE
            if (asked := (trace.start, minutes, runs.recorder.catalogue.revision)) != self._asked:
                so_far = trace.curve(now, watts or 0.0)[: int(minutes)]
                self._asked, self._phase = asked, phase_of(runs.kind, so_far)
                if (matched := (trace.start, matched_at(elapsed), runs.recorder.catalogue.revision)) != self._matched:
                    self._matched = matched
                    (self._guess,) = runs.recorder.catalogue.matcher.guess(so_far, [min(matched[1], len(so_far))])
            programme, left = self._guess
            if runs.programme or programme is not None:
                told = TRAITS[runs.kind].has_programmes and watts is not None
                phase = (self._phase if powered else Phase.PAUSED) if told else None
                return Progress(programme, phase, elapsed, counted_down(left, elapsed))
        return Progress(None, None, elapsed, runs.recorder.log.use_left(elapsed))
