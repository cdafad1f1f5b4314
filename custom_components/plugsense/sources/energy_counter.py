"""Finds and reads a plug's own energy counter."""

from math import isfinite

from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.config_entries import ConfigSubentry
from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, Platform, UnitOfEnergy
from homeassistant.core import HomeAssistant, State, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er
from homeassistant.util.unit_conversion import EnergyConverter

from ..const import CONF_AWAY_SINCE, CONF_POWER_SENSOR
from .devices import async_is_helper
from .energy_dashboard import EnergyDashboard
from .pairing import Hardware
from .spelling import slug, words

_NOT_THE_LOAD = words(r"returned|export\w*|produc\w+|received|yesterday|apparent|reactive")
_RESETS = words(r"today|daily|day|month\w*|week\w*|year\w*")


@callback
def async_find_counter(hass: HomeAssistant, power_sensor: str, dashboard: EnergyDashboard) -> str | None:
    """Return the counter that the Energy dashboard names, or else that of a device with this one meter."""
    if named := next((device.counter for device in dashboard.devices if device.power == power_sensor), None):
        return named
    registry = er.async_get(hass)
    if (sensor := registry.async_get(power_sensor)) is None or sensor.device_id is None:
        return None
    hardware = Hardware(hass, sensor)
    meters = [one for one in hardware.meters if one.device_id == sensor.device_id and not hardware.is_stand_in(one)]
    listed = {device.counter for device in dashboard.devices}
    counters = sorted(
        ((entry.entity_id not in listed, _RESETS.search(role) is not None), entry.entity_id)
        for entry in er.async_entries_for_device(registry, sensor.device_id)
        if (entry.domain, entry.original_device_class) == (Platform.SENSOR, SensorDeviceClass.ENERGY)
        and not async_is_helper(hass, entry)
        and not _NOT_THE_LOAD.search(role := f"{entry.translation_key} {slug(entry.original_name or '')}")
    )
    return counters[0][1] if counters and meters == [sensor] else None


@callback
def async_plugs_by_counter(
    hass: HomeAssistant, plugs: list[ConfigSubentry], dashboard: EnergyDashboard
) -> dict[str | None, str]:
    """Return the id of the plug that each counter belongs to. If no device is behind another, none is looked for."""
    if not any(device.included_in for device in dashboard.devices):
        return {}
    present = (plug for plug in plugs if CONF_AWAY_SINCE not in plug.data)
    return {async_find_counter(hass, plug.data[CONF_POWER_SENSOR], dashboard): plug.subentry_id for plug in present}


def wh_of(state: State | None) -> float | None:
    """Read a counter's state, in whatever unit it is now."""
    if state is None:
        return None
    try:
        unit = state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
        wh = EnergyConverter.convert(float(state.state), unit, UnitOfEnergy.WATT_HOUR)
    except HomeAssistantError, ValueError:
        return None
    return wh if isfinite(wh) and wh >= 0 else None
