"""The messages whose causes last. Whoever knows a cause sets its message, as often as it likes, and clears it."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from homeassistant.components import persistent_notification
from homeassistant.const import ATTR_DEVICE_ID, ATTR_DOMAIN, EVENT_SERVICE_REGISTERED, Platform
from homeassistant.core import CALLBACK_TYPE, Context, Event, HassJob, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.singleton import singleton
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN, LOGGER
from ..engine.facts import MINUTE
from ..messages.formats import words
from ..messages.repair_notices import Issue, as_text
from ..switching.on_request import async_close_when_on, async_switch_of_repair, async_switch_on
from .courier import Courier, action_of
from .ledger import Ledger, Posting
from .message import Button, Message
from .recipients import is_phone

OUTBOX: HassKey[Outbox] = HassKey(f"{DOMAIN}_outbox")
CHANGED: SignalType[()] = SignalType(f"{DOMAIN}_messages_changed")

_PRESSED = "mobile_app_notification_action"
# A phone drops a message whose button was pressed. If the press has not helped by then, the message comes again.
_PRESS_WORKS_WITHIN = 5 * MINUTE
_POWER_LEFT_OFF = (Issue.LEFT_OFF, Issue.RESTORE_FAILED)


@singleton(OUTBOX, async_=True)
async def async_get_outbox(hass: HomeAssistant) -> Outbox:
    """Return the one outbox. It outlasts the config entry, as the news that a plug was left off must."""
    outbox = Outbox(hass)
    await outbox.async_start()
    return outbox


class Outbox:
    """Every open message is in Home Assistant's own notifications, and goes to those whom the home has chosen."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self.ledger = Ledger(hass)
        self._courier = Courier(hass, self.ledger, self.async_save_soon)
        self._kept = True
        self._watched_repairs: dict[str, CALLBACK_TYPE] = {}

    async def async_start(self) -> None:
        """Take up the messages that were open at the last stop, and follow phones and repairs from now on."""
        hass, bus = self._hass, self._hass.bus
        await self.ledger.async_load()
        for key, posting in self.ledger.open.items():
            self._show(key, posting)
        persistent_notification.async_register_callback(hass, self._notifications_changed)
        bus.async_listen(_PRESSED, self._pressed)
        bus.async_listen(EVENT_SERVICE_REGISTERED, self._deliver_soon, _is_notify)
        bus.async_listen(ir.EVENT_REPAIRS_ISSUE_REGISTRY_UPDATED, self._repair_changed, _is_ours)
        repairs = {issue_id for domain, issue_id in ir.async_get(hass).issues if domain == DOMAIN}
        for issue_id in repairs | {key for key, posting in self.ledger.open.items() if posting.message.repair}:
            self._follow_repair(issue_id)

    @callback
    def async_configure(self, options: Mapping[str, Any]) -> None:
        """Take the home's options: whom to tell, and the quiet hours."""
        self._courier.options, self._kept = options, True
        self._deliver_soon()

    @callback
    def async_set(self, key: str, message: Message | None) -> None:
        """Open, reword or clear the message that has this key."""
        ledger = self.ledger
        posting = ledger.open.get(key)
        if message == (None if posting is None else posting.message):
            return
        if posting is not None and message is not None and set(message.causes) <= set(posting.message.causes):
            before, posting.message = posting.message, message
            self._show(key, posting)
            if (before.causes, before.urgent) == (message.causes, message.urgent):
                return
        else:
            if posting is not None:
                ledger.stale.update((phone, key) for phone in ledger.open.pop(key).told if is_phone(phone))
                persistent_notification.async_dismiss(self._hass, f"{DOMAIN}_{key}")
            if message is not None:
                ledger.open[key] = Posting(message, dt_util.utcnow().timestamp())
                self._show(key, ledger.open[key])
        async_dispatcher_send(self._hass, CHANGED)
        self._deliver_soon()

    @callback
    def async_clear_where(self, is_over: Callable[[Message], bool]) -> None:
        """Clear messages, but for those of repairs, which go with their repairs."""
        for key, posting in list(self.ledger.open.items()):
            if posting.message.repair is None and is_over(posting.message):
                self.async_set(key, None)

    @callback
    def async_forget(self) -> None:
        """Write no file any more, as PlugSense is being removed."""
        self._kept = self.ledger.offered = False
        self.async_clear_where(lambda _: True)

    @callback
    def async_save_soon(self) -> None:
        """Write the ledger, in the background."""
        self._hass.async_create_task(self._async_save(), "plugsense messages", eager_start=False)

    async def _async_save(self) -> None:
        if self._kept:
            await self.ledger.async_save()

    @callback
    def _deliver_soon(self, _event: object = None) -> None:
        async def deliver() -> None:
            self._courier.async_deliver()
            await self._async_save()

        self._hass.async_create_task(deliver(), "plugsense messages", eager_start=False)

    def _show(self, key: str, posting: Posting) -> None:
        if posting.dismissed:
            return
        hass, message = self._hass, posting.message
        link = f"/config/devices/device/{message.devices[0]}" if len(message.devices) == 1 else None
        link = "/config/repairs" if message.repair else link
        text = as_text(message.text) + (f"\n\n[{words(hass, 'open')}]({link})" if link else "")
        persistent_notification.async_create(hass, text, message.title, f"{DOMAIN}_{key}")

    @callback
    def _notifications_changed(self, change: persistent_notification.UpdateType, changed: Mapping[str, Any]) -> None:
        if change is not persistent_notification.UpdateType.REMOVED:
            return
        for key, posting in self.ledger.open.items():
            if f"{DOMAIN}_{key}" in changed:
                posting.dismissed = True
                async_dispatcher_send(self._hass, CHANGED)
                self.async_save_soon()

    @callback
    def _repair_changed(self, event: Event[ir.EventIssueRegistryUpdatedData]) -> None:
        self._follow_repair(event.data["issue_id"])
        async_dispatcher_send(self._hass, CHANGED)

    def _follow_repair(self, issue_id: str) -> None:
        """A repair that says that the power may be off is a message too, until it is mended or ignored."""
        if not issue_id.startswith(_POWER_LEFT_OFF):
            return
        hass, message = self._hass, None
        issue = ir.async_get(hass).async_get_issue(DOMAIN, issue_id)
        if issue_id in self._watched_repairs:
            self._watched_repairs.pop(issue_id)()
        if issue is not None and issue.active and not issue.dismissed_version:
            self._watched_repairs[issue_id] = async_close_when_on(hass, issue)
            name, kind = (issue.translation_placeholders or {}).get("name", ""), str(issue.translation_key)
            title, text = (words(hass, key).format(name=name) for key in ("maybe_off", kind))
            message = Message(title, text, (kind,), urgent=True, buttons=(Button.SWITCH_ON,), repair=issue_id)
        self.async_set(issue_id, message)

    @callback
    def _pressed(self, event: Event[dict[str, Any]]) -> None:
        for key, posting in self.ledger.open.items():
            for button in posting.message.buttons:
                if event.data.get("action") == action_of(posting, button):
                    work = self._async_press(key, posting, button, event.context)
                    self._hass.async_create_task(work, "plugsense button", eager_start=False)

    async def _async_press(self, key: str, posting: Posting, button: Button, context: Context) -> None:
        """Act in the name of the phone's user, so with that user's rights."""
        hass, message, wait = self._hass, posting.message, _PRESS_WORKS_WITHIN
        try:
            if message.repair and (issue := ir.async_get(hass).async_get_issue(DOMAIN, message.repair)):
                await async_switch_on(hass, async_switch_of_repair(hass, issue.data), context)
            for device_id in message.devices:
                await hass.services.async_call(DOMAIN, button, {ATTR_DEVICE_ID: device_id}, True, context)
        except HomeAssistantError as error:
            LOGGER.warning("The button %s did not work for %s: %s", button, message.title, error)
            wait = wait if isinstance(error, Unauthorized) else 0
        async_call_later(hass, wait, HassJob(partial(self._send_again, key, posting), cancel_on_shutdown=True))

    @callback
    def _send_again(self, key: str, posting: Posting, _now: object) -> None:
        if self.ledger.open.get(key) is posting:
            self.ledger.stale.update((phone, key) for phone in posting.told if is_phone(phone))
            posting.told = {recipient for recipient in posting.told if not is_phone(recipient)}
            posting.repeated = True
            self._deliver_soon()


@callback
def _is_notify(data: Mapping[str, Any]) -> bool:
    return bool(data[ATTR_DOMAIN] == Platform.NOTIFY)


@callback
def _is_ours(data: ir.EventIssueRegistryUpdatedData) -> bool:
    return data["domain"] == DOMAIN
