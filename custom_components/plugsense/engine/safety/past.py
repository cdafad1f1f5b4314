"""Reads the kept slots for what the gate asks of them: was the appliance calm, pulsing or starting."""

import numpy as np
from numpy.typing import NDArray

from ..facts import HOUR, SLOT
from ..history import History
from ..slots import LEAST_SEEN

Mask = NDArray[np.bool_]
_IDLE, _ACTIVE = 2, 3  # As the history stores them.
# Below this only a thermostat's pause shows as idle.
_LEAST_IDLE_WATTS = 5.0


class Past:
    """So many slots before the one with index `end`. Each attribute has a value for each, oldest first."""

    def __init__(self, history: History, end: int, count: int) -> None:
        self.first = end - count

        def column(name: str) -> NDArray[np.float32]:
            return history.column(name, self.first - 1, count + 1)

        last, mode, active, cut = map(column, ("last_watts", "last_mode", "active_seconds", "cut_seconds"))
        seen = column("seen_seconds")[1:]
        self.last_watts = last[1:]
        self.seen: Mask = seen >= LEAST_SEEN
        self.coarse: Mask = column("coarse")[1:] > 0
        self.cut: Mask = cut[1:] > 0
        self.used: Mask = active[1:] > 0
        # What follows a cut or a hold at once was timed by PlugSense, or by whoever found the power off.
        own = ~self.cut & ~(cut[:-1] > 0)
        self.starts: Mask = own & (column("starts")[1:] > 0)
        self.mean_watts = column("watts")[1:]
        unused = self.seen & ~self.used
        self.watts = np.where(unused, column("unused_wh")[1:] * HOUR / np.maximum(seen, 1), np.nan)
        # Pulses that pass for keeping warm are no use, but they lift a slot's mean above both of its ends.
        ends = np.maximum(last[1:], last[:-1])
        warm = (mode[1:] == _IDLE) & (last[1:] <= _LEAST_IDLE_WATTS) & (self.watts > ends + 0.5)
        self.pulsing: Mask = own & (warm | (self.watts > 1.5 * ends + 3))
        self.calm: Mask = unused & ~self.pulsing
        broken = (mode[:-1] != _ACTIVE) | ((mode[1:] == _ACTIVE) & (active[1:] < SLOT - 1) & (seen >= SLOT - 1))
        self.rises: Mask = self.starts | self.pulsing | (own & self.used & broken & ~self.coarse)


def stretches(mask: Mask) -> list[tuple[int, int]]:
    """Return the first index of each unbroken stretch, and the one after its last."""
    padded = np.concatenate(([False], mask, [False]))
    edges = np.flatnonzero(padded[1:] != padded[:-1]).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))
