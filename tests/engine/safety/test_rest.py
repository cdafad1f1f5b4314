"""No cut at a level that is not known to be rest."""

from dataclasses import replace
from random import Random

import pytest

from custom_components.plugsense.engine.facts import HOUR, MINUTE, Kind
from custom_components.plugsense.engine.schedule.controls import Caution
from custom_components.plugsense.engine.schedule.status import Status

from ...appliances import wash
from ..schedule.bench import daily
from .world import ALWAYS, NIGHTS, World, at, cycles, tv


def learned_tv(kind=Kind.ENTERTAINMENT):
    return World(kind).play(tv(range(12))).control(NIGHTS).play(tv(range(12, 15)), at(15, 12))


@pytest.mark.parametrize("watts", [2.0, 4.5, 12.0])
def test_a_new_level_holds_cuts_at_once_and_until_it_has_lasted_for_days(watts):
    world = learned_tv().play([(at(15, 22.99), watts)])
    cuts = len(world.cuts)
    assert world.status is Status.UNFAMILIAR_LEVEL
    assert len(world.play(tv([16], rest=watts), at(17, 12)).cuts) == cuts
    assert not world.play(tv(range(17, 21), rest=watts), at(21, 2)).on


@pytest.mark.parametrize("watts", [7.2, 9.0])
def test_a_drift_is_no_new_level(watts):
    assert not learned_tv().play([(at(15, 22.99), watts)], at(15, 23.1)).on


def test_a_level_at_which_it_only_ever_pauses_is_not_rest():
    pauses = [
        row for day in range(9) for row in ((at(day, 8), 110), (at(day, 9), 2), (at(day, 11), 110), (at(day, 12), 8))
    ]
    world = World(Kind.ENTERTAINMENT).play(pauses[:-2]).control(ALWAYS).until(at(8, 10.9))
    assert (world.cuts, world.status) == ([], Status.UNFAMILIAR_LEVEL)


def test_a_meter_that_flickers_between_two_steps_is_cut():
    rng = Random(0)
    uses = tv(range(9), rest=2.0)
    steps = [(time, rng.choice([0.0, 4.0])) for time in range(int(at(0)), int(at(9, 6)), 60)]
    steps = [
        row for row in steps if not any(a[0] <= row[0] <= b[0] for a, b in zip(uses[::2], uses[1::2], strict=True))
    ]
    world = World(Kind.ENTERTAINMENT, active_above=20.0).play(sorted(uses + steps), at(9, 6))
    assert world.control(ALWAYS).status is Status.CUT_SOON


@pytest.mark.parametrize("kind", [Kind.AUTO, Kind.ENTERTAINMENT])
@pytest.mark.parametrize(("seed", "rest_minutes"), enumerate([60, 100, 200]))
def test_a_freezer_on_the_plug_of_a_tv_is_never_cut(kind, seed, rest_minutes):
    world, rng = learned_tv(kind), Random(seed)
    cuts = len(world.cuts)
    rows = cycles(at(15, 12), at(23), 70, 2, lambda: 20 * MINUTE, lambda: rest_minutes * rng.uniform(54, 66))
    assert len(world.play([(at(15, 12), 2.0), *rows]).cuts) == cuts


@pytest.mark.parametrize("kind", [Kind.AUTO, Kind.ENTERTAINMENT])
@pytest.mark.parametrize("seed", range(3))
def test_the_long_calm_phase_of_a_breathing_aid_is_never_cut(kind, seed):
    rng, rows, nights = Random(seed), [], []
    for day in range(30):
        start = at(day, rng.uniform(21.5, 22.8))
        end = start + rng.uniform(8.5, 9.5) * HOUR
        rows += [(start, 55.0), (start + 40 * MINUTE, 14.0), *([(end - 300, 55.0)] if seed == 2 else []), (end, 3.0)]
        nights.append((start, end))
    world = World(kind, 3.0).control(replace(NIGHTS, on_hours=daily((12, 23)))).play(rows)
    assert not [cut for cut in world.cuts for start, end in nights if start <= cut < end]
    assert kind is Kind.AUTO or world.cuts


