"""The script that fits the model of kinds."""
# ruff: noqa: E402

import numpy as np
import pytest

for package in ("pandas", "sklearn"):
    pytest.importorskip(package, reason="needs the packages of the benchmarks extra")

from benchmarks.kinds import examples, fit
from plugsense.engine.appliance.features import Features
from plugsense.engine.appliance.model import SHIPPED_TREES, KindModel, read_trees


def test_the_written_forest_answers_as_scikit_learns_does(monkeypatch):
    monkeypatch.setattr(examples, "_WINDOWS_A_SIMULATION", 8)
    forest = fit.reference(examples.make_examples([], seed=0))
    model, unseen = KindModel(read_trees(fit.as_file(forest))), examples.make_examples([], seed=1)
    ours = np.array([[model.as_shipped(row.features)[kind] for kind in forest.classes_] for row in unseen])
    theirs = forest.predict_proba([row.features for row in unseen])
    assert np.abs(ours - theirs).max(axis=1).mean() < 0.03  # Its thresholds are rounded.
    assert np.mean(forest.classes_[ours.argmax(axis=1)] == [row.kind for row in unseen]) > 0.6


def test_the_shipped_model_was_fitted_to_todays_features():
    assert tuple(SHIPPED_TREES.features) == Features._fields
