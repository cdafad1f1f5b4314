"""Home Assistant's backups and its system information page."""

import json

from homeassistant.components.backup.const import DATA_MANAGER
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import get_system_health_info

from tests import appliances
from tests.rig import PEAK_TARIFF


async def test_what_was_learned_is_saved_before_a_backup(rig, hass):
    assert await async_setup_component(hass, "backup", {})
    tv = await rig.add(learned=appliances.tv, days=3)
    await rig.start()
    await tv.draw(110, minutes=20)
    tv.file("learned").unlink()

    await hass.data[DATA_MANAGER].async_pre_backup_actions()
    await hass.data[DATA_MANAGER].async_post_backup_actions()

    assert (
        json.loads(tv.file("learned").read_text())["data"].items() >= json.loads(json.dumps(tv.engine.dump())).items()
    )


async def test_system_health_counts_the_plugs(rig, hass):
    assert await async_setup_component(hass, "system_health", {})
    tv, lamp = await rig.add(learned=appliances.tv), await rig.add("Lamp")
    await rig.start(**PEAK_TARIFF)
    await tv.do("schedule", "turn_on")
    await lamp.set_online(False)
    await rig.wait(minutes=30)

    figures = {"plugs": 2, "stopped": 0, "without_readings": 1, "schedules": 1, "prices": "peak"}
    assert await get_system_health_info(hass, "plugsense") == figures
