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


@pytest.mark.parametrize("kind", ["pump", "auto"])
def test_so_is_a_well_pump_that_now_and_then_fills_a_bath(kind):
    random, bench = np.random.default_rng(0), Bench(kind, WatchedPlug)
    for _ in range(6):
        bench.play([*pulsing(random, 1000, 95, 35 * MINUTE, days=1), (9 * MINUTE, 1000), (HOUR, 0)])
    began = bench.play(wavering(random, [(12 * HOUR, 1000)]))
    ((raised, alarm),) = bench.alarms
    assert alarm == "stuck_on"
    assert began < raised < began + 2 * HOUR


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


def test_a_heater_that_was_switched_off_or_unseen_has_no_fault_of_its_own():
    random, bench = np.random.default_rng(0), Bench("heater", WatchedPlug, has_relay=True)
    bench.play([*pulsing(random, 200, 70, 230, days=3), (10 * HOUR, None), *pulsing(random, 200, 70, 230, days=1)])
    bench.plug.set_relay(bench.now, False)
    bench.play([(DAY, 0)])
    bench.plug.set_relay(bench.now, True)
    bench.play([(3 * HOUR, 200), *pulsing(random, 200, 70, 230, days=1)])
    assert [kind for _, kind in bench.alarms] == ["switched_off"]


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
def test_other_water_heaters_are_heaters_or_left_open_too(tank, seed):
    random, bench = np.random.default_rng(seed), Bench("auto", WatchedPlug)
    shape = [part for step in water_heater(random, 20) for part in (TANKS[tank](*step) if step[1] > 9 else [step])]
    bench.play(as_minute_means(wavering(random, shape)))
    assert bench.activity.kind in (Kind.AUTO, Kind.OTHER, Kind.HEATER)
    assert bench.activity.never_cut
    assert not bench.alarms


@seeds
@pytest.mark.parametrize("top_ups", [5, 25])
def test_a_tank_that_tops_up_briskly_is_never_cut_and_raises_no_alarm(top_ups, seed):
    random, bench = np.random.default_rng(seed), Bench("auto", WatchedPlug)
    watts = random.uniform(1500, 3000)
    for _ in range(12):
        cycles = [
            step for _ in range(top_ups) for step in ((random.integers(8, 30), 1), (random.integers(4, 8), watts))
        ]
        bench.play(wavering(random, day_with(minutes((int(random.uniform(70, 180)), watts), *cycles), 1, 1)))
    assert bench.activity.never_cut
    assert not bench.alarms


def test_an_air_conditioner_that_pulls_down_each_day_is_told_from_a_tank_by_its_fan():
    random, bench = np.random.default_rng(0), Bench()
    for _ in range(10):
        bench.play(wavering(random, day_with(minutes((90, 1400), *((7, 40), (9, 1400)) * 18), 11, 2.5)))
    assert bench.activity.kind is Kind.AIR_CONDITIONER


@pytest.mark.parametrize(("hours", "alarms"), [(4, []), (8, ["stuck_on"])])
def test_a_tank_may_heat_from_cold_but_not_for_ever(hours, alarms):
    random, bench = np.random.default_rng(0), Bench("auto", WatchedPlug)
    for length in [*random.integers(30, 60, 14).tolist(), hours * 60]:
        bench.play(wavering(random, day_with(minutes((length, 2000)), 7, 0)))
    assert [alarm for _, alarm in bench.alarms if alarm != "unusual"] == alarms


def test_rain_is_no_rise_in_the_standby_of_a_pump_that_was_not_declared():
    random, bench = np.random.default_rng(0), Bench("auto", WatchedPlug)
    for rest, days in ((12, 10), (6, 5)):
        bench.play(pulsing(random, 650, 14, rest * MINUTE, days=days))
    assert not bench.alarms


def charge(watts, length, taper):
    return minutes((length, watts), *((1, watts * share) for share in np.geomspace(0.95, 0.1, taper)))


@pytest.mark.parametrize(("watts", "taper"), [(480, 45), (2300, 15)])
def test_a_strong_charger_is_no_dryer(watts, taper):
    random, bench = np.random.default_rng(0), Bench()
    for length in random.integers(90, 240, 6).tolist():
        bench.play(wavering(random, day_with(charge(watts, length, taper), 9, 2)))
        assert bench.activity.kind in (Kind.AUTO, Kind.OTHER)


