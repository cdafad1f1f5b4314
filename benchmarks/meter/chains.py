"""What the four published methods share: a load as a chain of states, and Viterbi over two such chains.

The papers meter every large appliance while they train. Here there is one plug, so the second load is all the rest.
"""

from typing import NamedTuple

import numpy as np
from sklearn.cluster import KMeans

from .houses import DAY_MINUTES

ON_WATTS = 15  # Above the lowest level.
APPLIANCE_STATES, REST_STATES = 4, 10


class Chain(NamedTuple):
    """Gaussian states, lowest first, and the log chance of going from each (row) to each (column)."""

    means: np.ndarray
    variances: np.ndarray
    moves: np.ndarray


def fit_chains(meter: np.ndarray, plug: np.ndarray) -> tuple[Chain, Chain]:
    """Return the appliance, with an off state, and the rest of the house. States come from k-means, moves by count."""
    on = plug > np.quantile(plug, 0.05) + ON_WATTS
    states = np.zeros(len(plug), int)
    if on.any():
        states[on] = 1 + _clusters(plug[on], APPLIANCE_STATES - 1)
    rest = np.maximum(meter - plug, 0)
    # By the root, or the rare large loads would take all states but one or two.
    return _chain(plug, states), _chain(rest, _clusters(np.sqrt(rest), REST_STATES))


def by_day(meter: np.ndarray) -> np.ndarray:
    """Return a row for each minute of the day and a column for each day. The last day is filled up."""
    return np.pad(meter, (0, -len(meter) % DAY_MINUTES), "edge").reshape(-1, DAY_MINUTES).T


def log_likelihoods(days: np.ndarray, appliance: Chain, rest: Chain) -> np.ndarray:
    """Return how well each pair of states explains each reading: by minute, the two states, and day."""
    means = np.add.outer(appliance.means, rest.means)[..., None]
    variances = np.add.outer(appliance.variances, rest.variances)[..., None]
    return (-0.5 * ((days[:, None, None] - means) ** 2 / variances + np.log(variances))).astype(np.float32)


def viterbi(fits: np.ndarray, moves: np.ndarray, rest_moves: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the appliance's states on each day's likeliest joint path, and that path's log chance."""
    moves, rest_moves = moves.astype(np.float32), rest_moves.astype(np.float32)
    best = fits.copy()
    for minute in range(1, len(fits)):
        moved = (best[minute - 1][:, None] + moves[:, :, None, None]).max(axis=0)
        best[minute] += (moved[:, :, None] + rest_moves[:, :, None]).max(axis=1)
    count = fits.shape[-1]
    states, onward = np.zeros((len(fits), count), int), 0.0
    for minute in reversed(range(len(fits))):
        states[minute], others = np.divmod((best[minute] + onward).reshape(-1, count).argmax(axis=0), len(rest_moves))
        onward = moves[:, None, states[minute]] + rest_moves[None, :, others]
    return states, best[-1].max(axis=(0, 1))


def _clusters(values: np.ndarray, count: int) -> np.ndarray:
    levels, places, weights = np.unique(values.round(1), return_inverse=True, return_counts=True)
    model = KMeans(min(count, len(levels)), n_init=3, random_state=0).fit(levels[:, None], sample_weight=weights)
    return model.cluster_centers_[:, 0].argsort().argsort()[model.labels_][places]


def _chain(watts: np.ndarray, states: np.ndarray) -> Chain:
    count = states.max() + 1
    moves = np.full((count, count), 0.01)
    np.add.at(moves, (states[:-1], states[1:]), 1)
    parts = [watts[states == state] for state in range(count)]
    return Chain(
        np.array([part.mean() for part in parts]),
        np.array([part.var() + 1 for part in parts]),
        np.log(moves / moves.sum(axis=1, keepdims=True)),
    )
