"""PlugSense's side: a plug is lent for the training days, and taken away."""

from copy import deepcopy
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from benchmarks.cache import Cache
from benchmarks.product import SOURCE
from benchmarks.recordings import EPOCH
from plugsense.engine.estimate.estimator import MeterEstimator
from plugsense.engine.estimate.grade import Grade
from plugsense.engine.facts import Kind

from .houses import DAY_MINUTES, House

# Always reused, since the estimator's source is among the inputs that name a result.
_LOANS = Cache(reuse=True)


class Outcome(NamedTuple):
    """The grade as the plug left, the watts of each later minute, and the share of later days with drift."""

    grade: Grade
    watts: np.ndarray
    drifting: float


def estimate(house: House, later_meter: pd.Series | None = None) -> Outcome:
    """Estimate the time after the loan, from the house's meter or from one with faults in it."""
    meter = house.meter.iloc[house.lent :] if later_meter is None else later_meter
    name = f"meter {house.name} {house.lent} {len(meter)}"
    files = [*_sources(), house.recording.path, house.meter_path]

    def play() -> Outcome:
        return _play(deepcopy(_LOANS.get(f"{name} lent", files, lambda: _lend(house))), meter)

    return _LOANS.get(f"{name} {pd.util.hash_pandas_object(meter).sum()}", files, play)


def seconds(watts: pd.Series) -> np.ndarray:
    """Return the series' times since the epoch."""
    return (watts.index - EPOCH).total_seconds().to_numpy()


@cache
def _sources() -> list[Path]:
    return sorted((SOURCE / "engine" / "estimate").glob("*.py"))


def _lend(house: House) -> MeterEstimator:
    estimator, plug = MeterEstimator(Kind(house.recording.appliance)), house.plug.iloc[: house.lent]
    for time, meter, watts in zip(seconds(plug).tolist(), house.meter.tolist(), plug.tolist(), strict=False):
        list(estimator.take(int(time // 60), meter, watts))
    return estimator


def _play(estimator: MeterEstimator, meter: pd.Series) -> Outcome:
    times, drifting = seconds(meter), []
    estimator.take_away(times[0])
    for count, (time, watts) in enumerate(zip(times.tolist(), meter.tolist(), strict=True), 1):
        list(estimator.take(int(time // 60), watts))
        if count % DAY_MINUTES == 0:
            drifting.append(estimator.drift is not None)
    grade = estimator.grade
    estimator.put_back()
    changes, values = np.array(estimator.readings, float).T
    return Outcome(grade, np.nan_to_num(values[changes.searchsorted(times, "right") - 1]), float(np.mean(drifting)))
