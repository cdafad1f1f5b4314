"""Local time: where an instant falls in the household's day and week."""

from datetime import date, datetime, time, tzinfo
from functools import lru_cache
from typing import NamedTuple

from .facts import SLOT


class When(NamedTuple):
    """A slot's place in local time. On the day of a clock change, four quarters are skipped or repeated."""

    day: int  # The date's ordinal.
    quarter: int  # 0 to 95, by the wall clock.
    weekday: int  # Monday is 0.
    workday: bool


class LocalClock:
    """Turns slot numbers (seconds since the epoch, divided by 900) into local time. All plugs share one."""

    def __init__(self, zone: tzinfo) -> None:
        self.zone = zone
        self._workdays: dict[int, bool] = {}
        self.when = lru_cache(maxsize=1024)(self._when)

    def set_zone(self, zone: tzinfo) -> None:
        """Move to another time zone."""
        self.zone = zone
        self.when.cache_clear()

    def set_workdays(self, workdays: dict[date, bool]) -> None:
        """Say which dates are workdays. Other dates are workdays from Monday to Friday."""
        self._workdays = {day.toordinal(): works for day, works in workdays.items()}
        self.when.cache_clear()

    def midnight(self, day: int) -> float:
        """Return the instant at which the day with this ordinal begins."""
        return datetime.combine(date.fromordinal(day), time(), self.zone).timestamp()

    def _when(self, slot: int) -> When:
        local = datetime.fromtimestamp(slot * SLOT, self.zone)
        day, weekday = local.toordinal(), local.weekday()
        return When(day, local.hour * 4 + local.minute // 15, weekday, self._workdays.get(day, weekday < 5))
