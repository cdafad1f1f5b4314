"""What is known of a plug's present outage."""

from dataclasses import dataclass

from ..saved import Saved
from .alarm import AlarmKind


@dataclass(slots=True)
class Outage(Saved):
    """It must outlast a crash. An outage that seems over is remembered until the meter or time has proven that."""

    # The switch shows "off".
    off_since: float | None = None
    on_again_at: float | None = None
    held_watts: float = 0.0  # Some meters keep their last value with the relay open, so that one proves nothing.
    rose_at: float | None = None  # A rise of the power that has yet to last.
    disproven: bool = False  # One has lasted, long after the switch first showed "off".
    accident: bool = False

    # The sensor is unavailable.
    lost_since: float | None = None
    back_at: float | None = None
    last_watts: float | None = None
    cached: bool = False  # It is back after a restart, with nothing but that last value.

    # The sensor shows a value, but has ceased to report.
    silent_since: float | None = None
    switch_lost: bool = False  # That counts because the switch is unavailable.

    on_purpose: bool = False
    kind: AlarmKind | None = None  # Of the alarm that stands.
    raised: float = 0.0

    @property
    def starts(self) -> list[float]:
        """When each of the three began, for those that are going on or remembered."""
        return [time for time in (self.off_since, self.lost_since, self.silent_since) if time is not None]

    @property
    def shows_off(self) -> bool:
        """Whether the switch's last word was "off"."""
        return self.off_since is not None and self.on_again_at is None

    @property
    def unreachable_since(self) -> float | None:
        """Since when no real reading has come."""
        lost = self.lost_since is not None and (self.back_at is None or self.cached)
        return self.lost_since if lost else self.silent_since

    def shift(self, seconds: float) -> None:
        """Move along with a clock that was set."""
        for name in ("off_since", "on_again_at", "rose_at", "lost_since", "back_at", "silent_since", "raised"):
            if (time := getattr(self, name)) is not None:
                setattr(self, name, time + seconds)
