"""Notices a standby that has crept up, in a step or over months."""

from dataclasses import dataclass, field

from ..facts import DAY, HOUR
from ..saved import NOT_SAVED, Saved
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
class StandbyCheck(Saved):
    """Compares each day's standby with the days long before. river's drift detectors forget those once they fire."""

    keeper: AlarmKeeper = field(metadata=NOT_SAVED)
    _days: list[float] = field(default_factory=list)
    _raised_days: list[float] = field(default_factory=list)  # The latest in a row that were too high.
    _since: float = 0.0
    _extra_wh: float = 0.0

    @property
    def ready(self) -> bool:
        """Whether enough days are known."""
        return len(self._days) >= _MIN_DAYS

    def learn_day(self, now: float, watts: float, unused_seconds: float) -> None:
        """Take a day's standby."""
        if self.ready:
            # Near the top, since a computer that sleeps on some days and is shut down on others has two standbys.
            oldest = sorted(self._days[:_USUAL_DAYS])
            usual = oldest[len(oldest) * 4 // 5]
            alarmed = len(self._raised_days) == _DAYS_IN_A_ROW
            if watts - usual > max(_RISE_SHARE * usual, _RISE_WATTS) / (2 if alarmed else 1):
                self._count_raised(now, watts, usual, unused_seconds)
                return
            self.keeper.recover(now, AlarmKind.STANDBY_CREPT)
        self._days, self._raised_days = [*self._days[1 - _KEPT_DAYS :], round(watts, 2)], []

    def accept(self) -> None:
        """Take the present standby as the usual one."""
        self._days, self._raised_days = self._raised_days * _DAYS_IN_A_ROW, []

    def _count_raised(self, now: float, watts: float, usual: float, unused_seconds: float) -> None:
        if not self._raised_days:
            self._since, self._extra_wh = now - DAY, 0.0
        self._raised_days = [*self._raised_days[1 - _DAYS_IN_A_ROW :], watts]
        self._extra_wh += (watts - usual) * unused_seconds / HOUR
        if len(self._raised_days) == _DAYS_IN_A_ROW:
            self.keeper.report(Alarm(AlarmKind.STANDBY_CREPT, now, self._since, watts, usual, "W", self._extra_wh))
