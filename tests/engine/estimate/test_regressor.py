"""The network's arithmetic, and the regressor as a river estimator."""

import json

import numpy as np
import pytest
from river import checks
from river.checks import common

from custom_components.plugsense.engine.estimate import features, network
from custom_components.plugsense.engine.estimate.examples import Examples
from custom_components.plugsense.engine.estimate.regressor import AHEAD_MINUTES, TraceRegressor

from .household import DAY, dishwasher, fridge, lent, others


def test_the_gradient_is_the_slope_of_the_loss():
    random = np.random.default_rng(0)
    weights, rows = random.normal(0, 0.08, network.SIZE), random.random((200, features.COUNT))
    classes = random.integers(network.CLASSES, size=200)

    def loss(weights):
        return -np.log(network.chances(weights, rows)[np.arange(200), classes]).mean()

    gradient = network.gradient(weights, rows, classes)
    for direction in random.normal(0, 1e-8, (5, network.SIZE)):
        slope = (loss(weights + direction) - loss(weights - direction)) / 2
        assert gradient @ direction == pytest.approx(slope, rel=1e-3, abs=0)


def test_an_estimate_depends_neither_on_the_base_load_nor_on_what_is_out_of_sight():
    model, meter = lent().model, (others(1) + dishwasher(1)).round().astype(np.float32)
    watts, doubt = model.predict_window(meter)
    assert watts.max() > 1900
    assert np.array_equal(model.predict_window(meter + 700)[0], watts)
    now = int(watts.argmax())
    meter[now + AHEAD_MINUTES + 1 :] += 3000
    assert np.array_equal(model.predict_window(meter)[1][: now + 1], doubt[: now + 1])


def test_predict_one_reads_the_minutes_around():
    model, plug = lent().model, dishwasher(2, seed=5)
    meter, heating = plug + 200, int(plug.argmax()) + 5
    for now in heating, heating - 100:
        x = {offset: meter[now + offset] for offset in range(-150, 60)}
        assert model.predict_one(x) == pytest.approx(plug[now], rel=0.05)


def test_rivers_checks():
    checks.check_estimator(TraceRegressor())


@pytest.mark.parametrize(
    "check",
    [
        common.check_pickling,
        common.check_shuffle_features_no_impact,
        common.check_disappearing_features,
        common.check_predict_one_pure,
        common.check_predict_one_before_any_learn,
        common.check_no_state_aliasing_with_input,
        common.check_clone_is_independent,
        common.check_bounded_memory_growth,
    ],
)
def test_rivers_checks_on_minutes_of_a_meter(check):
    """river's own data sets have no minute 0, so nothing is learned from them."""
    plug = fridge(1)
    meter = (plug + others(1)).tolist()
    check(TraceRegressor(), [({k: meter[now + k] for k in range(-5, 6)}, plug.item(now)) for now in range(5, 500)])


def test_an_always_on_load_is_its_mean():
    model = TraceRegressor()
    for meter in others(1).tolist():
        model.learn_one({0: meter + 42}, 42.5)
    assert model.predict_one({0: 3000}) == pytest.approx(42.5)


def filled(meter, plug):
    examples = Examples()
    for pair in zip(meter.tolist(), plug.tolist(), strict=True):
        examples.add(*pair)
    return examples


def test_examples_are_saved_exactly():
    plug = dishwasher(4)
    examples, again = filled(others(4) * 9 + plug, plug), Examples()
    again.load(json.loads(json.dumps(examples.dump())))
    for seed in range(20):
        assert np.array_equal(*(side.piece(np.random.default_rng(seed)) for side in (examples, again)))


def test_pure_noise_is_saved_within_bounds():
    examples, again = filled(*np.random.default_rng(0).uniform(0, 60_000, (2, 23 * DAY))), Examples()
    assert len(json.dumps(examples.dump())) < 53_000
    again.load(examples.dump())
    assert again.ready


def test_a_long_holiday_does_not_push_out_the_runs():
    plug = np.r_[dishwasher(5), np.full(30 * DAY, 2.0)]
    assert filled(plug + 100, plug).active.sum() == (plug > 20).sum()
