"""A room's load one to eight hours ahead, with and without occupant counts. As in Wang et al., half is for training."""

from functools import partial
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from benchmarks import plots
from benchmarks.cache import BASELINES
from benchmarks.occupancy.wang import HOURS_AHEAD, METHODS, ahead
from benchmarks.recordings import EPOCH, Recording, read_index
from benchmarks.scores import Figures, Scores, rmse
from plugsense.engine.clock import LocalClock
from plugsense.engine.facts import SLOT, Settings
from plugsense.engine.home import Home
from plugsense.engine.meter.cleaning import clean
from plugsense.engine.plug import Plug


def _plugsense(recording: Recording, origins: np.ndarray, occupants: bool) -> np.ndarray:
    """Feed the engine the raw readings, and ask it at each origin. The replay's files reach only one hour ahead."""
    home = Home(LocalClock(ZoneInfo(recording.zone)))
    plug, rows = Plug(Settings(), home), recording.rows
    forecasts = np.zeros((len(origins), HOURS_AHEAD))
    bounds = np.r_[0, rows.index.searchsorted(origins)]
    readings = rows[["watts", "occupants"]].astype(object).where(rows.notna(), None).reset_index().to_numpy().tolist()
    for number, origin in enumerate(origins.tolist()):
        for now, watts, count in readings[bounds[number] : bounds[number + 1]]:
            plug.read(now, clean(watts))
            home.occupants = count if occupants else None
        plug.advance(origin)
        plug.notices.clear()
        if (slots := plug.forecaster.watts(int(origin // SLOT), 4 * HOURS_AHEAD)) is not None:
            forecasts[number] = slots.reshape(HOURS_AHEAD, 4).mean(axis=1)
    return forecasts


def _score(recording: Recording) -> Figures:
    """The published methods see the known days joined end to end; no scored forecast reaches across a join."""
    minutes = pd.DataFrame({column: recording.by_minute(column) for column in ("watts", "occupants")})
    hours = minutes.resample("h").mean().dropna()
    origins, training = (hours.index - EPOCH).total_seconds().to_numpy(), len(hours) // 2
    scored = ahead(origins) - np.r_[np.nan, origins[:-1]][:, None] == 3600 * np.arange(1, HOURS_AHEAD + 1)
    scored[:training] = False
    truth, guesses = ahead(hours.watts.to_numpy()), {}
    for name, method in METHODS.items():
        for occupants in (False,) if name == "typical profile" else (False, True):
            row = name + ", with counts" * occupants
            guesses[row] = BASELINES.get(
                f"occupancy, {row}", [recording.path], partial(method, hours, training, occupants)
            )
    guesses["PlugSense"] = _plugsense(recording, origins, False)
    guesses["PlugSense, with counts"] = _plugsense(recording, origins, True)
    return {
        name: {
            f"{step + 1} h": 100 * rmse(truth[rows, step], guess[rows, step]) / truth[rows, step].mean()
            for step, rows in enumerate(scored.T)
        }
        for name, guess in guesses.items()
    }


def run(data: Path, out: Path) -> dict[str, pd.DataFrame]:
    """Return CV(RMSE), in per cent, for each method and number of hours ahead."""
    if not (rooms := [room for room in read_index(data) if "occupants" in pd.read_csv(room.path, nrows=0)]):
        return {}
    scores = Scores(rooms, _score, "occupancy")
    means = scores.mean()
    # Each method is drawn with or without the counts, whichever suits it better.
    shown = means.loc[means.mean(axis=1).groupby(lambda name: name.split(",")[0], sort=False).idxmin()]
    plots.lines(
        shown.set_axis(range(1, HOURS_AHEAD + 1), axis=1).T, out / "occupancy.png", "hours ahead", "CV(RMSE), %"
    )
    each = sum(scores.by_recording(measure) for measure in means) / HOURS_AHEAD
    return {
        f"Rooms, CV(RMSE) in %, mean of {len(rooms)}": means,
        "Rooms, CV(RMSE) in % of each, mean of 1 to 8 hours": each.T,
    }
