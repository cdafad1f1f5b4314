"""Tariffs that the user types: one price, or peak and off-peak hours."""

from collections.abc import Mapping
from datetime import datetime, time, timedelta
from itertools import pairwise
from typing import Any

from homeassistant.util import dt as dt_util

from ...engine.advice.prices import Row
from ...engine.facts import DAY
from .const import (
    CONF_FLAT_PRICE,
    CONF_OFF_PEAK_PRICE,
    CONF_PEAK_END,
    CONF_PEAK_PRICE,
    CONF_PEAK_START,
    CONF_TARIFF,
    CONF_WEEKEND_OFF_PEAK_PRICE,
    CONF_WEEKEND_PEAK_PRICE,
    Tariff,
)
from .source import Source

# Counted from today: back to the last run, and past the end of any run that can be advised.
_DAYS_BACK, _DAYS_AHEAD = 2, 4


class FixedSource(Source):
    """Lays the typed prices over the days around now, by the wall clock."""

    def __init__(self, options: Mapping[str, Any]) -> None:
        self._options = options
        self.format = options[CONF_TARIFF]

    async def async_read(self, now: float) -> list[Row]:
        """Return the prices of the days around now."""
        return self.between(now - _DAYS_BACK * DAY, now + _DAYS_AHEAD * DAY)

    def between(self, start: float, end: float) -> list[Row]:
        """Return a row for each stretch with one price, over the whole days that a span touches."""
        options, zone = self._options, dt_util.get_default_time_zone()
        first, last = (datetime.fromtimestamp(moment, zone).date() for moment in (start, end))
        days = [first + timedelta(day) for day in range((last - first).days + 1)]
        keys = (CONF_PEAK_START, CONF_PEAK_END) if self.format == Tariff.PEAK else ()
        peak = [dt_util.parse_time(options[key]) or time() for key in keys]
        edges = [datetime.combine(day, at, zone) for day in days for at in sorted({time(), *peak})]
        edges.append(datetime.combine(last + timedelta(1), time(), zone))
        return [(begins.timestamp(), ends.timestamp(), self._price(begins, peak)) for begins, ends in pairwise(edges)]

    def _price(self, at: datetime, peak: list[time]) -> float:
        options = self._options
        if not peak:
            return float(options[CONF_FLAT_PRICE])
        begins, ends = peak
        in_peak = begins <= at.time() < ends if begins < ends else not ends <= at.time() < begins
        usual = options[CONF_PEAK_PRICE if in_peak else CONF_OFF_PEAK_PRICE]
        weekend = options.get(CONF_WEEKEND_PEAK_PRICE if in_peak else CONF_WEEKEND_OFF_PEAK_PRICE, usual)
        return float(weekend if at.weekday() >= 5 else usual)
