# ruff: noqa: E402
from types import SimpleNamespace

import numpy as np
import pytest

for package in ("pandas", "sklearn"):
    pytest.importorskip(package, reason="needs the packages of the benchmarks extra")

from sklearn.metrics import f1_score, matthews_corrcoef

from benchmarks.report import markdown
from benchmarks.scores import TUNED_ON, Scores, binary


def test_binary_measures_agree_with_scikit_learn():
    truth, noise = np.random.default_rng(0).random((2, 500)) < 0.2
    measures = binary(truth, truth ^ noise)
    assert measures["MCC"] == pytest.approx(matthews_corrcoef(truth, truth ^ noise))
    assert measures["F1"] == pytest.approx(f1_score(truth, truth ^ noise))


def test_tables_keep_each_figure_with_its_method_and_show_the_losses():
    figures = {
        "tv": {"timer": 0.5, "PlugSense": 0.75, "median": 0.25},
        "pc": {"timer": 0, "PlugSense": 0.5, "median": 1},
    }
    recordings = [SimpleNamespace(name="tv", home=TUNED_ON[0]), SimpleNamespace(name="pc", home="second")]
    scores = Scores(recordings, lambda r: {name: {"F1": value} for name, value in figures[r.name].items()}, "")
    assert scores.mean("F1").loc["PlugSense"].tolist() == [0.625, 0.5]
    assert markdown("Each", scores.each("F1")).splitlines()[-2:] == [
        "| tv  |     0.750 |      0.500 |    timer |      |",
        "| pc  |     0.500 |      1.000 |   median |  yes |",
    ]
