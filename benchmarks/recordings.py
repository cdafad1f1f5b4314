"""The recordings of a data folder, as its index.csv lists them."""

from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

import numpy as np
import pandas as pd

DAY = pd.Timedelta(days=1)
EPOCH = pd.Timestamp(0, tz="UTC")


@dataclass(frozen=True)
class Recording:
    """One plug's `time,watts` file, and what the index says about it."""

    name: str
    path: Path
    appliance: str
    zone: str
    step_seconds: float
    active_above: float
    """Model-labelled level between unused and in use, or NaN. It scores the methods and is no input of PlugSense."""
    tasks: frozenset[str]

    @property
    def home(self) -> str:
        """The data set and the building, such as `eco/house4`."""
        return self.name.split("_")[0]

    @cached_property
    def rows(self) -> pd.DataFrame:
        """The file's columns, indexed by epoch seconds. A value holds until the next row; NaN is missing."""
        rows = pd.read_csv(self.path)
        times = pd.to_datetime(rows.pop("time"), utc=True, format="ISO8601")
        return rows.set_axis((times - EPOCH).dt.total_seconds().to_numpy())

    @cached_property
    def minutes(self) -> pd.Series:
        """Mean watts of each minute in local time, NaN where less than half of it is known."""
        return self.by_minute("watts")

    @cached_property
    def slots(self) -> pd.Series:
        """Mean watts of each quarter of an hour."""
        return self.minutes.resample("15min").mean()

    @cached_property
    def active(self) -> pd.Series:
        """The label of each minute: 1 in use, 0 unused, NaN missing."""
        return (self.minutes > self.active_above).astype(float).where(self.minutes.notna())

    @property
    def scored_from(self) -> pd.Timestamp:
        """The end of the time allowed for learning: two weeks, or one in a short recording."""
        return self.minutes.index[0] + (14 if len(self.minutes) > 35 * 1440 else 7) * DAY

    @cached_property
    def test_from(self) -> pd.Timestamp:
        """The local midnight nearest before the last 20 % of what is known: Botman's split."""
        known = self.slots.dropna()
        return known.index[int(0.8 * len(known))].normalize()

    def by_minute(self, column: str) -> pd.Series:
        """Return the time-weighted mean of a column for each minute."""
        seconds, values = self.rows.index.to_numpy(), self.rows[column].to_numpy(dtype=float)
        edges = np.arange(np.ceil(seconds[0] / 60) * 60, seconds[-1] + 1, 60)

        def integral(held: np.ndarray) -> np.ndarray:
            return np.diff(np.interp(edges, seconds, np.r_[0, np.cumsum(held[:-1] * np.diff(seconds))]))

        known = integral(~np.isnan(values))
        mean = np.where(known >= 30, integral(np.nan_to_num(values)) / np.maximum(known, 1), np.nan)
        return pd.Series(mean, pd.to_datetime(edges[:-1].astype(int), unit="s", utc=True).tz_convert(self.zone))


@cache
def _index(data: Path) -> tuple[Recording, ...]:
    index = pd.read_csv(data / "index.csv")
    index = (
        index.reindex(columns=index.columns.union(["active_above", "tasks"]))
        .astype({"tasks": object})
        .fillna({"tasks": ""})
    )
    return tuple(
        Recording(
            name=row.file.removesuffix(".gz").removesuffix(".csv"),
            path=data / row.file,
            appliance=row.appliance,
            zone=row.time_zone,
            step_seconds=row.step_seconds,
            active_above=row.active_above,
            tasks=frozenset(row.tasks.split()),
        )
        for row in index.itertuples()
        if (data / row.file).exists()
    )


def read_index(data: Path, task: str | None = None) -> list[Recording]:
    """Return the folder's recordings, or those scored on a task. Each file is parsed once, when first needed."""
    return [recording for recording in _index(data.resolve()) if task is None or task in recording.tasks]
