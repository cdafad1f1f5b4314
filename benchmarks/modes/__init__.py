"""Modes: in use against unused, minute by minute, with the index's `active_above` as the label."""

from functools import partial
from pathlib import Path

import pandas as pd

from benchmarks import plots
from benchmarks.cache import BASELINES
from benchmarks.modes.botman import active_levels
from benchmarks.product import replay
from benchmarks.recordings import DAY, Recording, read_index
from benchmarks.scores import Figures, Scores, binary

HEATMAP_DAYS = 28


def _levels(recording: Recording) -> tuple[dict[str, float], dict[str, float]]:
    """Fit to the means of quarters of an hour, as published, and to as many single minutes, which blur less."""
    training = recording.minutes[recording.minutes.index < recording.test_from]
    return active_levels(training.resample("15min").mean()), active_levels(training.iloc[::15])


def _guesses(recording: Recording, *, by_minute: bool = False) -> dict[str, pd.Series]:
    watts = recording.minutes
    levels = BASELINES.get(f"modes {recording.zone}", [recording.path], partial(_levels, recording))[by_minute]
    modes = replay(recording)["modes"].drop_duplicates("time", keep="last").set_index("time")["mode"]
    shown = modes.reindex(watts.index + pd.Timedelta(seconds=59), method="ffill")
    guesses = {name: watts > level for name, level in ({"fixed 5 W": 5} | levels).items()}
    return guesses | {"PlugSense": pd.Series((shown == "active").to_numpy(), watts.index)}


def _score(recording: Recording) -> Figures:
    def mcc(guess: pd.Series, start: pd.Timestamp) -> float:
        rows = recording.active.notna() & (guess.index >= start)
        return binary(recording.active[rows], guess[rows])["MCC"]

    by_minute = _guesses(recording, by_minute=True)
    return {
        name: {
            "MCC": mcc(guess, recording.scored_from),
            "MCC, last 20 %": mcc(guess, recording.test_from),
            "MCC, fitted to minutes": mcc(by_minute[name], recording.scored_from),
        }
        for name, guess in _guesses(recording).items()
    }


def _draw(recording: Recording, out: Path) -> None:
    known = recording.active.dropna()
    rows = known.index[known.index > known.index[-1] - HEATMAP_DAYS * DAY]
    panels = {"label": known} | {name: guess for name, guess in _guesses(recording).items() if name != "fixed 5 W"}
    shares = {name: values[rows].astype(float).resample("15min").mean() for name, values in panels.items()}
    plots.heatmaps(shares, out / f"modes-{recording.name.replace('/', '-')}.png")


def run(data: Path, out: Path) -> dict[str, pd.DataFrame]:
    """Return Matthews' correlation for each method, and draw each recording's last four weeks as heatmaps."""
    if not (recordings := read_index(data, "mode")):
        return {}

    def score_and_draw(recording: Recording) -> Figures:
        _draw(recording, out)
        return _score(recording)

    scores = Scores(recordings, score_and_draw, "modes")
    return {
        f"Modes, mean of {len(recordings)} recordings": scores.mean(),
        "Modes, MCC of each recording": scores.each("MCC"),
    }
