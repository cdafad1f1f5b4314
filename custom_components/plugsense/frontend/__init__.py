"""The dashboard cards: their bundle, its Lovelace resource, and the subscriptions that feed them."""

from homeassistant.core import HomeAssistant

from .commands import async_register_commands
from .resource import async_add_resource, async_remove_resource, async_serve_bundle


async def async_setup(hass: HomeAssistant) -> None:
    """Serve and answer the cards, so that they can explain themselves even while the entry is not loaded."""
    async_register_commands(hass)
    await async_serve_bundle(hass)


async def async_register(hass: HomeAssistant) -> None:
    """Have dashboards load this release's cards."""
    await async_serve_bundle(hass)
    await async_add_resource(hass)


async def async_remove(hass: HomeAssistant) -> None:
    """Have dashboards load the cards no more."""
    await async_remove_resource(hass)
