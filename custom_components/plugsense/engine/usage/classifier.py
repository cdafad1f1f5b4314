"""river's logistic regression with Newton steps, begun from given weights, and saved as plain data.

river offers no public way to set a model's state, so these two subclasses are where PlugSense touches its inside.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from river import linear_model, optim

from ..facts import Plain
from ..packing import pack, unpack_into


class _Newton(optim.Newton):
    """Steps shrink as evidence grows. Forgetting keeps them from shrinking to nothing."""

    def __init__(self, size: int, firmness: float) -> None:
        super().__init__(lr=1.0, eps=firmness)
        self._ensure_features(range(size))
        self.doubt = self._H_inv  # The inverse Hessian, which river updates in place.

    def forget(self, share: float) -> None:
        start = np.eye(len(self.doubt)) * self.eps
        self.doubt[:] = np.linalg.inv((1 - share) * np.linalg.inv(self.doubt) + share * start)


class Classifier(linear_model.LogisticRegression):
    """Gives the chance of a use from a list of clues. Trained on log loss, its chances are calibrated."""

    def __init__(self, weights: Sequence[float], firmness: float) -> None:
        self._newton = _Newton(len(weights), firmness)
        super().__init__(optimizer=self._newton, intercept_lr=0.0)
        self._start, self._size = weights, len(weights)
        self._set(weights)

    def chance(self, clues: Sequence[float]) -> float:
        """Return the chance of a use."""
        return float(self.predict_proba_one(dict(enumerate(clues)))[True])

    def learn(self, clues: Sequence[float], used: bool) -> None:
        """Learn from an outcome."""
        self.learn_one(dict(enumerate(clues)), used)

    def forget(self, share: float) -> None:
        """Give up a share of the evidence so far."""
        self._newton.forget(share)

    def start_over(self, share: float) -> None:
        """Go a share of the way back to the starting weights, and to being unsure of them."""
        self.forget(share)
        weights = self.weights
        self._set([weights[clue] + share * (start - weights[clue]) for clue, start in enumerate(self._start)])

    def dump(self) -> Plain:
        """Return what was learned."""
        weights = self.weights
        return {"weights": [float(weights[clue]) for clue in range(self._size)], "doubt": pack(self._newton.doubt)}

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        self._set(data["weights"])
        unpack_into(self._newton.doubt, data["doubt"])

    def _set(self, weights: Sequence[float]) -> None:
        for clue, weight in zip(range(self._size), weights, strict=True):
            self._weights[clue] = float(weight)
