"""Inserts faults into real recordings, made of the recording's own readings."""

import zlib
from typing import NamedTuple

import numpy as np
import pandas as pd

from benchmarks.recordings import Recording

from .unum import compressor_on, stretches

DAY_MINUTES = 1440
LEARNING_DAYS = 10
LEARNING_RUNS = 12
HEATER_WATTS = 800


class Fault(NamedTuple):
    """An inserted fault, in epoch seconds."""

    start: float
    end: float
    kind: str


def into_cycles(recording: Recording, seed: int) -> tuple[pd.Series, list[Fault]]:
    """After Rashid et al. 4.2: from day 10, every fifth day has 6 to 12 hours of long or short cycles, or a stop.

    An air conditioner gets one every third day, if it has just been running, and no stop: at the plug, that is
    the same as being switched off.
    """
    random, real = _random(recording, seed), recording.minutes
    watts, faults, on = real.copy(), [], compressor_on(real)
    usual_rest, usual_run = stretches(real, on).groupby("on").minutes.median()
    fridge = recording.appliance == "fridge"
    kinds = ("long_cycles", "short_cycles", "stopped")[: 3 if fridge else 2]
    days = range(LEARNING_DAYS, -(-len(watts) // DAY_MINUTES) - 2, 5 if fridge else 3)
    for number, day in enumerate(days, random.integers(3)):
        first, length = day * DAY_MINUTES + random.integers(DAY_MINUTES), random.integers(360, 721)
        if real.iloc[first - 120 : first + length].isna().any() or not (fridge or on.iloc[first - 120 : first].any()):
            continue
        kind = kinds[number % len(kinds)]
        if kind == "long_cycles":
            run, rest = usual_run * random.uniform(3, 8), usual_rest * random.uniform(0.3, 1)
        elif kind == "short_cycles":
            run, rest = (max(2, usual * random.uniform(0.15, 0.35)) for usual in (usual_run, usual_rest))
        else:
            run, rest = 0, length
        running = np.arange(length) % round(run + rest) < round(run)
        past, was_on = real.iloc[:first], on.iloc[:first]
        high, low = (random.choice(_middle_half(side), length) for side in (past[was_on], past[~was_on].dropna()))
        watts.iloc[first : first + length] = np.where(running, high, low)
        faults.append(_fault(watts, first, first + length, kind))
    return watts, faults


def into_runs(recording: Recording, seed: int) -> tuple[pd.Series, list[Fault]]:
    """After the first twelve heated runs, every fourth one hangs for 3 to 6 hours, breaks off, or does not heat."""
    random, real = _random(recording, seed), recording.minutes.to_numpy()
    watts, faults = real.copy(), []
    busy = np.flatnonzero(real > recording.active_above)
    runs = [(run[0], run[-1] + 1) for run in np.split(busy, np.flatnonzero(np.diff(busy) > 45) + 1)]
    heated = [
        (first, end) for first, end in runs if 40 <= end - first <= 240 and sum(real[first:end] > HEATER_WATTS) > 4
    ]
    resting = np.nanmedian(real)
    for number, (first, end) in enumerate(heated[LEARNING_RUNS + random.integers(4) :: 4], random.integers(3)):
        run = real[first:end]
        motor = run[(run > recording.active_above) & (run < HEATER_WATTS)]
        if not len(motor) or np.isnan(real[first - 60 : end + 480]).any() or end + 480 >= len(real):
            continue
        kind, begins = ("run_stuck", "run_broke_off", "no_heating")[number % 3], first
        if kind == "run_stuck":
            begins = first + int(len(run) * random.uniform(0.3, 0.9))
            end += random.integers(180, 361)
            watts[begins:end] = random.choice(_middle_half(pd.Series(motor)), end - begins)
        elif kind == "run_broke_off":
            begins = first + int(len(run) * random.uniform(0.2, 0.6))
            watts[begins:end] = resting
        else:
            watts[first:end] = np.where(run < HEATER_WATTS / 2, run, np.median(motor))
        faults.append(_fault(recording.minutes, begins, end, kind))
    return pd.Series(watts, recording.minutes.index), faults


def _random(recording: Recording, seed: int) -> np.random.Generator:
    return np.random.default_rng([seed, zlib.crc32(recording.path.name.encode())])


def _middle_half(values: pd.Series) -> pd.Series:
    return values[values.between(values.quantile(0.25, "lower"), values.quantile(0.75, "higher"))]


def _fault(watts: pd.Series, first: int, end: int, kind: str) -> Fault:
    return Fault(watts.index[first].timestamp(), watts.index[end].timestamp(), kind)
