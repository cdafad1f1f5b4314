"""Finds metering plugs among Home Assistant's entities, and tells what a plug's name gives away."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from homeassistant.components.energy.data import async_get_manager
from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.const import ATTR_DEVICE_CLASS, ATTR_UNIT_OF_MEASUREMENT, Platform
from homeassistant.core import HomeAssistant, callback, split_entity_id
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.util import slugify

from .const import DOMAIN
from .engine.activity.cleaning import UNITS
from .engine.facts import Kind


def _words(*patterns: str) -> re.Pattern[str]:
    """Match any of these as whole words of a slug. Names come in English, German, Dutch and French."""
    return re.compile(rf"(?<![a-z])({'|'.join(patterns)})(?![a-z])")


_METER = _words(
    r"solar\w*|pv|photovolta\w+|inverter|wechselrichter|omvormer|onduleur|zonnepanelen|solaire|balkonkraftwerk",
    r"(home|house)_battery|battery_(power|storage)|powerwall|(batterie|haus|strom)speicher|thuisbatterij",
    r"grid|mains|whole_(house|home)|(house|home)_(total|power|consumption|load)|hausverbrauch|netzbezug|einspeisung",
    r"(smart|electricity|energy|p1|slimme|main)_?meter|stromzahler|compteur|linky|3em|phase_[abc123]|production|feed_in",
)
# Words that rule out a device without a relay of its own, but may name a charger's plug on one that has.
_STORAGE = _words(r"batter(y|ie|ij)|akku|accu|ups")
_METER_INTEGRATIONS = {
    *("apsystems", "discovergy", "dsmr", "dsmr_reader", "energy", "enphase_envoy", "forecast_solar", "fronius"),
    *("goodwe", "growatt_server", "huawei_solar", "kostal_plenticore", "p1_monitor", "powerfox", "powerwall", "sma"),
    *("solaredge", "solarlog", "solax", "solcast_solar", "tibber", "victron_ble", "youless"),
}
_NOT_THE_LOAD = _words(r"apparent|reactive|max(imum)?|min(imum)?|peak|average|limit|threshold|returned|export")
_NOT_THE_RELAY = _words(
    r"(child_?)?lock|led|indicator|backlight|night_?light|auto_\w+|overload|protection|cloud|memory|beep|buzzer|boost"
)
_NETWORK = _words(
    r"\w*router|routeur|modem|fritz_?box|(free|live|b)box|speedport|gateway|firewall|access_?point|repeater|ont",
    r"network|netzwerk\w*|netwerk\w*|reseau|ethernet|internet|poe|unifi|starlink|mesh|rack|\w*server|serveur|nas",
    r"home_?assistant|hass(io|os)?|haos|ha_(host|green|yellow|blue)|raspberry\w*|raspi|rpi|nuc|proxmox|synology",
    r"coordinator|(zigbee|hue|smart_home)_(hub|bridge|stick)|wi_?fi(?!_(smart_)?(plug|socket|switch|outlet))",
    r"wlan(?!_steckdose)",
)
# Behaviour does not always give these away, and a cut does them harm.
_DELICATE = {
    Kind.FRIDGE: _words(r"fridge|freezer|refrigerat\w+|\w*(kuhl|gefrier)\w+|\w*koelkast|\w*vriezer|frigo|congelateur"),
    Kind.AIR_CONDITIONER: _words(r"air_?con\w*|airco|heat_?pump|klima\w*|warmepumpe|warmtepomp|clim(atis\w+)?"),
    Kind.COMPUTER: _words(r"computer|pc|laptop|notebook|imac|mac(book)?|workstation|rechner|ordinateur"),
    Kind.PRINTER: _words(r"\w*printer|\w*drucker|imprimante"),
}


@dataclass(frozen=True, slots=True)
class Found:
    """A power sensor, and the switch of the same socket."""

    name: str
    power_sensor: str
    switch: str | None


@callback
def async_is_power_sensor(hass: HomeAssistant, entity_id: str) -> bool:
    """Say whether an entity measures power, even while it is unavailable. PlugSense's own forecasts do not."""
    entry, state = er.async_get(hass).async_get(entity_id), hass.states.get(entity_id)
    if entry is not None and entry.platform == DOMAIN:
        return False
    if state is not None and (unit := state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)) is not None:
        return unit in UNITS
    classes = {state.attributes.get(ATTR_DEVICE_CLASS)} if state else set()
    if entry is not None:
        classes |= {entry.device_class, entry.original_device_class}
    return SensorDeviceClass.POWER in classes or (entry is not None and entry.unit_of_measurement in UNITS)


