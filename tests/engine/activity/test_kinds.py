import numpy as np
import pytest

from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, Kind, Mode
from tests.recordings import recording

from .bench import Bench, day_with, dishwasher, dryer, minutes, seconds_of, washer


def cycles(on, off, watts, rest, days, spread=0.1):
    random, shape = np.random.default_rng(1), []
    for _ in range(int(days * 1440 / (on + off))):
        on_now, off_now = (round(length * MINUTE * random.uniform(1 - spread, 1 + spread)) for length in (on, off))
        shape += [(on_now, watts), (off_now, rest)]
    return shape


def likeliest(bench):
    probabilities = bench.plug.home.kinds.as_shipped(bench.activity._recogniser.minutes.features())
    return max(probabilities, key=probabilities.get)


def daily(shape, hour, rest, days=5):
    return day_with(shape, hour, rest) * days


@pytest.mark.parametrize(
    ("shape", "kind"),
    [(washer(), Kind.WASHING_MACHINE), (dishwasher(), Kind.DISHWASHER)],
)
def test_programme_machine_is_known_from_its_first_run(shape, kind):
    bench = Bench()
    assert bench.activity.kind is Kind.AUTO
    bench.play([*shape, (HOUR, 0)])
    assert bench.activity.kind is kind
    assert len(bench.activity.curves) == 1


def test_a_heat_pump_dryer_draws_like_a_heater_and_is_known_after_some_days():
    bench = Bench()
    bench.play(daily(dryer(), 10, 0))
    assert (bench.activity.kind, len(bench.activity.curves)) == (Kind.DRYER, 5)


@pytest.mark.parametrize(
    ("shape", "kind"),
    [
        (daily(minutes((3, 2000)), 7, 0), Kind.KITCHEN),
        (daily([(40, 600)], 10, 12), Kind.PRINTER),
        (daily([(40, 600)], 21, 12), Kind.PRINTER),
        (daily([(90, 1400)], 21, 8), Kind.KITCHEN),
        (daily(minutes((400, 22)), 9, 0.4), Kind.MONITOR),
        (daily(minutes((1, 40), (1, 46), (1, 52)) * 60, 9, 1), Kind.COMPUTER),
        (daily(minutes((180, 110)), 19, 11), Kind.ENTERTAINMENT),
        (daily(minutes((180, 40)), 19, 0), Kind.OTHER),
    ],
    ids=lambda value: value if isinstance(value, Kind) else "",
)
def test_appliances_that_people_use_are_named_or_left_open_and_may_be_cut(shape, kind):
    bench = Bench()
    bench.play(shape)
    assert bench.activity.recognised in (kind, Kind.OTHER)
    assert likeliest(bench) is kind
    assert bench.activity.settled
    assert not bench.activity.never_cut


NEVER_CUT = {
    "fridge": (cycles(20, 40, 90, 1, 4), Kind.FRIDGE),
    "ragged fridge": (cycles(20, 40, 90, 1, 4, spread=0.8), Kind.FRIDGE),
    "fridge on a high floor": (cycles(30, 30, 190, 44, 4), Kind.FRIDGE),
    "freezer in a cold garage": (cycles(25, 300, 70, 0, 4), Kind.FRIDGE),
    "air conditioner": (daily(cycles(12, 18, 2500, 5, 0.3), 12, 5), Kind.AIR_CONDITIONER),
    "air conditioner with a crankcase heater": (
        daily(cycles(4, 8, 2500, 37, 0.3), 12, 0, days=1) + daily(minutes((600, 37)), 8, 0),
        Kind.AIR_CONDITIONER,
    ),
    "router": ([(4 * DAY, 9)], Kind.ALWAYS_ON),
    "hub": ([(4 * DAY, 2.5)], Kind.ALWAYS_ON),
    "server": ([(4 * DAY, 80)], Kind.ALWAYS_ON),
    "mini fridge": (cycles(2, 8, 55, 0, 4), None),
    "hub with busy evenings": (daily(minutes((120, 9.5)), 18, 2.5), None),
    "storage that wakes for backups": (daily(minutes((60, 33)), 3, 20), None),
    "inverter air conditioner": (daily(minutes((60, 1100), (330, 450)), 12, 4), None),
    "inverter that ticks over": (daily(minutes((20, 700), (900, 180)), 6, 4), None),
}


@pytest.mark.parametrize(("shape", "kind"), NEVER_CUT.values(), ids=NEVER_CUT)
def test_never_cut_comes_before_settled(shape, kind):
    bench = Bench()
    for step in shape:
        bench.play([step])
        assert bench.activity.never_cut or not bench.activity.settled
    assert bench.activity.never_cut
    if kind:
        assert bench.activity.recognised is kind
        assert (bench.activity.run_start, list(bench.activity.runs)) == (None, [])


def test_tv_that_was_left_on_for_days_may_be_cut_afterwards():
    bench, evenings = Bench(), daily(minutes((180, 60)), 19, 11, days=14)
    bench.play([*evenings, (3 * DAY, 60), (DAY, 11)])
    assert bench.activity.runs[-1].wh > 4000
    assert not bench.activity.never_cut


def test_unused_plug_never_settles():
    bench = Bench()
    bench.play([(6 * DAY, 0.4)])
    assert 0 < bench.activity.progress < 1


def test_fridge_is_recognised_whatever_was_declared():
    bench = Bench("entertainment")
    bench.play(cycles(20, 40, 90, 1, 1.5))
    assert (bench.activity.kind, bench.activity.recognised) == (Kind.ENTERTAINMENT, Kind.FRIDGE)
    assert bench.activity.never_cut


