"""What the programme in progress will still draw, judged by the earlier runs that began as it did."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, table_of
from ..facts import MINUTE, SLOT

RUN_SLOTS = 16  # Few programmes last longer than four hours.
_MINUTES = SLOT // MINUTE
_LATELY = 10  # Minutes that tell the phase which the run is in.


def rest_of_run(curves: Sequence[NDArray[np.float32]], so_far: NDArray[np.float32], standby_watts: float) -> Floats:
    """Return the mean watts of the next `RUN_SLOTS` slots. Curves give watts by minute."""
    done = len(so_far)
    runs = table_of(curves, done + RUN_SLOTS * _MINUTES, standby_watts)
    apart = runs[:, :done] - so_far
    # Energy so far tells a hot wash from a cold one, and forgives a heater that came on a minute late.
    distance = (
        4 * np.abs(apart.cumsum(axis=1)).sum(axis=1) / done**2 + np.abs(apart[:, -_LATELY:]).sum(axis=1) / _LATELY
    )
    # A run that was over by now counts only if all were. The added tenth keeps the closest from deciding alone.
    lasted = np.array([1.0 if len(curve) >= done else 1e-3 for curve in curves])
    weights = lasted / (distance + 0.1 * distance.sum() / len(curves) + 1e-3) ** 2
    return np.asarray((weights @ runs[:, done:]).reshape(RUN_SLOTS, _MINUTES).sum(axis=1) / (weights.sum() * _MINUTES))
