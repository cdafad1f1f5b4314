"""PlugSense learns what each metering smart plug is doing."""

import asyncio

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType

from . import frontend
from .const import DOMAIN
from .entities.per_plug import ENTITIES, PlugEntities
from .frontend.sidebar import CONF_DASHBOARD, async_set_sidebar
from .runtime.household import Household, PlugSenseConfigEntry
from .runtime.new_plugs import NewPlugs, async_withdraw_offer
from .runtime.registry_changes import async_follow_registries
from .runtime.removed_plugs import Roster
from .services import async_setup_services
from .voice.built_in_agent import Sentences
from .voice.exposure import async_hide_old_switches

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)

PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.CALENDAR,
    Platform.EVENT,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
    Platform.TIME,
]


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register the actions and what the cards need."""
    async_setup_services(hass)
    await frontend.async_setup(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: PlugSenseConfigEntry) -> bool:
    """Start the home and its plugs."""
    entities = hass.data[ENTITIES] = PlugEntities(hass, entry)
    entry.runtime_data = household = Household(hass, entry, entities)
    async_hide_old_switches(hass, entry)
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    await household.async_start()
    async_follow_registries(household)
    await frontend.async_register(hass)
    await async_set_sidebar(hass, shown=entry.options.get(CONF_DASHBOARD, False))
    NewPlugs(hass, entry).async_start()
    Sentences(household).async_start()
    return True


async def async_unload_entry(hass: HomeAssistant, entry: PlugSenseConfigEntry) -> bool:
    """Give the power back and save. An armed run stays held through a reload, but not when PlugSense is disabled."""
    await entry.runtime_data.async_stop(for_good=entry.disabled_by is not None)
    entities = hass.data.pop(ENTITIES)
    # Unloading the platforms would take all entities off in one turn of the loop.
    for plug in list(entry.runtime_data.plugs.values()):
        await entities.async_drop(plug)
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: PlugSenseConfigEntry) -> None:
    """Leave no cut, file or dashboard resource behind."""
    roster = Roster(hass)
    await roster.async_load()
    plug_ids = roster.plug_ids | set(entry.subentries)
    await asyncio.gather(*(roster.async_clear_away(plug_id, patient=False) for plug_id in plug_ids))
    await roster.async_remove()
    async_withdraw_offer(hass)
    await async_set_sidebar(hass, shown=False)
    await frontend.async_remove(hass)
