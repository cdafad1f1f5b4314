"""The last eight weeks of slots: the facts from which models can be rebuilt."""

from collections.abc import Iterator
from math import isnan, nan

import numpy as np
from numpy.typing import NDArray

from .clock import LocalClock
from .facts import SLOTS_A_DAY, Mode, Plain
from .saved import Saved, pack, unpack_into
from .slots import Slot

CAPACITY = 56 * SLOTS_A_DAY
# Fields of a `Slot`. Their stored order, and that of `_MODES`, is part of the format.
COLUMNS = (
    "watts",
    "seen_seconds",
    "active_seconds",
    "starts",
    "unused_wh",
    "cut_seconds",
    "last_watts",
    "last_mode",
    "occupants",
    "coarse",
)
# A wrong clock is put right within days. Until then, the slots that it pushed out are kept aside.
ASIDE_SLOTS = 3 * SLOTS_A_DAY
_MODES = (Mode.OFF, Mode.STANDBY, Mode.IDLE, Mode.ACTIVE, Mode.UNKNOWN)


class History(Saved):
    """A ring of slots in which NaN means not known."""

    def __init__(self) -> None:
        self.last = -1  # The newest slot's index.
        self._rows = np.full((CAPACITY, len(COLUMNS)), nan, np.float32)
        self._aside: History | None = None
        self._aside_for = 0  # Slots.

    def follow_clock(self, index: int) -> None:
        """Undo what a wrong clock did, if the slot with this index shows that it has been put right."""
        aside = self._aside
        if aside is not None and 0 < index - aside.last < abs(index - self.last):
            # Which of the two clocks was right can't be known yet, so neither's slots are dropped.
            self.last, aside.last, self._rows, aside._rows = aside.last, self.last, aside._rows, self._rows
        if 0 <= self.last - index < SLOTS_A_DAY:
            seen = self.column("seen_seconds", index, self.last - index + 1) > 0
            if not seen[0] and seen.mean() < 0.5:  # A clock that was ahead has skipped these, or slept through them.
                self._rows[np.arange(index, self.last + 1) % CAPACITY] = nan
                self.last = index - 1

    def add(self, slot: Slot) -> None:
        """Keep a slot. One that is older than the newest replaces all from there on."""
        self._aside_for = max(0, self._aside_for - 1)
        if not self._aside_for:
            self._aside = None
        if abs(slot.index - self.last) >= SLOTS_A_DAY:
            self._set_aside()
        if slot.index != self.last + 1:
            first, last = sorted((slot.index, self.last))
            self._rows[np.arange(first + 1, min(last, first + CAPACITY) + 1) % CAPACITY] = nan
        self.last = slot.index
        row = {name: getattr(slot, name) for name in COLUMNS} | {"last_mode": _MODES.index(slot.last_mode)}
        self._rows[slot.index % CAPACITY] = [nan if value is None else value for value in row.values()]

    def column(self, name: str, first: int, count: int) -> NDArray[np.float32]:
        """Return one of `COLUMNS` for `count` slots from index `first`."""
        values, column = np.empty(count, np.float32), COLUMNS.index(name)
        begin, end = max(first, self.last - CAPACITY + 1), min(first + count, self.last + 1)
        if end - begin < count:
            values.fill(nan)
        while begin < end:  # Twice where the ring wraps.
            at = begin % CAPACITY
            size = min(end - begin, CAPACITY - at)
            values[begin - first : begin - first + size] = self._rows[at : at + size, column]
            begin += size
        return values

    @property
    def first(self) -> int:
        """The index of the oldest slot that is kept."""
        oldest = self.last - CAPACITY + 1
        return oldest + int(np.isfinite(self.column("seen_seconds", oldest, CAPACITY)).argmax())

    def peak_watts(self) -> float:
        """Return the highest power that a slot has shown."""
        return float(np.nanmax(self._rows[:, (0, COLUMNS.index("last_watts"))], initial=0.0))

    def active_share(self) -> float:
        """Return the share of the time seen in which the appliance was active."""
        seen, active = np.nansum(self._rows[:, 1:3], axis=0)
        return float(active / seen) if seen else 0.0

    def slots(self, clock: LocalClock) -> Iterator[Slot]:
        """Yield the kept slots, oldest first."""
        for index in range(self.last - CAPACITY + 1, self.last + 1):
            values = [None if isnan(value) else value for value in self._rows[index % CAPACITY].tolist()]
            row: Plain = dict(zip(COLUMNS, values, strict=True))
            if all(row[name] is not None for name in ("seen_seconds", "active_seconds", "unused_wh", "cut_seconds")):
                row["starts"], row["coarse"] = int(row["starts"] or 0), bool(row["coarse"])
                row["last_mode"] = _MODES[int(row["last_mode"] or 0)]
                yield Slot(index, clock.when(index), **row)

    def dump(self) -> Plain:
        """Return the ring, column by column, which deflates best."""
        aside = self._aside and self._aside.dump()
        return {"last": self.last, "columns": pack(self._rows.T), "aside": aside, "aside_for": self._aside_for}

    def load(self, data: Plain) -> None:
        """Take up a saved ring."""
        self.last = int(data["last"])
        unpack_into(self._rows.T, data["columns"])
        self._aside, self._aside_for = None, int(data["aside_for"])
        if data["aside"] is not None:
            self._aside = History()
            self._aside.load(data["aside"])

    def _set_aside(self) -> None:
        """Keep a copy of the ring, unless the one from before an earlier leap holds more."""
        if self._kept() > (self._aside._kept() if self._aside else 0):
            self._aside = aside = History()
            aside.last, aside._rows = self.last, self._rows.copy()
        self._aside_for = ASIDE_SLOTS

    def _kept(self) -> int:
        return int((self._rows[:, 1] > 0).sum())
