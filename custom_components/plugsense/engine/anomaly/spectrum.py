"""A spectrum: the seconds that an appliance spent at each level of power."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Spectrum = NDArray[np.float64]

# Six levels to a doubling, from 0.5 W to 16 kW: steps of 12 %, about what mains voltage alone does to a heater.
EDGES = tuple(0.5 * 2 ** (step / 6) for step in range(91))
WATTS = np.array([0.0, *EDGES]) * 2 ** (1 / 12)  # The middle of each level.
LEVELS = len(WATTS)

# Defrost heaters and ice makers are on for less of the time than this leaves out.
_BELOW_HEATERS = 0.93
# A compressor that starts adds at least this share of the draw; less is the ripple of one that never rests.
_MIN_STEP = 0.25


class CompressorLevels(NamedTuple):
    """What a cooling appliance draws, in watts: at its lowest, between runs, and with its compressor on."""

    floor: float
    resting: float
    running: float


def quantile(weights: Spectrum, share: float) -> float:
    """Return the watts below which this share of the weight lies. numpy's refuses a day without any weight."""
    sums = weights.cumsum()
    return float(WATTS[sums.searchsorted(share * sums[-1])])


def compressor_levels(seconds: Spectrum, least_step_watts: float) -> CompressorLevels | None:
    """Split the levels in two, as Rashid et al. do with k-means. Return None if there are not two."""
    # An air conditioner may run too seldom to show in the time, yet it shows in the energy.
    top = max(quantile(seconds, _BELOW_HEATERS), quantile(seconds * WATTS, 0.5))
    time, energy = seconds.cumsum(), (seconds * np.minimum(WATTS, top)).cumsum()
    # In one dimension the best split of k-means is found exactly, by trying each (Otsu).
    apart = (energy[-1] * time - time[-1] * energy) ** 2 / (time * (time[-1] - time) + 1)
    low = np.arange(LEVELS) <= apart.argmax()
    resting, running = quantile(seconds * low, 0.5), quantile(seconds * ~low, 0.5)
    if running - resting < max(least_step_watts, _MIN_STEP * running):
        return None
    return CompressorLevels(quantile(seconds * low, 0.05), resting, running)
