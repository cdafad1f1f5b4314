"""What a plug learns from the home's other plugs. No question looks at more than a few of them."""

from math import exp

import numpy as np

from ..arrays import Floats
from ..context import PlugContext
from ..facts import SLOT, SLOTS_A_DAY, Mode
from ..home import Neighbour
from ..saved import Saved
from ..slots import Slot
from .typical import smoother

_DAYS = 42
_CHALLENGERS = 3  # Tried each day, so that the work does not grow with the home.
_REACH = 8  # Slots for which a use is taken as an announcement: wet laundry may wait two hours.
_FADE = 4  # Slots in which the cue of a finished use falls to a third.
# Standard deviations by which starts must follow the other plug more than the time of day explains. Many pairs are
# tried, so the usual 2 would find leaders by luck.
_CONVINCING = 3.5

_BORROW_DAYS = 10  # A plug with this many days of its own has no more need to borrow.
_CONSIDERED, _LENDERS, _LENT_DAYS = 24, 6, 14
_BLUR = smoother(SLOTS_A_DAY, 4)  # Another plug's habits tell the part of the day, never the minute.


class Others(Saved):
    """Finds the leader, whose use announces this plug's as a washer's does a dryer's, and borrows a daily rhythm."""

    STORED = ("leader",)
    leader: int | None = None  # Its seed.

    def __init__(self, context: PlugContext) -> None:
        self._home = context.home
        self.own = Neighbour(context.settings.seed, context.activity, context.history)

    def cues(self, index: int) -> tuple[float, float]:
        """Return how far the leader is in use, and has just finished, as of this closed slot: each from 0 to 1."""
        leader = self._home.neighbours.plugs.get(self.leader)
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
        rivals = self._attended(slot.when.day, _CHALLENGERS, self._home.neighbours.plugs.get(self.leader))
        self.leader = None
        if not rivals:
            return
        count = _DAYS * SLOTS_A_DAY
        first = slot.index + 1 - count
        starts = self.own.history.column("starts", first, count).reshape(_DAYS, -1) > 0
        seen = self.own.history.column("seen_seconds", first, count).reshape(_DAYS, -1) > 0
        best, begun = _CONVINCING, starts.sum(axis=0)
        for rival in rivals:
            uses = np.cumsum(rival.history.column("active_seconds", first - _REACH - 1, count + _REACH) > 0)
            announced = (uses[_REACH:] > uses[:-_REACH]).reshape(_DAYS, -1) & seen
            by_chance = announced.sum(axis=0) / np.maximum(seen.sum(axis=0), 1)
            # The 1 keeps a few coincidences from counting as proof.
            spread = (1 + begun @ (by_chance * (1 - by_chance))) ** 0.5
            surprise = (np.count_nonzero(announced & starts) - begun @ by_chance) / spread
            if surprise > best:
                best, self.leader = surprise, rival.seed

    def rhythm(self, slot: Slot, own_days: float) -> Floats:
        """Return when the others are in use: by workday (0 or 1) and quarter, as a multiple of the mean.

        Plugs of the same kind are asked if there are any. All is 0 when nothing is borrowed.
        """
        others = self._attended(0, _CONSIDERED) if own_days < _BORROW_DAYS else []
        lenders = [other for other in others if other.activity.kind is self.own.activity.kind] or others
        # Whole days, up to the slot before this one, which every plug has closed.
        first = slot.index - slot.when.quarter - (_LENT_DAYS - 1) * SLOTS_A_DAY
        sums, count = np.zeros((2, _LENT_DAYS * SLOTS_A_DAY)), slot.index - first
        for lender in lenders[:_LENDERS]:
            seen = np.nan_to_num(lender.history.column("seen_seconds", first, count)) / SLOT
            active = np.nan_to_num(lender.history.column("active_seconds", first, count))
            if seen.sum() >= SLOTS_A_DAY and active.any():
                sums[:, :count] += active * (seen.sum() / active.sum()), seen
        if not sums.any():
            return np.zeros((2, SLOTS_A_DAY))
        noons = range(first + SLOTS_A_DAY // 2, first + _LENT_DAYS * SLOTS_A_DAY, SLOTS_A_DAY)
        works = np.array([self._home.clock.when(noon).workday for noon in noons])
        used, days = np.array((~works, works)) @ sums.reshape(2, _LENT_DAYS, SLOTS_A_DAY) @ _BLUR
        # Each type of day starts from one flat day, so that a single evening makes no habit.
        return np.asarray((used + 1) / (days + 1))

    def _attended(self, turn: int, count: int, also: Neighbour | None = None) -> list[Neighbour]:
        """Return some other plugs that people use, if they use this one."""
        if not self.own.activity.traits.has_runs:
            return []
        others = [*self._home.neighbours.others(self.own, turn, count), also]
        return [other for other in others if other and other.activity.traits.has_runs]
