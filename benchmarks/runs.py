"""Runs: how PlugSense counts and announces programmes.

The reference runs are model-labelled by a rule with hindsight, which `reference_runs` states. The baseline is what
people write by hand: a run is over after a fixed time below a fixed power.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
from tqdm import tqdm

from benchmarks.recordings import Recording, read_index
from plugsense.engine.activity.tracker import Activity
from plugsense.engine.appliance.model import KindModel
from plugsense.engine.clock import LocalClock
from plugsense.engine.facts import HOUR, MINUTE, SLOT, Happening, Kind, Notice, Run, Settings
from plugsense.engine.meter.cleaning import clean
from plugsense.engine.slots import SlotMeter

WORK_WATTS = 20.0
MIN_WH = 50.0
LONGEST_PAUSE = {"dishwasher": 50 * MINUTE, "washing_machine": 10 * MINUTE, "dryer": 10 * MINUTE}
LEARNING_RUNS = 3


@dataclass
class Played:
    """What the activity tracker said of a recording."""

    activity: Activity
    runs: list[Run]
    statuses: Counter[str]  # Slots by the meter's status; and once it has learned, by whether its kind forbids cuts.
    ends_foreseen: list[tuple[float, float]]  # When it was asked, and the end that it then expected.


def play(
    times: np.ndarray, watts: np.ndarray, zone: str, kind: Kind = Kind.AUTO, kinds: KindModel | None = None
) -> Played:
    """Drive the activity tracker alone through readings, as a plug does."""
    notices: list[Notice] = []
    activity, meter, clock = Activity(Settings(kind), notices.append, kinds), SlotMeter(), LocalClock(ZoneInfo(zone))
    played, slot = Played(activity, [], Counter(), []), int(times[0] // SLOT)
    meter.restart(times[0])
    changes = np.r_[True, np.diff(np.nan_to_num(watts[:-1], nan=-1e9)) != 0, True]
    for now, value in zip(times[changes].tolist(), watts[changes].tolist(), strict=True):
        while (at := min(activity.due, (slot + 1) * SLOT)) <= now:
            if at == activity.due:
                activity.advance(at)
            else:
                activity.learn(meter.close(slot, clock.when(slot), None))
                slot += 1
                played.statuses[activity.meter.status(at)] += 1
                if activity.settled:
                    played.statuses[
                        "protected" if activity.profile.works_unattended or activity.profile.in_doubt else "open"
                    ] += 1
                if activity.traits.has_programmes and (left := activity.time_left(at)) is not None:
                    played.ends_foreseen.append((at, at + left))
            meter.update(at, activity.watts, activity.mode)
        activity.read(now, clean(value))
        meter.update(now, activity.watts, activity.mode)
    played.runs = [Run(**n.data, announced=n.time) for n in notices if n.what is Happening.RUN_FINISHED]
    return played


def _stretches(times: np.ndarray, watts: np.ndarray, level: float, pause: float) -> list[np.ndarray]:
    """Return the indexes of the readings above a level, grouped until a longer pause."""
    above = np.flatnonzero(watts[:-1] > level)
    return np.split(above, np.flatnonzero(times[above[1:]] - times[above[:-1] + 1] > pause) + 1) if len(above) else []


def _loads(times: np.ndarray, watts: np.ndarray, stretch: np.ndarray) -> list[np.ndarray]:
    """Split a washer's stretch at a pause of three minutes that has a heated wash of half an hour on each side."""
    for cut in np.flatnonzero(times[stretch[1:]] - times[stretch[:-1] + 1] >= 3 * MINUTE) + 1:
        parts = stretch[:cut], stretch[cut:]
        if all(np.ptp(times[part]) >= 30 * MINUTE and watts[part].max() > 1000 for part in parts):
            return [parts[0], *_loads(times, watts, parts[1])]
    return [stretch]


