"""Plugs behind a strip, together with schedules, wakes and powered entities."""

import pytest

from tests import appliances, schedules
from tests.runtime.test_run_advice import notifications, show_prices
from tests.switching.cuts import call
from tests.switching.test_what_the_gate_hears import plug_in_behind


@pytest.fixture
def rig(clock, recorder_mock, rig):
    return rig


async def pair(rig, hours=schedules.OFF_13_TO_17, **inner):
    strip = await schedules.add(rig, "Strip", hours=hours)
    tv = await rig.add("TV", **{"learned": appliances.tv, "days": 8, "appliance": "entertainment"} | inner)
    await plug_in_behind(rig.hass, strip, tv)
    await rig.start()
    await schedules.turn_on(strip)
    return strip, tv


async def cut_both(strip, inner):
    await strip.rig.until("13:01")
    assert not strip.on
    await inner.set_online(False)
    await strip.rig.wait(minutes=10)


async def test_a_strip_waits_after_the_powered_entity_of_a_plug_behind_it(rig, hass):
    strip, _ = await pair(rig, powers=["media_player.tv"])
    hass.states.async_set("media_player.tv", "playing")
    await rig.until("13:30")
    assert strip.on
    hass.states.async_set("media_player.tv", "unavailable")
    await rig.until("14:14")
    assert strip.relay.commands == []


@pytest.mark.parametrize("how", ["wake", "request", "keep_on"])
async def test_asking_for_a_plug_behind_a_cut_strip_gives_it_power(rig, hass, how):
    hass.services.async_register("media_player", "turn_on", lambda _: None)
    hass.states.async_set("media_player.tv", "off")
    strip, tv = await pair(rig, powers=["media_player.tv"])
    await cut_both(strip, tv)
    if how == "request":
        await call(hass, "media_player.turn_on", entity_id="media_player.tv")
    else:
        await tv.call(how, **{"hours": 1} if how == "keep_on" else {})
    await rig.wait(minutes=1)
    assert strip.on


async def test_a_strip_is_not_cut_just_after_a_person_switched_on_a_plug_behind_it(rig):
    strip, tv = await pair(rig)
    await tv.by_hand(False)
    await rig.until("12:58")
    await tv.by_hand(True)
    await rig.until("13:10")
    assert strip.relay.commands == []


async def test_a_plug_that_is_dark_behind_a_cut_strip_raises_nothing(rig, hass):
    strip, tv = await pair(rig)
    await cut_both(strip, tv)
    await rig.until("16:55")
    assert (strip.on, notifications(hass)) == (False, [])


async def test_two_schedules_one_behind_the_other_do_not_end_in_a_failed_restore(rig, hass):
    strip, tv = await pair(rig, on_hours="schedule.power")
    await schedules.turn_on(tv)
    await rig.until("13:01")
    await tv.set_online(strip.on)
    await rig.until("14:00")
    await tv.do("schedule", "turn_off")
    await rig.wait(minutes=1)
    await tv.set_online(strip.on)
    await rig.wait(minutes=10)
    assert (tv.on, tv.issue("restore_failed"), notifications(hass)) == (True, None, [])


async def test_renaming_a_protected_plug_announces_no_cut_of_its_strip(rig, hass):
    strip, tv = await pair(rig)
    await tv.reconfigure(appliance="medical")
    await rig.until("13:30")
    before = len(strip.events("cut_soon"))
    hass.config_entries.async_update_subentry(rig.entry, rig.entry.subentries[tv.key], title="Bedside")
    await rig.wait(minutes=15)
    assert (strip.relay.commands, len(strip.events("cut_soon"))) == ([], before)


async def test_a_strip_is_not_cut_over_a_held_washer(rig, hass):
    strip = await schedules.add(rig, "Strip")
    washer = await rig.add("Washer", learned=appliances.washer, days=9, appliance="washing_machine")
    await plug_in_behind(hass, strip, washer)
    show_prices(hass, (15, 17, 0.1))
    await rig.start(tariff="dynamic", price_entity="sensor.price")
    await schedules.turn_on(strip)
    await washer.do("arm", "turn_on")
    await washer.draw(60, minutes=1)
    await rig.until("13:30")
    await rig.restart()
    await rig.until("15:05")
    assert (strip.relay.commands, washer.on) == ([], True)
