"""A message that is sent once and not followed up: a blueprint's, or the test of a form."""

import asyncio

from homeassistant.components import persistent_notification
from homeassistant.core import Context, HomeAssistant

from ..const import LOGGER
from ..engine.facts import Plain
from ..messages.repair_notices import as_text
from .recipients import CLEAR, async_name, async_send, is_phone


async def async_send_to_all(
    hass: HomeAssistant,
    recipients: list[str],
    title: str | None,
    text: str,
    data: Plain,
    context: Context | None = None,
) -> list[str]:
    """Send to all at once, and return the names of those who were not reached."""
    reached = await asyncio.gather(*(async_send(hass, one, title, text, data, context) for one in recipients))
    return [async_name(hass, one) for one, got_it in zip(recipients, reached, strict=True) if not got_it]


async def async_notify(
    hass: HomeAssistant, recipients: list[str], title: str | None, text: str, data: Plain, context: Context
) -> None:
    """Tell everyone who can be reached. If that is nobody, Home Assistant's own notifications show it."""
    tag = str(data["tag"]) if "tag" in data else None
    if text == CLEAR:
        recipients = list(filter(is_phone, recipients))
    if missed := await async_send_to_all(hass, recipients, title, text, data, context):
        LOGGER.warning("Could not notify %s", ", ".join(missed))
    if text != CLEAR and len(missed) == len(recipients):
        persistent_notification.async_create(hass, as_text(text), title, tag)
    elif tag is not None:
        persistent_notification.async_dismiss(hass, tag)
