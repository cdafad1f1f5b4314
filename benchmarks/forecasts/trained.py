"""The trained forecasters of Botman et al. (sections 3.3.3 to 3.3.5), for one plug or for all plugs at once."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd
from sklearn.linear_model import Lasso
from xgboost import XGBRegressor

from benchmarks.forecasts.examples import Days
from benchmarks.networks import Examples, FeedForward, fit_until_plateau, predict

type Predict = Callable[[np.ndarray], np.ndarray]

PUBLISHED_PENALTY = 0.001
XGBOOST_LOCAL = {"min_child_weight": 8, "max_depth": 3, "reg_alpha": 0.2, "subsample": 0.8, "colsample_bytree": 0.8}
XGBOOST_GLOBAL = {"reg_alpha": 0.1}
XGBOOST_BINS = 32  # the one departure from the paper: the default of 256 takes several times as long


def _lasso(penalties: tuple[float, ...], training: Examples, validation: Examples) -> Predict:
    def fit(penalty: float, x: np.ndarray, y: np.ndarray) -> Predict:
        return Lasso(penalty, precompute=True, max_iter=5000, tol=1e-3).fit(x.astype(float), y).predict

    def error(penalty: float) -> float:
        return np.mean((fit(penalty, *training)(validation[0]) - validation[1]) ** 2)

    best = min(penalties, key=error) if len(penalties) > 1 else penalties[0]
    return fit(best, *map(np.concatenate, zip(training, validation, strict=True)))


def _xgboost(settings: dict[str, float], training: Examples, validation: Examples) -> Predict:
    model = XGBRegressor(early_stopping_rounds=20, max_bin=XGBOOST_BINS, n_jobs=1, random_state=0, **settings)
    return model.fit(*training, eval_set=[validation], verbose=False).predict


def _network(model: FeedForward, epochs: int, training: Examples, validation: Examples) -> Predict:
    return partial(predict, model, fit_until_plateau(model, training, validation, epochs))


class Method(NamedTuple):
    """How a forecaster is fed and fitted, and whether one model serves all plugs."""

    inputs: Callable[[Days], np.ndarray]
    fit: Callable[[Examples, Examples], Predict]
    pooled: bool

    def forecast(self, plugs: list[Days]) -> list[pd.DataFrame]:
        """Fit one model to these plugs, and return its forecast of each one's test days."""
        pairs = [(plug, self.inputs(plug)) for plug in plugs]

        def examples(rows: Callable[[Days], np.ndarray]) -> Examples:
            return (
                np.concatenate([inputs[rows(plug)] for plug, inputs in pairs]),
                np.concatenate([plug.targets[rows(plug)] for plug in plugs]),
            )

        model = self.fit(examples(lambda plug: plug.training), examples(lambda plug: plug.validation))
        return [plug.unscale(model(inputs[plug.test])) for plug, inputs in pairs]


METHODS = {
    "Lasso ARX, local": Method(Days.two_days, partial(_lasso, (PUBLISHED_PENALTY,)), False),
    "Lasso ARX, local, penalty tuned": Method(Days.two_days, partial(_lasso, (PUBLISHED_PENALTY, 0.004, 0.016)), False),
    "Lasso ARX, global": Method(Days.two_days, partial(_lasso, (PUBLISHED_PENALTY,)), True),
    "XGBoost, local": Method(Days.week, partial(_xgboost, XGBOOST_LOCAL), False),
    "XGBoost, global": Method(Days.week, partial(_xgboost, XGBOOST_GLOBAL), True),
    "network, local": Method(Days.two_days, partial(_network, FeedForward((128, 64), 96), 100), False),
    "network, global": Method(Days.two_days, partial(_network, FeedForward((526, 256, 128), 96, 0.2), 200), True),
}
