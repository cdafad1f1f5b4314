"""A meter that now and then reports far more than the appliance can draw."""

from dataclasses import dataclass

from ..facts import NEVER
from ..saved import Saved
from .cleaning import MAX_WATTS, SOCKET_WATTS

DOUBT_SECONDS = 330.0  # Some plugs report every five minutes, so one bad reading can stand for that long.


@dataclass(slots=True)
class SpikeFilter(Saved):
    """Doubts a reading above what a socket gives and this plug has drawn, until another or time bears it out."""

    most_watts: float = SOCKET_WATTS
    doubted: float | None = None
    pace: float = 0.0  # Of a slow sensor.
    _since: float = 0.0

    @property
    def due(self) -> float:
        """When a doubted reading has stood for long enough."""
        return NEVER if self.doubted is None else self._since + max(DOUBT_SECONDS, 1.1 * self.pace)

    def read(self, now: float, watts: float | None, held: float | None) -> float | None:
        """Return the reading to go by: the new one, or the one `held` so far."""
        doubted, self.doubted = self.doubted, None
        if watts is None or watts <= self.most_watts:
            return watts
        if doubted is not None and 0.5 < watts / doubted < 2:
            return self._believe(watts)
        self.doubted, self._since = watts, now
        return held

    def advance(self, now: float, held: float | None) -> float | None:
        """Return the reading to go by at this time."""
        return self._believe(self.doubted) if self.doubted is not None and now >= self.due else held

    def _believe(self, watts: float) -> float:
        self.most_watts, self.doubted = min(MAX_WATTS, 1.5 * watts), None
        return watts
