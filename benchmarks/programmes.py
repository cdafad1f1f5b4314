"""Programmes: how many each real machine gets, how well the time left is told, and whether known ones are found.

No recording names its programmes. So for the last question a household is simulated: three or four real runs of one
machine, which differ in length or energy, each stand for a programme, and come in a random order, stretched in time.
"""

from collections import defaultdict
from functools import cache
from itertools import product
from pathlib import Path
from zlib import crc32

import numpy as np
import pandas as pd
from sklearn.metrics import adjusted_rand_score
from tqdm import tqdm

from benchmarks.anomalies.detector import watched
from benchmarks.product import replay
from benchmarks.recordings import Recording, read_index
from benchmarks.runs import LEARNING_RUNS, LONGEST_PAUSE, Played, play, reference_runs
from plugsense.engine.facts import DAY, HOUR, MINUTE, Happening, Kind, Run

RUNS, LEARNED_AFTER = 48, 16
HALF_WAY_AFTER = 5
STRETCH = 0.06
OTHER_LENGTH, OTHER_ENERGY = 1.25, 1.35  # Real runs that differ by either ratio count as two programmes.
SEEDS = range(8)

Shape = tuple[np.ndarray, np.ndarray]
"""The seconds since a run's start, and the watts from then on."""


def _columns(recording: Recording) -> tuple[np.ndarray, np.ndarray]:
    return recording.rows.index.to_numpy(), recording.rows.watts.to_numpy(dtype=float)


def _whole_runs(recording: Recording) -> list[Run]:
    runs = reference_runs(*_columns(recording), recording.appliance)
    return [run for run, whole in runs if whole and 15 * MINUTE <= run.end - run.start <= 5 * HOUR]


@cache
def _played(recording: Recording) -> Played:
    return play(*_columns(recording), recording.zone, Kind(recording.appliance))


def _single_loads(recording: Recording) -> list[Shape]:
    """Return the whole runs, less those that the replay takes for two loads in a row."""
    (times, watts), found, shapes = _columns(recording), _played(recording).runs, []
    for run in _whole_runs(recording):
        if sum(other.start < run.end and run.start < other.end for other in found) == 1:
            rows = (times >= run.start) & (times < run.end)
            shapes.append((np.append(times[rows], run.end) - run.start, np.append(np.nan_to_num(watts[rows]), 0.0)))
    return shapes


def _differ(one: Shape, other: Shape) -> bool:
    sizes = [np.log([seconds[-1], np.diff(seconds) @ watts[:-1]]) for seconds, watts in (one, other)]
    return bool((np.abs(sizes[0] - sizes[1]) > np.log([OTHER_LENGTH, OTHER_ENERGY])).any())


def _pick(shapes: list[Shape], count: int, random: np.random.Generator) -> list[Shape]:
    picked: list[Shape] = []
    for index in random.permutation(len(shapes)):
        if len(picked) < count and all(_differ(shapes[index], other) for other in picked):
            picked.append(shapes[index])
    return picked


def household(shapes: list[Shape], kind: str, random: np.random.Generator) -> dict[str, float]:
    """Play one run a day, and score the programmes that were announced."""
    order = random.integers(len(shapes), size=RUNS)
    starts = 20_000 * DAY + np.arange(RUNS) * DAY + random.uniform(8, 18, RUNS) * HOUR
    stretches = random.uniform(1 - STRETCH, 1 + STRETCH, RUNS)
    times = [start + shapes[index][0] * by for start, index, by in zip(starts, order, stretches, strict=True)]
    watts = np.concatenate([[0.0], *(shapes[index][1] for index in order), [0.0]])
    plug = watched(np.concatenate([[starts[0] - HOUR], *times, [starts[-1] + DAY]]), watts, "UTC", kind)
    found = -1 - np.arange(RUNS)  # A run without a programme is a group of its own.
    for notice in plug.notices:
        if notice.what is Happening.RUN_FINISHED and notice.data["programme"]:
            found[starts.searchsorted(notice.data["end"]) - 1] = notice.data["programme"]
    alarms = sum(notice.what is Happening.ANOMALY_RAISED for notice in plug.notices)
    return {"index": adjusted_rand_score(order[LEARNED_AFTER:], found[LEARNED_AFTER:]), "alarms": alarms}


