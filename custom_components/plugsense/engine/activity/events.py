"""Switching events: the instants at which the power steps from one level to another (de Koning)."""

from __future__ import annotations

from typing import NamedTuple


class Switch(NamedTuple):
    """A step in power: up if positive."""

    time: float
    step_watts: float


class EventDetector:
    """Finds steps in one plug's readings."""

    def __init__(self) -> None:
        self._level: float | None = None

    def read(self, now: float, watts: float | None) -> Switch | None:
        """Take a reading, and return the step that it made certain."""
        level, self._level = self._level, watts
        if watts is None or level is None or abs(watts - level) < max(10.0, 0.1 * min(watts, level)):
            return None
        return Switch(now, watts - level)
