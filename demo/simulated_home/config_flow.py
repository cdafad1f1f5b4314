"""The entry, which has nothing to ask."""

from homeassistant.config_entries import ConfigFlow, ConfigFlowResult

from .home import DOMAIN


class SimulatedHomeFlow(ConfigFlow, domain=DOMAIN):
    """Creates the one entry."""

    async def async_step_import(self, _data: object) -> ConfigFlowResult:
        """Create it."""
        return self.async_create_entry(title="Simulated household", data={})

    async_step_user = async_step_import
