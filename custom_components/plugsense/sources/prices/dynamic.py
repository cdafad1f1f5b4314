"""Finds out how the entity or integration that the user chose gives its prices."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ...engine.advice.prices import Row
from .const import CONF_PRICE_ENTITY, CONF_PRICE_INTEGRATION
from .entities import EntitySource
from .parsing import number, per_kwh
from .source import Problem, Source, SourceError
from .vendors import VendorSource, has_action

# Integrations with one plain choice among their entities, by a part of its unique id.
_PRICE_ENTITIES = {"amberelectric": "-forecasts-general", "pvpc_hourly_pricing": ""}


def price_integrations(hass: HomeAssistant) -> list[ConfigEntry]:
    """Return the entries that can be chosen without naming an entity."""
    entries = hass.config_entries.async_entries(include_ignore=False, include_disabled=False)
    return [entry for entry in entries if entry.domain in _PRICE_ENTITIES or has_action(hass, entry.domain)]


class DynamicSource(Source):
    """Looks anew at each reading, since the other integration may load later than PlugSense."""

    def __init__(self, hass: HomeAssistant, options: Mapping[str, Any]) -> None:
        self._hass = hass
        self._entity_id: str | None = options.get(CONF_PRICE_ENTITY)
        self._entry_id: str | None = options.get(CONF_PRICE_INTEGRATION)
        self._vendor: VendorSource | None = None

    async def async_read(self, now: float) -> list[Row]:
        """Read attributes if they hold prices, since that costs the vendor nothing, or else call the action."""
        hass = self._hass
        sensor, entry = self._chosen()
        # ENTSO-e's sensors and its action both apply the VAT of its options.
        self.includes_tax = bool(entry and entry.domain == "entsoe" and number(entry.options.get("VAT_value")))
        asks = entry is not None and has_action(hass, entry.domain)
        if entity_id := self._entity_id or (entry and self._price_entity(entry)):
            source = EntitySource(hass, entity_id)
            try:
                return self._adopt(source, await source.async_read(now))
            except SourceError as error:
                if not asks or error.problem is Problem.NOT_IMPORT:
                    raise
            finally:
                self.entity_ids = source.entity_ids
        if entry is None or not asks:
            raise SourceError(Problem.UNAVAILABLE)
        self._vendor = self._vendor or VendorSource(hass, entry, sensor)
        return self._adopt(self._vendor, await self._vendor.async_read(now))

    def price_sensors(self) -> list[str]:
        """Return the sensors that may show the price of the moment: the chosen one, and those of its integration."""
        entry, registry = self._chosen()[1], er.async_get(self._hass)
        siblings = er.async_entries_for_config_entry(registry, entry.entry_id) if entry else []
        states = (self._hass.states.get(sibling.entity_id) for sibling in siblings)
        units = {state.entity_id: str(state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)) for state in states if state}
        found = [entity_id for entity_id, unit in units.items() if "/" in unit and per_kwh(unit)]
        return list(dict.fromkeys([self._entity_id, *found] if self._entity_id else found))

    def _chosen(self) -> tuple[er.RegistryEntry | None, ConfigEntry | None]:
        sensor = er.async_get(self._hass).async_get(self._entity_id) if self._entity_id else None
        entry_id = sensor.config_entry_id if sensor else self._entry_id
        return sensor, self._hass.config_entries.async_get_entry(entry_id or "")

    def _adopt(self, source: Source, rows: list[Row]) -> list[Row]:
        self.format, self.currency = source.format, source.currency
        return rows

    def _price_entity(self, entry: ConfigEntry) -> str | None:
        if (part := _PRICE_ENTITIES.get(entry.domain)) is None:
            return None
        sensors = er.async_entries_for_config_entry(er.async_get(self._hass), entry.entry_id)
        # PVPC's further sensors add to the unique id of its main one.
        main = min((each for each in sensors if part in each.unique_id), key=lambda s: len(s.unique_id), default=None)
        return main.entity_id if main else None
