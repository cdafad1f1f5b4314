"""Meters that lie. The appliance is sound in each test, unless it says otherwise."""

import numpy as np
import pytest

from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, Happening, Mode
from custom_components.plugsense.engine.meter.status import MeterStatus
from custom_components.plugsense.engine.plug import Plug

from .bench import Bench, WatchedPlug, day_with, dishwasher, minutes, pulsing, washer, wavering

seeds = pytest.mark.parametrize("seed", range(4))


def fridge(random, days):
    return wavering(random, pulsing(random, 90, 20 * MINUTE, 35 * MINUTE, days=days, floor=1.6), every=2 * MINUTE)


def television(random, days):
    return wavering(random, day_with(minutes((180, 110)), 19, 3.0) * days, every=2 * MINUTE)


def laundry(random, days):
    return wavering(random, day_with(washer(), 10, 0.0) * days)


def router(random, days):
    return wavering(random, [(days * DAY, 9.0)], every=2 * MINUTE)


def times(shape, factor):
    return [(seconds, watts * factor) for seconds, watts in shape]


@seeds
def test_false_zeros_leave_a_steady_mode_and_a_real_stop_still_shows(seed):
    random, bench = np.random.default_rng(seed), Bench("auto", WatchedPlug)
    watts, between = random.uniform(8, 200), random.uniform(3, 20) * MINUTE
    steps = [[(between * random.uniform(0.7, 1.3), watts), (random.uniform(10, 50), 0)] for _ in range(400)]
    began = bench.play([step for pair in steps[:200] for step in pair][:-1])
    bench.restart()
    bench.play([step for pair in steps[200:] for step in pair][:-1])
    assert sum(time > began + 3 * HOUR for time, _ in bench.changes) <= 1
    assert bench.activity.meter.fault is MeterStatus.FALSE_ZEROS
    bench.play([(3 * MINUTE, 0)])
    assert bench.activity.watts == 0


def test_a_small_load_holds_through_zeros_of_some_minutes():
    bench = Bench()
    began = bench.play(pulsing(np.random.default_rng(0), 12.5, 20 * MINUTE, 150, days=2)[:-1])
    assert bench.modes(began + DAY) == {bench.activity.mode}


def test_a_thermostats_or_a_drums_zeros_are_real():
    random = np.random.default_rng(0)
    for shape in (pulsing(random, 1500, 200, 40, days=1), pulsing(random, 150, 40, 15, days=0.2), fridge(random, 2)):
        bench = Bench()
        bench.play(shape)
        assert bench.activity.meter.fault is None


def test_an_open_relay_is_not_bridged():
    bench = Bench(has_relay=True)
    bench.play([(270, 12.5), (30, 0)] * 10 + [(60, 12.5), (5, 0)])
    assert bench.activity.watts == 12.5
    bench.plug.set_relay(bench.now, False)
    bench.wait(1)
    assert (bench.activity.watts, bench.activity.mode) == (0, Mode.OFF)


@pytest.mark.parametrize("appliance", [fridge, television, laundry, router])
def test_a_reversed_meter_works_is_named_and_is_never_cut(appliance):
    shape, sound, turned = appliance(np.random.default_rng(0), 6), Bench(), Bench()
    sound.play(shape)
    began = turned.play(times(shape, -1))
    assert turned.activity.meter.fault is MeterStatus.REVERSED
    assert turned.activity.never_cut
    assert turned.activity.kind is sound.activity.kind
    assert turned.runs[2:] == sound.runs[2:]
    assert turned.modes(began + 4 * DAY) == sound.modes(began + 4 * DAY)
    turned.play(shape)
    assert turned.activity.meter.fault is None


def test_a_sign_that_turns_in_mid_use_never_reads_as_rest():
    random, bench = np.random.default_rng(0), Bench()
    bench.play([*television(random, 4), (HOUR, 110)])
    began = bench.play(times(wavering(random, [(HOUR, 110)]), -1))
    assert bench.modes(began) == {Mode.UNKNOWN, Mode.ACTIVE}


def test_a_negative_glitch_is_no_reversal():
    bench = Bench()
    bench.play([(HOUR, 40), (5 * MINUTE, -300), (HOUR, 40), (HOUR, -0.4)] * 5)
    assert (bench.activity.meter.fault, bench.activity.watts) == (None, 0)


