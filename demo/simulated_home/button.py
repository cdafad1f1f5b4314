"""Buttons that do what the household would: start an appliance, open its door, walk into a room."""

from collections.abc import Callable
from functools import partial

from homeassistant.components.button import ButtonEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from demo.plugs import SimulatedPlug

from .home import Device, DeviceEntity, HomeEntry
from .motion import RoomEntity


async def async_setup_entry(hass: HomeAssistant, entry: HomeEntry, add: AddConfigEntryEntitiesCallback) -> None:
    """Add a button for each programme, door and motion sensor."""
    buttons: list[ButtonEntity] = [WalkIn(sensor, "button", "Walk in") for sensor in entry.runtime_data.motion_sensors]
    for device in entry.runtime_data.devices:
        if isinstance(plug := device.plug, SimulatedPlug) and plug.appliance.steps:
            names = ["Start", *(f"Start {name}" for name, _ in plug.appliance.other_programmes)]
            for number, name in enumerate(names):
                buttons.append(Deed(device, name, "mdi:play", partial(plug.use, programme=number)))
            if device.door:
                buttons.append(Deed(device, "Open door", "mdi:door-open", plug.open_door))
    add(buttons)


class Deed(DeviceEntity, ButtonEntity):
    """Something that a person does to an appliance."""

    def __init__(self, device: Device, name: str, icon: str, deed: Callable[[float], None]) -> None:
        super().__init__(device, "button", name)
        self._attr_icon, self._deed = icon, deed

    async def async_press(self) -> None:
        """Do it now."""
        await self.device.async_change(self._deed)


class WalkIn(RoomEntity, ButtonEntity):
    """Causes motion."""

    _attr_icon = "mdi:walk"

    async def async_press(self) -> None:
        """Be seen."""
        self.sensor.async_walk_in()
