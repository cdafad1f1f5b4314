"""Switches a plug on because someone has asked for that. A plug that is set up overhears it like any other command."""

from collections.abc import Mapping
from typing import Any

from homeassistant.const import ATTR_ENTITY_ID, SERVICE_TURN_ON, STATE_ON, STATE_UNAVAILABLE
from homeassistant.core import CALLBACK_TYPE, Context, Event, EventStateChangedData, HomeAssistant, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..messages.errors import refusal
from ..sources.identity import async_is_taken_over, async_locate

_CLAIMED: HassKey[set[str]] = HassKey(f"{DOMAIN}_claimed_switches")


async def async_switch_on(hass: HomeAssistant, switch: str | None, context: Context | None = None) -> None:
    """Send the command, or raise why that can't be done."""
    if switch is None or (state := hass.states.get(switch)) is None or state.state == STATE_UNAVAILABLE:
        raise refusal("out_of_reach")
    try:
        await hass.services.async_call(state.domain, SERVICE_TURN_ON, {ATTR_ENTITY_ID: switch}, True, context)
    except Unauthorized:
        raise
    except Exception as error:  # Another integration's code, which may raise anything.
        raise refusal("out_of_reach") from error


@callback
def async_switch_of_repair(hass: HomeAssistant, data: Mapping[str, Any] | None) -> str | None:
    """Return the present id of the switch that a repair is about, or None if another device has taken its place."""
    if not data or not data.get("switch"):
        return None
    identity = [data["platform"], data["unique_id"]] if "platform" in data else None
    switch = async_locate(hass, data["switch"], identity)
    return None if async_is_taken_over(hass, switch, identity) else switch


@callback
def async_set_claimed(hass: HomeAssistant, switch: str, claimed: bool) -> None:
    """Note whether a relay is seeing a cut of this switch through. Its repairs then go only on its proof of power."""
    switches = hass.data.setdefault(_CLAIMED, set())
    (switches.add if claimed else switches.discard)(switch)


@callback
def async_close_when_on(hass: HomeAssistant, issue: ir.IssueEntry) -> CALLBACK_TYPE:
    """Delete a repair once its switch comes on, if no relay looks after it any more. Return what stops that."""

    @callback
    def changed(event: Event[EventStateChangedData]) -> None:
        switch = event.data["entity_id"]
        unclaimed = switch not in hass.data.get(_CLAIMED, ())
        if unclaimed and hass.states.is_state(switch, STATE_ON) and async_switch_of_repair(hass, issue.data) == switch:
            ir.async_delete_issue(hass, DOMAIN, issue.issue_id)

    return async_track_state_change_event(hass, async_switch_of_repair(hass, issue.data) or [], changed)