def reference_runs(times: np.ndarray, watts: np.ndarray, appliance: str) -> Iterator[tuple[Run, bool]]:
    """Yield each run, and whether it was recorded whole, up to an hour after its end.

    A run is readings above 20 W, with pauses no longer than its kind makes, that add up to 50 Wh. A dryer's run ends
    with its last two unbroken minutes above 20 W: what follows is anti-crease tumbling.
    """
    joules = np.r_[0, np.cumsum(np.nan_to_num(watts[:-1]) * np.diff(times))]
    missing = np.r_[0, np.cumsum(np.isnan(watts[:-1]) * np.diff(times))]
    stretches = _stretches(times, watts, WORK_WATTS, LONGEST_PAUSE[appliance])
    if appliance == "washing_machine":
        stretches = [load for stretch in stretches for load in _loads(times, watts, stretch)]
    for stretch in stretches:
        first, after = stretch[0], stretch[-1] + 1
        if appliance == "dryer":
            unbroken = np.split(stretch, np.flatnonzero(np.diff(stretch) > 1) + 1)
            after = max((p[-1] + 1 for p in unbroken if times[p[-1] + 1] - times[p[0]] >= 2 * MINUTE), default=first)
        run = Run(times[first], times[after], (joules[after] - joules[first]) / HOUR, np.nan)
        if run.wh >= MIN_WH:
            gaps = np.ptp(np.interp([run.start - MINUTE, run.end + HOUR], times, missing))
            yield run, bool(gaps <= 5 * MINUTE and run.end + HOUR <= times[-1])


def fixed_wait(times: np.ndarray, watts: np.ndarray, minutes: float) -> list[Run]:
    """Return the runs of the usual automation: above 10 W it runs, and after so long below it is finished."""
    ends = [(times[part[0]], times[part[-1] + 1]) for part in _stretches(times, watts, 10.0, minutes * MINUTE)]
    return [Run(start, end, np.nan, end + minutes * MINUTE) for start, end in ends]


def _match(references: list[tuple[Run, bool]], runs: list[Run]) -> tuple[list[dict[str, float]], int]:
    """Return a row for each whole reference run, and how many runs were announced where there was none."""

    def overlap(one: Run, other: Run) -> bool:
        return one.start < other.end and other.start < one.end

    rows = []
    for number, (reference, whole) in enumerate(references):
        if whole:
            found = [run for run in runs if overlap(run, reference)]
            once = len(found) == 1 and sum(overlap(found[0], other) for other, _ in references) == 1
            delay = (found[0].announced - reference.end) / MINUTE if once and number >= LEARNING_RUNS else np.nan
            early = any(run.announced < reference.end for run in found)
            rows.append({"once": once, "early": early, "delay": delay, "learned": number >= LEARNING_RUNS})
    return rows, sum(not any(overlap(run, reference) for reference, _ in references) for run in runs)


def _summary(matches: list[tuple[list[dict[str, float]], int]]) -> dict[str, float]:
    rows = pd.DataFrame([row for found, _ in matches for row in found], columns=["once", "early", "delay", "learned"])
    delays = rows.delay[rows.learned.astype(bool)].astype(float)
    return {
        "runs": len(rows),
        "% counted once": 100 * rows.once.mean(),
        "announced in a pause": rows.early.sum(),
        "extra runs": sum(extra for _, extra in matches),
        "median delay, min": delays.median(),
        "% within 5 min": 100 * delays.between(0, 5).mean(),
    }


def _run_tables(machines: list[Recording]) -> dict[str, pd.DataFrame]:
    matches: dict[str, list[tuple[list[dict[str, float]], int]]] = {}
    errors: dict[str, list[float]] = {}
    for recording in tqdm(machines, "runs", leave=False):
        times, watts = recording.rows.index.to_numpy(), recording.rows.watts.to_numpy(dtype=float)
        references = list(reference_runs(times, watts, recording.appliance))
        played = play(times, watts, recording.zone)
        methods = {
            "PlugSense, auto": played.runs,
            "PlugSense, declared": play(times, watts, recording.zone, Kind(recording.appliance)).runs,
            "fixed 4 min": fixed_wait(times, watts, 4),
            "fixed 45 min": fixed_wait(times, watts, 45),
        }
        for method, runs in methods.items():
            matches.setdefault(f"{recording.appliance}: {method}", []).append(_match(references, runs))
        errors.setdefault(recording.appliance, []).extend(
            abs(foreseen - run.end) / MINUTE
            for run, whole in references[LEARNING_RUNS:]
            for asked, foreseen in played.ends_foreseen
            if whole and run.start <= asked < run.end
        )
    left = {
        kind: {"asked": len(found), "mean error, min": np.mean(found), "median error, min": np.median(found)}
        for kind, found in errors.items()
        if found
    }
    return {
        "Runs": pd.DataFrame({name: _summary(found) for name, found in matches.items()}).T,
        "Time left": pd.DataFrame(left).T,
    }


def run(data: Path, out: Path) -> dict[str, pd.DataFrame]:
    """Return the tables of runs and time left."""
    machines = [recording for recording in read_index(data) if recording.appliance in LONGEST_PAUSE]
    return _run_tables(machines) if machines else {}
