"""What a machine is doing within its run, as far as the watts tell."""

from enum import StrEnum

import numpy as np

from ...facts import HEATER_WATTS, Kind
from ..shapes import MOTOR_WATTS, Curve, ends_in_spin

_QUIET_MINUTES = 3  # Filling and a drum's rests are shorter.
_SPIN_WATTS = 200.0
_RINSE_MINUTES = 20  # A washer that heats again after so long, and after a spin, is drying.


class Phase(StrEnum):
    """A part of a run."""

    HEATING = "heating"
    WASHING = "washing"
    SPINNING = "spinning"
    DRYING = "drying"
    PAUSED = "paused"


def phase_of(kind: Kind, curve: Curve) -> Phase:
    """Return the phase in the last minute of this curve."""
    if not len(curve):
        return Phase.DRYING if kind is Kind.DRYER else Phase.WASHING
    hot = np.flatnonzero(curve > HEATER_WATTS)
    if len(curve) >= _QUIET_MINUTES and curve[-_QUIET_MINUTES:].max() < MOTOR_WATTS:
        # A dishwasher dries with the heat of its last rinse, which is its second heating.
        rinsed = kind is Kind.DISHWASHER and len(hot) > 1 and np.diff(hot).max() >= 4
        return Phase.DRYING if rinsed and (curve[hot[-1] :] > 2 * MOTOR_WATTS).sum() <= 12 else Phase.PAUSED
    if kind is Kind.DRYER or (kind is Kind.WASHING_MACHINE and dries_after_washing(curve)):
        return Phase.DRYING
    if len(hot) and hot[-1] >= len(curve) - 2:  # The minute in which a heater goes off looks like a spin.
        return Phase.HEATING
    motor = curve[(curve > MOTOR_WATTS) & (curve < HEATER_WATTS)]
    if kind is Kind.WASHING_MACHINE and len(motor) >= 10:
        fast = max(_SPIN_WATTS, 1.8 * float(np.median(motor)))
        if curve[-2:].min() > fast:  # One such minute may be the start of heating.
            return Phase.SPINNING
    return Phase.WASHING


def dries_after_washing(curve: Curve) -> bool:
    """Say whether a wash has gone on to dry its load, with a heater or a heat pump."""
    hot = np.flatnonzero(curve > HEATER_WATTS)
    again = hot[np.diff(hot, prepend=0) >= _RINSE_MINUTES]
    if any(minute >= 40 and ends_in_spin(curve[: minute - 1]) for minute in again.tolist()):
        return True
    pumping = (curve[40:] > 1.5 * _SPIN_WATTS) & (curve[40:] < HEATER_WATTS)
    return bool(len(pumping) >= 25 and np.convolve(pumping, np.ones(25)).max() >= 25)  # No spin lasts so long.
