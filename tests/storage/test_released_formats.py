"""Files of every released format must open whole. They hold a simulated home, killed while its TV was cut.

Never regenerate or edit a folder under `stored`: migrate.
"""

import json
import shutil
from pathlib import Path

import pytest
from homeassistant.helpers import issue_registry as ir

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
