"""Keeps all of a plug's entities together under 600 recorder rows a day, however restless the appliance.

The entities draw on one allowance. Figures that drift stop drawing first, which keeps the rest for mode and runs.
With the allowance spent, every entity still updates, but seldom enough that together they use less than it earns.
"""

from dataclasses import dataclass

from ..engine.facts import DAY, HOUR, MINUTE

EARNED_A_DAY = 420
MAX_SAVED = 80


@dataclass(frozen=True, slots=True)
class WriteRate:
    """How often an entity may write."""

    every: float  # Seconds between writes, while more than `reserve` rows are left.
    reserve: float
    lean_every: float  # Seconds between writes otherwise.


# Controls and alarms: they change only when a person acts, or rarely.
ALWAYS = WriteRate(0, 0, 0)
RUNS = WriteRate(0, 0, 30 * MINUTE)
PROMPT = WriteRate(0, 10, 30 * MINUTE)
MINUTELY = WriteRate(55, 20, HOUR)
PLANS = WriteRate(0, 20, 4 * HOUR)
SLOTLY = WriteRate(14 * MINUTE, 40, 4 * HOUR)
HOURLY = WriteRate(59 * MINUTE, 40, 6 * HOUR)
RARELY = WriteRate(4 * HOUR, 40, 12 * HOUR)


class RowBudget:
    """One plug's allowance."""

    def __init__(self) -> None:
        self._rows = float(MAX_SAVED)
        self._counted_at = 0.0
        self.waiting = False
        """Whether an entity that should be prompt was turned down."""

    def take(self, now: float, pace: WriteRate, written_at: float) -> bool:
        """Spend a row, if an entity that last wrote at that time may write now."""
        self._rows = min(MAX_SAVED, self._rows + max(0.0, now - self._counted_at) * EARNED_A_DAY / DAY)
        self._counted_at = now
        if abs(now - written_at) < (pace.every if self._rows > pace.reserve else pace.lean_every):
            self.waiting |= pace.every == 0
            return False
        self._rows = max(self._rows - 1, -MAX_SAVED)
        return True
