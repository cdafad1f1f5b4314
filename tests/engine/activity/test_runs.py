import pytest

from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, Mode
from tests.recordings import recording

from .bench import Bench, anti_crease, dishwasher, dryer, minutes, seconds_of, tumbling, washer, wh_of

REST = [(3 * HOUR, 0)]


def practised(kind="auto", shape=None, count=3, **settings):
    bench = Bench(kind, **settings)
    bench.play([*REST, *(shape or washer())] * count + REST)
    return bench


@pytest.mark.parametrize("shape", [washer(), washer(heat=35, rinse=40), washer(heat=9, rinse=14)])
def test_known_washer_is_announced_within_five_minutes_whatever_its_programme(shape):
    bench = practised()
    began = bench.play([*shape, *REST])
    assert 0 < bench.runs[-1].announced - (began + seconds_of(shape)) <= 5 * MINUTE


@pytest.mark.parametrize("place", range(4, len(washer()), 9))
def test_new_pause_anywhere_in_a_known_programme_is_no_end(place):
    bench, shape = practised(), washer()
    bench.play([*shape[:place], (11 * MINUTE, 0), *shape[place:], *REST])
    assert len(bench.runs) == 4


def test_drum_rests_do_not_flap_the_mode():
    bench = practised()
    began = bench.play(tumbling(30))
    assert bench.modes(began) == {Mode.ACTIVE}


@pytest.mark.parametrize("earlier", [0, 3])
def test_loads_back_to_back_are_two_runs(earlier):
    bench = practised("washing_machine", count=earlier)
    bench.play([*washer(), (7 * MINUTE, 0), *washer(), *REST])
    assert [run.wh for run in bench.runs[earlier:]] == pytest.approx([wh_of(washer())] * 2, rel=0.02)
    assert bench.starts == [run.start for run in bench.runs]


def test_new_load_during_anti_crease_is_a_new_run():
    bench = practised("dryer", dryer())
    bench.play([*dryer(), *anti_crease(1), (200, 2.3)])
    began = bench.play([*dryer(), *REST])
    assert len(bench.runs) == 5
    assert bench.runs[-1].start == began


def test_drain_that_came_after_the_announcement_is_waited_for_next_time():
    bench = practised("dishwasher", dishwasher()[:-2])
    bench.play([*dishwasher(), *REST])
    began = bench.play([*dishwasher(), *REST])
    assert len(bench.runs) == 5
    assert bench.runs[-1].end == began + seconds_of(dishwasher())


def test_door_lock_and_short_drain_are_no_runs():
    bench = practised()
    bench.play([(2, 90), *REST, (45, 30), *REST, (60, 2000), *REST])
    assert len(bench.runs) == 3


def test_time_left_follows_the_programme_that_this_run_resembles():
    short, long = washer(heat=10), washer(heat=40, rinse=50)
    bench = practised(shape=[*short, *REST, *long], count=2)
    assert bench.activity.time_left(bench.now) is None
    for shape in (short, long):
        bench.play(shape[:25])
        assert bench.activity.time_left(bench.now) == pytest.approx(seconds_of(shape[25:]), abs=MINUTE)
        assert bench.activity.run_wh(bench.now) == pytest.approx(wh_of(shape[:25]))
        assert bench.activity.run_curve(bench.now).sum() / 60 == pytest.approx(wh_of(shape[:25]), rel=0.001)
        bench.play([*shape[25:], *REST])
    assert (bench.activity.run_wh(bench.now), len(bench.activity.run_curve(bench.now))) == (0, 0)


def test_time_left_is_not_invented():
    bench = Bench("washing_machine")
    bench.play(washer())
    assert bench.activity.time_left(bench.now) is None
    bench.play([*REST, *washer(), *tumbling(30)])
    assert bench.activity.time_left(bench.now) is None


def test_use_by_a_person_bridges_short_breaks_and_has_a_usual_length():
    bench = practised("entertainment", minutes((40, 100), (3, 1), (47, 100)))
    assert [run.end - run.start for run in bench.runs] == [90 * MINUTE] * 3
    bench.play(minutes((30, 100)))
    assert bench.activity.time_left(bench.now) == HOUR
    assert not bench.activity.curves


