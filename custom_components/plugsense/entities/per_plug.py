"""Gives each plug the entities that make sense for it, as its kind becomes known."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from typing import Any, NamedTuple

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import entity_platform
from homeassistant.helpers import entity_registry as er
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..runtime.life import Life
from ..runtime.plug_runner import PlugRunner
from .base import Device, PlugDescription, PlugEntity, Test
from .categories import category

type _Make = Callable[[Device, Any], PlugEntity]


class _Declared(NamedTuple):
    platform: entity_platform.EntityPlatform
    make: _Make
    description: PlugDescription


class PlugEntities:
    """The platforms declare their entities here."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self._hass = hass
        self._entry = entry
        self._declared: list[_Declared] = []
        self._tests: list[Test] = []
        self._devices: dict[PlugRunner, tuple[Device, CALLBACK_TYPE]] = {}
        self._turn = asyncio.Lock()

    @callback
    def async_declare(self, make: _Make, descriptions: Sequence[PlugDescription]) -> None:
        """Take the entities of the platform that is being set up."""
        platform = entity_platform.async_get_current_platform()
        self._declared += (_Declared(platform, make, description) for description in descriptions)
        self._tests = list({declared.description.exists for declared in self._declared if declared.description.exists})

    async def async_add(self, plug: PlugRunner) -> None:
        """Add a plug's entities, and keep them and their set right from now on."""
        device = Device(plug, len(self._entry.subentries))
        outcome: tuple[bool, ...] = ()

        @callback
        def refresh() -> None:
            nonlocal outcome
            view = plug.view
            device.async_refresh()
            if view.life.ready and (found := (view.life is Life.LIVE, *(t(view) for t in self._tests))) != outcome:
                outcome = found
                self._entry.async_create_task(self._hass, self._async_match(device), "entities", eager_start=False)

        self._devices[plug] = device, plug.async_listen(refresh)
        await self._async_match(device)
        refresh()

    async def async_drop(self, plug: PlugRunner) -> None:
        """Take a plug's entities off, leaving them in the registry."""
        async with self._turn:
            if plug in self._devices:
                device, stop_listening = self._devices.pop(plug)
                stop_listening()
                for entity in list(device.entities.values()):
                    await entity.platform.async_remove_entity(entity.entity_id)
        await asyncio.sleep(0)

    async def _async_match(self, device: Device) -> None:
        async with self._turn:
            registry, plug_id = er.async_get(self._hass), device.plug.config.plug_id
            for platform, make, description in self._declared:
                if device.plug not in self._devices or plug_id not in self._entry.subentries:
                    return
                key, view = description.key, device.plug.view
                registered = registry.async_get_entity_id(platform.domain, DOMAIN, f"{plug_id}_{key}")
                # The kind is not known until the engine has loaded, so until then the last set stands.
                wanted = description.exists is None or (description.exists(view) if view.life.ready else registered)
                entry = registry.entities[registered] if registered else None
                sort = category(view, platform.domain, key, entry)
                if wanted and key not in device.entities and not (entry and entry.disabled):
                    entity = make(device, description)
                    entity.set_category(sort)
                    await platform.async_add_entities([entity], config_subentry_id=plug_id)
                    if not registered:
                        device.plug.async_entity_added(key)
                    await asyncio.sleep(0)
                elif wanted and entry and entry.entity_category != sort:
                    registry.async_update_entity(entry.entity_id, entity_category=sort)
                elif not wanted and registered and view.life is Life.LIVE:
                    if key in device.entities:
                        await platform.async_remove_entity(registered)
                    registry.async_remove(registered)
                    await asyncio.sleep(0)


ENTITIES: HassKey[PlugEntities] = HassKey(f"{DOMAIN}_entities")


def platform_of(make: _Make, *descriptions: PlugDescription) -> Callable[..., Awaitable[None]]:
    """Return the `async_setup_entry` of a platform that has these entities for each plug."""

    async def async_setup_entry(hass: HomeAssistant, _entry: ConfigEntry, _async_add_entities: object) -> None:
        hass.data[ENTITIES].async_declare(make, descriptions)

    return async_setup_entry
