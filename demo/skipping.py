"""The action `demo.skip`, which hurries through some minutes as fast as the machine can."""

import asyncio
import time

import probatio
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.util import dt as dt_util

from .appliances import DAY, MINUTE
from .clock import Clock

_MINUTES = probatio.All(probatio.Coerce(float), probatio.Range(0, 7 * DAY / MINUTE))


@callback
def async_offer_skipping(hass: HomeAssistant, clock: Clock) -> None:
    """Register the action. It answers at once, since a browser's connection may time out while hours pass."""
    turn = asyncio.Lock()

    async def skip(minutes: float) -> None:
        async with turn:
            until = time.time() + minutes * MINUTE
            while time.time() < until:
                await clock.async_step(hass)
            print(f"The clock has skipped to {dt_util.now():%F %T}.", flush=True)

    @callback
    def begin(call: ServiceCall) -> None:
        hass.async_create_background_task(skip(call.data["minutes"]), "skip", eager_start=False)

    hass.services.async_register("demo", "skip", begin, probatio.Schema({probatio.Required("minutes"): _MINUTES}))
