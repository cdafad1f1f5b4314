"""The forecast's interval, the calibration of use, recovery from a change of habits, and what each input is worth.

    python -m benchmarks.habits --data DIR

Truth is what the engine's own modes call use. The first week of a recording is for learning.
"""

import argparse
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd
from tqdm import tqdm

from benchmarks.agreement import agreement
from benchmarks.recordings import read_index
from benchmarks.tapes import Said, Tape, play, record
from plugsense.engine.facts import SLOT, SLOTS_A_DAY, Mode
from plugsense.engine.slots import Slot

WEEK = 7 * SLOTS_A_DAY
AFTER_LEARNING = slice(WEEK, None)
OLD_HABIT_WEEKS = 8
NEIGHBOURS = 5
Alone = list[tuple[Tape, Said]]


def errors(tape: Tape, said: Said, scored: slice = AFTER_LEARNING) -> pd.Series:
    """Return the RMSE of the load and the Brier score of use."""
    differences = {
        "day-ahead RMSE": said.day_ahead - tape.watts,
        "hour-ahead RMSE": said.hour_ahead - tape.watts,
        "one-hour Brier": said.chances[0] - tape.used_within(4),
        "six-hour Brier": said.chances[1] - tape.used_within(24),
    }
    return (pd.DataFrame(differences)[scored] ** 2).mean() ** np.array([0.5, 0.5, 1, 1])


def coverage(alone: Alone) -> pd.DataFrame:
    """Return the share of slots inside the 80 % interval.

    A load with the very same value in over three quarters of its slots is set apart: an interval holds that value or
    not, so none can cover 80 %.
    """
    groups = defaultdict(list)
    for tape, said in alone:
        watts = tape.watts[AFTER_LEARNING]
        shares = []
        for low, high in (said.day_band[:, AFTER_LEARNING], said.hour_band[:, AFTER_LEARNING]):
            shares.append(100 * np.mean(((low - 1e-3 <= watts) & (watts <= high + 1e-3))[~np.isnan(low + watts)]))
        same = pd.Series(watts.round(3)).value_counts(normalize=True).iloc[0] > 0.75
        for group in ("all", "mostly one exact value" if same else "load that varies"):
            groups[group].append(shares)
    columns = ["recordings", "day ahead, %", "hour ahead, %", "lowest, %", "highest, %"]
    rows = {group: [len(rows), *np.mean(rows, axis=0), np.min(rows), np.max(rows)] for group, rows in groups.items()}
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns)


def calibration(alone: Alone) -> pd.DataFrame:
    """Return how often a use came, by the chance given."""
    table = {}
    for row, (span, slots) in enumerate((("one hour", 4), ("six hours", 24))):
        pairs = np.hstack([np.array((said.chances[row], tape.used_within(slots)))[:, WEEK:] for tape, said in alone])
        hours = pd.DataFrame(100 * pairs.T, columns=["said", "came"]).dropna()
        edges = [0, 5, 20, 40, 60, 80, 95, 100]
        names = [f"{low} to {high} %" for low, high in pairwise(edges)]
        means = hours.groupby(pd.cut(hours.said, edges, labels=names).astype(str)).mean().reindex(names)
        table |= {f"{span}: said, %": means.said, f"{span}: came, %": means.came}
    return pd.DataFrame(table)


def next_use(alone: Alone) -> pd.DataFrame:
    """Return how the time of the next use, said at 06:00, came out. Half of the uses should come before it."""
    rows = []
    for tape, said in alone:
        used, missing = np.flatnonzero(tape.used_within(1) == 1), np.isnan(tape.watts)
        for at in np.flatnonzero(np.isfinite(said.next_use[WEEK:])) + WEEK:
            expected, later = said.next_use[at], used[used >= at]
            if len(later) and missing[at : later[0]].sum() <= 4:
                rows.append((later[0] + 0.5 < expected, abs(later[0] + 0.5 - expected) / 4))
    before, hours = np.array(rows).T
    figures = {"came before it, %": 100 * before.mean(), "median error, h": np.median(hours)}
    return pd.DataFrame(figures, index=["PlugSense"])


def weekly_brier(tape: Tape) -> pd.Series:
    """Return the six-hour Brier score of each of the last four weeks."""
    squares = (play(tape, load=False).chances[1] - tape.used_within(24)) ** 2
    return pd.DataFrame(squares[-4 * WEEK :].reshape(4, WEEK)).mean(axis=1)


def recovery(tapes: list[Tape]) -> pd.DataFrame:
    """Splice eight weeks of an old habit before a recording's later weeks, and compare with having no splice.

    The old habit is the same recording six hours earlier in the day, or another appliance.
    """
    weeks = OLD_HABIT_WEEKS + 4
    tapes = [tape for tape in tapes if len(tape.slots) >= weeks * WEEK]
    whole = [tape.days(0, 7 * weeks) for tape in tapes if np.isfinite(tape.watts[: weeks * WEEK]).sum() > 9 * WEEK]
    splice = OLD_HABIT_WEEKS * WEEK
    scores = defaultdict(list)
    for tape, other in zip(whole, whole[1:] + whole[:1], strict=True):
        olds = {"no change": tape.slots, "six hours later": tape.slots[24:], "another appliance": other.slots}
        for change, old in olds.items():
            scores[change].append(weekly_brier(tape.holding(old[:splice] + tape.slots[splice:])))
        new = tape.days(7 * OLD_HABIT_WEEKS, 7 * weeks)
        scores["a new plug"].append(weekly_brier(new))
    table = pd.DataFrame({change: pd.DataFrame(rows).mean() for change, rows in scores.items()}).T
    return table.rename(columns=lambda week: f"week {week + 1}")


