"""Gives the power back, and tells people, when PlugSense could not start. Nothing here needs river.

If Core can't install river, it never sets PlugSense up. It then runs our code only for an automation's trigger or
condition, so those two platforms call this.
"""

import asyncio

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.translation import async_get_translations
from homeassistant.setup import async_wait_component
from homeassistant.util.hass_dict import HassKey

from ..const import CONF_AWAY_SINCE, CONF_SWITCH, DOMAIN
from ..messages.formats import words
from ..messages.repair_notices import Issue, PlugIssues
from ..notifications.message import Message
from ..notifications.outbox import async_get_outbox
from ..storage.backups import async_was_restored
from ..storage.journal import Journal
from ..switching.leftover_cut import async_end_cut

ISSUE = "not_started"
_RESCUE: HassKey[list[asyncio.Task[None]]] = HassKey(f"{DOMAIN}_rescue")


@callback
def async_rescue_if_not_started(hass: HomeAssistant) -> None:
    """Look, once Home Assistant has started. Further calls do nothing."""
    if _RESCUE in hass.data or DOMAIN in hass.config.components:
        return
    tasks = hass.data[_RESCUE] = []

    @callback
    def started(_hass: HomeAssistant) -> None:
        tasks.append(hass.async_create_background_task(_async_rescue(hass), "plugsense rescue", eager_start=False))

    async_at_started(hass, started)


async def async_call_off_rescue(hass: HomeAssistant) -> None:
    """Stop, since someone else is about to open the journals."""
    for task in hass.data.get(_RESCUE, ()):
        task.cancel()
        await asyncio.wait([task])
    ir.async_delete_issue(hass, DOMAIN, ISSUE)


async def _async_rescue(hass: HomeAssistant) -> None:
    # The start does not wait for an installation that is slow. The shield keeps a cancellation away from that set-up.
    if await asyncio.shield(async_wait_component(hass, DOMAIN)):
        return
    for entry in hass.config_entries.async_entries(DOMAIN, include_disabled=False):
        await async_get_translations(hass, hass.config.language, "common", [DOMAIN])
        ir.async_create_issue(
            hass, DOMAIN, ISSUE, is_fixable=False, severity=ir.IssueSeverity.ERROR, translation_key=ISSUE
        )
        outbox = await async_get_outbox(hass)
        outbox.async_configure(entry.options)
        outbox.async_set(ISSUE, Message("PlugSense", words(hass, ISSUE), (ISSUE,)))
        await asyncio.gather(*(_async_give_back(hass, entry, plug_id) for plug_id in entry.subentries))


async def _async_give_back(hass: HomeAssistant, entry: ConfigEntry, plug_id: str) -> None:
    """End a cut or a hold by the usual protocol. A held run starts now, as nobody would start it later."""
    plug = entry.subentries[plug_id]
    issues = PlugIssues(hass, plug_id, plug.title)
    journal = Journal(hass, plug_id, issues)
    await journal.async_load(plug.data.get(CONF_SWITCH), plug.title)
    if journal.cut is not None:
        if await async_was_restored(hass):
            journal.doubt(None)
        journal.cut.claim.hands_off |= CONF_AWAY_SINCE in plug.data  # Anything may be on a plug that was taken away.
        journal.entries.armed = {}
        issues.async_set(Issue.HELD_AT_STOP, False)
        await async_end_cut(hass, plug_id, journal, patient=True)
