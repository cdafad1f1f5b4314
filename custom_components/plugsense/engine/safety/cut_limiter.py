"""What recent switching forbids."""

from ..facts import DAY, HOUR, Plain
from ..saved import Saved
from ..schedule.safety import MAX_CUTS_A_DAY, MAX_CUTS_BEHIND_SIGNS
from ..schedule.status import Status

HOLD_OFF = {
    Status.SWITCHED_ON: 3 * HOUR,  # Whoever went to the plug should not have to go again that evening.
    Status.RECENTLY_USED: 3 * HOUR,  # The same if an automation switched it on, or no one knows who did.
    Status.ARRIVED: HOUR,  # People settle in before they switch things on.
    Status.CUT_FAILED: HOUR,
    Status.WOKEN: HOUR,  # Whoever asks for power may not use it at once.
}


class CutLimiter(Saved):
    """Limits the cuts a day, and holds the next one off after a person came. The dry run has its own."""

    STORED = ("starts", "held_until", "held_for")

    def __init__(self) -> None:
        self.starts: list[float] = []  # Of the last few cuts, oldest first.
        self.most = MAX_CUTS_A_DAY  # In any 24 hours.
        self.held_until = 0.0
        self.held_for = Status.SWITCHED_ON

    @property
    def rested_at(self) -> float:
        """From when one more cut leaves no 24 hours with too many."""
        return self.starts[-self.most] + DAY if len(self.starts) >= self.most else 0.0

    def count(self, start: float) -> None:
        """Note a cut. One that fails counts too: the relay may have moved."""
        self.starts = sorted([*self.starts, start])[-MAX_CUTS_BEHIND_SIGNS:]

    def hold_off(self, now: float, why: Status) -> None:
        """Forbid cuts for a while."""
        if now + HOLD_OFF[why] > self.held_until:
            self.held_until, self.held_for = now + HOLD_OFF[why], why

    def follow_clock(self, now: float, jumped_seconds: float) -> None:
        """Move along with a clock that was set, as if no time had passed. Nothing stays dated in the future."""
        self.starts = [min(start + jumped_seconds, now) for start in self.starts]
        self.held_until = min(self.held_until + jumped_seconds, now + max(HOLD_OFF.values()))

    def load(self, data: Plain) -> None:
        """Add what was saved to what is known: of two records, the stricter holds."""
        for start in {float(start) for start in data["starts"]} - set(self.starts):
            self.count(start)
        if float(data["held_until"]) > self.held_until:
            self.held_until, self.held_for = float(data["held_until"]), Status(data["held_for"])
