"""Faults inserted into real recordings, caught by PlugSense and by UNUM; and alarms on the untouched recordings."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
from tqdm import tqdm

from benchmarks.recordings import DAY, EPOCH, Recording, read_index

from . import detector, faults, outages, unum
from .scoring import Tally, shown_for

SEEDS = (0, 1, 2)
DRAWS = 8  # For each seed, since a machine has only one first fault of each kind.
PUBLISHED_N = 1.5
OTHER_N = (0.5, 1.0, 2.0, 2.5, 3.0)


def run(data: Path, out: Path | None = None, seeds: Sequence[int] = SEEDS) -> dict[str, pd.DataFrame]:
    """Return the tables by title. There are no plots for `out`."""
    recordings = read_index(data)
    conditioners = [recording for recording in recordings if recording.appliance == "air_conditioner"]
    machines = [item for item in read_index(data, "advice") if item.appliance in ("washing_machine", "dishwasher")]
    many = [DRAWS * seed + draw for seed in seeds for draw in range(DRAWS)]
    tables = {
        "Faults inserted into fridges": compressors(read_index(data, "anomaly"), seeds, OTHER_N),
        "Faults inserted into air conditioners": compressors(conditioners, seeds, ()),
        "A washer's or dishwasher's first fault of each kind": programmes(machines, many, faults.once_each),
        "Faults that come back between sound runs": programmes(machines, seeds, faults.into_runs),
        "Faults that stay in washers and dishwashers": lasting(machines, seeds),
        "Alarms on untouched recordings, kind left on auto": untouched(recordings),
        "Vital appliances out of reach, kind left on auto": outages.table(recordings),
    }
    return {title: table for title, table in tables.items() if not table.empty}


def compressors(recordings: list[Recording], seeds: Sequence[int], other_n: Sequence[float]) -> pd.DataFrame:
    """Score PlugSense, UNUM as published, and UNUM at other numbers of standard deviations."""
    tallies: dict[str, Tally] = defaultdict(Tally)
    for recording, seed in tqdm(list(product(recordings, seeds)), "compressor faults", leave=False, disable=None):
        watts, inserted = faults.into_cycles(recording, seed)
        until = watts.index[0] + faults.LEARNING_DAYS * DAY
        scores = unum.deviations(watts, until)
        methods = {"PlugSense": _alarms(recording, watts, recording.appliance)}
        if seed == seeds[0]:
            methods["PlugSense, kind on auto (one seed)"] = _alarms(recording, watts, "auto")
        methods[f"UNUM, n = {PUBLISHED_N} as published"] = unum.alarms(scores, PUBLISHED_N)
        methods[f"UNUM, n = {PUBLISHED_N}, rule 1 on rests too"] = unum.alarms(scores, PUBLISHED_N, both_states=True)
        methods |= {f"UNUM, n = {n}": unum.alarms(scores, n) for n in other_n}
        for name, alarms in methods.items():
            later = [alarm for alarm in alarms if alarm[0] >= until.timestamp()]
            tallies[name].add(inserted, later, watts[until:].count() / faults.DAY_MINUTES)
    return _table(tallies)


def programmes(
    recordings: list[Recording],
    seeds: Sequence[int],
    insert: Callable[[Recording, int], tuple[pd.Series, list[faults.Fault]]],
) -> pd.DataFrame:
    """Score PlugSense on all faults, and on each kind. No paper has a method for these."""
    whole, parts = Tally(), defaultdict[str, Tally](Tally)
    for recording, seed in tqdm(list(product(recordings, seeds)), "faulty runs", leave=False, disable=None):
        watts, inserted = insert(recording, seed)
        if not inserted:
            continue
        alarms = _alarms(recording, watts, recording.appliance)
        whole.add(inserted, alarms, watts.count() / faults.DAY_MINUTES)
        for fault in inserted:
            parts[f"{fault.kind}, {recording.appliance}"].add([fault], alarms, 0.0)
    table = _table({"PlugSense": whole, **dict(sorted(parts.items()))} if parts else {})
    if parts:
        table.loc[table.index[1:], "F1"] = float("nan")  # False alarms belong to no one kind of fault.
    return table


def lasting(recordings: list[Recording], seeds: Sequence[int]) -> pd.DataFrame:
    """Score faults that every run has from some day on: whether they are named, and still are at the last run."""
    rows = []
    cases = list(product(recordings, seeds, sorted(faults.RUN_FAULTS)))
    for recording, seed, kind in tqdm(cases, "lasting faults", leave=False, disable=None):
        watts, inserted = faults.for_good(recording, seed, kind)
        if len(inserted) >= faults.LASTING_RUNS / 2:
            spans = detector.spans(_seconds(watts), watts.to_numpy(), recording.zone, recording.appliance, kind)
            shown = [any(shown_for(fault, *span) for span in spans) for fault in inserted]
            rows.append((kind, any(shown), shown[0], shown[-1], sum(shown) / len(shown)))
    shares = ["% caught", "% at the first run", "% at the last run", "% of its runs"]
    groups = pd.DataFrame(rows, columns=["kind", *shares]).groupby("kind")
    return pd.concat([groups.size().rename("Faults"), 100 * groups.mean()], axis=1).rename_axis(None)


def untouched(recordings: list[Recording]) -> pd.DataFrame:
    """Count alarms by appliance, a month of seen time. Some are true: the recordings have real faults and swaps."""
    rows = []
    for recording in tqdm(recordings, "untouched recordings", leave=False, disable=None):
        times, watts = recording.rows.index.to_numpy(), recording.rows.watts.to_numpy()
        kinds = [kind for _, kind in detector.alarms(times, watts, recording.zone, "auto")]
        months = (times[1:] - times[:-1])[watts[:-1] == watts[:-1]].sum() / (30 * DAY.total_seconds())
        rows.append((recording.appliance, months, kinds))
    groups = {name: [row for row in rows if row[0] == name] for name in sorted({row[0] for row in rows})}
    return pd.DataFrame.from_dict(
        {name: _count(group) for name, group in ({"all": rows} | groups).items() if group}, orient="index"
    )


def _count(rows: list[tuple[str, float, list[str]]]) -> dict[str, float | str]:
    kinds = Counter(kind for *_, raised in rows for kind in raised)
    months = sum(seen for _, seen, _ in rows)
    return {
        "Plugs": len(rows),
        "Months": months,
        "Alarms a month": kinds.total() / months,
        "Most on one plug, a month": max(len(raised) / max(seen, 1.0) for _, seen, raised in rows),
        "Kinds": ", ".join(f"{count} {kind}" for kind, count in kinds.most_common()),
    }


def _alarms(recording: Recording, watts: pd.Series, kind: str) -> list[tuple[float, str]]:
    return detector.alarms(_seconds(watts), watts.to_numpy(), recording.zone, kind)


def _seconds(watts: pd.Series) -> np.ndarray:
    return (watts.index - EPOCH).total_seconds().to_numpy()


def _table(tallies: dict[str, Tally]) -> pd.DataFrame:
    return pd.DataFrame.from_dict({name: tally.figures() for name, tally in tallies.items()}, orient="index")
