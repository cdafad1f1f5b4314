"""Gives each plug the entities that make sense for it, as its kind becomes known."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_platform
from homeassistant.helpers import entity_registry as er

from .const import DOMAIN
from .entity import PlugDescription, PlugEntity

if TYPE_CHECKING:
    from .runner import PlugRunner


class _Declared(NamedTuple):
    platform: entity_platform.EntityPlatform
    make: Callable[[PlugRunner, Any], PlugEntity]
    description: PlugDescription


class EntitySets:
    """The platforms declare their entities here."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self._hass = hass
        self._entry = entry
        self._declared: list[_Declared] = []
        self._tests: list[Callable[[PlugRunner], bool]] = []
        self._entities: dict[PlugRunner, dict[str, PlugEntity]] = {}
        self._turn = asyncio.Lock()

    @callback
    def async_declare(
        self, make: Callable[[PlugRunner, Any], PlugEntity], descriptions: Sequence[PlugDescription]
    ) -> None:
        """Take the entities of the platform that is being set up."""
        platform = entity_platform.async_get_current_platform()
        self._declared += (_Declared(platform, make, description) for description in descriptions)
        self._tests = list({declared.description.exists for declared in self._declared if declared.description.exists})

    async def async_follow(self, plug: PlugRunner) -> None:
        """Add a plug's entities, and keep the set right from now on."""
        self._entities[plug] = {}
        outcome: list[bool] = []

        @callback
        def check() -> None:
            if plug.ready and (found := [plug.warming, *(test(plug) for test in self._tests)]) != outcome:
                outcome[:] = found
                self._entry.async_create_task(self._hass, self._async_match(plug), "entities", eager_start=False)

        plug.on_stop.append(plug.async_listen(check))
        await self._async_match(plug)
        check()

    async def async_drop(self, plug: PlugRunner) -> None:
        """Take a plug's entities off, leaving them in the registry."""
        async with self._turn:
            for entity in self._entities.pop(plug, {}).values():
                await self._async_take_off(entity)

    async def async_drop_all(self) -> None:
        """Take all entities off, a plug at a time. Unloading the platforms would do it in one turn of the loop."""
        while self._entities:
            await self.async_drop(next(iter(self._entities)))
            await asyncio.sleep(0)

    async def _async_match(self, plug: PlugRunner) -> None:
        async with self._turn:
            registry, plug_id = er.async_get(self._hass), plug.config.plug_id
            for platform, make, description in self._declared:
                entities = self._entities.get(plug)
                if entities is None or plug.stopping or plug_id not in self._entry.subentries:
                    return
                key = description.key
                registered = registry.async_get_entity_id(platform.domain, DOMAIN, f"{plug_id}_{key}")
                wanted = description.exists is None or description.exists(plug)
                if not plug.ready:
                    # The kind is not known until the engine has loaded, so the last set stands.
                    wanted = registered is not None or description.exists is None
                if wanted and key not in entities:
                    entities[key] = make(plug, description)
                    await platform.async_add_entities([entities[key]], config_subentry_id=plug_id)
                    await asyncio.sleep(0)
                elif not wanted and registered and not plug.warming:
                    if key in entities:
                        await self._async_take_off(entities.pop(key))
                    registry.async_remove(registered)
                    await asyncio.sleep(0)

    async def _async_take_off(self, entity: PlugEntity) -> None:
        # A disabled entity was never added, and that of a removed plug is gone already.
        if entity.platform is not None and entity.platform.entities.get(entity.entity_id) is entity:
            await entity.platform.async_remove_entity(entity.entity_id)
