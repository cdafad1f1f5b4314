import random
from dataclasses import replace

import pytest

from custom_components.plugsense.engine.advice.arming import ArmedState, Outcome, Refusal
from custom_components.plugsense.engine.advice.terms import Booking, Wishes
from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, NEVER, Happening, Kind, Settings

from .household import DISHWASHER, KWH, STANDBY, USUAL_STARTS, Household, at, household, tariff

NIGHT = (at(2, day=1), at(5, day=1), 0.05)
START, BEST = at(19), at(2, day=1)


def armed(prices=None, finish_by=None, wishes=None):
    home = household(prices or tariff(NIGHT))
    home.wait(START - MINUTE)
    assert home.armed.arm(home.now, finish_by, wishes) is None
    return home


def held(*args, **kwargs):
    home = armed(*args, **kwargs)
    home.read(START, 60.0)
    home.wait(START + MINUTE)
    assert home.moves == [(START + 15, False)]
    return home


def said(home):
    return [(n.data["state"], n.data["outcome"]) for n in home.notices if n.what is Happening.ARMED_RUN_CHANGED]


def test_a_run_is_held_released_at_the_best_time_and_counted_once():
    home = held()
    assert (home.armed.release_at, home.armed.booking.start) == (BEST, BEST)
    assert not home.advisor.advise(home.now, Wishes()).due
    home.run(BEST + 5)
    home.wait(at(8, day=1))
    assert home.moves == [(START + 15, False), (BEST, True)]
    assert said(home) == [("armed", None), ("holding", None), ("resuming", "released"), ("idle", "resumed")]
    assert [n.what for n in home.notices].count(Happening.RUN_FINISHED) == 1
    assert home.advisor.last_run_cost == pytest.approx(0.05 * KWH, rel=0.03)
    assert (home.armed.due, home.armed.listening, home.armed.booking) == (NEVER, False, None)


def test_held_runs_do_not_teach_that_the_household_is_up_at_night():
    home = household(tariff(*((at(2, day=day), at(5, day=day), 0.05) for day in range(9)), until=at(0, day=10)))
    for day in range(6):
        home.wait(at(19, day=day))
        home.armed.arm(home.now)
        home.read(home.now + 10, 60.0)
        home.run(at(2, day=day + 1) + 5)
    assert len(home.moves) == 12
    home.wait(at(8, day=7))
    assert at(12, day=7) < home.advisor.options(home.now, None, None, Wishes(), 1)[0].start < at(21, day=7)


def test_only_that_start_is_held():
    home = held()
    home.run(BEST + 5)
    home.run(at(19, day=1))
    assert len(home.moves) == 2


@pytest.mark.parametrize("after", [0, 10])
def test_a_machine_that_heats_is_never_cut(after):
    home = armed()
    home.read(START, 60.0)
    home.read(START + after, 2000.0)
    home.read(START + 12, 60.0)
    home.wait(START + HOUR)
    assert (home.moves, home.armed.outcome) == ([], Outcome.TOO_LATE)


def test_a_display_or_a_lone_pulse_is_no_start():
    home = armed()
    home.read(START, 9.0)
    home.read(START + 60, 80.0)
    home.read(START + 62, 9.0)
    home.wait(START + 10 * MINUTE)
    assert (home.moves, home.armed.state) == ([], ArmedState.ARMED)
    home.read(home.now, 60.0)
    home.wait(home.now + 20)
    assert home.armed.wants_off


def test_a_door_lock_and_then_a_water_valve_are_a_start():
    home = armed()
    home.read(START, 80.0)
    home.read(START + 2, STANDBY)
    home.read(START + 25, 8.0)
    assert home.moves == [(START + 25, False)]


@pytest.mark.parametrize(("gap", "moves"), [(30, [(START + 30, False)]), (90, [])])
def test_a_start_in_a_gap_is_held_only_if_it_must_be_in_its_first_minute(gap, moves):
    home = armed()
    home.read(START, None)
    home.read(START + gap, 60.0)
    home.wait(START + HOUR)
    assert home.moves == moves


