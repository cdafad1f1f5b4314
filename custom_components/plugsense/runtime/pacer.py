"""Shares the event loop: however many plugs have work at once, a turn of the loop gets only a slice of it.

A worker thread would not do instead. The work is pure Python, so it would hold the interpreter lock all the same.
"""

import asyncio
import time
from collections.abc import Callable, Iterable

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

SLICE_SECONDS = 0.005


class Pacer:
    """Runs short jobs at once while this turn's slice lasts, and the rest in later turns."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self._hass = hass
        self._entry = entry
        self._jobs: dict[Callable[[], None], None] = {}
        self._spent = 0.0
        self._turns: asyncio.Task[None] | None = None
        self._running = False

    @callback
    def async_run(self, job: Callable[[], None]) -> None:
        """Run a job soon. One that is already waiting runs only once."""
        self._jobs[job] = None
        self._drain()
        if self._turns is None:
            self._turns = self._entry.async_create_task(self._hass, self._take_turns(), "pacer", eager_start=False)

    def _drain(self) -> None:
        if self._running:
            return
        self._running = True
        try:
            while self._jobs and self._spent < SLICE_SECONDS:
                job = next(iter(self._jobs))
                del self._jobs[job]
                began = time.perf_counter()
                job()
                self._spent += time.perf_counter() - began
        finally:
            self._running = False

    async def _take_turns(self) -> None:
        try:
            self._spent = 0.0
            while self._jobs:
                self._drain()
                await asyncio.sleep(0)
                self._spent = 0.0
        finally:
            self._turns = None


async def async_in_slices(steps: Iterable[object]) -> None:
    """Exhaust a long series of short steps, giving way to the loop after each slice."""
    until = time.perf_counter() + SLICE_SECONDS
    for _ in steps:
        if time.perf_counter() > until:
            await asyncio.sleep(0)
            until = time.perf_counter() + SLICE_SECONDS
