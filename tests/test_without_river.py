"""After a Core update river is gone until Core has installed it again, which can fail."""

import subprocess
import sys
from pathlib import Path
from unittest.mock import patch

import pytest
from homeassistant.helpers import issue_registry as ir
from homeassistant.loader import BASE_PRELOAD_PLATFORMS
from homeassistant.requirements import RequirementsNotFound
from homeassistant.setup import async_setup_component

from tests.actions.test_automations import listen
from tests.phones import Phone
from tests.runtime.test_run_advice import hold

ROOT = Path(__file__).parents[1]
PRELOADED = [name for name in BASE_PRELOAD_PLATFORMS if (ROOT / f"custom_components/plugsense/{name}.py").exists()]


def imports(modules, without):
    names = ", ".join(f"custom_components.plugsense.{name}" for name in modules)
    code = f"import sys; sys.modules.update(dict.fromkeys({without!r})); import {names}"
    return subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True).stderr


def test_what_core_may_import_early_loads_without_river():
    assert imports(["trigger", "condition"], without=["river", "scipy", "numpy"]) == ""
    assert imports(PRELOADED, without=["river", "scipy"]) == ""
    assert "river" in imports(["lifecycle"], without=["river"])


async def stopped_in_a_hold(rig):
    """Shut down as for an update, and forget that PlugSense was ever set up."""
    washer, phone = await hold(rig), Phone(rig)
    rig.hass.config_entries.async_update_entry(rig.entry, options={**rig.entry.options, "phones": [phone.id]})
    await rig.finish(rig.entry.runtime_data._async_shut_down())
    await rig.unload()
    rig.hass.config.components.remove("plugsense")
    for key in ("setup_tasks", "setup_done", "deps_reqs_processed"):
        rig.hass.data.pop(key, None)
    assert (washer.on, washer.issue("held_at_stop").is_persistent) == (False, True)
    return washer, phone


async def test_a_hold_goes_on_if_plugsense_starts_and_its_notice_goes(rig):
    washer, phone = await stopped_in_a_hold(rig)
    await rig.load()
    await listen(rig, {"device_id": washer.device_id}, "run_finished")
    await rig.wait(minutes=5)
    assert (washer.on, ir.async_get(rig.hass).issues, phone.sent) == (False, {}, [])


@pytest.mark.parametrize("trouble", ["not installed", "broken"])
async def test_a_held_run_gets_its_power_and_the_home_is_told(rig, hass, trouble):
    washer, phone = await stopped_in_a_hold(rig)
    target, error = "custom_components.plugsense.async_import_module", ImportError("river")
    if trouble == "not installed":
        target = "homeassistant.requirements.async_get_integration_with_requirements"
        error = RequirementsNotFound("plugsense", ["river"])
    with patch(target, side_effect=error):
        assert not await async_setup_component(hass, "plugsense", {})
    if trouble == "not installed":
        await listen(rig, {"device_id": washer.device_id}, "run_finished")

    await rig.finish(hass.data["plugsense_rescue"][0])

    assert washer.relay.commands == ["off", "on"]
    assert [key for _, key in ir.async_get(hass).issues] == ["not_started"]
    assert ["could not start" in text for text in phone.messages] == [True]

    hass.data.pop("setup_tasks")
    await rig.load()
    await rig.wait(minutes=5)
    assert (washer.relay.commands, phone.titles, ir.async_get(hass).issues) == (["off", "on"], [], {})
