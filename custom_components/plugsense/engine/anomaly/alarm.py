"""What an alarm says."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from ..facts import Plain


class AlarmKind(StrEnum):
    """What seems to be wrong."""

    LONG_CYCLES = "long_cycles"
    SHORT_CYCLES = "short_cycles"
    STOPPED = "stopped"
    LEFT_ON = "left_on"
    RUN_STUCK = "run_stuck"
    RUN_BROKE_OFF = "run_broke_off"
    NO_HEATING = "no_heating"
    STANDBY_CREPT = "standby_crept"
    WENT_DARK = "went_dark"
    UNUSUAL = "unusual"
    DIFFERENT_APPLIANCE = "different_appliance"
    STUCK_ON = "stuck_on"
    NOT_STARTING = "not_starting"
    FREQUENT_STARTS = "frequent_starts"
    SWITCHED_OFF = "switched_off"
    OUT_OF_REACH = "out_of_reach"


POWER_LOSS_KINDS = frozenset({AlarmKind.SWITCHED_OFF, AlarmKind.OUT_OF_REACH})
NOT_WORKING_KINDS = frozenset({AlarmKind.STOPPED, AlarmKind.WENT_DARK, AlarmKind.NOT_STARTING})


@dataclass(frozen=True, slots=True)
class Alarm:
    """A fault that began at `since` and was noticed at `raised`.

    `seen` and `usual` are in `unit`: "min", "W" or "Wh". `extra_wh` is the energy beyond the usual so far, or 0.
    With `meter_in_doubt`, a faulty meter would look the same.
    """

    kind: AlarmKind
    raised: float
    since: float
    seen: float
    usual: float
    unit: str
    extra_wh: float = 0.0
    meter_in_doubt: bool = False

    def dump(self) -> Plain:
        """Return the fields as plain data, for a notice or the store."""
        return {
            "kind": self.kind.value,
            "raised": self.raised,
            "since": self.since,
            "seen": self.seen,
            "usual": self.usual,
            "unit": self.unit,
            "extra_wh": self.extra_wh,
            "meter_in_doubt": self.meter_in_doubt,
        }

    @classmethod
    def load(cls, data: Plain) -> Alarm:
        """Return the alarm that was dumped."""
        raised, since, seen, usual = (float(data[key]) for key in ("raised", "since", "seen", "usual"))
        kind, unit, extra_wh = AlarmKind(data["kind"]), str(data["unit"]), float(data["extra_wh"])
        return cls(kind, raised, since, seen, usual, unit, extra_wh, bool(data.get("meter_in_doubt")))
