"""Keeps a plug's entities under 600 recorder rows on a quiet day, and 1,500 on a busy one.

News is written at once, and only drift waits. All draw on one allowance, which is for a plug that starts and stops
a hundred times a day. Drift stops drawing first. With the allowance spent, every entity still updates, but seldom
enough that together they use less than it earns.
"""

from dataclasses import dataclass
from datetime import datetime

from ..engine.facts import DAY, HOUR, MINUTE, NEVER, Span

EARNED_A_DAY = 960
MAX_SAVED = 480


@dataclass(frozen=True, slots=True)
class WriteRate:
    """How often an entity may write."""

    every: float  # Seconds between writes, while more than `reserve` rows are left.
    reserve: float
    lean_every: float  # Seconds between writes otherwise.
    step: float = NEVER  # A change of this much is news, and does not wait. Times change by seconds.

    def is_news(self, old: object, new: object) -> bool:
        """Say whether a change is more than drift. A figure that becomes known, or unknown, is."""
        match old, new:
            case datetime(), datetime():
                return abs((new - old).total_seconds()) >= self.step
            case Span(), Span():
                return max(abs(new.start - old.start), abs(new.end - old.end)) >= self.step
            case float(), float():
                return abs(new - old) >= self.step
        return (old is None) != (new is None)


# Controls and alarms: they change only when a person acts, or rarely.
ALWAYS = WriteRate(0, 0, 0)
RUNS = WriteRate(0, 0, 30 * MINUTE)
# Their values are rounded so that each change is news.
PROMPT = WriteRate(0, 20, HOUR)
PLANS = WriteRate(0, 40, 4 * HOUR)
TIMES = WriteRate(5 * MINUTE, 40, 4 * HOUR, step=5 * MINUTE)
MONEY = WriteRate(59 * MINUTE, 120, HOUR, step=0.01)
SLOTLY = WriteRate(14 * MINUTE, 240, 4 * HOUR)
HOURLY = WriteRate(59 * MINUTE, 240, 6 * HOUR)
RARELY = WriteRate(4 * HOUR, 240, 12 * HOUR)


class RowBudget:
    """One plug's allowance."""

    def __init__(self) -> None:
        self._rows = float(MAX_SAVED)
        self._counted_at = 0.0
        self.waiting = False
        """Whether an entity with news was turned down."""

    def take(self, now: float, pace: WriteRate, written_at: float, *, news: bool = False) -> bool:
        """Spend a row, if an entity that last wrote at that time may write now."""
        self._rows = min(MAX_SAVED, self._rows + max(0.0, now - self._counted_at) * EARNED_A_DAY / DAY)
        self._counted_at = now
        every = 0 if news else pace.every
        if abs(now - written_at) < (every if self._rows > pace.reserve else pace.lean_every):
            self.waiting |= every == 0
            return False
        self._rows = max(self._rows - 1, -MAX_SAVED)
        return True
