"""Ends a cut of a switch that no plug has any more."""

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..messages.repair_notices import PlugIssues
from ..sources.identity import async_locate
from ..storage.journal import Journal
from .relay import Outlet, Relay


async def async_end_cut(hass: HomeAssistant, plug_id: str, journal: Journal, *, patient: bool) -> None:
    """End the cut that a journal holds. If `patient`, go on until it is over or the user is asked."""
    if (cut := journal.cut) is None:
        return
    outlet = Outlet(cut.name, async_locate(hass, cut.switch, cut.identity), cut.sensor)
    relay = Relay(hass, outlet, journal, PlugIssues(hass, plug_id, cut.name))
    relay.async_start(cut)
    try:
        if patient:
            await relay.async_wait()
            journal.close_cut(dt_util.utcnow().timestamp())  # If the user was asked, the repair does the rest.
    finally:
        await relay.async_stop(restore=not patient, for_good=not patient)
