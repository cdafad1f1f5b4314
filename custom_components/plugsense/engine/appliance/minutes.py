"""The last days of power, minute by minute: the facts from which the kind of appliance is recognised."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ..facts import MINUTE, SLOTS_A_DAY
from ..saved import Saved
from .features import Features, describe

MINUTES_A_DAY = 1440
KEPT_MINUTES = 10 * MINUTES_A_DAY  # As long as the recorder keeps states, so a new plug starts with a full log.
# A longer rest is left out, so that a holiday or a winter does not push out all the uses.
MAX_REST_SLOTS = 3 * SLOTS_A_DAY


@dataclass(slots=True)
class MinuteLog(Saved):
    """The mean watts and the local hour of each minute that was seen, newest last.

    Attributes:
        count: How many minutes it holds.
        joules: The energy of the open minute. The caller may add to it directly until `minute_end`.
        minute_end: When the open minute closes.
    """

    count: int = 0
    joules: float = 0.0
    minute_end: float = 0.0
    _watts: NDArray[np.float16] = field(default_factory=lambda: np.zeros(KEPT_MINUTES, np.float16))
    _hours: NDArray[np.uint8] = field(default_factory=lambda: np.zeros(KEPT_MINUTES, np.uint8))
    _open_slot: list[float] = field(default_factory=list)
    _rest_slots: int = 0

    def add(self, start: float, end: float, watts: float) -> None:
        """Count a stretch at one power. The minutes of a gap before it are left out."""
        if not 0 < self.minute_end - start <= MINUTE:
            self.minute_end, self.joules = (start // MINUTE + 1) * MINUTE, watts * (start % MINUTE)
        if end >= self.minute_end:
            whole, rest = divmod(end - self.minute_end, MINUTE)
            self._open_slot.append((self.joules + watts * (self.minute_end - start)) / MINUTE)
            self._open_slot += [watts] * min(int(whole), MINUTES_A_DAY)
            self.minute_end, self.joules = self.minute_end + (whole + 1) * MINUTE, watts * rest
        else:
            self.joules += watts * (end - start)

    def close_slot(self, hour: int, *, used: bool, skip: bool) -> None:
        """Keep the minutes that have closed since the last call, unless told to `skip` them."""
        new, self._open_slot = [] if skip else self._open_slot[-KEPT_MINUTES:], []
        self._rest_slots = 0 if used else self._rest_slots + bool(new)
        if new and (self._rest_slots <= MAX_REST_SLOTS or self.count < 3 * MINUTES_A_DAY):
            for column, values in ((self._watts, new), (self._hours, hour)):
                column[: -len(new)] = column[len(new) :]
                column[-len(new) :] = values
            self.count = min(self.count + len(new), KEPT_MINUTES)

    def features(self, minutes: int = KEPT_MINUTES) -> Features:
        """Describe the last so many minutes. There must be at least two."""
        first = KEPT_MINUTES - min(minutes, self.count)
        return describe(self._watts[first:].astype(float), self._hours[first:])

    def loaded(self) -> None:
        """Refuse what no meter gives."""
        if not (0 <= self.count <= KEPT_MINUTES and (self._watts >= 0).all() and self._hours.max() < 24):
            raise ValueError("not a log of minutes")
