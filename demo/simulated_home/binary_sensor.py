"""The truth about each relay, for whoever watches."""

from homeassistant.components.binary_sensor import BinarySensorDeviceClass, BinarySensorEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .home import Device, DeviceEntity, HomeEntry


async def async_setup_entry(hass: HomeAssistant, entry: HomeEntry, add: AddConfigEntryEntitiesCallback) -> None:
    """Add it for each TV."""
    add(Truth(device) for device in entry.runtime_data.devices if device.spec.appliance == "tv")


class Truth(DeviceEntity, BinarySensorEntity):
    """No real plug has this, so it is kept off the device, where PlugSense could see it."""

    _attr_device_class = BinarySensorDeviceClass.POWER

    def __init__(self, device: Device) -> None:
        super().__init__(device, "binary_sensor", "True relay")
        self._attr_device_info = None

    @property
    def is_on(self) -> bool:
        """Whether the relay is closed."""
        return self.device.plug.facts.on
