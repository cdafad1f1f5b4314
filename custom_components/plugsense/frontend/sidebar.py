"""PlugSense's own dashboard in the sidebar.

Home Assistant lets no integration add to the dashboards that users store. So this one is served from memory, can't be
edited, and leaves nothing behind.
"""

from pathlib import Path
from typing import Any, override

from homeassistant.components import frontend, panel_custom, websocket_api
from homeassistant.components.http.server import StaticPathConfig
from homeassistant.components.lovelace.const import LOVELACE_DATA, MODE_YAML
from homeassistant.components.lovelace.dashboard import LovelaceConfig
from homeassistant.components.websocket_api.connection import ActiveConnection
from homeassistant.components.websocket_api.decorators import websocket_command
from homeassistant.core import CoreState, HomeAssistant, callback
from homeassistant.helpers.json import json_bytes, json_fragment
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from .resource import URL

CONF_DASHBOARD = "dashboard"  # Of the entry's options.
PATH = "plugsense-home"
_TITLE, _ICON = "PlugSense", "mdi:power-plug-outline"
_CONTENT = {"strategy": {"type": f"custom:{DOMAIN}"}}
_STAND_IN = Path(__file__).with_name("first-visit.js")
_STAND_IN_URL = f"/{DOMAIN}/{_STAND_IN.name}"
_SERVED: HassKey[bool] = HassKey("plugsense_stand_in_served")


class _Dashboard(LovelaceConfig):
    @property
    @override
    def mode(self) -> str:
        return MODE_YAML  # The frontend's word for one that it must not save.

    @override
    async def async_get_info(self) -> dict[str, Any]:
        return {}

    @override
    async def async_load(self, force: bool) -> dict[str, Any]:
        return _CONTENT

    @override
    async def async_json(self, force: bool) -> json_fragment:
        return json_fragment(json_bytes(_CONTENT))


@callback
def async_has_sidebar(hass: HomeAssistant) -> bool:
    """Say whether this Home Assistant has dashboards at all."""
    return LOVELACE_DATA in hass.data


async def async_set_sidebar(hass: HomeAssistant, *, shown: bool) -> None:
    """Show or remove the dashboard. One of the user's at the same address is left alone."""
    if not async_has_sidebar(hass):
        return
    dashboards = hass.data[LOVELACE_DATA].dashboards
    if not shown and isinstance(dashboards.get(PATH), _Dashboard):
        del dashboards[PATH]
        frontend.async_remove_panel(hass, PATH)
    elif shown and PATH not in dashboards and not frontend.async_panel_exists(hass, PATH):
        listed = {"mode": MODE_YAML, "title": _TITLE, "icon": _ICON, "show_in_sidebar": True, "require_admin": False}
        dashboards[PATH] = _Dashboard(hass, PATH, listed)
        urls = (item["url"] for item in hass.data[LOVELACE_DATA].resources.async_items())
        resource = next((url for url in urls if url.partition("?")[0] == URL), None)
        if resource is None and "frontend" in hass.config.components:
            frontend.add_extra_js_url(hass, URL)  # The user keeps resources in YAML, and has not listed the cards.
        if hass.state is CoreState.running:
            await _async_show_stand_in(hass, resource or URL)
        else:
            _show_dashboard(hass)


def _show_dashboard(hass: HomeAssistant) -> None:
    frontend.async_register_built_in_panel(
        hass, "lovelace", _TITLE, _ICON, frontend_url_path=PATH, config={"mode": MODE_YAML}, update=True
    )


async def _async_show_stand_in(hass: HomeAssistant, cards_url: str) -> None:
    """A page reads the list of resources only once, so the one that has just set PlugSense up lacks the cards.

    It does load a custom panel's module, which fetches them and then has itself replaced.
    """
    if not hass.data.get(_SERVED):
        hass.data[_SERVED] = True
        websocket_api.async_register_command(hass, _cards_loaded)
        await hass.http.async_register_static_paths([StaticPathConfig(_STAND_IN_URL, str(_STAND_IN), False)])
    await panel_custom.async_register_panel(
        hass, PATH, "plugsense-first-visit", _TITLE, _ICON, module_url=_STAND_IN_URL, config={"cards": cards_url}
    )


@websocket_command({"type": f"{DOMAIN}/cards_loaded"})
@callback
def _cards_loaded(hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]) -> None:
    if isinstance(hass.data[LOVELACE_DATA].dashboards.get(PATH), _Dashboard):
        _show_dashboard(hass)
    connection.send_result(message["id"])
