"""What the last hours and days say about the next use: back-to-back runs, a pause that is due to end, absence."""

from math import exp, log, log1p

from ..facts import SLOT, Mode
from ..saved import Saved
from ..slots import Slot

_FRESH_HOURS = 6  # A gap in the readings ages a use until it is this old. Beyond that, it proves no pause.


class Recent(Saved):
    """Fading means of use, beside what habit expected. They move only with slots that were seen.

    Each is a line of arithmetic. river's `EWMean` would start from its first value, which makes one use a busy week.
    """

    STORED = ("_pause_hours", "_share", "_missed", "_used", "_expected")

    def __init__(self) -> None:
        self._pause_hours = float(_FRESH_HOURS)
        self._share = 0.0
        self._missed = 0.0  # Six-hour spans that by habit would have had a use, since the last one.
        self._used, self._expected = [0.0] * 4, [0.0] * 4

    @property
    def absent(self) -> float:
        """From 0 to 1 as more and more of the usual uses fail to come."""
        return 1 - exp((1.5 - self._missed) / 2) if self._missed > 1.5 else 0.0

    def learn(self, slot: Slot, in_slot: float, in_six_hours: float) -> None:
        """Take a slot, with the usual chances of a use at its time."""
        used = slot.active_seconds > 0
        self._share = slot.active_seconds / SLOT
        if used:
            self._missed = 0.0
            self._pause_hours = 0.0 if slot.last_mode is Mode.ACTIVE else (1 - self._share) / 8
        else:
            self._missed += in_six_hours / 24
            self._pause_hours += 0.25
        for sums, value in ((self._used, used), (self._expected, in_slot)):
            sums[0] += (value - sums[0]) / 16
            sums[1] += (value - sums[1]) / 96
            sums[2] += (value - sums[2]) / 500

    def learn_hour(self, used: bool, chance: float) -> None:
        """Take whether a full hour had a use, with the usual chance of that."""
        self._used[3] += (used - self._used[3]) / 50
        self._expected[3] += (chance - self._expected[3]) / 50

    def skip(self, slots: int) -> None:
        """Let slots pass unseen."""
        self._share = 0.0
        self._pause_hours = max(self._pause_hours, min(self._pause_hours + slots / 4, _FRESH_HOURS))

    def clues(self, usual_share: float, start_rate: float) -> list[float]:
        """Return its clues, as the chance of use names them, given the uses and the starts of a mean slot."""
        pause, missed = self._pause_hours, self._missed
        used, expected, least = self._used, self._expected, 0.1 * usual_share + 1e-3
        return [
            1.0,
            self._share,
            exp(-2 * pause),
            exp(-pause / 3),
            exp(-pause / 12),
            exp(-pause / 48),
            exp(-4 * pause * start_rate),  # Wenninger's chance of a pause this long.
            log1p(missed),
            exp(-2 * missed),
            self.absent,
            log((used[0] + least) / (expected[0] + least)) / 2,
            log((used[1] + least) / (expected[1] + least)) / 2,
            log((used[2] + least) / (expected[2] + least)) / 2,
            log((used[3] + 0.01) / (expected[3] + 0.01)),
        ]
