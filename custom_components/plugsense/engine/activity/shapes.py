"""What the curve of one run, in mean watts a minute, says of its pauses and its end."""

from statistics import median

import numpy as np
from numpy.typing import NDArray

from ..facts import HEATER_WATTS, Kind

Curve = NDArray[np.float32]

MOTOR_WATTS = 20.0
_SMALL_HEATER_WATTS, _MAX_MOTOR_WATTS, _MAX_HEAT_PUMP_WATTS = 350.0, 600.0, 1150.0


def roughness(watts: Curve) -> float:
    """Return the usual change from one minute to the next, as a share of the power."""
    if len(watts) < 4:
        return 0.0
    changes = np.sort(np.abs(watts[1:] - watts[:-1]) / (watts[1:] + watts[:-1] + 1e-3))
    return 2 * float(changes[len(changes) // 2])


def ends_in_spin(curve: Curve) -> bool:
    """Say whether the run's last minutes hold its strongest motor work, well above the tumbling before."""
    before, last = curve[:-12], float(curve[-12:].max(initial=0.0))
    motor = np.sort(before[(before > MOTOR_WATTS) & (before < HEATER_WATTS)])
    if len(motor) < 10 or not 150 <= last < HEATER_WATTS:
        return False
    return bool(last >= 1.8 * motor[len(motor) // 2] and last >= motor[len(motor) * 4 // 5])


def two_loads(before: Curve, after: Curve) -> bool:
    """Say whether a pause lies between two whole washes: one that was rinsed and spun, and one that heats anew."""
    if min(len(before), len(after)) < 30 or after[:25].max() < HEATER_WATTS or before[-15:].max() >= HEATER_WATTS:
        return False
    return ends_in_spin(before) and machine_of(after) is Kind.WASHING_MACHINE


def one_wash(before: Curve, after: Curve) -> bool:
    """Say whether two runs were the halves of one wash: one that heated and never spun, and one that only finished."""
    heated = before[-30:].max() > HEATER_WATTS and not ends_in_spin(before)
    return bool(heated and after.max() < HEATER_WATTS and ends_in_spin(after))


def only_heats(curve: Curve) -> bool:
    """Say whether a run is an element going on and off, with no motor before, between or after."""
    top = float(curve.max(initial=0.0))
    on = np.concatenate([[False], curve > MOTOR_WATTS, [False]])
    inner = curve[on[:-2] & on[1:-1] & on[2:]]  # A minute in which it switches can have any mean.
    if top < _SMALL_HEATER_WATTS or len(inner) < 4:
        return False
    # Any level above a motor's is a second element. Up to a heat pump's power, only a level that holds is one at all.
    usual = median(inner.tolist())
    low = inner < (_MAX_MOTOR_WATTS if usual > _MAX_HEAT_PUMP_WATTS else 0.93 * usual)
    # A thermostat's break of under a minute leaves a dip; a motor leaves a stretch.
    steady = usual > _MAX_HEAT_PUMP_WATTS or usual >= 0.9 * top
    return bool(steady and (low[1:] & low[:-1]).sum() <= 0.01 * len(inner))


def tapers(curve: Curve) -> bool:
    """Say whether a run held a dryer's power and then sank minute by minute, as a battery's charge does."""
    top = float(curve.max(initial=0.0))
    if top < _SMALL_HEATER_WATTS:
        return False
    held = curve[: np.flatnonzero(curve >= 0.75 * top)[-1] + 1]
    tail = curve[len(held) : -1]
    falls = (tail[1:] < 0.99 * tail[:-1]) & (tail[1:] > 0.7 * tail[:-1])
    return len(held) >= 15 and bool(held[2:].min() >= top / 2 and falls.sum() >= max(5, 0.8 * len(falls)))


def machine_of(curve: Curve) -> Kind | None:
    """Return the machine whose programme this run looks like, so that its pauses are allowed for from the first."""
    too_slight = not 15 <= len(curve) <= 300 or curve.max() < 250 or curve.sum() < 60 * 60
    if too_slight or only_heats(curve) or tapers(curve):
        return None
    hot = (curve > HEATER_WATTS).nonzero()[0]
    working = curve[curve > MOTOR_WATTS]
    motor = working[working <= HEATER_WATTS]
    top = float(np.sort(working)[len(working) * 9 // 10])
    strong = (curve > 0.55 * top).nonzero()[0]
    # A dryer heats from its first minutes, in one stretch or with a thermostat's short breaks.
    if top >= 350 and len(strong) >= 15 and len(strong) >= 0.4 * len(working) and np.diff(strong).max() <= 6:
        after = working[-max(1, len(working) - len(strong)) :]
        if strong[0] <= 0.25 * len(curve) and (len(after) <= 0.35 * len(working) or not ends_in_spin(curve)):
            return Kind.DRYER if strong[-1] >= 0.5 * len(curve) or len(strong) >= 30 else _wet(curve, hot, motor)
    return _wet(curve, hot, motor)


def _wet(curve: Curve, hot: NDArray[np.intp], motor: Curve) -> Kind | None:
    if len(motor) < 8:
        return None
    rough = roughness(motor)
    if ends_in_spin(curve) and (len(hot) >= 3 or (rough >= 0.08 and len(curve) >= 25)):
        return Kind.WASHING_MACHINE
    if len(hot) < 8 or curve[hot].mean() < 1100:
        return None
    # A dishwasher heats again for its last rinse, and its pump is small and steady; a washer rinses cold.
    motor_after = int((curve[hot[-1] :] > 2 * MOTOR_WATTS).sum())
    pumps = np.diff(hot).max() >= 5 and rough < 0.08 and median(motor.tolist()) <= 140
    return Kind.DISHWASHER if motor_after < 15 or pumps else Kind.WASHING_MACHINE
