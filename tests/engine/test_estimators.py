"""Our river estimators, and river's own in their place."""

import json

import numpy as np
import pytest
from river import checks, datasets, linear_model, preprocessing

from custom_components.plugsense.engine.estimators.forest import FittedForest, Trees
from custom_components.plugsense.engine.estimators.logistic import BayesianLogistic
from custom_components.plugsense.engine.estimators.mixer import Mixer
from custom_components.plugsense.engine.forecast import profile
from custom_components.plugsense.engine.usage import predictor

from .forecast.household import STANDBY, Household, alone, evenings, noisy


def features(dataset):
    return list(next(iter(dataset))[0])


# They ignore features that they were not told of, so they are given those of the data that river checks with.
OURS = [
    BayesianLogistic(dict.fromkeys(features(datasets.Phishing()), 0.1)),
    Mixer(dict.fromkeys(features(datasets.TrumpApproval())[1:], 1.0), batch=7),
]


STUMP = Trees(["is_popular"], [True, False], *map(np.array, ([0], [0, 0, 1], [0.25, 0, 0], [2, 0, 0])))


@pytest.mark.parametrize("estimator", [*OURS, FittedForest(STUMP)], ids=str)
def test_rivers_own_checks_pass(estimator):
    checks.check_estimator(estimator)


@pytest.mark.parametrize(("estimator", "data"), zip(OURS, (datasets.Phishing(), datasets.TrumpApproval()), strict=True))
def test_a_saved_estimator_goes_on_exactly(estimator, data):
    steady, resumed = estimator.clone(), estimator.clone()
    for x, y in data.take(40):
        saved, resumed = json.dumps(resumed.dump()), estimator.clone()
        resumed.load(json.loads(saved))
        assert resumed.predict_one(x) == steady.predict_one(x)
        for each in (steady, resumed):
            each.learn_one(x, y)
    assert resumed.dump() == steady.dump() != estimator.dump()


def test_the_logistic_finds_the_true_weights_and_can_forget_them():
    random, model = np.random.default_rng(0), BayesianLogistic({"a": 0.0, "b": 0.0})
    for a, b in random.normal(size=(3000, 2)):
        model.learn_one({"a": a, "b": b}, random.random() < 1 / (1 + np.exp(b - 2 * a)))
    assert model.predict_proba_one({"a": 1, "b": 1})[True] == pytest.approx(1 / (1 + np.exp(-1)), abs=0.04)
    model.forget(1, weights_too=True)
    assert model.predict_proba_one({"a": 1})[True] == pytest.approx(0.5)


def test_the_mixer_values_two_forecasts_that_err_apart_over_one_that_is_better_alone():
    random, model = np.random.default_rng(0), Mixer({"high": 1, "low": 1, "close": 1}, batch=20)
    for apart, error in random.normal(size=(2000, 2)):
        model.learn_one({"high": 10 + 2 * apart, "low": 10 - 2 * apart, "close": 10 + error}, 10)
    assert model.predict_one({"close": 1}) < 0.1
    assert model.predict_one({"high": 1, "low": 1, "close": 1}) == pytest.approx(1)


def test_stock_estimators_drop_in_and_are_taught_again_from_the_slots_after_a_restart(monkeypatch):
    def said(plug):
        return [*plug.forecaster.watts(house.slot, 96), *(100 * chance for chance in plug.usage.chances(house.now))]

    load = noisy(evenings)
    house, ours = alone(load, days=16, hours=17)
    with monkeypatch.context() as swap:
        swap.setattr(profile, "regressor", linear_model.BayesianLinearRegression)
        swap.setattr(
            predictor, "classifier", lambda start: preprocessing.StandardScaler() | linear_model.LogisticRegression()
        )
        _, stock = alone(load, days=16, hours=17)
        resumed, swapped = (Household().add(load, saved=plug.dump()) for plug in (stock, ours))
    watts, (one, six) = stock.forecaster.watts(house.slot, 96), stock.usage.chances(house.now)
    assert (watts[12], watts[40]) == (pytest.approx(100, rel=0.2), pytest.approx(STANDBY, abs=5))
    assert one < 0.3 < 0.7 < six
    assert said(stock) != pytest.approx(said(ours), abs=1)
    assert said(resumed) == said(swapped) == pytest.approx(said(stock), abs=0.5)
    assert said(Household().add(load, saved=stock.dump())) == pytest.approx(said(ours), abs=0.5)
