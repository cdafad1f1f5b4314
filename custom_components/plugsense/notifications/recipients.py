"""Who can be told, and how one message reaches one of them.

A recipient is the device id of a phone with the Companion app, or the id of a notify entity.
"""

import asyncio
from collections.abc import Iterable

from homeassistant.components.notify.const import NotifyEntityFeature
from homeassistant.const import ATTR_ENTITY_ID, ATTR_SUPPORTED_FEATURES, STATE_UNAVAILABLE, Platform
from homeassistant.core import Context, HomeAssistant, callback, valid_entity_id
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.util import slugify

from ..const import LOGGER
from ..engine.facts import Plain
from ..messages.formats import words

COMPANION = "mobile_app"
CLEAR = "clear_notification"  # The Companion app takes this text as an order to remove the message with its tag.
_TIMEOUT_SECONDS = 30


@callback
def async_recipients(hass: HomeAssistant, phones: Iterable[str], entity_ids: Iterable[str]) -> list[str]:
    """List each once. A phone's own notify entity stands for the phone, since it could show no buttons."""
    entries = {entity_id: er.async_get(hass).async_get(entity_id) for entity_id in entity_ids}
    others = (
        (entry.device_id if entry and entry.platform == COMPANION else None) or entity_id
        for entity_id, entry in entries.items()
    )
    return list(dict.fromkeys((*phones, *others)))


@callback
def async_anyone_to_tell(hass: HomeAssistant) -> bool:
    """Say whether the home has a phone or a notify entity."""
    phones = hass.config_entries.async_entries(COMPANION, include_ignore=False, include_disabled=False)
    return bool(phones or hass.states.async_entity_ids_count(Platform.NOTIFY))


def is_phone(recipient: str) -> bool:
    """Say whether it shows buttons, and can take a message back."""
    return not valid_entity_id(recipient)


@callback
def async_name(hass: HomeAssistant, recipient: str) -> str:
    """Return what the user calls it, or its id if it is gone."""
    if is_phone(recipient) and (device := dr.async_get(hass).async_get(recipient)):
        return device.name_by_user or device.name or recipient
    return state.name if not is_phone(recipient) and (state := hass.states.get(recipient)) else recipient


def urgency(hass: HomeAssistant) -> Plain:
    """Return what makes a dozing Android phone, and an iPhone in a focus mode, show a message at once."""
    channel = {"channel": words(hass, "urgent_channel"), "importance": "high"}
    return {"priority": "high", "ttl": 0, **channel, "push": {"interruption-level": "time-sensitive"}}


async def async_send(
    hass: HomeAssistant, recipient: str, title: str | None, text: str, data: Plain, context: Context | None = None
) -> bool:
    """Send, and say whether Home Assistant took the message. Only phones get `data`. This never raises."""
    call = (
        _to_phone(hass, recipient, title, text, data)
        if is_phone(recipient)
        else _to_entity(hass, recipient, title, text)
    )
    if call is None:
        return False
    try:
        async with asyncio.timeout(_TIMEOUT_SECONDS):
            await hass.services.async_call(Platform.NOTIFY, *call, blocking=True, context=context)
    except Exception as error:  # noqa: BLE001  # Another integration's code, which may raise anything.
        LOGGER.debug("Could not notify %s: %r", recipient, error)
        return False
    return True


def _to_phone(
    hass: HomeAssistant, device_id: str, title: str | None, text: str, data: Plain
) -> tuple[str, Plain] | None:
    """A phone's action is named after what its app calls it, whatever the user has renamed the device to."""
    if (device := dr.async_get(hass).async_get(device_id)) is None:
        return None
    action = slugify(f"{COMPANION}_{device.name}")
    return action, {"message": text, "data": data} | ({"title": title} if title else {})


def _to_entity(hass: HomeAssistant, entity_id: str, title: str | None, text: str) -> tuple[str, Plain] | None:
    """The action would pass over an entity that is unavailable, without an error."""
    if (state := hass.states.get(entity_id)) is None or state.state == STATE_UNAVAILABLE:
        return None
    if title and state.attributes.get(ATTR_SUPPORTED_FEATURES, 0) & NotifyEntityFeature.TITLE:
        return "send_message", {ATTR_ENTITY_ID: entity_id, "title": title, "message": text}
    return "send_message", {
        ATTR_ENTITY_ID: entity_id,
        "message": f"{title}. {text}" if title and title not in text else text,
    }
