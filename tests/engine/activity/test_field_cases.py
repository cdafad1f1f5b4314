"""Input shapes that broke similar integrations, each with the kind declared and on `auto`."""

from itertools import pairwise

import pytest

from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, Mode
from custom_components.plugsense.engine.plug import Plug

from .bench import (
    Bench,
    anti_crease,
    as_minute_means,
    day_with,
    dishwasher,
    dryer,
    minutes,
    seconds_of,
    washer,
    wh_of,
)

UNUSED = {Mode.OFF, Mode.STANDBY, Mode.IDLE}


@pytest.fixture(params=["declared", "auto"])
def plug_for(request):
    return lambda kind, **settings: Bench(kind if request.param == "declared" else "auto", Plug, **settings)


def one_run(bench, shape, rest=0.0, tail=None, **reporting):
    """Play a shape between two rests, and check that it was one run from its start to its end."""
    before = len(bench.runs)
    bench.play([(20 * MINUTE, rest)], **reporting)
    began = bench.play(shape, **reporting)
    bench.play(tail or [(2 * HOUR, rest)], **reporting)
    (run,) = bench.runs[before:]
    assert len(bench.starts) == len(bench.runs)
    assert run.start == pytest.approx(began, abs=MINUTE)
    assert run.end == pytest.approx(began + seconds_of(shape), abs=MINUTE)
    return run


@pytest.mark.parametrize("drying", [15, 30, 45])
def test_dishwasher_that_drops_to_zero_dries_and_drains_is_one_run(plug_for, drying):
    bench, shape = plug_for("dishwasher"), dishwasher(drying)
    runs = [one_run(bench, shape) for _ in range(4)]
    assert [run.wh for run in runs] == pytest.approx([wh_of(shape)] * 4, rel=0.01)
    assert runs[-1].announced - runs[-1].end <= 5 * MINUTE


@pytest.mark.parametrize(
    "soak",
    [minutes((25, 15)), minutes((55, 15)), minutes((25, 2)), minutes((25, 0)), [(170, 4), (10, 90)] * 9],
    ids=["15 W", "long", "2 W", "0 W", "stirred"],
)
def test_washer_that_soaks_is_one_run(plug_for, soak):
    bench = plug_for("washing_machine")
    runs = [one_run(bench, washer(soak)) for _ in range(4)]
    assert runs[-1].announced - runs[-1].end <= 5 * MINUTE


def test_first_soak_of_a_washer_that_never_paused_is_no_end(plug_for):
    bench = plug_for("washing_machine")
    for soak in [(), (), (), (), minutes((25, 15)), minutes((25, 0))]:
        one_run(bench, washer(soak))


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("reported", [list, as_minute_means])
def test_anti_crease_pulses_neither_extend_a_run_nor_start_one(plug_for, seed, reported):
    bench = plug_for("dryer")
    for _ in range(3):
        pulses = reported([(60, 2.3), *anti_crease(3, seed), (HOUR, 2.3)])
        run = one_run(bench, dryer(), rest=2.3, tail=pulses)
        assert run.announced - run.end < HOUR
        assert bench.modes(run.announced) <= UNUSED


@pytest.mark.parametrize(("kind", "shape"), [("washing_machine", washer()), ("dishwasher", dishwasher()[:-2])])
def test_pulses_after_a_wet_programme_are_no_runs(plug_for, kind, shape):
    one_run(plug_for(kind), shape, rest=2.3, tail=anti_crease(4))


@pytest.mark.parametrize("after", [3.3, 7.5, 14.0])
def test_washer_that_never_reaches_zero_ends(plug_for, after):
    bench = plug_for("washing_machine")
    run = one_run(bench, washer(), tail=[(5 * HOUR, after)])
    assert bench.modes(run.announced) <= {Mode.STANDBY, Mode.IDLE}


def test_run_ends_on_the_clock_after_one_low_reading(plug_for):
    bench = plug_for("washing_machine")
    bench.play([*washer(), (1, 0.8)])
    assert not bench.runs
    bench.wait(HOUR)
    assert len(bench.runs) == 1
    assert bench.activity.run_start is None


