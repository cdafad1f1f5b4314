"""Finds the entities that may herald a plug's uses, and reads their past."""

from collections.abc import Iterable
from functools import partial

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components.binary_sensor.const import BinarySensorDeviceClass as Class
from homeassistant.components.recorder import history
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, State, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.recorder import get_instance
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..engine.facts import DAY
from ..engine.signs.states import Change, is_on
from ..messages.formats import words
from .devices import async_shown_name

# An open-plan floor can hold hundreds of lights. Each candidate costs memory, and a query at the first start.
MAX_CANDIDATES = 24
# The likeliest first.
_CLASSES = (Class.MOTION, Class.OCCUPANCY, Class.PRESENCE, Class.DOOR, Class.OPENING, Class.GARAGE_DOOR)
_DOMAINS = (Platform.MEDIA_PLAYER, Platform.REMOTE, Platform.SENSOR, Platform.LIGHT)


def state_is_on(state: State | None) -> bool | None:
    """Read a candidate's state."""
    return None if state is None else is_on(state.state)


@callback
def async_area_of(hass: HomeAssistant, entity_id: str) -> str | None:
    """Return an entity's area, or else its device's."""
    entry = er.async_get(hass).async_get(entity_id)
    return None if entry is None else er.async_get_effective_area_id(hass, entry)


@callback
def async_candidates_in(hass: HomeAssistant, area_id: str) -> list[er.RegistryEntry]:
    """Return an area's motion sensors, doors, players, other plugs' modes and lights."""
    registry = er.async_get(hass)
    entries = er.async_entries_for_area(registry, area_id)
    for device in dr.async_entries_for_area(dr.async_get(hass), area_id):
        entries += (entry for entry in er.async_entries_for_device(registry, device.id) if entry.area_id is None)
    ranked = sorted((rank, entry.entity_id) for entry in entries if (rank := _rank(entry)) is not None)
    return [registry.entities[entity_id] for _, entity_id in ranked[: 2 * MAX_CANDIDATES]]


async def async_public_name(hass: HomeAssistant, entity_id: str) -> str:
    """Name a sign for the logbook, the calendar or a repair. These know no reader, so every user must be allowed."""
    users = [user for user in await hass.auth.async_get_users() if user.is_active and not user.system_generated]
    public = all(user.permissions.check_entity(entity_id, POLICY_READ) for user in users)
    return async_shown_name(hass, entity_id) if public else words(hass, "a_sign")


async def async_past_changes(hass: HomeAssistant, entity_ids: Iterable[str], start: float, end: float) -> list[Change]:
    """Return what the recorder holds of these entities, oldest first."""
    changes: list[Change] = []
    await get_instance(hass).async_recorder_ready.wait()
    for entity_id in entity_ids:
        for first in range(int(start), int(end), 7 * DAY):
            read = partial(_changes, hass, entity_id, first, min(first + 7 * DAY, end))
            changes += await get_instance(hass).async_add_executor_job(read)
    return await hass.async_add_executor_job(partial(sorted, changes, key=lambda change: change[0]))


def _rank(entry: er.RegistryEntry) -> int | None:
    if entry.disabled or entry.entity_category is not None:
        return None
    if entry.domain == Platform.BINARY_SENSOR:
        return 0 if (entry.device_class or entry.original_device_class) in _CLASSES else None
    if entry.domain == Platform.SENSOR and (entry.platform, entry.translation_key) != (DOMAIN, "mode"):
        return None
    return 1 + _DOMAINS.index(entry.domain) if entry.domain in _DOMAINS else None


def _changes(hass: HomeAssistant, entity_id: str, start: float, end: float) -> list[Change]:
    first, last = dt_util.utc_from_timestamp(start), dt_util.utc_from_timestamp(end)
    states = history.state_changes_during_period(hass, first, last, entity_id, no_attributes=True).get(entity_id, ())
    return [(max(start, state.last_updated.timestamp()), entity_id, is_on(state.state)) for state in states]
