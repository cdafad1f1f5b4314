"""Tells whether the files that PlugSense starts with have come back from a backup.

While a backup is made, a file says so. It is therefore in every backup, whoever restores it and however.
"""

from pathlib import Path

from homeassistant.backup_restore import RESTORE_BACKUP_FILE, RESTORE_BACKUP_RESULT_FILE
from homeassistant.core import HomeAssistant
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from .files import SafeStore

_BACKING_UP: HassKey[bool] = HassKey(f"{DOMAIN}_backing_up")


async def async_set_backing_up(hass: HomeAssistant, backing_up: bool) -> None:
    """Note that a backup begins or has ended."""
    hass.data[_BACKING_UP] = backing_up
    store = SafeStore(hass, "backup")
    if (traces := await _async_traces(hass)) or backing_up:
        await store.async_write({"in_backup": backing_up, "known_traces": traces})
    else:
        await store.async_remove()


async def async_was_restored(hass: HomeAssistant) -> bool:
    """Say whether a backup was restored, until `async_restore_handled`. A crash in a backup looks the same."""
    noted, _ = await SafeStore(hass, "backup").async_peek()
    traces = await _async_traces(hass)
    in_backup = noted.get("in_backup") and not hass.data.get(_BACKING_UP)
    return bool(in_backup or (traces and traces != noted.get("known_traces")))


async def async_restore_handled(hass: HomeAssistant) -> None:
    """Let the next start be an ordinary one."""
    await async_set_backing_up(hass, False)


async def _async_traces(hass: HomeAssistant) -> list[int]:
    """Return when Home Assistant wrote the files that it keeps around a restore. It soon deletes them."""

    def written_at() -> list[int]:
        times = []
        for name in (RESTORE_BACKUP_FILE, RESTORE_BACKUP_RESULT_FILE):
            try:
                times.append(Path(hass.config.path(name)).stat().st_mtime_ns)
            except OSError:
                continue
        return times

    return await hass.async_add_executor_job(written_at)
