"""Starts and stops the home. This needs river, so the package imports it only once that has been installed."""

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant

from .entities.per_plug import ENTITIES, PlugEntities
from .frontend.commands import async_register_commands
from .frontend.resource import async_add_resource, async_serve_bundle
from .frontend.sidebar import CONF_DASHBOARD, async_set_sidebar
from .notifications.outbox import async_get_outbox
from .runtime.household import Household, PlugSenseConfigEntry
from .runtime.new_plugs import NewPlugs
from .runtime.registry_changes import async_follow_registries
from .services import async_setup_services
from .voice.built_in_agent import Sentences
from .voice.exposure import async_hide_old_switches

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


async def async_setup(hass: HomeAssistant) -> None:
    """Register the actions and answer the cards, so that they can explain themselves even without the entry."""
    async_setup_services(hass)
    async_register_commands(hass)
    await async_serve_bundle(hass)


async def async_setup_entry(hass: HomeAssistant, entry: PlugSenseConfigEntry) -> None:
    """Start the home and its plugs."""
    entities = hass.data[ENTITIES] = PlugEntities(hass, entry)
    entry.runtime_data = household = Household(hass, entry, await async_get_outbox(hass), entities)
    async_hide_old_switches(hass, entry)
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    await household.async_start()
    async_follow_registries(household)
    await async_serve_bundle(hass)
    await async_add_resource(hass)
    await async_set_sidebar(hass, shown=entry.options.get(CONF_DASHBOARD, False))
    NewPlugs(hass, entry).async_start()
    Sentences(household).async_start()


async def async_unload_entry(hass: HomeAssistant, entry: PlugSenseConfigEntry) -> bool:
    """Give the power back and save. An armed run stays held through a reload, but not when PlugSense is disabled."""
    await entry.runtime_data.async_stop(for_good=entry.disabled_by is not None)
    entities = hass.data.pop(ENTITIES)
    # Unloading the platforms would take all entities off in one turn of the loop.
    for plug in list(entry.runtime_data.plugs.values()):
        await entities.async_drop(plug)
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)
