"""No cut on a reading that is stale for its sensor."""

from dataclasses import replace
from math import inf
from random import Random

import pytest

from custom_components.plugsense.engine.facts import HOUR, MINUTE, Kind
from custom_components.plugsense.engine.schedule.status import Status

from ..schedule.bench import daily
from .world import NIGHTS, World, at, tv


def watched(heartbeat):
    return World(Kind.ENTERTAINMENT, heartbeat=heartbeat).play(tv(range(5)), at(5, 12)).control(NIGHTS)


def hang(world, start, end):
    world.until(start).hung = True
    cuts = len(world.cuts)
    world.until(end).hung = False
    return len(world.cuts) - cuts


@pytest.mark.parametrize(("heartbeat", "hours"), [(30, 0.1), (290, 0.5), (900, 1.5), (3600, 6)])
def test_a_hung_sensor_holds_the_cut_until_it_reports(heartbeat, hours):
    world = watched(heartbeat)
    assert hang(world, at(5, 23 - hours), at(6, 1)) == 0
    assert (world.status, world.plug.gate.wants_fresh_reading(world.now)) == (Status.STALE_READING, True)
    world.plug.heard(world.now - 5)
    assert (world.status, world.plug.gate.wants_fresh_reading(world.now)) == (Status.CUT_SOON, True)
    world.report()
    assert not world.until(world.now + 10 * MINUTE).on
    assert not world.plug.gate.wants_fresh_reading(world.now)


def test_a_sensor_that_never_repeats_a_value_has_a_pace_too():
    rng = Random(0)
    noise = [(at(day, 0) + step * 60, rng.uniform(7.9, 8.1)) for day in range(6) for step in range(18 * 60)]
    world = World(Kind.ENTERTAINMENT).play(sorted(tv(range(5)) + noise)).control(NIGHTS)
    assert (world.until(at(6, 1)).cuts, world.plug.gate.pace.stale(at(6, 1))) == ([], True)


def test_an_announced_cut_waits_a_little_for_a_report():
    world = watched(30)
    assert hang(world, at(5, 22.9), at(5, 23.1)) == 0
    world.report()
    assert not world.on


def test_neither_a_tick_nor_a_restart_nor_a_report_from_the_future_is_a_report():
    world = watched(30)
    world.until(at(5, 20)).hung = True
    world.until(at(5, 21)).restart().until(at(5, 23.5))
    world.plug.hold(world.now, 8.0)
    assert world.status is Status.STALE_READING
    world.plug.heard(world.now + 5 * HOUR)
    assert world.status is Status.STALE_READING
    world.plug.heard(world.now)
    assert world.status is Status.CUT_SOON


@pytest.mark.parametrize("seed", range(3))
def test_hangs_do_not_teach_that_silence_is_normal(seed):
    world, rng, day = watched(120), Random(seed), 5
    for _ in range(12):
        days = rng.choice([1, 1, 4])
        assert hang(world, at(day, rng.uniform(15, 22)), at(day + days, rng.uniform(7, 11))) == 0
        day += days


def test_a_hang_of_days_does_not_excuse_the_next():
    world = watched(120)
    assert hang(world, at(5, 15), at(9, 20)) == hang(world, at(9, 21), at(10, 3)) == 0


@pytest.mark.parametrize("burst_minutes", [0, 10, 50, 240])
def test_a_plug_that_is_silent_in_standby_is_cut_also_after_a_holiday(burst_minutes):
    rows = tv(range(12))
    rows += [(end + minute * MINUTE, 8 + minute % 2 / 10) for end, _ in rows[1::2] for minute in range(burst_minutes)]
    world = World(Kind.ENTERTAINMENT).play(sorted(rows), at(26, 12)).control(NIGHTS)
    assert world.until(at(30, 12)).cuts == [at(day, 23) for day in range(26, 30)]


def test_a_sensor_that_the_recorder_showed_as_silent_is_soon_known_better():
    world = watched(inf)
    world.heartbeat = 30
    assert hang(world, at(5, 15), at(6, 1)) == 0


def test_the_pace_is_learned_in_cuts_where_they_hide_all_rest():
    world = watched(inf).control(replace(NIGHTS, on_hours=daily((22.5, 23))))
    world.until(at(5, 12.5)).heartbeat = 30
    assert hang(world, at(5, 22.6), at(6, 1)) == 0


def test_the_pace_is_guessed_from_what_the_first_release_stored():
    rng = Random(0)
    noise = [(at(day, 1) + step * 300, rng.uniform(7.9, 8.1)) for day in range(5) for step in range(200)]
    world = World(Kind.ENTERTAINMENT).play(sorted(tv(range(5)) + noise), at(5, 1))
    assert world.restart(as_released=True).control(NIGHTS).until(at(5, 4)).status is Status.STALE_READING
