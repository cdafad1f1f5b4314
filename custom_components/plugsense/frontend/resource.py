"""Serves the bundle and keeps its Lovelace resource up to date."""

import logging
from hashlib import sha256
from pathlib import Path
from typing import Any

from homeassistant.components.http.server import StaticPathConfig
from homeassistant.components.lovelace.const import LOVELACE_DATA
from homeassistant.components.lovelace.resources import ResourceStorageCollection, ResourceYAMLCollection
from homeassistant.core import HomeAssistant
from homeassistant.util.hass_dict import HassKey

_LOGGER = logging.getLogger(__name__)

BUNDLE = Path(__file__).with_name("plugsense-cards.js")
URL = f"/plugsense/{BUNDLE.name}"
_SERVED: HassKey[bool] = HassKey("plugsense_bundle_served")


async def async_serve_bundle(hass: HomeAssistant) -> None:
    """Serve the bundle, once, if there is a web server."""
    if "http" in hass.config.components and _SERVED not in hass.data:
        hass.data[_SERVED] = True
        # No month-long cache header: a resource written in YAML has no version in its address.
        await hass.http.async_register_static_paths([StaticPathConfig(URL, str(BUNDLE), cache_headers=False)])


async def async_add_resource(hass: HomeAssistant) -> None:
    """Leave exactly one resource for the bundle, with an address that changes when the bundle does."""
    if LOVELACE_DATA not in hass.data:
        return
    resources = hass.data[LOVELACE_DATA].resources
    if isinstance(resources, ResourceYAMLCollection):
        if not await _async_ours(resources):
            _LOGGER.warning("To use the cards, add %s as a module to the resources in your lovelace YAML", URL)
        return
    url = f"{URL}?v={await hass.async_add_executor_job(_fingerprint)}"
    wanted = {"res_type": "module", "url": url}
    if not (ours := await _async_ours(resources)):
        await resources.async_create_item(wanted)
        return
    kept, *doubles = ours
    if (kept["type"], kept["url"]) != ("module", url):
        await resources.async_update_item(kept["id"], wanted)
    for item in doubles:
        await resources.async_delete_item(item["id"])


async def async_remove_resource(hass: HomeAssistant) -> None:
    """Remove the bundle's resource, unless the user wrote it in YAML."""
    if LOVELACE_DATA not in hass.data:
        return
    resources = hass.data[LOVELACE_DATA].resources
    if isinstance(resources, ResourceStorageCollection):
        for item in await _async_ours(resources):
            await resources.async_delete_item(item["id"])


async def _async_ours(resources: ResourceStorageCollection | ResourceYAMLCollection) -> list[dict[str, Any]]:
    await resources.async_get_info()  # The stored list is loaded lazily, and looks empty until then.
    return [item for item in resources.async_items() if item["url"].partition("?")[0] == URL]


def _fingerprint() -> str:
    return sha256(BUNDLE.read_bytes()).hexdigest()[:12]
