"""Finds metering plugs among Home Assistant's entities."""

import asyncio
import re
from collections.abc import Iterable
from dataclasses import dataclass

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback, split_entity_id
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.util import slugify

from .devices import async_is_power_sensor, async_lineage, async_shown_name, device_name
from .energy_dashboard import async_energy_dashboard
from .pairing import Hardware, async_pair
from .spelling import words

_METER = words(
    r"solar\w*|pv|photovolta\w+|inverter|wechselrichter|omvormer|onduleur|zonnepanelen|solaire|balkonkraftwerk",
    r"(home|house)_battery|battery_(power|storage)|powerwall|(batterie|haus|strom)speicher|thuisbatterij",
    r"grid|mains|whole_(house|home)|(house|home)_(total|power|consumption|load)|hausverbrauch|netzbezug|einspeisung",
    r"(smart|electricity|energy|p1|slimme|main)_?meter|stromzahler|compteur|linky|3em|phase_[abc123]|production|feed_in",
)
# Words that rule out a device without a relay of its own, but may name a charger's plug on one that has.
_STORAGE = words(r"batter(y|ie|ij)|akku|accu|ups")
_METER_INTEGRATIONS = {
    *("apsystems", "discovergy", "dsmr", "dsmr_reader", "energy", "enphase_envoy", "forecast_solar", "fronius"),
    *("goodwe", "growatt_server", "huawei_solar", "kostal_plenticore", "p1_monitor", "powerfox", "powerwall", "sma"),
    *("solaredge", "solarlog", "solax", "solcast_solar", "tibber", "victron_ble", "youless"),
}


@dataclass(frozen=True, slots=True)
class Found:
    """A power sensor, and the switch of the same socket. Where that is in doubt, the switches that it might be."""

    name: str
    power_sensor: str
    switch: str | None
    candidates: tuple[str, ...]


@callback
def async_describe(hass: HomeAssistant, power_sensor: str) -> Found:
    """Name a power sensor's plug and find its switch."""
    pairing = async_pair(hass, power_sensor)
    return Found(_name(hass, power_sensor), power_sensor, pairing.switch, pairing.candidates)


async def async_find_plugs(hass: HomeAssistant, among: Iterable[er.RegistryEntry] | None = None) -> list[Found]:
    """List the devices that look like metering plugs, by name. All entities are searched, unless some are given."""
    registry = er.async_get(hass)
    meters = [registry.async_get(entity_id) for entity_id in (await async_energy_dashboard(hass)).meters]
    meter_devices = {entry.device_id for entry in meters if entry is not None}
    plugs = []
    for entry in list(registry.entities.values() if among is None else among):
        if entry.domain != Platform.SENSOR or entry.disabled or not async_is_power_sensor(hass, entry.entity_id):
            continue
        if not (lineage := async_lineage(hass, entry)) or any(device.id in meter_devices for device in lineage):
            continue
        hardware = Hardware(hass, entry)
        if not hardware.measures_load(entry) or hardware.is_stand_in(entry):
            continue
        found = async_describe(hass, entry.entity_id)
        # A child device has no model.
        models = [device.model or "" for device in lineage if isinstance(device, dr.DeviceEntry)]
        called = slugify(" ".join([found.name, entry.entity_id, *models]))
        if not (
            entry.platform in _METER_INTEGRATIONS
            or _METER.search(called)
            or (found.switch is None and _STORAGE.search(called))
        ):
            plugs.append(found)
        await asyncio.sleep(0)  # There may be hundreds.
    return sorted(plugs, key=lambda found: found.name.casefold())


def _name(hass: HomeAssistant, power_sensor: str) -> str:
    """A plug is called after its device, unless that has other meters too."""
    entry = er.async_get(hass).async_get(power_sensor)
    if entry is not None and (lineage := async_lineage(hass, entry)) and (name := device_name(lineage[0])):
        hardware = Hardware(hass, entry)
        others = (meter for meter in hardware.meters if meter is not entry and meter.device_id == entry.device_id)
        if all(meter.disabled or hardware.is_stand_in(meter) for meter in others):
            # Every Shelly has an "Output 0".
            whole = "" if lineage[0].name_by_user else device_name(lineage[-1])
            return name if whole in name else f"{whole} {name}"
    if hass.states.get(power_sensor) is None:
        name = split_entity_id(power_sensor)[1].replace("_", " ").capitalize()
    else:
        name = async_shown_name(hass, power_sensor)
    return re.sub(r"\s+(power|leistung|vermogen|puissance)$", "", name, flags=re.IGNORECASE)