def test_repeats_change_nothing_and_silence_is_not_zero(plug_for):
    quiet, chatty = plug_for("dishwasher"), plug_for("dishwasher")
    run = one_run(quiet, dishwasher())
    assert one_run(chatty, dishwasher(), repeat_every=7) == run
    assert chatty.changes == quiet.changes
    assert run.wh == pytest.approx(wh_of(dishwasher()), rel=0.01)


@pytest.mark.parametrize("gap", [90, 5 * MINUTE, 20 * MINUTE])
@pytest.mark.parametrize("restart", [False, True])
def test_gap_in_a_run_is_unknown_and_not_zero(plug_for, gap, restart):
    bench = plug_for("washing_machine")
    for _ in range(3):
        one_run(bench, washer())
    whole = [(300, 1900), (gap, 1900), *washer()]
    began = bench.play([(300, 1900), (1, None)])
    if restart:
        bench.restart()
    bench.wait(gap - 1)
    assert bench.activity.mode is Mode.UNKNOWN
    assert bench.activity.run_start == began
    bench.play([(1, 1900), *washer(), (2 * HOUR, 0)])
    (run,) = bench.runs[3:]
    assert len(bench.starts) == 4
    assert run.wh == pytest.approx(wh_of(whole), rel=0.01)


def test_gap_in_a_pause_does_not_end_the_run(plug_for):
    one_run(plug_for("washing_machine"), washer(minutes((2, 3), (70, None), (2, 3))))


def test_restart_after_the_end_announces_once(plug_for):
    bench = plug_for("washing_machine")
    bench.play([*washer(), (60, 0)])
    for _ in range(12):
        bench.restart()
        bench.play(minutes((1, None), (9, 0)))
    assert len(bench.runs) == 1


