"""Fifteen-minute slots: the unit that every model learns from."""

from dataclasses import dataclass

from .clock import When
from .facts import MINUTE, SLOT, Mode
from .saved import Saved

# A use begins with activity after this long without any. A shorter break belongs to the same use.
USE_GAP = 30 * MINUTE
# With less of a slot seen, its mean says more about the gap than about the load.
MIN_SEEN = 3 * MINUTE


@dataclass(slots=True)
class Slot:
    """What one quarter of an hour held. Time under a cut by PlugSense is not seen: a cut hides the truth."""

    index: int
    when: When
    watts: float | None  # Mean of the time seen; None when too little was.
    seen_seconds: float = 0.0
    active_seconds: float = 0.0
    starts: int = 0  # Uses that began.
    unused_wh: float = 0.0  # Drawn while not active.
    cut_seconds: float = 0.0
    last_watts: float | None = None  # As the slot closed.
    last_mode: Mode = Mode.UNKNOWN
    occupants: float | None = None
    coarse: bool = False  # Estimated from an hourly statistic.

    @property
    def end(self) -> float:
        """The instant at which the slot closed."""
        return (self.index + 1) * SLOT


@dataclass(slots=True)
class SlotMeter(Saved):
    """Adds up the open slot. A value holds until the next one, so the sums move only when something changes."""

    watts: float | None = None
    mode: Mode = Mode.UNKNOWN
    cut: bool = False
    _since: float = 0.0
    _used_at: float = 0.0
    _joules: float = 0.0
    _unused: float = 0.0
    _seen: float = 0.0
    _active: float = 0.0
    _cut_seconds: float = 0.0
    _starts: int = 0

    def restart(self, now: float) -> None:
        """Begin empty sums at `now`."""
        self._since = now
        self._joules = self._unused = self._seen = self._active = self._cut_seconds = 0.0
        self._starts = 0

    def update(self, now: float, watts: float | None, mode: Mode) -> None:
        """Count the time up to `now` as it was, and hold the given values from there."""
        seconds = now - self._since
        self._since = now
        held = self.watts
        if self.cut:
            self._cut_seconds += seconds
        elif held is not None:
            self._seen += seconds
            self._joules += held * seconds
            if self.mode is Mode.ACTIVE:
                self._active += seconds
                self._used_at = now
            else:
                self._unused += held * seconds
        self.watts = watts
        if mode is not self.mode:
            self.mode = mode
            if mode is Mode.ACTIVE and now - self._used_at >= USE_GAP:
                self._starts += 1

    def close(self, index: int, when: When, occupants: float | None) -> Slot:
        """Return the slot that ends now, and open the next."""
        end = float((index + 1) * SLOT)
        self.update(end, self.watts, self.mode)
        slot = Slot(
            index,
            when,
            self._joules / self._seen if self._seen >= MIN_SEEN else None,
            self._seen,
            self._active,
            self._starts,
            self._unused / 3600,
            self._cut_seconds,
            None if self.cut else self.watts,
            self.mode,
            occupants,
        )
        self.restart(end)
        return slot
