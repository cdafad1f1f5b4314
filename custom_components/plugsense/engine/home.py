"""What all plugs of one home share."""

from dataclasses import dataclass, field
from typing import NamedTuple

from .activity.tracker import Activity
from .advice.prices import PriceCurve
from .appliance.model import KindModel
from .clock import LocalClock
from .history import History


class Neighbour(NamedTuple):
    """What one plug shows to the others."""

    seed: int
    activity: Activity
    history: History


class Neighbours:
    """The plugs of a home, by their seeds."""

    def __init__(self) -> None:
        self.plugs: dict[int | None, Neighbour] = {}
        self._seeds: list[int] = []

    def join(self, plug: Neighbour) -> None:
        """Add a plug. Of two engines for one plug, the one that is further along speaks for it."""
        present = self.plugs.get(plug.seed)
        if present is None:
            self._seeds.append(plug.seed)
        if present is None or present.history.last <= plug.history.last:
            self.plugs[plug.seed] = plug

    def leave(self, plug: Neighbour) -> None:
        """Remove a plug, unless another engine speaks for it."""
        if self.plugs.get(plug.seed) is plug:
            del self.plugs[plug.seed]
            self._seeds.remove(plug.seed)

    def others(self, plug: Neighbour, turn: int, count: int) -> list[Neighbour]:
        """Return up to `count` other plugs. Successive turns go round them all."""
        total = len(self._seeds)
        seeds = [self._seeds[(turn * count + step) % total] for step in range(min(count + 1, total))]
        return [self.plugs[seed] for seed in seeds if seed != plug.seed][:count]


@dataclass(slots=True)
class Home:
    """The driver keeps these up to date; the plugs read them."""

    clock: LocalClock
    occupants: float | None = None  # People at home. None, for not known, counts as somebody.
    prices: PriceCurve | None = None
    neighbours: Neighbours = field(default_factory=Neighbours)
    kinds: KindModel = field(default_factory=KindModel)
