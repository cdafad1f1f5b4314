"""Phones with the Companion app, and notify entities, that can fail as real ones do."""

import asyncio

from homeassistant.components.notify import NotifyEntity, NotifyEntityFeature
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr
from homeassistant.setup import async_setup_component
from homeassistant.util import slugify
from pytest_homeassistant_custom_component.common import MockConfigEntry, MockEntityPlatform


class Phone:
    """`fails` makes sending raise, and `hangs` makes it never return. One without `push` has no action at all."""

    def __init__(self, rig, name="My phone", push=True):
        self.rig, self.name = rig, name
        entry = MockConfigEntry(domain="mobile_app")
        entry.add_to_hass(rig.hass)
        registry = dr.async_get(rig.hass)
        self.id = registry.async_get_or_create(
            config_entry_id=entry.entry_id, identifiers={("app", name)}, name=name
        ).id
        self.calls, self.shown = [], {}
        self.fails = self.hangs = False
        if push:
            self.allow_push()

    def allow_push(self):
        self.rig.hass.services.async_register("notify", slugify(f"mobile_app_{self.name}"), self._take)

    def delete(self):
        self.rig.hass.services.async_remove("notify", slugify(f"mobile_app_{self.name}"))
        dr.async_get(self.rig.hass).async_remove_device(self.id)

    async def _take(self, call):
        if self.hangs:
            await asyncio.Event().wait()
        if self.fails:
            raise HomeAssistantError("Not connected to local push notifications")
        self.calls.append(call)
        if call.data["message"] == "clear_notification":
            self.shown.pop(call.data["data"]["tag"], None)
        else:
            self.shown[call.data["data"].get("tag")] = call.data

    @property
    def messages(self):
        return [call.data["message"] for call in self.calls]

    @property
    def sent(self):
        """Every message that made the phone ring."""
        return [call.data for call in self.calls if call.data["message"] != "clear_notification"]

    @property
    def titles(self):
        return [data["title"] for data in self.shown.values()]

    @property
    def buttons(self):
        return [button["title"] for button in self.sent[-1]["data"].get("actions", ())]

    async def press(self, title, context=None, message=-1):
        data = self.sent[message]["data"]
        (action,) = (button["action"] for button in data["actions"] if button["title"] == title)
        self.shown.pop(data["tag"], None)
        self.rig.hass.bus.async_fire("mobile_app_notification_action", {"action": action}, context=context)
        await self.rig.wait(seconds=1)


class Chat(NotifyEntity):
    _attr_name = "Family chat"
    _attr_unique_id = "chat"

    def __init__(self, titles):
        self._attr_supported_features = NotifyEntityFeature.TITLE if titles else NotifyEntityFeature(0)
        self.sent = []

    async def async_send_message(self, message, title=None):
        self.sent.append((title, message))

    def set_online(self, online):
        self._attr_available = online
        self.async_write_ha_state()


async def add_chat(rig, titles=True):
    assert await async_setup_component(rig.hass, "notify", {})
    await MockEntityPlatform(rig.hass, domain="notify", platform_name="chat").async_add_entities([chat := Chat(titles)])
    return chat
