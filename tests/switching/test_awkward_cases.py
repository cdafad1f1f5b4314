"""Two faults at once, and automations that look like a person."""

from itertools import cycle

import pytest
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component

from tests import appliances
from tests.runtime.test_run_advice import notifications
from tests.switching.cuts import begin, begun, call, either, ready
from tests.switching.test_never_against_a_person import helper


def meter(plug, watts):
    plug.hass.states.async_set(plug.sensor, str(watts), {"unit_of_measurement": "W", "device_class": "power"})


def mute(plug):
    """From now on the meter reports only when the returned function is called."""
    report, plug.report = plug.report, lambda: None
    return report


async def next_cut(plug):
    plug.rig.freezer.tick(21 * 3600)
    await plug.rig.until("13:05")
    assert not plug.on


@either
async def test_an_automation_that_only_echoes_the_cut_does_not_keep_the_power_off(rig, hass, why):
    plug = await ready(rig, why)
    follow = {
        "triggers": {"trigger": "state", "entity_id": plug.switch, "to": "off"},
        "actions": {"action": "switch.turn_off", "target": {"entity_id": [plug.switch, "switch.soundbar"]}},
    }
    assert await async_setup_component(hass, "automation", {"automation": follow})
    await (plug.draw(60, seconds=17) if why == "hold" else rig.until("13:01"))
    assert not plug.on
    await rig.until("14:30")
    assert plug.on or plug.issue("left_off") or plug.issue("restore_failed") or notifications(hass)


@either
@pytest.mark.parametrize("cloud", ["repeats on for three minutes", "polls after twenty minutes"])
async def test_a_first_restore_that_is_lost_while_the_meter_stays_dark(rig, hass, why, cloud):
    plug = await begun(rig, why)
    plug.relay.optimistic = plug.relay.deaf = True
    await rig.until("14:00" if why == "hold" else "14:05")
    if cloud.startswith("repeats"):
        for _ in range(6):
            await rig.wait(seconds=31)
            plug.relay.show(True)
    else:
        await rig.wait(minutes=20)
    plug.relay.deaf = False
    plug.relay.poll()
    await rig.wait(minutes=45)
    assert plug.on or plug.issue("left_off") or plug.issue("restore_failed") or notifications(hass)


async def test_a_restart_does_not_confirm_a_new_device(rig, hass):
    plug = await ready(rig)
    for entity_id in (plug.sensor, plug.switch):
        er.async_get(hass).async_update_entity(entity_id, new_unique_id="another")
    await rig.restart()
    assert plug.issue("new_device")
    await rig.unload()
    for entity_id in (plug.sensor, plug.switch):
        hass.states.async_remove(entity_id)  # At a start, its integration loads after PlugSense.
    await rig.load()
    plug.relay.poll()
    plug.report()
    await rig.until("13:05")
    assert (plug.relay.commands, bool(plug.issue("new_device"))) == ([], True)


async def test_a_confirmed_replacement_of_a_plug_that_died_in_a_cut_is_free(rig, hass):
    plug = await begun(rig)
    await rig.crash()
    er.async_get(hass).async_update_entity(plug.switch, new_unique_id="another")
    await plug.by_hand(True)
    await rig.load()
    await rig.wait(minutes=5)
    await plug.mend("new_device", {"switch": plug.switch})
    seen = []
    for _ in range(2):
        rig.freezer.tick(26 * 3600)
        await rig.wait(minutes=10)
        seen.append((bool(plug.issue("left_off")), plug.state("schedule_status")))
        if plug.issue("left_off"):
            await plug.mend("left_off", {})
        await rig.wait(minutes=25)
        seen.append((bool(plug.issue("restore_failed")), plug.state("schedule_status")))
    assert not any(raised for raised, _ in seen), seen


async def test_a_plugs_own_watt_does_not_accuse_the_switch_of_a_small_standby(rig):
    def small(start, end):
        return [(time, 3.0 if watts == 8 else watts) for time, watts in appliances.tv(start, end)]

    plug = await ready(rig, learned=small)
    mute(plug)
    await begin(plug)
    for _, watts in zip(range(10), cycle((0.8, 0.9)), strict=False):
        meter(plug, watts)
        await rig.wait(minutes=1)
    assert (plug.on, plug.issue("wrong_switch")) == (False, None)


