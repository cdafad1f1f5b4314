"""Pumps, heaters, chargers, bread makers and washer-dryers, each drawn at random from its kind."""

import numpy as np
import pytest

from custom_components.plugsense.engine.activity.programmes.summary import Heat
from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, Kind, Mode

from .bench import (
    Bench,
    WatchedPlug,
    as_minute_means,
    day_with,
    minutes,
    pulsing,
    sampled,
    seconds_of,
    washer,
    wavering,
)

seeds = pytest.mark.parametrize("seed", range(4))


def pump(seed):
    random = np.random.default_rng(seed)
    return random, random.uniform(250, 900), random.uniform(15, 60), random.uniform(3, 12) * MINUTE


@seeds
@pytest.mark.parametrize("kind", ["pump", "auto"])
def test_a_pump_that_sticks_on_is_reported_within_two_hours(kind, seed):
    (random, *beat), bench = pump(seed), Bench(kind, WatchedPlug)
    bench.play(pulsing(random, *beat, days=3 + seed))
    assert bench.activity.kind in (Kind(kind), Kind.OTHER)
    began = bench.play(wavering(random, [(12 * HOUR, beat[0])]))
    bench.play(pulsing(random, *beat, days=2))
    ((raised, alarm),) = bench.alarms
    assert alarm == "stuck_on"
    assert began < raised < began + 2 * HOUR
    assert bench.plug.watch.alarm is None


@seeds
def test_each_start_of_a_declared_pump_is_use_and_a_run(seed):
    (random, *beat), bench = pump(seed), Bench("pump")
    bench.play(pulsing(random, *beat, days=1))
    before, shape = len(bench.runs), pulsing(random, *beat, days=0.5)
    began = bench.play(shape)
    assert bench.modes(began) == {Mode.ACTIVE, Mode.OFF}
    assert len(bench.runs) - before == len(shape) // 2


@seeds
def test_a_pump_that_starts_far_more_often_is_reported_and_can_be_called_normal(seed):
    (random, watts, on, rest), bench = pump(seed), Bench("pump", WatchedPlug)
    for share in (1.0, 0.8, 1.2):
        bench.play(pulsing(random, watts, on, rest * share, days=1))
    bench.play(pulsing(random, watts, on / 2, rest / 6, days=0.2))
    assert bench.plug.watch.alarm.kind == "frequent_starts"
    bench.plug.watch.accept(bench.now)
    for share, days in ((1 / 6, 1.2), (1, 1), (1 / 6, 0.5)):
        bench.play(pulsing(random, watts, on / 2, rest * share, days=days))
    assert [alarm for _, alarm in bench.alarms] == ["frequent_starts"]


@seeds
def test_a_heater_that_dies_is_reported_within_six_hours(seed):
    random, bench = np.random.default_rng(seed), Bench("heater", WatchedPlug)
    watts, on = random.uniform(25, 300), random.uniform(50, 130)
    for rest in random.uniform(4, 12, 2 + 3 * seed):
        bench.play(pulsing(random, watts, on, rest * MINUTE, days=1))
    assert not bench.runs
    bench.restart()
    began = bench.play([(2 * DAY, 0)])
    ((raised, alarm),) = bench.alarms
    assert alarm == "not_starting"
    assert began < raised < began + 6 * HOUR


def test_a_heater_that_was_switched_off_or_unseen_is_no_fault():
    random, bench = np.random.default_rng(0), Bench("heater", WatchedPlug, has_relay=True)
    bench.play([*pulsing(random, 200, 70, 230, days=3), (10 * HOUR, None), *pulsing(random, 200, 70, 230, days=1)])
    bench.plug.set_relay(bench.now, False)
    bench.play([(DAY, 0)])
    bench.plug.set_relay(bench.now, True)
    bench.play([(3 * HOUR, 200), *pulsing(random, 200, 70, 230, days=1)])
    assert not bench.alarms


def water_heater(random, days):
    """Reheats after its rests, and for long after showers. A tank that is well lagged only does the second."""
    watts, floor = random.uniform(1200, 3600), random.choice([0, 1.5])
    rest, shape = random.choice([1.0, 2.5, 2.5, 9]) * HOUR, []
    showers = [day * DAY + hour * HOUR + random.normal(0, HOUR) for day in range(days) for hour in (7, 20)]
    for shower in (time for time in showers if random.random() < 0.75):
        while (left := shower - seconds_of(shape)) > (gap := rest * random.uniform(0.8, 1.2)) + 15 * MINUTE:
            shape += [(gap, floor), (random.uniform(5, 10) * MINUTE, watts * random.uniform(0.96, 1.04))]
        shape += [
            (max(left, 5 * MINUTE), floor),
            (random.uniform(20, 120) * MINUTE, watts * random.uniform(0.96, 1.04)),
        ]
        for _ in range(random.integers(3)):  # The washing-up.
            shape += [(random.uniform(10, 40) * MINUTE, floor), (random.uniform(4, 20) * MINUTE, watts)]
    return [(round(seconds), watts) for seconds, watts in shape]


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("kind", ["auto", "heater"])
def test_a_water_heater_is_taken_for_nothing_else_and_raises_no_alarm(kind, seed):
    random, bench, kinds = np.random.default_rng(seed), Bench(kind, WatchedPlug), set()
    shape = water_heater(random, 24)
    for first in range(0, len(shape), 4):
        bench.play(wavering(random, shape[first : first + 4]))
        kinds.add(bench.activity.kind)
    assert kinds <= {Kind.AUTO, Kind.OTHER, Kind.HEATER}
    assert kind == "heater" or bench.activity.never_cut
    assert not bench.alarms
    assert not bench.activity.programmes.ids