@callback
def async_describe(hass: HomeAssistant, power_sensor: str) -> Found:
    """Name a power sensor's plug and find its switch."""
    entry, state = er.async_get(hass).async_get(power_sensor), hass.states.get(power_sensor)
    name = state.name if state else split_entity_id(power_sensor)[1].replace("_", " ").capitalize()
    name = re.sub(r"\s+(power|leistung|vermogen|puissance)$", "", name, flags=re.IGNORECASE)
    if entry is None or entry.device_id is None:
        return Found(name, power_sensor, None)
    siblings = er.async_entries_for_device(er.async_get(hass), entry.device_id)
    sensors = [other for other in siblings if _measures_load(hass, other)]
    switches = [other for other in siblings if _is_relay(other)]
    if len(sensors) <= 1:
        name = _device_name(hass, entry) or name
    if len(sensors) > 1 or len(switches) > 1:
        switches = _same_socket(entry, sensors, switches)
    # A wrong pairing would cut the wrong appliance, so a doubtful one is left to the user.
    return Found(name, power_sensor, switches[0].entity_id if len(switches) == 1 else None)


async def async_find_plugs(hass: HomeAssistant) -> list[Found]:
    """List the devices that look like metering plugs, by name."""
    registry = er.async_get(hass)
    meters = [registry.async_get(entity_id) for entity_id in await _async_energy_sources(hass)]
    meter_devices = {entry.device_id for entry in meters if entry is not None}
    plugs = []
    for entry in registry.entities.values():
        if entry.device_id is None or entry.device_id in meter_devices or not _measures_load(hass, entry):
            continue
        found = async_describe(hass, entry.entity_id)
        device = dr.async_get(hass).async_get(entry.device_id)
        words = slugify(f"{found.name} {entry.entity_id} {getattr(device, 'model', None) or ''}")
        if not (
            entry.platform in _METER_INTEGRATIONS
            or _METER.search(words)
            or (found.switch is None and _STORAGE.search(words))
        ):
            plugs.append(found)
    return sorted(plugs, key=lambda found: found.name.casefold())


@callback
def async_names(hass: HomeAssistant, name: str, *entity_ids: str | None) -> list[str]:
    """Return all that a plug, its entities and their devices are called, as slugs."""
    names = [name]
    for entity_id in filter(None, entity_ids):
        names.append(entity_id)
        if entry := er.async_get(hass).async_get(entity_id):
            names += [entry.name or "", _device_name(hass, entry) or ""]
    return [slugify(name) for name in names]


def feeds_network(names: list[str]) -> bool:
    """Say whether any of a plug's names suggests the network or Home Assistant's own host."""
    return any(map(_NETWORK.search, names))


def named_kind(names: list[str]) -> Kind:
    """Return the kind that a plug's names suggest, if it is one that a cut could harm."""
    return next((kind for kind, words in _DELICATE.items() if any(map(words.search, names))), Kind.AUTO)


def _device_name(hass: HomeAssistant, entry: er.RegistryEntry) -> str | None:
    device = dr.async_get(hass).async_get(entry.device_id) if entry.device_id else None
    return (device.name_by_user or device.name) if device else None


def _own_words(entry: er.RegistryEntry) -> str:
    """What the entity's integration calls it, apart from its device."""
    return slugify(entry.translation_key or entry.original_name or "")


def _measures_load(hass: HomeAssistant, entry: er.RegistryEntry) -> bool:
    return (
        entry.domain == Platform.SENSOR
        and not entry.disabled
        and async_is_power_sensor(hass, entry.entity_id)
        and not _NOT_THE_LOAD.search(_own_words(entry))
    )


def _is_relay(entry: er.RegistryEntry) -> bool:
    return (
        entry.domain == Platform.SWITCH
        and entry.entity_category is None
        and not _NOT_THE_RELAY.search(_own_words(entry))
    )


def _same_socket(
    sensor: er.RegistryEntry, sensors: list[er.RegistryEntry], switches: list[er.RegistryEntry]
) -> list[er.RegistryEntry]:
    """On a power strip, find the switch that shares a word with this sensor which no other sensor or switch has."""

    def words(entry: er.RegistryEntry) -> set[str]:
        # The number that Home Assistant appends to a taken entity id says nothing of the socket.
        return set(re.findall(r"[a-z]+|\d+", slugify(entry.original_name or split_entity_id(entry.entity_id)[1])))

    def telling(entry: er.RegistryEntry, among: list[er.RegistryEntry]) -> set[str]:
        return words(entry).difference(*(words(other) for other in among if other is not entry))

    return [switch for switch in switches if telling(switch, switches) & telling(sensor, sensors)]


async def _async_energy_sources(hass: HomeAssistant) -> set[str]:
    """Return what the Energy dashboard knows as grid, solar or battery."""

    def entity_ids(value: Any) -> Iterator[str]:
        if isinstance(value, str):
            yield value
        elif isinstance(value, dict | list):
            for inner in value.values() if isinstance(value, dict) else value:
                yield from entity_ids(inner)

    if "energy" not in hass.config.components or (preferences := (await async_get_manager(hass)).data) is None:
        return set()
    return set(entity_ids(preferences["energy_sources"]))
