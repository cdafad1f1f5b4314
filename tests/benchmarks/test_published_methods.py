"""The baselines on simulated loads whose right answer is known."""
# ruff: noqa: E402

import numpy as np
import pytest

for package in ("flax", "holidays", "matplotlib", "pandas", "sklearn", "statsmodels", "xgboost"):
    pytest.importorskip(package, reason="needs the packages of the benchmarks extra")

import pandas as pd

from benchmarks.events import detectors
from benchmarks.events.segments import label_by_segments
from benchmarks.forecasts.persistence import by_day, by_slot, optimal_persistence, typical_profile
from benchmarks.modes.botman import active_levels
from benchmarks.occupancy.wang import METHODS
from benchmarks.schedules import five_measures
from benchmarks.usage import episodes
from benchmarks.usage.wenninger import Wenninger

MONDAY = "2024-01-01"


@pytest.mark.parametrize(
    ("detect", "settings"),
    [
        (detectors.local_threshold, {"a": 4, "b": 2}),
        (detectors.adaptive_threshold, {}),
        (detectors.derivative, {"height": 0.45, "distance": 12}),
        (detectors.k_means, {"count": 2}),
    ],
)
def test_detectors_find_a_heater_and_pass_over_a_spike(detect, settings):
    watts = np.zeros(1000)
    watts[310:650] = watts[100] = 2000
    assert detect(watts, 9, **settings).tolist() == [310, 650]


def test_the_second_rule_marks_where_a_drum_begins_and_ends():
    watts = np.zeros(1000)
    watts[300:601] = np.resize([200, 200, 0], 301)
    assert label_by_segments(watts, 5).tolist() == [300, 601]


def test_mode_ensemble_parts_standby_from_use():
    rng = np.random.default_rng(0)
    watts = np.where(np.arange(960) % 5 < 2, rng.normal(90, 5, 960), 3)
    levels = active_levels(pd.Series(watts, pd.date_range(MONDAY, periods=960, freq="15min")))
    assert levels["70th percentile"] > 80
    assert levels["two-of-five ensemble"] == 3


def test_persistence_takes_the_days_that_the_paper_names():
    days = pd.DataFrame({"watts": np.arange(28.0)}, pd.date_range(MONDAY, periods=28))
    forecast = optimal_persistence(days, np.isin(np.arange(28), [16, 24])).watts.tolist()
    assert forecast[21:] == [(7 + 14) / 2, (15 + 21) / 2, (16 + 22) / 2, (16 + 20) / 2, 21, (12 + 19) / 2, 23]
    assert typical_profile(days).watts.iloc[[7, 12]].tolist() == [2, 5.5]


def test_days_follow_the_wall_clock_through_a_clock_change():
    times = pd.date_range("2024-10-26", "2024-10-29", freq="15min", tz="Europe/Berlin", inclusive="left")
    slots = pd.Series(times.hour, times, dtype=float)
    assert by_slot(by_day(slots).shift(1), times)["2024-10-27":].equals(slots["2024-10-27":])


def test_a_person_ends_a_cut_at_the_first_use():
    watts = pd.Series([2.0] * 600 + [100.0] * 60 + [2.0] * 780)
    measures = five_measures(pd.Series(watts.index < 720), watts, (watts > 10).astype(float))
    assert list(measures.values()) == pytest.approx([100 * 1200 / 8760, 7, 100 * 780 / 1440, 2, 100 * 6000 / 7560])


def test_wenninger_expects_the_usual_hour_once_a_use_is_due():
    times = pd.date_range(MONDAY, periods=40 * 1440, freq="min")
    active = pd.Series((times.day_of_year % 2 == 0) & (times.hour == 19), times, dtype=float)
    used = episodes(active, 6)
    model = Wenninger(used, times[active.diff() > 0], pd.Timestamp("2024-01-21"))
    chances = pd.Series(model.time_of_day() * model.elapsed(), used.index)
    assert chances["2024-01-30 18:00"] == pytest.approx(0.5 * (1 - np.exp(-47 / 48)))
    assert chances["2024-01-31 18:00"] == pytest.approx(0.5 * (1 - np.exp(-23 / 48)))
    assert chances["2024-01-30 06:00"] == 0


@pytest.mark.parametrize("name", ["typical profile", "linear regression", "ARIMA"])
def test_wang_forecasts_follow_a_daily_wave_without_seeing_the_future(name):
    times = pd.date_range(MONDAY, periods=480, freq="h")
    rng = np.random.default_rng(0)
    wave = 500 + 300 * np.sin(np.arange(480) * np.pi / 12)
    hours = pd.DataFrame({"watts": wave + rng.normal(0, 5, 480), "occupants": rng.random(480)}, times)
    forecasts = METHODS[name](hours, 240, True)
    assert forecasts[400] == pytest.approx(wave[400:408], abs=40)
    hours.iloc[400:] = 0
    assert METHODS[name](hours, 240, True)[:401] == pytest.approx(forecasts[:401])
