"""Describes a finished run so that runs of one programme lie close together, however the load stretched them."""

from __future__ import annotations

from math import log

import numpy as np

from ..shapes import Curve

WORKING_WATTS = 12.0  # Below this a machine soaks, dries or waits, for as long as the door or a timer says.
_STAGES = 8
# Against the logarithm of the working time. Cold mains water alone moves the heat by a third, so that weighs less.
_POWER_WEIGHT, _SPAN_WEIGHT, _STAGE_WEIGHT = 0.5, 0.25, 0.13


def describe(curve: Curve) -> dict[str, float]:
    """Return the logarithms of a run's length, its mean power, and its power in each of eight overlapping stages."""
    working = curve[curve > WORKING_WATTS].astype(float)
    if not len(working):
        working = np.array([WORKING_WATTS])
    places = (np.arange(len(working)) + 0.5) / len(working) * (_STAGES - 1)
    windows = np.maximum(1e-6, 1 - np.abs(places - np.arange(_STAGES)[:, None]))
    stages = windows @ np.log(working + 30) / windows.sum(axis=1)
    return {
        "length": log(len(working) + 8),
        "span": _SPAN_WEIGHT * log(len(curve) + 8),
        "power": _POWER_WEIGHT * log(working.mean()),
        **{f"stage {number}": _STAGE_WEIGHT * stage for number, stage in enumerate(stages.tolist())},
    }
