"""A spectrum: the seconds that an appliance spent at each level of power."""

import numpy as np
from numpy.typing import NDArray

Spectrum = NDArray[np.float64]

# Six levels to a doubling, from 0.5 W to 16 kW: steps of 12 %, about what mains voltage alone does to a heater.
EDGES = tuple(0.5 * 2 ** (step / 6) for step in range(91))
WATTS = np.array([0.0, *EDGES]) * 2 ** (1 / 12)  # The middle of each level.
LEVELS = len(WATTS)


def quantile(weights: Spectrum, share: float) -> float:
    """Return the watts below which this share of the weight lies. numpy's refuses a day without any weight."""
    sums = weights.cumsum()
    return float(WATTS[sums.searchsorted(share * sums[-1])])