@pytest.mark.parametrize("lost", ["reading", "relay"])
def test_no_cut_while_the_plug_is_unavailable(lost):
    home = armed()
    home.read(START, 60.0)
    home.read(START + 5, None) if lost == "reading" else home.switch(START + 5, None)
    home.switch(START + 70, True)
    home.read(START + 70, 60.0)
    home.wait(START + HOUR)
    assert (home.moves, home.armed.outcome) == ([], Outcome.TOO_LATE)


@pytest.mark.parametrize("ending", ["heats", "minute", "fails"])
def test_the_wish_is_withdrawn_if_the_relay_is_slow_or_fails(ending):
    home = armed()
    home.obeys = False
    home.read(START, 60.0)
    home.switch(START + 20, True)
    assert home.armed.wants_off
    if ending == "heats":
        home.read(START + 30, 2000.0)
    elif ending == "fails":
        home.armed.cut_failed(home.now)
    home.wait(START + (60 if ending == "minute" else 30))
    assert not home.armed.wants_off
    assert home.armed.outcome is (Outcome.CUT_FAILED if ending == "fails" else Outcome.TOO_LATE)
    assert [n.what for n in home.notices if n.data.get("reason") == "armed"][-1] is Happening.POWER_ON_WANTED


@pytest.mark.parametrize("prices", [tariff(), tariff((at(2, day=1), at(5, day=1), 0.29))])
def test_no_hold_for_a_trivial_saving(prices):
    home = armed(prices)
    home.run(START)
    assert (home.moves, home.armed.outcome) == ([], Outcome.NOW_IS_BEST)


def test_no_hold_is_shorter_than_an_hour():
    assert held(tariff((at(19, 30), at(23), 0.1))).armed.release_at == at(20, 1)


def test_no_hold_if_prices_went_after_arming():
    home = armed()
    home.home.prices = None
    home.run(START)
    assert (home.moves, home.armed.outcome) == ([], Outcome.NOT_SAFE)


def test_the_release_follows_new_prices():
    home = held(tariff((at(22), at(23, 59), 0.2), until=at(0, day=1)))
    assert home.armed.release_at == at(22)
    home.home.prices = tariff((at(22), at(23, 59), 0.2), NIGHT)
    home.wait(at(3, day=1))
    assert home.moves[1:] == [(BEST, True)]


@pytest.mark.parametrize("left", [None, tariff(until=at(23))])
def test_the_finish_by_time_is_met_when_prices_vanish(left):
    home = held(wishes=Wishes(finish_by=3 * 60 + 30))
    assert home.armed.finish_by == at(3, 30, day=1)
    home.home.prices = left
    home.wait(at(4, day=1))
    assert home.moves[1:] == [(at(1, 55, day=1), True)]


@pytest.mark.parametrize("prices", [None, tariff(NIGHT)])
@pytest.mark.parametrize(("finish_by", "latest"), [(at(23), at(21, 25)), (at(19, 30), START + MINUTE)])
def test_an_earlier_finish_by_time_moves_a_hold(prices, finish_by, latest):
    home = held()
    home.home.prices = prices
    assert home.armed.arm(home.now, finish_by) is None
    home.wait(at(23))
    assert home.moves[1:] == [(latest, True)]


def test_quiet_hours_and_the_power_limit_move_the_release():
    assert held(wishes=Wishes(quiet=(0, 3 * 60))).armed.release_at == at(3, day=1)
    home = armed(wishes=Wishes(power_limit_watts=3000))
    home.armed.taken = [Booking(BEST, home.advisor.programme)]
    home.read(START, 60.0)
    home.wait(START + MINUTE)
    assert home.armed.release_at == BEST + 30 * MINUTE