def test_declared_fridge_has_no_runs_and_its_door_light_is_no_use():
    bench = Bench("fridge")
    assert bench.activity.never_cut
    bench.play([*cycles(20, 40, 90, 1, 0.2), (20, 15)])
    assert bench.activity.mode is Mode.IDLE
    assert not bench.starts


def test_compressor_is_remembered_through_a_winter_and_forgotten_after_weeks_of_other_use():
    bench = Bench()
    bench.play([*cycles(20, 40, 90, 1, 1), (20 * DAY, 1)])
    assert bench.activity.never_cut
    bench.play([step for day in range(20) for step in day_with(minutes((60 + 50 * (day % 3), 110)), 19, 1)])
    assert not bench.activity.never_cut


def test_tv_that_nobody_watched_at_first_stops_being_always_on():
    bench = Bench()
    bench.play([(4 * DAY, 24)])
    assert bench.activity.never_cut
    began = bench.play(daily(minutes((180, 110)), 19, 24)) + 4 * DAY
    assert not bench.activity.never_cut
    assert bench.modes(began, began + 19 * HOUR) == {Mode.STANDBY}


def test_washer_on_a_plug_that_had_a_kettle_is_one_run():
    bench = Bench()
    bench.play(daily(minutes((3, 2000)), 7, 0, days=4))
    shape = washer(minutes((25, 3)))
    bench.play([*shape, (2 * HOUR, 0)])
    assert [run.end - run.start for run in bench.runs[4:]] == [seconds_of(shape)]


@pytest.mark.parametrize("name", ["tracebase/D325D9_fridge", "dataport/home3367_ac", "dataport/f047_fridge"])
def test_recorded_compressors_are_never_cut(name):
    rows, bench = recording(f"{name}.csv.gz"), Bench()
    for time, watts in rows:
        bench.plug.read(time, watts)
        if bench.activity.settled:
            break
    assert bench.activity.settled
    assert bench.activity.never_cut


def test_nightly_cuts_make_no_fridge_and_erode_no_level():
    bench, random = Bench(has_relay=True), np.random.default_rng(0)
    bench.play([(DAY, 0), *daily(minutes((180, 110)), 19, 11, days=4)])
    for _ in range(40):
        bench.plug.set_relay(bench.now, False, ours=True)
        bench.play([(16 * HOUR, 0)])
        bench.plug.set_relay(bench.now, True, ours=True)
        began = bench.play([(int(random.integers(20, 90)) * MINUTE, watts) for watts in (11, 110) * 4 + (11,)])
        assert not bench.activity.never_cut
        assert Mode.ACTIVE not in bench.modes(began, began + 10 * MINUTE)


def lamp_like(random, watts):
    """A steady evening load without a standby, which the shipped model can't tell from a lamp."""
    return [step for _ in range(6) for step in day_with(minutes((int(random.uniform(100, 200)), watts)), 19, 0)]


def in_home(home, kind, seed):
    bench = Bench(kind, seed=seed)
    bench.plug = type(bench.plug)(bench.plug.settings, home)
    return bench


def test_what_one_plug_is_confirmed_to_be_names_its_twin_until_that_is_taken_back():
    random, home, alone = np.random.default_rng(0), Bench().plug.home, Bench()
    alone.play(lamp_like(random, 18))
    assert alone.activity.recognised is Kind.OTHER
    for seed in (1, 2, 3):
        in_home(home, "entertainment", seed).play(lamp_like(random, 18))
    (twin := in_home(home, "auto", 4)).play(lamp_like(random, 18))
    assert twin.activity.recognised is Kind.ENTERTAINMENT
    for seed in (1, 2, 3):
        in_home(home, "auto", seed).play(lamp_like(random, 18))
    twin.play(lamp_like(random, 18))
    assert twin.activity.recognised is Kind.OTHER


def test_fridges_that_were_called_something_else_teach_nothing():
    home = Bench().plug.home
    benches = [in_home(home, kind, seed) for seed, kind in enumerate(["kitchen"] * 4 + ["auto"])]
    for bench in benches:
        bench.play(cycles(20, 40, 90, 1, 4))
    assert {bench.activity.recognised for bench in benches} == {Kind.FRIDGE}


def test_a_fridge_in_place_of_a_confirmed_tv_is_protected_within_two_days():
    bench = Bench("entertainment")
    bench.play([*daily(minutes((180, 110)), 19, 11, days=20), *cycles(20, 40, 90, 1, 2)])
    assert bench.activity.profile.cutting.name == "NEVER_COOLS"


def test_what_others_are_called_does_not_take_a_computers_warning_away():
    home, shape = Bench().plug.home, daily(minutes((1, 40), (1, 46), (1, 52)) * 60, 9, 1)
    benches = [in_home(home, kind, seed) for seed, kind in enumerate(["monitor"] * 3 + ["auto", "other"])]
    for bench in benches:
        bench.play(shape)
    assert [bench.activity.profile.needs_warning for bench in benches] == [False] * 3 + [True] * 2


def test_a_recorded_heat_pump_stays_an_air_conditioner_through_the_seasons():
    rows, bench, kinds = recording("dataport/home59_ac_heat_pump.csv.gz"), Bench(), set()
    for first in range(0, len(rows), step := len(rows) // 20 + 1):
        bench.play_rows(rows[first : first + step])
        kinds.add(bench.activity.kind)
    assert kinds == {Kind.AIR_CONDITIONER}
