"""Saves before a backup, since what was learned is otherwise written only every few hours."""

from homeassistant.core import HomeAssistant

from .runtime.find_plugs import async_all_plugs


async def async_pre_backup(hass: HomeAssistant) -> None:
    """Save every plug. One that can't be written raises its repair, and does not stop the backup."""
    for plug in async_all_plugs(hass):
        if plug.view.life.ready:
            await plug.async_save()


async def async_post_backup(hass: HomeAssistant) -> None:
    """Do nothing: Home Assistant wants both functions, but each file is replaced whole and needs no lock."""
