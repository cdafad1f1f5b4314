"""Notices a standby that has crept up, in a step or over months."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..facts import DAY, HOUR
from ..saved import Saved
from .alarm import Alarm, AlarmKind
from .keeper import AlarmKeeper

# The usual is taken from the oldest of the kept days, so that a slow rise does not drag it along.
_KEPT_DAYS = 180
_USUAL_DAYS = 28
_MIN_DAYS = 7
_DAYS_IN_A_ROW = 3
# It must rise by both; the watts come to 13 kWh a year. It is back once under half of that rise.
_RISE_SHARE = 0.3
_RISE_WATTS = 1.5


@dataclass(slots=True)
class _Memory(Saved):
    days: list[float] = field(default_factory=list)
    raised_days: list[float] = field(default_factory=list)  # The latest in a row that were too high.
    since: float = 0.0
    extra_wh: float = 0.0


class StandbyCheck(Saved):
    """Compares each day's standby with the days long before. river's drift detectors forget those once they fire."""

    STORED = ("_memory",)

    def __init__(self, keeper: AlarmKeeper) -> None:
        self._keeper = keeper
        self._memory = _Memory()

    @property
    def ready(self) -> bool:
        """Whether enough days are known."""
        return len(self._memory.days) >= _MIN_DAYS

    def learn_day(self, now: float, watts: float, unused_seconds: float) -> None:
        """Take a day's standby."""
        memory = self._memory
        if self.ready:
            # Near the top, since a computer that sleeps on some days and is shut down on others has two standbys.
            oldest = sorted(memory.days[:_USUAL_DAYS])
            usual = oldest[len(oldest) * 4 // 5]
            alarmed = len(memory.raised_days) == _DAYS_IN_A_ROW
            if watts - usual > max(_RISE_SHARE * usual, _RISE_WATTS) / (2 if alarmed else 1):
                self._count_raised(now, watts, usual, unused_seconds)
                return
            self._keeper.recover(now, AlarmKind.STANDBY_CREPT)
        memory.days, memory.raised_days = [*memory.days[1 - _KEPT_DAYS :], round(watts, 2)], []

    def accept(self) -> None:
        """Take the present standby as the usual one."""
        memory = self._memory
        memory.days, memory.raised_days = memory.raised_days * _DAYS_IN_A_ROW, []

    def _count_raised(self, now: float, watts: float, usual: float, unused_seconds: float) -> None:
        memory = self._memory
        if not memory.raised_days:
            memory.since, memory.extra_wh = now - DAY, 0.0
        memory.raised_days = [*memory.raised_days[1 - _DAYS_IN_A_ROW :], watts]
        memory.extra_wh += (watts - usual) * unused_seconds / HOUR
        if len(memory.raised_days) == _DAYS_IN_A_ROW:
            self._keeper.report(Alarm(AlarmKind.STANDBY_CREPT, now, memory.since, watts, usual, "W", memory.extra_wh))
