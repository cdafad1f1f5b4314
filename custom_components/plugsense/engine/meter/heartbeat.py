"""How often a sensor reports while its appliance rests, and from that, when its reading is too old to act on."""

from dataclasses import dataclass, field

from ..facts import HOUR, MINUTE, NEVER, SLOT
from ..saved import LONG_AGO, Saved
from ..slots import Slot
from .cleaning import clear_of

# The slowest heartbeats are hourly. A sensor that is usually silent for longer reports only changes.
SLOWEST_HEARTBEAT = 1.5 * HOUR
# Many sensors chatter for a while after a use or a move of the relay, and then fall silent.
SETTLING = HOUR
# A draw that fades can keep a sensor talking for hours. Until then, only a repeat of its value shows a heartbeat.
FADING = 5 * HOUR
KEPT, MIN_SILENCES = 48, 4
# The recorder keeps no repeats, so a sensor is livelier than its history. So many lively slots in a row overrule that.
LIVELY = 8
# One silence counts as no more slots than this, however long it lasts: a hang must not pass for the rule.
MAX_SLOTS_A_SILENCE = 2
# A few reports in a row may get lost.
MISSED_REPORTS, MIN_PATIENCE = 4, 3 * MINUTE


@dataclass(slots=True)
class Heartbeat(Saved):
    """Learns how long this sensor is usually silent at rest, and says when a report is overdue.

    It looks at the age of the last report as each slot closes, so the driver need only keep `heard_at` up to date.
    """

    heard_at: float = LONG_AGO
    _silences: list[float] = field(default_factory=list)  # In seconds, oldest first.
    _stirred_at: float = LONG_AGO
    _last_watts: float | None = None
    # The silence that was going on as the last slot closed. It teaches nothing until it is over.
    _silent_since: float = LONG_AGO
    _silent_seconds: float = 0.0
    _silent_slots: int = 0

    def stale(self, now: float) -> bool:
        """Say whether this sensor should have reported by now. A report from the future proves nothing."""
        age = now - self.heard_at
        if -SLOT <= age <= MIN_PATIENCE:
            return False
        patience = self._patience()
        return patience < NEVER and not 0 <= age <= patience

    def learn(self, slot: Slot) -> None:
        """Take a closed slot."""
        end = slot.end
        if self._silent_slots and self.heard_at != self._silent_since:
            slots = min(self._silent_slots, MAX_SLOTS_A_SILENCE)
            seconds = self._silent_seconds + (SLOT if self._silent_seconds >= SLOT else 0)
            self._silences += [round(seconds)] * slots
            del self._silences[:-KEPT]
            self._silent_slots = 0
        age = max(0.0, end - self.heard_at)
        before, self._last_watts = self._last_watts, slot.last_watts
        if slot.active_seconds or max(slot.seen_seconds, slot.cut_seconds) < SLOT - 1:
            self._stirred_at, self._silent_slots = end, 0
        elif slot.cut_seconds and age >= SLOT:
            self._silent_slots = 0  # Reports in a cut show a heartbeat, but silence at 0 W shows nothing.
        elif end - self._stirred_at >= SETTLING and (age >= SLOT or self._unprompted(slot, before)):
            self._silent_since, self._silent_seconds = self.heard_at, age
            self._silent_slots += 1

    def shift(self, seconds: float) -> None:
        """Move along with a clock that was set."""
        self.heard_at += seconds
        self._stirred_at += seconds
        self._silent_slots = 0

    def _unprompted(self, slot: Slot, watts_before: float | None) -> bool:
        """Say whether a report in this slot shows the sensor's own pace, and not just that the power moved."""
        if slot.watts is None or slot.last_watts is None or watts_before is None:
            return slot.cut_seconds > 0
        if slot.last_watts == watts_before and abs(slot.watts - watts_before) < 1e-6:
            return True
        return slot.end - self._stirred_at >= FADING and slot.watts <= clear_of(min(slot.last_watts, watts_before))

    def _patience(self) -> float:
        silences = self._silences
        if len(silences) < MIN_SILENCES:
            return NEVER
        pace = min(sorted(silences)[len(silences) * 2 // 3], max(silences[-LIVELY:]))
        return NEVER if pace > SLOWEST_HEARTBEAT else max(MIN_PATIENCE, MISSED_REPORTS * pace)
