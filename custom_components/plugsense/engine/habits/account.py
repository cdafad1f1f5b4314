"""One plug's account of when it is used. It is taught each slot before the models that read it."""

from ..context import PlugContext
from ..facts import SLOT, SLOTS_A_DAY
from ..saved import Saved
from ..slots import Slot
from .demand import Demand
from .hours import AFTER_PAUSE, ONE_HOUR, SIX_HOURS, SLOT_SHARE, WORKDAY, Hours
from .others import Others
from .presence import Presence
from .recent import Recent
from .typical import day_sort

LEARNED_DAYS = 14  # Each weekday twice.
YOUNG_DAYS = 2  # Until then, models learn every hour or few, not only at midnight.
PAUSE_HOURS = 3  # A use after this long without one is a new occasion, not more of the last.
_ABSENT = 0.5  # Past this, a day is part of an absence, after which the old habits will be wanted again.
_KEPT_SLOTS = 24
_KEPT, _HOUR = (1 << _KEPT_SLOTS) - 1, (1 << 4) - 1  # Masks for the last slots, which are kept as bits.


class Habits(Saved):
    """A cut counts as time without use: whoever wants the appliance switches it on, and that is seen."""

    VERSION = 1
    STORED = ("demand", "hours", "recent", "presence", "others", "_index", "_known", "_used")

    def __init__(self, context: PlugContext) -> None:
        self._home = context.home
        self.others = Others(context)
        self.demand = Demand()
        self.hours = Hours(self.others)
        self.recent = Recent()
        self.presence = Presence()
        self.changed = False  # The last slot ended a day which showed that the habits are new.
        self._index = -1
        self._known = self._used = 0

    @property
    def absent(self) -> float:
        """From 0 to 1 as the people seem to be away, by their count or by the uses that fail to come."""
        return max(self.recent.absent, self.presence.away)

    def used_within(self, slots: int) -> bool | None:
        """Say whether the last slots, up to 24, had a use. None if over a sixth of them are not known.

        Whether an outcome counts must not depend on the outcome, or gaps would teach that use is likelier.
        """
        last = (1 << slots) - 1
        return bool(self._used & last) if 6 * (self._known & last).bit_count() >= 5 * slots else None

    def learn(self, slot: Slot, missed: bool = False) -> None:
        """Count a closed slot. `missed` says that a person ended a cut in it."""
        self._home.neighbours.join(self.others.own)
        if slot.index != self._index + 1:
            self._skip(slot)
        self._index, self.changed = slot.index, False
        known = slot.active_seconds > 0 or slot.seen_seconds + slot.cut_seconds >= SLOT / 2
        self._known = (self._known << 1 | known) & _KEPT
        self._used = (self._used << 1 | (slot.active_seconds > 0)) & _KEPT
        self.demand.learn(slot, missed)
        self.presence.learn(slot)
        usual, (hour, quarter) = self.hours.chances(day_sort(slot.when)).item, divmod(slot.when.quarter, 4)
        if known:
            self.recent.learn(slot, usual(WORKDAY, SLOT_SHARE, hour), usual(WORKDAY, SIX_HOURS, hour))
        else:
            self.recent.skip(1)
        if quarter == 3:
            self._end_hour(slot, usual(WORKDAY, ONE_HOUR, hour))

    def loaded(self) -> None:
        """Be a neighbour to the home's other plugs."""
        self._home.neighbours.join(self.others.own)

    def _skip(self, slot: Slot) -> None:
        skipped = min(slot.index - self._index - 1, _KEPT_SLOTS) if slot.index > self._index else _KEPT_SLOTS
        self._known <<= skipped
        self._used <<= skipped
        self.recent.skip(skipped)
        if slot.when.day != self._home.clock.when(self._index).day:
            self.hours.close(slot)

    def _end_hour(self, slot: Slot, usual: float) -> None:
        hours, when = self.hours, slot.when
        if (used := self.used_within(4)) is not None:
            self.recent.learn_hour(used, usual)
            hours.note(when, ONE_HOUR, used)
            hours.note(when, SLOT_SHARE, (self._used & _HOUR).bit_count() / 4)
            if not self._used >> 4 & (1 << 4 * PAUSE_HOURS) - 1:
                hours.note(when, AFTER_PAUSE, used)
        if (used := self.used_within(24)) is not None:
            hours.note(self._home.clock.when(slot.index - 23), SIX_HOURS, used)
        if when.quarter == SLOTS_A_DAY - 1:
            if hours.days >= LEARNED_DAYS and self.absent > _ABSENT:
                hours.discard()
            self.changed = hours.close(slot)
            self.others.review(slot)
        elif hours.days < YOUNG_DAYS and self._known:
            hours.close(slot)
