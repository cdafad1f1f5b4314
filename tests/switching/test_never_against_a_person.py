"""What someone wanted off stays off, though no state may have changed."""

import pytest
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.runtime.test_run_advice import notifications
from tests.switching.cuts import begin, begun, call, either, ready
from tests.switching.test_restoring import full_disk

MONTH = 30 * 86400


async def stays_off(plug):
    await plug.rig.until("14:10")
    await plug.rig.restart()
    assert (plug.on, "on" in plug.relay.commands, plug.events("power_restored")) == (False, False, [])
    assert (plug.issue("restore_failed"), plug.issue("left_off")) == (None, None)


@either
async def test_a_call_to_switch_off_ends_the_claim(rig, hass, why):
    plug = await begun(rig, why)
    await call(hass, "switch.turn_off", entity_id=plug.switch)
    await stays_off(plug)
    assert why == "cut" or plug.attributes("armed_run")["outcome"] == "switched_off"


async def helper(hass, domain, **options):
    entry = MockConfigEntry(
        domain=domain, title="Helper", options=options, minor_version=3 if "invert" in options else 1
    )
    entry.add_to_hass(hass)
    assert await hass.config_entries.async_setup(entry.entry_id)
    await hass.async_block_till_done()
    return er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)[0].entity_id


@pytest.mark.parametrize("how", ["area", "device", "all", "old group", "group", "as a light", "scene", "applied scene"])
async def test_any_target_counts(rig, hass, how):
    assert await async_setup_component(hass, "homeassistant", {})
    tv, registry = await begun(rig), er.async_get(hass)
    match how:
        case "area":
            area = ar.async_get(hass).async_create("Lounge").id
            registry.async_update_entity(tv.switch, area_id=area)
            dr.async_get(hass).async_update_device(tv.device_id, area_id=area)  # The schedule goes off with it.
            await call(hass, "homeassistant.turn_off", area_id=area)
        case "device":
            (entry := MockConfigEntry(domain="fake")).add_to_hass(hass)
            device = dr.async_get(hass).async_get_or_create(config_entry_id=entry.entry_id, identifiers={("fake", "1")})
            registry.async_update_entity(tv.switch, device_id=device.id)
            await call(hass, "switch.turn_off", device_id=device.id)
        case "all":
            await call(hass, "switch.turn_off", entity_id="all")
        case "old group":
            assert await async_setup_component(hass, "group", {"group": {"lounge": [tv.switch]}})
            await call(hass, "homeassistant.turn_off", entity_id="group.lounge")
        case "group":
            group = await helper(
                hass, "group", group_type="switch", name="All", entities=[tv.switch], hide_members=False
            )
            await call(hass, "switch.turn_off", entity_id=group)
        case "as a light":
            light = await helper(hass, "switch_as_x", entity_id=tv.switch, target_domain="light", invert=False)
            await tv.set_online(False)  # So the call is not passed on.
            await call(hass, "light.turn_off", entity_id=light)
            await tv.set_online(True)
        case "scene":
            assert await async_setup_component(
                hass, "scene", {"scene": {"name": "Out", "entities": {tv.switch: "off"}}}
            )
            await hass.async_block_till_done()
            await call(hass, "scene.turn_on", entity_id="scene.out")
        case _:
            assert await async_setup_component(hass, "scene", {})
            await call(hass, "scene.apply", entities={tv.switch: "off"})
    await stays_off(tv)


async def test_a_call_that_does_not_reach_the_switch_changes_nothing(rig, hass):
    tv = await begun(rig)
    area = ar.async_get(hass).async_create("Lounge").id
    er.async_get(hass).async_update_entity(tv.switch, area_id=area)
    assert await async_setup_component(hass, "light", {})
    await call(hass, "light.turn_off", area_id=area)
    await call(hass, "switch.turn_off", entity_id="switch.other")
    await rig.until("14:06")
    assert tv.on


