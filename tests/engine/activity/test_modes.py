import numpy as np
import pytest

from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, Mode

from .bench import MONDAY, Bench, day_with, minutes, washer


def tv_days(bench, count, rest, use=110):
    for number in range(count):
        began = bench.play(day_with(minutes((100 + 37 * (number % 4), use)), 19, rest))
    return began


@pytest.mark.parametrize(
    ("kind", "watts", "mode"),
    [
        ("auto", 0, Mode.OFF),
        ("auto", 1.2, Mode.STANDBY),
        ("auto", 24, Mode.STANDBY),
        ("auto", 95, Mode.ACTIVE),
        ("auto", None, Mode.UNKNOWN),
        ("monitor", 21, Mode.ACTIVE),
        ("washing_machine", 2000, Mode.ACTIVE),
        ("fridge", 80, Mode.ACTIVE),
        ("always_on", 3, Mode.ACTIVE),
    ],
)
def test_first_reading_shows_a_mode(kind, watts, mode):
    bench = Bench(kind)
    bench.play([(1, watts)])
    assert bench.activity.mode is mode
    assert not bench.activity.settled


def test_first_level_was_use_once_a_lower_one_shows():
    bench = Bench()
    bench.play(minutes((30, 21), (30, 0.5), (1, 21)))
    assert bench.activity.mode is Mode.ACTIVE


def test_four_levels_get_the_four_modes():
    bench = Bench()
    for _ in range(6):
        began = bench.play([(2 * HOUR, 0), (6 * HOUR, 2), (13 * HOUR, 16), (3 * HOUR, 120)])
    shown = [bench.modes(began + hour * HOUR, began + hour * HOUR + 60) for hour in (1, 5, 15, 22)]
    assert shown == [{Mode.OFF}, {Mode.STANDBY}, {Mode.IDLE}, {Mode.ACTIVE}]


def test_quiet_use_is_not_taken_for_rest():
    bench = Bench()
    for _ in range(8):
        began = bench.play(day_with([(3 * HOUR, 28), (3 * HOUR, 120)], 15, 9))
    assert bench.modes(began + 15 * HOUR, began + 21 * HOUR) == {Mode.ACTIVE}


def test_restless_laptop_left_on_for_days_is_in_use():
    bench = Bench()
    bench.play([(DAY, 0)])
    began = bench.play(([(7 * MINUTE, 9), (MINUTE, 21)] * 120 + minutes((20, 16), (20, 35)) * 12) * 4)
    assert bench.modes(began) == {Mode.ACTIVE}


def test_drifting_rest_is_followed():
    bench = Bench()
    for rest in range(8, 27, 2):
        began = tv_days(bench, 1, rest)
        assert Mode.ACTIVE not in bench.modes(began, began + 19 * HOUR)


def test_rest_that_jumps_is_learned_in_two_days():
    bench = Bench()
    tv_days(bench, 7, 2)
    began = tv_days(bench, 3, 18)
    assert bench.modes(began, began + 19 * HOUR) == {Mode.IDLE}


@pytest.mark.parametrize(("rest", "use"), [(12, 16), (24, 33), (0, 4), (60, 190)])
def test_close_faint_and_high_levels_are_told_apart(rest, use):
    bench = Bench()
    began = tv_days(bench, 4, rest, use)
    assert Mode.ACTIVE not in bench.modes(began, began + 19 * HOUR)
    assert bench.modes(began + 19 * HOUR, began + 20 * HOUR) == {Mode.ACTIVE}


def test_levels_outlast_a_holiday():
    bench = Bench()
    tv_days(bench, 5, 14)
    bench.play([(21 * DAY, 0)])
    began = tv_days(bench, 1, 14)
    assert Mode.ACTIVE not in bench.modes(began, began + 19 * HOUR)


def test_power_that_hovers_at_the_level_does_not_flap():
    bench = Bench()
    began = bench.play([(HOUR, 0)] + minutes((1, 5.1), (1, 4.9)) * 5)
    assert bench.modes(began + HOUR) == {Mode.ACTIVE}


def test_office_kettle_is_not_keeping_warm():
    bench = Bench("kitchen")
    began = bench.play([step for rest in (9, 31, 14, 22, 5, 38) * 4 for step in ((rest * MINUTE, 0), (120, 2000))])
    assert Mode.IDLE not in bench.modes(began)


def test_override_wins_and_can_be_changed():
    bench = Bench(active_above=40)
    bench.play(minutes((10, 0), (10, 39)))
    assert (bench.activity.mode, bench.activity.active_above) == (Mode.IDLE, 40)
    bench.restart(active_above=2.0)
    bench.wait(1)
    assert (bench.activity.mode, bench.activity.active_above) == (Mode.ACTIVE, 2)
    bench.play(minutes((5, 3), (90, 1)))
    assert len(bench.runs) == 1


