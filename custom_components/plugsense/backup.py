"""Saves before a backup, since what was learned is written only every few hours, and marks the files as backed up."""

from homeassistant.core import HomeAssistant

from .runtime.find_plugs import async_all_plugs
from .storage.backups import async_set_backing_up


async def async_pre_backup(hass: HomeAssistant) -> None:
    """Save every plug. One that can't be written raises its repair, and does not stop the backup."""
    await async_set_backing_up(hass, True)
    for plug in async_all_plugs(hass):
        if plug.view.life.ready:
            await plug.async_save()


async def async_post_backup(hass: HomeAssistant) -> None:
    """Take the mark away."""
    await async_set_backing_up(hass, False)
