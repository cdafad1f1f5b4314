"""The papers' neural networks in Flax, and how they are trained."""

from functools import partial
from typing import Any

import flax.linen as nn
import jax
import numpy as np
import optax

type Examples = tuple[np.ndarray, np.ndarray]
"""Inputs and targets, an example to a row."""

# Botman names early stopping and a falling learning rate without their values, and neither paper gives Adam's rate.
# These are Keras's defaults, or the usual choices where it has none.
LEARNING_RATE = 1e-3
BATCH = 32
PLATEAU_EPOCHS = 5
PATIENCE_EPOCHS = 15

_ADAM = optax.scale_by_adam()


class FeedForward(nn.Module):
    """Layers of rectified units and a linear output, with dropout after the first layer."""

    widths: tuple[int, ...]
    outputs: int
    dropout: float = 0.0

    @nn.compact
    def __call__(self, x: jax.Array, *, training: bool = False) -> jax.Array:
        """Return the outputs for a batch, each example flattened."""
        x = x.reshape(len(x), -1)
        for number, width in enumerate(self.widths):
            x = nn.relu(nn.Dense(width)(x))
            x = nn.Dropout(0.0 if number else self.dropout, deterministic=not training)(x)
        return nn.Dense(self.outputs)(x)


class LongShortTermMemory(nn.Module):
    """One LSTM layer, whose last state gives the outputs."""

    units: int
    outputs: int

    @nn.compact
    def __call__(self, x: jax.Array, *, training: bool = False) -> jax.Array:
        """Return the outputs for a batch of sequences."""
        return nn.Dense(self.outputs)(nn.RNN(nn.OptimizedLSTMCell(self.units))(x)[:, -1])


@partial(jax.jit, static_argnums=0)
def _start(model: nn.Module, x: np.ndarray) -> Any:
    weights = model.init(jax.random.key(0), x)
    return weights, _ADAM.init(weights)


@partial(jax.jit, static_argnums=0)
def _step(model: nn.Module, state: Any, batch: Examples, shares: np.ndarray, rate: float) -> Any:
    weights, adam = state

    def loss(weights: Any) -> jax.Array:
        guess = model.apply(weights, batch[0], training=True, rngs={"dropout": jax.random.key(adam.count)})
        return shares @ ((guess - batch[1]) ** 2).mean(axis=1)

    updates, adam = _ADAM.update(jax.grad(loss)(weights), adam)
    return jax.tree.map(lambda weight, update: weight - rate * update, weights, updates), adam


@partial(jax.jit, static_argnums=0)
def _apply(model: nn.Module, weights: Any, x: np.ndarray) -> jax.Array:
    return model.apply(weights, x)


def predict(model: nn.Module, weights: Any, x: np.ndarray) -> np.ndarray:
    """Return the outputs. Batches are filled up to one size, because each new shape is compiled anew."""
    batches = np.resize(x, (-(-len(x) // BATCH), BATCH, *x.shape[1:]))
    return np.concatenate([_apply(model, weights, batch) for batch in batches])[: len(x)]


def fit_whole(model: nn.Module, examples: Examples, epochs: int, rate: float) -> Any:
    """Return the weights after a fixed number of steps on all examples at once, as Wang et al. train."""
    state, count = _start(model, examples[0][:1]), len(examples[0])
    for _ in range(epochs):
        state = _step(model, state, examples, np.full(count, 1 / count), rate)
    return state[0]


def fit_until_plateau(model: nn.Module, training: Examples, validation: Examples, epochs: int) -> Any:
    """Return the weights that did best on the validation examples, trained in batches as Botman et al. do."""
    (x, y), shuffle = training, np.random.default_rng(0).permutation
    state, rate = _start(model, x[:1]), LEARNING_RATE
    best, lowest, stale = state[0], np.inf, 0
    for _ in range(epochs):
        for rows in np.split(shuffle(len(x)), range(BATCH, len(x), BATCH)):
            filled = np.resize(rows, BATCH)
            state = _step(model, state, (x[filled], y[filled]), (np.arange(BATCH) < len(rows)) / len(rows), rate)
        error = np.mean((predict(model, state[0], validation[0]) - validation[1]) ** 2)
        best, lowest, stale = (state[0], error, 0) if error < lowest else (best, lowest, stale + 1)
        if stale == PATIENCE_EPOCHS:
            break
        if stale and stale % PLATEAU_EPOCHS == 0:
            rate /= 2
    return best
