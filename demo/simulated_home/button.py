"""Buttons that start an appliance, as its user would."""

from homeassistant.components.button import ButtonEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from demo.plugs import SimulatedPlug

from .home import DeviceEntity, HomeEntry


async def async_setup_entry(hass: HomeAssistant, entry: HomeEntry, add: AddConfigEntryEntitiesCallback) -> None:
    """Add a button for each appliance that people use."""
    add(
        Start(device, "button", "Start")
        for device in entry.runtime_data.devices
        if isinstance(device.plug, SimulatedPlug) and device.plug.appliance.steps
    )


class Start(DeviceEntity, ButtonEntity):
    """Starts a wash, a film or a print."""

    _attr_icon = "mdi:play"

    async def async_press(self) -> None:
        """Switch the plug on by hand if it is off, and begin."""
        assert isinstance(self.device.plug, SimulatedPlug)
        await self.device.async_change(self.device.plug.use)
