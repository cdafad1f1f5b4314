"""The rooms' motion sensors."""

import time
from typing import Any

from homeassistant.core import callback
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity import Entity
from homeassistant.util import slugify

from demo.rooms import HOLD_SECONDS, Room


class MotionSensor:
    """It sees the household's habits, and whoever presses its button."""

    def __init__(self, room: Room, domain: str) -> None:
        self.room = room
        self.slug = slugify(room.name)
        self.entity_id = f"binary_sensor.{self.slug}_motion"
        self.info = DeviceInfo(
            identifiers={(domain, self.slug)}, name=room.name, model="Simulated motion sensor", suggested_area=room.name
        )
        self.entity: Entity | None = None
        self._walked_in_at = 0.0

    @property
    def is_on(self) -> bool:
        """Whether someone has just moved."""
        return time.time() < self._walked_in_at + HOLD_SECONDS or self.room.has_motion(time.time())

    @callback
    def async_walk_in(self) -> None:
        """See someone now."""
        self._walked_in_at = time.time()
        self.async_report()

    @callback
    def async_report(self, _now: Any = None) -> None:
        """Tell Home Assistant."""
        if self.entity is not None:
            self.entity.async_write_ha_state()


class RoomEntity(Entity):
    """An entity of one motion sensor."""

    _attr_has_entity_name = True
    _attr_should_poll = False

    def __init__(self, sensor: MotionSensor, platform: str, name: str) -> None:
        self.sensor = sensor
        self._attr_name = name
        self._attr_unique_id = slugify(f"{sensor.slug} {name}")
        self._attr_device_info = sensor.info
        self.entity_id = f"{platform}.{self._attr_unique_id}"
