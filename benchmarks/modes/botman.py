"""The five mode detectors of Botman et al. (2024, section 3.2) and their ensemble, each as a level of power."""

import numpy as np
import pandas as pd
from sklearn.cluster import KMeans
from sklearn.mixture import GaussianMixture

from benchmarks.recordings import DAY

OUTLIER_DEVIATIONS = 30
MAX_OUTLIERS = 4


def _clustered(model: KMeans | GaussianMixture, load: pd.Series) -> float:
    """Return the top of the lower cluster, without the far tail that a wide Gaussian may also claim."""
    values = load[load > 0].to_numpy()
    if len(np.unique(values)) < 2:
        return 0.0
    outliers = values > values.mean() + OUTLIER_DEVIATIONS * values.std()
    if outliers.sum() <= MAX_OUTLIERS:
        values = values[~outliers]
    clusters = model.fit_predict(values[:, None])
    if not np.ptp(clusters):
        return 0.0
    low, high = sorted((values[clusters == k] for k in (0, 1)), key=np.mean)
    return float(low[low < np.median(high)].max(initial=0))


def active_levels(load: pd.Series) -> dict[str, float]:
    """Return, for each method, the power above which it calls the plug active, from the training readings."""
    load = load.dropna()
    levels = {
        "median": load.median(),
        "70th percentile": load.quantile(0.7),
        "k-means": _clustered(KMeans(2, n_init=3, random_state=0), load),
        "Gaussian mixture": _clustered(GaussianMixture(2, random_state=0), load),
        "Gaussian mixture, 3 months": _clustered(GaussianMixture(2, random_state=0), load[load.index[-1] - 90 * DAY :]),
    }
    # Two of the five say active exactly where the power is above the second lowest level.
    return levels | {"two-of-five ensemble": sorted(levels.values())[1]}
