"""The sources of prices that set-up can offer, found without asking any vendor."""

from contextlib import suppress

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util

from . import attributes
from .const import CONF_PRICE_ENTITY, CONF_PRICE_INTEGRATION, CONF_TARIFF, Tariff
from .dynamic import price_integrations
from .entities import EntitySource
from .source import SourceError

_LISTING_INTEGRATIONS = {
    *("energi_data_service", "epex_spot", "frank_energie"),
    *("nordpool", "octopus_energy", "zonneplan_one"),
}


async def async_price_offers(hass: HomeAssistant) -> dict[str, str]:
    """Return the names of price integrations by entry id, and of entities that list today's prices by entity id."""
    offers, now = {entry.entry_id: entry.title for entry in price_integrations(hass)}, dt_util.utcnow().timestamp()
    for entity in list(er.async_get(hass).entities.values()):
        if entity.platform not in _LISTING_INTEGRATIONS or entity.config_entry_id in offers:
            continue
        state = hass.states.get(entity.entity_id)
        if state and (listed := attributes.read(state)) and any(start <= now < end for start, end, _ in listed[1]):
            with suppress(SourceError):  # Feed-in and gas.
                await EntitySource(hass, entity.entity_id).async_read(now)
                offers[entity.entity_id] = state.name
    return offers


def tariff_of(offer: str) -> dict[str, str]:
    """Return the options that choose an offer."""
    return {CONF_TARIFF: Tariff.DYNAMIC.value, CONF_PRICE_ENTITY if "." in offer else CONF_PRICE_INTEGRATION: offer}
