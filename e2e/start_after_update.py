"""Runs in a copy of the demo's environment: starts Home Assistant once, and prints what became of PlugSense.

Usage: python -m e2e.start_after_update FOLDER hold|look|back_up|wait TIME_ZONE
`hold` sets PlugSense up, leaves the washer held, and writes an automation. `look` is the first start after an update.
`back_up` makes a backup, and `wait` only lets PlugSense start.
"""

import asyncio
import importlib.util
import json
import sys
from pathlib import Path

from demo import host
from demo.folder import HouseholdSpec, PlugSpec, configure, link_integrations


async def call(hass, action, **data):
    await hass.services.async_call(*action.split("."), data, blocking=True)


async def hold(hass):
    from homeassistant.util import dt as dt_util

    from demo.setup import async_prepare, async_wait_for

    await async_prepare(hass)
    (entry,) = hass.config_entries.async_entries("plugsense")
    hour = dt_util.now().hour
    peak = {"peak_start": f"{(hour - 1) % 24:02}:00", "peak_end": f"{(hour + 3) % 24:02}:00"}
    options = {"tariff": "peak", "peak_price": 0.9, "off_peak_price": 0.1, "any_time": True, **peak}
    hass.config_entries.async_update_entry(entry, options=options)
    await hass.async_block_till_done()
    await async_prepare(hass)
    washer, tv = entry.runtime_data.plugs.values()
    await call(hass, "plugsense.arm_run", device_id=washer.device_id)
    await call(hass, "button.press", entity_id="button.washer_start")
    await async_wait_for(lambda: hass.states.is_state("switch.washer", "off"), 120)
    target = {"device_id": tv.device_id}
    automation = {
        "alias": "TV",
        "triggers": {"trigger": "plugsense.run_started", "target": target},
        "conditions": {"condition": "plugsense.in_use", "target": target},
        "actions": {"event": "tv_started"},
    }
    await hass.async_add_executor_job(Path(hass.config.path("automations.yaml")).write_text, json.dumps([automation]))
    return {}


async def look(hass):
    from homeassistant.core import CoreState

    from demo.setup import async_wait_for, has_learned

    fired = []
    hass.bus.async_listen("tv_started", fired.append)
    await async_wait_for(lambda: hass.state is CoreState.running)
    if loaded := "plugsense" in hass.config.components:
        await async_wait_for(lambda: has_learned(hass), 120)
        await call(hass, "button.press", entity_id="button.tv_start")
    await async_wait_for(lambda: fired if loaded else hass.states.is_state("switch.washer", "on"), 240)
    return {"loaded": loaded, "automation": hass.states.get("automation.tv").state, "fired": len(fired)}


async def wait(hass):
    from homeassistant.core import CoreState

    from demo.setup import async_wait_for, has_learned

    await async_wait_for(lambda: hass.state is CoreState.running and has_learned(hass), 120)
    return {}


async def back_up(hass):
    await wait(hass)
    await call(hass, "backup.create")
    return {}


async def report(hass, work):
    from homeassistant.helpers import issue_registry as ir

    try:
        result = await work(hass)
        await asyncio.sleep(1)
        issues = ir.async_get(hass).issues.values()
        result["repairs"] = [one.translation_key for one in issues if one.domain == "plugsense" and one.active]
        print(json.dumps({**result, "washer": hass.states.get("switch.washer").state, "had_river": HAD_RIVER}))
    finally:
        hass.async_create_task(hass.async_stop())


if __name__ == "__main__":
    HAD_RIVER = importlib.util.find_spec("river") is not None
    folder, work = Path(sys.argv[1]), {"hold": hold, "look": look, "back_up": back_up, "wait": wait}[sys.argv[2]]
    link_integrations(folder)
    sys.path.insert(0, str(folder))
    plugs = [PlugSpec("Washer", "washer", history_days=20), PlugSpec("TV", "tv", history_days=10)]
    configure(folder, HouseholdSpec(plugs, sys.argv[3]), host.free_port())
    sys.exit(host.run(folder, lambda hass: hass.async_create_background_task(report(hass, work), "report"), pip=True))
