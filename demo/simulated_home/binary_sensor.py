"""Motion, doors, and the truth about each relay for whoever watches."""

import time
from datetime import timedelta
from typing import Any

from homeassistant.components.binary_sensor import BinarySensorDeviceClass, BinarySensorEntity
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.event import async_track_time_interval

from demo.plugs import SimulatedPlug

from .home import REPORT_EVERY_SECONDS, Device, DeviceEntity, HomeEntry
from .motion import RoomEntity

_LOOK_EVERY = timedelta(seconds=REPORT_EVERY_SECONDS)


async def async_setup_entry(hass: HomeAssistant, entry: HomeEntry, add: AddConfigEntryEntitiesCallback) -> None:
    """Add the sensors."""
    add(Truth(device) for device in entry.runtime_data.devices if device.spec.appliance == "tv")
    add(Door(device, "binary_sensor", "Door") for device in entry.runtime_data.devices if device.door)
    add(Motion(sensor, "binary_sensor", "Motion") for sensor in entry.runtime_data.motion_sensors)


class Motion(RoomEntity, BinarySensorEntity):
    """Whether someone moves in a room."""

    _attr_device_class = BinarySensorDeviceClass.MOTION

    @property
    def is_on(self) -> bool:
        """What the sensor sees."""
        return self.sensor.is_on

    async def async_added_to_hass(self) -> None:
        """Take the sensor's reports."""
        self.sensor.entity = self
        self.async_on_remove(async_track_time_interval(self.hass, self.sensor.async_report, _LOOK_EVERY))


class Door(DeviceEntity, BinarySensorEntity):
    """A machine's door."""

    _attr_device_class = BinarySensorDeviceClass.DOOR

    @property
    def is_on(self) -> bool:
        """Whether it is open."""
        assert isinstance(self.device.plug, SimulatedPlug)
        return self.device.plug.door_is_open(time.time())

    async def async_added_to_hass(self) -> None:
        """Follow the device and the clock."""
        await super().async_added_to_hass()
        self.async_on_remove(async_track_time_interval(self.hass, self._look, _LOOK_EVERY))

    @callback
    def _look(self, _now: Any) -> None:
        self.async_write_ha_state()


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