def test_big_load_is_believed_once_borne_out():
    for shape in ([(10, 7200), (10, 7150)], [(6 * MINUTE, 7200)]):
        bench = Bench()
        bench.play([(HOUR, 0), *shape])
        assert bench.activity.mode is Mode.ACTIVE
        bench.play([(HOUR, 0), (1, 7300)])
        assert bench.activity.watts == 7300


def restore(bench):
    bench.plug.set_relay(bench.now, False, ours=True)
    bench.play([(2 * HOUR, 0)])
    bench.plug.set_relay(bench.now, True, ours=True)


def test_boot_surge_is_no_use_but_a_use_right_after_it_is():
    bench = Bench("entertainment", has_relay=True)
    tv_days(bench, 1, 8)
    restore(bench)
    began = bench.play([(5, 0), (30, 90), (10, 8), (20, 70), (45, 8)])
    assert Mode.ACTIVE not in bench.modes(began)
    assert len(bench.starts) == 1
    bench.play([(1, 110)])
    assert bench.activity.mode is Mode.ACTIVE


def test_use_that_begins_with_the_restore_shows_in_three_minutes():
    bench = Bench("entertainment", has_relay=True)
    tv_days(bench, 1, 8)
    restore(bench)
    bench.play([(3 * MINUTE, 110)])
    assert bench.activity.mode is Mode.ACTIVE


def test_slow_boot_is_learned_and_no_boot_excuses_nothing():
    bench = Bench("entertainment", has_relay=True)
    tv_days(bench, 1, 8)
    for _ in range(3):
        restore(bench)
        began = bench.play([(6 * MINUTE, 40), (HOUR, 8), (60, 8.1)])
    assert Mode.ACTIVE not in bench.modes(began)
    restore(bench)
    bench.play([(100, 8), (1, 110)])
    assert bench.activity.mode is Mode.ACTIVE


def test_switching_on_by_hand_is_use_at_once():
    bench = Bench("entertainment", has_relay=True)
    tv_days(bench, 1, 8)
    bench.plug.set_relay(bench.now, False, ours=True)
    bench.wait(HOUR)
    bench.plug.set_relay(bench.now, True)
    bench.play([(1, 110)])
    assert bench.activity.mode is Mode.ACTIVE


@pytest.mark.parametrize("kind", ["washing_machine", "auto"])
def test_delayed_start_is_waiting_and_a_display_left_on_is_not(kind):
    bench = Bench(kind)
    bench.play([(DAY, 0.4), *washer(), (3 * HOUR, 3.3)])
    assert not bench.activity.waiting
    bench.play([(5 * HOUR, 0.4)])
    assert not bench.activity.waiting
    bench.play([(3, 40), (60, 4)])
    assert bench.activity.waiting
    bench.wait(7 * HOUR)
    assert bench.activity.waiting
    assert len(bench.starts) == 1
    began = bench.play(washer())
    assert not bench.activity.waiting
    assert bench.activity.run_start == began


def test_hourly_statistics_are_judged_by_adopted_levels():
    scratch, fresh = Bench(), Bench()
    assert fresh.activity.active_share(24, 23, 25) == 0
    assert fresh.activity.active_share(100, 95, 105) == 1
    tv_days(scratch, 5, 24)
    fresh.activity.adopt_levels(scratch.activity)
    assert fresh.activity.active_share(67, 24, 112) == pytest.approx(0.5, abs=0.05)
    for hour in range(-48, 0):
        fresh.plug.learn_hour(MONDAY + hour * HOUR, 24, 23, 25)
    assert fresh.activity.standby_watts == pytest.approx(24)
    assert fresh.activity.last_used is None
    tv_days(fresh, 1, 24)
    assert fresh.activity.settled
    assert fresh.activity.recognised is scratch.activity.recognised


def test_ragged_keeping_warm_is_idle_after_hours_and_sooner_on_the_next_night():
    bench, random = Bench(), np.random.default_rng(0)
    night = [(60 * int(random.integers(1, 4)), watts) for _ in range(130) for watts in (18, random.uniform(60, 130))]
    first = bench.play([*night, (12 * HOUR, 18)])
    assert Mode.ACTIVE in bench.modes(first + 3 * HOUR, first + 4 * HOUR)
    assert bench.modes(first + 5.5 * HOUR, first + 8 * HOUR) == {Mode.IDLE}
    second = bench.play(night)
    assert bench.modes(second + HOUR) == {Mode.IDLE}


def test_keeping_warm_to_a_loose_beat_is_idle_within_two_hours():
    bench, random = Bench(), np.random.default_rng(0)
    pulses = [
        ((random.integers(200, 660), 1.5), (random.integers(15, 40), random.uniform(900, 1200))) for _ in range(60)
    ]
    began = bench.play([(int(seconds), watts) for pulse in pulses for seconds, watts in pulse])
    assert bench.modes(began + 2 * HOUR) == {Mode.IDLE}
    assert max(bench.starts) < began + 2 * HOUR
