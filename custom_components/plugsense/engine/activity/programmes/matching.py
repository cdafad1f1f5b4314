"""Lays a run under way beside the earlier ones, to tell which it follows and how long it has left."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...facts import MINUTE
from ..shapes import Curve
from .clusterer import NO_GROUP
from .features import WORKING_WATTS

Floats = NDArray[np.float64]
Counts = NDArray[np.intp]

_SLACK = 10  # Minutes by which a run may be ahead of or behind its like.
_SHIFTS = np.arange(-_SLACK, _SLACK + 1)
_LATELY = 10  # Minutes that tell the phase which the run is in.
_ENERGY_WEIGHT, _SLACK_WEIGHT = 0.5, 0.015
_SHIFT_COSTS = (_SLACK_WEIGHT * np.abs(_SHIFTS)).astype(np.float32)
_NOISE = 0.15  # Runs of one programme are this far apart, so none that is nearer may decide alone.
_FADE = 0.995  # A run.
_MIDDLE = 0.15  # The mean of this share on either side of the median jumps less than the median does.
_LEAST_MINUTES = 3  # All programmes begin by locking the door and filling.
_LEAST_VOTES = 0.45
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
        # Where runs vary without warning, likeness misleads: each guess counts by how well it has done here.
        self._trust = (errors + 3) ** -4.0

    def guess(self, curve: Curve, minutes: Sequence[int]) -> list[Guess]:
        """Say which programme a run followed after each of these numbers of whole minutes, and how long it had left."""
        if not self._curves:
            return [Guess(None, None)] * len(minutes)
        done = np.array(minutes, np.intp)
        found = self.match(curve, done)
        programmes = np.where(done >= _LEAST_MINUTES, self._vote(found), NO_GROUP)
        # A run that has become unclear, or outlasts all others, stays what it plainly began as.
        for before in (done * 3 // 4, done // 2):
            if (unclear := (programmes == NO_GROUP) & (before >= _LEAST_MINUTES)).any():
                programmes[unclear] = self._vote(self.match(curve, before[unclear]))
        seconds = self._trust @ found.guesses() / self._trust.sum() * MINUTE
        pairs = zip(programmes.tolist(), seconds.tolist(), strict=True)
        return [Guess(programme or None, left if left == left else None) for programme, left in pairs]

    def match(self, curve: Curve, done: Counts) -> Match:
        """Compare the first `done` minutes of a run with the earlier runs, of which there must be some."""
        if not done.all():
            blank, rest = self.match(np.zeros(1, np.float32), np.ones(1, np.intp)), done > 0
            if not rest.any():
                return Match(*(part.repeat(len(done), axis=-2) for part in blank))
            found = self.match(curve if len(curve) else np.zeros(1, np.float32), np.maximum(done, 1))
            return Match(*(np.where(rest[:, None], part, start) for part, start in zip(found, blank, strict=True)))
        curve, lately = curve[: done.max()], np.minimum(done, _LATELY)
        lengths, places = np.array([len(other) for other in self._curves]), done[:, None] + _SHIFTS
        unlike = self._distances(curve, done, lately)
        # The quiet minutes at the end may lie after the run, and then match what lay after the others.
        worked = np.maximum.accumulate((curve > WORKING_WATTS) * np.arange(1, len(curve) + 1))[done - 1]
        quiet = np.where(worked, done - worked, 0)
        unlike[places < lately[:, None]] = np.inf
        unlike[(places - quiet[:, None])[..., None] > lengths] = np.inf
        left = np.maximum(1.0, lengths - done[:, None] - _SHIFTS[unlike.argmin(axis=1)])
        least = unlike.min(axis=1).astype(float)
        plain = np.isfinite(least) * _FADE ** np.arange(len(lengths))[::-1]
        return Match(least, left, np.array((plain, plain / np.square(np.square(least + _NOISE)))))

    def _distances(self, curve: Curve, done: Counts, lately: Counts) -> NDArray[np.float32]:
        """Return how unlike each run is, by minute asked about, by shift, and by run."""
        table = np.zeros((len(curve) + 2 * _SLACK, len(self._curves)), np.float32)
        for column, other in zip(table[_SLACK:].T, self._curves, strict=True):
            column[: len(other)] = other[: len(column)]
        theirs, mine = np.log(table + 30), np.log(curve + 30)
        whole = np.abs(theirs[_SLACK:-_SLACK] - mine[:, None]).cumsum(axis=0)[done - 1] / done[:, None]
        # Running sums over the minutes that are needed give each window as a difference.
        first = int((done - lately).min())
        shifted = np.arange(first + _SLACK, len(curve) + _SLACK)[:, None] + _SHIFTS
        sums = np.zeros((len(shifted) + 1, len(_SHIFTS), len(self._curves)), np.float32)
        np.abs(theirs[shifted] - mine[first:, None, None]).cumsum(axis=0, out=sums[1:])
        unlike: NDArray[np.float32] = sums[done - first] - sums[done - first - lately]
        unlike /= lately.astype(np.float32)[:, None, None]
        energy = _ENERGY_WEIGHT * np.log(table.cumsum(axis=0) + 1800)[shifted[done - first - 1]]
        energy -= _ENERGY_WEIGHT * np.log(curve.cumsum()[done - 1] + 1800)[:, None, None]
        unlike += np.abs(energy, out=energy)
        unlike += whole.astype(np.float32)[:, None]
        unlike += _SHIFT_COSTS[:, None]
        return unlike

    def _vote(self, found: Match) -> Counts:
        names = np.unique(self._programmes)
        votes = found.weights[1] @ ((self._programmes[:, None] == names) & (names != NO_GROUP))
        clear = (found.unlike.min(axis=1) <= _UNLIKE) & (votes.max(axis=1) > _LEAST_VOTES * votes.sum(axis=1))
        return np.where(clear, names[votes.argmax(axis=1)], NO_GROUP)
