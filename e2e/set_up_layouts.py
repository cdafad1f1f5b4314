"""Runs in the demo's environment: sets PlugSense up on each vendor's layout, and prints what came of it as JSON.

Usage: python -m e2e.set_up_layouts FOLDER INTEGRATION
"""

import json
import sys
from pathlib import Path
from types import MappingProxyType

from homeassistant.config_entries import ConfigEntry
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from demo import host
from demo.folder import HouseholdSpec, configure
from demo.setup import async_prepare
from tests.sources.layouts import ASK, LAYOUTS, build


def add_entry(hass, domain):
    """Add a vendor's entry without setting it up, which would need its hardware."""
    fields = {"data": {}, "options": {}, "subentries_data": (), "discovery_keys": MappingProxyType({})}
    entry = ConfigEntry(
        domain=domain, title=domain, source="user", unique_id=None, version=1, minor_version=1, **fields
    )
    hass.config_entries._entries[entry.entry_id] = entry
    return entry


async def set_up(hass, layout):
    vendor, flows = add_entry(hass, layout.platform), hass.config_entries.flow
    ids = build(hass, vendor, layout)
    step = await flows.async_init("plugsense", context={"source": "user"})
    plugs = [option["value"] for option in step["data_schema"].schema["plugs"].config["options"]]
    step, asked = await flows.async_configure(step["flow_id"], {"plugs": plugs}), 0
    while step["type"] == "form":
        asked += step["step_id"] == "switch"
        step = await flows.async_configure(step["flow_id"], {})
    await async_prepare(hass)
    entry = step["result"]
    running = [plug.config for plug in entry.runtime_data.plugs.values() if plug.view.life.ready]
    found = [{config.power_sensor: config.switch for config in running}, asked]
    wanted = {ids[meter]: ids.get(relay) for meter, relay in layout.expected.items()}

    await hass.config_entries.async_remove(entry.entry_id)
    er.async_get(hass).async_clear_config_entry(vendor.entry_id)
    dr.async_get(hass).async_clear_config_entry(vendor.entry_id)
    del hass.config_entries._entries[vendor.entry_id]
    for entity_id in ids.values():
        hass.states.async_remove(entity_id)
    return {"found": found, "wanted": [wanted, list(layout.expected.values()).count(ASK)]}


async def set_all_up(hass):
    try:
        await async_prepare(hass)
        print(json.dumps({key: await set_up(hass, layout) for key, layout in LAYOUTS.items()}), flush=True)
    finally:
        hass.loop.call_soon(hass.stop)


if __name__ == "__main__":
    folder, integration = map(Path, sys.argv[1:])
    configure(folder, HouseholdSpec([], set_up=False), host.free_port(), frontend=False)
    (folder / "custom_components/plugsense").unlink()
    (folder / "custom_components/plugsense").symlink_to(integration)
    sys.path.insert(0, str(folder))
    sys.exit(host.run(folder, lambda hass: hass.async_create_background_task(set_all_up(hass), "layouts"), bare=True))
