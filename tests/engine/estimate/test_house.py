"""The house meter's readings, as minutes."""

import numpy as np
import pytest

from custom_components.plugsense.engine.estimate.house import HouseMeter, Role


def play(roles, rows, until):
    house = HouseMeter(roles)
    for row in rows:
        house.read(*row)
    house.advance(until)
    return house


def watts(house):
    return [minute.watts for minute in house.minutes]


@pytest.mark.parametrize("seed", range(5))
def test_a_minute_is_the_signed_mean_however_the_sensors_report(seed):
    random = np.random.default_rng(seed)
    signs = {"import": 1, "export": -1, "solar": 1, "discharge": 1, "charge": -1, "plug": -1, "lent": 0}
    rows, seconds = [], {}
    for name in signs:
        times = np.unique([0, *random.integers(1200, size=random.choice([10, 40, 2000]))])
        values = random.uniform(0, 500, len(times)) + 2000 * (name == "import")
        rows += [(time, name, value) for time, value in zip(times.tolist(), values.tolist(), strict=True)]
        seconds[name] = values[times.searchsorted(np.arange(1200), "right") - 1].reshape(-1, 60).mean(axis=1)
    house = play({name: Role(name) for name in signs}, sorted(rows), 1200)
    assert [minute.number for minute in house.minutes] == list(range(20))
    assert watts(house) == pytest.approx(sum(signs[name] * seconds[name] for name in signs))
    assert [minute.lent["lent"] for minute in house.minutes] == pytest.approx(seconds["lent"])


@pytest.mark.parametrize("bad", [None, float("nan"), float("inf"), 65535.0, -8388608.0])
def test_a_missing_or_impossible_reading_is_a_gap(bad):
    rows = [(0, "grid", 200), (70, "grid", bad), (190, "grid", 300)]
    assert watts(play({"grid": Role.IMPORT}, rows, 240)) == [200, None, None, 300]


@pytest.mark.parametrize(
    ("role", "last", "after"), [(Role.SOLAR, 900, None), (Role.SOLAR, 5, 1000), (Role.PLUG, 900, 1000)]
)
def test_a_sensor_that_drops_out_matters_only_if_it_was_supplying_the_house(role, last, after):
    rows = [(0, "grid", 1000), (0, "other", last), (60, "other", None)]
    assert watts(play({"grid": Role.IMPORT, "other": role}, rows, 180))[1:] == [after, after]


def test_export_that_no_measured_source_explains_is_not_known():
    assert watts(play({"grid": Role.IMPORT}, [(0, "grid", -30), (60, "grid", -2000)], 120)) == [0, None]


def test_a_frozen_meter_is_not_believed_and_a_year_of_silence_lists_few_minutes():
    year = 365 * 86400
    house = play({"grid": Role.IMPORT}, [(0, "grid", 200), (year, "grid", 300)], year + 60)
    assert watts(house) == [200] * 30 + [None, 300]
    assert house.minutes[-1].number == year // 60


@pytest.mark.parametrize(("step", "seldom"), [(1, False), (60, False), (120, False), (300, True), (3600, True)])
def test_a_meter_that_reports_too_seldom_is_told(step, seldom):
    phases = dict.fromkeys("abc", Role.IMPORT)
    times = range(0, max(600, 10 * step), step)
    rows = [(time + place / 4, name, 100) for time in times for place, name in enumerate(phases)]
    assert play(phases, rows, times[-1]).too_seldom is seldom


def test_one_outage_is_not_a_slow_meter():
    rows = [(time, "grid", 100) for time in (*range(0, 1200, 60), 9000, 9060)]
    assert play({"grid": Role.IMPORT}, rows, 9100).interval_minutes == 1


@pytest.mark.parametrize(("role", "expected"), [(Role.PLUG, (400, {})), (Role.LENT, (500, {"tv": 100}))])
def test_a_plug_is_subtracted_unless_it_is_lent(role, expected):
    house = play({"grid": Role.IMPORT, "tv": role}, [(0, "grid", 500), (0, "tv", 100)], 60)
    assert [minute[1:] for minute in house.minutes] == [expected]


def test_late_readings_and_a_clock_set_back():
    house = play({"grid": Role.IMPORT}, [(6000, "grid", 100), (6030, "grid", 200), (5000, "grid", 300)], 6060)
    house.jump(600)
    house.read(600, "grid", 50)
    house.advance(660)
    assert [minute[:2] for minute in house.minutes] == [(100, 200), (10, 50)]