async def test_a_scene_that_wants_it_on_is_seen_through(rig, hass):
    tv = await begun(rig)
    assert await async_setup_component(hass, "scene", {})
    await hass.async_block_till_done()
    tv.relay.deaf = True
    await call(hass, "scene.apply", entities={tv.switch: "on"})
    tv.relay.deaf = False
    await rig.wait(minutes=1)
    assert tv.on


@pytest.mark.parametrize("seconds", [0, 180])
async def test_an_automation_that_switches_off_around_a_failed_cut(rig, hass, seconds):
    tv = await ready(rig)
    tv.relay.deaf = True
    await begin(tv)
    await rig.wait(seconds=seconds)
    tv.relay.deaf = False
    await call(hass, "switch.turn_off", entity_id=tv.switch)
    await rig.until("14:10")
    assert not tv.on


async def test_no_cut_takes_over_an_off_that_has_yet_to_show(rig, hass):
    tv = await ready(rig)
    tv.relay.late, tv.holds = 600, True
    await rig.until("12:58")
    await call(hass, "switch.turn_off", entity_id=tv.switch)
    await rig.until("14:10")
    assert tv.relay.commands == ["off"]


async def test_the_button_some_minutes_after_a_failed_cut_is_not_undone(rig):
    tv = await ready(rig)
    tv.relay.deaf = True
    await begin(tv)
    await rig.wait(minutes=7)
    tv.relay.deaf = False
    await tv.by_hand(False)
    await rig.until("14:10")
    assert (tv.on, bool(tv.issue("left_off"))) == (False, True)


async def asks(plug):
    assert (plug.on, bool(plug.issue("left_off")), plug.issue("restore_failed")) == (False, True, None)
    assert [plug.name in message for message in notifications(plug.hass)] == [True]
    await plug.mend("left_off", {})
    assert (plug.on, plug.issue("left_off"), notifications(plug.hass)) == (True, None, [])


@either
async def test_an_old_backup_asks(rig, why):
    plug = await begun(rig, why)
    await rig.crash()
    rig.freezer.tick(MONTH)
    await rig.load()
    await rig.restart(minutes=30)
    await asks(plug)


async def test_within_a_day_of_the_planned_end_it_still_restores(rig):
    tv = await begun(rig)
    await rig.crash()
    rig.freezer.tick(24.5 * 3600)
    await rig.load()
    assert tv.on


async def test_an_old_backup_of_a_plug_that_is_on_asks_nothing(rig):
    tv = await begun(rig)
    await rig.crash()
    rig.freezer.tick(MONTH - 7200)
    await tv.by_hand(True)
    await rig.load()
    await rig.wait(minutes=20)
    assert (tv.relay.commands, tv.issue("left_off"), notifications(rig.hass)) == (["off"], None, [])


async def test_deleting_plugsense_long_after_it_was_disabled_in_a_cut_asks(rig, hass):
    tv = await begun(rig)
    await tv.set_online(False)
    await rig.finish(hass.config_entries.async_set_disabled_by(rig.entry.entry_id, ConfigEntryDisabler.USER))
    rig.freezer.tick(2 * MONTH)
    await tv.set_online(True)
    await rig.finish(hass.config_entries.async_remove(rig.entry.entry_id))
    await asks(tv)


async def test_a_plug_that_was_pulled_and_removed_and_returns_asks(rig, hass):
    tv = await begun(rig)
    await tv.set_online(False)
    hass.config_entries.async_remove_subentry(rig.entry, tv.key)
    await rig.finish(hass.async_block_till_done())
    rig.freezer.tick(MONTH)
    await rig.wait(minutes=10)
    assert (await tv.mend("left_off", {}))["errors"] == {"base": "out_of_reach"}
    await tv.set_online(True)
    await rig.wait(minutes=10)
    await asks(tv)


async def test_a_cut_that_ended_on_a_full_disk_is_not_ended_again(rig):
    tv = await begun(rig)
    with full_disk():
        await rig.until("14:06")
        await tv.by_hand(False)
        await rig.crash()
    await rig.load()
    await rig.wait(minutes=10)
    assert tv.relay.commands == ["off", "on"]
