"""Inserts faults into real recordings, made of the recording's own readings."""

import zlib
from collections.abc import Iterable
from itertools import cycle, islice
from typing import NamedTuple

import numpy as np
import pandas as pd

from benchmarks.recordings import Recording

from .unum import compressor_on, stretches

DAY_MINUTES = 1440
LEARNING_DAYS = 10
LEARNING_RUNS = 12
LASTING_RUNS = 8
HEATER_WATTS = 800
RUN_FAULTS = ("run_stuck", "run_broke_off", "no_heating")

Span = tuple[int, int]
"""A run's first minute, and the one after its last."""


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
    random = _random(recording, seed)
    runs = _heated_runs(recording)[LEARNING_RUNS + random.integers(4) :: 4]
    kinds = islice(cycle(RUN_FAULTS), random.integers(3), None)
    return _spoil(recording, zip(runs, kinds, strict=False), random)


def once_each(recording: Recording, seed: int) -> tuple[pd.Series, list[Fault]]:
    """Give each fault to one of the heated runs from the 13th to the 60th, with sound ones between. End after them."""
    random = _random(recording, seed)
    runs = _heated_runs(recording)[LEARNING_RUNS + random.integers(3) : 5 * LEARNING_RUNS : 3]
    picked = [runs[place] for place in sorted(random.permutation(len(runs))[: len(RUN_FAULTS)])]
    watts, faults = _spoil(recording, zip(picked, random.permutation(RUN_FAULTS).tolist(), strict=False), random)
    return watts.iloc[: picked[-1][1] + DAY_MINUTES if picked else 0], faults


def for_good(recording: Recording, seed: int, kind: str) -> tuple[pd.Series, list[Fault]]:
    """Give one fault to eight heated runs in a row, from one between the 13th and the 24th. End a day after them."""
    random = _random(recording, seed)
    runs = _heated_runs(recording)[LEARNING_RUNS + random.integers(LEARNING_RUNS) :][:LASTING_RUNS]
    watts, faults = _spoil(recording, ((run, kind) for run in runs), random, gaps_too=True)
    if kind == "no_heating" and runs:  # Nor does any shorter or longer run between them.
        later = watts.iloc[runs[0][0] :]
        motor = later[later.between(recording.active_above, HEATER_WATTS / 2)].median()
        watts.iloc[runs[0][0] :] = later.mask(later > HEATER_WATTS, motor)
    return watts.iloc[: runs[-1][1] + DAY_MINUTES if runs else 0], faults


def _heated_runs(recording: Recording) -> list[Span]:
    real = recording.minutes.to_numpy()
    busy = np.flatnonzero(real > recording.active_above)
    runs = [(run[0], run[-1] + 1) for run in np.split(busy, np.flatnonzero(np.diff(busy) > 45) + 1)]
    return [(first, end) for first, end in runs if 40 <= end - first <= 240 and sum(real[first:end] > HEATER_WATTS) > 4]


def _spoil(
    recording: Recording, runs: Iterable[tuple[Span, str]], random: np.random.Generator, *, gaps_too: bool = False
) -> tuple[pd.Series, list[Fault]]:
    """Insert a fault into each run. Only with `gaps_too` does a run get one if readings near it are missing."""
    real = recording.minutes.to_numpy()
    watts, faults, resting = real.copy(), [], np.nanmedian(real)
    for (first, end), kind in runs:
        run = real[first:end]
        motor = run[(run > recording.active_above) & (run < HEATER_WATTS)]
        if not len(motor) or end + 480 >= len(real) or (np.isnan(real[first - 60 : end + 480]).any() and not gaps_too):
            continue
        begins, over = first, end
        if kind == "run_stuck":
            begins = first + int(len(run) * random.uniform(0.3, 0.9))
            over += random.integers(180, 361)
            watts[begins:over] = random.choice(_middle_half(pd.Series(motor)), over - begins)
        elif kind == "run_broke_off":
            begins = first + int(len(run) * random.uniform(0.2, 0.6))
            watts[begins:end] = resting
        else:
            watts[first:end] = np.where(run < HEATER_WATTS / 2, run, np.median(motor))
        faults.append(_fault(recording.minutes, begins, over, kind))
    return pd.Series(watts, recording.minutes.index), faults


def _random(recording: Recording, seed: int) -> np.random.Generator:
    return np.random.default_rng([seed, zlib.crc32(recording.path.name.encode())])


def _middle_half(values: pd.Series) -> pd.Series:
    return values[values.between(values.quantile(0.25, "lower"), values.quantile(0.75, "higher"))]


def _fault(watts: pd.Series, first: int, end: int, kind: str) -> Fault:
    return Fault(watts.index[first].timestamp(), watts.index[end].timestamp(), kind)
