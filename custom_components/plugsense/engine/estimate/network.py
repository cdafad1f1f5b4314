"""A small network of dilated convolutions over time, in numpy, with its gradient.

river's own networks see one row at a time, so they would have to learn a trace anew at each offset in the window.
"""

from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from . import features
from .features import Floats

CLASSES = 24
_WIDTH = 24
# Each layer joins a minute with two others, this far away. Together they reach 96 minutes back and an hour ahead.
_TAPS = ((-1, 1), (-3, 3), (-9, 9), (-27, 27), (-54, 18), (-2, 2))
# The last row of each matrix is its bias.
_SHAPES = ((features.COUNT + 1, _WIDTH), *[(3 * _WIDTH + 1, _WIDTH)] * len(_TAPS), (_WIDTH + 1, CLASSES))
_ENDS = tuple(accumulate(rows * columns for rows, columns in _SHAPES))
SIZE = _ENDS[-1]


def first_weights(seed: int) -> Floats:
    """Return weights to start from, which give every class the same chance."""
    weights, random = np.zeros(SIZE, np.float32), np.random.default_rng(seed)
    first, *layers, _ = _matrices(weights)
    first[:-1] = random.normal(0, 0.3, first[:-1].shape)
    for layer in layers:
        layer[:-1] = random.normal(0, 0.6 / len(layer) ** 0.5, layer[:-1].shape)
    return weights


def chances(weights: Floats, rows: Floats) -> Floats:
    """Return each minute's chance of each class."""
    return _forward(_matrices(weights), rows)[0]


def gradient(weights: Floats, rows: Floats, classes: NDArray[np.intp]) -> Floats:
    """Return the gradient of the mean log loss."""
    matrices, result = _matrices(weights), np.empty_like(weights)
    slopes = _matrices(result)
    error, hidden, passed = _forward(matrices, rows)
    error[np.arange(len(classes)), classes] -= 1
    error /= len(classes)
    _note(slopes[-1], hidden, error)
    error = error @ matrices[-1][:-1].T
    for layer in range(len(_TAPS), 0, -1):
        joined, added = passed[layer - 1]
        inner = error * (added > 0)
        _note(slopes[layer], joined, inner)
        back = inner @ matrices[layer][:-1].T
        before, after = _TAPS[layer - 1]
        error += back[:, :_WIDTH]
        error[:before] += back[-before:, _WIDTH:-_WIDTH]
        error[after:] += back[:-after, -_WIDTH:]
    _note(slopes[0], rows, error)
    return result


def _forward(matrices: list[Floats], rows: Floats) -> tuple[Floats, Floats, list[tuple[Floats, Floats]]]:
    first, *layers, last = matrices
    hidden, passed = rows @ first[:-1] + first[-1], []
    for layer, (before, after) in zip(layers, _TAPS, strict=True):
        joined = np.zeros((len(rows), 3 * _WIDTH), rows.dtype)
        joined[:, :_WIDTH] = hidden
        joined[-before:, _WIDTH:-_WIDTH] = hidden[:before]
        joined[:-after, -_WIDTH:] = hidden[after:]
        added = np.maximum(joined @ layer[:-1] + layer[-1], 0)
        passed.append((joined, added))
        hidden = hidden + added
    scores = hidden @ last[:-1] + last[-1]
    # The floor keeps clear of subnormal numbers, which are many times slower.
    odds = np.exp(np.maximum(scores - scores.max(axis=1, keepdims=True), -25))
    return odds / odds.sum(axis=1, keepdims=True), hidden, passed


def _note(slope: Floats, inputs: Floats, error: Floats) -> None:
    slope[:-1], slope[-1] = inputs.T @ error, error.sum(axis=0)


def _matrices(weights: Floats) -> list[Floats]:
    return [
        weights[end - rows * columns : end].reshape(rows, columns)
        for end, (rows, columns) in zip(_ENDS, _SHAPES, strict=True)
    ]
