"""Safety rule 6, with relays that are slow, fail or go offline: whatever PlugSense cut, it restores."""

import json
from unittest.mock import patch

import pytest
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.core import callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.util import dt as dt_util
from homeassistant.util.file import WriteError

from tests.schedules import cut, scheduled


def restore_repairs(rig):
    return [key for domain, key in ir.async_get(rig.hass).issues if key.startswith("restore_failed")]


@pytest.mark.parametrize("delay", [0, 15])
async def test_power_is_back_at_the_planned_time(rig, delay):
    tv = await scheduled(rig)
    tv.relay.delay = delay
    await rig.until("16:59")
    assert (tv.on, dt_util.parse_datetime(tv.state("next_on")).hour) == (False, 17)
    await rig.until("17:01")
    assert tv.on
    assert [event["by_hand"] for event in tv.events("power_restored")] == [False]


async def schedule_off(rig, plug):
    await rig.hass.services.async_call("switch", "turn_off", {"entity_id": plug.entity_id("schedule")}, True)


async def remove_plug(rig, plug):
    rig.hass.config_entries.async_remove_subentry(rig.entry, plug.key)


async def disable_plug(rig, plug):
    dr.async_get(rig.hass).async_update_device(plug.device_id, disabled_by=dr.DeviceEntryDisabler.USER)


async def other_switch(rig, plug):
    rig.hass.states.async_set("switch.other", "on")
    subentry = rig.entry.subentries[plug.key]
    rig.hass.config_entries.async_update_subentry(rig.entry, subentry, data=subentry.data | {"switch": "switch.other"})


async def disable_plugsense(rig, plug):
    await rig.hass.config_entries.async_set_disabled_by(rig.entry.entry_id, ConfigEntryDisabler.USER)


async def remove_plugsense(rig, plug):
    await rig.hass.config_entries.async_remove(rig.entry.entry_id)


LETTING_GO = [schedule_off, remove_plug, disable_plug, other_switch, disable_plugsense, remove_plugsense]


async def let_go(rig, plug, action):
    async def work():
        await action(rig, plug)
        await rig.hass.async_block_till_done()

    await rig.finish(work())


@pytest.mark.parametrize("action", LETTING_GO)
async def test_letting_go_restores(rig, action):
    tv = await cut(rig)
    tv.relay.delay = 3
    await let_go(rig, tv, action)
    await rig.wait(seconds=10)
    assert tv.on
    await rig.until("15:00")
    assert (tv.on, restore_repairs(rig)) == (True, [])


@pytest.mark.parametrize("action", LETTING_GO)
async def test_letting_go_of_an_offline_plug_raises_a_repair(rig, action):
    tv = await cut(rig)
    await tv.set_online(False)
    await let_go(rig, tv, action)
    await rig.wait(minutes=10)
    assert restore_repairs(rig)

    if action in (schedule_off, remove_plug, disable_plug):  # PlugSense still runs, and still knows the switch.
        await tv.set_online(True)
        await rig.wait(minutes=6)
        assert (tv.on, restore_repairs(rig)) == (True, [])


@pytest.mark.parametrize("running", [True, False])
async def test_a_switch_that_is_renamed_in_a_cut_is_restored(rig, hass, running):
    tv = await cut(rig)
    if not running:
        await rig.crash()

    async def rename(rig, plug):
        er.async_get(hass).async_update_entity(plug.switch, new_entity_id="switch.telly")

    await let_go(rig, tv, rename)
    if not running:
        await rig.load()
    await rig.until("17:10")
    assert (tv.on, restore_repairs(rig)) == (True, [])


async def test_an_engine_that_fails_in_a_cut_gives_the_power_back(rig):
    tv = await cut(rig)
    with patch.object(type(tv.engine.forecaster), "learn", side_effect=ZeroDivisionError):
        await rig.until("13:16")
    assert tv.on
    assert tv.issue("plug_failed")


async def test_shutdown_restores(rig, hass):
    tv = await cut(rig)
    await hass.async_stop()
    assert tv.relay.commands == ["off", "on"]
    assert json.loads(tv.file("journal").read_text())["data"]["cut"] is None


@pytest.mark.parametrize("offline_seconds", [0, 35, 900])
async def test_a_start_after_a_crash_restores(rig, offline_seconds):
    tv = await cut(rig)
    await rig.crash()
    await tv.set_online(not offline_seconds)
    await rig.load()
    await rig.wait(seconds=offline_seconds)
    await tv.set_online(True)
    assert (tv.on, restore_repairs(rig)) == (True, [])


@pytest.mark.parametrize("damage", ["", '{"version": 99, "data": {}}'])
async def test_a_crash_that_loses_what_was_learned_still_restores(rig, damage):
    tv = await cut(rig)
    await rig.crash()
    tv.file("learned").write_text(damage)
    await rig.load()
    assert tv.on


