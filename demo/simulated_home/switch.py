"""The plugs' relays."""

from typing import Any

from homeassistant.components.switch import SwitchDeviceClass, SwitchEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .home import DeviceEntity, HomeEntry


async def async_setup_entry(hass: HomeAssistant, entry: HomeEntry, add: AddConfigEntryEntitiesCallback) -> None:
    """Add a relay for each plug."""
    add(Relay(device, "switch", None) for device in entry.runtime_data.devices)


class Relay(DeviceEntity, SwitchEntity):
    """With the relay open, the meter shows 0 W."""

    _attr_device_class = SwitchDeviceClass.OUTLET

    @property
    def available(self) -> bool:
        """Whether the plug is in its socket."""
        return not self.device.plug.facts.pulled

    @property
    def is_on(self) -> bool:
        """What the switch last said of the relay."""
        return self.device.switch.shown

    async def async_added_to_hass(self) -> None:
        """Take the switch's reports, and no others."""
        self.device.relay = self
        self.async_on_remove(lambda: setattr(self.device, "relay", None))

    async def async_turn_on(self, **kwargs: Any) -> None:
        """Close it."""
        await self.device.async_command(True)

    async def async_turn_off(self, **kwargs: Any) -> None:
        """Open it."""
        await self.device.async_command(False)
