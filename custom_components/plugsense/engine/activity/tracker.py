"""Follows one plug's mode and runs."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ..facts import (
    COMPRESSOR_KINDS,
    MINUTE,
    NEVER,
    SLOTS_A_DAY,
    Emit,
    Happening,
    Kind,
    Mode,
    Notice,
    Plain,
    Run,
    Settings,
)
from ..slots import Slot


class Activity:
    """What the appliance on a plug is doing."""

    def __init__(self, settings: Settings, emit: Emit) -> None:
        self._emit = emit
        self.mode = Mode.UNKNOWN
        self.kind = settings.kind
        self.recognised = Kind.AUTO
        self.never_cut = settings.kind in COMPRESSOR_KINDS or settings.kind is Kind.ALWAYS_ON
        self.active_above: float | None = settings.active_above or 10.0
        self.standby_watts: float | None = None
        self.settled = False
        self.progress = 0.0
        self.last_used: float | None = None
        self.waiting = False
        self.run_start: float | None = None
        self.runs: list[Run] = []
        self.curves: list[NDArray[np.float32]] = []
        self.runs_finished = 0
        self.due = NEVER
        self._powered = True
        self._since = self._watts = 0.0
        self._minutes: list[float] = []

    def read(self, now: float, watts: float | None) -> None:
        """Take a cleaned reading."""
        self._hold(now)
        self._watts = watts or 0.0
        if not self._powered:
            mode = Mode.OFF
        elif watts is None:
            mode = Mode.UNKNOWN
        else:
            mode = Mode.ACTIVE if watts > (self.active_above or 0) else Mode.STANDBY if watts > 0.2 else Mode.OFF
        if mode is self.mode:
            return
        if Mode.ACTIVE in (mode, self.mode):
            self.last_used = now
            self.due = NEVER if mode is Mode.ACTIVE or self.run_start is None else now + 30 * MINUTE
        self.mode = mode
        self._emit(Notice(Happening.MODE_CHANGED, now, {"mode": mode.value}))
        if mode is Mode.ACTIVE and self.run_start is None and not self.never_cut:
            self.run_start, self._minutes = now, []
            self._emit(Notice(Happening.RUN_STARTED, now, {"start": now}))

    def advance(self, now: float) -> None:
        """Let time pass."""
        if now < self.due or self.run_start is None or self.last_used is None:
            return
        curve = self.run_curve(self.last_used)
        run = Run(self.run_start, self.last_used, float(curve.sum()) / 60, now)
        self.runs, self.curves = [*self.runs[-99:], run], [*self.curves[-11:], curve]
        self.runs_finished += 1
        self.run_start, self.due = None, NEVER
        self._emit(Notice(Happening.RUN_FINISHED, now, {"start": run.start, "end": run.end, "wh": run.wh}))

    def learn(self, slot: Slot) -> None:
        """Learn from a closed slot."""
        if slot.watts is None:
            return
        self.progress = min(1.0, self.progress + 1 / (3 * SLOTS_A_DAY))
        self.settled = self.progress == 1.0
        if not slot.active_seconds:
            known = slot.watts if self.standby_watts is None else self.standby_watts
            self.standby_watts = known + (slot.watts - known) / 100

    def set_power(self, now: float, on: bool, *, ours: bool) -> None:
        """Take a move of the relay."""
        self._powered = on
        self.read(now, 0.0)

    def jump(self, now: float) -> None:
        """Go on from a clock that was set."""
        self.run_start, self.due, self._since, self.last_used = None, NEVER, now, now

    def active_share(self, mean: float, low: float, high: float) -> float:
        """Return the share of an hour that was active, from its statistic."""
        above = self.active_above or 0.0
        return 0.0 if high <= above else 1.0 if low > above else min(1.0, max(0.0, (mean - low) / (high - low)))

    def adopt_levels(self, other: Activity) -> None:
        """Take over another's levels and recognised kind."""
        self.standby_watts = other.standby_watts

    def run_wh(self, now: float) -> float:
        """Return the energy of the run so far."""
        return float(self.run_curve(now).sum()) / 60

    def run_curve(self, now: float) -> NDArray[np.float32]:
        """Return the mean watts of each minute of the run so far."""
        count = 0 if self.run_start is None else int((now - self.run_start) // MINUTE) + 1
        return np.array(self._minutes[:count], np.float32)

    def time_left(self, now: float) -> float | None:
        """Return the seconds that the run is likely to go on."""
        if self.run_start is None or not self.runs:
            return None
        return max(0.0, self.run_start + self.runs[-1].end - self.runs[-1].start - now)

    def dump(self) -> Plain:
        """Return what was learned."""
        return {
            "mode": self.mode.value,
            "runs": [list(run) for run in self.runs],
            "curves": [curve.tolist() for curve in self.curves],
            "due": None if self.due == NEVER else self.due,
            **{name: getattr(self, name) for name in _SAVED},
        }

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        self.mode, self.runs = Mode(data["mode"]), [Run(*run) for run in data["runs"]]
        self.curves = [np.array(curve, np.float32) for curve in data["curves"]]
        self.due = data["due"] or NEVER
        for name in _SAVED:
            setattr(self, name, data[name])

    def _hold(self, now: float) -> None:
        while self.run_start is not None and self._since < now:
            minute = int((self._since - self.run_start + 1e-3) // MINUTE)
            if minute >= 720:
                break
            until = min(now, self.run_start + (minute + 1) * MINUTE)
            if minute >= len(self._minutes):
                self._minutes.append(0.0)
            self._minutes[-1] += self._watts * (until - self._since) / MINUTE
            self._since = until
        self._since = now


_SAVED = (
    "standby_watts",
    "settled",
    "progress",
    "last_used",
    "run_start",
    "runs_finished",
    "_powered",
    "_since",
    "_watts",
    "_minutes",
)
