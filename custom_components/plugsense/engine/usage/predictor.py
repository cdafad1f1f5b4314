"""The probability that one plug's appliance is used."""

from __future__ import annotations

from math import prod
from typing import TYPE_CHECKING

from ..facts import HOUR, SLOT, SLOTS_A_DAY, Plain

if TYPE_CHECKING:
    from ..senses import Senses
    from ..slots import Slot


class UsagePredictor:
    """How often a use begins in each hour of the day."""

    VERSION = 0

    def __init__(self, senses: Senses) -> None:
        self._clock = senses.home.clock
        self._starts = [0.0] * 24
        self._slots = [0.0] * 24
        self.progress = 0.0

    def learn(self, slot: Slot) -> None:
        """Learn from a closed slot."""
        if slot.watts is not None:
            self._starts[slot.when.quarter // 4] += slot.starts
            self._slots[slot.when.quarter // 4] += 1
            self.progress = min(1.0, self.progress + 1 / (14 * SLOTS_A_DAY))

    def chances(self, now: float) -> tuple[float, float] | None:
        """Return the chance of use within one hour and within six."""
        hourly = self.hourly(now, 6)
        return (hourly[0], 1 - prod(1 - chance for chance in hourly)) if hourly else None

    def hourly(self, now: float, hours: int) -> list[float] | None:
        """Return the chance of use in each coming hour."""
        if not self.progress:
            return None
        first = self._clock.when(int(now // SLOT)).quarter // 4
        return [min(1.0, 4 * self._starts[h % 24] / (self._slots[h % 24] + 4)) for h in range(first, first + hours)]

    def next_use(self, now: float) -> float | None:
        """Return the time by which a use is more likely than not."""
        unused = 1.0
        for hour, chance in enumerate(self.hourly(now, 168) or ()):
            unused *= 1 - chance
            if unused <= 0.5:
                return now + (hour + 0.5) * HOUR
        return None

    def dump(self) -> Plain:
        """Return what was learned."""
        return {"starts": list(self._starts), "slots": list(self._slots), "progress": self.progress}

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        self._starts, self._slots = list(map(float, data["starts"])), list(map(float, data["slots"]))
        self.progress = float(data["progress"])
