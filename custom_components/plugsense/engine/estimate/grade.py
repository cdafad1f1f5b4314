"""How well the estimate did while the plug could check it, and what may be offered on the strength of that."""

from dataclasses import dataclass
from enum import StrEnum
from math import hypot

import numpy as np
from numpy.typing import NDArray

from ..facts import Kind
from .days import Day

MIN_DAYS, MIN_RUNS = 7, 5
MAX_DAYS = 28
_USUAL_DAYS, _USUAL_RUNS = 14, 10  # Older days were estimated by a worse model, and count only if runs are few.
_FOUR_IN_FIVE = 1.28  # Standard deviations.
_UNCANCELLED = 0.5  # Of the minutes' errors. Those that cancel out now may not in another season.
# Beyond these, the estimate says little more than the appliance's past average would.
_MAX_WEEKLY_ERROR, _MAX_ANE = 0.4, 0.7
_MIN_FOUND, _MAX_FALSE = 0.75, 0.25
# Rashid et al.'s limit. At 0.14, fridges raised more than one false alarm a month (docs/benchmarks.md).
_MAX_ANE_FOR_FAULTS = 0.1
_MIN_FOUND_FOR_FAULTS, _MAX_FALSE_FOR_FAULTS = 0.95, 0.05


class Verdict(StrEnum):
    """What can go on without the plug. Each of the last three includes the one before."""

    LEARNING = "learning"
    KEEP_PLUG = "keep_plug"
    ENERGY = "energy"
    RUNS = "runs"
    FAULTS = "faults"


@dataclass(frozen=True, slots=True)
class Grade:
    """The figures are shares, and None while there is nothing to measure them on."""

    verdict: Verdict = Verdict.LEARNING
    days: int = 0
    runs: int = 0
    weekly_error: float | None = None  # A week's energy is meant to be within this in four weeks of five.
    runs_found: float | None = None
    runs_false: float | None = None  # Of the estimated runs.
    ane: float | None = None  # Rashid et al., equation 5.


def recent(days: NDArray[np.float64]) -> NDArray[np.float64]:
    """Return the days that count, of rows of `Day`."""
    runs_back = days[::-1, Day._fields.index("runs")].cumsum()
    return days[-max(_USUAL_DAYS, int(runs_back.searchsorted(_USUAL_RUNS)) + 1) :]


def grade(days: NDArray[np.float64], kind: Kind) -> Grade:
    """Return the grade of rows of `Day`."""
    days = recent(days)
    plug_wh, estimated_wh, wrong_wh, _, runs, found, false = days.T
    count, run_count = len(days), int(runs.sum())
    enough_runs = run_count >= MIN_RUNS or kind is Kind.ALWAYS_ON
    if count < 2 or not plug_wh.any():
        return Grade(Verdict.KEEP_PLUG if count >= MAX_DAYS else Verdict.LEARNING, count)
    errors = (estimated_wh - plug_wh) / plug_wh.mean()
    ane = float(wrong_wh.sum() / plug_wh.sum())
    # A week strays from the long-run error, which is itself known only from these days.
    seen = abs(errors.mean()) + _FOUR_IN_FIVE * errors.std(ddof=1) * (1 / 7 + 1 / count) ** 0.5
    weekly = hypot(seen, _UNCANCELLED * ane)
    found_share = float(found.sum() / run_count) if run_count else None
    false_share = float(false.sum() / max(1, found.sum() + false.sum()))
    if count < MIN_DAYS or (not enough_runs and count < MAX_DAYS):
        verdict = Verdict.LEARNING
    elif not enough_runs or weekly > _MAX_WEEKLY_ERROR or ane > _MAX_ANE:
        verdict = Verdict.KEEP_PLUG
    elif run_count < MIN_RUNS or found_share is None or found_share < _MIN_FOUND or false_share > _MAX_FALSE:
        verdict = Verdict.ENERGY
    else:
        close = found_share >= _MIN_FOUND_FOR_FAULTS and false_share <= _MAX_FALSE_FOR_FAULTS
        proven = count >= _USUAL_DAYS and run_count >= _USUAL_RUNS
        verdict = Verdict.FAULTS if close and proven and ane <= _MAX_ANE_FOR_FAULTS else Verdict.RUNS
    return Grade(verdict, count, run_count, weekly, found_share, false_share, ane)
