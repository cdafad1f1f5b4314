"""A clock that can skip ahead, so that hours of cuts and faults pass in seconds.

The wall clock and the monotonic one move together. To Home Assistant and PlugSense, time has simply passed.
"""

import asyncio
import os
import struct
import sys
import time
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING

import time_machine

if TYPE_CHECKING:
    from homeassistant.core import HomeAssistant

# The plugs report this often, so no report is skipped.
STEP_SECONDS = 10
_MAX_ROWS_WAITING = 2000
_FILE = "clock"


class Clock:
    """Keeps its time in a configuration folder, so that the next start goes on from there even after a kill."""

    def __init__(self, folder: Path) -> None:
        """Take over the monotonic clock. Home Assistant binds it on import, so this comes first."""
        if "homeassistant.core" in sys.modules:
            raise RuntimeError("Home Assistant was imported before the clock was made")
        self._path, self._skipped = folder / _FILE, 0.0
        real = time.monotonic
        time.monotonic = lambda: real() + self._skipped

    @staticmethod
    def last_time(folder: Path) -> float:
        """Return how far a fast clock has taken this folder, or 0."""
        path = folder / _FILE
        return struct.unpack("d", path.read_bytes())[0] if path.exists() and path.stat().st_size else 0.0

    def start(self, now: float) -> None:
        """Set the wall clock, which then runs on by itself."""
        self._traveller = time_machine.travel(datetime.fromtimestamp(now, UTC).timestamp(), tick=True).start()
        self._file = os.open(self._path, os.O_WRONLY | os.O_CREAT)
        self.skip(0)

    def skip(self, seconds: float) -> None:
        """Move both clocks ahead."""
        self._skipped += seconds
        self._traveller.shift(seconds)
        os.pwrite(self._file, struct.pack("d", time.time()), 0)

    async def async_step(self, hass: HomeAssistant) -> None:
        """Skip ahead once all work is done, so that no write to the disk seems to take minutes."""
        from homeassistant.helpers.recorder import get_instance

        await hass.async_block_till_done()
        if get_instance(hass).backlog > _MAX_ROWS_WAITING:
            await get_instance(hass).async_block_till_done()
        self.skip(STEP_SECONDS)
        # One turn of the loop makes the timers that are due ready, and the next runs them.
        await asyncio.sleep(0)
        await asyncio.sleep(0)
