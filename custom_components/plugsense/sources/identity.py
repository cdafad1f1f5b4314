"""Tells an entity from another that has taken over its id."""

from homeassistant.core import HomeAssistant, callback, split_entity_id
from homeassistant.helpers import entity_registry as er

type Identity = list[str]
"""The integration, and its unique id for the entity."""


@callback
def async_identity(hass: HomeAssistant, entity_id: str) -> Identity | None:
    """Return who an entity is, if it is registered."""
    entry = er.async_get(hass).async_get(entity_id)
    return None if entry is None else [entry.platform, str(entry.unique_id)]


@callback
def async_locate(hass: HomeAssistant, entity_id: str, identity: Identity | None) -> str:
    """Return an entity's present id, or its last one if it is gone."""
    found = identity and er.async_get(hass).async_get_entity_id(split_entity_id(entity_id)[0], *identity)
    return found or entity_id


@callback
def async_is_taken_over(hass: HomeAssistant, entity_id: str, identity: Identity | None) -> bool:
    """Say whether another entity has this id now."""
    present = async_identity(hass, entity_id)
    return bool(identity) and present != identity and (present or hass.states.get(entity_id)) is not None
