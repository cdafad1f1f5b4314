"""The energy of the run in progress, minute by minute."""

from dataclasses import dataclass, field
from math import ceil

import numpy as np

from ..facts import HEATER_WATTS, MINUTE
from ..saved import Saved
from .shapes import Curve

MAX_MINUTES = 480  # Longer than any programme.


@dataclass(slots=True)
class Trace(Saved):
    """Adds up held power from `start` to `until`."""

    start: float = 0.0
    until: float = 0.0
    joules: float = 0.0
    hot_seconds: float = 0.0
    _marks: list[float] = field(default_factory=list)  # The joules at the end of each whole minute.

    def add(self, now: float, watts: float) -> None:
        """Count the time up to `now` at this power."""
        marks, until = self._marks, self.until
        while (edge := self.start + MINUTE * (len(marks) + 1)) <= now and len(marks) < MAX_MINUTES:
            marks.append((self.joules + watts * (edge - until)) // 1)
        self.joules += watts * (now - until)
        if watts > HEATER_WATTS:
            self.hot_seconds += now - until
        self.until = now

    def skip(self, seconds: float) -> None:
        """Leave out a stretch in which the run stood still, as if it had begun that much later."""
        self.start += seconds
        self.until += seconds

    def curve(self, end: float, watts: float = 0.0) -> Curve:
        """Return the mean watts of each minute begun before `end`, with `watts` held beyond what was added."""
        count = min(MAX_MINUTES, max(0, ceil((end - self.start) / MINUTE - 1e-6)))
        marks = [0.0, *self._marks[:count]]
        for minute in range(len(marks), count + 1):
            marks.append(self.joules + watts * max(0.0, min(end, self.start + minute * MINUTE) - self.until))
        joules = np.array(marks)
        return np.asarray((joules[1:] - joules[:-1]) / MINUTE, np.float32)
