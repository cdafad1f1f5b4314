"""Which plugs are so seldom off that being off is an alarm. This takes weeks, so it is played on the engine."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from custom_components.plugsense.engine.facts import HOUR, Kind

from .household import Appliance, make_plug, trained


def switch_off(appliance, hours):
    appliance.plug.set_relay(appliance.now, False)
    appliance.draw(0.0, hours * 60)
    appliance.plug.set_relay(appliance.now, True)


def steady(appliance, hours, watts=40.0):
    for _ in range(hours * 4):
        appliance.draw(appliance.about(watts, 0.02), 15)


def new(kind="auto", **settings):
    appliance = Appliance(kind)
    appliance.settings = replace(appliance.settings, **settings)
    appliance.plug = make_plug(appliance.settings)
    appliance.plug.set_relay(appliance.now, True)
    return appliance


@pytest.mark.parametrize("kind", ["auto", "pump", "heater"])
@pytest.mark.parametrize("hours_on", [5, 16])
def test_a_plug_that_is_switched_every_day_raises_nothing(kind, hours_on):
    lamp = new(kind)
    for _ in range(30):
        steady(lamp, hours_on)
        switch_off(lamp, 24 - hours_on)
    assert "switched_off" not in lamp.raised


def test_a_router_that_is_off_for_an_hour_each_night_soon_ceases_to_raise_it():
    router = new(feeds_network=True)
    for _ in range(20):
        steady(router, 23)
        switch_off(router, 1)
    assert router.raised == ["switched_off"] * 5


def test_a_fan_with_a_medical_name_soon_ceases_to_raise_it():
    fan = new(named=Kind.MEDICAL)
    for _ in range(14):
        steady(fan, 8)
        switch_off(fan, 16)
    assert fan.raised.count("switched_off") == 3


@pytest.mark.parametrize("settings", [{"kind": "fridge"}, {"kind": "medical"}, {"named": Kind.FRIDGE}])
def test_the_users_word_and_a_fridges_name_always_count(settings):
    appliance = new(**settings)
    for _ in range(8):
        steady(appliance, 8)
        switch_off(appliance, 16)
    assert appliance.raised.count("switched_off") == 8


def test_one_accident_does_not_make_a_pump_less_vital():
    pump = new("pump")
    for _ in range(2):
        pump.cycle(5 * 24, run=2, rest=50, watts=400.0, resting=0.0)
        switch_off(pump, 6)
    assert pump.raised == ["switched_off"] * 2


def test_a_gap_in_a_recording_is_not_out_of_reach():
    fridge = trained("fridge", "fridge")
    fridge.draw(None, 600)
    assert fridge.raised == []


def test_plugsenses_own_cut_is_no_outage():
    router = trained("router", "auto")
    router.plug.set_relay(router.now, False, ours=True)
    router.draw(0.0, 120)
    assert router.raised == []


@pytest.mark.parametrize(("hours_ago", "vital"), [(240, True), (12, False)])
def test_a_pump_from_the_last_release_is_judged_by_its_relays_last_move(hours_ago, vital):
    path = Path(__file__).parents[2] / "stored" / "version_1_2" / "plugsense.PLUG2.learned"
    saved, appliance = json.loads(path.read_text())["data"], new("pump")
    saved["watch"]["present"]["relay_moved"] = saved["now"] - hours_ago * HOUR
    appliance.restart(json.dumps(saved))
    assert appliance.watch.power_loss.vital is vital
