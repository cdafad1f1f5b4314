"""What all plugs of one home share."""

from __future__ import annotations

from dataclasses import dataclass, field

from .advice.prices import PriceCurve
from .clock import LocalClock
from .forecast.neighbours import Neighbours


@dataclass(slots=True)
class Home:
    """The driver keeps these up to date; the plugs read them."""

    clock: LocalClock
    occupants: float | None = None  # People at home. None, for not known, counts as somebody.
    prices: PriceCurve | None = None
    neighbours: Neighbours = field(default_factory=Neighbours)