@seeds
@pytest.mark.parametrize(("appliance", "watts"), [(television, 110.2), (laundry, 171.3)])
def test_a_frozen_meter_is_unknown_and_not_the_appliances_fault(appliance, watts, seed):
    random, bench = np.random.default_rng(seed), Bench("auto", WatchedPlug)
    bench.play(
        appliance(random, 12)
        if appliance is not laundry
        else wavering(random, day_with(washer(rinse=90), 10, 0) * 12, every=10)
    )
    began = bench.play([(random.uniform(10, 30) * HOUR, watts)])
    assert bench.activity.meter.fault is MeterStatus.FROZEN
    assert bench.modes(began + HOUR) == {Mode.UNKNOWN}
    bench.restart()
    bench.play(appliance(random, 3))
    assert bench.activity.meter.fault is None
    assert not bench.alarms


@seeds
@pytest.mark.parametrize(("watts", "kind"), [(90.3, "long_cycles"), (1.61, "stopped")])
def test_a_fridge_whose_meter_may_have_frozen_raises_an_alarm_that_says_both(watts, kind, seed):
    random, bench = np.random.default_rng(seed), Bench("auto", WatchedPlug)
    bench.play(fridge(random, 12))
    bench.play([(random.uniform(10, 30) * HOUR, watts)])
    bench.restart()
    alarm = bench.plug.watch.alarm
    assert (alarm.kind, alarm.meter_in_doubt, bench.activity.watts) == (kind, True, watts)
    bench.play(fridge(random, 3))
    assert (len(bench.alarms), bench.plug.watch.alarm) == (1, None)


def test_a_sensor_that_repeats_its_value_is_alive_until_it_stops_that_too():
    bench = Bench("auto", Plug)
    bench.play(television(np.random.default_rng(0), 12))
    began = bench.play([(5 * HOUR, 110.2)], repeat_every=300)
    assert (bench.activity.meter.fault, Mode.UNKNOWN in bench.modes(began)) == (None, False)
    bench.wait(2 * HOUR)
    assert (bench.activity.meter.fault, bench.activity.mode) == (MeterStatus.FROZEN, Mode.UNKNOWN)
    bench.play([(HOUR, 110.2)], repeat_every=300)
    assert (bench.activity.meter.fault, bench.activity.mode) == (None, Mode.ACTIVE)


def test_a_sensor_that_is_often_still_is_not_frozen():
    bench = Bench()
    bench.play(day_with(minutes((180, 110)), 19, 3.0) * 10 + [(2 * DAY, 110)])
    assert (bench.activity.meter.fault, bench.activity.mode) == (None, Mode.ACTIVE)


@pytest.mark.parametrize(
    ("appliance", "factor"),
    [(one, factor) for one in (fridge, television, laundry, router) for factor in (10, 0.1, 1000, 0.001)]
    + [(one, factor) for one in (fridge, television) for factor in (2, 0.5, 3)],
)
def test_a_new_scale_is_asked_about_and_not_the_appliances_fault(appliance, factor):
    random, bench = np.random.default_rng(0), Bench("auto", WatchedPlug)
    bench.play(appliance(random, 16))
    kind, above, meter = bench.activity.kind, bench.activity.active_above, bench.activity.meter
    bench.play(times(appliance(random, 3), factor))
    assert (meter.fault, meter.scale.factor, meter.scale.suspected) == (MeterStatus.RESCALED, 1, pytest.approx(factor))
    assert bench.activity.never_cut
    bench.restart()
    bench.activity.confirm_scale(bench.now)
    bench.play(times(appliance(random, 3), factor))
    assert (bench.activity.meter.fault, bench.activity.meter.scale.factor) == (None, pytest.approx(factor))
    assert (bench.activity.kind, bench.activity.active_above) == (kind, pytest.approx(above, rel=0.7))
    bench.play(appliance(random, 4))
    assert (bench.activity.meter.fault, bench.activity.meter.scale.factor, bench.plug.watch.alarm) == (None, 1, None)
    # A vital appliance whose readings change may as well have stopped or stuck, so that can't wait for the answer.
    doubts = {notice.data["meter_in_doubt"] for notice in bench.told(Happening.ANOMALY_RAISED)}
    assert doubts <= ({True} if appliance in (fridge, router) else set())


