"""Logistic regression that starts from given weights, and knows how sure it is of each."""

from collections.abc import Hashable, Mapping
from itertools import repeat
from math import tanh
from typing import Any

import numpy as np
from river import base

from ..arrays import Floats
from ..saved import Saved

_MIN_CURVATURE = 0.01  # Keeps one surprise from throwing the weights far.


class BayesianLogistic(Saved, base.Classifier):
    """Takes a Newton step for each example (Spiegelhalter and Lauritzen 1990), so a rare feature is learned at once.

    `start` names the features and their weights, and `firmness` is the inverse of their variance. river's
    `LogisticRegression` with `optim.Newton` comes closest, but its state can be neither saved nor faded.
    """

    STORED = ("_weights", "_covariance")

    def __init__(self, start: Mapping[str, float] | None = None, firmness: float = 6.0) -> None:
        self.start, self.firmness = start or {}, firmness
        self._weights = self._vector(self.start)
        self._covariance = np.eye(len(self.start)) / firmness

    def predict_proba_one(self, x: dict[Hashable, Any], **kwargs: Any) -> dict[base.typing.ClfTarget, float]:
        """Return the chance of each outcome. Trained on log loss, it is calibrated."""
        chance = self._chance(self._vector(x))
        return {False: 1 - chance, True: chance}

    def learn_one(self, x: dict[Hashable, Any], y: base.typing.ClfTarget) -> None:
        """Learn from an outcome."""
        features = self._vector(x)
        chance, doubt = self._chance(features), self._covariance @ features
        curvature = max(chance * (1 - chance), _MIN_CURVATURE)
        step = doubt / (1 + curvature * (features @ doubt))
        self._covariance -= (curvature * step)[:, None] * doubt
        self._weights += (bool(y) - chance) * step

    def forget(self, share: float, *, weights_too: bool = False) -> None:
        """Go a share of the way back to being unsure of the weights, and if asked, to the starting ones."""
        start = np.eye(len(self.start)) * self.firmness
        self._covariance[:] = np.linalg.inv((1 - share) * np.linalg.inv(self._covariance) + share * start)
        self._weights += weights_too * share * (self._vector(self.start) - self._weights)

    def _chance(self, features: Floats) -> float:
        return (1 + tanh(self._weights @ features / 2)) / 2

    def _vector(self, x: Mapping[Any, float]) -> Floats:
        return np.fromiter(map(x.get, self.start, repeat(0.0)), float, len(self.start))
