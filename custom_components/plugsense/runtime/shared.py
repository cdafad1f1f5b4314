"""What all plugs share while the config entry is loaded."""

import asyncio
from collections.abc import Callable, Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..const import CONF_ANY_TIME, CONF_POWER_LIMIT, CONF_QUIET_FROM, CONF_QUIET_UNTIL
from ..engine.advice.terms import Booking, Wishes
from ..engine.clock import LocalClock
from ..engine.home import Home
from ..messages.formats import minute_of_day
from ..sources.prices.const import CONF_TARIFF, Tariff
from ..sources.prices.feed import PriceFeed
from .pacer import Pacer


def _wishes(options: Mapping[str, Any]) -> Wishes:
    start, end = (dt_util.parse_time(options.get(key, "")) for key in (CONF_QUIET_FROM, CONF_QUIET_UNTIL))
    return Wishes(
        quiet=(minute_of_day(start), minute_of_day(end)) if start and end else None,
        honour_habits=not options.get(CONF_ANY_TIME, False),
        power_limit_watts=options.get(CONF_POWER_LIMIT),
    )


class Shared:
    """It knows nothing of the plugs."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, on_prices: Callable[[], None]) -> None:
        self.hass = hass
        self.entry = entry
        self.home = Home(LocalClock(dt_util.get_default_time_zone()))
        self.pacer = Pacer(hass, entry)
        self.prices = PriceFeed(hass, entry, on_prices)
        self.has_prices = entry.options.get(CONF_TARIFF, Tariff.NONE) != Tariff.NONE
        self.wishes = _wishes(entry.options)
        self.bookings: dict[str, Booking] = {}
        # Plugs take turns at the long jobs, so that the event loop never has more than a few at once.
        self.loading, self.warming, self.saving = asyncio.Lock(), asyncio.Lock(), asyncio.Semaphore(2)