@pytest.mark.parametrize(("factor", "counter_too", "proven"), [(10, False, 10), (0.5, False, 0.5), (10, True, 1)])
def test_an_energy_counter_proves_a_new_scale_unless_it_has_that_scale_too(factor, counter_too, proven):
    random, bench, counter_wh = np.random.default_rng(0), Bench("auto", WatchedPlug), 5000.0
    bench.play(television(random, 16))
    for seconds, watts in television(random, 4):
        slots = bench.plug.history.last
        bench.play([(seconds, watts * factor)])
        counter_wh += seconds * watts / HOUR * (factor if counter_too else 1)
        bench.plug.check_scale(counter_wh // 10 * 10, bench.plug.history.last - slots)
    assert bench.activity.meter.scale.factor == proven
    assert bench.activity.meter.fault is (MeterStatus.RESCALED if counter_too else None)


@seeds
def test_a_laptop_whose_habits_change_is_never_converted(seed):
    random, bench = np.random.default_rng(seed), Bench()
    for low, high, days in ((20, 75, 30), (2, 7.5, 3), (20, 75, 2)):
        for _ in range(days):
            bench.play(day_with([(5 * MINUTE, random.uniform(low, high)) for _ in range(80)], 9, 0.1))
            assert bench.activity.meter.scale.factor == 1
    assert bench.activity.meter.fault is None


def dishes(random, days):
    return wavering(random, day_with(dishwasher(), 10, 0.0) * days)


@pytest.mark.parametrize("factor", [2, 3, 10, 0.1, 100, 1000])
def test_a_machine_without_standby_shows_a_new_scale_by_its_heater_and_its_pump(factor):
    random, bench = np.random.default_rng(0), Bench("dishwasher", WatchedPlug)
    bench.play(dishes(random, 14))
    bench.play(times(dishes(random, 4), factor))
    bench.activity.confirm_scale(bench.now)
    bench.play(times(dishes(random, 2), factor))
    assert bench.activity.meter.scale.factor == pytest.approx(factor)
    assert bench.runs[-1].wh == pytest.approx(bench.runs[0].wh, rel=0.05)
    assert not bench.alarms


@pytest.mark.parametrize("glitches", [range(65_524, 65_536), range(40_000, 400_000, 30_000)], ids=["wraps", "noise"])
def test_impossible_readings_are_no_new_scale(glitches):
    random, bench = np.random.default_rng(0), Bench("dishwasher")
    bench.play(dishes(random, 14))
    began = bench.play([*((2 * MINUTE, watts) for watts in glitches), (HOUR, 0.0)])
    assert bench.activity.meter.fault is None
    assert bench.modes(began) <= {Mode.UNKNOWN, Mode.OFF}


def test_nor_is_one_glitch_that_keeps_coming():
    random, bench = np.random.default_rng(0), Bench("dishwasher")
    bench.play([*dishes(random, 14), *[(10, 2_047_483.6), (30 * MINUTE, 0.0)] * 12])
    assert bench.activity.meter.fault is None


def test_a_scale_that_shrinks_in_mid_run_is_no_run_that_broke_off():
    random, bench = np.random.default_rng(0), Bench("washing_machine", WatchedPlug)
    day = wavering(random, day_with(washer(), 10, 1.2))
    middle = next(place for place, (_, watts) in enumerate(day) if watts > 1000) + 20
    bench.play([*day * 14, *day[:middle], *times(day[middle:] + day * 3, 0.001)])
    assert bench.activity.meter.scale.suspected == pytest.approx(0.001)
    assert not bench.alarms


@pytest.mark.parametrize(("use", "standby"), [(220, 3.0), (11, 3.0), (110, 6.0), (110, 30.0)])
def test_one_level_that_moves_is_no_new_scale(use, standby):
    random, bench = np.random.default_rng(0), Bench()
    bench.play(television(random, 10))
    bench.play(wavering(random, day_with(minutes((180, use)), 19, standby) * 4, every=2 * MINUTE))
    assert bench.activity.meter.fault is None


def test_rare_negative_glitches_on_standby_do_not_add_up():
    bench = Bench()
    bench.play([(2 * DAY, 2.0), (30, -20.0)] * 5 + [(HOUR, 2.0)])
    assert (bench.activity.meter.fault, bench.activity.watts) == (None, 2)
