"""Puts a plug's device in the area of its power sensor, unless the user has chosen one."""

from homeassistant.components.homeassistant.exposed_entities import KNOWN_ASSISTANTS, async_expose_entity
from homeassistant.const import Platform
from homeassistant.core import callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..sources.signs import async_area_of
from .live_engine import LiveEngine


@callback
def async_follow_area(live: LiveEngine) -> str | None:
    """Return the plug's area. One that differs from the last that PlugSense gave it is the user's choice."""
    hass, entries, devices = live.hass, live.journal.entries, dr.async_get(live.hass)
    sensors = None if live.away else async_area_of(hass, live.config.power_sensor)
    if (device := devices.async_get(live.device_id)) is None:
        return sensors
    if sensors is None or device.area_id != entries.area or device.area_id == sensors:
        return device.area_id or sensors
    if entries.area is None:
        _hide_switches_from_voice(live)
    entries.area = sensors
    devices.async_update_device(live.device_id, area_id=sensors)
    live.async_note()
    return sensors


def _hide_switches_from_voice(live: LiveEngine) -> None:
    """Switches are exposed by default, so "turn on the living room" would now turn on a schedule or arm a run."""
    for entry in er.async_entries_for_device(er.async_get(live.hass), live.device_id):
        for assistant in KNOWN_ASSISTANTS if entry.domain == Platform.SWITCH else ():
            if assistant in entry.options and entry.options[assistant].get("should_expose"):
                async_expose_entity(live.hass, assistant, entry.entity_id, False)
