"""A stand-in for a phone with the Companion app: a page that shows messages, and whose buttons answer as the app does.

It is registered with Home Assistant's own `mobile_app`, and is its own push service.
"""

from html import escape
from typing import Any

from aiohttp import web
from homeassistant.components import webhook
from homeassistant.components.http import HomeAssistantView
from homeassistant.core import HomeAssistant
from homeassistant.helpers.json import json_bytes
from homeassistant.setup import async_setup_component
from homeassistant.util.aiohttp import MockRequest

from .folder import HOST

NAME, PATH = "Demo phone", "/demo/phone"
_WEBHOOK = "demo_phone"
_PAGE = """<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="refresh" content="5"><title>{name}</title>
<style>body {{ font-family: sans-serif; max-width: 24em; margin: auto; padding: 1em; background: #dde }}
form {{ background: white; border-radius: 1em; padding: 1em; margin: 1em 0 }} button {{ padding: .6em 1em }}</style>
<h1>{name}</h1>{messages}"""


async def async_add_phone(hass: HomeAssistant, port: int) -> None:
    """Register the phone in the owner's name, or tell its registration the present port."""
    await async_setup_component(hass, "mobile_app", {})
    hass.http.register_view(_Phone(hass))
    push = {"push_token": "demo", "push_url": f"http://{HOST}:{port}{PATH}"}
    for entry in hass.config_entries.async_entries("mobile_app"):
        if entry.data["webhook_id"] == _WEBHOOK:
            hass.config_entries.async_update_entry(entry, data={**entry.data, "app_data": push})
            return
    owner = next(user for user in await hass.auth.async_get_users() if user.is_owner)
    registration = {
        **dict.fromkeys(("app_id", "app_name", "device_id", "manufacturer", "model", "os_name"), "Simulated"),
        **dict.fromkeys(("app_version", "os_version"), "1"),
        "device_name": NAME,
        "supports_encryption": False,
        "webhook_id": _WEBHOOK,
        "user_id": owner.id,
        "app_data": push,
    }
    await hass.config_entries.flow.async_init("mobile_app", context={"source": "registration"}, data=registration)


class _Phone(HomeAssistantView):
    url, name, requires_auth = PATH, "demo:phone", False

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._shown: dict[str, dict[str, Any]] = {}

    async def get(self, request: web.Request) -> web.Response:
        messages = "".join(_render(tag, message) for tag, message in self._shown.items()) or "<p>No messages</p>"
        return web.Response(text=_PAGE.format(name=NAME, messages=messages), content_type="text/html")

    async def post(self, request: web.Request) -> web.Response:
        """Take a push from Home Assistant, or a press on the page."""
        if request.content_type == "application/json":
            message = await request.json()
            tag = message.get("data", {}).get("tag", message["message"])
            self._shown.pop(tag, None)
            if message["message"] != "clear_notification":
                self._shown[tag] = message
            return self.json({})
        form = await request.post()
        self._shown.pop(str(form["tag"]), None)
        event = {"event_type": "mobile_app_notification_action", "event_data": {"action": form["action"]}}
        answer = MockRequest(json_bytes({"type": "fire_event", "data": event}), "demo", "POST")
        await webhook.async_handle_webhook(self._hass, _WEBHOOK, answer)
        raise web.HTTPSeeOther(PATH)


def _render(tag: str, message: dict[str, Any]) -> str:
    data = message.get("data", {})
    buttons = " ".join(
        f'<button name="action" value="{escape(button["action"])}">{escape(button["title"])}</button>'
        for button in data.get("actions", ())
    )
    urgent = "<small>Urgent</small>" if data.get("priority") == "high" else ""
    return (
        f'<form method="post"><input type="hidden" name="tag" value="{escape(tag)}">{urgent}'
        f"<h3>{escape(message.get('title', ''))}</h3><p>{escape(message['message'])}</p>{buttons}</form>"
    )
