"""A second rule for model-labelled events, to show how much a result owes to the first.

The first rule and PlugSense's detector both ask whether the readings left their recent range. This one fits steps to
the whole day by least squares, so it also marks a change of the mean inside a fluctuating load.
"""

import numpy as np
import pandas as pd
from sklearn.tree import DecisionTreeRegressor

from benchmarks.event_labels import HOLD_SECONDS, MIN_STEP_SHARE, MIN_STEP_WATTS

# What a step must take off the squared error of the square root of power, which is in joules: 20 W for two minutes.
PENALTY_JOULES = 2400.0


def label_by_segments(watts: np.ndarray, step_seconds: float) -> np.ndarray:
    """Return the index of the first reading of each segment whose mean differs enough from the one before."""
    filled = pd.Series(watts).ffill().bfill().clip(lower=0).to_numpy()
    times = np.arange(len(filled))[:, None]
    tree = DecisionTreeRegressor(
        min_samples_leaf=round(HOLD_SECONDS / step_seconds), ccp_alpha=PENALTY_JOULES / (step_seconds * len(filled))
    )
    starts = np.flatnonzero(np.diff(tree.fit(times, np.sqrt(filled)).apply(times), prepend=-1))
    means = np.add.reduceat(filled, starts) / np.diff(starts, append=len(filled))
    least = np.maximum(MIN_STEP_WATTS, MIN_STEP_SHARE * np.maximum(means[1:], means[:-1]))
    return starts[1:][np.abs(np.diff(means)) >= least]
