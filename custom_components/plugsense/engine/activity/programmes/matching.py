"""Lays a run under way beside the earlier ones, to tell which it follows and how long it has left."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from ..shapes import Curve
from .features import WORKING_WATTS

Floats = NDArray[np.float64]

_SLACK = 10  # Minutes by which a run may be ahead of or behind its like.
_LATELY = 10  # Minutes that tell the phase which the run is in.
_ENERGY_WEIGHT, _SLACK_WEIGHT = 0.5, 0.015
_NOISE = 0.15  # Runs of one programme are this far apart, so none that is nearer may decide alone.
_FADE = 0.995  # A run.
_MIDDLE = 0.15  # The mean of this share on either side of the median jumps less than the median does.


class Match(NamedTuple):
    """For each earlier run: how unlike it is (infinite if it was over by now), and the minutes that it had left."""

    unlike: Floats
    minutes_left: Floats

    @property
    def weights(self) -> Floats:
        """How much each run counts, by its likeness."""
        return self.plain_weights / (self.unlike + _NOISE) ** 4

    @property
    def plain_weights(self) -> Floats:
        """How much each run counts, likeness aside."""
        return np.asarray(np.isfinite(self.unlike) * _FADE ** np.arange(len(self.unlike))[::-1])

    def guesses(self) -> Floats:
        """Return the minutes left by all runs that lasted this long, and by those most alike."""
        order = self.minutes_left.argsort()
        weights = np.stack([self.plain_weights, self.weights])[:, order]
        passed = np.clip(weights.cumsum(axis=1) / weights.sum(axis=1, keepdims=True), 0.5 - _MIDDLE, 0.5 + _MIDDLE)
        return np.asarray(np.diff(passed, prepend=0.5 - _MIDDLE) @ self.minutes_left[order] / (2 * _MIDDLE))


def match(so_far: Curve, earlier: Sequence[Curve]) -> Match | None:
    """Compare a run's whole minutes with earlier runs, oldest first. Return None if none of them lasted this long."""
    if not len(so_far):
        so_far = np.zeros(1, np.float32)
    done, lately = len(so_far), min(_LATELY, len(so_far))
    places = np.arange(max(lately, done - _SLACK), done + _SLACK + 1)
    lengths = np.array([len(curve) for curve in earlier])
    # The quiet minutes at the end may lie after the run, and then match what lay after the others.
    quiet = int((so_far[::-1] > WORKING_WATTS).argmax())
    over = places > lengths[:, None] + quiet
    if over.all():
        return None
    table = np.zeros((len(earlier), places[-1]), np.float32)
    for row, curve in zip(table, earlier, strict=True):
        row[: len(curve)] = curve[: len(row)]
    theirs, mine = np.log(table + 30), np.log(so_far + 30)
    unlike = (
        np.abs(theirs[:, :done] - mine).mean(axis=1, keepdims=True)
        + np.abs(sliding_window_view(theirs, lately, axis=1)[:, places - lately] - mine[-lately:]).mean(axis=2)
        + _ENERGY_WEIGHT * np.abs(np.log((table.cumsum(axis=1)[:, places - 1] + 1800) / (so_far.sum() + 1800)))
        + _SLACK_WEIGHT * np.abs(places - done)
    )
    unlike[over] = np.inf
    return Match(unlike.min(axis=1), np.maximum(1.0, lengths - places[unlike.argmin(axis=1)]))
