"""Offers messages to a home that has never been asked whom to tell, once, as soon as there is someone."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.event import async_track_state_added_domain
from homeassistant.helpers.start import async_at_started

from ..const import CONF_PHONES, DOMAIN
from .outbox import Outbox
from .recipients import async_anyone_to_tell

ISSUE = "choose_recipients"


@callback
def async_offer_messages(hass: HomeAssistant, entry: ConfigEntry, outbox: Outbox) -> None:
    """Look until the entry is unloaded. A phone that can be notified brings a notify entity."""

    @callback
    def look(_cause: object) -> None:
        if CONF_PHONES in entry.options or outbox.ledger.offered or not async_anyone_to_tell(hass):
            return
        outbox.ledger.offered = True
        outbox.async_save_soon()
        ir.async_create_issue(
            hass,
            DOMAIN,
            ISSUE,
            is_fixable=True,
            is_persistent=True,
            severity=ir.IssueSeverity.WARNING,
            translation_key=ISSUE,
        )

    entry.async_on_unload(async_at_started(hass, look))
    entry.async_on_unload(async_track_state_added_domain(hass, Platform.NOTIFY, look))


@callback
def async_withdraw_message_offer(hass: HomeAssistant) -> None:
    """Take the offer away."""
    ir.async_delete_issue(hass, DOMAIN, ISSUE)
