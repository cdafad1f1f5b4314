"""Shows each switching in the logbook as PlugSense's doing."""

from collections.abc import Callable

from homeassistant.components.logbook.const import LOGBOOK_ENTRY_ENTITY_ID, LOGBOOK_ENTRY_MESSAGE, LOGBOOK_ENTRY_NAME
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import Event, HomeAssistant, callback

from .const import DOMAIN, EVENT_SWITCHED
from .messages.formats import words


@callback
def async_describe_events(
    hass: HomeAssistant, async_describe_event: Callable[[str, str, Callable[[Event], dict[str, str]]], None]
) -> None:
    """Describe the event that comes before each command to a relay."""

    @callback
    def describe(event: Event) -> dict[str, str]:
        data = event.data
        message = words(hass, "log_restored" if data["on"] else f"log_{data['reason']}")
        if (sign := data.get("sign")) is not None:
            message = words(hass, "log_sign").format(sign=sign)
        return {
            LOGBOOK_ENTRY_NAME: "PlugSense",
            LOGBOOK_ENTRY_MESSAGE: message,
            LOGBOOK_ENTRY_ENTITY_ID: data[ATTR_ENTITY_ID],
        }

    async_describe_event(DOMAIN, EVENT_SWITCHED, describe)
