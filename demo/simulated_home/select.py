"""Injects a fault into the fridge and into the TV's switch, and pulls the dishwasher's plug."""

from homeassistant.components.select import SelectEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from demo.appliances import FRIDGE_CYCLES
from demo.folder import LENT
from demo.switches import Manner

from .home import DeviceEntity, HomeEntry


async def async_setup_entry(hass: HomeAssistant, entry: HomeEntry, add: AddConfigEntryEntitiesCallback) -> None:
    """Add the choice of a fault to each fridge, and of a switch to each TV."""
    add(Fault(device, "select", "Fault") for device in entry.runtime_data.devices if device.spec.appliance == "fridge")
    add(
        SwitchManner(device, "select", "Switch")
        for device in entry.runtime_data.devices
        if device.spec.appliance == "tv"
    )
    if entry.runtime_data.spec.metered:
        add(Place(device, "select", "Plug") for device in entry.runtime_data.devices if device.spec.appliance == LENT)


class Place(DeviceEntity, SelectEntity):
    """Where the plug is. Once it is pulled, the appliance works from the wall socket."""

    _attr_icon = "mdi:power-plug-off-outline"
    _attr_options = ["in place", "pulled"]  # noqa: RUF012

    @property
    def current_option(self) -> str:
        """Where it is at present."""
        return "pulled" if self.device.plug.facts.pulled else "in place"

    async def async_select_option(self, option: str) -> None:
        """Move it."""
        await self.device.async_pull(option == "pulled")


class SwitchManner(DeviceEntity, SelectEntity):
    """How the switch tells of its relay."""

    _attr_icon = "mdi:toggle-switch-outline"
    _attr_options = [manner.value for manner in Manner]  # noqa: RUF012

    @property
    def current_option(self) -> str:
        """The manner at present."""
        return str(self.device.plug.facts.manner)

    async def async_select_option(self, option: str) -> None:
        """Take on this manner."""
        await self.device.async_become(Manner(option))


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
