"""Turns the number of people at home into what the models learn from."""

from __future__ import annotations

# A home that has been empty for longer than a day at work begins to look like a trip, and after a day it is one.
_WORKDAY_SLOTS = 44
_TRIP_SLOTS = 96


class Presence:
    """All its figures are 0 in a home that does not count people."""

    def __init__(self) -> None:
        self._empty_slots = 0.0
        self._lately = 0.0
        self._most = 1.0
        self.arrivals = 0.0  # People who came (or left) in about the last hour, as a share of the most seen.

    @property
    def out(self) -> float:
        """1 while nobody is at home."""
        return float(self._empty_slots > 0)

    @property
    def away(self) -> float:
        """From 0 to 1 as an empty home turns out to be a trip."""
        if self._empty_slots <= _WORKDAY_SLOTS:
            return 0.0
        return min(1.0, (self._empty_slots - _WORKDAY_SLOTS) / (_TRIP_SLOTS - _WORKDAY_SLOTS))

    def learn(self, occupants: float | None) -> None:
        """Take the count as a slot closed."""
        if occupants is None:
            self._empty_slots = self.arrivals = 0.0
            return
        self._empty_slots = 0.0 if occupants > 0 else self._empty_slots + 1
        self._most = max(1.0, occupants, self._most * 0.999)  # A party is forgotten in some weeks.
        self.arrivals = (occupants - self._lately) / self._most
        self._lately += (occupants - self._lately) / 3

    def dump(self) -> list[float]:
        """Return the state."""
        return [self._empty_slots, self._lately, self._most, self.arrivals]

    def load(self, data: list[float]) -> None:
        """Take up saved state."""
        self._empty_slots, self._lately, self._most, self.arrivals = map(float, data)
