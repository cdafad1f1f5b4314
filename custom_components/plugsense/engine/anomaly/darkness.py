"""Notices that something which always draws power has ceased to."""

from dataclasses import dataclass, field

from ..activity.tracker import Activity
from ..facts import HOUR, MINUTE, SLOT, Kind
from ..saved import NOT_SAVED, Saved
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
class DarknessCheck(Saved):
    """Watches always-on loads, and fridges that have no cycles to judge."""

    activity: Activity = field(metadata=NOT_SAVED)
    keeper: AlarmKeeper = field(metadata=NOT_SAVED)
    declared: Kind = field(metadata=NOT_SAVED)
    _floors: list[float] = field(default_factory=list)  # The least that each day drew.
    _dark_seconds: float = 0.0
    fault: AlarmKind | None = None

    @property
    def ready(self) -> bool:
        """Whether it has drawn power without a break for long enough."""
        least_days = _DAYS_IF_RECOGNISED if self.declared is Kind.AUTO else _DAYS_IF_DECLARED
        return len(self._floors) >= least_days and min(self._floors) >= _MIN_WATTS

    def learn_day(self, floor_watts: float) -> None:
        """Take the least that a sound day drew."""
        self._floors = [*self._floors[1 - _KEPT_DAYS :], floor_watts]

    def learn(self, slot: Slot) -> None:
        """Judge a slot through which the relay was closed."""
        now = float(slot.end)
        if slot.watts is None or not self.ready:
            return
        usual = min(self._floors)
        if slot.watts >= _DARK_SHARE * usual:
            self._dark_seconds = 0.0
            if self.fault is not None:
                self.keeper.recover(now, self.fault)
                self.fault = None
            return
        self._dark_seconds += slot.seen_seconds
        dark, fridge = self._dark_seconds, self.activity.traits.cools_always
        if dark >= (_FRIDGE_REST if fridge else SLOT - MINUTE):
            self.fault = self.fault or (AlarmKind.STOPPED if fridge else AlarmKind.WENT_DARK)
            figures = (dark / MINUTE, 0.0, "min") if self.fault is AlarmKind.STOPPED else (slot.watts, usual, "W")
            self.keeper.report(Alarm(self.fault, now, now - dark, *figures))

    def accept(self, now: float) -> None:
        """Take it that this load may be off, until it has been on for two weeks without a break."""
        if self.fault is not None:
            self.keeper.recover(now, self.fault)
            self._floors, self._dark_seconds, self.fault = [0.0], 0.0, None
