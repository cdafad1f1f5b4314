"""Reads the kept slots for what the gate asks of them: was the appliance calm, pulsing or starting."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..arrays import Mask
from ..facts import HOUR, MINUTE, SLOT
from ..history import History
from ..slots import MIN_SEEN

Watts = NDArray[np.float32]
_IDLE, _ACTIVE = 2, 3  # As the history stores them.
# Below this only a thermostat's pause shows as idle.
_MIN_IDLE_WATTS = 5.0
# Less than any sump pump or compressor, and shorter than a small heater takes to warm anything.
_FAINT_WATTS, _FAINT_SECONDS = 35.0, 5 * MINUTE


class Past:
    """So many slots before the one with index `end`. Each attribute has a value for each, oldest first.

    Most askers need only a few, so each is read from the history when it is first asked for.
    """

    def __init__(self, history: History, end: int, count: int) -> None:
        self.first = end - count
        self._history, self._count = history, count
        self._columns: dict[str, NDArray[np.float32]] = {}

    @property
    def last_watts(self) -> Watts:
        """The reading as the slot closed."""
        return self._column("last_watts")[1:]

    @property
    def mean_watts(self) -> Watts:
        """The mean of the time seen."""
        return self._column("watts")[1:]

    @property
    def seen(self) -> Mask:
        """Whether enough of it was seen."""
        return self._column("seen_seconds")[1:] >= MIN_SEEN

    @property
    def coarse(self) -> Mask:
        """Whether it comes from an hourly statistic."""
        return self._column("coarse")[1:] > 0

    @property
    def cut(self) -> Mask:
        """Whether PlugSense had the power off in it."""
        return self._column("cut_seconds")[1:] > 0

    @property
    def used(self) -> Mask:
        """Whether the appliance was active in it."""
        return self._column("active_seconds")[1:] > 0

    @cached_property
    def faint(self) -> Mask:
        """Whether it was active only briefly and on little power, as when a TV or a laptop looks after itself."""
        active, wh = self._column("active_seconds"), self._column("watts") * self._column("seen_seconds") / HOUR
        little = (wh - self._column("unused_wh")) * HOUR <= _FAINT_WATTS * active
        brief = active[:-1] + active[1:] + np.append(active[2:], 0) <= _FAINT_SECONDS
        return np.asarray(little[1:] & brief & self.used & ~self.coarse)

    @cached_property
    def starts(self) -> Mask:
        """Whether a use began of its own accord."""
        return self._own & (self._column("starts")[1:] > 0)

    @cached_property
    def watts(self) -> Watts:
        """The mean draw of a slot without use, or else NaN."""
        mean = self._column("unused_wh")[1:] * HOUR / np.maximum(self._column("seen_seconds")[1:], 1)
        return np.where(self._unused, mean, np.nan)

    @cached_property
    def pulsing(self) -> Mask:
        """Whether it had pulses that pass for keeping warm: no use, but they lift its mean above both of its ends."""
        last, watts = self._column("last_watts"), self.watts
        ends = np.maximum(last[1:], last[:-1])
        warm = (self._column("last_mode")[1:] == _IDLE) & (last[1:] <= _MIN_IDLE_WATTS) & (watts > ends + 0.5)
        return np.asarray(self._own & (warm | (watts > 1.5 * ends + 3)))

    @cached_property
    def calm(self) -> Mask:
        """Whether it had neither use nor pulses."""
        return self._unused & ~self.pulsing

    @cached_property
    def rises(self) -> Mask:
        """Whether the power rose in it: for a start, a pulse, or more of a use."""
        mode, active, seen = (self._column(name) for name in ("last_mode", "active_seconds", "seen_seconds"))
        broken = (mode[:-1] != _ACTIVE) | ((mode[1:] == _ACTIVE) & (active[1:] < SLOT - 1) & (seen[1:] >= SLOT - 1))
        return np.asarray(self.starts | self.pulsing | (self._own & self.used & broken & ~self.coarse))

    @cached_property
    def _unused(self) -> Mask:
        return self.seen & ~self.used

    @cached_property
    def _own(self) -> Mask:
        """What follows a cut or a hold at once was timed by PlugSense, or by whoever found the power off."""
        cut = self._column("cut_seconds") > 0
        return ~(cut[1:] | cut[:-1])

    def _column(self, name: str) -> NDArray[np.float32]:
        """Return a column with one slot more, for what came before the first."""
        if name not in self._columns:
            self._columns[name] = self._history.column(name, self.first - 1, self._count + 1)
        return self._columns[name]
