"""Sums up the last day's slots."""

from typing import NamedTuple

import numpy as np

from ..facts import HOUR, SLOT, SLOTS_A_DAY
from ..history import History

_MIN_UNUSED_SLOTS = 12  # Three hours tell the standby.


class Day(NamedTuple):
    """A day's energy and time, in all and in use, and its standby."""

    wh: float
    seen_seconds: float
    active_wh: float
    active_seconds: float
    standby_watts: float | None
    unused_seconds: float
    cut_seconds: float


def sum_up_day(history: History, last_slot: int, *, switched: bool) -> Day:
    """Return the day that ends with this slot. If the relay was `switched` in it, 0 W is no standby."""
    watts, seen, active, unused_wh, cut = (
        history.column(name, last_slot + 1 - SLOTS_A_DAY, SLOTS_A_DAY)
        for name in ("watts", "seen_seconds", "active_seconds", "unused_wh", "cut_seconds")
    )
    known = watts >= 0
    unused = np.sort(watts[(active == 0) & (watts > 0 if switched else known)])
    standby = float(unused[len(unused) // 2]) if len(unused) >= _MIN_UNUSED_SLOTS else None
    wh = float(watts[known] @ seen[known]) / HOUR
    active_wh = wh - float(unused_wh[known].sum())
    seen_seconds, active_seconds = float(seen[known].sum()), float(active[known].sum())
    return Day(wh, seen_seconds, active_wh, active_seconds, standby, len(unused) * SLOT, float(np.nansum(cut)))