TANKS = {
    "as means of a minute": lambda seconds, watts: [(seconds, watts)],
    "small": lambda seconds, watts: [(seconds, 600)],
    "with two elements": lambda seconds, watts: [(seconds // 3, 3800), (seconds - seconds // 3, 2000)],
}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("tank", TANKS)
def test_other_water_heaters_are_left_open_too(tank, seed):
    random, bench = np.random.default_rng(seed), Bench("auto", WatchedPlug)
    shape = [part for step in water_heater(random, 20) for part in (TANKS[tank](*step) if step[1] > 9 else [step])]
    bench.play(as_minute_means(wavering(random, shape)))
    assert bench.activity.kind in (Kind.AUTO, Kind.OTHER)
    assert bench.activity.never_cut
    assert not bench.alarms


@seeds
def test_a_charge_is_one_run_and_its_top_ups_are_none(seed):
    random, bench = np.random.default_rng(seed), Bench("charger", WatchedPlug)
    watts = random.uniform(18, 250)
    for _ in range(6):
        taper = [(5, watts * share) for share in np.linspace(1, 0.1, 10)]
        top_ups = [(50, 0.4), (1, watts / 2)] * 5
        bench.play(day_with(minutes((int(random.uniform(60, 200)), watts), *taper, *top_ups), 9, 0.4))
    assert len(bench.runs) == 6
    assert not bench.alarms


def loaf(random):
    knead, rest, bake = (random.uniform(*span) for span in ((80, 160), (1, 3), (450, 800)))
    rises = [(int(random.uniform(28, 40)) * MINUTE, rest) for _ in range(3)]
    baking = [(8 * MINUTE, bake), *[(60, rest), (90, bake)] * int(random.uniform(12, 20))]
    stir = (int(random.uniform(10, 40)), knead)
    return [(int(random.uniform(15, 25)) * MINUTE, knead), rises[0], stir, rises[1], stir, rises[2], *baking]


@seeds
@pytest.mark.parametrize("kind", ["auto", "kitchen", "other"])
def test_a_loaf_is_one_run_whatever_was_declared(kind, seed):
    random, bench = np.random.default_rng(seed), Bench(kind, WatchedPlug)
    shapes = [loaf(random) for _ in range(12)]
    for shape in shapes:
        bench.play(day_with(shape, 9, 0.5))
    assert [run.end - run.start for run in bench.runs] == pytest.approx(list(map(seconds_of, shapes)), abs=2 * MINUTE)
    assert not bench.alarms


def test_a_mixer_is_soon_not_waited_for():
    bench = Bench("kitchen")
    bench.play(day_with(minutes((10, 150)), 9, 0.5) * 4)
    assert bench.runs[-1].announced - bench.runs[-1].end <= 6 * MINUTE


@seeds
@pytest.mark.parametrize("kind", ["auto", "washing_machine"])
def test_drying_that_comes_back_raises_one_alarm_and_is_a_programme(kind, seed):
    random, bench = np.random.default_rng(seed), Bench(kind, WatchedPlug)
    watts, length = random.choice([600, 1300, 1700]), random.uniform(100, 170)
    for number in range(24):
        drying = minutes((1, 5), (int(length * random.uniform(0.94, 1.06)), watts), (6, 120))
        shape = washer(heat=int(random.integers(13, 18))) + (drying if number >= 8 and number % 3 == 2 else [])
        bench.play(day_with(shape, 9, 0.5))
    assert len(bench.runs) == 24
    assert len(bench.alarms) <= 1
    assert [found.heat for found in bench.activity.programmes.all()] == [Heat.WARM, Heat.WITH_DRYING]


@seeds
@pytest.mark.parametrize("pace", [2, 5, 10])
@pytest.mark.parametrize("kind", ["auto", "washing_machine"])
def test_a_slow_sensor_gives_one_event_after_the_end(kind, pace, seed):
    random, bench, shape, ends = np.random.default_rng(seed), Bench(kind, WatchedPlug), [], []
    for day in range(17):
        turns = [[(int(random.uniform(25, 55)), 150), (int(random.uniform(12, 28)), 3)] for _ in range(100)]
        wash = [*turns[0], (15 * MINUTE, 1900), *(step for turn in turns for step in turn), (8 * MINUTE, 480)]
        hour = int(random.uniform(8, 16))
        ends.append(bench.now + day * DAY + hour * HOUR + seconds_of(wash))
        shape += day_with(wash, hour, 0.5)
    bench.play(sampled(random, shape, pace * MINUTE))
    assert [run.announced for run in bench.runs] == pytest.approx(
        [end + 45 * MINUTE for end in ends], abs=45 * MINUTE, rel=0
    )
    assert not bench.alarms
