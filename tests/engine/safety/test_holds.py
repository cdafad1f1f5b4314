"""Armed holds pass the same gate as cuts, for as long as they last."""

import json
from dataclasses import replace

import pytest

from custom_components.plugsense.engine.advice.arming import ArmedState, Outcome, Refusal
from custom_components.plugsense.engine.advice.terms import Wishes
from custom_components.plugsense.engine.facts import HOUR, MINUTE, Kind
from custom_components.plugsense.engine.schedule.controls import Controls
from custom_components.plugsense.engine.schedule.status import Status

from ..advice.household import DISHWASHER, USUAL_STARTS, at, household, loaded, tariff
from ..advice.test_armed import BEST, NIGHT, START, armed, held

MARKED = replace(DISHWASHER, kind=Kind.AUTO, shiftable=True)
BANS = [
    (Controls(keep_on=True), Refusal.KEPT_ON, Outcome.KEPT_ON),
    (Controls(keep_on_until=at(23)), Refusal.KEPT_ON, Outcome.KEPT_ON),
    (Controls(veto=Status.WRONG_SWITCH), Refusal.SWITCH_IN_DOUBT, Outcome.NOT_SAFE),
    (Controls(veto=Status.UNAVAILABLE), Refusal.SWITCH_IN_DOUBT, Outcome.NOT_SAFE),
]


def control(home, controls):
    home.plug.scheduler.set_controls(home.now, controls)
    home.follow()
    return home


def reconfigured(home, **settings):
    other = loaded(json.dumps(home.plug.dump()), replace(home.plug.settings, **settings))
    other.home.prices, other.relay = home.home.prices, home.relay
    other.armed.load_intent(home.now, home.armed.dump_intent())
    other.follow()
    return other


@pytest.mark.parametrize(
    ("named", "refusal"),
    [
        (Kind.AUTO, None),
        (Kind.FRIDGE, Refusal.NEVER_CUT),
        (Kind.AIR_CONDITIONER, Refusal.NEVER_CUT),
        (Kind.PUMP, Refusal.NEVER_CUT),
        (Kind.COMPUTER, Refusal.NEEDS_WARNING),
    ],
)
def test_a_name_counts(named, refusal):
    home = household(tariff(NIGHT), settings=replace(MARKED, named=named))
    assert home.armed.arm(home.now) is refusal


def test_what_starts_itself_is_not_armed():
    home = household(tariff(NIGHT), tuple(at(3, day=day) for day in range(-9, 0)), MARKED)
    assert home.armed.arm(home.now) is Refusal.STARTS_ITSELF


def test_a_computer_is_held_only_while_the_warning_stands_accepted():
    home = household(tariff(NIGHT), USUAL_STARTS, replace(MARKED, kind=Kind.COMPUTER))
    home.wait(START - MINUTE)
    assert home.armed.arm(home.now) is Refusal.NEEDS_WARNING
    assert control(home, Controls(warning_accepted=True)).armed.arm(home.now) is None
    home.read(START, 60.0)
    home.wait(at(20))
    home = reconfigured(home)
    assert home.armed.wants_off
    assert control(home, Controls()).moves == [(at(20), True)]


@pytest.mark.parametrize(("controls", "refusal", "outcome"), BANS)
def test_keep_on_and_a_veto_refuse_prevent_and_end_a_hold(controls, refusal, outcome):
    home = control(household(tariff(NIGHT)), controls)
    assert home.armed.arm(home.now) is refusal
    home = control(armed(), controls)
    home.run(START)
    assert (home.moves, home.armed.outcome) == ([], outcome)
    home = control(held(), controls)
    assert (home.moves[1:], home.armed.outcome) == ([(START + MINUTE, True)], outcome)


def test_an_unproven_restore_stops_only_a_new_hold():
    restoring = Controls(veto=Status.RESTORING)
    home = control(household(tariff(NIGHT)), restoring)
    home.wait(START - MINUTE)
    assert home.armed.arm(home.now) is None
    home.run(START)
    assert (home.moves, home.armed.outcome) == ([], Outcome.NOT_SAFE)
    home = control(held(), restoring)
    home.run(BEST + 5)
    assert (home.moves[1:], home.armed.outcome) == ([(BEST, True)], Outcome.RESUMED)


@pytest.mark.parametrize("change", [{"kind": Kind.FRIDGE}, {"kind": Kind.MEDICAL}, {"named": Kind.FRIDGE}])
def test_a_held_plug_that_is_declared_or_named_anew_gets_its_power_back(change):
    home = reconfigured(held(), shiftable=True, **change)
    assert (home.moves, home.armed.outcome) == ([(START + MINUTE, True)], Outcome.NOT_SAFE)


def test_what_is_found_out_in_a_hold_ends_it():
    home = held()
    home.plug.gate.controls = Controls(keep_on=True)
    home.wait(START + HOUR)
    assert home.relay


@pytest.mark.parametrize("unavailable", [False, True])
def test_a_call_to_switch_off_in_a_hold_ends_it_for_good(unavailable):
    home = held()
    if unavailable:
        home.switch(at(20), None)
    home.switch(at(21), False)
    home.wait(at(12, day=1))
    assert (home.moves[1:], home.armed.state, home.armed.outcome) == ([], ArmedState.IDLE, Outcome.SWITCHED_BY_HAND)
    assert home.plug.activity.run_start is None


@pytest.mark.parametrize("restart", [False, True])
@pytest.mark.parametrize("prices", [tariff(NIGHT), tariff(NIGHT, until=at(6, day=1))])
def test_quiet_hours_that_are_set_in_a_hold_are_kept(restart, prices):
    home = held(prices)
    home = reconfigured(home) if restart else home
    home.armed.set_wishes(home.now, Wishes(quiet=(21 * 60, 7 * 60)))
    home.wait(at(20, day=1))
    released, on = home.moves[-1]
    assert on
    assert released + 90 * MINUTE <= at(21) or released >= at(7, day=1)
