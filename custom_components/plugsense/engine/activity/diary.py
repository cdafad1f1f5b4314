"""Notes a run's progress minute by minute, for a reader who can wait for it, as a replay can."""

from collections.abc import Callable

from ..facts import MINUTE
from .follower import ProgressTracker, counted_down, matched_at
from .programmes.matching import Matcher
from .runs import Runs
from .trace import MAX_MINUTES, Trace

Write = Callable[[float, int | None, float | None], None]
"""Takes a time, and the programme and the seconds left that were shown then."""


class Diary:
    """Says what the follower would have said, from the same facts, but matches a run's minutes all at once."""

    def __init__(self, runs: Runs, follower: ProgressTracker, write: Write) -> None:
        self._runs, self._follower, self._write = runs, follower, write
        self._open: tuple[Trace, Matcher] | None = None
        self._watts = 0.0  # The last that held.
        # The time, the seconds into the run, whether it was a programme, and the time left if it was none.
        self._asked: list[tuple[float, float, bool, float | None]] = []

    def note(self, now: float, at: float, watts: float | None, *, powered: bool) -> bool:
        """Ask now for the progress as of `at`. Return whether a run is under way."""
        runs, trace = self._runs, self._runs.trace
        if trace is None or not runs.running:
            self.settle()
            return False
        programme, elapsed = runs.programme, max(0.0, at - trace.start)
        # The minutes of a gap are filled in afterwards, so they are matched while they are still blank.
        if watts is None or not powered or not (programme or runs.recorder.log.curves):
            self.settle()
            if (progress := self._follower.progress(at, watts, powered=powered)) is not None:
                self._write(now, progress.programme, progress.seconds_left)
            return True
        matcher = runs.recorder.catalogue.matcher
        if self._open is None or self._open[0] is not trace or self._open[1] is not matcher:
            self.settle()
            self._open = trace, matcher
        self._asked.append((now, elapsed, programme, None if programme else runs.recorder.log.use_left(elapsed)))
        self._watts = watts
        return True

    def settle(self) -> None:
        """Write all that was asked for."""
        if self._open is None:
            return
        (trace, matcher), asked = self._open, self._asked
        self._open, self._asked = None, []
        minutes = [min(matched_at(elapsed), MAX_MINUTES) for _, elapsed, _, _ in asked]
        distinct = sorted(set(minutes))
        curve = trace.curve(trace.start + distinct[-1] * MINUTE, self._watts)
        guesses = dict(zip(distinct, matcher.guess(curve, distinct), strict=True))
        for (now, elapsed, programme, use_left), minute in zip(asked, minutes, strict=True):
            found, left = guesses[minute]
            self._write(now, found, counted_down(left, elapsed) if programme or found else use_left)
