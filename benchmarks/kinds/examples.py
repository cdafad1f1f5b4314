"""The examples that the model of kinds is fitted to: windows of real recordings, and of simulated appliances."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from benchmarks.kinds import simulated
from benchmarks.recordings import Recording, read_index
from plugsense.engine.appliance.features import Features, describe
from plugsense.engine.appliance.minutes import KEPT_MINUTES
from plugsense.engine.facts import Kind

# The only data sets whose licence is known to allow a fitted model to ship, by their folders.
CREDITS = {
    "eco": "ECO; Beckel, Kleiminger, Cicchetti, Staake and Santini 2014; CC BY 4.0",
    "refit": "REFIT; Murray, Stankovic and Stankovic 2017; CC BY 4.0",
    "tracebase": "tracebase; Reinhardt et al. 2012; contains information made available under the ODbL 1.0",
}
# A fridge that never rests, and a lamp's plug that took another appliance. Neither shows what its label says.
_MISLEADING = ("tracebase/D325D9_fridge", "eco/house4_lamp")
_WINDOWS_A_RECORDING, _WINDOWS_A_SIMULATION = 30, 150
_MIN_MINUTES, _QUIET_MINUTES = 90, 30


class Example(NamedTuple):
    """`source` is the name of a recording, or of a simulated design."""

    source: str
    kind: Kind
    features: Features


def devices(data: Path) -> list[Recording]:
    """Return the recordings of one labelled appliance each, with those of a folder `devices` from tracebase."""
    folders = [folder for folder in (data, data / "devices") if (folder / "index.csv").is_file()]
    found = [each for folder in folders for each in read_index(folder) if each.appliance in set(Kind)]
    return [each for each in found if "meter" not in each.name and "robod" not in each.name]


def may_ship(recording: Recording) -> bool:
    """Say whether the shipped model may be fitted to a recording."""
    return recording.path.parent.name in (*CREDITS, "devices") and recording.name not in _MISLEADING


def make_examples(recordings: list[Recording], seed: int = 0) -> list[Example]:
    """Return the examples of those recordings that may ship, and the simulated ones."""
    random = np.random.default_rng(seed)
    rows = [*_simulated(random), *(row for each in recordings if may_ship(each) for row in _recorded(random, each))]
    # A window with a single level can't show what its label says, unless that is a steady load or no use at all.
    return [row for row in rows if row.features.duty < 1 or row.kind is Kind.ALWAYS_ON or row.source == "unused"]


def _recorded(random: Generator, recording: Recording) -> Iterator[Example]:
    """Each window stands for a similar appliance in another home: a little stronger or weaker, earlier or later."""
    minutes = recording.minutes.dropna()
    for _ in range(_WINDOWS_A_RECORDING):
        span = _window(random, minutes.to_numpy())
        watts = simulated.as_reported(random, minutes.to_numpy()[span] * np.exp(random.normal(0, 0.15)))
        hours = (minutes.index.hour.to_numpy()[span] + random.integers(-1, 2)) % 24
        yield Example(recording.name, Kind(recording.appliance), describe(watts, hours.astype(np.uint8)))


def _simulated(random: Generator) -> Iterator[Example]:
    hours = (np.arange(simulated.MINUTES) // 60 % 24).astype(np.uint8)
    for kind, designs in simulated.APPLIANCES.items():
        for design in designs:
            for _ in range(_WINDOWS_A_SIMULATION):
                watts = simulated.as_reported(random, design(random))
                span = _window(random, watts)
                yield Example(design.__name__, kind, describe(watts[span], hours[span]))


def _window(random: Generator, watts: np.ndarray) -> slice:
    """Return some hours or days that hold a use, if there is one. Half end just after it, as when a run is judged."""
    shortest = _MIN_MINUTES if random.random() < 0.55 else KEPT_MINUTES // 2
    count = min(len(watts), int(np.exp(random.uniform(np.log(shortest), np.log(KEPT_MINUTES)))))
    usual, top = np.quantile(watts, (0.5, 0.999))
    used = random.choice(np.flatnonzero(watts >= usual + 0.3 * (top - usual)))
    quiet = np.convolve(watts[used : used + 600] <= usual + 0.02 * (top - usual), np.ones(_QUIET_MINUTES), "valid")
    if random.random() < 0.5 and quiet.max() == _QUIET_MINUTES:
        end = used + int(quiet.argmax()) + random.integers(5, 2 * _QUIET_MINUTES)
        return slice(max(0, min(end - count, used - _MIN_MINUTES)), end)
    first = int(np.clip(used - count * random.uniform(0.1, 0.9), 0, len(watts) - count))
    return slice(first, first + count)