@pytest.mark.parametrize("seconds", [-5 * HOUR, 5 * HOUR, 400 * DAY])
def test_a_clock_jump_ends_the_hold(seconds):
    home = held()
    home.plug.jump(home.now + seconds)
    home.follow()
    assert (home.relay, home.armed.outcome) == (True, Outcome.CLOCK_JUMPED)
    home.plug.jump(home.now - seconds)
    home.run(home.now + 5)
    assert home.armed.outcome is Outcome.RESUMED


def test_cancelling_disarms_or_gives_the_power_back():
    home = armed()
    home.armed.cancel(home.now)
    home.run(START)
    assert home.moves == []
    home = held()
    home.armed.cancel(home.now)
    home.wait(at(8, day=1))
    assert home.moves[1:] == [(START + MINUTE, True)]


def test_arming_expires():
    home = armed()
    home.run(START + HOUR)
    assert (home.moves, home.armed.outcome) == ([], Outcome.EXPIRED)


def test_switching_on_by_hand_ends_the_hold():
    home = held()
    home.switch(at(20), True)
    home.run(at(20) + 5)
    home.wait(at(8, day=1))
    assert len(home.moves) == 1
    assert said(home)[2:] == [("resuming", "switched_by_hand"), ("idle", "resumed")]


def test_a_plug_that_a_person_switched_off_is_never_switched_on():
    home = armed()
    home.obeys = False
    home.read(START, 60.0)
    home.switch(START + 20, False)
    home.obeys = True
    home.wait(at(8, day=1))
    assert (home.moves, home.armed.outcome) == ([], Outcome.SWITCHED_BY_HAND)


def test_a_hold_outlasts_an_unavailable_relay():
    home = held()
    home.switch(at(20), None)
    home.switch(at(21), False, ours=True)
    home.wait(BEST)
    assert home.moves[1:] == [(BEST, True)]


def test_a_machine_that_only_pumps_at_power_on_did_not_resume():
    home = held()
    home.read(BEST + 2, 40.0)
    home.read(BEST + 60, 2.0)
    home.wait(BEST + 21 * MINUTE)
    assert said(home)[-1] == ("idle", "did_not_resume")


def test_without_readings_it_is_not_said_that_the_machine_did_not_resume():
    home = held()
    home.read(at(20), None)
    home.wait(BEST + 3 * HOUR)
    assert said(home)[-1] == ("idle", "not_seen")


def test_a_hold_survives_a_restart():
    home = held(wishes=Wishes(quiet=(0, 180), finish_by=420, power_limit_watts=3000)).restarted(at(23))
    home.switch(at(23), False, ours=True)
    home.read(at(23), 0.0)
    home.run(at(3, day=1) + 5)
    assert home.moves == [(at(3, day=1), True)]
    assert home.armed.outcome is Outcome.RESUMED


def test_a_restart_after_the_release_time_gives_the_power_back_at_once():
    home = held().restarted(BEST + HOUR)
    home.follow()
    assert home.moves == [(BEST + HOUR, True)]


def test_a_restart_with_the_clock_behind_gives_the_power_back_at_once():
    intent = held().armed.dump_intent()
    home = household().restarted(at(9), intent)
    home.follow()
    assert (home.moves, home.armed.outcome) == ([(at(9), True)], Outcome.CLOCK_JUMPED)


def test_a_release_that_a_crash_cut_short_is_made_again():
    home = held()
    home.obeys = False
    home.wait(BEST)
    home = home.restarted(BEST + MINUTE)
    home.follow()
    assert home.moves == [(BEST + MINUTE, True)]


def test_a_crash_before_the_relay_opened_leaves_the_run_alone():
    home = armed()
    home.obeys = False
    home.read(START, 60.0)
    home.wait(START + 15)
    home = home.restarted(START + 3 * MINUTE)
    home.switch(home.now, True)
    home.run(home.now)
    assert (home.moves, home.armed.state) == ([], ArmedState.IDLE)


