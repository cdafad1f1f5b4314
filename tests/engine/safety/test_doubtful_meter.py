"""No cut and no hold while the meter may hide what the appliance does."""

from random import Random

import pytest

from custom_components.plugsense.engine.advice.arming import Outcome, Refusal
from custom_components.plugsense.engine.facts import HOUR, MINUTE, Kind
from custom_components.plugsense.engine.schedule.status import Status

from ..advice import household as home
from ..advice.test_armed import NIGHT, START
from .world import NIGHTS, World, at, tv

REST = 9.0  # Near a tenth of what the TV uses.


def sampled(rows, rest, start, end, every=MINUTE, factor=1.0):
    """Return what a sensor says of these rows, with a last digit that never stands still."""
    rng, rows, samples = Random(0), list(rows), []
    for number, time in enumerate(range(int(start), int(end), every)):
        while rows and rows[0][0] <= time:
            rest = rows.pop(0)[1]
        samples.append((time, round(factor * (rest + 0.1 * (number % 3) + rng.choice([0, 0.01])), 3)))
    return samples


def lively_tv(until):
    world = World(Kind.ENTERTAINMENT, REST, MINUTE).play(sampled(tv(range(12), rest=REST), REST, at(0), at(12, 12)))
    return world.control(NIGHTS).play(sampled([], REST, at(12, 12), until))


@pytest.mark.parametrize(("minutes", "cut"), [(0, True), (12, False), (22, False), (40, False)])
def test_a_value_that_has_got_stuck_holds_the_cut_before_it_counts_as_frozen(minutes, cut):
    world = lively_tv(at(12, 23) - minutes * MINUTE).until(at(12, 23.1))
    assert bool(world.cuts) is cut


@pytest.mark.parametrize("minutes", [20, 35])
def test_a_film_that_a_new_scale_makes_look_like_standby_is_not_cut(minutes):
    film, fault = [(at(12, 21), 104.0)], at(12, 21) - minutes * MINUTE
    world = lively_tv(fault).play(sampled(film, REST, fault, at(12, 24), factor=0.1))
    assert world.cuts == []


@pytest.mark.parametrize("minutes", range(0, 15, 2))
def test_a_new_level_is_not_excused_by_the_mean_of_the_slot_in_which_it_came(minutes):
    world = World(Kind.ENTERTAINMENT).play(tv(range(12)), at(12, 12)).control(NIGHTS)
    world.play([(at(12, 22.75) + minutes * MINUTE, 12.0)], at(12, 23.1))
    assert (world.cuts, world.status) == ([], Status.UNFAMILIAR_LEVEL)


def wash(start):
    rows = []
    for minutes, watts in home.STAGES:
        rows.append((start, watts))
        start += minutes * MINUTE
    return [*rows, (start, 2.5)]


def dishwasher(every=MINUTE, *, changes_too=False, until=START - MINUTE):
    made, rows = home.Household(), [row for day in range(-8, 0) for row in wash(home.at(19, 2, day=day))]
    readings = sampled(rows, 2.5, home.at(0, day=-8), until, every)
    if changes_too:
        starts = [time for time, _ in rows[:: len(home.STAGES) + 1]]
        readings += [row for start in starts for row in sampled(wash(start), 2.5, start + 1, start + 91 * MINUTE)]
    made.switch(readings[0][0], True)
    made.home.prices = home.tariff(NIGHT)
    return play(made, sorted(readings))


def play(made, readings):
    for reading in readings:
        made.read(*reading)
    return made


@pytest.mark.parametrize(
    ("every", "changes_too", "refusal"),
    [
        (MINUTE, False, None),
        (5 * MINUTE, True, None),
        (5 * MINUTE, False, Refusal.SLOW_SENSOR),
        (10 * MINUTE, False, Refusal.SLOW_SENSOR),
    ],
)
def test_a_sensor_that_would_show_the_start_late_cannot_be_armed(every, changes_too, refusal):
    made = dishwasher(every, changes_too=changes_too)
    assert made.armed.arm(made.now) is refusal


@pytest.mark.parametrize(("stuck", "held"), [(1, True), (12, False), (50, False)])
def test_a_start_that_a_stuck_value_may_have_hidden_is_not_held(stuck, held):
    made = dishwasher()
    assert made.armed.arm(made.now) is None
    play(made, [(made.now + stuck * MINUTE, 9.0), (made.now + stuck * MINUTE + 30, 60.0)]).wait(made.now + MINUTE)
    assert (bool(made.moves), made.armed.outcome) == (held, None if held else Outcome.NOT_SAFE)


def test_a_heater_that_a_new_scale_makes_look_like_a_pump_is_not_held():
    made = dishwasher(until=START - 3 * HOUR)
    play(made, sampled([], 2.5, made.now + MINUTE, START - MINUTE, factor=0.1))
    made.armed.arm(made.now)
    assert play(made, sampled(wash(START), 2.5, START, START + HOUR, factor=0.1)).moves == []


def test_the_wait_after_a_use_begins_when_a_value_that_was_only_repeated_moves_again():
    thawed = at(12, 23.5)
    world = lively_tv(at(12, 19)).until(thawed).play(sampled([], REST + 0.05, thawed, at(12, 27)))
    assert world.cuts[0] >= thawed + 45 * MINUTE


@pytest.mark.parametrize(("rest", "use", "factor"), [(9.0, 45.0, 0.2), (20.0, 60.0, 1 / 3)])
def test_a_film_that_shrinks_to_the_very_standby_is_not_cut(rest, use, factor):
    rows = [(time, use if watts > 100 else watts) for time, watts in tv(range(12), rest=rest)]
    world = World(Kind.ENTERTAINMENT, rest, MINUTE).play(sampled(rows, rest, at(0), at(12, 17))).control(NIGHTS)
    assert world.play(sampled([(at(12, 21), use)], rest, at(12, 17), at(12, 24), factor=factor)).cuts == []
