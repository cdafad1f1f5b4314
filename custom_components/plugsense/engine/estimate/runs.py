"""Runs in a series of minutes: finding them, matching them, and clearing an estimate of scraps."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..appliance.traits import TRAITS
from ..arrays import Mask
from ..facts import Kind
from .features import Floats
from .regressor import AHEAD_MINUTES

_SCRAP_SHARE = 0.4  # Of the work with which a run usually begins.
_MIN_RUNS = 3
_SHORTEST_CYCLE_MINUTES = 2.0  # A compressor that keeps restarting must stay visible.


class Timing(NamedTuple):
    """How an appliance's runs are told apart, and how long its estimate waits for what follows."""

    pause_minutes: int  # The longest rest within one run.
    ahead_minutes: int


def timing(kind: Kind) -> Timing:
    """Return the timing of a kind. Only a programme needs the next hour: its start is known by its heating."""
    if TRAITS[kind].has_programmes:
        return Timing(30, AHEAD_MINUTES)
    if TRAITS[kind].has_compressor:
        return Timing(2, 30)
    return Timing(5, 10 if kind is Kind.KITCHEN else AHEAD_MINUTES)


def find(active: Mask, pause_minutes: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Return the first minute of each run, and the first after it."""
    busy = np.flatnonzero(active)
    if not len(busy):
        return busy, busy
    apart = np.diff(busy) > pause_minutes + 1
    return busy[np.append(True, apart)], busy[np.append(apart, True)] + 1


def match(real: Mask, estimated: Mask, pause_minutes: int) -> tuple[int, int, int]:
    """Count the real runs, those found, and the false ones. A match shares over half of the time that the two span."""
    (starts, ends), (guess_starts, guess_ends) = find(real, pause_minutes), find(estimated, pause_minutes)
    shared = np.minimum.outer(ends, guess_ends) - np.maximum.outer(starts, guess_starts)
    spanned = np.maximum.outer(ends, guess_ends) - np.minimum.outer(starts, guess_starts)
    # A minute is allowed for, since the meter and the plug don't report together.
    matches = (shared > 0) & (2 * (shared + 1) > spanned)
    found = int(min(matches.any(axis=0).sum(), matches.any(axis=1).sum()))
    return len(starts), found, len(guess_starts) - found


def least_work_minutes(active: Mask, kind: Kind) -> float:
    """Return how many active minutes a run must show within sight of its start, going by the plug's runs."""
    times = timing(kind)
    starts, ends = find(active, times.pause_minutes)
    if len(starts) < _MIN_RUNS:
        return 0.0
    worked = np.append(0, active.cumsum())
    openings = np.sort(worked[np.minimum(starts + times.ahead_minutes, ends)] - worked[starts])
    # Programmes begin alike, whereas other uses may well be brief.
    least = _SCRAP_SHARE * float(openings[len(openings) // (2 if TRAITS[kind].has_programmes else 4)])
    return min(least, _SHORTEST_CYCLE_MINUTES) if TRAITS[kind].has_compressor else least


def drop_scraps(watts: Floats, first: int, active_above: float, least_minutes: float, times: Timing) -> Mask:
    """Return which minutes stay active. Those before `first` are settled; after it, a run needs enough work."""
    active = watts > active_above
    for start, end in zip(*find(active, times.pause_minutes), strict=True):
        if start >= first and active[start : min(end, start + times.ahead_minutes)].sum() < least_minutes:
            active[start:end] = False
    return active
