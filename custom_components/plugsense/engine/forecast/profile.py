"""The load expected from the calendar alone: a mix of typical days, weighed by river."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

import numpy as np
from river import optim

from ..facts import SLOTS_A_DAY, Plain
from ..packing import pack, unpack_into
from .neighbours import BORROW_DAYS
from .typical import Alike, Floats, TypicalDays, day_sort, smoother

if TYPE_CHECKING:
    from ..senses import Senses
    from ..slots import Slot

_TABLES = (
    (Alike.ALL, 60),
    (Alike.WORKDAY, 60),
    (Alike.ALL, 3),
    (Alike.WEEKDAY, 60),
    (Alike.WORKDAY, 3),
    (Alike.WORKDAY, 1),
)
# Each table gives three models: for a timer, for a habit, and for some time in that part of the day.
_BLURS = np.hstack([smoother(SLOTS_A_DAY, slots) for slots in (0.5, 2, 7)]).astype(np.float32)
# The weights that a plug starts with, by table and blur, and last the borrowed day. Rounded from a fit to recordings.
_START = np.log([1, 1, 1, 25, 4, 1, 2, 1, 1, 6, 2, 1, 4, 10, 4, 1, 2, 16, 18])
_LEAN = 0.05  # Days' worth by which a table leans on a broader one: it only fills what was never seen.
_BORROWED_DAYS = 4  # Days of its own that the neighbours' rhythm is worth.
_WEIGH_FROM_DAYS = 3  # Before that, the models differ only by what they happen to lack.
_STEP = 0.45
_FORGET = 0.01  # Each day's pull back to the starting weights, so that no model is written off for good.


class Profile:
    """Keeps today's slots, and learns from them at midnight. On its first day it does so every hour."""

    def __init__(self, senses: Senses) -> None:
        self._senses = senses
        self.days = 0.0  # Seen so far.
        self._typical = TypicalDays(_TABLES, (SLOTS_A_DAY,))
        self._today = np.full(SLOTS_A_DAY, np.nan)
        self._day = self._sort = 0
        self._rhythm = np.zeros((2, SLOTS_A_DAY), np.float32)  # All 0 when nothing is borrowed.
        self._scores: dict[Hashable, float] = dict(enumerate(_START.tolist()))
        self._optimizer = optim.AdaGrad(_STEP)
        self._curves: dict[int, Floats] = {}

    def curve(self, sort: int) -> Floats:
        """Return the watts of each quarter, on a day of this `day_sort`."""
        if (curve := self._curves.get(sort)) is None:
            curve = self._curves[sort] = self._weights() @ self._models(sort)
        return curve

    def learn(self, slot: Slot) -> None:
        """Take a closed slot."""
        when = slot.when
        if when.day != self._day:
            self._close(slot)
            self._day, self._sort = when.day, day_sort(when)
        if slot.watts is not None:
            self._today[when.quarter] = slot.watts
        if when.quarter == SLOTS_A_DAY - 1 or (self.days < 1 and (when.quarter % 4 == 3 or not self.days)):
            self._close(slot)

    def dump(self) -> Plain:
        """Return what was learned."""
        return {
            "days": self.days,
            "typical": self._typical.dump(),
            "today": pack(self._today),
            "day": [self._day, self._sort],
            "rhythm": pack(self._rhythm),
            "scores": [[score, self._optimizer.g2.get(model, 0.0)] for model, score in self._scores.items()],
        }

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        self.days = float(data["days"])
        self._typical.load(data["typical"])
        unpack_into(self._today, data["today"])
        day, sort = map(int, data["day"])
        self._day, self._sort = day, range(Alike.WEEKDAY).index(sort)
        unpack_into(self._rhythm, data["rhythm"])
        for model, (score, squares) in zip(range(len(_START)), data["scores"], strict=True):
            self._scores[model], self._optimizer.g2[model] = float(score), float(squares)
        self._curves.clear()

    def _close(self, slot: Slot) -> None:
        seen = self._today == self._today
        share = int(np.count_nonzero(seen)) / SLOTS_A_DAY
        if not share:
            return
        if self.days >= _WEIGH_FROM_DAYS:
            self._weigh(self._models(self._sort)[:, seen], self._today[seen])
        self._typical.age(share)
        self._typical.add(self._sort, self._today)
        self._today[:] = np.nan
        self.days += share
        rhythm = self._senses.home.neighbours.rhythm(self._senses, slot) if self.days < BORROW_DAYS else None
        self._rhythm[:] = 0 if rhythm is None else rhythm
        self._curves.clear()

    def _weigh(self, models: Floats, watts: Floats) -> None:
        """Follow the gradient of the mix's squared error. Unlike a contest of errors, it values models that differ."""
        weights = self._weights()
        slopes = models @ (weights @ models - watts)
        self._optimizer.step(self._scores, dict(enumerate((slopes - weights @ slopes).tolist())))
        for model, start in enumerate(_START.tolist()):
            self._scores[model] += _FORGET * (start - self._scores[model])
            self._optimizer.g2[model] *= 1 - _FORGET

    def _weights(self) -> Floats:
        weights = np.exp(list(self._scores.values()))
        return np.asarray(weights / weights.sum())

    def _models(self, sort: int) -> Floats:
        sums = self._typical.sums(sort)
        blurred = (sums.reshape(-1, SLOTS_A_DAY) @ _BLURS).astype(float)
        watts, days = blurred[::2], blurred[1::2] + _LEAN
        total, count = sums[0].sum(axis=1, dtype=float)
        mean = total / count
        watts[0] = (watts[0] + _LEAN * mean) / days[0]
        watts[1:3] = (watts[1:3] + _LEAN * watts[0]) / days[1:3]
        watts[3:] = (watts[3:] + _LEAN * watts[1]) / days[3:]
        models = watts.reshape(-1, SLOTS_A_DAY)
        own = models[3]
        if self._rhythm[0, 0]:
            # Standby does not follow anybody's rhythm. What lies above it is spread as the neighbours' use is.
            standby = models[0].min()
            borrowed = standby + (mean - standby) * self._rhythm[sort % 2]
            own = own + (borrowed - own) * _BORROWED_DAYS / (_BORROWED_DAYS + sums[1, 1])
        return np.concatenate((models, own[None]))