@pytest.mark.parametrize(("first_watts", "cuts"), [(STANDBY, 1), (60.0, 0)])
def test_arming_survives_a_restart_unless_the_machine_started_meanwhile(first_watts, cuts):
    home = armed().restarted(START + 5 * MINUTE)
    home.switch(home.now, True)
    home.read(home.now, first_watts)
    home.read(home.now + 10, 60.0)
    home.wait(home.now + MINUTE)
    assert len(home.moves) == cuts


@pytest.mark.parametrize(
    ("settings", "refusal"),
    [
        (replace(DISHWASHER, has_relay=False), Refusal.NO_SWITCH),
        (replace(DISHWASHER, feeds_network=True), Refusal.NOT_SHIFTABLE),
        (Settings(Kind.COMPUTER, has_relay=True), Refusal.NOT_SHIFTABLE),
        (Settings(Kind.FRIDGE, has_relay=True, shiftable=True), Refusal.NOT_SHIFTABLE),
    ],
)
def test_some_plugs_are_never_armed(settings, refusal):
    home = household(tariff(NIGHT), USUAL_STARTS[-3:], settings)
    assert home.armed.arm(home.now) is refusal
    assert home.armed.state is ArmedState.IDLE


def test_arming_is_refused_with_its_reason():
    new = Household()
    new.home.prices = tariff()
    new.read(at(8), STANDBY)
    assert new.armed.arm(new.now) is None  # Its owner has said that it is a washer.
    home = household()
    assert home.armed.arm(home.now) is Refusal.NO_PRICES
    home.home.prices = tariff(NIGHT)
    assert home.armed.arm(home.now, home.now + HOUR) is Refusal.NO_TIME
    home.run(at(9), ((20, 2000.0),))
    assert home.armed.arm(home.now) is Refusal.RUNNING


def test_another_appliance_is_not_armed(monkeypatch):
    home = household(tariff(NIGHT))
    monkeypatch.setattr(type(home.plug.watch), "different_appliance", True)
    assert home.armed.arm(home.now) is Refusal.DIFFERENT_APPLIANCE


@pytest.mark.parametrize("damage", [{"state": "x"}, {"release_at": None}, {"since": float("nan")}, {"quiet": [1]}])
def test_a_damaged_intent_is_refused_and_an_empty_one_is_idle(damage):
    run = Household().armed
    with pytest.raises((KeyError, TypeError, ValueError)):
        run.load_intent(START, held().armed.dump_intent() | damage)
    run.load_intent(START, {})
    assert run.state is ArmedState.IDLE


@pytest.mark.parametrize("seed", range(16))
def test_whatever_happens_a_cut_is_early_single_and_ended_in_time(seed):
    chance, finish_by = random.Random(seed), at(7, day=1)
    home = armed(finish_by=finish_by)
    time, heated, moves, worked = START, NEVER, [], []
    for _ in range(25):
        time += chance.choice([1, 5, 20, 20, 600, 3000])
        home.wait(time)
        match chance.choice(["read"] * 8 + ["relay", "prices", "restart"]):
            case "read":
                watts = chance.choice([None, STANDBY, 8.0, 60.0, 60.0, 60.0, 2000.0])
                heated = min(heated, time) if watts == 2000 and home.relay else heated
                worked += [time] if watts == 60 else []
                home.read(time, watts)
            case "relay":
                home.plug.set_relay(time, None)
                home.plug.set_relay(time, home.relay, ours=not home.relay)
            case "prices":
                home.home.prices = chance.choice([None, tariff((at(9, day=1), at(12, day=1), -1.0))])
            case "restart":
                moves += home.moves
                home = home.restarted(time)
                home.plug.set_relay(time, home.relay, ours=not home.relay)
        assert home.armed.due > time
    home.wait(max(time, finish_by))
    moves += home.moves
    assert [on for _, on in moves] in ([], [False, True])
    if moves:
        assert moves[0][0] <= heated
        assert any(0 <= moves[0][0] - start < MINUTE for start in worked)
        assert moves[1][0] + 90 * MINUTE <= finish_by
