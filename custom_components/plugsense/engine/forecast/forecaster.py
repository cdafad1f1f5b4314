"""The load forecast of one plug."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ..facts import SLOTS_A_DAY, Plain
from ..packing import pack, unpack_into

if TYPE_CHECKING:
    from ..senses import Senses
    from ..slots import Slot


class Forecaster:
    """The typical load of each quarter of an hour, on workdays and on other days."""

    VERSION = 0

    def __init__(self, senses: Senses) -> None:
        self._clock = senses.home.clock
        self._sums = np.zeros((3, 2, SLOTS_A_DAY))
        self.progress = 0.0
        self.error_watts: float | None = None

    def learn(self, slot: Slot) -> None:
        """Learn from a closed slot."""
        if slot.watts is not None:
            self._sums[:, int(slot.when.workday), slot.when.quarter] += (1, slot.watts, slot.watts**2)
            self.progress = min(1.0, self.progress + 1 / (14 * SLOTS_A_DAY))

    def watts(self, first_slot: int, count: int) -> NDArray[np.float64] | None:
        """Return the mean watts expected in each slot."""
        return self._moment(1, first_slot, count) if self.progress else None

    def band(self, first_slot: int, count: int) -> tuple[NDArray[np.float64], NDArray[np.float64]] | None:
        """Return the 80 % interval of each slot."""
        if not self.progress:
            return None
        mean = self._moment(1, first_slot, count)
        reach = 1.28 * np.sqrt(np.maximum(self._moment(2, first_slot, count) - mean**2, 0))
        return np.maximum(mean - reach, 0), mean + reach

    def leave(self) -> None:
        """Leave the home."""

    def dump(self) -> Plain:
        """Return what was learned."""
        return {"sums": pack(self._sums), "progress": self.progress}

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        unpack_into(self._sums, data["sums"])
        self.progress = float(data["progress"])

    def _moment(self, power: int, first_slot: int, count: int) -> NDArray[np.float64]:
        whens = map(self._clock.when, range(first_slot, first_slot + count))
        places = [when.workday * SLOTS_A_DAY + when.quarter for when in whens]
        seen, sums = self._sums[0].ravel(), self._sums[power].ravel()
        return np.asarray((sums[places] + sums.sum() / seen.sum()) / (seen[places] + 1))
