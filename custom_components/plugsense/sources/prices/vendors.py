"""Prices that an action fetches from a vendor: each day is asked for once, and less and less often if that fails."""

from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util

from ...engine.advice.prices import Row, published
from ...engine.facts import HOUR, MINUTE
from .actions import ACTIONS, Query
from .parsing import currency, per_kwh, rows
from .source import Problem, Source, SourceError, async_ask

# All these vendors follow the European day-ahead auction, whose results are out at about 13:00 in this zone.
_MARKET_ZONE = "Europe/Amsterdam"
_PUBLISHED_HOUR = 13
# Far enough back to price a run that began before a restart.
_PAST_SECONDS = 6 * HOUR
# Each a little under a whole number of quarter-hours, at which the feed reads.
_WAIT_MINUTES = (14, 29, 59, 59, 119)


@dataclass(slots=True)
class _Day:
    rows: list[Row] = field(default_factory=list)
    complete: bool = False
    tries: int = 0
    tried_at: float = 0.0
    error: SourceError | None = None

    def wanted(self, now: float) -> bool:
        wait = _WAIT_MINUTES[min(self.tries, len(_WAIT_MINUTES)) - 1] * MINUTE
        return not self.complete and not self.tried_at <= now < self.tried_at + wait


def has_action(hass: HomeAssistant, domain: str) -> bool:
    """Say whether an integration gives prices by an action. The custom Nord Pool, of the same domain, does not."""
    return domain in ACTIONS and hass.services.has_service(domain, ACTIONS[domain].name)


class VendorSource(Source):
    """Asks one entry's action. A chosen sensor tells which area or home is meant."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, sensor: er.RegistryEntry | None) -> None:
        self._hass, self._entry, self._sensor = hass, entry, sensor
        self._days: dict[date, _Day] = {}
        self.format = entry.domain

    async def async_read(self, now: float) -> list[Row]:
        """Return the cached days, after asking for those that are missing and due."""
        zone = await dt_util.async_get_time_zone(_MARKET_ZONE)
        shifts = (-_PAST_SECONDS, 0, (24 - _PUBLISHED_HOUR) * HOUR)
        dates = [datetime.fromtimestamp(now + shift, zone).date() for shift in shifts]
        self._days = {day: self._days.get(day, _Day()) for day in dates}
        for day, cached in self._days.items():
            if cached.wanted(now) and self._entry.state is ConfigEntryState.LOADED:
                cached.tries, cached.tried_at = cached.tries + 1, now
                await self._async_fetch(datetime.combine(day, time(), zone), cached)
        today = self._days[dates[1]]
        if not today.rows:
            raise today.error.with_traceback(None) if today.error else SourceError(Problem.UNAVAILABLE)
        return [row for cached in self._days.values() for row in cached.rows]

    async def _async_fetch(self, start: datetime, cached: _Day) -> None:
        entry, action = self._entry, ACTIONS[self._entry.domain]
        query = Query(entry, start, start + timedelta(1), self._place(), self._unit())
        data = action.data(query)
        try:
            answer = await async_ask(
                self._hass.services.async_call(entry.domain, action.name, data, blocking=True, return_response=True)
            )
            cached.rows = published(rows(action.read(query, answer))) or cached.rows
        except SourceError as error:
            cached.error = error
            return
        # Some answer by the local day, which ends up to two hours before the market day.
        cached.complete = bool(cached.rows) and cached.rows[-1][1] >= query.end.timestamp() - 2 * HOUR
        self.currency = currency(entry.data.get("currency")) or currency(query.unit)

    def _place(self) -> str | None:
        device_id = self._sensor.device_id if self._sensor else None
        device = dr.async_get(self._hass).async_get(device_id) if device_id else None
        return device.name if device else None

    def _unit(self) -> str | None:
        sensors = er.async_entries_for_config_entry(er.async_get(self._hass), self._entry.entry_id)
        for sensor in [self._sensor, *sensors] if self._sensor else sensors:
            state = self._hass.states.get(sensor.entity_id)
            unit = str(state.attributes.get(ATTR_UNIT_OF_MEASUREMENT) if state else sensor.unit_of_measurement)
            if "/" in unit and per_kwh(unit):
                return unit
        return None
