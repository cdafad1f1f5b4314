"""How long the appliance takes to start, which a sign must leave it."""

from dataclasses import dataclass

from ..activity.boot import BEGINS_WITHIN, MAX_BOOT, OVER_AFTER
from ..facts import NEVER
from ..saved import LONG_AGO, Row, Saved


@dataclass(slots=True)
class Startup(Saved):
    """Times the surge after each of PlugSense's restores. A use often follows a wake, which can only shorten it."""

    watching: bool = False
    _lengths: Row = ()
    _restored: float = LONG_AGO
    _woken: bool = False
    _high: bool = False
    _calm_since: float | None = None

    @property
    def seconds(self) -> float | None:
        """The length of the surge, once it is known. It comes every time, so the shortest of three holds no use."""
        return min(self._lengths) if len(self._lengths) >= 2 else None

    def over_at(self, pace_seconds: float) -> float:
        """Return from when a high draw can no longer be the last restore's surge."""
        if self.seconds == 0:
            return -NEVER
        return self._restored + (MAX_BOOT if self.seconds is None else 1.25 * self.seconds + OVER_AFTER) + pace_seconds

    def expect(self, now: float, *, woken: bool) -> None:
        """Note that PlugSense has restored the power."""
        self.watching, self._restored, self._woken, self._high, self._calm_since = True, now, woken, False, None

    def read(self, now: float, pace_seconds: float, *, high: bool | None) -> None:
        """Take whether the draw is above the active level, while `watching`. None is not known."""
        calm_since, restored = self._calm_since, self._restored
        if high is None:
            self.watching = now <= restored + BEGINS_WITHIN
        elif self._high:
            self._high, self._calm_since = high, None if high else now
            self.watching = now <= restored + MAX_BOOT
        elif calm_since is None and now > restored + max(BEGINS_WITHIN, 1.2 * pace_seconds):
            self._note(0.0)
        elif calm_since is not None and now >= calm_since + OVER_AFTER:
            self._note(calm_since - restored)
        else:
            self._high = high

    def advance(self, now: float, pace_seconds: float) -> None:
        """Let time pass with the draw as it was, since many meters report only changes."""
        if self.watching:
            self.read(now, pace_seconds, high=self._high)

    def _note(self, seconds: float) -> None:
        self.watching, self._restored = False, self._restored if seconds else LONG_AGO
        if not self._woken or self.seconds is None or seconds <= self.seconds:
            self._lengths = (*self._lengths[-2:], seconds)
