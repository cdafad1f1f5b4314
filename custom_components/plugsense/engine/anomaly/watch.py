"""Watches one plug for faults."""

from __future__ import annotations

from collections import deque
from statistics import median

from ..facts import MINUTE, NEVER, Happening, Kind, Notice, Plain
from ..senses import Senses
from ..slots import Slot
from .alarm import Alarm, AlarmKind


class Watch:
    """Raises an alarm when a fridge runs or rests far longer than it has lately."""

    def __init__(self, senses: Senses) -> None:
        self._senses = senses
        self.due = NEVER
        self.alarm: Alarm | None = None
        self.different_appliance = False
        self._on: bool | None = None
        self._since = 0.0
        self._seconds: tuple[deque[float], ...] = (deque(maxlen=200), deque(maxlen=200))

    @property
    def ready(self) -> bool:
        """Whether enough is known to judge."""
        return min(map(len, self._seconds)) >= 30

    def read(self, now: float, watts: float | None) -> None:
        """Take a reading."""
        activity = self._senses.activity
        level = activity.active_above
        on = None if watts is None or level is None or activity.kind is not Kind.FRIDGE else watts > level
        if on is self._on:
            return
        if on is not None and self._on is not None:
            if self.alarm is None:
                self._seconds[self._on].append(now - self._since)
            self._clear(now)
        self._on, self._since = on, now
        self.due = now + 1.5 * max(self._seconds[on]) + MINUTE if on is not None and self.ready else NEVER

    def advance(self, now: float) -> None:
        """Let time pass."""
        if now < self.due:
            return
        self.due = NEVER
        if self.alarm is None and self._on is not None:
            kind = AlarmKind.LONG_CYCLES if self._on else AlarmKind.STOPPED
            usual = median(self._seconds[self._on]) / MINUTE
            self.alarm = Alarm(kind, now, self._since, (now - self._since) / MINUTE, usual, "min")
            self._senses.emit(Notice(Happening.ANOMALY_RAISED, now, self.alarm.dump()))

    def learn(self, slot: Slot) -> None:
        """Take a closed slot."""
        self.advance(slot.end)

    def set_power(self, now: float, on: bool) -> None:
        """Take a move of the relay."""
        self.jump(now)

    def jump(self, now: float) -> None:
        """Go on from a clock that was set."""
        self._on, self._since, self.due = None, now, NEVER

    def accept(self, now: float) -> None:
        """Take the present behaviour as normal."""
        if self.alarm is not None and self._on is not None:
            self._seconds[self._on].append(now - self._since)
        self._clear(now)

    def dump(self) -> Plain:
        """Return all that was learned."""
        return {
            "on": self._on,
            "since": self._since,
            "due": None if self.due == NEVER else self.due,
            "seconds": [list(side) for side in self._seconds],
            "alarm": self.alarm.dump() if self.alarm else None,
        }

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        self._on, self._since = None if data["on"] is None else bool(data["on"]), float(data["since"])
        self.due = NEVER if data["due"] is None else float(data["due"])
        for side, saved in zip(self._seconds, data["seconds"], strict=True):
            side.extend(map(float, saved))
        self.alarm = None if data["alarm"] is None else Alarm.load(data["alarm"])

    def _clear(self, now: float) -> None:
        if self.alarm is not None:
            self._senses.emit(Notice(Happening.ANOMALY_CLEARED, now, self.alarm.dump()))
            self.alarm = None
