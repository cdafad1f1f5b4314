"""Decides the mode from the power, the learned levels and what came just before."""

from dataclasses import dataclass, field

from ..appliance.traits import TRAITS
from ..cycles.segmenter import Segmenter
from ..facts import NEVER, Kind, Mode, Settings
from ..saved import NOT_SAVED, Saved
from .boot import Boot
from .levels import HYSTERESIS, OFF_WATTS, Levels
from .runs import Runs
from .unused import Unused

# A programme machine's display and valves take up to the first; up to the second may be a soak or a dry pump.
PROGRAMME_REST_WATTS, PROGRAMME_FAINT_WATTS = 12.0, 25.0
MIN_ALWAYS_ON_WATTS = 6.0  # A steady load below this is more likely an unused appliance than a hub.


@dataclass(slots=True)
class Modes(Saved):
    """Gives the mode of a reading. That holds for readings above `low` and up to `top`, until `due`."""

    settings: Settings = field(metadata=NOT_SAVED)
    runs: Runs = field(metadata=NOT_SAVED)
    segmenter: Segmenter
    levels: Levels = field(default_factory=Levels)
    unused: Unused = field(default_factory=Unused)
    boot: Boot = field(default_factory=Boot)
    low: float = field(default=0.0, metadata=NOT_SAVED)
    top: float = field(default=0.0, metadata=NOT_SAVED)
    due: float = field(default=NEVER, metadata=NOT_SAVED)

    def active_above(self) -> float:
        """Return the power above which the appliance is in use."""
        if self.settings.active_above is not None:
            return self.settings.active_above
        above = self.levels.active_above
        return min(max(above, PROGRAMME_REST_WATTS), 2 * PROGRAMME_FAINT_WATTS) if self.runs.programme else above

    def decide(self, now: float, watts: float, above: float) -> Mode:
        """Return the mode for a reading, and move the cycles and the run on."""
        runs, programme = self.runs, self.runs.programme
        high = self._follow_cycle(now, watts, above, programme=programme)
        used = self.segmenter.on and not self.segmenter.warming
        if TRAITS[runs.kind].has_runs:
            used = self._follow_run(now, watts, used=used, programme=programme)
        elif runs.kind is Kind.ALWAYS_ON and self.settings.active_above is None:
            used = self._splits(watts, OFF_WATTS if self.settings.kind is Kind.ALWAYS_ON else MIN_ALWAYS_ON_WATTS)
        keep_warm = self.segmenter.keep_warm
        if warm := keep_warm.on and now < keep_warm.until:
            self.due = min(self.due, keep_warm.until)
        if used or high or warm or (programme and runs.running):
            self.unused.interrupt()
            mode = Mode.ACTIVE if used else Mode.IDLE
        else:
            self._splits(watts, OFF_WATTS)
            self._splits(watts, self.levels.idle_above)
            mode, until = self.unused.mode(now, watts, self.levels.idle_above)
            self.due = min(self.due, until)
        if runs.emptying.end is not None:
            low, top, due = runs.emptying.follow(now, watts, self.levels.floor, runs.sampling.seconds)
            self.low, self.top, self.due = max(self.low, low), min(self.top, top), min(self.due, due)
        return mode

    def lose(self, now: float, last_watts: float, *, powered: bool, held: bool) -> Mode:
        """Return the mode while the power is not known or the relay is open. A run that PlugSense `held` waits."""
        runs, self.low, self.top = self.runs, 0.0, 0.0
        runs.emptying.lose()
        self.segmenter.lose(now)
        self.unused.interrupt()
        if powered or held:
            self.due = runs.stop(now, last_watts, held=held)
        else:
            self.due = runs.update(now, 0.0, high=False, strong=False)
        return Mode.UNKNOWN if powered else Mode.OFF

    def _follow_cycle(self, now: float, watts: float, above: float, *, programme: bool) -> bool:
        """Move the cycle on, and say whether the power is above the active level."""
        segmenter, keep_warm, runs, levels = self.segmenter, self.segmenter.keep_warm, self.runs, self.levels
        learned, traits = self.settings.active_above is None, TRAITS[runs.kind]
        until = above if not learned else levels.active_until if above == levels.active_above else HYSTERESIS * above
        high = watts > (until if segmenter.on else above)
        self.low, self.top = (until, NEVER) if high else (-1.0, above)
        self.due = self.boot.excused_until(now, runs.sampling.seconds, high=high)
        was_warm, may_keep_warm = keep_warm.on, learned and not (programme or traits.never_cut)
        segmenter.follow(now, watts, on=high and self.due == NEVER, may_keep_warm=may_keep_warm)
        if keep_warm.on and not was_warm and runs.trace is not None and runs.trace.start >= keep_warm.since - 1:
            runs.drop()  # It was made of the pulses that proved the keeping warm.
        if segmenter.warming:
            self.due = segmenter.start + keep_warm.most_seconds
            self._splits(watts, keep_warm.most_watts)
        return high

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
