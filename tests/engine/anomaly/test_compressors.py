import numpy as np
import pytest

from custom_components.plugsense.engine.facts import DAY, HOUR, Kind
from tests.recordings import recording

from ..activity.bench import Bench, WatchedPlug, wavering
from .household import Appliance, trained

FAULTS = {
    "long_cycles": lambda fridge, hours: fridge.cycle(hours, run=80, rest=20),
    "short_cycles": lambda fridge, hours: fridge.cycle(hours, run=4, rest=7),
    "stopped": lambda fridge, hours: fridge.draw(1.0, hours * 60),
}


@pytest.fixture
def fridge():
    return trained("fridge", "fridge")


@pytest.fixture
def conditioner():
    appliance = trained("air conditioner", "air_conditioner")
    appliance.until(9, 2.0)
    return appliance


@pytest.mark.parametrize("declared", ["fridge", "auto"])
@pytest.mark.parametrize("kind", FAULTS)
def test_a_fault_is_named_while_it_goes_on_and_clears_after(kind, declared):
    fridge = trained("fridge", declared)
    began = fridge.now
    FAULTS[kind](fridge, 8)
    alarm = fridge.watch.alarm
    assert alarm.kind == kind
    assert alarm.raised - began < 3 * HOUR
    assert alarm.since == pytest.approx(began, abs=HOUR)
    assert alarm.unit == "min"
    assert alarm.usual == pytest.approx(35 if kind == "stopped" else 20, rel=0.1)
    assert alarm.seen == pytest.approx({"long_cycles": 80, "short_cycles": 4, "stopped": 510}[kind], rel=0.15)
    fridge.cycle(5)
    assert fridge.watch.alarm is None
    assert [notice.what for notice in fridge.notices] == ["anomaly_raised", "anomaly_cleared"]


def test_the_extra_energy_is_what_the_longer_runs_drew(fridge):
    began = fridge.now
    FAULTS["long_cycles"](fridge, 10)
    hours = (fridge.now - began) / HOUR
    assert fridge.watch.alarm.extra_wh == pytest.approx(89 * hours * (80 / 100 - 20 / 55), rel=0.2)


def test_nothing_is_judged_while_learning():
    fridge = Appliance("fridge")
    fridge.cycle(30)
    FAULTS["long_cycles"](fridge, 8)
    assert not fridge.watch.ready
    assert fridge.raised == []


def defrost(fridge):
    fridge.draw(400.0, 25)
    fridge.draw(1.0, 6)
    fridge.draw(95.0, 130)
    fridge.draw(1.0, 20)
    fridge.draw(92.0, 60)
    fridge.draw(1.0, 30)


def doors(fridge):
    for _ in range(12):
        fridge.draw(60.0, 0.4)
        fridge.draw(1.0, 3)


def shopping(fridge):
    fridge.draw(95.0, 200)
    fridge.draw(1.0, 25)


def gap(fridge):
    fridge.draw(None, 9 * 60)
    fridge.draw(95.0, 7 * 60)
    fridge.draw(1.0, 25)


def relay_opened(fridge):
    fridge.plug.set_relay(fridge.now, False)
    fridge.draw(0.0, 10 * 60)
    fridge.plug.set_relay(fridge.now, True)
    fridge.draw(95.0, 7 * 60)
    fridge.draw(1.0, 25)


@pytest.mark.parametrize("event", [defrost, doors, shopping, gap])
def test_everyday_life_is_no_fault(fridge, event):
    event(fridge)
    fridge.cycle(6)
    assert fridge.raised == []


def test_an_open_relay_and_the_long_run_after_it_are_no_fault_of_the_compressor(fridge):
    relay_opened(fridge)
    fridge.cycle(6)
    assert (fridge.raised, fridge.watch.alarm) == (["switched_off"], None)


def test_a_long_run_after_a_long_rest_is_normal(fridge):
    fridge.draw(1.0, 8 * 60)
    fridge.draw(95.0, 7 * 60)
    assert fridge.raised == ["stopped"]
    assert fridge.watch.alarm is None


def test_a_door_left_open_is_one_endless_run(fridge):
    fridge.draw(90.0, 4.5 * 60)
    assert fridge.raised == ["long_cycles"]


def test_a_door_light_does_not_hide_a_stop(fridge):
    for _ in range(4):
        fridge.draw(1.0, 40)
        fridge.draw(60.0, 1)
    assert fridge.raised == ["stopped"]


def test_brief_dropouts_do_not_hide_a_stop(fridge):
    for _ in range(8):
        fridge.draw(1.0, 20)
        fridge.draw(None, 1.5)
    assert fridge.raised == ["stopped"]


def test_a_stop_takes_the_place_of_a_lesser_fault(fridge):
    FAULTS["long_cycles"](fridge, 6)
    FAULTS["stopped"](fridge, 3)
    assert [(notice.what, notice.data["kind"]) for notice in fridge.notices] == [
        ("anomaly_raised", "long_cycles"),
        ("anomaly_cleared", "long_cycles"),
        ("anomaly_raised", "stopped"),
    ]


def test_day_and_night_differ():
    fridge = Appliance("fridge")
    for _ in range(9):
        fridge.cycle((6 * HOUR - fridge.now) % DAY / HOUR, run=20, rest=30)
        fridge.cycle((18 * HOUR - fridge.now) % DAY / HOUR, run=36, rest=30)
    fridge.cycle(5, run=10, rest=20)
    assert fridge.raised == []
    fridge.cycle((7 * HOUR - fridge.now) % DAY / HOUR, run=20, rest=30)
    fridge.cycle(5, run=10, rest=20)
    assert fridge.raised == ["short_cycles"]


