"""A few figures for the system information page, free of names and places."""

from typing import Any

from homeassistant.components.system_health import SystemHealthRegistration
from homeassistant.core import HomeAssistant, callback

from .const import DOMAIN
from .runtime.find_plugs import async_all_plugs
from .runtime.life import Life


@callback
def async_register(hass: HomeAssistant, register: SystemHealthRegistration) -> None:
    """Offer the figures."""
    register.async_register_info(_async_figures, f"/config/integrations/integration/{DOMAIN}")


async def _async_figures(hass: HomeAssistant) -> dict[str, Any]:
    plugs = [plug.view for plug in async_all_plugs(hass)]
    ready = [plug for plug in plugs if plug.life.ready]
    feeds = [entry.runtime_data.prices.diagnostics() for entry in hass.config_entries.async_loaded_entries(DOMAIN)]
    return {
        "plugs": len(plugs),
        "stopped": sum(plug.life is Life.FAILED for plug in plugs),
        "without_readings": sum(not plug.appliance.available for plug in ready),
        "schedules": sum(plug.schedule.enabled for plug in ready),
        "prices": next((feed["problem"] or feed["format"] for feed in feeds), None) or "–",
    }
