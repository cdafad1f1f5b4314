from datetime import date, datetime

import numpy as np
import pytest

from custom_components.plugsense.engine.facts import HOUR, MINUTE, Kind

from .household import STANDBY, ZONE, Household, alone, between, draw, evenings, noisy, office, whim


def test_says_nothing_until_a_slot_was_seen_and_then_its_level():
    house, plug = alone(lambda day, hour: None if hour < 2 else 40.0, hours=2)
    forecaster = plug.forecaster
    assert forecaster.watts(house.slot, 4) is forecaster.band(house.slot, 4) is forecaster.error_watts is None
    assert forecaster.progress == 0
    house.live(hours=0.25)
    assert forecaster.watts(house.slot, 200) == pytest.approx(np.full(200, 40.0), abs=0.01)
    assert forecaster.band(house.slot, 4) is None


def test_has_an_interval_and_an_error_on_its_first_day():
    house, plug = alone(noisy(between(0, 24)), hours=20)
    low, high = plug.forecaster.band(house.slot, 96)
    assert 75 < low.min() < high.max() < 125
    assert 5 < plug.forecaster.error_watts < 15


def test_learns_workdays_and_takes_a_holiday_for_a_day_off():
    house, plug = alone(office, days=25)
    friday, saturday = plug.forecaster.watts(house.slot, 192).reshape(2, 24, 4).mean(axis=2)
    assert friday[10:16].min() > 90
    assert max(friday[:7].max(), saturday.max()) < 15
    assert plug.forecaster.progress == 1
    house.home.clock.set_workdays({date(2026, 1, 30): False})
    assert plug.forecaster.watts(house.slot, 96).max() < 15


def test_comes_to_weigh_the_model_that_suits_the_plug():
    house, plug = alone(lambda day, hour: between(10, 12)(day, hour) if day % 7 == 2 else STANDBY, days=58)
    wednesday, thursday = plug.forecaster.watts(house.slot, 192)[[43, 96 + 43]]
    assert wednesday > 60  # The mean of workdays is 22 W.
    assert thursday < 20


def test_follows_a_new_habit_within_a_week():
    house, plug = alone(lambda day, hour: (evenings if day < 28 else between(7, 10))(day, hour), days=36)
    watts = plug.forecaster.watts(house.slot, 96)
    assert watts[34] > 65
    assert watts[82] < 35


def test_a_use_in_progress_goes_on_for_a_while():
    load = whim(1, hours=4)
    house, plug = alone(load, days=21)
    while load(21, (house.slot - house.first) % 96 / 4) < 20:
        house.live(hours=0.25)
    before = plug.forecaster.watts(house.slot, 1)[0]
    house.live(hours=0.5)
    watts = plug.forecaster.watts(house.slot, 96)
    assert before < 30
    assert watts[:3].min() > 70
    assert watts[60:].max() < 60


def test_knows_the_second_heating_of_a_dishwasher():
    programme = [60] * 10 + [2000] * 15 + [70] * 50 + [2000] * 15 + [40] * 15
    house, plug = alone(lambda day, hour: 0.0, kind=Kind.DISHWASHER)
    for day in range(9):
        house.live(hours=6 + day)
        for minute, watts in enumerate(programme[: 45 if day == 8 else None]):
            plug.read(house.now + minute * MINUTE, float(watts))
        if day < 8:
            house.slot += 7
            house.live(hours=18 - day - 1.75)
    plug.advance(house.now + 45 * MINUTE)
    washing, _, heating, _, over = plug.forecaster.watts(house.slot + 3, 5)
    assert heating > 1400
    assert max(washing, over) < 300


@pytest.mark.parametrize("load", [noisy(office), noisy(whim(2, hours=5))])
def test_the_interval_covers_four_slots_in_five(load):
    house, plug = alone(load, days=14)
    day_ahead, hour_ahead = [], []
    for day in range(14, 35):
        for hour in range(0, 24, 3):
            count, inside = (4, hour_ahead) if hour else (96, day_ahead)
            low, high = plug.forecaster.band(house.slot, count)
            truth = np.array([load(day, hour + quarter / 4) for quarter in range(count)])
            inside.extend((low <= truth) & (truth <= high))
            house.live(hours=3)
    assert 0.75 <= np.mean(day_ahead) <= 0.85
    assert 0.75 <= np.mean(hour_ahead) <= 0.85


def test_the_error_is_that_of_the_last_days():
    house, plug = alone(lambda day, hour: 100 + (draw(day, hour) - 0.5) * (80 if day < 7 else 4), days=7)
    assert plug.forecaster.error_watts == pytest.approx(20, abs=4)
    house.live(days=18)
    assert plug.forecaster.error_watts < 5


def test_our_cuts_do_not_lower_the_forecast():
    house, plug = alone(between(19, 22), days=7)
    for _ in range(7):
        plug.set_relay(house.now, False, ours=True)
        house.live(hours=6)
        assert plug.forecaster.watts(house.slot, 1)[0] == pytest.approx(STANDBY, abs=0.3)
        plug.set_relay(house.now, True, ours=True)
        house.live(hours=18)
    assert plug.forecaster.watts(house.slot, 24)[8:20] == pytest.approx(np.full(12, STANDBY), abs=0.5)


def test_hourly_statistics_give_a_forecast_but_no_interval():
    house, plug = alone(evenings)
    for hour in range(-21 * 24, 0):
        watts = evenings(0, hour % 24)
        plug.learn_hour(house.now + hour * HOUR, watts, watts, watts)
    assert plug.forecaster.watts(house.slot, 96)[[12, 82]] == pytest.approx([STANDBY, 100], abs=15)
    assert plug.forecaster.band(house.slot, 4) is None


@pytest.mark.parametrize(("month", "day", "slots"), [(3, 15, 92), (10, 11, 100)])
def test_habits_keep_to_the_wall_clock_when_it_changes(month, day, slots):
    house = Household(datetime(2026, month, day, tzinfo=ZONE))
    plug = house.add(evenings)
    house.live(days=14)
    in_use = np.flatnonzero(plug.forecaster.watts(house.slot, slots) > 50)
    assert [house.home.clock.when(house.slot + int(slot)).quarter for slot in in_use] == list(range(76, 88))


def test_forgets_nothing_while_no_readings_come():
    house, plug = alone(lambda day, hour: evenings(day, hour) if day < 14 else None, days=15)
    house.slot += 96 * 300
    plug.advance(house.now)
    assert plug.forecaster.watts(house.slot, 96)[[12, 82]] == pytest.approx([STANDBY, 100], abs=15)


@pytest.mark.parametrize("period", [3, 4, 5, 7])
def test_the_day_ahead_of_a_clockwork_cycle_does_not_swing_with_its_phase(period):
    house, plug = alone(lambda day, hour: STANDBY if (96 * day + 4 * hour) % period else 90.0, days=20)
    means = []
    for _ in range(period):
        house.live(hours=0.25)
        means.append(plug.forecaster.watts(house.slot, 96).mean() / (STANDBY + 87 / period))
    assert np.ptp(means) < 0.15
    assert means == pytest.approx([1] * period, rel=0.2)
