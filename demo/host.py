"""Runs Home Assistant in this process, through its own `main`."""

import socket
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .folder import HOST

if TYPE_CHECKING:
    from homeassistant.core import HomeAssistant

# The first two call out by themselves. The others complain about missing media libraries that the demo has no use for.
_LEFT_OUT = {"analytics", "marketplace", "ai_task", "assist_satellite", "camera", "conversation", "stt", "tts"}


def free_port(wanted: int = 0) -> int:
    """Return the wanted port, or any for 0. Raise OSError if it is taken."""
    with socket.create_server((HOST, wanted)) as probe:
        return int(probe.getsockname()[1])


def run(folder: Path, attach: Callable[[HomeAssistant], None], *, bare: bool = False, pip: bool = False) -> int:
    """Run until Home Assistant stops, and return its exit status.

    `attach` is called in the event loop before any integration is set up. `bare` leaves out the frontend and the other
    default integrations, which take most of the time to start. With `pip`, Home Assistant installs what is missing.
    """
    from homeassistant import bootstrap
    from homeassistant.__main__ import main

    set_up = bootstrap.async_from_config_dict

    async def attach_and_set_up(config: dict[str, Any], hass: HomeAssistant) -> HomeAssistant | None:
        if hass.config.recovery_mode:
            # Recovery mode may listen on every interface.
            sys.exit(f"Home Assistant could not start: see {folder / 'home-assistant.log'}")
        attach(hass)
        return await set_up(config, hass)

    bootstrap.async_from_config_dict = attach_and_set_up
    if bare:
        bootstrap.DEFAULT_INTEGRATIONS.clear()
        bootstrap.CRITICAL_INTEGRATIONS.clear()
    bootstrap.DEFAULT_INTEGRATIONS.difference_update(_LEFT_OUT)
    _do_without_mdns()
    # Core itself asks for these two, for a second factor at a login that the demo does not have.
    skipped = ["--skip-pip-packages", "pyotp,PyQRCode"] if pip else ["--skip-pip"]
    sys.argv = ["hass", "--config", str(folder), *skipped]
    return main()


def _do_without_mdns() -> None:
    """Home Assistant's HTTP client, which fetches brand icons, would otherwise listen for mDNS on every interface."""
    from aiohttp import ThreadedResolver
    from homeassistant.helpers import aiohttp_client

    class Resolver(ThreadedResolver):
        real_close = ThreadedResolver.close

    aiohttp_client._async_make_resolver = lambda hass: Resolver()
