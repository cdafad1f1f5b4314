from math import inf, nan

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from custom_components.plugsense.engine.advice.prices import PriceCurve, published
from custom_components.plugsense.engine.facts import HOUR


def test_rows_are_sorted_trimmed_and_checked():
    curve = PriceCurve([(60, 120, 2), (0, 90, 9), (0, 90, 1), (200, 100, 3), (300, 400, nan), (400, inf, 1)])
    assert curve.rows() == [(0, 60, 1), (60, 120, 2)]
    assert [curve.at(time) for time in (-1, 0, 59.9, 60, 120, 350)] == [None, 1, 1, 2, None, None]
    assert curve.rows(60, 61) == [(60, 120, 2)]
    assert curve.end == 120


def test_an_empty_curve_knows_nothing():
    curve = PriceCurve([])
    assert not curve
    assert curve.end is None
    assert np.isnan(curve.costs(np.ones(3), 0, 2)).all()


def test_a_gap_is_unknown_rather_than_free():
    curve = PriceCurve([(0, HOUR, 0.2), (2 * HOUR, 3 * HOUR, 0.2)])
    costs = curve.costs(np.full(30, 2000.0), 0, 151)
    assert np.flatnonzero(np.isnan(costs)).tolist() == list(range(31, 120))
    assert curve.paid(np.full(90, 2000.0), 0) is None
    assert curve.paid(np.full(30, 2000.0), 0) == pytest.approx(0.2)


def test_sun_covers_only_the_watts_that_it_has_to_spare():
    grid = PriceCurve([(0, 3 * HOUR, 0.30)])
    sunny = grid.with_surplus([(HOUR, 2 * HOUR, 500), (2 * HOUR, 3 * HOUR, 5000)], feed_in=0.08)
    load = np.full(60, 2000.0)
    assert sunny.costs(load, 0, 121)[[0, 60, 120]] == pytest.approx([0.60, 1.5 * 0.30 + 0.5 * 0.08, 0.16])
    assert grid.costs(load, 2 * HOUR, 1) == pytest.approx([0.60])
    assert sunny.at(2.5 * HOUR) == 0.30


@pytest.mark.parametrize(("zero_hours", "kept"), [(9, 33), (23, 24), (24, 24)])
def test_a_day_of_zeros_is_not_published_but_some_hours_are(zero_hours, kept):
    prices = [0.1] * 24 + [0.0] * zero_hours
    assert len(published((n * HOUR, (n + 1) * HOUR, price) for n, price in enumerate(prices))) == kept


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    st.lists(st.floats(-1, 1), min_size=8, max_size=8),
    st.lists(st.floats(0, 3000), min_size=1, max_size=50),
    st.sampled_from([900, 1800, 3600]),
    st.integers(0, 60),
)
def test_a_cost_is_the_sum_of_its_minutes(prices, watts, step, minute):
    curve = PriceCurve((n * step, (n + 1) * step, price) for n, price in enumerate(prices))
    expected = sum(w / 60_000 * prices[(minute + n) * 60 // step] for n, w in enumerate(watts))
    assert curve.costs(np.array(watts), 0, 61)[minute] == pytest.approx(expected, abs=1e-9)
