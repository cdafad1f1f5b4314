"""Files in Home Assistant's `.storage`: never overwritten when unreadable, and honest about failed writes."""

import asyncio
import json
from pathlib import Path
from typing import Any, override

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError, UnsupportedStorageVersionError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.storage import STORAGE_DIR, Store
from homeassistant.util import dt as dt_util

from ..const import DOMAIN, LOGGER
from ..engine.facts import Plain

# A minor version only adds to the data, so that of an earlier one is read as it is.
VERSION, MINOR_VERSION = 1, 3
# What reading plain data of the wrong shape can raise.
DAMAGE = (AttributeError, IndexError, KeyError, OverflowError, TypeError, ValueError)


class DamagedError(Exception):
    """A file exists but holds nothing usable."""


class SafeStore(Store[Plain]):
    """One file. Its name is `plugsense` and the given parts, joined by dots."""

    def __init__(self, hass: HomeAssistant, *parts: str) -> None:
        key = ".".join((DOMAIN, *parts))
        super().__init__(
            hass, VERSION, key, True, atomic_writes=True, minor_version=MINOR_VERSION, serialize_in_event_loop=False
        )
        self._turn = asyncio.Lock()
        self._written = False

    async def async_exists(self) -> bool:
        """Say whether there is a file, whatever it holds."""
        return await self.hass.async_add_executor_job(Path(self.path).exists)

    async def async_peek(self) -> tuple[Plain, float | None]:
        """Return what can be read of the file, whatever its version, and when it was written if it exists."""

        def peek() -> tuple[Plain, float | None]:
            path, written_at = Path(self.path), None
            try:
                written_at = path.stat().st_mtime
                return dict(json.loads(path.read_bytes())["data"]), written_at
            except (OSError, *DAMAGE):
                return {}, written_at

        return await self.hass.async_add_executor_job(peek)

    async def async_read(self) -> Plain | None:
        """Return the data, or None if there is no file. Raise DamagedError or UnsupportedStorageVersionError."""
        existed = await self.async_exists()
        try:
            data = await self.async_load()
        except UnsupportedStorageVersionError:
            self.make_read_only()
            raise
        except (HomeAssistantError, NotImplementedError, *DAMAGE) as error:
            raise DamagedError from error
        if data is None and existed:
            # Home Assistant moved the file and advises restoring a backup, which is not needed here.
            for domain, issue_id in list(ir.async_get(self.hass).issues):
                if issue_id.startswith(f"storage_corruption_{self.key}_"):
                    ir.async_delete_issue(self.hass, domain, issue_id)
            raise DamagedError
        return data

    async def async_write(self, data: Plain) -> bool:
        """Save, and say whether the data is now on the disk. `Store` itself only logs a failure."""
        async with self._turn:
            self._written = False
            try:
                await self.async_save(data)
            except OSError as error:
                LOGGER.error("Could not write %s: %s", self.key, error)
            return self._written

    async def async_set_aside(self) -> None:
        """Move a damaged file out of the way. If that fails, it is never written to."""
        LOGGER.warning("%s is damaged and is being set aside", self.key)
        aside = f"{self.path}.corrupt.{dt_util.utcnow():%Y-%m-%dT%H%M%S.%f}"
        try:
            await self.hass.async_add_executor_job(Path(self.path).rename, aside)
        except FileNotFoundError:
            pass
        except OSError as error:
            LOGGER.error("Could not move %s: %s", self.key, error)
            self.make_read_only()

    @override
    async def _async_write_data(self, data: dict[str, Any]) -> None:
        # `Store` writes back what it has migrated, before anyone has checked it for damage.
        if self._turn.locked():
            await super()._async_write_data(data)
            self._written = True

    @override
    async def _async_migrate_func(self, old_major_version: int, old_minor_version: int, old_data: Plain) -> Plain:
        if (old_major_version, old_minor_version) > (self.version, self.minor_version):
            raise UnsupportedStorageVersionError(self.key, old_major_version, self.version)
        if old_major_version != self.version:
            raise NotImplementedError
        return old_data


async def async_remove_files(hass: HomeAssistant, *parts: str) -> None:
    """Delete every file whose name begins with these parts, those set aside too."""
    key = ".".join((DOMAIN, *parts))

    def remove() -> None:
        for path in Path(hass.config.path(STORAGE_DIR)).glob(f"{key}.*"):
            path.unlink(missing_ok=True)

    await hass.async_add_executor_job(remove)