@pytest.mark.parametrize("kind", FAULTS)
def test_a_lasting_fault_is_not_learned(fridge, kind):
    FAULTS[kind](fridge, 10 * 24)
    assert fridge.watch.alarm.kind == kind
    fridge.cycle(3 * 24)
    FAULTS[kind](fridge, 4)
    assert fridge.raised == [kind, kind]


def test_the_seasons_are_learned(fridge):
    for day in range(45):
        fridge.cycle(24, run=20 * 1.03**day, rest=35 * 0.99**day)
    assert fridge.raised == []
    FAULTS["stopped"](fridge, 3)
    assert fridge.watch.alarm.usual < 28


def test_a_fault_that_grows_over_ten_days_is_not_taken_for_a_season(fridge):
    fridge.cycle(14 * 24)
    for day in range(12):
        fridge.cycle(24, run=20 + 4 * min(day + 1, 10))
    assert fridge.raised == ["long_cycles"]


def test_a_fault_that_comes_and_goes_does_not_flap(fridge):
    for _ in range(6):
        FAULTS["short_cycles"](fridge, 4)
        fridge.cycle(8)
    assert fridge.raised == ["short_cycles"] * 2
    fridge.cycle(30)
    assert fridge.watch.alarm is None


def test_a_compressor_that_ceases_to_rest_alarms_once_and_not_for_ever(fridge):
    fridge.draw(90.0, 3 * 24 * 60)
    assert fridge.watch.alarm.kind == "long_cycles"
    fridge.draw(90.0, 9 * 24 * 60)
    assert fridge.watch.alarm is None
    assert fridge.raised == ["long_cycles"]


def test_a_compressor_that_never_rested_is_still_watched_for_a_stop():
    fridge = Appliance("fridge")
    for _ in range(5 * 24):
        fridge.draw(fridge.about(80, 0.04), 60)
    assert fridge.watch.ready
    fridge.draw(0.0, 60)
    assert fridge.raised == ["never_rests"]
    fridge.draw(0.0, 3 * 60)
    assert fridge.raised == ["never_rests", "stopped"]
    fridge.draw(80.0, 30)
    assert fridge.watch.alarm is None


@pytest.mark.parametrize("kind", FAULTS)
def test_what_was_called_normal_is_not_raised_again(fridge, kind):
    FAULTS[kind](fridge, 4)
    fridge.watch.accept(fridge.now)
    assert fridge.watch.alarm is None
    FAULTS[kind](fridge, 2)
    fridge.cycle(3 * 24)
    FAULTS[kind](fridge, 5)
    fridge.cycle(12)
    assert fridge.raised == [kind]


def test_calling_one_fault_normal_excuses_no_other(fridge):
    FAULTS["long_cycles"](fridge, 6)
    fridge.watch.accept(fridge.now)
    FAULTS["stopped"](fridge, 3)
    assert fridge.raised == ["long_cycles", "stopped"]


def test_something_that_cycles_only_in_office_hours_has_not_stopped_at_the_weekend():
    monitor = Appliance("auto")
    for _ in range(9):
        monitor.until(8, 1.0)
        monitor.cycle(8)
    monitor.draw(1.0, 3 * 24 * 60)
    assert monitor.raised == []


def test_an_air_conditioner_that_is_switched_off_has_not_stopped(conditioner):
    conditioner.draw(2.0, 5 * 24 * 60)
    conditioner.draw(1200.0, 5 * 60)
    conditioner.cycle(3, run=10, rest=15, watts=1200.0, resting=70.0)
    assert conditioner.raised == []


def test_an_air_conditioner_whose_fan_runs_alone_has_stopped(conditioner):
    conditioner.cycle(1, run=10, rest=15, watts=1200.0, resting=70.0)
    conditioner.draw(70.0, 5 * 60)
    assert conditioner.raised == ["stopped"]
    conditioner.draw(2.0, 30)
    assert conditioner.watch.alarm is None


@pytest.mark.parametrize(("run", "rest", "raised"), [(28, 10, []), (60, 8, ["long_cycles"]), (2, 3, ["short_cycles"])])
def test_an_air_conditioner_may_work_harder_on_a_hot_day(conditioner, run, rest, raised):
    conditioner.cycle(8, run, rest, watts=1200.0, resting=70.0)
    assert conditioner.raised == raised


@pytest.mark.parametrize("settings", [{"kind": "fridge"}, {"kind": "auto", "named": Kind.FRIDGE}], ids=str)
def test_a_fridge_that_never_rests_is_a_fridge_and_is_named_once(settings):
    random, bench = np.random.default_rng(0), Bench(plug_type=WatchedPlug, **settings)
    bench.play(wavering(random, [(6 * DAY, 80)], every=300))
    assert (bench.activity.kind, bench.plug.watch.alarm.kind, bench.plug.watch.urgent) == (
        "fridge",
        "never_rests",
        False,
    )
    bench.plug.watch.accept(bench.now)
    bench.restart()
    bench.play([*wavering(random, [(6 * DAY, 80)], every=300), (DAY, 0)])
    assert [kind for _, kind in bench.alarms] == ["never_rests", "stopped"]


def test_the_recorded_fridge_that_never_rests():
    bench = Bench("auto", WatchedPlug, named=Kind.FRIDGE)
    bench.play_rows(recording("tracebase/D325D9_fridge.csv.gz"))
    assert (bench.activity.kind, bench.alarms[0][1]) == ("fridge", "never_rests")
