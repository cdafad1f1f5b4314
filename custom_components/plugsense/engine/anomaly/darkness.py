"""Notices that something which always draws power has ceased to."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..context import PlugContext
from ..facts import HOUR, MINUTE, SLOT, Kind
from ..saved import Saved
from ..slots import Slot
from .alarm import Alarm, AlarmKind
from .keeper import AlarmKeeper

_KEPT_DAYS = 14
# A television that nobody watches for some days also looks always on, so a recognised kind needs longer.
_DAYS_IF_DECLARED, _DAYS_IF_RECOGNISED = 2, 7
_MIN_WATTS = 1.5  # Many plugs show less as 0.
_DARK_SHARE = 0.25
# A compressor that never rested may have begun to, and no rest is this long.
_FRIDGE_REST = 3 * HOUR


@dataclass(slots=True)
class _Memory(Saved):
    floors: list[float] = field(default_factory=list)  # The least that each day drew.
    dark_seconds: float = 0.0
    fault: AlarmKind | None = None


class DarknessCheck(Saved):
    """Watches always-on loads, and fridges that have no cycles to judge."""

    STORED = ("memory",)

    def __init__(self, context: PlugContext, keeper: AlarmKeeper) -> None:
        self._activity = context.activity
        self._keeper = keeper
        self._least_days = _DAYS_IF_RECOGNISED if context.settings.kind is Kind.AUTO else _DAYS_IF_DECLARED
        self.memory = _Memory()

    @property
    def ready(self) -> bool:
        """Whether it has drawn power without a break for long enough."""
        floors = self.memory.floors
        return len(floors) >= self._least_days and min(floors) >= _MIN_WATTS

    def learn_day(self, floor_watts: float) -> None:
        """Take the least that a sound day drew."""
        self.memory.floors = [*self.memory.floors[1 - _KEPT_DAYS :], floor_watts]

    def learn(self, slot: Slot) -> None:
        """Judge a slot through which the relay was closed."""
        memory, now = self.memory, float(slot.end)
        if slot.watts is None or not self.ready:
            return
        usual = min(memory.floors)
        if slot.watts >= _DARK_SHARE * usual:
            memory.dark_seconds = 0.0
            if memory.fault is not None:
                self._keeper.recover(now, memory.fault)
                memory.fault = None
            return
        memory.dark_seconds += slot.seen_seconds
        dark, fridge = memory.dark_seconds, self._activity.traits.cools_always
        if dark >= (_FRIDGE_REST if fridge else SLOT - MINUTE):
            memory.fault = memory.fault or (AlarmKind.STOPPED if fridge else AlarmKind.WENT_DARK)
            figures = (dark / MINUTE, 0.0, "min") if memory.fault is AlarmKind.STOPPED else (slot.watts, usual, "W")
            self._keeper.report(Alarm(memory.fault, now, now - dark, *figures))

    def accept(self, now: float) -> None:
        """Take it that this load may be off, until it has been on for two weeks without a break."""
        if self.memory.fault is not None:
            self._keeper.recover(now, self.memory.fault)
            self.memory = _Memory([0.0])
