"""The four detectors that de Koning (2024) compares, after the algorithms in that paper's appendices A to D.

Each takes a day of evenly spaced readings and returns the indexes of its events.
"""

import numpy as np
from scipy.ndimage import median_filter
from scipy.signal import find_peaks
from sklearn.cluster import KMeans
from sklearn.metrics import silhouette_score

MAINS_VOLTS = 220
CLUSTER_COUNTS = range(2, 8)


def _step_windows(watts: np.ndarray, median: int, window: int) -> np.ndarray:
    """Return the size of each step of the filtered readings, a window to a row."""
    steps = np.abs(np.diff(median_filter(watts, median), prepend=watts[0]))
    return np.pad(steps, (0, -len(steps) % window)).reshape(-1, window)


def _peaks_above(windows: np.ndarray, thresholds: np.ndarray) -> np.ndarray:
    steps = windows.ravel()
    peaks = find_peaks(steps)[0]
    return peaks[steps[peaks] > thresholds[peaks // windows.shape[1]]]


def local_threshold(
    watts: np.ndarray, median: int, a: float, b: float, window: int = 60, floor_watts: float = 0
) -> np.ndarray:
    """Find steps above `a` means plus `b` deviations of their window, in the windows that are livelier than most."""
    windows = _step_windows(watts, median, window)
    mean, deviation = windows.mean(axis=1), windows.std(axis=1)
    lively = deviation > (deviation.mean() + mean.mean()) / 2
    return _peaks_above(windows, np.where(lively, np.maximum(a * mean + b * deviation, floor_watts), np.inf))


def adaptive_threshold(
    watts: np.ndarray, median: int, a: float = 24, b: float = 0.4, window: int = 60, floor_watts: float = 0
) -> np.ndarray:
    """Find steps above a threshold that falls as a window's largest step stands out from its mean."""
    windows = _step_windows(watts, median, window)
    mean = windows.mean(axis=1)
    ratio = np.divide(windows.max(axis=1), mean, out=np.ones_like(mean), where=mean > 0)
    return _peaks_above(windows, np.maximum(a * mean / np.sqrt(ratio) + b * windows.std(axis=1), floor_watts))


def derivative(watts: np.ndarray, median: int, height: float, distance: int) -> np.ndarray:
    """Find rising and falling peaks in the derivative of the current's envelope."""
    envelope = np.sqrt(np.maximum(median_filter(watts, median), 0) / MAINS_VOLTS)
    change = np.diff(envelope, prepend=envelope[0])
    signal = np.sign(change) * np.sqrt(np.abs(change))
    return np.sort(np.concatenate([find_peaks(s, height=height, distance=distance)[0] for s in (signal, -signal)]))


def _cluster(watts: np.ndarray, count: int) -> np.ndarray:
    """Cluster the distinct values with their counts as weights, which is k-means on all readings, only quicker."""
    values, inverse, weights = np.unique(watts, return_inverse=True, return_counts=True)
    model = KMeans(min(count, len(values)), n_init=1, random_state=0)
    return model.fit_predict(values[:, None], sample_weight=weights)[inverse]


def best_cluster_count(watts: np.ndarray, sample: int | None = None) -> int:
    """Choose the number of clusters by silhouette, which takes quadratic time unless it is judged on a sample."""
    chosen = np.random.default_rng(0).permutation(len(watts))[:sample]
    scores = {}
    for count in CLUSTER_COUNTS:
        clusters = _cluster(watts, count)[chosen]
        scores[count] = silhouette_score(watts[chosen, None], clusters) if np.ptp(clusters) else -1
    return max(scores, key=scores.__getitem__)


def k_means(watts: np.ndarray, median: int, count: int) -> np.ndarray:
    """Find where the readings move to another cluster and stay for the next reading."""
    clusters = _cluster(median_filter(watts, median), count)
    return np.flatnonzero((clusters[1:-1] != clusters[:-2]) & (clusters[1:-1] == clusters[2:])) + 1
