"""The Energy dashboard's price entity, which need show no more than the price of the moment."""

from math import isclose

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import HomeAssistant

from ...engine.advice.prices import Row
from ...engine.facts import HOUR, MINUTE, SLOT
from .const import CONF_PRICE_ENTITY
from .dynamic import DynamicSource
from .parsing import currency, price_per_kwh
from .source import Problem, Source, SourceError

PRESENT_ONLY = "present_value"


def same_price(one: float, other: float) -> bool:
    """Say whether two prices agree, though one may be rounded to whole cents."""
    return isclose(one, other, abs_tol=0.0051)


class PresentSource(Source):
    """The entity's state is what the home pays. Prices to come are taken only from a list that agrees with it."""

    def __init__(self, hass: HomeAssistant, entity_id: str) -> None:
        self._hass, self._entity_id = hass, entity_id
        self._listed = DynamicSource(hass, {CONF_PRICE_ENTITY: entity_id})
        self.entity_ids = (entity_id,)

    async def async_read(self, now: float) -> list[Row]:
        """Return the list behind the entity, or else its state until the feed reads again."""
        try:
            listed = await self._listed.async_read(now)
        except SourceError as error:
            if error.problem is Problem.NOT_IMPORT:
                raise
            listed = []
        self.entity_ids = self._listed.entity_ids
        state = self._hass.states.get(self._entity_id)
        unit = state.attributes.get(ATTR_UNIT_OF_MEASUREMENT) if state else None
        if state is None or (price := price_per_kwh(state.state, unit)) is None:
            raise SourceError(Problem.UNAVAILABLE)
        # A sensor may still show the price of the slot before, or the mean of the hour.
        near = [each for start, end, each in listed if start <= now + MINUTE and end > now - HOUR]
        agrees = bool(near) and same_price(price, min(max(price, min(near)), max(near)))
        if agrees and any(end > now for _, end, _ in listed):
            self.format, self.currency = self._listed.format, self._listed.currency
            return listed
        self.format, self.currency = PRESENT_ONLY, currency(unit)
        since = min(state.last_changed_timestamp, now) // MINUTE * MINUTE
        return [(since, (now // SLOT + 1) * SLOT + MINUTE, price)]
