"""Tells the engine about the home: who is in, which days are workdays, and the time zone."""

import asyncio
from collections.abc import Callable
from datetime import date, datetime, timedelta
from math import isfinite

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import (
    ATTR_ENTITY_ID,
    EVENT_CORE_CONFIG_UPDATE,
    STATE_HOME,
    STATE_ON,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
)
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, State, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.event import async_call_later, async_track_state_change_event, async_track_time_change
from homeassistant.util import dt as dt_util

from ..const import CONF_PRESENCE, CONF_WORKDAY, LOGGER
from ..engine.home import Home

# Occupancy sensors lose people who sit still, and phones drop off the network.
EMPTY_AFTER = timedelta(minutes=15)
# Back as far as a warm start reads, and ahead of any forecast.
_WORKDAYS = range(-366, 4)


def count_occupants(states: list[State | None]) -> float | None:
    """Count the people at home. The home is only empty if every entity says so; otherwise None is not known."""
    counted, present, doubt = 0.0, 0, False
    for state in states:
        if state is None or state.state in (STATE_UNKNOWN, STATE_UNAVAILABLE):
            doubt = True
        elif state.domain in ("zone", "sensor"):
            try:
                number = float(state.state)
            except ValueError:
                number = -1
            doubt |= not (isfinite(number) and number >= 0)
            counted = max(counted, number) if isfinite(number) else counted
        else:
            present += state.state in (STATE_HOME, STATE_ON)
    return max(counted, present) or (None if doubt else 0.0)


class Surroundings:
    """Keeps a `Home` up to date."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, home: Home, on_change: Callable[[], None]) -> None:
        self._hass = hass
        self._entry = entry
        self._home = home
        self._on_change = on_change
        self._presence: list[str] = entry.options.get(CONF_PRESENCE, [])
        self._workday: str | None = entry.options.get(CONF_WORKDAY)
        self._workdays: dict[date, bool] = {}
        self._cancel_emptying: CALLBACK_TYPE | None = None

    async def async_start(self) -> None:
        """Read the present, and follow it until the entry unloads."""
        hass, on_unload = self._hass, self._entry.async_on_unload
        on_unload(hass.bus.async_listen(EVENT_CORE_CONFIG_UPDATE, self._zone_changed))
        if self._presence:
            on_unload(async_track_state_change_event(hass, self._presence, self._presence_changed))
            on_unload(self._stop_emptying)
            self._presence_changed()
        if self._workday:
            on_unload(async_track_state_change_event(hass, self._workday, self._async_read_workdays))
            on_unload(async_track_time_change(hass, self._async_read_workdays, hour=0, minute=1, second=0))
            await self._async_read_workdays()

    @callback
    def _zone_changed(self, _event: object) -> None:
        if (zone := dt_util.get_default_time_zone()) != self._home.clock.zone:
            self._home.clock.set_zone(zone)
            self._on_change()

    @callback
    def _presence_changed(self, _event: object = None) -> None:
        occupants = count_occupants([self._hass.states.get(entity_id) for entity_id in self._presence])
        if occupants != 0:
            self._stop_emptying()
            arrived, self._home.occupants = self._home.occupants == 0, occupants
            if arrived:
                self._on_change()
        elif self._home.occupants != 0 and self._cancel_emptying is None:
            self._cancel_emptying = async_call_later(self._hass, EMPTY_AFTER, self._emptied)

    @callback
    def _emptied(self, _now: datetime) -> None:
        self._cancel_emptying = None
        self._home.occupants = 0
        self._on_change()

    @callback
    def _stop_emptying(self) -> None:
        if self._cancel_emptying is not None:
            self._cancel_emptying()
            self._cancel_emptying = None

    async def _async_read_workdays(self, _cause: object = None) -> None:
        state = self._hass.states.get(self._workday or "")
        if state is None or state.state in (STATE_UNKNOWN, STATE_UNAVAILABLE):
            return
        today = dt_util.now().date()
        days = [today + timedelta(days=offset) for offset in _WORKDAYS]
        known = {day: self._workdays[day] for day in days if day < today and day in self._workdays}
        known[today] = state.state == STATE_ON
        try:
            for day in days:
                if day not in known:
                    known[day] = await self._async_is_workday(state.entity_id, day)
                    await asyncio.sleep(0)
        except (HomeAssistantError, KeyError) as error:
            LOGGER.debug("%s tells only of today: %s", state.entity_id, error)
        self._workdays = known
        self._home.clock.set_workdays(known)

    async def _async_is_workday(self, entity_id: str, day: date) -> bool:
        answer = await self._hass.services.async_call(
            "workday", "check_date", {ATTR_ENTITY_ID: entity_id, "check_date": day}, blocking=True, return_response=True
        )
        found = (answer or {})[entity_id]
        return isinstance(found, dict) and bool(found["workday"])
