"""Groups runs online, without being told how many groups there are."""

from collections.abc import Hashable, Mapping
from statistics import median
from typing import Any

import numpy as np
from numpy.typing import NDArray
from river import base

NO_GROUP = 0
_YOUNG = 12  # Among the first examples, anything new is likely to come back, and gets its number at once.
_LONE_FOR, _UNSEEN_FOR = 30, 200  # After so many more examples, a lone one is dropped, and then a whole group.
_GAP_TIMES = 3.5  # A gap is this many times the usual step from an example to its nearest.
_WIDEST_GAP = 0.45  # Of the radius. Among few examples the usual step is long.


class GapClusterer(base.Clusterer):
    """Gives an example to the nearest group within a radius, then parts or joins groups by the gaps between them.

    So groups that scatter widely stay few, and two that repeat exactly are told apart even when they are close.
    river's `DBSTREAM` and `DenStream` number their clusters anew each time, and have one radius for all.

    Parameters
    ----------
    radius
        How far from the mean of a group an example may lie.
    least_gap
        The narrowest gap that parts a group in two. The default is as far as the load moves the logarithm of a
        programme's length, by 6 % either way: a narrower one parts light loads from full ones.
    kept
        How many examples are kept. The largest group gives up its oldest first.

    Examples:
    --------
    >>> model = GapClusterer()
    >>> for length in (1.0, 3.0, 1.1):
    ...     model.learn_one({"length": length})
    >>> model.predict_one({"length": 2.9}), model.predict_one({"length": 9.0})
    (2, 0)
    """

    def __init__(self, radius: float = 0.5, least_gap: float = 0.12, kept: int = 60) -> None:
        self.radius, self.least_gap, self.kept = radius, least_gap, kept
        self.names: list[Hashable] = []
        self.examples = np.zeros((0, 0))
        self.groups = np.zeros(0, int)  # Of each example. A number is never used twice.
        self.serials = np.zeros(0, int)  # How many examples came before each.
        self.seen = self.last_group = 0
        self.pinned: set[int] = set()  # These groups never lapse, and are never joined to another.
        self.joined: dict[int, int] = {}  # What became of the groups that the last example joined to others.

    def learn_one(self, x: dict[Any, Any]) -> None:
        """Take an example. Its group is then the last of `groups`."""
        group = self.predict_one(x)
        self.place(x, group, self.seen)
        self.joined = {}
        if group == NO_GROUP:
            near = (self.groups == NO_GROUP) & (_apart(self.examples, self.examples[-1]) <= 0.8 * self.radius)
            if near.sum() > 1 or self.seen <= _YOUNG:
                self._found(near)
        else:
            self._part(group)
            self._join(int(self.groups[-1]))
        self._lapse()

    def predict_one(self, x: dict[Any, Any]) -> int:
        """Return the number of the example's group, or 0 if it is like none."""
        point = self._point(x)
        near = [group for group in self._numbers() if _apart(self._mean(group), point) <= self.radius]
        return min(near, key=lambda group: _apart(self.examples[self.groups == group], point).min(), default=NO_GROUP)

    def place(self, x: Mapping[Any, float], group: int, serial: int) -> None:
        """Put an example in a group that is already known, as when saved examples are taken up."""
        if new := sorted(x.keys() - set(self.names), key=str):
            self.names += new
            self.examples = np.pad(self.examples, ((0, 0), (0, len(new))))
        self.examples = np.vstack([self.examples, self._point(x)])
        self.groups, self.serials = np.append(self.groups, group), np.append(self.serials, serial)
        self.seen, self.last_group = max(self.seen, serial + 1), max(self.last_group, group)

    def keep(self, which: NDArray[np.bool_]) -> None:
        """Drop all examples but these."""
        self.examples, self.groups, self.serials = self.examples[which], self.groups[which], self.serials[which]

    def _point(self, x: Mapping[Any, float]) -> NDArray[np.float64]:
        return np.array([x.get(name, 0.0) for name in self.names], float)

    def _numbers(self) -> list[int]:
        return sorted(set(self.groups.tolist()) - {NO_GROUP})

    def _mean(self, group: int) -> NDArray[np.float64]:
        return np.asarray(self.examples[self.groups == group].mean(axis=0))

    def _found(self, members: NDArray[Any]) -> None:
        self.last_group += 1
        self.groups[members] = self.last_group

    def _steps(self, members: NDArray[np.intp]) -> tuple[NDArray[np.float64], float]:
        """Return the distances between these examples, and how wide a gap among them must be."""
        points = self.examples[members]
        squares = np.square(points := points - points[-1]).sum(axis=1)
        distances = np.sqrt(np.abs(squares[:, None] + squares - 2 * points @ points.T))
        usual = median(np.partition(distances, 1, axis=1)[:, 1].tolist())
        return distances, min(max(self.least_gap, _GAP_TIMES * usual), _WIDEST_GAP * self.radius)

    def _part(self, group: int) -> None:
        """Part the newest example and its like from the rest of their group, if a gap lies between."""
        members = np.flatnonzero(self.groups == group)
        if len(members) < 4:
            return
        distances, gap = self._steps(members)
        linked = distances[-1] < gap
        while (wider := (distances[linked] < gap).any(axis=0)).sum() > linked.sum():
            linked = wider
        # A pair of odd runs is bound to turn up among many.
        if min(linked.sum(), (~linked).sum()) >= max(2, len(members) / 8):
            self._found(members[linked if 2 * linked.sum() <= len(members) else ~linked])

    def _join(self, group: int) -> None:
        """Join a group to another that is within reach, if the gap between them has filled."""
        for other in self._numbers():
            if other == group or {group, other} <= self.pinned:
                continue
            if _apart(self._mean(group), self._mean(other)) > self.radius:
                continue
            members = np.flatnonzero((self.groups == group) | (self.groups == other))
            distances, gap = self._steps(members)
            ours = self.groups[members] == group
            if len(members) >= 6 and distances[ours][:, ~ours].min() < 0.7 * gap:
                gone, stays = sorted((group, other), key=lambda one: (one in self.pinned, (self.groups == one).sum()))
                self.groups[members], self.joined[gone] = stays, stays
                return

    def _lapse(self) -> None:
        groups, ages = self.groups, self.seen - self.serials
        same = groups[:, None] == groups
        sizes, unseen = same.sum(axis=1), np.where(same, ages, self.seen).min(axis=1)
        lone = (sizes == 1) | (groups == NO_GROUP)
        stays = np.where(lone, ages <= _LONE_FOR, unseen <= _UNSEEN_FOR)
        for group in self.pinned:
            stays |= groups == group
        if stays.sum() > self.kept:
            stays[(sizes * stays)[:-1].argmax()] = False
        self.keep(stays)


def _apart(one: NDArray[np.float64], other: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.asarray(np.linalg.norm(one - other, axis=-1))
