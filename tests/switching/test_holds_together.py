"""Armed runs together with renames, restarts, finish-by times, pumps, and what the card says of them."""

import pytest
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er

from custom_components.plugsense.frontend.payloads.best_time import best_time_view
from tests import appliances
from tests.runtime.test_run_advice import at, hold, notifications, show_prices, start
from tests.switching.test_what_the_gate_hears import charger, pumping_washer


def card(plug):
    plug.runner.commands.refresh()
    return best_time_view(plug.runner.view)


@pytest.mark.parametrize("arm", ["arm", "arm_always"])
@pytest.mark.parametrize("which", ["switch", "sensor"])
async def test_arming_lasts_when_an_entity_id_is_renamed(rig, hass, arm, which):
    washer = await start(rig, (14, 16, 0.10))
    await washer.do(arm, "turn_on")
    assert washer.state("armed_run") == "armed"
    old = getattr(washer, which)
    er.async_get(hass).async_update_entity(old, new_entity_id=f"{which}.miele")
    setattr(washer, which, f"{which}.miele")
    washer.report()
    await rig.wait(minutes=2)
    await washer.draw(60, minutes=1)
    assert (washer.on, washer.state("armed_run")) == (False, "holding")


async def test_the_rest_of_a_charge_keeps_the_finish_by_time_it_was_armed_with(rig, hass):
    car = await charger(rig, 2000, (12, 14, 0.05), (26, 29, 0.05))
    await car.call("arm_run", finish_by=at(17))
    await car.draw(2000, minutes=70)
    await car.draw(2, minutes=55)
    await car.draw(2000, minutes=10)
    assert car.on, (car.attributes("armed_run"), notifications(hass))


async def test_a_car_that_wakes_before_it_charges_is_held(rig, hass):
    car = await charger(rig, 2000, (26, 29, 0.05))
    await car.draw(60, minutes=4)
    await car.draw(2000, minutes=2)
    assert (car.on, notifications(hass)) == (False, [])


async def test_something_else_that_starts_gently_on_a_chargers_plug_is_not_held(rig):
    bike = await charger(rig, 180, (26, 29, 0.05))
    await bike.draw(120, seconds=8)
    await bike.draw(1800, minutes=2)
    assert bike.on


async def test_a_new_charge_soon_after_the_finish_by_time_raises_no_failure(rig, hass):
    car = await charger(rig, 2000, (12, 14, 0.05), (26, 29, 0.05))
    await car.call("set_finish_by", time="15:00")
    await car.draw(2000, minutes=120)
    await car.draw(2, minutes=150)
    await car.draw(2000, minutes=2)
    assert notifications(hass) == []


async def test_a_start_too_late_for_the_armed_finish_by_time_is_told(rig, hass):
    washer = await start(rig, (26, 29, 0.05))
    await washer.call("arm_run", finish_by=at(13, 45))
    await rig.until("12:55")
    await washer.play(appliances.wash(rig.now))
    assert notifications(hass), washer.attributes("armed_run")


@pytest.mark.parametrize("gap", ["blink", "late at a start"])
async def test_a_hold_that_a_missing_keep_on_entity_ends_is_told(rig, hass, gap):
    washer = await rig.add(
        "Washer", learned=appliances.washer, days=9, appliance="washing_machine", keep_on=["binary_sensor.guests"]
    )
    hass.states.async_set("binary_sensor.guests", "off")
    show_prices(hass, (14, 16, 0.10))
    await rig.start(tariff="dynamic", price_entity="sensor.price")
    await washer.do("arm", "turn_on")
    await washer.draw(60, minutes=10)
    assert not washer.on
    if gap == "blink":
        hass.states.async_set("binary_sensor.guests", "unavailable")
    else:
        await rig.unload()
        hass.states.async_remove("binary_sensor.guests")
        await rig.load()
    await rig.wait(seconds=5)
    hass.states.async_set("binary_sensor.guests", "off")
    await rig.wait(minutes=5)
    assert not washer.on or notifications(hass), washer.attributes("armed_run")


