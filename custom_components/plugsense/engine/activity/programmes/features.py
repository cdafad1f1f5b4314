"""Describes a finished run so that runs of one programme lie close together, however the load stretched them."""

from math import log

import numpy as np

from ..shapes import Curve

WORKING_WATTS = 12.0  # Below this a machine soaks, dries or waits, for as long as the door or a timer says.
_STAGES = 8
# Against the logarithm of the working time. Cold mains water alone moves the heat by a third, so that weighs less.
_POWER_WEIGHT, _SPAN_WEIGHT, _STAGE_WEIGHT = 0.5, 0.12, 0.13


def describe(curve: Curve) -> dict[str, float]:
    """Return the logarithms of a run's length, its mean power, and its power in each of eight overlapping stages."""
    watts = curve.astype(float)
    # A minute counts by degrees, and a stage by its energy, so that it matters little where the minutes' edges fall.
    work = np.clip(watts / WORKING_WATTS - 0.5, 1e-3, 1.0)
    places = (work.cumsum() - work / 2) / work.sum() * (_STAGES - 1)
    windows = np.maximum(1e-6, 1 - np.abs(places - np.arange(_STAGES)[:, None])) * work
    stages = np.log(windows @ watts / windows.sum(axis=1) + 60)
    return {
        "length": log(work.sum() + 8),
        "span": _SPAN_WEIGHT * log(len(curve) + 8),
        "power": _POWER_WEIGHT * log(watts.sum() / work.sum() + 10),
        **{f"stage {number}": _STAGE_WEIGHT * stage for number, stage in enumerate(stages.tolist())},
    }