def test_open_relay_is_off_whatever_the_sensor_shows(plug_for):
    bench = plug_for("entertainment", has_relay=True)
    bench.play([(2 * HOUR, 3.2)])
    bench.plug.set_relay(bench.now, False)
    opened = bench.play([(6 * HOUR, 3.2)], repeat_every=600)
    assert bench.modes(opened) == {Mode.OFF}
    assert bench.activity.standby_watts == pytest.approx(3.2)
    assert not bench.plug.history.column("unused_wh", int(opened // 900), 24).any()


@pytest.mark.parametrize(("unit", "factor"), [("kW", 1e-3), ("mW", 1e3)])
def test_units_change_nothing_even_in_mid_run(plug_for, unit, factor):
    plain, other = plug_for("washing_machine"), plug_for("washing_machine")
    shape = [*washer(), (2 * HOUR, 3.3)]
    plain.play(shape)
    other.play(shape[:9])
    other.play([(seconds, str(watts * factor)) for seconds, watts in shape[9:]], unit=unit)
    assert other.runs == plain.runs != []
    assert other.changes == plain.changes


@pytest.mark.parametrize("absurd", [-8388608, -900, "nan", "inf", "-inf", 8388607, 65535, 6553.5, 19000])
@pytest.mark.parametrize("lasts", [5, 300])
def test_absurd_reading_in_a_run_is_dropped(plug_for, absurd, lasts):
    bench = plug_for("washing_machine")
    run = one_run(bench, washer([(lasts, absurd), (60, 1900)]))
    assert run.wh == pytest.approx(wh_of(washer([(lasts + 60, 1900)])), rel=0.01)
    assert bench.activity.curves[0].max() <= 1900


@pytest.mark.parametrize("odd", [-8388608, "nan", 9999, -0.4])
def test_absurd_reading_at_rest_is_no_use(plug_for, odd):
    bench = plug_for("entertainment")
    began = bench.play([(HOUR, 0.0), (60, odd)] * 5 + [(HOUR, 0.0)])
    assert bench.modes(began) <= {Mode.OFF, Mode.UNKNOWN}
    assert not bench.starts


@pytest.mark.parametrize(
    ("kind", "rest", "use"),
    [
        ("entertainment", 24, minutes((150, 110))),
        ("entertainment", 29, minutes((150, 70))),
        ("printer", 12, [(40, 600), (HOUR, 12), (25, 600)]),
    ],
)
def test_high_resting_level_is_unused_from_the_first_reading(plug_for, kind, rest, use):
    bench = plug_for(kind)
    for _ in range(5):
        began = bench.play(day_with(use, 18, rest))
        assert bench.modes(began, began + 18 * HOUR) <= {Mode.STANDBY, Mode.IDLE}
        assert bench.modes(began + 18 * HOUR, began + 18 * HOUR + 20) == {Mode.ACTIVE}
    assert bench.activity.standby_watts == pytest.approx(rest, rel=0.02)
    assert len(bench.runs) == 5 * (1 + (kind == "printer"))


def test_printer_with_sleep_and_ready_levels(plug_for):
    bench = plug_for("printer")
    for _ in range(3):
        began = bench.play(day_with([(2 * HOUR, 12), (40, 600)] * 4 + [(HOUR, 12)], 8, 1.5))
    assert bench.modes(began, began + 8 * HOUR) == {Mode.STANDBY}
    assert bench.modes(began + 8 * HOUR, began + 10 * HOUR) == {Mode.IDLE}
    assert bench.modes(began + 10 * HOUR, began + 10 * HOUR + 30) == {Mode.ACTIVE}


@pytest.mark.parametrize(
    ("pulse", "watts", "period"), [(20, 1100, 360), (60, 900, 600), (8, 1300, 120), (90, 300, 900), (45, 60, 300)]
)
def test_keeping_warm_is_idle_and_a_brew_is_use(plug_for, pulse, watts, period):
    bench, warm = plug_for("kitchen"), [(period - pulse, 2), (pulse, watts)]
    began = bench.play(warm * (12 * HOUR // period))
    assert bench.modes(began + 2 * HOUR) == {Mode.IDLE}
    finished = len(bench.runs)
    brewed = bench.play([(period // 2, 2), (240, 1350), *warm * (3 * HOUR // period)])
    assert Mode.ACTIVE in bench.modes(brewed, brewed + period)
    assert bench.modes(brewed + 2 * period + 240) == {Mode.IDLE}
    assert len(bench.runs) == finished + 1


def test_keeping_warm_as_one_minute_means_is_idle_and_waste(plug_for):
    bench = plug_for("kitchen")
    day = [(322, 2), (25, 1100)] * 120
    for _ in range(8):
        began = bench.play(as_minute_means([*day, (100, 2), (200, 1300)]))
    assert bench.modes(began + HOUR, began + 11 * HOUR) == {Mode.IDLE}
    assert bench.activity.standby_watts == pytest.approx(81, rel=0.15)
    assert bench.activity.settled
    assert bench.activity.never_cut is (bench.plug.settings.kind == "auto")  # A pump pulses like that too.


def test_flickering_meter_does_not_flap_the_mode(plug_for):
    bench = plug_for("monitor")
    began = bench.play(minutes((1, 2.2), (4, 0), (2, 2.2), (9, 0)) * 45)
    assert bench.modes(began + HOUR) == {Mode.STANDBY}
    bench.wait(DAY)
    assert bench.activity.mode is Mode.OFF
    assert all(one[1] is not other[1] for one, other in pairwise(bench.changes))


def test_anti_crease_pulses_that_a_plug_mostly_misses_start_no_run(plug_for):
    bench = plug_for("dryer")
    sampled = minutes((14, 2.3), (1, 270), (70, 2.3), (2, 270), (45, 2.3), (1, 90), (300, 2.3))
    runs = [one_run(bench, dryer(), rest=2.3, tail=sampled) for _ in range(3)]
    assert runs[-1].announced - runs[-1].end <= 5 * MINUTE
