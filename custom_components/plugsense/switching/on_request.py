"""Switches a plug on because someone has asked for that. A plug that is set up overhears it like any other command."""

from homeassistant.const import ATTR_ENTITY_ID, SERVICE_TURN_ON, STATE_UNAVAILABLE
from homeassistant.core import Context, HomeAssistant
from homeassistant.exceptions import Unauthorized

from ..messages.errors import refusal


async def async_switch_on(hass: HomeAssistant, switch: str, context: Context | None = None) -> None:
    """Send the command, or raise why that can't be done."""
    if (state := hass.states.get(switch)) is None or state.state == STATE_UNAVAILABLE:
        raise refusal("out_of_reach")
    try:
        await hass.services.async_call(state.domain, SERVICE_TURN_ON, {ATTR_ENTITY_ID: switch}, True, context)
    except Unauthorized:
        raise
    except Exception as error:  # Another integration's code, which may raise anything.
        raise refusal("out_of_reach") from error
