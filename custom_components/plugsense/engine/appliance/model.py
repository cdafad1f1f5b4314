"""The classifier that tells kinds of appliance apart: as it ships, and as one home's confirmations have changed it.

`scripts/fit-kinds` writes `model.json`, which also holds the credits of the recordings that it was fitted to.
"""

import json
from importlib.resources import files
from typing import Any, cast

import numpy as np

from ..estimators.forest import FittedForest, Trees
from ..facts import Kind, Plain
from ..saved import unpack_into
from .features import Features

Probabilities = dict[Kind, float]
NODE_COLUMNS = {"tested": np.uint8, "thresholds": np.float16, "to_right": np.uint16}


def read_trees(data: Plain) -> Trees:
    """Return the trees of a model's file."""
    columns: dict[str, Any] = {name: np.zeros(data["nodes"], dtype) for name, dtype in NODE_COLUMNS.items()}
    for name, column in columns.items():
        unpack_into(column, data[name])
    return Trees(data["features"], list(map(Kind, data["classes"])), np.array(data["roots"], np.int32), **columns)


# Read as this module is imported, which is never on the event loop.
SHIPPED_TREES = read_trees(json.loads(files(__package__).joinpath("model.json").read_bytes()))


class KindModel:
    """One for each home. Each confirmed plug is one example, which the plug gives anew after a restart."""

    def __init__(self, trees: Trees = SHIPPED_TREES) -> None:
        self._shipped, self._taught = FittedForest(trees), FittedForest(trees)
        self._examples: dict[int, tuple[Any, Kind]] = {}

    @property
    def taught(self) -> bool:
        """Whether any plug has taught it something."""
        return bool(self._examples)

    def as_shipped(self, features: Features) -> Probabilities:
        """Return the probability of each kind, whatever anyone has confirmed."""
        return _probabilities(self._shipped, features)

    def as_taught(self, features: Features) -> Probabilities:
        """Return the probability of each kind in this home."""
        return _probabilities(self._taught, features)

    def teach(self, plug: int, features: Features, kind: Kind | None) -> None:
        """Learn a plug's confirmed kind in place of what it taught before. None only takes that back."""
        if (before := self._examples.pop(plug, None)) is not None:
            self._taught.learn_one(*before, w=-1)
        if kind is not None:
            self._examples[plug] = features._asdict(), kind
            self._taught.learn_one(*self._examples[plug])


def _probabilities(forest: FittedForest, features: Features) -> Probabilities:
    named: Any = features._asdict()
    return cast(Probabilities, forest.predict_proba_one(named))