async def test_a_meter_that_reports_every_half_hour_raises_nothing(rig, hass):
    plug = await begun(rig)
    report = mute(plug)
    await rig.until("14:10")
    report()
    plug.report = report
    await next_cut(plug)
    mute(plug)
    await rig.until("14:30")
    assert (plug.on, plug.issue("left_off"), notifications(hass)) == (True, None, [])


@either
async def test_a_cloud_that_flips_back_switch_and_meter_together(rig, why):
    plug = await ready(rig, why)
    await begin(plug)
    plug.relay.show(True)
    meter(plug, plug.watts)
    await rig.wait(minutes=1)
    plug.relay.poll()
    plug.report()
    await rig.until("14:30")
    assert (plug.on, plug.issue("left_off")) == (True, None)


async def test_one_late_reading_does_not_end_a_hold(rig):
    plug = await ready(rig, "hold")
    await begin(plug)
    await rig.wait(seconds=10)
    meter(plug, 62)
    await rig.wait(minutes=2)
    plug.report()
    await rig.wait(minutes=5)
    assert (plug.on, plug.state("armed_run")) == (False, "holding")


async def test_the_button_after_a_restart_in_a_cut_is_not_undone(rig):
    plug = await begun(rig)
    report = mute(plug)
    await rig.unload()
    assert plug.on
    await rig.wait(minutes=1)
    report()
    await rig.load()
    await rig.wait(minutes=10)
    plug.report = report
    await plug.by_hand(False)
    await rig.wait(minutes=5)
    assert not plug.on


async def test_a_call_to_a_member_of_the_plugs_group_switch_is_respected(rig, hass):
    plug = await ready(rig)
    group = await helper(hass, "group", group_type="switch", name="Both", entities=[plug.switch], hide_members=False)
    await plug.reconfigure(switch=group)
    await begin(plug)
    await rig.wait(minutes=5)
    await call(hass, "switch.turn_off", entity_id=plug.switch)
    await rig.until("14:10")
    assert not plug.on


async def test_an_impossible_reading_proves_no_restore(rig):
    plug = await ready(rig)
    plug.relay.optimistic = True
    await begin(plug)
    plug.relay.deaf = True
    await plug.do("schedule", "turn_off")
    for watts in (70_000, 90_000, 80_000):
        meter(plug, watts)
        await rig.wait(seconds=20)
    plug.relay.deaf = False
    plug.relay.poll()
    await rig.wait(minutes=30)
    assert plug.on


async def test_a_holding_meter_that_corrects_itself_proves_no_restore(rig, hass):
    plug = await ready(rig)
    plug.relay.optimistic = plug.holds = True
    await begin(plug)
    plug.relay.deaf = True
    await rig.until("14:06")
    await plug.draw(7.5, minutes=5)
    plug.relay.deaf = False
    plug.relay.poll()
    await rig.wait(minutes=30)
    assert plug.on or plug.issue("left_off") or plug.issue("restore_failed")


@either
async def test_a_cache_that_is_written_twice_after_a_crash(rig, hass, why):
    plug = await begun(rig, why)
    await rig.crash()
    plug.relay.show(True)
    meter(plug, plug.watts)
    plug.relay.deaf = True
    if why == "hold":
        await rig.until("14:10")
    await rig.load()
    await rig.wait(seconds=5)
    meter(plug, plug.watts)
    await rig.wait(seconds=35)
    plug.relay.deaf = False
    plug.relay.poll()
    plug.report()
    await rig.until("14:40")
    assert plug.on or plug.issue("left_off") or plug.issue("restore_failed")


async def test_a_keep_on_under_a_wrong_clock_does_not_last_a_year(rig):
    plug = await ready(rig)
    await rig.set_clock(days=365)
    await plug.call("keep_on", hours=0.1)
    await rig.wait(minutes=10)
    await rig.set_clock(days=-365)
    await rig.until("13:30")
    assert plug.state("schedule_status") != "kept_on"


async def test_a_scene_of_the_lights_does_not_end_a_cut_for_good(rig, hass):
    """The usual way to flash lights: take a snapshot of the room, and put it back."""
    assert await async_setup_component(hass, "scene", {})
    plug = await begun(rig)
    await call(hass, "scene.create", scene_id="before", snapshot_entities=[plug.switch])
    await rig.wait(seconds=10)
    await call(hass, "scene.turn_on", entity_id="scene.before")
    await rig.until("14:30")
    assert plug.on or plug.issue("left_off")
