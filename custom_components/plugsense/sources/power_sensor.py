"""Follows a plug's power sensor, and tells its real reports from the passing of time."""

from collections.abc import Callable

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, Event, EventStateChangedData, HomeAssistant, callback
from homeassistant.helpers.entity import entity_sources
from homeassistant.helpers.entity_component import async_update_entity
from homeassistant.helpers.event import async_track_state_change_event

from ..const import LOGGER
from ..engine.facts import MINUTE, NEVER
from ..engine.meter.cleaning import MAX_WATTS
from .readings import watts_of

# Clouds ration requests.
ASK_EVERY = 15 * MINUTE


class PowerSensor:
    """Repeats of a value are not listened to, since they can come every second. They are looked up when needed."""

    def __init__(self, hass: HomeAssistant, entity_id: str) -> None:
        self._hass = hass
        self._entity_id = entity_id
        self._asked_at = -NEVER
        self._asking = False
        self._echo = 0.0
        self.watts: float | None = None

    @property
    def reported_at(self) -> float | None:
        """When the sensor last reported by itself."""
        state = self._hass.states.get(self._entity_id)
        sound = self.watts is not None and self.watts <= MAX_WATTS
        if state is None or not sound or self._asking or state.last_reported_timestamp == self._echo:
            return None
        return state.last_reported_timestamp

    @callback
    def async_start(self, on_change: Callable[[], None]) -> CALLBACK_TYPE:
        """Read the present value, and follow it."""

        @callback
        def changed(event: Event[EventStateChangedData]) -> None:
            was, self.watts = self.watts, watts_of(event.data["new_state"])
            if self.watts != was or not self._asking:
                on_change()

        self.watts = watts_of(self._hass.states.get(self._entity_id))
        return async_track_state_change_event(self._hass, self._entity_id, changed)

    @callback
    def async_ask(self, entry: ConfigEntry, now: float) -> None:
        """Ask for a fresh reading. Only a change counts as an answer: asked, even a dead sensor repeats its value."""
        due = not self._asking and abs(now - self._asked_at) >= ASK_EVERY
        if due and self._entity_id in entity_sources(self._hass):
            self._asked_at, self._asking = now, True
            entry.async_create_background_task(self._hass, self._async_update(), "ask", eager_start=False)

    async def _async_update(self) -> None:
        try:
            await async_update_entity(self._hass, self._entity_id)
        except Exception as error:  # noqa: BLE001  # Another integration's code, which may raise anything.
            LOGGER.debug("Could not update %s: %s", self._entity_id, error)
        finally:
            state, self._asking = self._hass.states.get(self._entity_id), False
            self._echo = state.last_reported_timestamp if state else 0.0
