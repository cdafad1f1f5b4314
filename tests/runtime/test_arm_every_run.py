"""Arming every run: for the machine that is loaded each night, and for chargers."""

import pytest
from homeassistant.exceptions import ServiceValidationError

from tests import appliances
from tests.runtime.test_run_advice import at, show_prices, start


async def armed(rig):
    washer = await start(rig, (14, 16, 0.10), (26, 29, 0.10))
    await washer.do("arm_always", "turn_on")
    return washer


async def test_one_run_after_the_other_is_held_but_not_what_closely_follows_one(rig):
    washer = await armed(rig)
    await washer.draw(60, minutes=1)
    assert (washer.on, washer.attributes("armed_run")["release_at"]) == (False, at(14))
    await rig.until("14:01")
    await washer.play(appliances.wash(rig.now))
    await rig.wait(minutes=50)
    await washer.draw(60, minutes=3)
    await washer.draw(1.5)
    assert washer.relay.commands == ["off", "on"]

    await rig.restart()
    await rig.until("21:00")
    await washer.draw(60, minutes=1)
    assert (washer.on, washer.attributes("armed_run")["release_at"]) == (False, at(26))


async def test_a_run_that_a_person_lets_go_is_left_alone(rig):
    washer = await armed(rig)
    await washer.do("arm", "turn_off")
    await rig.wait(minutes=20)
    await washer.draw(60, minutes=2)
    assert (washer.relay.commands, washer.state("arm_always")) == ([], "on")


async def test_the_gate_applies(rig):
    washer = await armed(rig)
    await washer.call("keep_on")
    await washer.draw(60, minutes=2)
    await washer.draw(1.5, minutes=20)
    assert washer.relay.commands == []

    await washer.reconfigure(appliance="fridge", shiftable=True)
    with pytest.raises(ServiceValidationError):
        await washer.do("arm_always", "turn_on")


@pytest.mark.parametrize("charging", [False, True])
async def test_a_charger_is_held_whatever_it_draws(rig, charging):
    def charger(start, end):
        return appliances.daily(
            start, end, 2, lambda day, rng: [(at := day + rng.uniform(17, 20) * 3600, 2000), (at + 7200, 2)]
        )

    plug = await rig.add("Car", learned=charger, days=9, appliance="charger")
    show_prices(rig.hass, (14, 17, 0.10))
    await rig.start(tariff="dynamic", price_entity="sensor.price")
    await plug.draw(2000 if charging else 2, minutes=10)
    await plug.do("arm" if charging else "arm_always", "turn_on")
    await plug.draw(2000, minutes=1)
    assert (plug.on, plug.state("armed_run")) == (False, "holding")
    await rig.until("15:01")
    assert plug.on


async def test_nothing_is_held_unattended_until_the_runs_are_known(rig):
    plug = await rig.add("Dryer", appliance="dryer", watts=1)
    show_prices(rig.hass, (20, 24, 0.10))
    await rig.start(tariff="dynamic", price_entity="sensor.price")
    await plug.do("arm_always", "turn_on")
    await rig.wait(hours=3)
    await plug.draw(220, minutes=2)
    assert plug.relay.commands == []


async def test_a_finish_by_time_that_is_too_soon_for_today_is_for_the_next_day(rig):
    washer = await armed(rig)
    await washer.call("set_finish_by", time="12:30")
    await rig.restart()
    assert (washer.state("armed_run"), washer.attributes("armed_run")["finish_by"]) == ("armed", at(36, 30))


async def test_a_start_close_to_the_daily_finish_by_time_runs_at_once(rig):
    washer = await armed(rig)
    await washer.call("set_finish_by", time="14:00")
    await rig.until("13:30")
    await washer.draw(60, minutes=2)
    assert (washer.relay.commands, washer.attributes("armed_run")["outcome"]) == ([], "now_is_best")
