"""A meter that now and then reports 0 W for a moment, while the load goes on."""

from dataclasses import dataclass

from ..facts import DAY, HOUR, MINUTE, NEVER
from ..saved import LONG_AGO, Saved

# Below the first, meters flicker between their steps. Above the second, a thermostat does this in earnest.
_MIN_WATTS, _MAX_WATTS = 5.0, 450.0
_LONGEST = 100.0  # Seconds. No compressor rests so briefly.
_SMALL_WATTS, _LONGEST_IF_SMALL = 20.0, 4 * MINUTE  # Nor does any draw so little.
_MIN_BETWEEN = 1.5 * MINUTE  # A drum's turns are shorter.
_PROOF = 5
_WITHIN = 6 * HOUR
_REMEMBERED = 3 * DAY


@dataclass(slots=True)
class DropoutFilter(Saved):
    """Counts brief falls to exactly nothing and back to the same load. Once proven, the load holds through them."""

    proven: bool = False
    zero_since: float | None = None
    held_until: float | None = None
    _watts: float = 0.0  # Before the present zero.
    _back_at: float = LONG_AGO
    _count: int = 0
    _counted_at: float = LONG_AGO
    _longest: float = 0.0

    @property
    def due(self) -> float:
        """When a zero has lasted long enough to be believed."""
        return NEVER if self.held_until is None else self.held_until

    def read(self, now: float, watts: float | None, before: float | None, pace: float) -> float | None:
        """Take a reading and the one before it, and return the one to go by."""
        since = self.zero_since
        if watts == 0:
            if since is None and before is not None and _MIN_WATTS <= before <= _MAX_WATTS:
                self.zero_since, self._watts = now, before
                self.held_until = now + max(2 * self._longest, _LONGEST) if self.proven else None
            return self.at(now)
        self.zero_since = self.held_until = None
        if since is not None and watts is not None:
            self._judge(since, now, watts, pace)
        return watts

    def at(self, now: float) -> float:
        """Return the watts to go by while the meter says 0."""
        if self.held_until is not None and now < self.held_until:
            return self._watts
        self.held_until = None
        return 0.0

    def lapse(self, now: float) -> None:
        """Trust the meter again once it has not done this for days."""
        if self.proven and abs(now - self._counted_at) > _REMEMBERED:
            self.proven, self._count, self._longest = False, 0, 0.0

    def _judge(self, since: float, now: float, watts: float, pace: float) -> None:
        seconds, lasted, self._back_at = now - since, since - self._back_at, now
        longest = _LONGEST_IF_SMALL if watts < _SMALL_WATTS and lasted >= 3 * seconds else _LONGEST
        if seconds > max(longest, 1.3 * pace) or not 2 / 3 <= watts / self._watts <= 1.5:
            self._count = max(0, self._count - 1)
        elif lasted >= max(_MIN_BETWEEN, 2 * seconds):
            self._count = min(_PROOF, self._count + 1) if now - self._counted_at <= _WITHIN else 1
            self._counted_at, self._longest = now, max(self._longest, seconds)
            self.proven |= self._count >= _PROOF
