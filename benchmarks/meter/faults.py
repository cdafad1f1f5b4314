"""Rashid et al.'s experiment: faults go into the plug's readings and the meter alike, and are looked for in both."""

from collections import defaultdict
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from tqdm import tqdm

from benchmarks.anomalies import PUBLISHED_N, detector, faults, unum
from benchmarks.anomalies.scoring import Tally
from benchmarks.cache import BASELINES

from . import published
from .houses import DAY_MINUTES, House
from .lending import estimate, seconds

COMPRESSORS = ("fridge", "air_conditioner")
MACHINES = ("washing_machine", "dishwasher")
SEED = 0


def experiment(houses: list[House]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return the figures of each detector on each source; and of PlugSense on its own estimates, by appliance."""
    tallies: dict[str, Tally] = defaultdict(Tally)
    each: dict[str, dict[str, float | str]] = {}
    chosen = [house for house in houses if house.recording.appliance in COMPRESSORS + MACHINES]
    for house in tqdm(sorted(chosen, key=lambda h: h.recording.appliance in MACHINES), leave=False, disable=None):
        cools = house.recording.appliance in COMPRESSORS
        plug, inserted = _with_faults(house, cools=cools)
        meter = (house.meter - house.plug + plug).clip(lower=0).iloc[house.lent :]
        outcome, days = estimate(house, meter), len(meter) / DAY_MINUTES
        sources = {"the plug": plug.to_numpy()[house.lent :], "PlugSense's estimate": outcome.watts}
        if cools:
            lent = house.meter.to_numpy()[: house.lent], house.plug.to_numpy()[: house.lent]
            files = [house.recording.path, house.meter_path]
            split = partial(published.fhmm, *lent, meter.to_numpy())
            sources["FHMM's estimate"] = BASELINES.get("meter FHMM with faults", files, split)
        group = "compressors" if cools else "washers and dishwashers"
        for source, watts in sources.items():
            alarms = own_alarms(house, watts)
            tallies[f"{group}: PlugSense on {source}"].add(inserted, alarms, days)
            if cools:
                scores = unum.deviations(_joined(house, watts), meter.index[0])
                tallies[f"{group}: UNUM on {source}"].add(inserted, unum.alarms(scores, PUBLISHED_N), days)
            if watts is outcome.watts:
                (tally := Tally()).add(inserted, alarms, days)
                figures = tally.figures()
                each[house.name] = {"Verdict": outcome.grade.verdict.value, "Graded ANE": outcome.grade.ane} | {
                    name: figures[name] for name in ("Faults", "% caught", "False alarms a month")
                }
    table = pd.DataFrame.from_dict({name: tallies[name].figures() for name in sorted(tallies)}, orient="index")
    return table, pd.DataFrame.from_dict(each, orient="index")


def own_alarms(house: House, later: np.ndarray) -> list[tuple[float, str]]:
    """Return the alarms of PlugSense's detector on the later watts, after it has learned from the lent plug."""
    watts, recording = _joined(house, later), house.recording
    alarms = detector.alarms(seconds(watts), watts.to_numpy(), recording.zone, recording.appliance)
    return [alarm for alarm in alarms if alarm[0] >= house.plug.index[house.lent].timestamp()]


def _joined(house: House, later: np.ndarray) -> pd.Series:
    return pd.Series(np.r_[house.plug.to_numpy()[: house.lent], later], house.plug.index).asfreq("min")


def _with_faults(house: House, *, cools: bool) -> tuple[pd.Series, list[faults.Fault]]:
    """Insert faults as the anomaly benchmark does, but none while the plug is lent."""
    recording = replace(house.recording)
    vars(recording)["minutes"] = house.plug.asfreq("min")  # In the meter's time, not its own.
    watts, inserted = (faults.into_cycles if cools else faults.into_runs)(recording, SEED)
    start = house.plug.index[house.lent].timestamp()
    later = [fault for fault in inserted if fault.start >= start]
    untouched = seconds(house.plug) < min((fault.start for fault in later), default=np.inf) - 6 * 3600
    return house.plug.where(untouched, watts.reindex(house.plug.index)), later
