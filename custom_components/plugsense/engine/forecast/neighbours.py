"""What the plugs of one home can learn from each other. No question looks at more than a few of them."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ..facts import COMPRESSOR_KINDS, SLOT, SLOTS_A_DAY, Kind
from .typical import Floats, smoother

if TYPE_CHECKING:
    from ..senses import Senses
    from ..slots import Slot

# These run whether or not people are about.
UNATTENDED_KINDS = COMPRESSOR_KINDS | {Kind.ALWAYS_ON}
# A plug with this many days of its own has no more need to borrow.
BORROW_DAYS = 10
_CONSIDERED = 24
_LENDERS = 6
_LENT_DAYS = 14
# Another plug's habits tell the part of the day, never the minute.
_BLUR = smoother(SLOTS_A_DAY, 4)


class Neighbours:
    """The plugs of a home, by their seeds. It keeps nothing of its own: answers come from their histories."""

    def __init__(self) -> None:
        self._plugs: dict[int, Senses] = {}
        self._seeds: list[int] = []

    def join(self, plug: Senses) -> None:
        """Add a plug. Of two engines for one plug, the one that is further along speaks for it."""
        seed = plug.settings.seed
        present = self._plugs.get(seed)
        if present is None:
            self._seeds.append(seed)
        if present is None or present.history.last <= plug.history.last:
            self._plugs[seed] = plug

    def leave(self, plug: Senses) -> None:
        """Remove a plug, unless another engine speaks for it."""
        seed = plug.settings.seed
        if self._plugs.get(seed) is plug:
            del self._plugs[seed]
            self._seeds.remove(seed)

    def find(self, seed: int | None) -> Senses | None:
        """Return the plug with this seed."""
        return None if seed is None else self._plugs.get(seed)

    def others(self, plug: Senses, turn: int, count: int) -> list[Senses]:
        """Return up to `count` other plugs. Successive turns go round them all."""
        total = len(self._seeds)
        seeds = [self._seeds[(turn * count + step) % total] for step in range(min(count + 1, total))]
        return [self._plugs[seed] for seed in seeds if seed != plug.settings.seed][:count]

    def rhythm(self, plug: Senses, slot: Slot) -> Floats | None:
        """Return when the others are in use: by workday (0 or 1) and quarter, as a multiple of the mean.

        Plugs of the same kind are asked if there are any.
        """
        kind = plug.activity.kind
        others = [other for other in self.others(plug, 0, _CONSIDERED) if other.activity.kind not in UNATTENDED_KINDS]
        if kind in UNATTENDED_KINDS or not others:
            return None
        lenders = [other for other in others if other.activity.kind is kind] or others
        # Whole days, up to the slot before this one, which every plug has closed.
        first = slot.index - slot.when.quarter - (_LENT_DAYS - 1) * SLOTS_A_DAY
        noons = range(first + SLOTS_A_DAY // 2, first + _LENT_DAYS * SLOTS_A_DAY, SLOTS_A_DAY)
        works = np.array([plug.home.clock.when(noon).workday for noon in noons])
        sums = np.zeros((2, _LENT_DAYS * SLOTS_A_DAY))
        count = slot.index - first
        for lender in lenders[:_LENDERS]:
            seen = np.nan_to_num(lender.history.column("seen_seconds", first, count)) / SLOT
            active = np.nan_to_num(lender.history.column("active_seconds", first, count))
            if seen.sum() >= SLOTS_A_DAY and active.any():
                sums[:, :count] += active * (seen.sum() / active.sum()), seen
        if not sums.any():
            return None
        used, days = np.array((~works, works)) @ sums.reshape(2, _LENT_DAYS, SLOTS_A_DAY) @ _BLUR
        # Each type of day starts from one flat day, so that a single evening makes no habit.
        return np.asarray((used + 1) / (days + 1))