@pytest.mark.parametrize("missing", ["price", "plug"])
async def test_a_hold_lasts_through_a_start_at_which_others_are_late(rig, hass, missing):
    washer = await hold(rig)
    await rig.unload()
    hass.states.async_remove("sensor.price") if missing == "price" else await washer.set_online(False)
    await rig.load()
    await rig.wait(minutes=20)
    show_prices(hass, (14, 16, 0.10))
    await washer.set_online(True)
    await rig.until("13:55")
    assert not washer.on
    await rig.until("14:05")
    assert (washer.on, notifications(hass)) == (True, [])


async def test_every_run_stays_armed_when_the_price_sensor_blinks(rig, hass):
    washer = await start(rig, (14, 16, 0.10))
    await washer.do("arm_always", "turn_on")
    hass.states.async_set("sensor.price", "unavailable")
    await rig.wait(minutes=1)
    await washer.draw(60, minutes=1)
    assert (washer.on, notifications(hass)) == (False, [])


async def pumping(rig):
    washer = await rig.add("Washer", learned=pumping_washer(4), days=9, appliance="washing_machine")
    show_prices(rig.hass, (14, 16, 0.10))
    await rig.start(tariff="dynamic", price_entity="sensor.price")
    return washer


@pytest.mark.parametrize("after", [10, 60, 170, 240, 600])
async def test_a_washer_can_be_armed_after_it_has_pumped(rig, hass, after):
    washer = await pumping(rig)
    await washer.draw(45, seconds=40)
    await washer.draw(4, seconds=after)
    await washer.do("arm", "turn_on")
    await rig.wait(seconds=30)
    await washer.draw(60, seconds=59)
    assert (washer.on, notifications(hass)) == (False, [])


@pytest.mark.parametrize("choosing", [5, 12, 18, 21, 100, 175, 190, 230, 300, 420])
async def test_a_washer_that_pumps_is_held_however_long_the_choosing_takes(rig, hass, choosing):
    washer = await pumping(rig)
    await washer.do("arm", "turn_on")
    await washer.draw(45, seconds=40)
    await washer.draw(4, seconds=choosing)
    await washer.draw(60, seconds=59)
    assert (washer.on, notifications(hass)) == (False, [])


@pytest.mark.parametrize("arm", ["arm", "arm_always"])
@pytest.mark.parametrize("between", [60, 600])
async def test_a_washer_that_is_switched_on_twice_is_not_held_in_its_second_pumping(rig, arm, between):
    washer = await pumping(rig)
    await washer.do(arm, "turn_on")
    await washer.draw(45, seconds=40)
    await washer.draw(4, seconds=30)
    await washer.draw(1.5, seconds=between)
    await washer.draw(45, seconds=40)
    await washer.draw(4, seconds=30)
    assert washer.relay.commands == []


async def test_a_washer_that_pumps_as_its_plug_is_switched_on_is_not_held_for_that(rig):
    washer = await pumping(rig)
    await washer.by_hand(False)
    await rig.wait(minutes=30)
    await washer.do("arm", "turn_on")
    washer.watts = 45
    await washer.by_hand(True)
    await rig.wait(seconds=40)
    await washer.draw(4, seconds=60)
    assert (washer.relay.commands, washer.state("armed_run")) == ([], "armed")
    await washer.draw(60, seconds=30)
    assert not washer.on


async def test_a_reload_between_the_pumping_and_the_programme_keeps_the_arming(rig, hass):
    washer = await pumping(rig)
    await washer.do("arm", "turn_on")
    await washer.draw(45, seconds=40)
    await washer.draw(4, seconds=40)
    await rig.restart()
    await rig.wait(seconds=30)
    await washer.draw(60, seconds=59)
    assert (washer.on, notifications(hass)) == (False, [])


