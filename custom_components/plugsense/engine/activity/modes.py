"""Decides the mode from the power, the learned levels and what came just before."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..appliance.traits import TRAITS, Cutting
from ..cycles.segmenter import Bursts
from ..facts import NEVER, Kind, Mode, Settings
from .boot import Boot
from .levels import OFF_WATTS, Levels
from .runs import Runs
from .unused import Unused

# A programme machine's display and valves take up to the first; up to the second may be a soak or a dry pump.
PROGRAMME_REST_WATTS, PROGRAMME_FAINT_WATTS = 12.0, 25.0
HYSTERESIS = 0.92  # Power that hovers at the active level must not flap the mode.
MIN_ALWAYS_ON_WATTS = 6.0  # A steady load below this is more likely an unused appliance than a hub.


@dataclass(slots=True)
class Modes:
    """A decision holds for readings above `low` and up to `top`, until `due`."""

    settings: Settings
    runs: Runs
    levels: Levels = field(default_factory=Levels)
    bursts: Bursts = field(default_factory=Bursts)
    unused: Unused = field(default_factory=Unused)
    boot: Boot = field(default_factory=Boot)
    low: float = 0.0
    top: float = 0.0
    due: float = NEVER

    @property
    def has_runs(self) -> bool:
        """Whether the appliance is one that people start."""
        return TRAITS[self.runs.kind].has_runs

    def active_above(self) -> float:
        """Return the power above which the appliance is in use."""
        if self.settings.active_above is not None:
            return self.settings.active_above
        above = self.levels.active_above
        return min(max(above, PROGRAMME_REST_WATTS), 2 * PROGRAMME_FAINT_WATTS) if self.runs.programme else above

    def decide(self, now: float, watts: float, above: float) -> Mode:
        """Return the mode for a reading, and move the run on."""
        bursts, keep_warm, runs = self.bursts, self.bursts.keep_warm, self.runs
        learned, programme, has_runs = self.settings.active_above is None, runs.programme, self.has_runs
        leave = HYSTERESIS * above if learned else above
        high = watts > (leave if bursts.high else above)
        self.low, self.top = (leave, NEVER) if high else (-1.0, above)
        self.due = self.boot.excused_until(now, runs.pace.seconds, high=high)
        was_warm = keep_warm.on
        may_keep_warm = (
            has_runs and learned and not programme and TRAITS[runs.kind].cutting is not Cutting.NEVER_MUST_START
        )
        bursts.follow(now, watts, high=high and self.due == NEVER, may_keep_warm=may_keep_warm)
        if keep_warm.on and not was_warm and runs.trace is not None and runs.trace.start >= keep_warm.since - 1:
            runs.drop()  # It was made of the pulses that proved the keeping warm.
        if bursts.warming:
            self.due = bursts.start + keep_warm.most_seconds
            self._splits(watts, keep_warm.most_watts)
        used = bursts.high and not bursts.warming
        if has_runs:
            used = self._follow_run(now, watts, used=used, programme=programme)
        elif runs.kind is Kind.ALWAYS_ON and learned:
            used = self._splits(watts, OFF_WATTS if self.settings.kind is Kind.ALWAYS_ON else MIN_ALWAYS_ON_WATTS)
        warm = keep_warm.on and now < keep_warm.until
        if used or high or warm or (programme and runs.running):
            if warm:
                self.due = min(self.due, keep_warm.until)
            self.unused.interrupt()
            return Mode.ACTIVE if used else Mode.IDLE
        self._splits(watts, OFF_WATTS)
        self._splits(watts, self.levels.idle_above)
        mode, until = self.unused.mode(now, watts, self.levels.idle_above)
        self.due = min(self.due, until)
        return mode

    def _splits(self, watts: float, level: float) -> bool:
        """Say whether the power is above a level, and let the decision hold only on that side of it."""
        if watts > level:
            if level > self.low:
                self.low = level
            return True
        if level < self.top:
            self.top = level
        return False

    def _follow_run(self, now: float, watts: float, *, used: bool, programme: bool) -> bool:
        """Move the run on, and say whether the appliance is in use."""
        runs, strong = self.runs, used
        if used and self.settings.active_above is None and (programme or runs.kind is Kind.AUTO):
            strong = self._splits(watts, PROGRAMME_FAINT_WATTS if programme else PROGRAMME_REST_WATTS)
        self.due = min(self.due, runs.update(now, watts, high=used, strong=strong))
        work = runs.work
        if runs.trace is not None and work.bursting and not work.proven:
            self.top = self.low  # Each reading moves the instant at which the burst has proved itself.
        if not programme:
            return used
        if not used and runs.trace is not None and now < work.chain_over() and not runs.tumbling(now):
            self.due = min(self.due, work.chain_over())
            return True  # The drum rests between two turns.
        return (used if runs.running else strong) and not runs.tumbling(now)
