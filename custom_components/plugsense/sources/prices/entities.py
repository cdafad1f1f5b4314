"""Prices that stand in the attributes of an entity and its companions."""

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, STATE_UNAVAILABLE
from homeassistant.core import HomeAssistant, State, split_entity_id
from homeassistant.helpers import entity_registry as er

from ...engine.advice.prices import Row, published
from . import attributes
from .parsing import currency, per_kwh
from .source import Problem, Source, SourceError

# Entities that each hold a part of one tariff, by the piece of their ids that differs: Octopus's, then Amber's.
_FAMILIES = (
    ("_previous_day_rates", "_current_day_rates", "_next_day_rates"),
    ("-forecasts-", "-current-"),
)
# The ends of the unique ids of PVPC's feed-in price, and of a levy that is only a part of the price.
_PVPC_OTHERS = ("_INJECTION", "_MAG")


class EntitySource(Source):
    """Reads states alone, so it may be asked at every change."""

    def __init__(self, hass: HomeAssistant, entity_id: str) -> None:
        self._hass, self._entity_id = hass, entity_id
        self.entity_ids = (entity_id,)

    async def async_read(self, now: float) -> list[Row]:
        """Return the prices of the entity and its companions."""
        self.entity_ids = tuple(dict.fromkeys([*self._family(), self._entity_id]))
        chosen = self._hass.states.get(self._entity_id)
        if chosen is None or chosen.state == STATE_UNAVAILABLE:
            raise SourceError(Problem.UNAVAILABLE)
        if not _is_import(chosen, er.async_get(self._hass).async_get(self._entity_id)):
            raise SourceError(Problem.NOT_IMPORT)
        found: list[Row] = []
        for entity_id in self.entity_ids:
            if (state := self._hass.states.get(entity_id)) and (result := attributes.read(state)):
                self.format = result[0]
                found += result[1]
        if not found:
            raise SourceError(Problem.UNRECOGNISED)
        named = currency(chosen.attributes.get("currency")) or currency(chosen.attributes.get(ATTR_UNIT_OF_MEASUREMENT))
        self.currency = named or {"octopus": "GBP", "amber": "AUD"}.get(self.format or "")
        return published(found)

    def _family(self) -> list[str]:
        registry = er.async_get(self._hass)
        if (entry := registry.async_get(self._entity_id)) is None:
            return _relatives(self._entity_id)
        domain = split_entity_id(self._entity_id)[0]
        ids = (registry.async_get_entity_id(domain, entry.platform, other) for other in _relatives(entry.unique_id))
        return [entity_id for entity_id in ids if entity_id] or _relatives(self._entity_id)


def _relatives(name: str) -> list[str]:
    return [name.replace(own, other) for family in _FAMILIES for own in family if own in name for other in family]


def _is_import(state: State, entry: er.RegistryEntry | None) -> bool:
    """Tell electricity that is bought from feed-in and gas, whose lists look the same."""
    unit = str(state.attributes.get(ATTR_UNIT_OF_MEASUREMENT))
    return not (
        ("/" in unit and per_kwh(unit) is None)
        or (entry is not None and entry.platform == "pvpc_hourly_pricing" and entry.unique_id.endswith(_PVPC_OTHERS))
        or state.attributes.get("channel_type") == "feedIn"
        or ("octopus_energy_" in state.entity_id and ("_export_" in state.entity_id or "_gas_" in state.entity_id))
    )
