"""Splits the power into on and off at the active level, and writes each change into the log."""

from dataclasses import dataclass, field

from ..saved import LONG_AGO, Saved
from .keep_warm import KeepWarm
from .log import CycleLog, State


@dataclass(slots=True)
class Segmenter(Saved):
    """The one place where a cycle begins and ends.

    Attributes:
        on: The power is above the active level.
        warming: It is on, and so far that passes for a pulse that keeps warm.
        start: When it last went on.
        peak_watts: The highest reading since then. The tracker raises it for readings that change nothing else.
    """

    log: CycleLog = field(default_factory=CycleLog)
    keep_warm: KeepWarm = field(default_factory=KeepWarm)
    on: bool = False
    warming: bool = False
    start: float = LONG_AGO
    peak_watts: float = 0.0
    _ended: float = LONG_AGO

    def follow(self, now: float, watts: float, *, on: bool, may_keep_warm: bool) -> None:
        """Take a reading, and which side of the active level it is on."""
        keep_warm, log = self.keep_warm, self.log
        if log.state is State.UNSEEN and log.changed_at > LONG_AGO / 2:
            keep_warm.shift(now - log.changed_at)
        if not may_keep_warm:
            keep_warm.on = False
        if on:
            if not self.on:
                self.on, self.warming, self.start, self.peak_watts = True, keep_warm.expects(now), now, 0.0
            self.peak_watts = max(self.peak_watts, watts)
            self.warming = self.warming and watts <= keep_warm.most_watts and now < self.start + keep_warm.most_seconds
        elif self.on:
            self.on, self.warming, self._ended = False, False, now
            if now > self.start and may_keep_warm:
                keep_warm.add(self.start, now, self.peak_watts)
        if (state := State.WARMING if self.warming else State.ON if on else State.OFF) is not log.state:
            log.enter(now, state)

    def lose(self, now: float) -> None:
        """Note that the load is not seen from now on."""
        if self.on:
            self.on, self.warming, self._ended = False, False, now
        if self.log.state is not State.UNSEEN:
            self.log.enter(now, State.UNSEEN)

    def was_on_since(self, time: float) -> bool:
        """Say whether the power has been above the active level since then."""
        return self.on or self._ended > time

    def shift(self, seconds: float) -> None:
        """Move along with a clock that was set."""
        self.log.shift(seconds)
        self.keep_warm.shift(seconds)
        self._ended += seconds
