"""The accounts of a schedule, in Botman's five measures (3.4.3)."""

from dataclasses import dataclass

from ..facts import DAY, HOUR, SLOT, Span
from ..saved import Saved
from ..slots import Slot


@dataclass(slots=True)
class Ledger(Saved):
    """Totals over all the time that the schedule, or its dry run, was in force."""

    dry: bool = False
    saved_wh: float = 0.0
    saved_money: float = 0.0  # Of the savings for which a price was known.
    violations: int = 0  # Uses that found the power off.
    uses: int = 0
    missed_chances: int = 0  # Quarter-hours that drew power throughout, unused.
    commands: int = 0
    useful_wh: float = 0.0
    unused_wh: float = 0.0
    seconds: float = 0.0
    saved_until: float = 0.0

    @property
    def efficiency(self) -> float | None:
        """The share of the energy that was drawn while in use. A dry run's meter also saw what it would have saved."""
        total_wh = self.useful_wh + max(0.0, self.unused_wh - (self.saved_wh if self.dry else 0.0))
        return self.useful_wh / total_wh if total_wh > 0 else None

    @property
    def days(self) -> float:
        """How long the totals cover."""
        return self.seconds / DAY

    def save(self, span: Span, watts: float, price: float | None) -> None:
        """Enter a part of a cut, with the price of a kWh."""
        wh = watts * (span.end - span.start) / HOUR
        self.saved_wh += wh
        self.saved_money += wh / 1000 * (price or 0.0)
        self.saved_until = span.end

    def add(self, slot: Slot) -> None:
        """Enter a slot, after the cuts in it."""
        self.seconds += slot.seen_seconds + slot.cut_seconds
        self.uses = max(self.uses + slot.starts, self.violations)
        self.unused_wh += slot.unused_wh
        if slot.active_seconds:
            self.useful_wh += max(0.0, (slot.watts or 0.0) * slot.seen_seconds / HOUR - slot.unused_wh)
        elif slot.unused_wh and not 0 < self.saved_until - slot.index * SLOT <= SLOT:
            self.missed_chances += 1
