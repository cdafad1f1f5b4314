"""A forest of decision trees whose splits were fitted beforehand, and whose leaves go on learning."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from river import base


class Trees(NamedTuple):
    """The nodes of all trees, in one table. A node's left child is the next row.

    Attributes:
        features: The names that `tested` refers to.
        classes: The same for the leaves.
        roots: The row of each tree's root.
        tested: The feature that a node tests, or the class of a leaf.
        thresholds: A value up to this goes left.
        to_right: How many rows on the right child is, or 0 in a leaf.
    """

    features: Sequence[str] = ()
    classes: Sequence[str] = ()
    roots: NDArray[np.int32] = np.zeros(0, np.int32)
    tested: NDArray[np.uint8] = np.zeros(0, np.uint8)
    thresholds: NDArray[np.float16] = np.zeros(0, np.float16)
    to_right: NDArray[np.uint16] = np.zeros(0, np.uint16)


class FittedForest(base.Classifier):
    """Gives each class the share of the trees that vote for it. An example takes over part of the leaves it reaches.

    river's own forests can't be saved without pickle, so each start would have to fit them anew.

    Args:
        trees: They are only read, so many forests can share them.
        weight: How much an example counts in a leaf, against 1 for the class that the leaf was fitted with.

    Example:
        >>> stump = Trees(["watts"], ["lamp", "kettle"], *map(np.array, ([0], [0, 0, 1], [500, 0, 0], [2, 0, 0])))
        >>> forest = FittedForest(stump, weight=3)
        >>> forest.predict_one({"watts": 2000})
        'kettle'
        >>> forest.learn_one({"watts": 1800}, "iron")
        >>> forest.predict_proba_one({"watts": 2000})
        {'lamp': 0.0, 'kettle': 0.25, 'iron': 0.75}

    References:
        Geurts, Ernst and Wehenkel (2006). Extremely randomized trees. Machine Learning 63.
    """

    def __init__(self, trees: Trees | None = None, weight: float = 3.0) -> None:
        self.trees, self.weight = trees or Trees(), weight
        self._learned: defaultdict[int, Counter[Any]] = defaultdict(Counter)

    @property
    def _multiclass(self) -> bool:
        return True

    def learn_one(self, x: dict[Hashable, Any], y: base.typing.ClfTarget, w: int = 1) -> None:
        """Count an example `w` times. A count of -1 takes it back."""
        for leaf in self._leaves(x):
            self._learned[leaf] += Counter({y: w})

    def predict_proba_one(self, x: dict[Hashable, Any], **kwargs: Any) -> dict[base.typing.ClfTarget, float]:
        """Return the probability of each class."""
        trees, leaves = self.trees, self._leaves(x)
        votes: dict[Any, float] = dict.fromkeys(trees.classes, 0.0)
        for leaf in leaves:
            learned = self._learned.get(leaf)
            total = 1 + self.weight * learned.total() if learned else 1
            votes[trees.classes[trees.tested.item(leaf)]] += 1 / total
            for label, count in learned.items() if learned else ():
                votes[label] = votes.get(label, 0.0) + self.weight * count / total
        return {label: vote / len(leaves) for label, vote in votes.items()}

    def _leaves(self, x: dict[Hashable, Any]) -> list[int]:
        """Walk all trees at once. A missing feature counts as 0."""
        trees = self.trees
        values = np.zeros(max(len(trees.features), len(trees.classes)))
        values[: len(trees.features)] = [x.get(name, 0.0) for name in trees.features]
        nodes = trees.roots
        while (to_right := trees.to_right[nodes]).any():
            left = values[trees.tested[nodes]] <= trees.thresholds[nodes]
            nodes = nodes + np.where(left, to_right > 0, to_right)
        return list(nodes.tolist())