def unused(slot: Slot, watts: float) -> Slot:
    """Return the slot as if the appliance had only stood by."""
    if slot.watts is None:
        return slot
    return Slot(slot.index, slot.when, watts, SLOT, last_watts=watts, last_mode=Mode.STANDBY)


def with_trips(tape: Tape, *, real: bool, told: bool) -> Tape:
    """Simulate four days away in every three weeks. Unless they are `real`, the appliance is used all the same."""
    standby = float(np.nanquantile(tape.watts, 0.1))
    slots = []
    for at, slot in enumerate(tape.slots):
        away = 10.4 <= at / SLOTS_A_DAY % 21 < 14.4
        slots.append(
            replace(unused(slot, standby) if away and real else slot, occupants=2 * (not away) if told else None)
        )
    return replace(tape, slots=slots)


def dryer_after(washer: Tape) -> Tape:
    """Simulate a dryer that runs for an hour, up to an hour after three in four of a real washer's runs."""
    random = np.random.default_rng(0)
    slots = [unused(slot, 0.0) for slot in washer.slots]
    used = washer.used_within(2) == 1
    for end in np.flatnonzero(used[:-9] & ~used[1:-8]) + 1:
        if random.random() < 0.75:
            start = end + random.integers(4)
            for at in range(start, start + 4):
                slots[at] = Slot(0, slots[at].when, 2000.0, SLOT, SLOT, int(at == start), 0, 0, 2000.0, Mode.ACTIVE)
    return washer.holding(slots)


def trials(alone: Alone, homes: dict[str, str], rooms: list[Tape]) -> Iterator[tuple[str, pd.Series]]:
    """Yield each input's name, with one plug's errors with it as a share of those without."""
    for tape, said in alone:
        without = errors(tape, said)
        others = [other for other, _ in alone if other is not tape and homes[other.name] == homes[tape.name]]
        if others := others[:NEIGHBOURS]:
            yield "other plugs of the home", errors(tape, play(tape, others)) / without
            new = tape.days(14, 21)
            if np.isfinite(new.watts).sum() > WEEK / 2:
                days = slice(SLOTS_A_DAY, None)
                yield "borrowing, days 2 to 7", errors(new, play(new, others), days) / errors(new, play(new), days)
        if tape.programmes:
            yield "run in progress", without / errors(tape, play(replace(tape, programmes={}), use=False))
        if "washing" in tape.name:
            dryer = dryer_after(tape)
            yield "a washer, for a simulated dryer", errors(dryer, play(dryer, [tape])) / errors(dryer, play(dryer))
    for tape, _ in [pair for pair in alone if np.isfinite(pair[0].watts[: 6 * WEEK]).sum() > 5 * WEEK]:
        for name, real in (("presence, simulated trips", True), ("presence that means nothing", False)):
            told, untold = (with_trips(tape.days(0, 42), real=real, told=told) for told in (True, False))
            yield name, errors(told, play(told)) / errors(untold, play(untold))
    for room in rooms:
        blind = replace(room, slots=[replace(slot, occupants=None) for slot in room.slots])
        yield "occupant counts of rooms", errors(room, play(room, use=False)) / errors(blind, play(blind, use=False))


def gains(results: Iterable[tuple[str, pd.Series]]) -> pd.DataFrame:
    """Return each input's mean gain, and the worst that it did to any figure of any plug."""
    found = defaultdict(list)
    for name, share in results:
        found[name].append(100 * (1 - share))
    rows = {}
    for name, plugs in found.items():
        table = pd.DataFrame(plugs)
        rows[name] = {"plugs": len(table), **table.mean().add_suffix(", % gained"), "worst, %": table.min().min()}
    return pd.DataFrame.from_dict(rows, orient="index")


def run(data: Path, _out: Path | None = None) -> dict[str, pd.DataFrame]:
    """Return the tables by title."""
    recordings = read_index(data, "forecast")
    if not recordings:
        return {}
    tapes = [record(recording) for recording in tqdm(recordings, "modes and runs", disable=None)]
    alone = [(tape, play(tape)) for tape in tqdm(tapes, "each plug alone", disable=None)]
    rooms = [record(recording) for recording in read_index(data) if recording.name.startswith("robod/")]
    homes = {recording.name: recording.home for recording in recordings}
    tables = {
        "Slots inside the 80 % interval": coverage(alone),
        "Calibration of the chance of use": calibration(alone),
        "Expected time of the next use": next_use(alone),
        "The card's chance of use beside the plan of cuts": agreement(data),
        "Six-hour Brier score after a change of habits": recovery(tapes),
        "What each input is worth": gains(tqdm(trials(alone, homes, rooms), "inputs", disable=None)),
    }
    return {title: table for title, table in tables.items() if not table.empty}


def main() -> None:
    """Print the tables."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--data", type=Path, required=True, help="a folder of recordings with an index.csv")
    data = parser.parse_args().data
    if not (data / "index.csv").is_file():
        parser.error(f"{data} has no index.csv")
    for title, table in run(data).items():
        print(f"\n{title}\n{table.round(3).to_string(na_rep='-')}")


if __name__ == "__main__":
    main()
