"""A weighted mean of several forecasts, which learns its weights."""

from collections.abc import Hashable, Mapping
from itertools import repeat
from typing import Any

import numpy as np
from river import base, optim

from ..arrays import Floats
from ..saved import Saved


class Mixer(Saved, base.Regressor):
    """Follows the gradient of the mix's squared error, with a step of river's AdaGrad for each `batch` of examples.

    `start` names the forecasts and their weights. Each step goes a share `forget` of the way back to those, so that
    none is written off for good. river's `EWARegressor` holds a contest of errors, which does not value forecasts
    that differ, and its linear models' weights do not add up to 1.
    """

    STORED = ("_scores", "_squares", "_slopes", "_count")

    def __init__(
        self, start: Mapping[str, float] | None = None, lr: float = 0.45, forget: float = 0.01, batch: int = 96
    ) -> None:
        self.start, self.lr, self.forget, self.batch = start or {}, lr, forget, batch
        self._scores = np.log(self._vector(self.start))
        self.weights = _softmax(self._scores)
        self._slopes, self._count = np.zeros(len(self.start)), 0
        self._optimizer = optim.AdaGrad(lr)
        self._squares = self._optimizer.g2["scores"] = np.zeros(len(self.start))

    def predict_one(self, x: dict[Hashable, Any]) -> float:
        """Return the mix of these forecasts."""
        return float(self.weights.dot(self._vector(x)))

    def learn_one(self, x: dict[Hashable, Any], y: base.typing.RegTarget) -> None:
        """Learn from what came."""
        forecasts, weights = self._vector(x), self.weights
        self._slopes += forecasts * (weights.dot(forecasts) - y)
        self._count += 1
        if self._count >= self.batch:
            self._optimizer.step({"scores": self._scores}, {"scores": self._slopes - weights @ self._slopes})
            self._scores += self.forget * (np.log(self._vector(self.start)) - self._scores)
            self._squares *= 1 - self.forget
            self.weights, self._slopes[:], self._count = _softmax(self._scores), 0, 0

    def loaded(self) -> None:
        """Work out the weights."""
        self.weights = _softmax(self._scores)

    def _vector(self, x: Mapping[Any, float]) -> Floats:
        return np.fromiter(map(x.get, self.start, repeat(0.0)), float, len(self.start))


def _softmax(scores: Floats) -> Floats:
    return np.asarray(np.exp(scores) / np.exp(scores).sum())
