"""Switching events: de Koning's four detectors beside PlugSense's, on model-labelled days."""

from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path
from time import process_time

import numpy as np
import pandas as pd
from tqdm import tqdm

from benchmarks import plots
from benchmarks.cache import BASELINES
from benchmarks.events import detectors
from benchmarks.events.cases import Case, Day, build_cases
from benchmarks.events.segments import label_by_segments
from benchmarks.recordings import Recording, read_index
from plugsense.engine.activity.events import EventDetector

# As in the paper, each detector's settings are chosen on days that are not reported. The paper's constants are among
# the choices, and so is a floor at the labels' smallest step, which the published thresholds lack.
MEDIAN_SECONDS = (25, 45, 65)
GRIDS = {
    "local threshold": (detectors.local_threshold, {"a": (0, 4, 16), "b": (0.4, 2, 4), "floor_watts": (0, 20)}),
    "adaptive threshold": (detectors.adaptive_threshold, {"a": (6, 24, 72), "b": (0.4, 2), "floor_watts": (0, 20)}),
    "derivative": (detectors.derivative, {"height": (0.35, 0.45, 0.55), "distance": (6, 12, 36)}),
    "k-means": (detectors.k_means, {}),
}
TIMED_LENGTHS = (500, 1000, 2000, 4000)


def plugsense(day: Day) -> np.ndarray:
    """Feed PlugSense's detector a day, reading by reading, and return where it placed its events."""
    read, step = EventDetector().read, float(day.step_seconds)
    watts = np.where(np.isnan(day.watts), None, day.watts).tolist()
    times = [switch.time for index, value in enumerate(watts) if (switch := read(index * step, value))]
    return np.round(np.array(times) / step).astype(int)


def _published(name: str, day: Day, median_seconds: int, **settings: float) -> np.ndarray:
    if name == "k-means":
        settings["count"] = day.cluster_count
    return GRIDS[name][0](day.filled, round(median_seconds / day.step_seconds) | 1, **settings)


def _scores(cases: list[Case], detect: Callable[[Day], np.ndarray]) -> pd.DataFrame:
    return pd.DataFrame([case.score(detect) for case in cases], [case.name for case in cases])


def _tune(name: str, cases: list[Case]) -> tuple[dict[str, float], pd.DataFrame]:
    """Return the settings with the best mean F1 on the tuning cases, and their scores on every case."""
    grid = {"median_seconds": MEDIAN_SECONDS} | GRIDS[name][1]
    choices = [dict(zip(grid, values, strict=True)) for values in product(*grid.values())]
    tuning = [case for case in cases if case.tuning]
    best = max(
        tqdm(choices, name, leave=False), key=lambda s: _scores(tuning, partial(_published, name, **s)).F1.mean()
    )
    return best, _scores(cases, partial(_published, name, **best))


def _under_second_rule(recordings: list[Recording]) -> dict[str, float]:
    """Return each detector's mean held-out F1 under other labels, to which only the published ones are tuned anew."""
    files, cases = [recording.path for recording in recordings], build_cases(recordings, label_by_segments)
    scores = {name: BASELINES.get(f"segments, {name}", files, partial(_tune, name, cases))[1] for name in GRIDS}
    scores["PlugSense"] = _scores(cases, plugsense)
    return {name: table.F1[[not case.tuning for case in cases]].mean() for name, table in scores.items()}


def _milliseconds(day: Day, detect: Callable[[Day], np.ndarray]) -> dict[int, float]:
    """Time a detector on ever longer stretches from just before the day's first event."""
    watts, times = np.roll(day.filled, 100 - day.labels.min()), {}
    for length in TIMED_LENGTHS:
        started, repeats = process_time(), 0
        while (spent := process_time() - started) < 0.05:
            detect(Day(watts[:length], day.step_seconds, day.labels))
            repeats += 1
        times[length] = 1000 * spent / repeats
    return times


def _whole_silhouette(day: Day) -> np.ndarray:
    return detectors.k_means(day.filled, 9, detectors.best_cluster_count(day.filled))


def run(data: Path, out: Path) -> dict[str, pd.DataFrame]:
    """Return precision, recall and F1, and the time that each detector takes."""
    recordings = [recording for recording in read_index(data) if recording.step_seconds in (5, 10)]
    files, cases = [recording.path for recording in recordings], build_cases(recordings)
    if len({case.tuning for case in cases}) < 2:
        return {}
    busiest = max((day for case in cases for day in case.days), key=lambda day: len(day.labels))
    settings, scores, times = {}, {}, {}
    for name in GRIDS:
        settings[name], scores[name] = BASELINES.get(f"events, {name}", files, partial(_tune, name, cases))
        detect = _whole_silhouette if name == "k-means" else partial(_published, name, **settings[name])
        times[name] = BASELINES.get(f"events, time of {name}", files, partial(_milliseconds, busiest, detect))
    scores["PlugSense"], times["PlugSense"] = _scores(cases, plugsense), _milliseconds(busiest, plugsense)

    held_out = [case for case in cases if not case.tuning]
    groups = {
        "F1, alone": [case.name for case in held_out if not case.summed],
        "F1, summed": [case.name for case in held_out if case.summed],
        "F1, tuning cases": [case.name for case in cases if case.tuning],
    }
    summary = {
        name: table.loc[[case.name for case in held_out]].mean().to_dict()
        | {group: table.F1[members].mean() for group, members in groups.items()}
        for name, table in scores.items()
    }
    for name, f1 in _under_second_rule(recordings).items():
        summary[name]["F1, second rule"] = f1
    each = pd.DataFrame({name: table.F1 for name, table in scores.items()})
    each.insert(0, "held out", ["no" if case.tuning else "yes" for case in cases])
    each.insert(1, "labels", [sum(len(day.labels) for day in case.days) for case in cases])
    timing = pd.DataFrame(times)
    plots.lines(timing, out / "event-time.png", "readings", "milliseconds of CPU", logarithmic=True)
    return {
        f"Switching events, mean of {len(held_out)} held-out cases": pd.DataFrame(summary).T,
        "Switching events, milliseconds by number of readings": timing.T,
        "Switching events, F1 of each case": each,
        "Switching events, settings chosen": pd.DataFrame(settings).T,
    }
