"""The record of a schedule: what its cuts saved, and the last ones for the calendar."""

from __future__ import annotations

from collections import deque

from ..facts import Plain, Span
from ..home import Home
from .ledger import Ledger

KEPT_CUTS = 80  # A week of ten a day, for the week card.


class CutRecords:
    """Keeps the last cuts, and a ledger of savings each for the real schedule and the dry run."""

    def __init__(self, home: Home) -> None:
        self._home = home
        self.real, self.dry = Ledger(), Ledger(dry=True)
        self.cuts: deque[Span] = deque(maxlen=KEPT_CUTS)
        self.woken_by: dict[float, str] = {}  # The sign that ended a cut, by the cut's end.

    def ledger(self, *, real: bool) -> Ledger:
        """Return the one in force."""
        return self.real if real else self.dry

    def save(self, span: Span, watts: float, *, real: bool) -> None:
        """Enter a part of a cut."""
        prices = self._home.prices
        self.ledger(real=real).save(span, watts, None if prices is None else prices.at(span.start))

    def add(self, cut: Span, sign: str | None) -> None:
        """Keep a real cut that has ended."""
        self.cuts.append(cut)
        if sign is not None:
            self.woken_by[cut.end] = sign
        for end in self.woken_by.keys() - {kept.end for kept in self.cuts}:
            del self.woken_by[end]

    def rename(self, old: str, new: str) -> None:
        """Follow a sign to another key."""
        self.woken_by.update({end: new for end, key in self.woken_by.items() if key == old})

    def dump(self, open_cut: Span | None) -> Plain:
        """Return the totals and the cuts, with one that is still open as if it ended here."""
        return {
            "cuts": [list(span) for span in (*self.cuts, open_cut) if span],
            "woken_by": [list(pair) for pair in self.woken_by.items()],
            "ledger": self.real.dump(),
            "dry_run": self.dry.dump(),
        }

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        self.cuts.extend(Span(*map(float, span)) for span in data["cuts"])
        self.woken_by.update((float(end), str(key)) for end, key in data["woken_by"])
        self.real.load(data["ledger"])
        self.dry.load(data["dry_run"])
