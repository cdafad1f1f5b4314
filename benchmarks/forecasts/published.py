"""Every published day-ahead forecast of every recording."""

from functools import cache, partial
from pathlib import Path

import pandas as pd
from tqdm import tqdm

from benchmarks.cache import BASELINES
from benchmarks.forecasts.examples import Days
from benchmarks.forecasts.persistence import by_slot, optimal_persistence
from benchmarks.forecasts.trained import METHODS, Method
from benchmarks.recordings import Recording, read_index


def _fit(name: str, method: Method, plugs: list[Days]) -> list[pd.DataFrame]:
    groups = [plugs] if method.pooled else [[plug] for plug in plugs]
    return [table for group in tqdm(groups, name, leave=False) for table in method.forecast(group)]


@cache
def forecasts(data: Path) -> dict[Recording, pd.DataFrame]:
    """Return each recording's test slots, with a column of watts for each method.

    Recordings too short to leave a day each for training and validation, after a week of inputs, are left out.
    """
    plugs = {recording: Days(recording) for recording in read_index(data, "forecast")}
    plugs = {recording: plug for recording, plug in plugs.items() if len(plug.validation)}
    if not plugs:
        return {}
    files = [recording.path for recording in plugs]
    trained = {
        name: BASELINES.get(f"forecasts, {name}", files, partial(_fit, name, method, list(plugs.values())))
        for name, method in METHODS.items()
    }
    result = {}
    for number, (recording, plug) in enumerate(plugs.items()):
        tables = {
            "persistence, day": plug.filled.shift(1),
            "persistence, week": plug.filled.shift(7),
            "optimal persistence": optimal_persistence(plug.watts, plug.holiday).fillna(plug.profile),
            "typical profile": plug.profile,
        } | {name: each[number] for name, each in trained.items()}
        times = recording.slots[recording.test_from :].index
        result[recording] = pd.DataFrame({name: by_slot(table, times) for name, table in tables.items()})
    return result
