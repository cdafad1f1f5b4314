"""Learns one appliance's trace in the house meter."""

from bisect import bisect_left
from collections.abc import Hashable, Mapping
from math import nan
from typing import Any

import numpy as np
from river import base, optim

from ..facts import Plain
from ..saved import number, pack, unpack_into
from . import network
from .examples import DAY_MINUTES, PIECE_MINUTES, Examples
from .features import Floats, describe, fill_gaps
from .house import MAX_WATTS

AHEAD_MINUTES = 61  # Later minutes change nothing.
_CLASS_EDGES = tuple(4 * 1.4**step for step in range(network.CLASSES - 1))  # 4 W to 6.5 kW.
# Minutes between two practice pieces: often at first, so that the recorder's ten days are enough for a grade.
_EAGER_DAYS, _EAGER_PACE, _PACE = 10, 3, 6
_PIECES_A_STEP = 2
_DECAY = 0.02  # Of the weights, for each unit of the learning rate.
_AVERAGED_STEPS = 200  # Estimates come from the mean of recent weights, which is steadier than the last.
_FADE_A_DAY = 0.96


class TraceRegressor(base.Regressor):
    """Gives an appliance's watts in one minute from the house meter's minutes around it.

    `x` maps minutes from now to the meter's watts, and `y` is the plug's watts now. `learn_one` takes the minutes in
    order and needs only `x[0]`, since it keeps the earlier ones. Every few minutes it practises on one piece of them.
    The network gives the chance of each class of power, and the estimate is their median.

    `learning_rate` is that of river's Adam optimizer; `seed` decides the first weights and the choice of pieces.

    >>> model = TraceRegressor()
    >>> kettle = [2000 * (minute % 97 < 3) for minute in range(3000)]
    >>> for watts in kettle:
    ...     model.learn_one({0: 300 + watts}, watts)
    >>> round(model.predict_one({offset: 500 + kettle[195 + offset] for offset in range(-120, 60)}))
    2000
    """

    def __init__(self, learning_rate: float = 0.004, seed: int = 0) -> None:
        self.learning_rate = learning_rate
        self.seed = seed
        self.minutes = 0  # Learned from.
        self.examples = Examples()
        self._steps = self._pieces = 0
        self._weights = network.first_weights(seed)
        self._average = self._weights.copy()
        self._gradient = np.zeros_like(self._weights)
        self._optimizer = optim.Adam(learning_rate, beta_2=0.99, eps=1e-7)
        self._tally = np.zeros((3, network.CLASSES))  # Of each class: minutes, their sum of watts, minutes practised.

    @property
    def standby_watts(self) -> float:
        """The mean of the levels at which the appliance rests. Minutes in which it started or stopped are rarer."""
        minutes, total, _ = self._tally
        resting = minutes * (total <= minutes * self.examples.active_above)
        usual = resting > 0.1 * resting.sum()
        return float(total[usual].sum() / minutes[usual].sum()) if usual.any() else 0.0

    def learn_one(self, x: dict[Hashable, Any], y: float) -> None:
        """Learn from the next minute. One that lacks the meter or the plug is passed over."""
        meter = x.get(0, nan)
        if not (0 <= meter <= MAX_WATTS and 0 <= y <= MAX_WATTS):
            return
        self.examples.add(meter, y)
        self.minutes += 1
        level = bisect_left(_CLASS_EDGES, y)
        self._tally[0, level] += 1
        self._tally[1, level] += y
        if self.minutes % DAY_MINUTES == 0:
            self._tally *= _FADE_A_DAY
        pace = _EAGER_PACE if self.minutes < _EAGER_DAYS * DAY_MINUTES else _PACE
        if self.examples.ready and self.minutes % pace == 0:
            self._practise()

    def predict_one(self, x: Mapping[Hashable, Any]) -> float:
        """Return the appliance's watts at minute 0."""
        offsets = range(AHEAD_MINUTES + 1 - PIECE_MINUTES, AHEAD_MINUTES + 1)
        watts, _ = self.predict_window(np.array([x.get(offset, nan) for offset in offsets], np.float32))
        return float(watts[offsets.index(0)])

    def predict_window(self, meter: Floats) -> tuple[Floats, Floats]:
        """Return the watts of each minute of a stretch of the meter, and the error that the network expects of it."""
        minutes, total, practised = self._tally
        if not self._steps:
            return np.full_like(meter, self.standby_watts), np.zeros_like(meter)
        levels = total / np.maximum(minutes, 1e-9)
        chances = network.chances(self._average, describe(fill_gaps(meter), self.examples.working_watts))
        # The pieces hold more uses than life does, which would make the estimate run high. Undoing all of that
        # would lose runs, hence the root.
        chances *= np.sqrt(minutes / (practised + 1))
        chances /= chances.sum(axis=1, keepdims=True)
        watts = levels[(chances.cumsum(axis=1) >= 0.5).argmax(axis=1)]
        doubt = (chances * np.abs(levels - watts[:, None])).sum(axis=1)
        watts[watts <= self.examples.active_above] = self.standby_watts
        return watts.astype(np.float32), doubt.astype(np.float32)

    def dump(self) -> Plain:
        """Return what was learned. The optimizer's momentum is left out: it is back within a day."""
        return {
            "minutes": self.minutes,
            "steps": self._steps,
            "weights": pack(self._average.astype(np.float16)),
            "tally": self._tally.tolist(),
            "examples": self.examples.dump(),
        }

    def load(self, data: Plain) -> None:
        """Take up saved state. Raise KeyError, TypeError or ValueError on damage."""
        self.minutes, self._steps = int(number(data["minutes"])), int(number(data["steps"]))
        weights = np.zeros(network.SIZE, np.float16)
        unpack_into(weights, data["weights"])
        self._tally = np.array(data["tally"], float).reshape(self._tally.shape)
        counts = np.array([self.minutes, self._steps, *self._tally.flat])
        if not (np.isfinite(weights).all() and np.isfinite(counts).all() and counts.min() >= 0):
            raise ValueError("the saved network is damaged")
        self._weights[:] = self._average[:] = weights
        self.examples.load(data["examples"])

    def _practise(self) -> None:
        meter, plug = self.examples.piece(np.random.default_rng([self.seed, self.minutes]))
        classes = np.searchsorted(_CLASS_EDGES, plug)
        self._tally[2] += np.bincount(classes, minlength=network.CLASSES)
        self._gradient += network.gradient(self._weights, describe(meter, self.examples.working_watts), classes)
        self._pieces += 1
        if self._pieces % _PIECES_A_STEP:
            return
        self._gradient /= max(_PIECES_A_STEP, float(np.linalg.norm(self._gradient)))  # The mean, of length 1 at most.
        self._gradient += 1e-12  # Or the momentum of an unused weight would decay into slow, subnormal numbers.
        self._optimizer.step(self._weights, self._gradient)
        self._gradient[:] = 0
        self._weights *= 1 - _DECAY * self.learning_rate
        self._steps += 1
        self._average += (self._weights - self._average) / min(self._steps, _AVERAGED_STEPS)
