"""Model-labelled switching events, and how detections are counted against them.

The rule looks both ways, which no detector on a live plug can. An appliance switched between two readings if every
reading of the half minute after them lies above every reading of the half minute before them, or below, by at least
20 W and 5 %. So a start-up surge, a drum's turns and a meter's flicker are no events, and a heater that joins a
turning drum is one. Neighbouring places that meet the rule are one event, at the largest step among them.
"""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

MIN_STEP_WATTS = 20.0  # nine times the 2.2 W steps of these meters, and under half of the smallest compressor
MIN_STEP_SHARE = 0.05  # the mains voltage alone moves a heater by a few per cent
HOLD_SECONDS = 30.0  # longer than a drum turns one way
TOLERANCE_SECONDS = 20.0  # two readings of the slower meters
GAP_MARGIN_SECONDS = 60.0  # nothing is scored this near to missing readings, where the rule cannot be applied


class Counts(NamedTuple):
    """Detections that found a label, all detections, and all labels."""

    hits: int
    detections: int
    labels: int


def label(watts: np.ndarray, step_seconds: float) -> np.ndarray:
    """Return the index of the first reading after each event, for evenly spaced readings with NaN for missing."""
    hold = round(HOLD_SECONDS / step_seconds)
    windows = sliding_window_view(watts, hold)
    low, high = windows.min(axis=1), windows.max(axis=1)
    # The two readings at the switch itself are left out: either may have caught it half way.
    apart = hold + 2
    steps = np.diff(watts, prepend=watts[0])
    events = set()
    for sign, upper, lower in ((1, low[apart:], high[:-apart]), (-1, low[:-apart], high[apart:])):
        places = np.flatnonzero(upper - lower >= np.maximum(MIN_STEP_WATTS, MIN_STEP_SHARE * upper)) + hold + 1
        for group in np.split(places, np.flatnonzero(np.diff(places) > 1) + 1) if len(places) else ():
            first, last = group[0] - 1, group[-1] + 1
            events.add(first + int(np.argmax(np.nan_to_num(sign * steps[first : last + 1]))))
    return np.array(sorted(events), dtype=int)


def scorable(watts: np.ndarray, step_seconds: float) -> np.ndarray:
    """Return which readings are far enough from gaps and from both ends."""
    margin = round(GAP_MARGIN_SECONDS / step_seconds)
    missing = np.pad(np.isnan(watts), margin, constant_values=True)
    return ~sliding_window_view(missing, 2 * margin + 1).any(axis=1)


def match(detected: np.ndarray, labels: np.ndarray, tolerance: float) -> Counts:
    """Pair sorted detections and labels that lie within the tolerance, each at most once."""
    hits = position = 0
    for event in labels:
        position = max(position, int(np.searchsorted(detected, event - tolerance)))
        if position < len(detected) and detected[position] <= event + tolerance:
            hits += 1
            position += 1
    return Counts(hits, len(detected), len(labels))
