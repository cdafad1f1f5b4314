"""A meter that is wired or programmed the wrong way round."""

from dataclasses import dataclass

from ..facts import DAY, HOUR, MINUTE
from ..saved import LONG_AGO, Saved
from .cleaning import MIN_WATTS

_SEVERAL_LAST, _ONE_LASTS = MINUTE, HOUR  # One negative reading may be a glitch that nothing has yet replaced.


@dataclass(slots=True)
class Polarity(Saved):
    """Turns the readings round once they have been negative for a while, and back at the first real positive one."""

    reversed: bool = False
    _readings: int = 0  # Negative ones, since the last that was clearly positive.
    _seconds: float = 0.0
    _since: float | None = None
    _negative_at: float = LONG_AGO

    @property
    def in_doubt(self) -> bool:
        """Whether negative readings have come, but too few to tell."""
        return self._readings > 0 and not self.reversed

    def read(self, now: float, watts: float | None) -> None:
        """Take a reading as it came."""
        self.advance(now)
        self._since = None
        if watts is None:
            return
        if watts > -MIN_WATTS:
            self.reversed, self._readings, self._seconds = False, 0, 0.0
        elif watts < MIN_WATTS and not self.reversed:
            if now - self._negative_at > DAY:  # Rare glitches must not add up.
                self._readings, self._seconds = 0, 0.0
            self._readings += 1
            self._since = self._negative_at = now

    def advance(self, now: float) -> None:
        """Let time pass."""
        if self._since is not None:
            self._seconds += max(0.0, now - self._since)
            self._since = now
            self.reversed = self._seconds >= (_SEVERAL_LAST if self._readings >= 3 else _ONE_LASTS)

    def load_of(self, watts: float) -> float | None:
        """Return a reading as a load, or None while its sign is in doubt."""
        if self.reversed:
            return max(0.0, -watts)
        return max(0.0, watts) if watts >= MIN_WATTS else None
