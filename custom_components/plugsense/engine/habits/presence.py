"""Turns the number of people at home into what one plug's models learn from."""

from ..saved import Saved
from ..slots import Slot

# A home that has been empty for longer than a day at work begins to look like a trip, and after a day it is one.
_WORKDAY_SLOTS = 44
_TRIP_SLOTS = 96
_KEEP = 1 - 1 / (60 * 96)  # Two months' memory.


class Presence(Saved):
    """Its figures are 0 in a home that does not count people, and fall to 0 for an appliance that runs without them."""

    STORED = (
        *("out", "away", "arrivals", "_lately", "_most"),
        *("_slots", "_used", "_empty_slots", "_used_empty", "_still_slots"),
    )

    def __init__(self) -> None:
        self.out = 0.0  # Up to 1 while nobody is at home.
        self.away = 0.0  # Up to 1 as an empty home turns out to be a trip.
        self.arrivals = 0.0  # People who came (or left) in about the last hour, as a share of the most seen.
        self._lately, self._most = 0.0, 1.0
        self._slots = self._used = self._empty_slots = self._used_empty = self._still_slots = 0.0

    def learn(self, slot: Slot) -> None:
        """Take a closed slot."""
        occupants, used = slot.occupants, slot.active_seconds > 0
        if occupants is None:
            self._still_slots = self.out = self.away = self.arrivals = 0.0
            return
        self._most = max(1.0, occupants, self._most * 0.999)  # A party is forgotten in some weeks.
        self.arrivals = (occupants - self._lately) / self._most
        self._lately += (occupants - self._lately) / 3
        empty = occupants <= 0
        self._slots = self._slots * _KEEP + 1
        self._used = self._used * _KEEP + used
        self._empty_slots = self._empty_slots * _KEEP + empty
        self._used_empty = self._used_empty * _KEEP + (empty and used)
        # Whatever the count says, a use shows that the trip has not begun.
        self._still_slots = self._still_slots + 1 if empty and not used else 0.0
        if not empty:
            self.out = self.away = 0.0
            return
        # An empty home means nothing once the appliance is used in it half as much as usual.
        usual = self._empty_slots * self._used / self._slots
        self.out = max(0.0, 1 - 2 * self._used_empty / (usual + 1))
        self.away = self.out * min(1.0, max(0.0, self._still_slots - _WORKDAY_SLOTS) / (_TRIP_SLOTS - _WORKDAY_SLOTS))
