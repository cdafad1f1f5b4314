"""An appliance in a house meter: its own home's, or another's that it is added to."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.recordings import Recording, read_index

DAY_MINUTES = 1440
LENT_DAYS = 28
SCORED_DAYS, HELD_OUT_DAYS = 112, 56
KINDS = ("dishwasher", "washing_machine", "dryer", "fridge", "air_conditioner", "kitchen", "entertainment")


@dataclass(frozen=True)
class House:
    """The minutes in which both the meter and the plug are known."""

    recording: Recording
    meter_path: Path
    meter: pd.Series
    plug: pd.Series
    simulated: bool
    held_out: bool

    @property
    def name(self) -> str:
        """The recording's name, marked if the mix is simulated."""
        return self.recording.name + " (simulated)" * self.simulated

    @property
    def lent(self) -> int:
        """How many of the minutes have the plug."""
        return LENT_DAYS * DAY_MINUTES


def read_houses(data: Path) -> list[House]:
    """Return the recordings that name a meter, then every other long one of a fitting kind, in the first meter."""
    index = pd.read_csv(data / "index.csv")
    named = {
        data.resolve() / row.file: row.meter for row in index.itertuples() if pd.notna(getattr(row, "meter", None))
    }
    meters = {
        file: Recording(file.split(".")[0], data / file, "other", "UTC", 60, np.nan, frozenset())
        for file in named.values()
        if (data / file).exists()
    }
    if not meters:
        return []
    first = next(iter(meters.values()))
    houses = [
        _house(recording, meters.get(named.get(recording.path), first))
        for recording in read_index(data)
        if recording.appliance in KINDS
    ]
    long_enough = [house for house in houses if len(house.plug) >= 2 * house.lent]
    return sorted(long_enough, key=lambda house: house.held_out)


def _house(recording: Recording, source: Recording) -> House:
    meter = source.minutes.dropna().tz_convert(recording.zone)
    simulated, held_out = recording.home != source.home, "meter" not in recording.tasks
    if simulated:
        watts = recording.minutes.dropna().to_numpy()[: len(meter)]
        plug = pd.Series(watts, meter.index[: len(watts)])
    else:
        plug = recording.minutes.reindex(meter.index).dropna()
    plug = plug.iloc[: (LENT_DAYS + (HELD_OUT_DAYS if held_out else SCORED_DAYS)) * DAY_MINUTES].clip(lower=0)
    return House(recording, source.path, meter[plug.index] + simulated * plug, plug, simulated, held_out)
