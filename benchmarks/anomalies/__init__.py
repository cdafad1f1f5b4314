"""Faults inserted into real recordings, caught by PlugSense and by UNUM; and alarms on the untouched recordings."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import product
from pathlib import Path

import pandas as pd
from tqdm import tqdm

from benchmarks.recordings import DAY, EPOCH, Recording, read_index

from . import detector, faults, unum
from .scoring import Tally

SEEDS = (0, 1, 2)
PUBLISHED_N = 1.5
OTHER_N = (0.5, 1.0, 2.0, 2.5, 3.0)


def run(data: Path, out: Path | None = None, seeds: Sequence[int] = SEEDS) -> dict[str, pd.DataFrame]:
    """Return the tables by title. There are no plots for `out`."""
    recordings = read_index(data)
    conditioners = [recording for recording in recordings if recording.appliance == "air_conditioner"]
    machines = [item for item in read_index(data, "advice") if item.appliance in ("washing_machine", "dishwasher")]
    tables = {
        "Faults inserted into fridges": compressors(read_index(data, "anomaly"), seeds, OTHER_N),
        "Faults inserted into air conditioners": compressors(conditioners, seeds, ()),
        "Faults inserted into washer and dishwasher runs": programmes(machines, seeds),
        "Alarms on untouched recordings, kind left on auto": untouched(recordings),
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


def programmes(recordings: list[Recording], seeds: Sequence[int]) -> pd.DataFrame:
    """Score PlugSense on all faults, and on each kind. No paper has a method for these."""
    tallies: dict[str, Tally] = defaultdict(Tally)
    for recording, seed in tqdm(list(product(recordings, seeds)), "faulty runs", leave=False, disable=None):
        watts, inserted = faults.into_runs(recording, seed)
        alarms = _alarms(recording, watts, recording.appliance)
        tallies["PlugSense"].add(inserted, alarms, watts.count() / faults.DAY_MINUTES)
        for fault in sorted(inserted, key=lambda fault: fault.kind):
            tallies[f"of these, {fault.kind}"].add([fault], alarms, 0.0)
    table = _table(tallies)
    if len(table) > 1:
        table.loc[table.index[1:], "F1"] = float("nan")  # False alarms belong to no one kind of fault.
    return table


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
    return detector.alarms((watts.index - EPOCH).total_seconds().to_numpy(), watts.to_numpy(), recording.zone, kind)


def _table(tallies: dict[str, Tally]) -> pd.DataFrame:
    return pd.DataFrame.from_dict({name: tally.figures() for name, tally in tallies.items()}, orient="index")
