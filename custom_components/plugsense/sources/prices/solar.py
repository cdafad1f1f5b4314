"""Solar power to spare: the Energy dashboard's forecast, less what the home draws anyway."""

import logging
from collections import defaultdict
from collections.abc import Mapping
from datetime import timedelta
from itertools import pairwise
from math import inf
from statistics import median

import numpy as np
from homeassistant.components.energy.websocket_api import async_get_energy_platforms
from homeassistant.components.recorder.statistics import statistics_during_period
from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant
from homeassistant.helpers.recorder import get_instance
from homeassistant.util import dt as dt_util

from ...engine.advice.prices import Row
from ...engine.facts import DAY, HOUR, SLOT
from ..energy_dashboard import Signed, async_energy_dashboard
from .parsing import MAX_ROWS, field, instant, number
from .source import SourceError, async_ask

_LOGGER = logging.getLogger(__name__)

# A common base load, for a home whose grid use the Energy dashboard doesn't know.
_USUAL_BASE_WATTS = 300.0
# Enough days for the median of an hour to leave out the runs themselves, and few enough to follow the season.
_BASE_DAYS = 14
# From the slot before this one to the end of the furthest run that can be advised.
_SLOTS = np.arange(-1, 3 * DAY // SLOT)


def periods(forecast: object) -> list[Row]:
    """Read a forecast into rows of watt-hours."""
    given = field(forecast, "wh_hours")
    pairs = list(given.items())[-MAX_ROWS:] if isinstance(given, Mapping) else []
    # To the second: the sun may set within the minute of another key.
    read = ((instant(key, step_seconds=1), number(value)) for key, value in pairs)
    by_time = {at: wh for at, wh in read if at is not None and wh is not None}
    times = sorted(by_time)
    gaps = [inf, *(later - earlier for earlier, later in pairwise(times)), inf]
    around = list(zip(times, gaps, gaps[1:], strict=False))
    if _keyed_by_end(by_time, around):
        return [(at - before, at, by_time[at]) for at, before, _ in around if before <= HOUR]
    return [(at, at + (after if after <= HOUR else min(before, HOUR)), by_time[at]) for at, before, after in around]


def _keyed_by_end(by_time: dict[float, float], around: list[tuple[float, float, float]]) -> bool:
    """Recognise Forecast.Solar in Home Assistant 2026.10, whose keys run from each sunrise to each sunset.

    Keyed by start, as in later releases, a sunset has no energy, and the last sunset is left out.
    """
    if len(around) < 3:
        return False
    (_, step, _), (last, last_step, _) = around[-2:]
    if last % SLOT or last_step < step <= HOUR:
        return True
    lit_sunsets = [at for at, _, after in around if HOUR < after < inf and by_time[at]]
    return any(at % SLOT or not by_time[around[0][0]] for at in lit_sunsets)


class Solar:
    """Reads what other integrations have fetched already, so it reaches no vendor."""

    def __init__(self, hass: HomeAssistant, feed_in: float | None) -> None:
        self._hass, self._typed_feed_in = hass, feed_in
        self.feed_in = feed_in or 0.0
        self.base_watts: dict[int, float] = {}  # By local hour.
        self._learned_at = -inf

    async def async_surplus(self, now: float) -> list[Row]:
        """Return the quarter-hours with power to spare, in watts."""
        dashboard = await async_energy_dashboard(self._hass)
        if self._typed_feed_in is None:
            self.feed_in = dashboard.export_price or 0.0
        edges = (now // SLOT + _SLOTS) * SLOT
        wh = np.zeros(len(edges))
        for entry_id in dashboard.forecast_entry_ids:
            if rows := [row for row in periods(await self._async_forecast(entry_id)) if row[1] > edges[0]]:
                starts, ends, amounts = np.array(rows).T
                wh += ((edges[:, None] - starts) / (ends - starts)).clip(0, 1) @ amounts
        if wh.any() and abs(now - self._learned_at) >= DAY:
            self._learned_at = now
            await self._async_learn_base(now, dashboard.home_energy)
        spare = [
            (start, start + SLOT, round(watts - self.base_watts.get(_hour(start), _USUAL_BASE_WATTS)))
            for start, watts in zip(edges.tolist(), (np.diff(wh) * HOUR / SLOT).tolist(), strict=False)
        ]
        return [row for row in spare if row[2] > 0]

    async def _async_forecast(self, entry_id: str) -> object:
        entry = self._hass.config_entries.async_get_entry(entry_id)
        if entry is None or entry.state is not ConfigEntryState.LOADED:
            return None
        if (provider := (await async_get_energy_platforms(self._hass)).get(entry.domain)) is None:
            return None
        try:
            return await async_ask(provider(self._hass, entry_id))
        except SourceError as error:
            _LOGGER.debug("No solar forecast from %s: %r", entry.domain, error.__cause__)
            return None

    async def _async_learn_base(self, now: float, signs: Signed) -> None:
        """Take the median of the home's use in each hour of the day."""
        if not signs:
            return
        since = dt_util.utc_from_timestamp(now) - timedelta(_BASE_DAYS)
        statistics = await get_instance(self._hass).async_add_executor_job(
            statistics_during_period, self._hass, since, None, set(signs), "hour", {"energy": "Wh"}, {"change"}
        )
        flows: defaultdict[float, list[float]] = defaultdict(list)
        for statistic, rows in statistics.items():
            for row in rows:
                if (change := row.get("change")) is not None:
                    flows[row["start"]].append(signs[statistic] * change)
        by_hour: defaultdict[int, list[float]] = defaultdict(list)
        for start, parts in flows.items():
            if len(parts) == len(statistics):
                by_hour[_hour(start)].append(sum(parts))
        self.base_watts = {hour: max(median(used), 0.0) for hour, used in by_hour.items()}


def _hour(time: float) -> int:
    return dt_util.as_local(dt_util.utc_from_timestamp(time)).hour
