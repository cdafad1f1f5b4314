"""A real Home Assistant with a recorder and without a frontend, on a clock that can skip ahead."""

import asyncio
import sys
from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import TYPE_CHECKING

from demo import host
from demo.clock import Clock
from demo.folder import HouseholdSpec, configure, link_integrations

from .figures import Finding

if TYPE_CHECKING:
    from homeassistant.core import HomeAssistant


class Instance:
    """Must be made before Home Assistant or the integration is imported."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.clock = Clock(folder)
        link_integrations(folder)
        sys.path.insert(0, str(folder))

    def run(self, spec: HouseholdSpec, now: float, scenario: Callable[[HomeAssistant], Awaitable[Finding]]) -> Finding:
        """Start at this time, play the scenario, and stop."""
        from demo.setup import async_prepare

        tasks: list[asyncio.Task[Finding]] = []

        async def play(hass: HomeAssistant) -> Finding:
            try:
                await async_prepare(hass)
                return await scenario(hass)
            finally:
                hass.loop.call_soon(hass.stop)

        configure(self.folder, spec, host.free_port(), frontend=False)
        self.clock.start(now)
        host.run(self.folder, lambda hass: tasks.append(asyncio.create_task(play(hass))), bare=True)
        return tasks[0].result()