def households(machines: list[Recording], seeds: range = SEEDS) -> pd.DataFrame:
    """Score simulated households for each machine that has three different runs. Half leave the kind on auto."""
    rows, pools = [], defaultdict(list)
    for recording in machines:
        # Most of tracebase's machines have one or two programmes, so those of a kind are pooled.
        name = f"tracebase, any {recording.appliance}" if recording.name.startswith("tracebase") else recording.name
        pools[name, recording.appliance] += _single_loads(recording)
    for (name, kind), seed in tqdm(list(product(pools, seeds)), "households", leave=False, disable=None):
        random = np.random.default_rng([seed, crc32(name.encode())])
        if len(shapes := _pick(pools[name, kind], 3 + seed % 2, random)) >= 3:
            rows.append({"machine": name} | household(shapes, "auto" if seed // 2 % 2 else kind, random))
    if not rows:
        return pd.DataFrame()
    table = pd.DataFrame(rows).assign(met=lambda rows: (rows["index"] >= 0.9) & (rows.alarms <= 2))
    groups = pd.concat([table.assign(machine="all"), table]).groupby("machine", sort=False)
    return groups.agg(
        **{
            "households": ("met", "size"),
            "index 0.9, 2 alarms": ("met", "sum"),
            "mean index": ("index", "mean"),
            "median index": ("index", "median"),
            "mean alarms": ("alarms", "mean"),
            "most alarms": ("alarms", "max"),
        }
    )


def _right_half_way(recording: Recording) -> float:
    """Return the share of runs, from the sixth, that showed half-way the programme named when they had finished.

    A run that gets no programme, or is the first of a new one, counts as wrong.
    """
    tables = replay(recording, appliance=recording.appliance)
    runs, shown = tables["runs"].iloc[HALF_WAY_AFTER:], tables["progress"]
    if runs.empty:
        return np.nan
    half_way = runs.start + (runs.end - runs.start) / 2
    rows = shown.iloc[shown.time.searchsorted(half_way, "right") - 1]
    in_run = rows.time.to_numpy() >= runs.start.to_numpy()
    return float(np.mean(in_run & (rows.programme.to_numpy() == runs.programme.to_numpy())))


def _real(recording: Recording) -> dict[str, float]:
    played, runs = _played(recording), _whole_runs(recording)
    errors = pd.Series(
        [
            abs(foreseen - run.end) / MINUTE
            for run in runs[LEARNING_RUNS:]
            for asked, foreseen in played.ends_foreseen
            if run.start <= asked < run.end
        ],
        dtype=float,
    )
    return {
        "runs": len(played.runs),
        "programmes at the end": len(played.activity.programmes.ids),
        "ever announced": len({run.programme for run in played.runs} - {None}),
        "% of runs with one": 100 * np.mean([run.programme is not None for run in played.runs] or np.nan),
        "% right half-way": 100 * _right_half_way(recording),
        "time left, mean error": errors.mean(),
        "median error": errors.median(),
    }


def run(data: Path, out: Path) -> dict[str, pd.DataFrame]:
    """Return the tables of the real machines and of the simulated households."""
    machines = [recording for recording in read_index(data) if recording.appliance in LONGEST_PAUSE]
    real = {recording.name: _real(recording) for recording in tqdm(machines, "programmes", leave=False, disable=None)}
    tables = {
        "Programmes of real machines": pd.DataFrame({name: row for name, row in real.items() if row["runs"] > 1}).T,
        "Real programmes in a simulated order": households(machines),
    }
    return {title: table for title, table in tables.items() if not table.empty}
