from datetime import date

import numpy as np
import pytest

from custom_components.plugsense.engine.facts import DAY, HOUR, Kind, Mode
from tests.engine.forecast.household import STANDBY, alone, between, draw, evenings, office, whim


def test_says_nothing_until_six_hours_were_seen():
    house, plug = alone(evenings, hours=5)
    usage = plug.usage
    assert usage.chances(house.now) is usage.hourly(house.now, 24) is usage.next_use(house.now) is None
    house.live(hours=1)
    assert usage.chances(house.now)[0] < 0.2
    assert 0 < usage.progress < 0.1


def test_learns_the_hours_of_use():
    house, plug = alone(evenings, days=21, hours=8)
    assert plug.usage.progress == 1
    assert plug.usage.chances(house.now)[1] < 0.1
    assert [8 + hour for hour, chance in enumerate(plug.usage.hourly(house.now, 24)) if chance > 0.5] == [19, 20, 21]
    assert plug.usage.next_use(house.now) == pytest.approx(house.now + 11.25 * HOUR, abs=0.75 * HOUR)
    house.live(hours=7.5)
    one, six = plug.usage.chances(house.now)
    assert one < 0.1 < 0.9 < six


def test_a_use_counts_at_once_and_the_next_is_another_occasion():
    house, plug = alone(evenings, days=21, hours=10)
    plug.read(house.now + 60, 100.0)
    assert plug.usage.chances(house.now + 61) == (1, 1)
    plug.read(house.now + 120, STANDBY)
    house.live(hours=10)
    assert plug.usage.next_use(house.now) == pytest.approx(house.now + 23 * HOUR, abs=1.5 * HOUR)


def test_the_next_use_of_an_office_is_after_the_weekend_and_the_holiday():
    house, plug = alone(office, days=39, hours=20)
    assert plug.usage.next_use(house.now) == pytest.approx(house.now + 2 * DAY + 13 * HOUR, abs=2 * HOUR)
    house.home.clock.set_workdays({date(2026, 2, 16): False})
    assert plug.usage.next_use(house.now) == pytest.approx(house.now + 3 * DAY + 13 * HOUR, abs=2 * HOUR)


def test_an_appliance_that_is_never_used_has_no_next_use():
    house, plug = alone(lambda day, hour: STANDBY, days=21)
    assert plug.usage.chances(house.now)[1] < 0.02
    assert plug.usage.next_use(house.now) is None


def test_a_resting_compressor_is_sure_to_run_within_the_hour():
    house, plug = alone(lambda day, hour: 90.0 if hour % 1 == 0.25 else 0.0, days=14, kind=Kind.FRIDGE)
    assert plug.activity.mode is not Mode.ACTIVE
    assert min(plug.usage.chances(house.now)) > 0.95


def test_chances_are_calibrated():
    load = whim(8, hours=1, chance=0.6)
    house, plug = alone(load, days=14)
    pairs = []
    for day in range(14, 63):
        for hour in range(0, 24, 2):
            came = any(load(day, hour + quarter / 4) > 20 for quarter in range(24))
            pairs.append((plug.usage.chances(house.now)[1], came))
            house.live(hours=2)
    said, came = np.array(pairs).T
    for low, high in ((0, 0.1), (0.1, 0.3), (0.3, 0.7)):
        inside = (low <= said) & (said < high)
        assert inside.sum() > 50
        assert came[inside].mean() == pytest.approx(said[inside].mean(), abs=0.1)


def test_learns_whether_runs_come_back_to_back():
    first, second = whim(9, hours=1), whim(9, hours=1, delay=1.75)
    after = []
    for load in (first, lambda day, hour: max(first(day, hour), second(day, hour) if day % 4 else 0)):
        start = next(quarter / 4 for quarter in range(96) if first(41, quarter / 4) > 20)
        house, plug = alone(load, days=41, hours=start + 1.25)
        after.append(plug.usage.chances(house.now)[0])
    assert after[0] < 0.25
    assert after[1] > after[0] + 0.25


def test_notices_an_absence_and_the_return():
    house, plug = alone(lambda day, hour: STANDBY if 28 <= day < 35 else evenings(day, hour), days=27, hours=18)
    chances = []
    for days in (0, 6, 4):
        house.live(days)
        chances.append(plug.usage.chances(house.now)[1])
    before, away, back = chances
    assert away < 0.3
    assert min(before, back) > 0.8


def test_recovers_from_a_change_of_habits_within_three_weeks():
    house, plug = alone(lambda day, hour: (evenings if day < 56 else between(7, 10))(day, hour), days=71, hours=6)
    assert plug.usage.chances(house.now)[1] > 0.9
    hourly = plug.usage.hourly(house.now, 24)
    assert hourly[2] > 0.7 > 0.25 > hourly[14]
    house.live(hours=12)
    assert plug.usage.chances(house.now)[1] < 0.1


def test_gaps_in_the_readings_are_not_taken_for_disuse():
    house, plug = alone(lambda day, hour: None if draw(day) < 0.5 and hour > 15 else evenings(day, hour), days=28)
    assert plug.usage.hourly(house.now, 24)[20] > 0.8


def test_a_use_that_ends_a_cut_does_not_make_use_seem_certain():
    house, plug = alone(lambda day, hour: 100.0 if day % 5 == 0 and 3 <= hour < 4 else STANDBY)
    for day in range(29):
        plug.set_relay(house.now, False, ours=True)
        house.live(hours=3 if day % 5 == 0 else 6)
        plug.set_relay(house.now, True, ours=day % 5 > 0)
        house.live(hours=21 if day % 5 == 0 else 18)
    assert 0.05 < plug.usage.hourly(house.now, 6)[3] < 0.35


def test_hourly_statistics_give_the_habits_before_any_reading():
    house, plug = alone(evenings)
    for hour in range(-21 * 24, 18):
        watts = evenings(0, hour % 24)
        plug.learn_hour(house.now + hour * HOUR, watts, watts, watts)
    assert plug.usage.chances(house.now + 18 * HOUR)[1] > 0.8
