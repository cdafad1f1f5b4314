"""The house meter, shared by the plugs that are lent. A home that lends none never starts it."""

from collections.abc import Callable, Iterable

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from sqlalchemy.exc import SQLAlchemyError

from ..const import CONF_HOUSE_METER, DOMAIN, LOGGER
from ..engine.estimate.house import HouseMeter, Minute, Role
from ..engine.facts import DAY, MINUTE
from ..sources.energy_dashboard import EnergyDashboard
from ..sources.house_meter import LiveHouseMeter, async_recorded_house, supply_roles
from ..sources.plug_settings import PlugConfig
from .pacer import async_in_slices

ISSUE = "meter_too_seldom"


class House:
    """Gives each listener every minute from when it begins to listen."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self._hass = hass
        self.meter: str | None = entry.options.get(CONF_HOUSE_METER)
        self.listeners: list[Callable[[Minute], None]] = []
        self._live: LiveHouseMeter | None = None
        self._past: list[Minute] = []
        self._past_from = 0.0

    @callback
    def async_follow(self, plugs: Iterable[PlugConfig], behind: set[str], dashboard: EnergyDashboard) -> None:
        """Follow the meter for these plugs. One that is `behind` another has been subtracted with it."""
        plugs, roles = list(plugs), dict[str, Role]()
        if self.meter is not None and any(plug.lent for plug in plugs):
            for plug in plugs:
                if plug.away_since is None and (plug.lent or plug.plug_id not in behind):
                    roles[plug.power_sensor] = Role.LENT if plug.lent else Role.PLUG
            roles |= supply_roles(self.meter, dashboard)
        if roles != (self._live.roles if self._live else {}):
            self.async_stop()
            self._live = LiveHouseMeter(self._hass, roles, self._minute) if roles else None

    @callback
    def async_stop(self) -> None:
        """Stop following."""
        if self._live is not None:
            self._live.async_stop()
        self._live, self._past = None, []
        ir.async_delete_issue(self._hass, DOMAIN, ISSUE)

    async def async_past(self, start: float, end: float) -> list[Minute]:
        """Return the recorded minutes of a span. They are kept for a while, since the next plug will ask too."""
        if self._live is None or "recorder" not in self._hass.config.components:
            return []
        if not self._past or start < self._past_from or (self._past[-1].number + 2) * MINUTE < end:
            roles = self._live.roles
            house, end = HouseMeter(roles), max(end, self._live.house.due - MINUTE)
            try:
                for day in range(int(start), int(end), DAY):  # A day at a time: a meter can report every second.
                    await async_in_slices(
                        await async_recorded_house(self._hass, house, list(roles), day, min(day + DAY, end))
                    )
            except SQLAlchemyError as error:
                LOGGER.warning("Could not read the history of the house meter: %s", error)
            house.advance(end)
            self._past, self._past_from = house.minutes, start
        return self._past

    def _minute(self, minute: Minute) -> None:
        if self._past and minute.number > self._past[-1].number + 30:
            self._past = []
        for listener in self.listeners:
            listener(minute)
        if self._live is None or not self._live.house.too_seldom:
            ir.async_delete_issue(self._hass, DOMAIN, ISSUE)
            return
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            ISSUE,
            is_fixable=False,
            severity=ir.IssueSeverity.WARNING,
            translation_key=ISSUE,
            translation_placeholders={"minutes": f"{self._live.house.interval_minutes:.0f}"},
        )
