"""Whether a run came to a proper end, by its curve and by the sound runs that began as it did."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import median

import numpy as np

from ..activity.shapes import MOTOR_WATTS, Curve, ends_in_spin
from .known_runs import SHORT

_HUNG_MINUTES = 100  # No programme ends with so long of the same low work.
_MAX_MOTOR_WATTS = 600.0
_MIN_WASH = 23  # Minutes. What looks like a spin any earlier is a heater's last moment.
_COOLING_MINUTES, _WAIT_MINUTES = 3, 10
_SHORT_UNSPUN = 0.85  # A run that lacks its programme's last spin need not be much shorter.


def hung(curve: Curve) -> bool:
    """Say whether a run went on and on at a motor's power, and ended with no heat, no spin and no cooling or drying."""
    last = curve[-_HUNG_MINUTES:]
    if len(curve) <= _HUNG_MINUTES or last.max() >= _MAX_MOTOR_WATTS:
        return False
    before = last[:-12]
    spun = last[-12:].max() >= 1.2 * np.quantile(before, 0.95) + 30
    return not spun and bool(last[-_COOLING_MINUTES - 1 :].max() >= np.quantile(before, 0.25) / 2)


def worked(curve: Curve, *, surely: bool = False) -> Curve:
    """Return a run without its quiet end and last drain. A machine that shows an error code may wait, then drain.

    What is `surely` work takes more, so that a pump or a drain on the border does not set two like runs apart.
    """
    least_watts, drain_minutes = (1.5 * MOTOR_WATTS, 6) if surely else (MOTOR_WATTS / 1.5, 3)
    busy = np.flatnonzero(curve > least_watts)
    if len(busy) <= drain_minutes:
        return curve
    last = busy[-drain_minutes - 1 :]
    for end, then in pairwise(last):
        if then - end > _WAIT_MINUTES and curve[then:].max() < _MAX_MOTOR_WATTS:
            return curve[: end + 1]
    return curve[: last[-1] + 1]


def spun_out(curve: Curve) -> bool:
    """Say whether a run ended in a spin, as a quick wash does."""
    return len(curve) >= _MIN_WASH and ends_in_spin(curve)


def cooled_down(curve: Curve) -> bool:
    """Say whether a dryer ended by tumbling without heat, as it does after any time that it was set to."""
    return len(curve) > _COOLING_MINUTES and bool(curve[-_COOLING_MINUTES:].max() < curve.max() / 3)


def minutes_due(curve: Curve, likes: Sequence[Curve], unsure_minutes: float) -> float | None:
    """Return how long a run should have worked, if it stopped well short of the runs that are most like it."""
    ends = [worked(like, surely=True) for like in likes]
    due = median(map(len, ends))
    share = (len(curve) + unsure_minutes) / due
    if spun_out(curve):
        # A spin is no ending if those runs have it too, on their way.
        on_the_way = 3 * sum(ends_in_spin(like[: len(curve)]) for like in ends) > len(ends)
        return due if on_the_way and share < SHORT else None
    return due if share < (_SHORT_UNSPUN if all(map(ends_in_spin, ends)) else SHORT) else None
