"""The last days of power, minute by minute: the facts from which the kind of appliance is recognised."""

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
_BATCH_MINUTES = 240


@dataclass(slots=True)
class MinuteLog(Saved):
    """The mean watts and the local hour of each minute that was seen, newest last.

    Attributes:
        added: How many minutes it has ever taken.
    """

    added: int = 0
    _watts: NDArray[np.float16] = field(default_factory=lambda: np.zeros(KEPT_MINUTES, np.float16))
    _hours: NDArray[np.uint8] = field(default_factory=lambda: np.zeros(KEPT_MINUTES, np.uint8))
    _new_watts: list[float] = field(default_factory=list)  # These are moved into the arrays every few hours.
    _new_hours: list[int] = field(default_factory=list)  # Only of the slots that have closed.
    _joules: float = 0.0  # Of the open minute.
    _minute_end: float = 0.0
    _rest_slots: int = 0

    @property
    def count(self) -> int:
        """How many minutes it holds."""
        return min(self.added, KEPT_MINUTES)

    def add(self, start: float, end: float, watts: float) -> None:
        """Count a stretch at one power. The minutes of a gap before it are left out."""
        minute_end = self._minute_end
        if not 0 < minute_end - start <= MINUTE:
            minute_end, self._joules = (start // MINUTE + 1) * MINUTE, watts * (start % MINUTE)
        while minute_end <= end:
            self._new_watts.append((self._joules + watts * (minute_end - start)) / MINUTE)
            self._joules, start, minute_end = 0.0, minute_end, minute_end + MINUTE
        self._joules += watts * (end - start)
        self._minute_end = minute_end

    def close_slot(self, hour: int, *, used: bool, skip: bool) -> None:
        """Keep the minutes that have closed since the last call, unless told to `skip` them."""
        new = len(self._new_watts) - len(self._new_hours)
        self._rest_slots = 0 if used else self._rest_slots + (new > 0)
        if skip or (self._rest_slots > MAX_REST_SLOTS and self.added >= 3 * MINUTES_A_DAY):
            del self._new_watts[len(self._new_hours) :]
            return
        self._new_hours += [hour] * new
        self.added += new
        if len(self._new_hours) >= _BATCH_MINUTES:
            self._watts, self._hours = self._all()
            self._new_watts, self._new_hours = [], []

    def features(self, minutes: int = KEPT_MINUTES) -> Features:
        """Describe the last so many minutes. There must be at least two."""
        first = KEPT_MINUTES - min(minutes, self.count)
        watts, hours = self._all()
        return describe(watts[first:].astype(float), hours[first:])

    def _all(self) -> tuple[NDArray[np.float16], NDArray[np.uint8]]:
        watts = np.concatenate((self._watts, np.array(self._new_watts[: len(self._new_hours)], np.float16)))
        hours = np.concatenate((self._hours, np.array(self._new_hours, np.uint8)))
        return watts[-KEPT_MINUTES:], hours[-KEPT_MINUTES:]

    def loaded(self) -> None:
        """Refuse what no meter gives."""
        hours_fit = self._hours.max() < 24 and set(self._new_hours) <= set(range(24))
        watts_fit = (self._watts >= 0).all() and all(watts >= 0 for watts in self._new_watts)
        if not (hours_fit and watts_fit and self.added >= 0 <= len(self._new_watts) - len(self._new_hours)):
            raise ValueError("not a log of minutes")
