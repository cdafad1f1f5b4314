"""The accounts of a schedule, in Botman's five measures (3.4.3)."""

from __future__ import annotations

from dataclasses import dataclass, fields

from ..facts import DAY, HOUR, Plain
from ..slots import Slot


@dataclass(slots=True)
class Ledger:
    """Totals over all the time that the schedule, or its dry run, was in force."""

    saved_wh: float = 0.0
    saved_money: float = 0.0  # Of the savings for which a price was known.
    violations: int = 0  # Uses that found the power off.
    uses: int = 0
    missed_chances: int = 0  # Quarter-hours that were powered throughout, and unused.
    commands: int = 0
    useful_wh: float = 0.0
    wasted_wh: float = 0.0
    seconds: float = 0.0

    @property
    def efficiency(self) -> float | None:
        """The share of the energy that was drawn while in use."""
        total_wh = self.useful_wh + self.wasted_wh
        return self.useful_wh / total_wh if total_wh > 0 else None

    @property
    def days(self) -> float:
        """How long the totals cover."""
        return self.seconds / DAY

    def add(self, slot: Slot, wasted_wh: float, saved_wh: float, price: float | None) -> None:
        """Enter a slot, with the price of a kWh."""
        self.seconds += slot.seen_seconds + slot.cut_seconds
        self.uses += slot.starts
        self.wasted_wh += wasted_wh
        if slot.active_seconds:
            self.useful_wh += max(0.0, (slot.watts or 0.0) * slot.seen_seconds / HOUR - slot.unused_wh)
        elif wasted_wh and not saved_wh:
            self.missed_chances += 1
        self.saved_wh += saved_wh
        if price is not None:
            self.saved_money += saved_wh / 1000 * price

    def dump(self) -> Plain:
        """Return the totals."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def load(self, data: Plain) -> None:
        """Take up saved totals."""
        for field in fields(self):
            setattr(self, field.name, type(getattr(self, field.name))(data[field.name]))