@pytest.mark.parametrize("case", ["plain", "finish_by", "within the hour", "beyond a day", "daily", "quiet"])
async def test_an_armed_run_starts_when_the_card_said(rig, hass, case):
    cheap = {"within the hour": [(13, 15, 0.1)], "beyond a day": [(15, 17, 0.2), (38, 41, 0.02)]}
    options = {"quiet_from": "22:00", "quiet_until": "07:00"} if case == "quiet" else {}
    washer = await start(rig, *cheap.get(case, [(15, 17, 0.2), (26, 29, 0.05)]), **options)
    await rig.until("12:30")
    if case == "daily":
        await washer.call("set_finish_by", time="20:00")
    await washer.call("arm_run", **{"finish_by": at(20)} if case == "finish_by" else {})
    said = card(washer)
    await washer.draw(60, minutes=1)
    assert said["would_hold"] is not washer.on
    assert (said["run"]["start"] - card(washer)["run"]["start"]) / 60 == pytest.approx(0, abs=15)


@pytest.mark.parametrize("minute", [0, 5, 7])
@pytest.mark.parametrize("arm", ["arm", "arm_always"])
async def test_the_first_finish_by_time_that_the_card_offers_is_taken_for_today(rig, arm, minute):
    washer = await start(rig, (26, 29, 0.05))
    await washer.do(arm, "turn_on")
    await rig.wait(minutes=minute)
    when, clock = card(washer)["deadlines"][0]
    await washer.call("set_finish_by", time=clock)
    assert card(washer)["finish_by"] == when


async def test_the_word_of_a_hold_that_an_automation_ended_goes_once_the_plug_is_on(rig, hass):
    washer = await hold(rig)
    await hass.services.async_call("switch", "turn_off", {"entity_id": washer.switch}, True)
    await rig.wait(minutes=5)
    assert len(notifications(hass)) == 1
    await washer.by_hand(True)
    await rig.wait(minutes=10)
    assert notifications(hass) == []


@pytest.mark.parametrize("minutes", [12, 40, 50, 70])
async def test_a_second_load_is_not_held_while_the_washer_only_pumps(rig, minutes):
    washer = await pumping(rig)
    await washer.play(appliances.wash(rig.now))
    await rig.wait(minutes=minutes)
    try:
        await washer.do("arm", "turn_on")
    except ServiceValidationError:
        return
    show_prices(rig.hass, (26, 29, 0.05))
    await washer.draw(45, seconds=40)
    await washer.draw(4, seconds=30)
    assert washer.relay.commands == []


async def test_a_pumping_that_is_longer_than_usual_is_not_held(rig):
    washer = await pumping(rig)
    await washer.do("arm", "turn_on")
    await washer.draw(45, seconds=48)
    await washer.draw(4, seconds=30)
    assert washer.relay.commands == []


async def test_a_charge_that_was_held_and_pauses_is_not_held_again_after_a_reload(rig):
    car = await charger(rig, 2000, (14, 17, 0.05), (26, 29, 0.05))
    await car.call("set_finish_by", time="19:00")
    await car.draw(2000, hours=3)
    await car.draw(2, minutes=20)
    await rig.restart()
    await rig.wait(minutes=35)
    await car.draw(2000, minutes=5)
    assert car.relay.commands == ["off", "on"]


async def test_a_finish_by_time_for_one_run_outlasts_a_crash_and_new_options(rig, hass):
    washer = await start(rig, (15, 17, 0.2), (26, 29, 0.05))
    await washer.call("arm_run", finish_by=at(20))
    await rig.crash()
    await rig.load()
    await washer.draw(60, minutes=5)
    hass.config_entries.async_update_entry(rig.entry, options={**rig.entry.options, "power_limit": 5000})
    await rig.finish(hass.async_block_till_done())
    await rig.wait(minutes=30)
    assert washer.attributes("armed_run")["release_at"] == at(15)


async def test_a_hold_outlasts_a_new_entity_id_of_its_switch(rig, hass):
    washer = await hold(rig)
    er.async_get(hass).async_update_entity(washer.switch, new_entity_id="switch.miele")
    await rig.until("13:55")
    assert not washer.on
    await rig.until("14:05")
    assert (washer.on, notifications(hass)) == (True, [])
