"""The signs that are on offer or accepted. They tell where people are, so each is named only to who may read it."""

from functools import cached_property

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_READ

from ...engine.facts import Plain
from ...engine.schedule.behind_signs import Offer
from ...sources.devices import async_shown_name
from ..live_engine import LiveEngine


class SignsView:
    """A user of None is an automation, which may read everything."""

    def __init__(self, live: LiveEngine) -> None:
        self._live = live
        self.accepted = live.journal.entries.signs
        self.woken_by = live.engine.control.schedule.woken_by
        """The sign that ended each past cut, by the cut's end."""

    @cached_property
    def offer(self) -> Offer | None:
        """The best signs, and what a year would save with and without them."""
        engine = self._live.engine
        return engine.control.offer(engine.now)

    def name(self, entity_id: str, user: User | None) -> Plain:
        """Return a sign's id and name, or None for both."""
        if user is not None and not user.permissions.check_entity(entity_id, POLICY_READ):
            return {"entity_id": None, "name": None}
        return {"entity_id": entity_id, "name": async_shown_name(self._live.hass, entity_id)}

    def describe(self, user: User | None) -> Plain:
        """Return the offer and the accepted signs, each with the reason that it does not count if there is one."""
        offer, doubts = self.offer, self._live.engine.control.signs.doubts
        return {
            "accepted": [self.name(key, user) | {"doubt": doubts.get(key)} for key in self.accepted],
            "offer": offer
            and {
                "signs": [self.name(key, user) for key in offer.keys],
                "accepted": offer.accepted,
                "heralded": round(offer.heralded),
                "uses": round(offer.uses),
                "kwh_a_year": round(offer.kwh_a_year, 1),
                "kwh_a_year_without": round(offer.kwh_a_year_without, 1),
            },
        }
