import numpy as np
import pytest

from benchmarks.event_labels import label, match, scorable


def readings(*stretches):
    return np.concatenate([np.resize(np.array(watts, dtype=float), count) for watts, count in stretches])


@pytest.mark.parametrize(
    ("watts", "events"),
    [
        pytest.param(readings((0, 20), (80, 20), (0, 20)), [20, 40], id="on and off"),
        pytest.param(readings((0, 20), (900, 1), (80, 20)), [20], id="a start-up surge is part of the start"),
        pytest.param(readings((0, 20), (500, 1), (2000, 20)), [21], id="caught half way"),
        pytest.param(readings((0, 20), (900, 3), (0, 20)), [], id="a pulse"),
        pytest.param(readings((0, 20), (19, 20)), [], id="a small step"),
        pytest.param(readings((2000, 20), (2060, 20)), [], id="the mains voltage under a heater"),
        pytest.param(readings(([5, 200, 200], 30), ([2005, 2200, 2200], 30)), [30], id="a heater joins a drum"),
        pytest.param(readings((0, 20), (np.nan, 5), (80, 20)), [], id="across a gap"),
    ],
)
def test_labels(watts, events):
    assert label(watts, 5).tolist() == events


def test_the_hold_is_in_seconds():
    watts = readings((0, 20), (80, 4), (0, 20))
    assert (len(label(watts, 5)), len(label(watts, 10))) == (0, 2)


def test_nothing_is_scored_within_a_minute_of_a_gap_or_an_end():
    kept = scorable(readings((0, 14), (np.nan, 1), (0, 13)), 10)
    assert np.flatnonzero(kept).tolist() == [6, 7, 21]


@pytest.mark.parametrize(
    ("detected", "labels", "hits"),
    [([9, 10, 11], [10], 1), ([10], [9, 11], 1), ([8, 12], [10, 14], 2), ([7, 13], [10], 0), ([], [10], 0)],
)
def test_each_label_and_detection_is_used_once(detected, labels, hits):
    assert match(np.array(detected), np.array(labels), 2) == (hits, len(detected), len(labels))
