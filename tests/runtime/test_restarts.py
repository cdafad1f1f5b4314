"""What was learned survives, and nothing is left behind."""

import json
from datetime import timedelta
from unittest.mock import patch

import pytest
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir

from tests import appliances


def shown(rig):
    entries = er.async_entries_for_config_entry(er.async_get(rig.hass), rig.entry.entry_id)
    return {entry.entity_id: rig.hass.states.get(entry.entity_id).state for entry in entries if not entry.disabled}


async def test_entities_are_as_they_were_after_a_restart(rig):
    tv = await rig.add(learned=appliances.tv)
    await rig.start()
    await tv.do("caution", "select_option", option="eager")
    await tv.do("schedule", "turn_on")
    await rig.wait(seconds=31)
    before = shown(rig)

    await rig.restart(seconds=20)
    await rig.wait(seconds=31)

    assert shown(rig).keys() == before.keys()
    moved = {entity_id for entity_id, state in shown(rig).items() if state != before[entity_id]}
    assert moved <= {tv.entity_id("next_off")}  # The wait after use starts anew.


@pytest.mark.parametrize("downtime", [20, 240])
async def test_a_run_goes_on_through_a_restart(rig, downtime):
    washer = await rig.add("Washer", learned=appliances.washer)
    await rig.start()
    rows = appliances.wash(rig.now + 60)

    await washer.play(rows[:10])
    await rig.restart(seconds=downtime)
    await washer.play([row for row in rows if row[0] > rig.now])
    await rig.wait(minutes=30)

    assert len(washer.events("run_started")) == 1
    assert [run["duration_minutes"] for run in washer.events("run_finished")] == [82]


async def test_a_finished_run_is_not_announced_again_after_a_crash(rig):
    washer = await rig.add("Washer", learned=appliances.washer)
    await rig.start()
    rows = appliances.wash(rig.now + 60)
    await washer.play(rows[:80])
    await rig.restart()
    saved_mid_run = washer.file("learned").read_bytes()
    await washer.play(rows[80:])
    await rig.wait(minutes=6)
    assert len(washer.events("run_finished")) == 1

    await rig.crash()
    washer.file("learned").write_bytes(saved_mid_run)
    await rig.load()
    await rig.wait(hours=2)

    assert len(washer.events("run_finished")) == 1


async def test_saves_are_few(rig):
    tv = await rig.add(learned=appliances.tv)
    await rig.start()
    saves = set()
    for _ in range(24):
        await rig.wait(hours=1)
        saves.add(json.loads(tv.file("learned").read_text())["data"]["now"])
    assert 4 <= len(saves) <= 6


async def test_renamed_sources_are_followed(rig, hass):
    tv = await rig.add(learned=appliances.tv)
    await rig.start()
    runs = await tv.call("get_runs")

    hass.states.async_remove(tv.sensor)
    er.async_get(hass).async_update_entity(tv.sensor, new_entity_id="sensor.telly")
    er.async_get(hass).async_update_entity(tv.switch, new_entity_id="switch.telly")
    tv.sensor = "sensor.telly"
    await tv.draw(8, minutes=1)

    assert rig.entry.subentries[tv.key].data["switch"] == "switch.telly"
    assert await tv.call("get_runs") == runs
    await tv.draw(110, minutes=2)
    assert tv.state("mode") == "active"


async def test_a_removed_source_raises_a_repair(rig, hass):
    tv = await rig.add()
    await rig.start()
    er.async_get(hass).async_remove(tv.sensor)
    await rig.settle()
    assert tv.issue("source_removed")

    hass.states.async_set("sensor.new", "8", {"unit_of_measurement": "W"})
    await tv.reconfigure(power_sensor="sensor.new")
    assert not tv.issue("source_removed")


@pytest.mark.parametrize("part", ["learned", "journal"])
@pytest.mark.parametrize(
    "text", ['{"version": 1, "da', "", "{}", "[1]", '{"version": 1, "data": {"now": "x"}}', '{"data": 1}']
)
async def test_a_damaged_file_is_set_aside(rig, hass, part, text):
    tv = await rig.add(learned=appliances.tv, days=3)
    other = await rig.add("Other", learned=appliances.tv, days=3)
    tv.file(part).write_text(text)
    await rig.start()

    assert [issue_id for _, issue_id in ir.async_get(hass).issues] == [f"store_damaged_{tv.key}"]
    assert tv.state("mode") != "unavailable"
    assert (await other.call("get_runs"))["runs"]
    await rig.unload()
    assert [path.read_text() for path in rig.storage.glob(f"{tv.file(part).name}.corrupt*")] == [text]


