"""Lays a run under way beside the earlier ones, to tell which it follows and how long it has left."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats
from ...facts import MINUTE
from ..shapes import Curve
from .clusterer import NO_GROUP
from .features import WORKING_WATTS

Counts = NDArray[np.intp]

_SLACK = 10  # Minutes by which a run may be ahead of or behind its like.
_SHIFTS = np.array([-_SLACK, -8, -6, -4, -2, -1, 0, 1, 2, 4, 6, 8, _SLACK])  # To try every minute gains nothing.
_ROWS = _SHIFTS[:, None] + _SLACK  # In a table that has `_SLACK` rows before the first minute.
_FROM_LAST = (_SLACK - _SHIFTS).astype(np.uint8)[:, None, None]
_LATELY = 10  # Minutes that tell the phase which the run is in.
_ENERGY_WEIGHT, _SLACK_WEIGHT = 0.5, 0.015
_SHIFT_COSTS = (_SLACK_WEIGHT * np.abs(_SHIFTS)).astype(np.float32)[:, None, None]
_NOISE = 0.15  # Runs of one programme are this far apart, so none that is nearer may decide alone.
_FADE = 0.995  # A run.
_MIDDLE = 0.15  # The mean of this share on either side of the median jumps less than the median does.
_MIN_MINUTES = 3  # All programmes begin by locking the door and filling.
_MIN_VOTES = 0.45
_NOT_ASKED = -1
_FOLLOWS = 1.3  # A run this near to an earlier one has so far done the same.
_UNLIKE = 2.0  # A run further than this from every earlier one is none of their programmes.


class Guess(NamedTuple):
    """What the earlier runs say of one under way."""

    programme: int | None
    seconds_left: float | None


class Match(NamedTuple):
    """A row for each minute asked about, and a column for each earlier run."""

    unlike: Floats  # Infinite if that run was over by then.
    minutes_left: Floats
    weights: Floats  # Two such tables of how much each run counts: likeness aside, and by its likeness.

    def guesses(self) -> Floats:
        """Return the minutes left by all runs that lasted this long, and by those most alike. NaN if none did."""
        rows, order = np.arange(len(self.unlike))[:, None], self.minutes_left.argsort()
        passed = self.weights[:, rows, order].cumsum(axis=2)
        total = passed[..., -1:]
        passed = (passed / np.where(total > 0, total, np.nan)).clip(0.5 - _MIDDLE, 0.5 + _MIDDLE) - (0.5 - _MIDDLE)
        passed[..., 1:] -= passed[..., :-1].copy()
        return np.asarray(np.vecdot(passed, self.minutes_left[rows, order]) / (2 * _MIDDLE))


class Matcher:
    """The earlier runs, oldest first, as they were at one time. Many minutes cost it little more than one does."""

    def __init__(self, curves: Sequence[Curve], programmes: Sequence[int], errors: Floats) -> None:
        """Take each curve's programme, and the errors that the two guesses at the time left have made."""
        self._curves, self._programmes = tuple(curves), np.array(programmes, np.intp)
        self._lengths = np.array([len(curve) for curve in curves], np.intp)
        # Where runs vary without warning, likeness misleads: each guess counts by how well it has done here.
        self._trust = (errors + 3) ** -4.0

    def guess(self, curve: Curve, minutes: Sequence[int]) -> list[Guess]:
        """Say which programme a run followed after each of these numbers of whole minutes, and how long it had left."""
        if not self._curves:
            return [Guess(None, None)] * len(minutes)
        done = np.array(minutes, np.intp)
        found = self.match(curve, done)
        votes = np.full(done.max() + 1, _NOT_ASKED)  # By minute.
        votes[done] = self._vote(found)
        votes[:_MIN_MINUTES] = NO_GROUP
        programmes = votes[done]
        # A run that has become unclear, or outlasts all others, stays what it plainly began as.
        for share in (3 / 4, 1 / 2):
            unclear = programmes == NO_GROUP
            before = (done[unclear] * share).astype(np.intp)
            if len(missing := before[votes[before] == _NOT_ASKED]):
                votes[missing] = self._vote(self.match(curve, missing))
            programmes[unclear] = votes[before]
        seconds = self._trust @ found.guesses() / self._trust.sum() * MINUTE
        pairs = zip(programmes.tolist(), seconds.tolist(), strict=True)
        return [Guess(programme or None, left if left == left else None) for programme, left in pairs]

    def nearest(self, curve: Curve) -> list[tuple[Curve, float]]:
        """Return the runs that this one may be following, each with how unlike it is, the most alike first."""
        pairs = zip(self._curves, self.match(curve, np.array([len(curve)])).unlike[0].tolist(), strict=True)
        return sorted((pair for pair in pairs if pair[1] <= _FOLLOWS), key=lambda pair: pair[1])

    def match(self, curve: Curve, done: Counts) -> Match:
        """Compare the first `done` minutes of a run with the earlier runs, of which there must be some."""
        # Before its first whole minute, a run is taken to have had one without power.
        blank = done == 0
        if blank.all():
            return self.match(np.zeros(1, np.float32), done + 1)
        if blank.any():
            found = self.match(curve, done + blank)
            for part, start in zip(found, self.match(curve, done[blank]), strict=True):
                part[..., blank, :] = start
            return found
        curve, lately = curve[: done.max()], np.minimum(done, _LATELY)
        lengths, unlike = self._lengths, self._distances(curve, done, lately)
        # The quiet minutes at the end may lie after the run, and then match what lay after the others.
        worked = np.maximum.accumulate((curve > WORKING_WATTS) * np.arange(1, len(curve) + 1))[done - 1]
        furthest = lengths - np.where(worked, worked, done)[:, None]
        unlike[_SHIFTS[:, None] < lately - done] = np.inf
        np.copyto(unlike, np.inf, where=_SHIFTS[:, None, None].astype(np.int16) > furthest.astype(np.int16))
        least = unlike.min(axis=0)
        # As `argmin`, which is slow along this axis.
        shifts = _SLACK - ((unlike == least) * _FROM_LAST).max(axis=0).astype(np.intp)
        left, least = np.maximum(1.0, lengths - done[:, None] - shifts), least.astype(float)
        plain = np.isfinite(least) * _FADE ** np.arange(len(lengths))[::-1]
        return Match(least, left, np.array((plain, plain / np.square(np.square(least + _NOISE)))))

    def _distances(self, curve: Curve, done: Counts, lately: Counts) -> NDArray[np.float32]:
        """Return how unlike each run is: by shift, by minute asked about, and by run."""
        table = np.zeros((len(curve) + 2 * _SLACK, len(self._curves)), np.float32)
        for column, other in zip(table[_SLACK:].T, self._curves, strict=True):
            column[: len(other)] = other[: len(column)]
        theirs, mine = np.log(table + 30), np.log(curve + 30)
        needed = np.flatnonzero(np.bincount((done[:, None] + np.arange(_LATELY)).ravel())) - _LATELY
        apart = theirs.take(_ROWS + needed, axis=0, mode="clip")
        apart -= mine.take(needed, mode="clip")[:, None]
        apart[:, needed < 0] = 0
        unlike = _sums_of_ten(np.abs(apart, apart)).take(needed.searchsorted(done - _LATELY), axis=1)
        unlike *= (1 / lately[:, None]).astype(np.float32)
        energy = (_ENERGY_WEIGHT * np.log(table.cumsum(axis=0) + 1800)).take(_ROWS + done - 1, axis=0)
        energy -= _ENERGY_WEIGHT * np.log(curve.cumsum()[done - 1] + 1800)[:, None]
        unlike += np.abs(energy, energy)
        whole = np.abs(theirs[_SLACK:-_SLACK] - mine[:, None]).cumsum(axis=0)[done - 1]
        unlike += whole / done[:, None].astype(np.float32)
        unlike += _SHIFT_COSTS
        return unlike

    def _vote(self, found: Match) -> Counts:
        names = np.flatnonzero(np.bincount(self._programmes))
        votes = found.weights[1] @ ((self._programmes[:, None] == names) & (names != NO_GROUP))
        clear = (found.unlike.min(axis=1) <= _UNLIKE) & (votes.max(axis=1) > _MIN_VOTES * votes.sum(axis=1))
        return np.where(clear, names[votes.argmax(axis=1)], NO_GROUP)


def _sums_of_ten(values: NDArray[np.float32]) -> NDArray[np.float32]:
    """Add up each `_LATELY` neighbours along the second axis, in four passes."""
    two = values[:, 1:] + values[:, :-1]
    four = two[:, 2:] + two[:, :-2]
    ten = four[:, 4:-2] + four[:, :-6]
    ten += two[:, 8:]
    return ten
