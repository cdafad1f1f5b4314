"""How often a sensor reports while its appliance rests, and from that, when its reading is too old to act on."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..facts import HOUR, MINUTE, NEVER, SLOT
from ..saved import LONG_AGO, Saved
from ..slots import Slot

# Many sensors chatter for a while after a use or a move of the relay, and then fall silent.
SETTLING = HOUR
KEPT, LEAST = 48, 4
# The recorder keeps no repeats, so a sensor is livelier than its history. So many lively slots in a row overrule that.
LIVELY = 8
# One silence counts as no more slots than this, however long it lasts: a hang must not pass for the rule.
MOST_SLOTS_A_SILENCE = 2
# A few reports in a row may get lost.
MISSED_REPORTS, LEAST_PATIENCE = 4, 3 * MINUTE
# The slowest heartbeats are hourly. A sensor that is usually silent for longer reports only changes.
SLOWEST_PACE = 1.5 * HOUR


@dataclass(slots=True)
class Pace(Saved):
    """Looks at the age of the last report as each slot closes, so it needs only the latest report of each."""

    heard_at: float = LONG_AGO
    _silences: list[float] = field(default_factory=list)  # In seconds, oldest first.
    _stirred_at: float = LONG_AGO
    # The silence that was going on as the last slot closed. It teaches nothing until it is over.
    _silent_since: float = LONG_AGO
    _silent_seconds: float = 0.0
    _silent_slots: int = 0

    def stale(self, now: float) -> bool:
        """Say whether this sensor should have reported by now. A report from the future proves nothing."""
        age = now - self.heard_at
        if -SLOT <= age <= LEAST_PATIENCE:
            return False
        patience = self._patience()
        return patience < NEVER and not 0 <= age <= patience

    def learn(self, slot: Slot) -> None:
        """Take a closed slot."""
        end = slot.end
        if self._silent_slots and self.heard_at != self._silent_since:
            slots = min(self._silent_slots, MOST_SLOTS_A_SILENCE)
            seconds = self._silent_seconds + (SLOT if self._silent_seconds >= SLOT else 0)
            self._silences += [round(seconds)] * slots
            del self._silences[:-KEPT]
            self._silent_slots = 0
        age = max(0.0, end - self.heard_at)
        if slot.active_seconds or max(slot.seen_seconds, slot.cut_seconds) < SLOT - 1:
            self._stirred_at, self._silent_slots = end, 0
        elif slot.cut_seconds and age >= SLOT:
            self._silent_slots = 0  # Reports in a cut show a heartbeat, but silence at 0 W shows nothing.
        elif end - self._stirred_at >= SETTLING:
            self._silent_since, self._silent_seconds = self.heard_at, age
            self._silent_slots += 1

    def assume_lively(self) -> None:
        """Begin with the knowledge that the sensor reports in every slot."""
        self._silences = [SLOT / 2] * KEPT

    def shift(self, seconds: float) -> None:
        """Move along with a clock that was set."""
        self.heard_at += seconds
        self._stirred_at += seconds
        self._silent_slots = 0

    def _patience(self) -> float:
        silences = self._silences
        if len(silences) < LEAST:
            return NEVER
        pace = min(sorted(silences)[len(silences) * 2 // 3], max(silences[-LIVELY:]))
        return NEVER if pace > SLOWEST_PACE else max(LEAST_PATIENCE, MISSED_REPORTS * pace)