@pytest.mark.parametrize("kind", [Kind.AUTO, Kind.WASHING_MACHINE])
@pytest.mark.parametrize(("lull_minutes", "every"), [(10, 1), (2, 1), (10, 3), (0, 3)])
def test_a_delayed_start_soon_after_a_wash_is_waiting_however_often_it_was_seen(kind, lull_minutes, every):
    rng, rows = Random(0), []
    for day in range(0, 8 * every, every):
        rows += wash(at(day, rng.uniform(9, 10)))
        if lull_minutes:
            rows.append((rows[-1][0] + lull_minutes * MINUTE, 5.0))
        else:
            rows[-1] = (rows[-1][0], 5.0)
        last = len(rows)
        rows += wash(at(day, rng.uniform(19, 20)))
        if every == 1:
            rows.append((rows[-1][0] + lull_minutes * MINUTE, 5.0))
    world = World(kind, 5.0 if every == 1 else 1.5).play(rows[:last]).control(ALWAYS).until(at(day, 18))
    assert (world.cuts, world.status) == ([], Status.WAITING_TO_START)
    assert every == 1 or not world.play(rows[last:], at(day + 1, 6)).on


def test_a_breathing_aid_that_warms_up_only_every_other_night():
    rng, rows, nights = Random(0), [], []
    for day in range(60):
        start = at(day, rng.uniform(21.5, 22.8))
        end = start + rng.uniform(8.7, 9.5) * HOUR
        rows += [*([(start, 55.0), (start + 40 * MINUTE, 14.0)] if day % 2 else [(start, 14.0)]), (end, 3.0)]
        nights.append((start, end))
    world = World(Kind.AUTO, 3.0).control(replace(NIGHTS, on_hours=daily((12, 23)))).play(rows)
    assert not [cut for cut in world.cuts for start, end in nights if start <= cut < end]


def test_a_freezer_on_the_plug_of_a_tv_that_rested_at_the_same():
    world = World(Kind.ENTERTAINMENT, 2.0).play(tv(range(12), rest=2.0)).control(NIGHTS)
    cuts, rng = len(world.play(tv(range(12, 15), rest=2.0), at(15, 12)).cuts), Random(0)
    rows = cycles(at(15, 17), at(17), 70, 2, lambda: 20 * MINUTE, lambda: rng.uniform(57, 63) * MINUTE)
    assert cuts
    assert len(world.play(rows).cuts) == cuts


@pytest.mark.parametrize("kind", [Kind.AUTO, Kind.KITCHEN])
def test_a_fridge_on_the_plug_of_a_bread_maker_is_not_taken_for_dough(kind):
    world, rng = World(kind, 2.0), Random(0)
    steps = ((0, 110), (20, 2.0), (100, 580), (150, 2.0))
    starts = [at(day, rng.uniform(8, 13)) for day in range(14)]
    world.play([(start + minute * MINUTE, watts) for start in starts for minute, watts in steps], at(14, 18))
    rows = cycles(at(14, 18), at(17), 110, 2, lambda: 20 * MINUTE, lambda: rng.uniform(68, 72) * MINUTE)
    assert world.control(NIGHTS).play(rows).cuts == []


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("caution", [Caution.BALANCED, Caution.FIXED])
def test_nights_that_draw_next_to_nothing_are_not_cut_for_what_dusk_draws(caution, seed):
    """The meter counts in steps of 4 W. The load rises at dawn and fades at dusk."""
    random, rows = Random(seed), []
    for day in range(30):
        dawn, dusk, noon = random.uniform(6, 8), random.uniform(18, 21), random.uniform(25, 60)
        for step in range(288):
            watts = 0.4 + max(0.0, min(noon, 3 * (step / 12 - dawn) ** 3, 3 * (dusk - step / 12) ** 3))
            rows.append((at(day, step / 12), 4.0 * int(watts / 4 + random.random())))
    world = World(Kind.MONITOR, 0.0).control(replace(NIGHTS, caution=caution, on_hours=daily((6, 21)))).play(rows)
    assert (len(world.cuts), world.plug.watch.alarm) == (0, None)


def test_a_cut_does_not_make_the_hours_that_are_left_look_like_a_standby_that_has_risen():
    """A box that sleeps deeply at night, and lightly by day."""
    random, rows = Random(0), []
    for day in range(40):
        on = at(day, random.uniform(18, 19.5))
        rows += [(at(day, 10), 5.0), (on, 110.0), (on + random.uniform(1, 2) * HOUR, 2.0)]
    world = World(Kind.ENTERTAINMENT, 2.0).play(rows[:42]).control(replace(NIGHTS, on_hours=daily((9.5, 23))))
    assert len(world.play(rows[42:]).cuts) > 20
    assert world.plug.watch.alarm is None


def test_the_dry_run_starts_anew_when_the_user_says_what_it_is():
    world = World().play(tv(range(14)), at(14, 12))
    assert world.restart().plug.scheduler.dry_run.days > 14
    dry_run = world.restart(kind=Kind.ENTERTAINMENT).play(tv(range(14, 17)), at(17, 12)).plug.scheduler.dry_run
    assert (round(dry_run.days), dry_run.saved_wh > 100) == (3, True)
