"""Appliances estimated from a house meter, by PlugSense and by the four methods that Rashid et al. compare."""

from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from tqdm import tqdm

from benchmarks.cache import BASELINES
from plugsense.engine.estimate import runs
from plugsense.engine.facts import Kind

from . import faults, published
from .houses import DAY_MINUTES, House, read_houses
from .lending import estimate

ON_WATTS = 20
WEEK_MINUTES = 7 * DAY_MINUTES
MEASURES = ANE, F1, WEEKLY = "ANE", "F1", "Weekly energy error, %"


def run(data: Path, out: Path | None = None) -> dict[str, pd.DataFrame]:
    """Return the tables by title. There are no plots for `out`."""
    houses = read_houses(data)
    if not houses:
        return {}
    figures = pd.concat({house.name: _compare(house) for house in tqdm(houses, "meters", leave=False, disable=None)})
    tables = {}
    for title, held_out in ("Estimates, tuned on", False), ("Estimates, held out", True):
        if names := [house.name for house in houses if house.held_out is held_out]:
            tables[title] = figures.loc[names].groupby(level=1, sort=False).mean()
    for measure in MEASURES:
        tables[f"{measure} of each estimate"] = figures[measure].unstack(sort=False)
    tables["The grade, and what came later"] = pd.DataFrame({house.name: _foretold(house) for house in houses}).T
    tables["Faults in estimates"], tables["Faults in PlugSense's estimates, by appliance"] = faults.experiment(houses)
    return {title: table for title, table in tables.items() if not table.empty}


def measures(truth: np.ndarray, guess: np.ndarray) -> dict[str, float]:
    """Return Rashid et al.'s equation 5, the F1 of the minutes above 20 W, and the mean error of a week's energy."""
    on, said = truth > ON_WATTS, guess > ON_WATTS
    return {
        ANE: np.abs(guess - truth).sum() / truth.sum(),
        F1: 2 * (on & said).sum() / max(1, on.sum() + said.sum()),
        WEEKLY: 100 * _weekly_errors(truth, guess).mean(),
    }


def _weekly_errors(truth: np.ndarray, guess: np.ndarray) -> np.ndarray:
    """Return each whole week's error, as a share of the mean week."""
    whole = len(truth) // WEEK_MINUTES * WEEK_MINUTES
    return np.abs((guess - truth)[:whole].reshape(-1, WEEK_MINUTES).mean(axis=1)) / truth[:whole].mean()


def _compare(house: House) -> pd.DataFrame:
    (meter, later), (plug, truth) = (np.split(watts.to_numpy(), [house.lent]) for watts in (house.meter, house.plug))
    guesses = {"PlugSense": estimate(house).watts}
    for name, method in published.METHODS.items():
        files = [house.recording.path, house.meter_path]
        guesses[name] = BASELINES.get(f"meter {name}", files, partial(method, meter, plug, later))
    guesses["the plug's mean"] = np.full(len(truth), plug.mean())
    return pd.DataFrame.from_dict({name: measures(truth, guess) for name, guess in guesses.items()}, orient="index")


def _foretold(house: House) -> dict[str, float | str]:
    (grade, guess, drifting), truth = estimate(house), house.plug.to_numpy()[house.lent :]
    above = np.quantile(house.plug.to_numpy()[: house.lent], 0.05) + 15
    pause_minutes = runs.timing(Kind(house.recording.appliance)).pause_minutes
    count, found, false = runs.match(truth > above, guess > above, pause_minutes)
    weeks, months = _weekly_errors(truth, guess), len(truth) / DAY_MINUTES / 30
    bound, found_share, ane = np.array([grade.weekly_error, grade.runs_found, grade.ane], float)
    return {
        "Verdict": grade.verdict.value,
        "ANE, graded": ane,
        "ANE, later": measures(truth, guess)[ANE],
        "% found, graded": 100 * found_share,
        "% found, later": 100 * found / max(1, count),
        "% false, later": 100 * false / max(1, found + false),
        "Week within, %": 100 * bound,
        "% of weeks that were": 100 * (weeks <= bound).mean(),
        "% of days with drift": 100 * drifting,
        "Alarms a month, estimate": len(faults.own_alarms(house, guess)) / months,
        "Alarms a month, plug": len(faults.own_alarms(house, truth)) / months,
    }