@pytest.mark.parametrize("part", ["learned", "journal"])
@pytest.mark.parametrize("version", [{"version": 99}, {"version": 1, "minor_version": 99}])
async def test_a_newer_file_is_left_untouched(rig, part, version):
    tv = await rig.add(learned=appliances.tv, days=3)
    other = await rig.add("Other")
    text = json.dumps({**version, "data": {"from": "the future"}})
    tv.file(part).write_text(text)
    await rig.start()
    await rig.wait(hours=7)

    assert tv.issue("store_newer")
    assert tv.state("mode") == "unavailable"
    assert other.state("mode") != "unavailable"
    await rig.unload()
    assert tv.file(part).read_text() == text


async def test_a_model_of_another_shape_is_rebuilt_from_the_slots(rig):
    tv = await rig.add(learned=appliances.tv)
    stored = json.loads(tv.file("learned").read_text())
    stored["data"]["models"] = {"forecast": {"version": -1, "state": None}}
    tv.file("learned").write_text(json.dumps(stored))
    await rig.start()

    assert float(tv.state("forecast_energy")) == pytest.approx(0.46, rel=0.15)
    assert not tv.issue("store_damaged")


async def test_one_plugs_failure_spares_the_others(rig):
    broken, other = await rig.add(), await rig.add("Other")
    await rig.start()
    with patch.object(type(broken.engine.forecaster), "learn", autospec=True) as learn:
        learn.side_effect = lambda model, slot: model is not broken.engine.forecaster or 1 / 0
        await rig.wait(minutes=16)
    await other.draw(900, minutes=2)

    assert broken.issue("plug_failed")
    assert (broken.state("mode"), other.state("mode")) == ("unavailable", "active")


@pytest.mark.parametrize("hours", [-30 * 24, -5, 5, 21 * 24])
async def test_a_clock_that_is_set_raises_no_alarm(rig, hours):
    fridge = await rig.add("Fridge", learned=appliances.fridge, appliance="fridge")
    await rig.start()
    await fridge.play(appliances.fridge(rig.now, rig.now + 7200))

    await rig.set_clock(hours=hours)
    await fridge.play(appliances.fridge(rig.now, rig.now + 4 * 3600))

    assert not fridge.events("anomaly_raised")
    assert fridge.state("anomaly") == "off"
    assert float(fridge.state("forecast_energy")) == pytest.approx(0.74, rel=0.2)


async def test_three_weeks_off_raise_no_alarm(rig):
    fridge = await rig.add("Fridge", learned=appliances.fridge, appliance="fridge")
    await rig.start()
    await rig.unload()
    rig.freezer.tick(timedelta(weeks=3))
    await rig.load()
    await fridge.play(appliances.fridge(rig.now, rig.now + 4 * 3600))

    assert not fridge.events("anomaly_raised")
    assert float(fridge.state("forecast_energy")) == pytest.approx(0.74, rel=0.2)


async def test_habits_keep_to_the_wall_clock_in_a_new_time_zone(rig, hass):
    tv = await rig.add(learned=appliances.tv)
    await rig.start()
    await hass.config.async_update(time_zone="Asia/Tokyo")
    await rig.wait(minutes=16)

    peak = max((await tv.call("get_forecast"))["forecast"], key=lambda slot: slot["watts"])
    assert "19:00" <= peak["start"][11:16] <= "22:00"
    assert peak["start"].endswith("+09:00")


async def test_unloading_leaves_no_listener(rig, hass):
    await rig.add(learned=appliances.tv, days=3, keep_on=["input_boolean.party"], on_hours="schedule.tv")
    await rig.start(presence=["person.a"], workday="binary_sensor.workday")
    await rig.unload()
    listeners = hass.bus.async_listeners()

    await rig.load()
    await rig.wait(hours=1)
    await rig.unload()

    assert hass.bus.async_listeners().items() <= listeners.items()
    assert not hass._shutdown_jobs
    assert not hass._background_tasks


@pytest.mark.parametrize("while_disabled", [False, True])
async def test_a_removed_plug_leaves_no_file(rig, hass, while_disabled):
    gone, kept = await rig.add(learned=appliances.tv, days=3), await rig.add("Kept", learned=appliances.tv, days=3)
    await rig.start()
    await gone.do("caution", "select_option", option="eager")
    entries = hass.config_entries

    await entries.async_set_disabled_by(rig.entry.entry_id, ConfigEntryDisabler.USER if while_disabled else None)
    entries.async_remove_subentry(rig.entry, gone.key)
    await entries.async_set_disabled_by(rig.entry.entry_id, None)
    await hass.async_block_till_done(wait_background_tasks=True)

    assert not list(rig.storage.glob(f"plugsense.{gone.key}*"))
    assert gone.entity_id("mode") is None
    assert kept.file("learned").exists()


async def test_removing_plugsense_leaves_no_file(rig, hass):
    tv = await rig.add(learned=appliances.tv, days=3)
    tv.file("journal").write_text("damaged")
    await rig.start()
    await tv.do("caution", "select_option", option="eager")

    await hass.config_entries.async_remove(rig.entry.entry_id)

    assert not list(rig.storage.glob("plugsense*"))
    assert not ir.async_get(hass).issues
