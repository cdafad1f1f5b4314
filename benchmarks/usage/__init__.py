"""Usage: will the appliance be used in the coming episode? As in Wenninger et al., the last 40 % is scored."""

from functools import cache, partial
from pathlib import Path

import numpy as np
import pandas as pd
from sklearn.metrics import roc_auc_score

from benchmarks.product import replay
from benchmarks.recordings import Recording, read_index
from benchmarks.scores import Figures, Scores, binary
from benchmarks.usage.wenninger import Wenninger, learned_threshold

TRAINING_SHARE = 0.6
NEW_USE_MINUTES = 30  # unused minutes after which an active one is a new use
MIN_KNOWN_SHARE = 5 / 6


@cache
def _starts(recording: Recording) -> pd.DatetimeIndex:
    active = recording.active
    new = (active == 1) & (active.shift().rolling(NEW_USE_MINUTES, min_periods=1).sum() == 0)
    return active.index[new].tz_localize(None).sort_values()


def episodes(active: pd.Series, hours: int) -> pd.Series:
    """Return, for each full hour of the wall clock, whether the episode that begins then saw a use; NaN if unseen."""
    hourly = active.tz_localize(None).sort_index().resample("h").agg(["sum", "count"])
    ahead = hourly[::-1].rolling(hours, min_periods=1).sum()[::-1]
    return (ahead["sum"] > 0).astype(float).where(ahead["count"] >= round(MIN_KNOWN_SHARE * 60 * hours))


def _measures(chances: np.ndarray, used: np.ndarray, split: int) -> dict[str, float]:
    truth, test = used[split:], chances[split:]
    learned = binary(truth, test >= learned_threshold(chances[:split], used[:split]))
    best = pd.DataFrame(
        [binary(truth, test >= level) for level in np.quantile(test, np.linspace(0.02, 0.98, 49))]
    ).max()
    return {
        "AUC": roc_auc_score(truth, test),
        "F1, learned": learned["F1"],
        "MCC, learned": learned["MCC"],
        "F1, best": best["F1"],
        "MCC, best": best["MCC"],
        "Brier": np.mean((test - truth) ** 2),
    }


def _score(everything: list[Recording], hours: int, recording: Recording) -> Figures:
    used = episodes(recording.active, hours)
    rows = (used.notna() & (used.index.hour % hours == 0)).to_numpy()
    split = int(TRAINING_SHARE * rows.sum())
    model = Wenninger(used, _starts(recording), used.index[rows][split])
    home = pd.DatetimeIndex(np.sort(np.concatenate([_starts(r) for r in everything if r.home == recording.home])))
    plain, smooth = model.time_of_day(), model.time_of_day(parzen=True)
    basic, extended = model.elapsed(), model.elapsed_by_recent_uses()
    table = replay(recording)["usage"]
    ours = table.set_index(table.time.dt.tz_localize(None))[f"next_{hours}h"]
    chances = {
        "time of day alone": plain,
        "basic": plain * basic,
        "basic, Parzen": smooth * basic,
        "basic, inactivity": model.lower_if_inactive(plain * basic, home),
        "extended": plain * extended,
        "extended, Parzen, inactivity": model.lower_if_inactive(smooth * extended, home),
        "PlugSense": ours[~ours.index.duplicated()].reindex(used.index).fillna(0).to_numpy(),
    }
    return {name: _measures(chance[rows], used[rows].to_numpy() > 0, split) for name, chance in chances.items()}


def run(data: Path, out: Path) -> dict[str, pd.DataFrame]:
    """Return AUC, F1 and MCC for the paper's episodes of six hours, and for episodes of one."""
    if not (recordings := read_index(data, "usage")):
        return {}
    six, one = (Scores(recordings, partial(_score, recordings, hours), f"usage, {hours} h") for hours in (6, 1))
    return {
        f"Use in the next six hours, mean of {len(recordings)} recordings": six.mean("AUC", "Brier"),
        f"Use in the next hour, mean of {len(recordings)} recordings": one.mean("AUC", "Brier"),
        "Use in the next six hours, AUC of each recording": six.each("AUC"),
    }
