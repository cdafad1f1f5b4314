"""The published ways to split a meter, on simulated loads whose right answer is known."""
# ruff: noqa: E402

from itertools import product

import numpy as np
import pytest

for package in ("pandas", "sklearn"):
    pytest.importorskip(package, reason="needs the packages of the benchmarks extra")

from benchmarks.meter import measures
from benchmarks.meter.chains import viterbi
from benchmarks.meter.published import METHODS


@pytest.mark.parametrize("method", METHODS)
def test_two_distinct_loads_are_told_apart(method):
    minutes, random = np.arange(6 * 1440 + 100), np.random.default_rng(0)
    plug = 1000.0 * (minutes % 83 < 20)
    meter = plug + 100 + 300 * (minutes % 131 < 50) + random.normal(0, 3, len(minutes))
    guess = METHODS[method](meter[:5760], plug[:5760], meter[5760:])
    assert np.abs(guess - plug[5760:]).sum() / plug[5760:].sum() < 0.02


def test_viterbi_finds_the_likeliest_of_all_paths():
    random = np.random.default_rng(0)
    fits, moves, rest_moves = (random.normal(size=shape) for shape in ((4, 2, 3, 1), (2, 2), (3, 3)))

    def score(path):
        own, rest = np.array(path).T
        return fits[range(4), own, rest].sum() + moves[own[:-1], own[1:]].sum() + rest_moves[rest[:-1], rest[1:]].sum()

    best = max(product(product(range(2), range(3)), repeat=4), key=score)
    states, chance = viterbi(fits, moves, rest_moves)
    assert states[:, 0].tolist() == [own for own, _ in best]
    assert chance[0] == pytest.approx(score(best), abs=1e-5)


def test_the_measures():
    truth = np.tile([100.0, 100, 0, 0], 2520)
    assert list(measures(truth, np.tile([100.0, 0, 50, 0], 2520)).values()) == [0.75, 0.5, 25]