def test_kettle_on_a_new_plug_is_announced_soon():
    bench = Bench()
    bench.play(minutes((10, 0), (3, 2000), (6, 0)))
    assert [run.wh for run in bench.runs] == [pytest.approx(100)]


def test_held_run_that_resumes_is_one_run_without_the_hold():
    bench = practised(has_relay=True)
    bench.play([(40, 1900)])
    bench.plug.set_relay(bench.now, False, ours=True)
    bench.play([(2 * HOUR, 0)])
    bench.restart()
    bench.play([(4 * HOUR, 0)])
    assert len(bench.activity.run_curve(bench.now)) == 1
    bench.plug.set_relay(bench.now, True, ours=True)
    resumed = bench.play([(10, 3), *washer(), *REST])
    assert len(bench.starts) == len(bench.runs) == 4
    assert bench.runs[-1].start == resumed - 40
    assert bench.runs[-1].wh == pytest.approx(wh_of([(40, 1900), *washer()]), rel=0.01)


def test_switching_off_by_hand_ends_the_run():
    bench = practised(has_relay=True)
    bench.play(washer()[:20])
    bench.plug.set_relay(opened := bench.now, False)
    bench.wait(2 * HOUR)
    assert bench.runs[-1].end == pytest.approx(opened, abs=MINUTE)


@pytest.mark.parametrize("gap", [HOUR, DAY])
def test_run_that_ended_unseen_is_closed_where_it_was_last_seen(gap):
    bench = practised()
    lost = bench.play([(600, 1900)]) + 600
    bench.play([(gap, None), *REST])
    assert (bench.runs[-1].end, bench.runs[-1].wh) == (lost, pytest.approx(1900 / 6))
    assert len(bench.activity.curves) == 3


def test_run_goes_on_after_a_long_gap_but_is_not_learned_from():
    bench = practised("dryer", dryer())
    bench.play([(600, 800), (HOUR, None), (600, 800), *REST])
    assert bench.runs[-1].wh == pytest.approx(800 * 4 / 3)
    assert len(bench.activity.curves) == 3


@pytest.mark.parametrize("seconds", [-5 * HOUR, 5 * HOUR, -400 * DAY, 21 * DAY])
def test_clock_jump_makes_no_run(seconds):
    bench = practised()
    bench.play(washer()[:20])
    bench.now += seconds
    bench.plug.jump(bench.now)
    assert bench.activity.last_used <= bench.now
    bench.play(REST)
    assert len(bench.runs) == 3
    began = bench.play([*washer(), *REST])
    assert bench.runs[-1].start == began


def test_recorded_dryer_ends_when_its_owner_says():
    rows = recording("appdaemon/homeD_dryer_run3.csv.gz")
    for kind in ("auto", "dryer"):
        bench = Bench(kind)
        bench.play_rows(rows)
        (run,) = bench.runs
        assert run.end % DAY == pytest.approx(14 * HOUR + 25 * MINUTE, abs=2 * MINUTE)


def test_recorded_washes_back_to_back():
    bench = Bench()
    bench.play_rows(recording("tracebase/D3230E_washing_machine.csv.gz"))
    assert len(bench.runs) == 4
    assert bench.runs[-1].announced - bench.runs[-1].end <= 5 * MINUTE


def test_long_last_drain_of_a_first_run_is_announced_soon():
    bench = Bench()
    bench.play([*dishwasher()[:-1], (240, 95), (15 * MINUTE, 0)])
    assert len(bench.runs) == 1


def test_pause_where_a_short_programme_ends_is_no_end_of_a_long_one():
    long = [*washer(), *tumbling(20), (600, 700)]
    bench = practised(shape=[*long, *REST, *washer(heat=8, rinse=10)], count=2)
    bench.play([*washer(), (600, 0), *long[len(washer()) :], *REST])
    assert len(bench.runs) == 5


@pytest.mark.parametrize(("soak", "split_runs"), [(36, 0), (70, 1)])
def test_soak_at_the_standby_level_is_one_run_at_the_latest_from_the_second_time(soak, split_runs):
    shape = minutes((3, 60), (18, 1950), (10, 140), (soak, 1.5), (20, 160), (8, 420))
    bench = practised("washing_machine", shape, count=5)
    assert len(bench.runs) == 5 + split_runs
    assert bench.runs[-1].announced - bench.runs[-1].end <= 5 * MINUTE
