"""The surge with which an appliance starts up after PlugSense has restored its power."""

from dataclasses import dataclass, field

from ..facts import MINUTE, NEVER
from ..saved import Saved

BEGINS_WITHIN = 90.0  # Plugs report within a minute.
OVER_AFTER = 30.0  # A start-up in several steps rests for less between them.
MIN_BOOT, MAX_BOOT = 3 * MINUTE, 12 * MINUTE  # A TV is up in one minute; a set-top box or a boiler can take ten.


@dataclass(slots=True)
class Boot(Saved):
    """Excuses the first burst after a restore, for as long as this appliance's start-ups have lasted."""

    _restored: float | None = None
    _calm_since: float | None = None
    _surged: bool = False
    _lengths: list[float] = field(default_factory=list)

    def expect(self, now: float) -> None:
        """Note that the power is back."""
        self._restored, self._calm_since, self._surged = now, None, False

    def cancel(self) -> None:
        """Stop expecting a surge."""
        self._restored = None

    def excused_until(self, now: float, pace: float, *, high: bool) -> float:
        """Take the present state. Return until when the present burst is a start-up, or `NEVER` if it is none."""
        restored, calm_since = self._restored, self._calm_since
        if restored is None:
            return NEVER
        if not self._surged and now > restored + max(BEGINS_WITHIN, 1.2 * pace):
            self._lengths, self._restored = [*self._lengths[-2:], 0.0], None
        elif calm_since is not None and now >= calm_since + OVER_AFTER:
            self._lengths, self._restored = [*self._lengths[-2:], calm_since - restored], None
        elif high:
            self._surged, self._calm_since = True, None
            # A start-up comes every time, so the shortest of three holds no use.
            usual = min(self._lengths) if len(self._lengths) >= 2 else 0.0
            until = restored + (max(MIN_BOOT, 1.25 * usual) if usual <= MAX_BOOT else MIN_BOOT)
            # A slow sensor shows a surge until its next sample.
            until = max(until, restored + min(2.2 * pace, MAX_BOOT))
            return until if now < until else NEVER
        elif self._surged and calm_since is None:
            self._calm_since = now
        return NEVER
