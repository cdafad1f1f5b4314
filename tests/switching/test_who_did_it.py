"""A person's act, an automation's, and an effect of PlugSense's own cut are three different things."""

import shutil

import pytest
from homeassistant.components.backup.const import DATA_MANAGER
from homeassistant.core import Context
from homeassistant.setup import async_setup_component

from tests.runtime.test_run_advice import notifications
from tests.switching.cuts import begin, begun, call, either, ready


async def automate(hass, plug, trigger, action="switch.turn_off"):
    automation = {"triggers": trigger, "actions": {"action": action, "target": {"entity_id": plug.switch}}}
    assert await async_setup_component(hass, "automation", {"automation": automation})


def when_idle(entity_id):
    return {"trigger": "numeric_state", "entity_id": entity_id, "below": 5, "for": {"minutes": 5}}


@either
async def test_the_power_returns_though_the_cut_sets_off_an_idle_automation(rig, hass, why):
    plug = await ready(rig, why)
    await automate(hass, plug, when_idle(plug.sensor))
    await begin(plug)
    await rig.wait(minutes=10)
    assert plug.relay.commands == ["off", "off"]
    await rig.until("14:06")
    assert (plug.on, notifications(hass)) == (True, [])


@either
async def test_if_that_automation_goes_by_a_helper_the_plug_stays_off_and_the_user_is_told(rig, hass, why):
    plug = await ready(rig, why)
    hass.states.async_set("sensor.mean_power", "60")
    await automate(hass, plug, when_idle("sensor.mean_power"))
    await begin(plug)
    hass.states.async_set("sensor.mean_power", "0")
    await rig.until("14:30")
    assert not plug.on
    assert ["automation" in message for message in notifications(hass)] == [True]


async def test_the_word_of_a_cut_that_an_automation_took_over_goes_once_the_plug_is_on(rig, hass):
    tv = await begun(rig)
    await automate(hass, tv, {"trigger": "time", "at": "13:30:00"})
    await rig.until("14:30")
    assert (tv.on, len(notifications(hass))) == (False, 1)
    await tv.by_hand(True)
    assert notifications(hass) == []


@either
async def test_nobody_is_told_of_a_persons_off(rig, hass, hass_admin_user, why):
    plug = await begun(rig, why)
    await hass.services.async_call("switch", "turn_off", {"entity_id": plug.switch}, True, Context(hass_admin_user.id))
    await rig.until("14:30")
    assert (plug.on, notifications(hass)) == (False, [])


async def test_an_automations_on_is_not_called_by_hand(rig, hass):
    tv = await begun(rig)
    await automate(hass, tv, {"trigger": "time", "at": "13:10:00"}, "switch.turn_on")
    await rig.until("13:12")
    assert (tv.on, tv.state("schedule_status")) == (True, "recently_used")


async def back_up(rig, tmp_path):
    assert await async_setup_component(rig.hass, "backup", {})
    manager = rig.hass.data[DATA_MANAGER]
    await manager.async_pre_backup_actions()
    shutil.copytree(rig.storage, tmp_path / "copy")
    await manager.async_post_backup_actions()


async def restore(rig, tmp_path):
    await rig.crash()
    shutil.rmtree(rig.storage)
    (tmp_path / "copy").rename(rig.storage)
    await rig.load()


@either
async def test_a_backup_from_before_a_cut_asks(rig, hass, tmp_path, why):
    plug = await ready(rig, why)
    await back_up(rig, tmp_path)
    await begin(plug)
    await restore(rig, tmp_path)
    await rig.until("15:00")
    assert (plug.relay.commands, len(notifications(hass))) == (["off"], 1)
    await plug.mend("left_off", {})
    assert plug.on


@either
async def test_a_backup_from_within_a_cut_does_not_undo_a_later_off(rig, hass, hass_admin_user, tmp_path, why):
    plug = await begun(rig, why)
    await back_up(rig, tmp_path)
    await hass.services.async_call("switch", "turn_off", {"entity_id": plug.switch}, True, Context(hass_admin_user.id))
    await restore(rig, tmp_path)
    assert why == "cut" or plug.attributes("armed_run")["outcome"] == "backup_restored"
    await rig.restart()
    await rig.until("15:00")
    assert (plug.on, plug.issue("left_off") is not None) == (False, True)


@pytest.mark.parametrize("trace", [".HA_RESTORE", ".HA_RESTORE_RESULT"])
async def test_home_assistants_own_trace_of_a_restore_counts_once(rig, hass, trace):
    tv = await begun(rig)
    await rig.crash()
    (rig.storage.parent / trace).touch()
    await rig.load()
    assert (tv.on, tv.issue("left_off") is not None) == (False, True)
    await tv.by_hand(True)
    await rig.wait(minutes=20)
    await tv.by_hand(False)
    await rig.restart()
    assert tv.issue("left_off") is None


async def test_a_restored_backup_asks_nothing_of_a_plug_that_is_on_though_it_comes_late(rig, hass, tmp_path):
    tv = await ready(rig)
    await back_up(rig, tmp_path)
    await tv.set_online(False)
    await restore(rig, tmp_path)
    await rig.wait(minutes=1)
    assert notifications(hass) == []
    await tv.set_online(True)
    await rig.wait(minutes=20)
    assert (tv.relay.commands, notifications(hass)) == ([], [])


async def test_a_crash_after_a_backup_is_still_a_crash(rig, tmp_path):
    tv = await begun(rig)
    await back_up(rig, tmp_path)
    await rig.crash()
    await rig.load()
    assert tv.on


@pytest.mark.parametrize("crash_at", ["13:50", "14:30"])
async def test_saved_energy_does_not_fall_at_a_crash(rig, crash_at):
    tv = await begun(rig)
    await rig.until(crash_at)
    before = float(tv.state("saved_energy"))
    await rig.crash()
    await rig.load()
    assert 0 < before <= float(tv.state("saved_energy")) <= 0.009


async def test_a_request_is_dropped_when_the_plug_is_switched_off(rig, hass):
    tv, calls = await begun(rig, powers=["media_player.tv"]), []
    hass.services.async_register("media_player", "turn_on", calls.append)
    hass.states.async_set("media_player.tv", "off")
    await call(hass, "media_player.turn_on", entity_id="media_player.tv")
    await rig.wait(seconds=3)
    await tv.by_hand(False)
    await rig.wait(minutes=4)
    assert (len(calls), tv.on) == (1, False)
