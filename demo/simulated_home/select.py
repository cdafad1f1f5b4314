"""Injects a fault into the fridge."""

from homeassistant.components.select import SelectEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from demo.appliances import FRIDGE_CYCLES

from .home import DeviceEntity, HomeEntry


async def async_setup_entry(hass: HomeAssistant, entry: HomeEntry, add: AddConfigEntryEntitiesCallback) -> None:
    """Add the choice of a fault to each fridge."""
    add(Fault(device, "select", "Fault") for device in entry.runtime_data.devices if device.spec.appliance == "fridge")


class Fault(DeviceEntity, SelectEntity):
    """What is wrong with the compressor."""

    _attr_icon = "mdi:fridge-alert"
    _attr_options = list(FRIDGE_CYCLES)  # noqa: RUF012

    @property
    def current_option(self) -> str:
        """The fault at present."""
        return self.device.plug.facts.fault

    async def async_select_option(self, option: str) -> None:
        """Begin a new cycle with this fault."""

        def inject(now: float) -> None:
            self.device.plug.facts.fault, self.device.plug.facts.fault_since = option, now

        await self.device.async_change(inject)
