"""Measures that several parts share, and tables over the scores of many recordings."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from tqdm import tqdm

from benchmarks.recordings import Recording

type Figures = dict[str, dict[str, float]]
"""One recording's figures by method, then by measure."""

TUNED_ON = (
    "eco/house4",
    "refit/house20",
    "tracebase/darmstadt",
    *(f"tekler/office_{plug}" for plug in ("laptop3", "monitor3", "monitor9", "laptop13", "monitor16", "laptop17")),
)
"""The homes and desks on which the settings of PlugSense's forecast and usage models were chosen."""


def binary(truth: ArrayLike, guess: ArrayLike) -> dict[str, float]:
    """Return precision, recall, F1 and Matthews' correlation. All are NaN if the truth never varies."""
    truth, guess = np.asarray(truth, dtype=bool), np.asarray(guess, dtype=bool)
    hits, true, guessed, total = float((truth & guess).sum()), float(truth.sum()), float(guess.sum()), len(truth)
    if true in (0, total):
        return dict.fromkeys(("precision", "recall", "F1", "MCC"), np.nan)
    spread = np.sqrt(true * guessed * (total - true) * (total - guessed))
    return {
        "precision": hits / max(guessed, 1),
        "recall": hits / true,
        "F1": 2 * hits / (true + guessed),
        "MCC": (hits * total - true * guessed) / spread if spread else 0.0,
    }


def rmse(truth: ArrayLike, guess: ArrayLike) -> float:
    """Return the root of the mean squared error."""
    return float(np.sqrt(np.mean((np.asarray(guess) - np.asarray(truth)) ** 2)))


class Scores:
    """Every method's figures on every recording."""

    def __init__(self, recordings: list[Recording], score: Callable[[Recording], Figures], progress: str) -> None:
        rows = {
            (recording.home, recording.name, method): figures
            for recording in tqdm(recordings, progress, leave=False)
            for method, figures in score(recording).items()
        }
        self.table = pd.DataFrame(rows).T.rename_axis(["home", "recording", "method"])

    def mean(self, *held_out: str) -> pd.DataFrame:
        """Return each method's means, and those of the `held_out` measures again without `TUNED_ON`."""
        means, index = self.table.groupby("method", sort=False).mean(), self.table.index
        others = self.table[~index.isin(TUNED_ON, "home") & ~index.isin(TUNED_ON, "recording")]
        for measure in held_out:
            means[f"{measure}, held out"] = others[measure].groupby("method").mean()
        return means.rename_axis(None)

    def by_recording(self, measure: str) -> pd.DataFrame:
        """Return one measure, with a row for each recording and a column for each method."""
        values = self.table[measure].droplevel("home")
        table = values.unstack("method").loc[values.index.unique("recording"), values.index.unique("method")]
        return table.rename_axis(index=None, columns=None)

    def each(self, measure: str, ours: str = "PlugSense") -> pd.DataFrame:
        """Return PlugSense beside the best other method on each recording, for a measure where more is better."""
        table = self.by_recording(measure).dropna(subset=ours)
        others = table.loc[:, ~table.columns.str.contains("PlugSense")]
        each = pd.DataFrame({ours: table[ours], "best other": others.max(axis=1), "which is": others.idxmax(axis=1)})
        return each.assign(lost=np.where(each["best other"].round(3) > each[ours].round(3), "yes", ""))
