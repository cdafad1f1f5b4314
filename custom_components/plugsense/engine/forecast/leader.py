"""Finds the other plug whose use announces this one's, as a washer's announces a dryer's."""

from __future__ import annotations

from math import exp
from typing import TYPE_CHECKING

import numpy as np

from ..facts import SLOT, SLOTS_A_DAY, Mode, Plain
from .neighbours import UNATTENDED_KINDS

if TYPE_CHECKING:
    from ..senses import Senses
    from ..slots import Slot

_DAYS = 42
_CHALLENGERS = 3  # Tried each day, so that the work does not grow with the home.
_REACH = 8  # Slots for which a use is taken as an announcement: wet laundry may wait two hours.
_FADE = 4  # Slots in which the cue of a finished use falls to a third.
# Standard deviations by which starts must follow the other plug more than the time of day explains. Many pairs are
# tried, so the usual 2 would find leaders by luck.
_CONVINCING = 3.5


class Leader:
    """The best announcer so far, if any is convincing."""

    def __init__(self, senses: Senses) -> None:
        self._senses = senses
        self.seed: int | None = None

    def cues(self, index: int) -> tuple[float, float]:
        """Return how far the leader is in use, and has just finished, as of this closed slot: each from 0 to 1."""
        leader = self._senses.home.neighbours.find(self.seed)
        if leader is None:
            return 0.0, 0.0
        if index - 1 <= leader.history.last <= index:
            # The present, whichever of the two plugs closes its slot first.
            if leader.activity.mode is Mode.ACTIVE:
                return 1.0, 0.0
            used = leader.activity.last_used
            return 0.0, 0.0 if used is None else exp(min(0.0, used / SLOT - index - 1) / _FADE)
        recent = leader.history.column("active_seconds", index + 1 - _REACH, _REACH).tolist()
        for ago, seconds in enumerate(reversed(recent)):
            if seconds > 0:
                busy = 0.0 if ago else seconds / SLOT
                return busy, (1 - busy) * exp(-ago / _FADE)
        return 0.0, 0.0

    def review(self, slot: Slot) -> None:
        """Let a few other plugs challenge the leader. Called once a day."""
        senses, neighbours = self._senses, self._senses.home.neighbours
        rivals = {other.settings.seed: other for other in neighbours.others(senses, slot.when.day, _CHALLENGERS)}
        if (leader := neighbours.find(self.seed)) is not None:
            rivals[leader.settings.seed] = leader
        self.seed = None
        if not rivals or senses.activity.kind in UNATTENDED_KINDS:
            return
        count = _DAYS * SLOTS_A_DAY
        first = slot.index + 1 - count
        starts = senses.history.column("starts", first, count).reshape(_DAYS, -1) > 0
        seen = senses.history.column("seen_seconds", first, count).reshape(_DAYS, -1) > 0
        best = _CONVINCING
        for seed, rival in rivals.items():
            if rival.activity.kind in UNATTENDED_KINDS:
                continue
            uses = np.cumsum(rival.history.column("active_seconds", first - _REACH - 1, count + _REACH) > 0)
            announced = (uses[_REACH:] > uses[:-_REACH]).reshape(_DAYS, -1) & seen
            by_chance = announced.sum(axis=0) / np.maximum(seen.sum(axis=0), 1)
            begun = starts.sum(axis=0)
            # The 1 keeps a few coincidences from counting as proof.
            spread = (1 + begun @ (by_chance * (1 - by_chance))) ** 0.5
            surprise = (np.count_nonzero(announced & starts) - begun @ by_chance) / spread
            if surprise > best:
                best, self.seed = surprise, seed

    def dump(self) -> Plain:
        """Return who leads."""
        return {"seed": self.seed}

    def load(self, data: Plain) -> None:
        """Take up a saved leader."""
        self.seed = None if data["seed"] is None else int(data["seed"])
