"""What the flows show and ask about a plug's switch."""

from collections.abc import Iterable, Mapping
from typing import Any

import probatio
from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector

from ..const import CONF_POWER_SENSOR, CONF_SWITCH
from ..messages.repair_notices import as_text
from ..sources.devices import async_shown_name
from ..sources.discovery import Found
from ..sources.pairing import CONF_PAIRING_CONFIRMED


def plugs_selector(found: Iterable[Found]) -> selector.SelectSelector:
    """List plugs to tick."""
    options = [selector.SelectOptionDict(value=plug.power_sensor, label=plug.name) for plug in found]
    return selector.SelectSelector({"options": options, "multiple": True, "mode": selector.SelectSelectorMode.LIST})


def switch_schema(candidates: Iterable[str]) -> probatio.Schema:
    """Ask for one of these switches, or none. None is filled in, so that no guess is confirmed by clicking through."""
    choice = selector.EntitySelector(selector.EntitySelectorConfig(include_entities=list(candidates)))
    return probatio.Schema({probatio.Optional(CONF_SWITCH): choice})


def question(hass: HomeAssistant, name: str, power_sensor: str) -> dict[str, str]:
    """Return the placeholders of the question for a switch."""
    return {"plug": as_text(name), "meter": as_text(async_shown_name(hass, power_sensor))}


def with_choice(data: Mapping[str, Any], switch: str | None) -> dict[str, Any]:
    """Return a plug's settings with the switch that the user chose by hand, or without any."""
    rest = {key: value for key, value in data.items() if key not in (CONF_SWITCH, CONF_PAIRING_CONFIRMED)}
    return rest if switch is None else {**rest, CONF_SWITCH: switch, CONF_PAIRING_CONFIRMED: True}


def overview(hass: HomeAssistant, plugs: Iterable[tuple[str, Mapping[str, Any]]]) -> dict[str, str]:
    """Return the placeholder that lists each plug with its meter and its switch, as the rows of a Markdown table."""
    rows = []
    for name, data in plugs:
        switch = async_shown_name(hass, data[CONF_SWITCH]) if CONF_SWITCH in data else "–"
        cells = (name, async_shown_name(hass, data[CONF_POWER_SENSOR]), switch)
        rows.append(f"| {' | '.join(map(as_text, cells))} |")
    return {"pairings": "\n".join(rows)}
