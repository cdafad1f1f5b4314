"""The load expected from the calendar alone: a mix of typical days, weighed by river."""

from collections.abc import Hashable
from itertools import product

import numpy as np
from river import base

from ..arrays import Floats
from ..estimators.mixer import Mixer
from ..facts import SLOTS_A_DAY
from ..habits.others import Others
from ..habits.typical import Alike, TypicalDays, day_sort, smoother
from ..saved import Saved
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
_WIDTHS = (0.5, 2, 7)
_BLURS = np.hstack([smoother(SLOTS_A_DAY, slots) for slots in _WIDTHS]).astype(np.float32)
_MODELS = (*(f"{alike.name}_{days}d_{width}" for (alike, days), width in product(_TABLES, _WIDTHS)), "borrowed")
# The weights that a plug starts with. Rounded from a fit to recordings.
_START = dict(zip(_MODELS, (1, 1, 1, 25, 4, 1, 2, 1, 1, 6, 2, 1, 4, 10, 4, 1, 2, 16, 18), strict=True))
_LEAN = 0.05  # Days' worth by which a table leans on a broader one: it only fills what was never seen.
_BORROWED_DAYS = 4  # Days of its own that the neighbours' rhythm is worth.
_WEIGH_FROM_DAYS = 3  # Before that, the models differ only by what they happen to lack.


def regressor() -> base.Regressor:
    """Return what makes one forecast of the typical days' watts. Any river regressor will do."""
    return Mixer(_START, batch=SLOTS_A_DAY)


class DailyProfile(Saved):
    """Keeps today's slots, and learns from them at midnight. On its first day it does so every hour."""

    STORED = ("days", "_typical", "_today", "_day", "_sort", "_rhythm", "_mixer")

    def __init__(self, others: Others) -> None:
        self._others = others
        self.days = 0.0  # Seen so far.
        self._typical = TypicalDays(_TABLES, (SLOTS_A_DAY,))
        self._today = np.full(SLOTS_A_DAY, np.nan)
        self._day = self._sort = 0
        self._rhythm = np.zeros((2, SLOTS_A_DAY), np.float32)  # All 0 when nothing is borrowed.
        self._mixer = regressor()
        self._curves: dict[int, Floats] = {}

    def curve(self, sort: int) -> Floats:
        """Return the watts of each quarter, on a day of this `day_sort`."""
        if (curve := self._curves.get(sort)) is None:
            models, mixer = self._models(sort), self._mixer
            # A weighted mean is taken of the whole day at once, which spares a tenth of the engine's time.
            mixed = mixer.weights @ models if isinstance(mixer, Mixer) else list(map(mixer.predict_one, _named(models)))
            curve = self._curves[sort] = np.maximum(mixed, 0.0)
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

    def loaded(self) -> None:
        """Check the sort of day."""
        self._sort = range(Alike.WEEKDAY).index(self._sort)
        self._curves.clear()

    def _close(self, slot: Slot) -> None:
        seen = self._today == self._today
        share = int(np.count_nonzero(seen)) / SLOTS_A_DAY
        if not share:
            return
        if self.days >= _WEIGH_FROM_DAYS:
            quarters = _named(self._models(self._sort)[:, seen])
            for models, watts in zip(quarters, self._today[seen].tolist(), strict=True):
                self._mixer.learn_one(models, watts)
        self._typical.age(share)
        self._typical.add(self._sort, self._today)
        self._today[:] = np.nan
        self.days += share
        self._rhythm[:] = self._others.rhythm(slot, self.days)
        self._curves.clear()

    def _models(self, sort: int) -> Floats:
        """Return what each of `_MODELS` expects of each quarter."""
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
        return np.vstack((models, own))


def _named(models: Floats) -> list[dict[Hashable, float]]:
    return [dict(zip(_MODELS, quarter, strict=True)) for quarter in models.T.tolist()]
