"""The four methods of Rashid et al. 4.3. Each takes the meter and the plug to train on, and the meter to split."""

from itertools import product

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.signal import find_peaks
from scipy.stats import norm

from .chains import APPLIANCE_STATES, REST_STATES, Chain, by_day, fit_chains, log_likelihoods, viterbi
from .houses import DAY_MINUTES

# What LBM's candidate paths pay, in log chance, for each minute of use and for each start.
USE_COSTS, START_COSTS = (-0.1, 0.0, 0.2, 1.0), (0.0, 6.0)
STEP_WATTS = 10  # SSHMM counts readings in whole steps.


def co(meter: np.ndarray, plug: np.ndarray, later: np.ndarray) -> np.ndarray:
    """Hart's combinatorial optimisation: in each minute, the states whose sum is nearest (equation 4)."""
    appliance, rest = fit_chains(meter, plug)
    sums = np.add.outer(appliance.means, rest.means).ravel()
    return appliance.means[np.abs(later[:, None] - sums).argmin(axis=1) // len(rest.means)]


def fhmm(meter: np.ndarray, plug: np.ndarray, later: np.ndarray) -> np.ndarray:
    """An additive factorial HMM. Two chains allow exact inference, in place of Kolter and Jaakkola's relaxation."""
    appliance, rest = fit_chains(meter, plug)
    states, _ = viterbi(log_likelihoods(by_day(later), appliance, rest), appliance.moves, rest.moves)
    return appliance.means[states.T.ravel()[: len(later)]]


def lbm(meter: np.ndarray, plug: np.ndarray, later: np.ndarray) -> np.ndarray:
    """Zhong et al.'s latent Bayesian melding: the FHMM, with a prior on each day's cycles, energy and time of use.

    That prior replaces the one that the chain itself induces. Simplified: the melded posterior chooses among eight
    Viterbi paths a day, where the paper solves a relaxed cone programme; and the training days stand for its survey.
    """
    appliance, rest = fit_chains(meter, plug)
    fits = log_likelihoods(by_day(later), appliance, rest)
    seen = _summary(np.abs(by_day(plug)[..., None] - appliance.means).argmin(axis=-1), appliance)
    induced = _summary(_sample(appliance), appliance)
    on = np.arange(len(appliance.means)) > 0
    paths, scores = [], []
    for use_cost, start_cost in product(USE_COSTS, START_COSTS):
        moves = appliance.moves - use_cost * on - start_cost * np.outer(~on, on)
        states, score = viterbi(fits, moves, rest.moves)
        paid = (appliance.moves - moves)[states[:-1], states[1:]].sum(axis=0)
        paths.append(states)
        scores.append(score + paid + _melded(_summary(states, appliance), seen, induced))
    chosen = np.array(paths)[np.argmax(scores, axis=0), :, np.arange(fits.shape[-1])]
    return appliance.means[chosen.ravel()[: len(later)]]


def sshmm(meter: np.ndarray, plug: np.ndarray, later: np.ndarray) -> np.ndarray:
    """Makonin et al.'s super-state HMM: states at the peaks of each load's histogram, counted jointly, decoded online.

    Simplified: the matrices are dense, which changes only the speed; and the counts are smoothed, so that a reading
    that training never saw has an answer.
    """
    own = _peak_states(plug, APPLIANCE_STATES)
    others = _peak_states(np.maximum(meter - plug, 0), REST_STATES)
    _, states = np.unique(own * REST_STATES + others, return_inverse=True)
    count, top = states.max() + 1, int(meter.max() // STEP_WATTS) + 1
    moves, shown = np.full((count, count), 1e-3), np.zeros((count, top + 1))
    np.add.at(moves, (states[:-1], states[1:]), 1)
    np.add.at(shown, (states, (meter // STEP_WATTS).astype(int)), 1)
    shown = gaussian_filter1d(shown, 1) + 1e-4
    moves, shown = (np.log(table / table.sum(axis=1, keepdims=True)) for table in (moves, shown))
    readings = np.minimum(by_day(later) // STEP_WATTS, top).astype(int)
    best, path = np.log(np.bincount(states))[:, None], []
    for reading in readings:
        best = (best[:, None] + moves[:, :, None]).max(axis=0) + shown[:, reading]
        path.append(best.argmax(axis=0))
    watts = np.bincount(states, plug) / np.bincount(states)
    return watts[np.transpose(path).ravel()[: len(later)]]


METHODS = {"CO": co, "FHMM": fhmm, "LBM": lbm, "SSHMM": sshmm}


def _peak_states(watts: np.ndarray, most: int) -> np.ndarray:
    """Number each reading by the nearest of the histogram's most prominent peaks."""
    scaled = 8 * np.arcsinh(watts / STEP_WATTS)
    counts = gaussian_filter1d(np.pad(np.bincount(scaled.astype(int)).astype(float), 3), 0.7)
    peaks, shapes = find_peaks(counts, prominence=0)
    kept = np.sort(peaks[np.argsort(-shapes["prominences"])[:most]]) - 2.5
    return np.searchsorted((kept[1:] + kept[:-1]) / 2, scaled)


def _summary(states: np.ndarray, appliance: Chain) -> np.ndarray:
    """Return each day's cycles, energy and minutes of use."""
    on = states > 0
    return np.array([(on[1:] & ~on[:-1]).sum(axis=0), appliance.means[states].sum(axis=0), on.sum(axis=0)], float)


def _sample(appliance: Chain, days: int = 200) -> np.ndarray:
    random, limits = np.random.default_rng(0), np.exp(appliance.moves).cumsum(axis=1)[:, :-1]
    states = np.zeros((DAY_MINUTES, days), int)
    for minute in range(1, DAY_MINUTES):
        states[minute] = (random.random((days, 1)) > limits[states[minute - 1]]).sum(axis=1)
    return states


def _melded(days: np.ndarray, seen: np.ndarray, induced: np.ndarray) -> np.ndarray:
    """Return the log prior of the cycles, and of energy and time given them, less the chain's own log prior."""
    total = np.log(norm.pdf(days[0][:, None], seen[0], max(0.5, seen[0].std() / 2)).mean(axis=1) + 1e-300)
    for row in (1, 2):
        line = np.linalg.lstsq(np.vander(seen[0], 2), seen[row])[0]
        spread = (seen[row] - np.polyval(line, seen[0])).std() + 1
        total += norm.logpdf(days[row], np.polyval(line, days[0]), spread)
        # Kept the wider of the two, or the quotient would grow without bound.
        total -= norm.logpdf(days[row], induced[row].mean(), max(induced[row].std(), 1.5 * spread))
    return total
