"""Finds where rows are missing from a history that was written on a clock.

A file of changes says nothing while the value stays the same, so its silences mean "as before". A file with a row
every few minutes, repeats included, would have said so: its silences are gaps. Each silence is judged by the rows
before it alone, and the gap begins only once the next row is overdue, so the replay never looks ahead.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ..engine.facts import DAY, HOUR, MINUTE

# Two rows in a row may get lost, and a logger may restart, without a gap.
_OVERDUE_STEPS = 3.5
_MIN_SILENCE_SECONDS = 10 * MINUTE
# A clock must have shown for longer than most runs, during which a file of changes is regular too.
_MIN_EVIDENCE_SECONDS = 3 * HOUR
_MAX_EVIDENCE_SECONDS = 14 * DAY
_MIN_REPEATS = 5  # A file of changes has the odd repeat, as after a restart.
_RECENT_ROWS = 12
_JITTER_SHARE = 0.25  # Of a step.
_MIN_PUNCTUAL_SHARE = 0.9  # Of the time looked back on.
# Home Assistant's download begins with hourly statistics and goes on with changes, so slow clocks must be exact.
_SLOW_STEP_SECONDS = 30 * MINUTE


def find_gaps(times: NDArray[np.float64], watts: NDArray[np.float64]) -> dict[int, float]:
    """Return for each row that follows a gap its position, and the time from which the value before is unknown."""
    intervals = np.diff(times)
    silences = np.flatnonzero((intervals > _MIN_SILENCE_SECONDS) & ~np.isnan(watts[:-1]))
    if not len(silences):
        return {}
    repeated = np.flatnonzero(watts[1:] == watts[:-1])
    intervals[np.isnan(watts[:-1])] = 0  # Time that is known to be missing says nothing about the clock.
    # Looks back on a day of rows. Silences count for little of it, so that the look reaches past an earlier gap.
    recorded = np.minimum(intervals, _MIN_SILENCE_SECONDS)
    np.cumsum(recorded, out=recorded)
    gaps: dict[int, float] = {}
    for last in silences.tolist():
        count = int(np.searchsorted(repeated, last))
        if count < _MIN_REPEATS:
            continue
        # A fine meter seldom repeats a value, so the look back is stretched until it holds enough repeats.
        first = min(int(np.searchsorted(recorded, recorded[last] - DAY)), repeated[count - _MIN_REPEATS])
        if recorded[last] - recorded[first] > _MAX_EVIDENCE_SECONDS:
            continue
        repeats = repeated[np.searchsorted(repeated, first) : count]
        step = float(np.median(intervals[repeats]))
        patience = max(_OVERDUE_STEPS * step, _MIN_SILENCE_SECONDS)
        # Some loggers repeat a load but fall silent at rest, so the file must have repeated about as low a value.
        if intervals[last] <= patience or abs(watts[last]) < np.abs(watts[repeats]).min() / 2:
            continue
        if _keeps_time(intervals[first:last], step):
            gaps[last + 1] = float(times[last]) + patience
            intervals[last] = 0
    return gaps


def _keeps_time(intervals: NDArray[np.float64], step: float) -> bool:
    """Return whether rows came every `step` seconds: for most of the time, with few delays, and up to the end."""
    intervals = intervals[intervals > 0]
    seconds = intervals.sum()
    if seconds < _MIN_EVIDENCE_SECONDS or len(intervals) < _RECENT_ROWS:
        return False
    if step > _SLOW_STEP_SECONDS and abs(intervals[-1] - step) > 1:
        return False
    on_the_beat = np.abs(intervals - step) <= _JITTER_SHARE * step
    return bool(
        on_the_beat[-_RECENT_ROWS:].mean() >= 0.5
        and intervals[on_the_beat].sum() >= seconds / 2
        and intervals[intervals <= _OVERDUE_STEPS * step].sum() >= _MIN_PUNCTUAL_SHARE * seconds
    )
