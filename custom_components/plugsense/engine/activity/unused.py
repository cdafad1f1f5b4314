"""An appliance that is not in use: which of the three unused modes it shows, and what it draws."""

from dataclasses import dataclass

from ..facts import DAY, HOUR, MINUTE, NEVER, Mode
from ..saved import LONG_AGO, Saved
from .levels import OFF_WATTS

_RANKS = {Mode.OFF: 0, Mode.STANDBY: 1, Mode.IDLE: 2}
FLICKERS = 3  # So many rises, each within an hour of the last, are the meter's steps and no change of mode.
LINGER = 30 * MINUTE
STANDBY_MEMORY = 7 * DAY  # A whole week, so that the yearly figure does not swing with the weekday.
LONGEST_DELAY = 25 * HOUR  # Machines offer up to 24.


@dataclass(slots=True)
class Unused(Saved):
    """Follows the power below the active level."""

    standby_watts: float | None = None
    _weight: float = 0.0
    _shown: Mode = Mode.UNKNOWN
    _raw: Mode = Mode.UNKNOWN
    _rises: int = 0
    _rose_at: float = LONG_AGO
    _fell_at: float = LONG_AGO
    _raised_since: float | None = None  # Since when it has drawn more than its floor, outside a run.
    _left_on_watts: float | None = None  # What it has drawn ever since its last run, above its floor.
    _after_run: bool = False

    def mode(self, now: float, watts: float, idle_above: float) -> tuple[Mode, float]:
        """Return the mode to show, and when that changes if the power holds."""
        raw = Mode.IDLE if watts > idle_above else Mode.STANDBY if watts > OFF_WATTS else Mode.OFF
        before, self._raw = self._raw, raw
        if raw is not before and before is not Mode.UNKNOWN:
            if _RANKS[raw] > _RANKS[before]:
                self._rises = self._rises + 1 if now - self._rose_at <= HOUR else 1
                self._rose_at = now
            elif before is self._shown:
                self._fell_at = now
        until = self._fell_at + LINGER
        if self._rises >= FLICKERS and now < until and _RANKS.get(self._shown, 0) > _RANKS[raw]:
            return self._shown, until
        self._shown = raw
        return raw, NEVER

    def interrupt(self) -> None:
        """Note that the appliance is in use, or not seen."""
        self._shown = self._raw = Mode.UNKNOWN

    def learn_standby(self, wh: float, seconds: float) -> None:
        """Take energy that was drawn while powered and unused."""
        if seconds >= MINUTE:
            self._weight = min(self._weight + seconds, STANDBY_MEMORY)
            known = self.standby_watts or 0.0
            self.standby_watts = known + (wh * HOUR / seconds - known) * seconds / self._weight

    def learn_slot(self, end: float, watts: float, floor: float, *, in_run: bool) -> None:
        """Follow whether a programme machine is switched on between its runs."""
        if in_run or watts <= _above(floor):
            self._raised_since, self._left_on_watts, self._after_run = None, None, in_run
        elif self._after_run:
            self._left_on_watts, self._after_run = watts, False
        elif self._raised_since is None and (self._left_on_watts is None or watts > _above(self._left_on_watts)):
            self._raised_since = end

    def waiting(self, now: float, watts: float, floor: float) -> bool:
        """Say whether a programme machine that draws this much was switched on anew, and has yet to start."""
        if self._raised_since is not None:
            return now - self._raised_since < LONGEST_DELAY
        return not self._after_run and watts > _above(max(floor, self._left_on_watts or 0.0))

    def shift(self, seconds: float) -> None:
        """Move the remembered times."""
        self._rose_at += seconds
        self._fell_at += seconds
        if self._raised_since is not None:
            self._raised_since += seconds


def _above(watts: float) -> float:
    """Return the power that a lit display adds up to, at the least."""
    return 1.2 * watts + 0.7