def test_a_full_charge_after_many_short_ones_raises_one_alarm():
    random, bench = np.random.default_rng(0), Bench("charger", WatchedPlug)
    for length in [120] * 16 + [600, 120, 120] * 3:
        bench.play(wavering(random, day_with(charge(2300, length, 15), 9, 2)))
    assert len(bench.alarms) == 1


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


@seeds
@pytest.mark.parametrize("kind", ["auto", "kitchen", "other"])
def test_so_is_a_loaf_that_pauses_after_mixing_and_rises_unstirred(kind, seed):
    random, bench = np.random.default_rng(seed), Bench(kind)
    dough = minutes((5, 105), (int(random.integers(5, 11)), 1.5), (15, 115), (int(random.integers(55, 100)), 1.5))
    shape = [*dough, (8 * MINUTE, 580), *[(35, 1.5), (35, 580)] * 36]
    bench.play(day_with(shape, 9, 1.5) * 8)
    assert [run.end - run.start for run in bench.runs] == pytest.approx([seconds_of(shape)] * 8, abs=MINUTE)


COOKERS = {
    "slow cooker": minutes((70, 240), *((8, 1.5), (4, 240)) * 24),
    "rice cooker": minutes((3, 720), (14, 1.5), (20, 720), (8, 1.5), (1, 720)),
}


@pytest.mark.parametrize("cooker", COOKERS)
@pytest.mark.parametrize("kind", ["auto", "kitchen", "other"])
def test_a_cookers_breaks_are_known_after_three_meals(kind, cooker):
    bench, shape = Bench(kind), COOKERS[cooker]
    bench.play(day_with(shape, 9, 1.5) * 3)
    bench.restart()
    began = bench.play(day_with(shape, 9, 1.5) * 5)
    assert [run.end - run.start for run in bench.runs if run.start > began] == [seconds_of(shape)] * 5


def test_a_kettle_that_is_boiled_at_odd_times_is_seldom_waited_for():
    random, bench = np.random.default_rng(0), Bench("kitchen")
    for _ in range(20):
        boils = [step for _ in range(10) for step in ((200, 2000), (360 + int(random.exponential(1800)), 0))]
        bench.play(day_with(boils, 7, 0))
    assert sum(run.announced - run.end <= 6 * MINUTE for run in bench.runs) >= 190


@pytest.mark.parametrize("kind", ["auto", "dryer"])
@pytest.mark.parametrize("heat", [2100, 450], ids=["heater", "heat pump"])
@pytest.mark.parametrize("cold_minutes", [85, 190], ids=["timed", "sensing"])
def test_a_dryer_that_stays_cold_is_named_for_that_until_it_heats(cold_minutes, heat, kind):
    random, bench = np.random.default_rng(0), Bench(kind, WatchedPlug)
    sound = minutes((1, 190), (85, 190 + heat), (8, 185))
    bench.play(wavering(random, day_with(sound, 9, 0.5) * 14))
    for _ in range(8):
        bench.play(wavering(random, day_with(minutes((cold_minutes + 8, 190)), 9, 0.5)))
        assert bench.plug.watch.alarm.kind == "no_heating"
    bench.play(wavering(random, day_with(sound, 9, 0.5)))
    assert bench.plug.watch.alarm is None
    assert len(bench.alarms) <= 2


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


@seeds
@pytest.mark.parametrize("reported", [list, as_minute_means])
@pytest.mark.parametrize("kind", ["auto", "dryer", "other", "computer"])
def test_a_gas_dryer_gives_one_prompt_event_a_run(kind, reported, seed):
    random, bench, ends = np.random.default_rng(seed), Bench(kind), []
    watts, tumble, rest = random.uniform(180, 320), int(random.uniform(10, 25)), int(random.uniform(200, 400))
    for _ in range(12):
        drying = [(int(random.uniform(40, 60)) * MINUTE, watts)]
        shape = day_with([*drying, *[(rest, 1.0), (tumble, watts)] * (HOUR // rest)], 10, 1.0)
        ends.append(bench.play(reported(wavering(random, shape))) + 10 * HOUR + seconds_of(drying))
    assert [run.end for run in bench.runs[1:]] == pytest.approx(ends[1:], abs=3 * MINUTE, rel=0)
    waits = sorted(run.announced - run.end for run in bench.runs[3:])
    assert waits[len(waits) // 2] <= 9 * MINUTE
    assert waits[-1] <= 16 * MINUTE
