"""Files of every released format must open whole. They hold a simulated home, killed while its TV was cut.

Never regenerate or edit a folder under `stored`: migrate.
"""

import json
import shutil
from pathlib import Path

import pytest
from homeassistant.helpers import issue_registry as ir

from tests.runtime.test_run_advice import show_prices

STORED = Path(__file__).parents[1] / "stored"


@pytest.mark.parametrize("version", sorted(path.name for path in STORED.iterdir()))
async def test_a_released_format_opens_whole(rig, version):
    folder = STORED / version
    home = json.loads((folder / "home.json").read_text())
    rig.freezer.move_to(home["time"])
    tv, washer, fridge = [await rig.add(plug["name"], watts=plug["watts"], **plug["data"]) for plug in home["plugs"]]
    await tv.by_hand(False)
    await fridge.by_hand(home["plugs"][2].get("on", True))
    shutil.copytree(folder, rig.storage, dirs_exist_ok=True)

    await rig.start(**home["options"])

    assert not ir.async_get(rig.hass).issues
    assert tv.relay.commands == ["on"]
    for plug, saved in zip((tv, washer, fridge), home["plugs"], strict=True):
        assert {key: plug.state(key) for key in saved["states"]} == saved["states"]
        answer, stored = await plug.call("get_runs", limit=100), saved["runs"]
        assert answer["current"] == stored["current"]
        for run, as_stored in zip(answer["runs"], stored["runs"], strict=True):
            assert run.items() >= as_stored.items()  # A later release may say more of a run.
        assert float(plug.state("forecast_energy")) == pytest.approx(saved["forecast_energy"], rel=0.15)
        assert len(list(plug.engine.history.slots(plug.engine.home.clock))) == saved["slots"]


async def test_a_run_that_format_1_2_left_held_carries_on(rig, hass):
    """Its washer had every run armed, was started at noon, and is held until 14:00."""
    rig.freezer.move_to("2026-03-04 12:30:00+00:00")
    washer = await rig.add("Washer", appliance="washing_machine", watts=60)
    await washer.by_hand(False)
    shutil.copytree(Path(__file__).with_name("held_by_1_2"), rig.storage, dirs_exist_ok=True)
    show_prices(hass, (14, 16, 0.10))
    await rig.start(tariff="dynamic", price_entity="sensor.price")
    await rig.until("13:59")
    assert (washer.on, washer.state("armed_run"), washer.state("arm_always")) == (False, "holding", "on")
    await rig.until("14:05")
    assert (washer.on, washer.attributes("armed_run")["outcome"]) == (True, "resumed")
    assert not ir.async_get(hass).issues
