"""A plug's clock and its one timer."""

import time
from collections.abc import Callable

from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.util import dt as dt_util

from ..engine.facts import MINUTE, NEVER

# A step of the wall clock against the monotonic one that is more than a time server's nudge.
CLOCK_SET = 2 * MINUTE


class Timekeeper:
    """Tells the time, notices when the clock was set and by how much, and wakes its owner."""

    def __init__(
        self, hass: HomeAssistant, on_wake: Callable[[], None], on_clock_set: Callable[[float, float], None]
    ) -> None:
        self._hass = hass
        self._on_wake = on_wake
        self._on_clock_set = on_clock_set
        self._skew = dt_util.utcnow().timestamp() - time.monotonic()
        self._wake_at = NEVER
        self._cancel: CALLBACK_TYPE | None = None

    def now(self) -> float:
        """Return the time."""
        now = dt_util.utcnow().timestamp()
        skew, self._skew = self._skew, now - time.monotonic()
        if abs(skew - self._skew) > CLOCK_SET:
            self.cancel()
            self._on_clock_set(now, self._skew - skew)
        return now

    def wake_by(self, wake_at: float) -> None:
        """Wake the owner at this time, unless it is woken sooner anyway."""
        if wake_at < self._wake_at:
            self.cancel()
            self._wake_at = wake_at
            delay = max(0.0, wake_at - dt_util.utcnow().timestamp())
            self._cancel = async_call_later(self._hass, delay, HassJob(self._fired, cancel_on_shutdown=True))

    def cancel(self) -> None:
        """Stop the timer."""
        if self._cancel is not None:
            self._cancel()
        self._wake_at, self._cancel = NEVER, None

    @callback
    def _fired(self, _now: object) -> None:
        self._wake_at, self._cancel = NEVER, None
        self._on_wake()
