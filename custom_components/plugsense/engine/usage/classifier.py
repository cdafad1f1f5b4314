"""Logistic regression, learned with river's online Newton method from given starting weights."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from math import tanh
from operator import mul

import numpy as np
from river import optim

from ..facts import Plain
from ..packing import pack, unpack_into

_LEAST_CURVATURE = 0.01  # Keeps one surprise from throwing the weights far.


class Classifier(optim.Newton):
    """Gives the chance of a use from a list of clues. Trained on log loss, its chances are calibrated.

    It is a subclass because river offers no other way to save, restore or fade the optimizer's inverse Hessian.
    """

    def __init__(self, weights: Sequence[float], firmness: float) -> None:
        super().__init__(eps=firmness)
        self._ensure_features(range(len(weights)))
        self._start = weights
        self._weights: dict[Hashable, float] = dict(enumerate(weights))

    def chance(self, clues: Sequence[float]) -> float:
        """Return the chance of a use."""
        return (1 + tanh(sum(map(mul, self._weights.values(), clues)) / 2)) / 2

    def learn(self, clues: Sequence[float], used: bool) -> None:
        """Learn from an outcome."""
        chance = self.chance(clues)
        # river takes the square of what it is given for the curvature. Given the gradient, it would need ever more
        # surprises to learn of a rare clue; so it gets the root of the true curvature, and the rest as its rate.
        root = max(chance * (1 - chance), _LEAST_CURVATURE) ** 0.5
        self.lr = optim.schedulers.Constant((chance - used) / root)
        self.step(self._weights, {place: root * clue for place, clue in enumerate(clues)})
        self._weights = dict(enumerate(map(float, self._weights.values())))

    def forget(self, share: float) -> None:
        """Give up a share of the evidence so far, so that steps never shrink to nothing."""
        start = np.eye(len(self._H_inv)) * self.eps
        self._H_inv[:] = np.linalg.inv((1 - share) * np.linalg.inv(self._H_inv) + share * start)

    def start_over(self, share: float) -> None:
        """Go a share of the way back to the starting weights, and to being unsure of them."""
        self.forget(share)
        for place, start in enumerate(self._start):
            self._weights[place] += share * (start - self._weights[place])

    def dump(self) -> Plain:
        """Return what was learned."""
        return {"weights": list(self._weights.values()), "inverse_hessian": pack(self._H_inv)}

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        self._weights = dict(zip(self._weights, map(float, data["weights"]), strict=True))
        unpack_into(self._H_inv, data["inverse_hessian"])
