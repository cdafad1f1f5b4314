"""Verdicts and drift from given days, and the matching of runs."""

import numpy as np
import pytest

from custom_components.plugsense.engine.estimate.days import Day, OpenDay
from custom_components.plugsense.engine.estimate.drift import Drift, drift
from custom_components.plugsense.engine.estimate.grade import Verdict, grade
from custom_components.plugsense.engine.estimate.runs import match
from custom_components.plugsense.engine.facts import Kind

GOOD = Day(plug_wh=1000, estimated_wh=980, wrong_wh=30, doubt_wh=50, runs=10, found=10, false=0)


def days(count, **changes):
    return np.array([GOOD._replace(**changes)] * count, float).reshape(-1, len(GOOD))


@pytest.mark.parametrize(
    ("count", "changes", "verdict"),
    [
        (0, {}, Verdict.LEARNING),
        (6, {}, Verdict.LEARNING),
        (7, {}, Verdict.RUNS),
        (14, {}, Verdict.FAULTS),
        (14, {"wrong_wh": 200}, Verdict.RUNS),
        (14, {"false": 1}, Verdict.RUNS),
        (14, {"found": 6}, Verdict.ENERGY),
        (14, {"false": 5}, Verdict.ENERGY),
        (14, {"estimated_wh": 500}, Verdict.KEEP_PLUG),
        (14, {"wrong_wh": 1200}, Verdict.KEEP_PLUG),  # The right energy at the wrong times is luck.
        (27, {"runs": 0, "found": 0}, Verdict.LEARNING),
        (28, {"runs": 0, "found": 0}, Verdict.KEEP_PLUG),
        (28, {"runs": 0, "found": 0, "plug_wh": 0}, Verdict.KEEP_PLUG),
    ],
)
def test_verdicts(count, changes, verdict):
    assert grade(days(count, **changes), Kind.FRIDGE).verdict is verdict


def test_an_always_on_load_needs_no_runs():
    assert grade(days(7, runs=0, found=0), Kind.ALWAYS_ON).verdict is Verdict.ENERGY


def test_early_days_stop_counting():
    assert grade(np.vstack([days(14, estimated_wh=0), days(14)]), Kind.FRIDGE).weekly_error == pytest.approx(0.025)


def test_errors_that_cancel_out_still_widen_the_weekly_bound():
    assert grade(days(14, estimated_wh=1000, wrong_wh=300), Kind.FRIDGE).weekly_error == pytest.approx(0.15)


def test_the_weekly_bound_holds_in_four_weeks_of_five_or_more():
    random, held = np.random.default_rng(0), []
    for _ in range(400):
        rows = days(21)
        rows[:, 1] = random.normal(1050, 200, 21)
        held.append(abs(rows[14:, 1].mean() / 1000 - 1) <= grade(rows[:14], Kind.FRIDGE).weekly_error)
    assert 0.8 <= np.mean(held) <= 0.95


@pytest.mark.parametrize(
    ("count", "changes", "expected"),
    [
        (14, {"estimated_wh": 1300}, None),
        (6, {"estimated_wh": 0}, None),
        (7, {"estimated_wh": 0}, Drift.LESS_ENERGY),
        (7, {"estimated_wh": 2500}, Drift.MORE_ENERGY),
        (7, {"doubt_wh": 200}, Drift.LESS_CERTAIN),
    ],
)
def test_drift(count, changes, expected):
    assert drift(days(14), days(count, **changes)) is expected


def test_one_busy_day_is_no_drift():
    assert drift(days(14), np.vstack([days(6), days(1, estimated_wh=9000)])) is None


@pytest.mark.parametrize(
    ("real", "estimated", "counts"),
    [
        ("..####..####....", "..####..####....", (1, 1, 0)),
        ("..########......", "...#######....#.", (1, 1, 1)),
        ("..##########....", "..##............", (1, 0, 1)),
        ("####....####....", "############....", (2, 0, 1)),
        ("...#............", "....#...........", (1, 0, 1)),
        ("................", "................", (0, 0, 0)),
    ],
)
def test_matching_runs(real, estimated, counts):
    assert match(*(np.array(list(text)) == "#" for text in (real, estimated)), 2) == counts


def test_a_day_waits_for_its_run_to_end():
    watts, day = np.zeros(2000, np.float32), OpenDay()
    watts[1400:1500] = 600
    closed = [day.add(part, part / 2, part * 0, 15, 30) for part in watts.reshape(-1, 10)]
    (only,) = filter(None, closed)
    assert (only.runs, only.found, only.false) == (1, 1, 0)
    assert only.wrong_wh == only.estimated_wh == pytest.approx(1000 * 1440 / 1540 / 2)
