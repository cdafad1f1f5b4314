"""One programme, summed up from its runs, with the facts from which its name is made."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from statistics import median

import numpy as np
from numpy.typing import NDArray

from ...appliance.traits import TRAITS
from ...facts import HEATER_WATTS, MINUTE, Kind
from ..shapes import Curve
from .phases import dries_after_washing

_QUICK_MINUTES, _LONG_MINUTES = 45, 110
_WARM_WH = 50.0


class Length(StrEnum):
    """How long a programme is."""

    QUICK = "quick"
    NORMAL = "normal"
    LONG = "long"


class Heat(StrEnum):
    """How much a programme heats its water."""

    COLD = "cold"
    WARM = "warm"
    HOT = "hot"
    WITH_DRYING = "with_drying"  # A washer-dryer's, whatever its water.


@dataclass(frozen=True, slots=True, eq=False)
class FoundProgramme:
    """A programme of one machine."""

    id: int
    name: str | None  # The user's.
    length: Length
    heat: Heat | None  # Only a washer's or a dishwasher's.
    minutes: int  # Rounded for a name, so that the name seldom changes.
    seconds: float
    wh: float
    runs: int
    watts: NDArray[np.float64]  # The mean of each minute, with each run stretched to the usual length.


def stretched(curve: Curve, minutes: int) -> NDArray[np.float64]:
    """Return a curve drawn out or pressed to this length, with the same energy."""
    edges = np.linspace(0, len(curve), minutes + 1)
    return np.diff(np.interp(edges, np.arange(len(curve) + 1), np.append(0.0, curve.cumsum(dtype=float))))


def sum_up(number: int, name: str | None, runs: int, curves: Sequence[Curve], kind: Kind) -> FoundProgramme:
    """Return the programme that these recent runs belong to."""
    minutes = round(median(map(len, curves)))
    watts = np.mean([stretched(curve, minutes) for curve in curves], axis=0)
    length = Length.QUICK if minutes < _QUICK_MINUTES else Length.NORMAL if minutes < _LONG_MINUTES else Length.LONG
    step = 5 if minutes < 60 else 10
    rounded, wh = step * max(1, round(minutes / step)), float(watts.sum()) / 60
    return FoundProgramme(number, name, length, _heat(curves, kind), rounded, minutes * MINUTE, wh, runs, watts)


def _heat(curves: Sequence[Curve], kind: Kind) -> Heat | None:
    if (hot_wh := TRAITS[kind].hot_wh) is None:
        return None
    if kind is Kind.WASHING_MACHINE and 2 * sum(map(dries_after_washing, curves)) > len(curves):
        return Heat.WITH_DRYING
    wh = median(float(curve[curve > HEATER_WATTS].sum()) for curve in curves) / 60
    return Heat.COLD if wh < _WARM_WH else Heat.WARM if wh < hot_wh else Heat.HOT
