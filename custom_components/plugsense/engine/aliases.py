"""Names that earlier releases of the wheel had, kept so that what was written against them still works.

Nothing in PlugSense uses them, so a reader can skip this file.
"""

from __future__ import annotations

import sys
from enum import Enum, auto
from importlib import import_module
from types import ModuleType
from typing import Any

from .facts import Run

# For each module that is gone: its names, and where each is now.
_MOVED = {
    "senses": {"Senses": "context.PlugContext"},
    "anomaly.watch": {"Watch": "anomaly.detector.AnomalyDetector"},
    "activity.view": {"ActivityView": "activity.tracker.Activity", "Spared": "aliases.Spared"},
    "activity.cleaning": {"clean": "meter.cleaning.clean", "UNITS": "meter.cleaning.UNITS"},
    "activity.logbook": {"Logbook": "activity.run_log.RunLog"},
    "activity.meter": {},
    "activity.meter.witness": {"MeterFault": "meter.status.MeterStatus"},
    "estimate.loan": {"Loan": "estimate.estimator.MeterEstimator"},
    "safety.pace": {"Pace": "meter.heartbeat.Heartbeat"},
    "safety.restraint": {"Restraint": "safety.cut_limiter.CutLimiter"},
    "signs.lookout": {"Lookout": "signs.monitor.SignMonitor", "Record": "signs.monitor.Record"},
}


class _MovedModule(ModuleType):
    """Imports a name from its new place when it is asked for, since the package must load without river."""

    def __getattr__(self, name: str) -> Any:
        if (place := _MOVED[self.__name__.removeprefix(f"{__package__}.")].get(name)) is None:
            raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")
        module, _, attribute = place.rpartition(".")
        return getattr(import_module(f"{__package__}.{module}"), attribute)


def install() -> None:
    """Make the moved modules importable by their old paths."""
    for path in _MOVED:
        module = sys.modules.setdefault(f"{__package__}.{path}", _MovedModule(f"{__package__}.{path}"))
        module.__path__ = []


class Spared(Enum):
    """Why the readings speak against any cut."""

    ALWAYS_ON = auto()
    METER = auto()
    KIND_IN_DOUBT = auto()


class ReleasedActivity:
    """Answers that `Activity` gave itself, and that now come from its `profile`, its `meter` and its cycles."""

    @property
    def spared(self: Any) -> Spared | None:
        """Why it is never cut, if that is so."""
        if self.profile.works_unattended:
            return Spared.ALWAYS_ON
        return Spared.METER if self.meter.needs_user else Spared.KIND_IN_DOUBT if self.profile.in_doubt else None

    def meter_stuck(self: Any, since: float, now: float) -> bool:
        """Say whether the reading seemed stuck at some time between these instants."""
        return self.meter.status(now) in ("frozen", "stuck") or since <= self.meter.unstuck_at <= now

    def meter_may_hide(self: Any, curve: Any, watts: float) -> bool:
        """Say whether a fault of the meter may have hidden a part of a run."""
        return bool(self._status.hides_use)

    _status = property(lambda self: self.meter.status(self._since))
    never_cut = property(lambda self: self.spared is not None)
    use_watts = property(lambda self: self.levels.use)
    runs_programmes = property(lambda self: self.traits.has_programmes)
    spells = property(lambda self: [Run(each.start, each.end, 0.0, each.end) for each in self.recent_cycles()])
    meter_fault = property(lambda self: self.meter.fault)
    meter_factor = property(lambda self: self.meter.scale.factor)
    meter_in_doubt = property(lambda self: self._status.mimics_faults)
    scale_in_doubt = scale_unsure = property(lambda self: self._status in ("rescaled", "odd_levels"))
    reads_low = property(lambda self: self.scale_in_doubt and 0 < (self.watts or 0.0) < self.levels.floor / 1.8)