def damage_every_file(rig, plug):
    for path in rig.storage.glob(f"plugsense.{plug.key}.*"):
        path.write_bytes(bytes(64))


@pytest.mark.parametrize("offline_seconds", [0, 900])
async def test_a_crash_that_damages_every_file_still_restores(rig, offline_seconds):
    tv = await cut(rig)
    await rig.crash()
    damage_every_file(rig, tv)
    await tv.set_online(not offline_seconds)
    await rig.load()
    if offline_seconds:
        await rig.wait(seconds=offline_seconds)
        await rig.crash()
        await tv.set_online(True)
        await rig.load()
    assert tv.on
    assert tv.issue("store_damaged")
    assert not tv.file("cut").exists()


async def test_damaged_files_do_not_switch_on_what_a_person_switched_off(rig):
    tv = await cut(rig)
    await tv.by_hand(True)
    await tv.by_hand(False)
    await rig.crash()
    damage_every_file(rig, tv)
    await rig.load()
    await rig.wait(minutes=10)
    assert tv.relay.commands == ["off"]


async def test_a_relay_that_opens_after_a_restart_is_closed_again(rig):
    tv = await scheduled(rig)
    tv.relay.delay = 20
    await rig.until("13:00")
    await rig.wait(seconds=2)
    await rig.crash()
    await rig.load()
    await rig.wait(minutes=5)
    assert (tv.on, tv.relay.commands[:2], restore_repairs(rig)) == (True, ["off", "on"], [])


@pytest.mark.parametrize("hours", [-5, 2])
async def test_a_clock_that_is_set_in_a_cut_restores(rig, hours):
    tv = await cut(rig)
    await rig.set_clock(hours=hours)
    await rig.wait(minutes=16)
    assert tv.on


async def test_the_intent_is_on_disk_before_the_relay_moves(rig, hass):
    tv, on_disk = await scheduled(rig), []

    @callback
    def look(event):
        if event.data["service"] == "turn_off":
            on_disk.append(json.loads(tv.file("journal").read_text())["data"]["cut"]["switch"])

    hass.bus.async_listen(EVENT_CALL_SERVICE, look)
    await rig.until("13:05")
    assert on_disk == [tv.switch]


def full_disk():
    return patch("homeassistant.helpers.storage.write_utf8_file_atomic", side_effect=WriteError("No space left"))


async def test_with_a_full_disk_no_cut_begins(rig):
    tv = await scheduled(rig)
    with full_disk():
        await rig.until("15:00")
    assert tv.relay.commands == []
    assert tv.issue("store_unwritable")


async def test_with_a_full_disk_a_cut_still_ends(rig):
    tv = await cut(rig)
    with full_disk():
        await rig.until("17:01")
    assert tv.on


@pytest.mark.parametrize("fault", ["fails", "deaf"])
async def test_a_failed_restore_is_retried_then_raised(rig, fault):
    tv = await cut(rig)
    setattr(tv.relay, fault, True)
    await rig.until("17:01")
    assert tv.relay.commands.count("on") > 1
    assert not tv.issue("restore_failed")
    await rig.until("17:10")
    assert tv.issue("restore_failed")

    setattr(tv.relay, fault, False)
    await rig.until("17:16")
    assert (tv.on, tv.issue("restore_failed")) == (True, None)


@pytest.mark.parametrize("fault", ["fails", "deaf"])
async def test_a_failed_cut_is_given_up_and_saves_nothing(rig, fault):
    tv = await scheduled(rig)
    setattr(tv.relay, fault, True)
    await rig.until("13:50")
    assert (tv.relay.commands.count("off"), tv.state("schedule_status")) == (1, "cut_failed")
    assert float(tv.state("saved_energy")) == 0


@pytest.mark.parametrize("delay", [45, 200])
async def test_a_relay_that_opens_too_late_is_closed_again(rig, delay):
    tv = await scheduled(rig)
    tv.relay.delay = delay
    await rig.until("13:15")
    assert "on" in tv.relay.commands
    assert tv.on


async def test_a_relay_that_opens_as_it_goes_offline_is_closed_again(rig):
    tv = await scheduled(rig)
    tv.relay.delay = 10
    await rig.until("13:00")
    await rig.wait(seconds=2)
    await tv.set_online(False)
    await rig.until("13:30")
    await tv.set_online(True)
    await rig.wait(minutes=1)
    assert tv.on


async def test_a_cut_outlasts_a_short_outage(rig):
    tv = await cut(rig)
    await tv.set_online(False)
    await rig.wait(minutes=3)
    await tv.set_online(True)
    await rig.until("17:01")
    assert tv.relay.commands == ["off", "on"]
