"""Switches whose state is late, optimistic, cached or unknown: the power comes back all the same."""

import json

import pytest
from homeassistant.config_entries import ConfigEntryDisabler

from tests.switching.cuts import begin, begun, call, either, ready


@either
@pytest.mark.parametrize("late", [360, 600])
async def test_a_state_that_comes_minutes_late(rig, why, late):
    plug = await ready(rig, why)
    plug.relay.late = late
    await begin(plug)
    await rig.until("13:59")
    assert not plug.on
    await rig.until("14:25")
    assert (plug.on, plug.relay.commands, plug.issue("restore_failed")) == (True, ["off", "on"], None)
    assert [len(plug.events(kind)) for kind in ("power_cut", "power_restored")] == [1, 1]


async def test_a_cut_that_neither_witness_shows_is_given_up_with_a_command(rig):
    tv = await ready(rig)
    tv.relay.late, tv.holds = 600, True
    await begin(tv)
    await rig.wait(seconds=30)
    assert tv.on
    await rig.until("13:45")
    assert (tv.on, tv.issue("left_off")) == (True, None)


@either
async def test_a_switch_that_flips_back(rig, why):
    plug = await ready(rig, why)
    await begin(plug)
    plug.relay.show(True)
    await rig.wait(minutes=1)
    plug.relay.poll()
    await rig.until("13:59")
    assert not plug.on
    await rig.until("14:06")
    assert plug.on
    assert [event["by_hand"] for event in plug.events("power_restored")] == [False]


@pytest.mark.parametrize("holds", [False, True])
async def test_a_lost_restore_that_is_shown_as_done(rig, holds):
    tv = await ready(rig)
    tv.relay.optimistic, tv.holds = True, holds
    await begin(tv)
    tv.relay.deaf = True
    await rig.until("14:15")
    tv.relay.deaf = False
    assert not tv.on
    tv.relay.poll()
    await rig.wait(minutes=2)
    assert tv.on


async def test_the_user_is_told_when_the_meter_lacks_what_every_restore_has_shown(rig):
    tv = await begun(rig)
    await tv.call("keep_on", hours=0.1)
    rig.freezer.tick(23 * 3600)
    await rig.until("13:05")
    assert tv.relay.commands == ["off", "on", "off"]
    tv.relay.optimistic = tv.relay.deaf = True
    await rig.until("15:35")
    assert tv.issue("left_off")


async def test_an_appliance_that_draws_nothing_after_a_cut_raises_nothing(rig):
    tv = await begun(rig)
    tv.watts = 0
    await rig.until("14:30")
    assert (tv.on, tv.issue("restore_failed"), tv.issue("left_off")) == (True, None, None)
    await tv.by_hand(False)
    await rig.wait(minutes=20)
    assert not tv.on


@pytest.mark.parametrize("cached_watts", [0, 8])
async def test_a_cached_on_after_a_crash(rig, hass, cached_watts):
    tv = await begun(rig)
    await rig.crash()
    tv.relay.show(True)
    hass.states.async_set(tv.sensor, str(cached_watts), {"unit_of_measurement": "W"})
    tv.relay.deaf = True  # Its integration has yet to connect.
    await rig.load()
    await rig.wait(seconds=40)
    tv.relay.deaf = False
    tv.relay.poll()
    tv.report()
    await rig.wait(minutes=2)
    assert tv.on


async def test_a_cached_on_does_not_end_a_hold(rig):
    washer = await begun(rig, "hold")
    await rig.crash()
    washer.relay.show(True)
    await rig.load()
    await rig.wait(seconds=40)
    washer.relay.poll()
    await rig.until("13:59")
    assert (washer.on, washer.state("armed_run")) == (False, "holding")
    await rig.until("14:01")
    assert washer.on


async def test_an_unknown_switch_is_sent_the_command(rig):
    tv = await begun(rig)
    await rig.crash()
    tv.relay.show(None)
    await rig.load()
    assert tv.on


@pytest.mark.parametrize("journal", [None, '{"version": 99, "data": {}}'])
@pytest.mark.parametrize("mark", ["whole", "of the first release"])
async def test_the_mark_stands_in_for_the_journal(rig, journal, mark):
    tv = await begun(rig)
    await rig.crash()
    tv.file("journal").write_text(journal) if journal else tv.file("journal").unlink()
    if mark != "whole":
        tv.file("cut").write_text(json.dumps({"version": 1, "data": {}}))
    await rig.load()
    assert (tv.on, tv.file("cut").exists()) == (True, False)
    assert journal is None or tv.file("journal").read_text() == journal


async def test_the_question_outlives_a_lost_journal(rig):
    tv = await begun(rig)
    await rig.crash()
    tv.file("cut").unlink()
    await rig.load()
    await rig.crash()
    tv.file("journal").unlink()
    await rig.load()
    assert (tv.relay.commands, bool(tv.issue("left_off"))) == (["off"], True)
    await tv.mend("left_off", {})
    assert tv.on


async def test_the_mark_restores_a_plug_that_was_removed_meanwhile(rig, hass):
    tv = await begun(rig)
    await rig.crash()
    tv.file("journal").unlink()
    hass.config_entries.async_remove_subentry(rig.entry, tv.key)
    await rig.load()
    await hass.async_block_till_done(wait_background_tasks=True)
    assert tv.on


async def test_another_callers_lost_on_is_seen_through(rig, hass):
    tv = await begun(rig)
    tv.relay.deaf = True
    await call(hass, "switch.turn_on", entity_id=tv.switch)
    tv.relay.deaf = False
    await rig.wait(minutes=1)
    assert (tv.on, tv.state("schedule_status")) == (True, "switched_on")


async def test_letting_go_for_good_on_the_word_of_the_switch_alone_is_told(rig, hass):
    tv = await begun(rig)
    tv.relay.optimistic = tv.relay.deaf = True
    await rig.finish(hass.config_entries.async_set_disabled_by(rig.entry.entry_id, ConfigEntryDisabler.USER))
    assert tv.issue("restore_failed")
