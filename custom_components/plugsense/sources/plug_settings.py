"""A plug as the user set it up."""

import zlib
from dataclasses import dataclass
from typing import Self

from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import HomeAssistant

from ..const import (
    CONF_ACTIVE_ABOVE,
    CONF_APPLIANCE,
    CONF_KEEP_ON,
    CONF_ON_HOURS,
    CONF_POWER_SENSOR,
    CONF_SHIFTABLE,
    CONF_SWITCH,
    CONF_WARNING_ACCEPTED,
)
from ..engine.facts import Kind, Settings
from .names import async_names, feeds_network, named_kind
from .pairing import CONF_PAIRING_CONFIRMED


@dataclass(frozen=True, slots=True)
class PlugConfig:
    """A plug is restarted whenever this changes."""

    plug_id: str
    name: str
    power_sensor: str
    switch: str | None
    keep_on: tuple[str, ...]
    on_hours: str | None
    warning_accepted: bool
    settings: Settings
    pairing_confirmed: bool = False

    @classmethod
    def from_subentry(cls, hass: HomeAssistant, subentry: ConfigSubentry) -> Self:
        """Read a subentry."""
        data = subentry.data
        power_sensor, switch = data[CONF_POWER_SENSOR], data.get(CONF_SWITCH)
        kind = Kind(data.get(CONF_APPLIANCE, Kind.AUTO))
        names = async_names(hass, subentry.subentry_id, subentry.title, power_sensor, switch)
        return cls(
            subentry.subentry_id,
            subentry.title,
            power_sensor,
            switch,
            tuple(data.get(CONF_KEEP_ON, ())),
            data.get(CONF_ON_HOURS),
            data.get(CONF_WARNING_ACCEPTED, False),
            Settings(
                kind=kind,
                active_above=data.get(CONF_ACTIVE_ABOVE),
                has_relay=switch is not None,
                feeds_network=feeds_network(names),
                named=named_kind(names, kind),
                shiftable=data.get(CONF_SHIFTABLE, False),
                seed=zlib.crc32(subentry.subentry_id.encode()),
            ),
            data.get(CONF_PAIRING_CONFIRMED, False),
        )
