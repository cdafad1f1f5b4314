"""Brings each recipient in line with the open messages. Each has a task of its own, so a dead one delays nobody."""

from collections.abc import Callable, Mapping
from typing import Any

from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.event import async_call_later
from homeassistant.util import dt as dt_util

from ..const import CONF_NOTIFY_ENTITIES, CONF_PHONES, CONF_QUIET_FROM, CONF_QUIET_UNTIL, DOMAIN, LOGGER
from ..engine.facts import MINUTE, Plain
from ..messages.formats import words
from .ledger import Ledger, Posting
from .message import Button
from .recipients import CLEAR, async_name, async_recipients, async_send, is_phone, urgency

_LOOK_AGAIN = MINUTE  # While anything waits, for a recipient or for the end of the quiet hours.
_MAX_PAUSE = 15  # Looks between two tries. The pause doubles up to this.


def action_of(posting: Posting, button: Button) -> str:
    """Return what a phone answers when this button is pressed."""
    return f"{DOMAIN}_{button}_{posting.token}".upper()


class Courier:
    """Tries until a recipient has the message or its cause is gone."""

    def __init__(self, hass: HomeAssistant, ledger: Ledger, on_delivered: Callable[[], None]) -> None:
        self._hass = hass
        self._ledger = ledger
        self._on_delivered = on_delivered
        self.options: Mapping[str, Any] = {}
        self._busy: set[str] = set()
        self._failures: dict[str, int] = {}
        self._pauses: dict[str, int] = {}
        self._cancel_look: CALLBACK_TYPE | None = None

    @callback
    def async_deliver(self) -> None:
        """Try everyone now, also those who failed a moment ago."""
        self._pauses.clear()
        self._look()

    @callback
    def _look(self, _now: object = None) -> None:
        hass, ledger = self._hass, self._ledger
        if self._cancel_look is not None:
            self._cancel_look()
            self._cancel_look = None
        ledger.stale = {each for each in ledger.stale if dr.async_get(hass).async_get(each[0])}
        waiting = {phone for phone, _ in ledger.stale}
        waiting |= {one for one in self._chosen() for posting in ledger.open.values() if one not in posting.told}
        for recipient in waiting - self._busy:
            self._pauses[recipient] = self._pauses.get(recipient, 0) - 1
            if self._pauses[recipient] <= 0:
                self._busy.add(recipient)
                hass.async_create_background_task(self._async_serve(recipient), "plugsense message")
        if waiting:
            self._cancel_look = async_call_later(hass, _LOOK_AGAIN, HassJob(self._look, cancel_on_shutdown=True))

    def _chosen(self) -> list[str]:
        options = self.options
        return async_recipients(self._hass, options.get(CONF_PHONES, ()), options.get(CONF_NOTIFY_ENTITIES, ()))

    def _is_quiet(self) -> bool:
        start, end = (dt_util.parse_time(self.options.get(key, "")) for key in (CONF_QUIET_FROM, CONF_QUIET_UNTIL))
        if start is None or end is None:
            return False
        now = dt_util.now().time()
        return start <= now < end if start < end else not end <= now < start

    def _next_for(self, recipient: str) -> tuple[str, Posting] | None:
        if recipient not in self._chosen():
            return None
        quiet = self._is_quiet()
        untold = [(key, posting) for key, posting in self._ledger.open.items() if recipient not in posting.told]
        due = [each for each in untold if each[1].message.urgent or not quiet]
        return max(due, key=lambda each: each[1].message.urgent, default=None)

    async def _async_serve(self, recipient: str) -> None:
        try:
            while (reached := await self._async_step(recipient)) is True:
                self._failures.pop(recipient, None)
                self._on_delivered()
        finally:
            self._busy.discard(recipient)
        if reached is False:
            failures = self._failures[recipient] = self._failures.get(recipient, 0) + 1
            self._pauses[recipient] = min(2 ** (failures - 1), _MAX_PAUSE)
            if failures == 1:
                LOGGER.warning("Could not notify %s, and will try again", async_name(self._hass, recipient))

    async def _async_step(self, recipient: str) -> bool | None:
        """Send one message, or take one back. Say whether that worked, or None if there was nothing to do."""
        hass, ledger = self._hass, self._ledger
        if (due := self._next_for(recipient)) is not None:
            key, posting = due
            message = posting.message
            text = f"{words(hass, 'did_not_help')} {message.text}" if posting.repeated else message.text
            if not await async_send(hass, recipient, message.title, text, self._extras(key, posting)):
                return False
            posting.told.add(recipient)
            ledger.stale.discard((recipient, key))  # It has replaced an earlier message with its tag.
            if ledger.open.get(key) is not posting and is_phone(recipient):
                ledger.stale.add((recipient, key))  # Its cause went while it was on its way.
            return True
        if (stale := next((key for phone, key in ledger.stale if phone == recipient), None)) is None:
            return None
        if cleared := await async_send(hass, recipient, None, CLEAR, {"tag": f"{DOMAIN}_{stale}"}):
            ledger.stale.discard((recipient, stale))
        return cleared

    def _extras(self, key: str, posting: Posting) -> Plain:
        hass, message = self._hass, posting.message
        buttons = [{"action": action_of(posting, each), "title": words(hass, f"do_{each}")} for each in message.buttons]
        extras: Plain = {"tag": f"{DOMAIN}_{key}"} | ({"actions": buttons} if buttons else {})
        return extras | (urgency(hass) if message.urgent else {})
