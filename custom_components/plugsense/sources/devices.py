"""Reads the registries: what an entity is, and which devices make up one piece of hardware."""

from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.const import ATTR_DEVICE_CLASS, ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from ..engine.meter.cleaning import UNITS

# These link a strip's sockets to it with `via_device`. Elsewhere that points to a hub, which says nothing of a plug.
_SOCKETS_VIA_DEVICE = {"shelly", "tplink"}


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
def async_lineage(hass: HomeAssistant, entry: er.RegistryEntry) -> list[dr.AnyDeviceEntry]:
    """Return an entity's device, followed by the strip or the relay block that this is a part of."""
    registry = dr.async_get(hass)
    if entry.device_id is None or (device := registry.async_get(entry.device_id)) is None:
        return []
    if isinstance(device, dr.ChildDeviceEntry):
        parent_id: str | None = device.parent_device_id
    else:
        parent_id = device.via_device_id if entry.platform in _SOCKETS_VIA_DEVICE else None
    parent = registry.async_get(parent_id) if parent_id else None
    return [device] if parent is None else [device, parent]


@callback
def async_family(hass: HomeAssistant, entry: er.RegistryEntry) -> list[er.RegistryEntry]:
    """Return all entities of the hardware that an entity belongs to. A disabled relay is still a relay."""
    if not (lineage := async_lineage(hass, entry)):
        return []
    devices, entities, whole = dr.async_get(hass), er.async_get(hass), lineage[-1]
    parts: list[dr.AnyDeviceEntry] = [whole, *dr.async_entries_for_parent_device(devices, whole.id)]
    if entry.platform in _SOCKETS_VIA_DEVICE and entry.config_entry_id is not None:
        others = dr.async_entries_for_config_entry(devices, entry.config_entry_id)
        parts += [other for other in others if other.via_device_id == whole.id]
    return [
        member
        for part in parts
        for member in er.async_entries_for_device(entities, part.id, include_disabled_entities=True)
    ]


@callback
def async_is_helper(hass: HomeAssistant, entry: er.RegistryEntry) -> bool:
    """Say whether an entity was attached to its device by another integration, as a statistics helper is."""
    lineage = async_lineage(hass, entry)
    owner = hass.config_entries.async_get_entry(lineage[0].config_entry_id) if lineage else None
    return owner is not None and owner.domain != entry.platform


@callback
def async_hardware_of(hass: HomeAssistant, entity_id: str) -> str | None:
    """Return the id of an entity's device, or of the whole if that is a child, to which nothing can be linked."""
    entry = er.async_get(hass).async_get(entity_id)
    lineage = async_lineage(hass, entry) if entry else []
    return next((device.id for device in lineage if not isinstance(device, dr.ChildDeviceEntry)), None)


def device_name(device: dr.AnyDeviceEntry) -> str:
    """Return what the user sees a device called."""
    return device.name_by_user or device.name or ""


@callback
def async_shown_name(hass: HomeAssistant, entity_id: str) -> str:
    """Name an entity so that the user can tell it from its like on another strip."""
    entry, state = er.async_get(hass).async_get(entity_id), hass.states.get(entity_id)
    lineage = async_lineage(hass, entry) if entry else []
    name = state.name if state else entity_id
    whole = device_name(lineage[1]) if len(lineage) > 1 else ""
    return name if whole in name else f"{whole} {name}"
