"""How a plug's switch tells of its relay: truly, or as cheap and cloud plugs do."""

from collections import deque
from enum import StrEnum
from typing import TYPE_CHECKING

from .appliances import MINUTE, wobble

if TYPE_CHECKING:
    from .plugs import Facts

POLL_SECONDS = 10 * MINUTE  # As SwitchBot Cloud.
_LATE_SECONDS, _LATE_SPREAD_SECONDS = 8 * MINUTE, 2 * MINUTE
_CACHED_SECONDS = 3 * MINUTE
_FLIP_AFTER_SECONDS, _FLIPPED_SECONDS = 2, MINUTE
# Of every seven commands to move, these are lost: the first restore, and the third cut.
_COMMANDS_A_ROUND, _LOST = 7, (1, 5)


class Manner(StrEnum):
    """The meter is truthful with each of these."""

    PROMPT = "prompt"
    LATE = "late"  # Shows a move 6 to 10 minutes after it.
    OPTIMISTIC = "optimistic"  # Shows a command at once and the truth at its next poll, and loses some commands.
    CACHED = "cached"  # Shows "on" after a restart, whatever is true.
    FLIPS_BACK = "flips_back"  # Shows a move, then the old state for a minute.


class Switch:
    """What Home Assistant is told of a relay. Reports on their way are lost when it stops."""

    def __init__(self, facts: Facts, now: float) -> None:
        self._facts, self._seen = facts, facts.on
        self._reports = deque[tuple[float, bool]]()
        self._polled = now
        self.shown = facts.on
        if facts.manner == Manner.CACHED:
            self.shown = True
            self._reports.append((now + _CACHED_SECONDS, facts.on))

    def become(self, manner: Manner, now: float) -> None:
        """Take on another manner, beginning with the truth."""
        self._facts.manner, self._facts.commands = manner, 0
        self._reports = deque([(now, self._facts.on)])

    def command(self, now: float, on: bool) -> bool:
        """Take a command, and say whether it reaches the relay."""
        facts = self._facts
        if facts.manner != Manner.OPTIMISTIC:
            return True
        self._reports.append((now, on))
        if on == facts.on:
            return True
        facts.commands += 1
        return (facts.commands - 1) % _COMMANDS_A_ROUND not in _LOST

    def report(self, now: float) -> bool:
        """Bring `shown` up to date, and say whether the switch has reported."""
        facts, reports = self._facts, self._reports
        if facts.on != self._seen:
            self._seen = facts.on
            self._moved(now, facts.on)
        if facts.manner == Manner.OPTIMISTIC and not reports and now >= self._polled + POLL_SECONDS:
            self._polled = now
            reports.append((now, facts.on))
        if not reports or reports[0][0] > now:
            return False
        self.shown = reports.popleft()[1]
        return True

    def _moved(self, now: float, on: bool) -> None:
        manner, reports = self._facts.manner, self._reports
        if manner == Manner.LATE:
            reports.append((now + _LATE_SECONDS + _LATE_SPREAD_SECONDS * wobble(now), on))
        elif manner != Manner.OPTIMISTIC:
            reports.clear()
            reports.append((now, on))
            if manner == Manner.FLIPS_BACK:
                flip = now + _FLIP_AFTER_SECONDS
                reports.extend([(flip, not on), (flip + _FLIPPED_SECONDS, on)])
