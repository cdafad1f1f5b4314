"""Follows what the appliance on one plug is doing: routes each reading to the parts that judge it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..facts import (
    COMPRESSOR_KINDS,
    DAY,
    HOUR,
    NEVER,
    PROGRAMME_KINDS,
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
from .boot import Boot
from .census import Census
from .cleaning import Plausible
from .compressor import Compressor
from .keep_warm import KeepWarm
from .kinds import Recogniser
from .levels import OFF_WATTS, Levels
from .runs import Runs
from .saving import LONG_AGO, Saved
from .shapes import Curve
from .unused import Unused

# A programme machine's display and valves take up to the first; up to the second may be a soak or a dry pump.
PROGRAMME_REST_WATTS, PROGRAMME_FAINT_WATTS = 12.0, 25.0
HYSTERESIS = 0.92  # Power that hovers at the active level must not flap the mode.
LEAST_ALWAYS_ON_WATTS = 6.0  # A steady load below this is more likely an unused appliance than a hub.


@dataclass(slots=True)
class _State(Saved):
    """The present reading and burst."""

    powered: bool = True
    ours: bool = False  # PlugSense opened the relay.
    relay_open_in_slot: bool = False
    high: bool = False  # Above the active level.
    burst_start: float = LONG_AGO
    burst_joules: float = 0.0
    warming: bool = False  # The burst is taken for a keep-warm pulse.
    busy_seconds: float = 0.0  # High, in the open slot.
    busy_since: float = 0.0
    lost_at: float | None = None
    fitted_at: float = LONG_AGO  # By the seconds that the census has seen.


class Activity:
    """The mode, the runs and the kind of one appliance, learned from its readings alone.

    Most readings change nothing but sums. Only one that leaves the present band of watts, or the clock, is judged.
    """

    def __init__(self, settings: Settings, emit: Emit) -> None:
        self.mode = Mode.UNKNOWN
        self.watts: float | None = None  # The reading in force: an absurd one is not, until it is borne out.
        self.kind = settings.kind
        self.recognised = Kind.AUTO
        self.never_cut = False
        self.active_above: float | None = settings.active_above
        self.settled = False
        self.progress = 0.0
        self.last_used: float | None = None
        self.run_start: float | None = None
        self.due = NEVER
        self._settings, self._emit = settings, emit
        self._state, self._plausible, self._census, self._levels = _State(), Plausible(), Census(), Levels()
        self._unused, self._boot, self._keep_warm = Unused(), Boot(), KeepWarm()
        self._compressor, self._recogniser = Compressor(), Recogniser()
        self._runs = Runs(emit, self._on_run, settings.kind in (Kind.AUTO, Kind.OTHER))
        self._since = self._peak = self._joules = 0.0
        self._band_low = self._band_high = 0.0
        self._take_verdict()

    @property
    def standby_watts(self) -> float | None:
        """The mean draw while powered and unused."""
        return self._unused.standby_watts

    @property
    def waiting(self) -> bool:
        """Whether it looks like a machine that waits on its own delayed start."""
        if self.kind not in PROGRAMME_KINDS or self.run_start is not None or not self._state.powered:
            return False
        return self._unused.waiting(self._since, self.watts or 0.0, self._levels.floor)

    @property
    def runs(self) -> Sequence[Run]:
        """The last hundred runs, oldest first."""
        return self._runs.logbook.runs

    @property
    def curves(self) -> Sequence[Curve]:
        """The mean watts of each minute of the last twelve programmes, oldest first."""
        return self._runs.logbook.curves

    @property
    def runs_finished(self) -> int:
        """How many runs have ever finished."""
        return self._runs.logbook.count

    def read(self, now: float, watts: float | None) -> None:
        """Take a cleaned reading, which holds until the next. None means that the power is not known."""
        held = self.watts
        if watts is not None and held is not None and self._band_low < watts <= self._band_high:
            if watts != held:
                self._count(now, held)
                self.watts = watts
                if watts > self._peak:
                    self._peak = watts
        elif watts != (held if (doubted := self._plausible.doubted) is None else doubted):
            self._take(now, self._plausible.read(now, watts, held))

    def advance(self, now: float) -> None:
        """Let time pass."""
        while self.due <= now:
            self._take(self.due, self._plausible.advance(self.due, self.watts))

    def learn(self, slot: Slot) -> None:
        """Learn from a closed slot."""
        state, census, unused = self._state, self._census, self._unused
        idle_seconds = slot.seen_seconds - slot.active_seconds
        if slot.coarse:
            if not slot.active_seconds:
                unused.learn_standby(slot.unused_wh, idle_seconds)
            return
        now = max(slot.end, self._since)
        self._count(now, self.watts)
        if state.high:
            state.busy_seconds += max(0.0, now - state.busy_since)
            state.busy_since = now
        in_run = self.kind in PROGRAMME_KINDS and (self._runs.running or self._runs.ended > now - 900)
        if not (state.relay_open_in_slot or in_run):
            unused.learn_standby(slot.unused_wh, idle_seconds)
        if census.slot_seconds and self.kind in PROGRAMME_KINDS:
            unused.learn_slot(now, census.slot_joules / census.slot_seconds, self._levels.floor, in_run=in_run)
        self._recogniser.learn(slot, census.slot_seconds, state.busy_seconds)
        state.busy_seconds, state.relay_open_in_slot = 0.0, not state.powered
        census.close_slot()
        # Levels move slowly once they are known, and fitting them is the dearest step.
        if census.seen - state.fitted_at >= min(3 * HOUR, max(1.0, census.seen / 30)):
            self._fit()
            self._judge(now, self.watts)

    def set_power(self, now: float, on: bool, *, ours: bool) -> None:
        """Take a move of the relay. `ours` says that PlugSense moved it."""
        state = self._state
        self._count(now, self.watts)
        state.powered, state.ours = on, ours and not on
        state.relay_open_in_slot = True
        self._plausible.read(now, 0.0, None)
        self._boot.cancel()
        if on and ours and self._runs.trace is None:
            self._boot.expect(now)
        self._judge(now, None if self.watts is None else 0.0)

    def jump(self, now: float) -> None:
        """Go on from a clock that was set. A run is dropped, since its end may lie weeks back, unless it is held."""
        seconds, state = now - self._since, self._state
        self.read(self._since, None)
        for part in (self._runs, self._unused, self._keep_warm, self._compressor):
            part.shift(seconds)
        if not state.ours:
            self._runs.drop()
        self._boot.cancel()
        self._since = now
        state.lost_at = now
        if self.last_used is not None:
            self.last_used = min(now, self.last_used + seconds)
        self._judge(now, None)

    def active_share(self, mean: float, low: float, high: float) -> float:
        """Return the share of an hour that was active, from its statistic."""
        above, levels = self._threshold(), self._levels
        if self.active_above is None and low <= 30:
            above = max(above, 1.5 * low + 2.5)  # Before any reading, the hour's own low is all that is known of rest.
        if high <= max(above, self._keep_warm.most_watts if self._keep_warm.on else 0.0):
            return 0.0
        if low > above:
            return 1.0
        rest, use = max(low, min(levels.rest, mean)), min(high, levels.use or high)
        return min(1.0, max(1 / 60, (mean - rest) / max(use - rest, 1.0)))

    def adopt_levels(self, other: Activity) -> None:
        """Begin with another's levels and recognised kind, and none of its times."""
        self._census.adopt(other._census)
        self._recogniser.adopt(other._recogniser)
        self._compressor.kind = other._compressor.kind
        self._plausible.most_watts = other._plausible.most_watts
        self._levels.load(other._levels.dump())
        self._take_verdict()
        if other.active_above is not None:
            self.active_above = self._threshold()

    def run_wh(self, now: float) -> float:
        """Return the energy of the run so far."""
        trace = self._runs.trace
        if trace is None or not self._runs.running:
            return 0.0
        return (trace.joules + (self.watts or 0.0) * max(0.0, now - trace.until)) / HOUR

    def run_curve(self, now: float) -> Curve:
        """Return the mean watts of each minute of the run so far."""
        trace = self._runs.trace
        if trace is None or not self._runs.running:
            return np.zeros(0, np.float32)
        return trace.curve(trace.until if self._state.ours else now, self.watts or 0.0)

    def time_left(self, now: float) -> float | None:
        """Return the seconds that the run is likely to go on, or None if earlier runs don't tell."""
        trace, logbook = self._runs.trace, self._runs.logbook
        if trace is None or not self._runs.running:
            return None
        elapsed = max(0.0, (trace.until if self._state.ours else now) - trace.start)
        if self._runs.programme:
            return logbook.programme_left(self.run_curve(now), elapsed)
        return logbook.use_left(elapsed)

    def dump(self) -> Plain:
        """Return all that was learned, and all that is in flight."""
        present = _Present(
            self.mode, self.watts, self.active_above, self.last_used, None if self.due == NEVER else self.due,
            self._since, self._peak, self._joules, self._band_low, self._band_high,
        )  # fmt: skip
        return {"present": present.dump()} | {name: part.dump() for name, part in self._parts().items()}

    def load(self, data: Plain) -> None:
        """Take up saved state. Raise KeyError, TypeError or ValueError on damage."""
        for name, part in self._parts().items():
            part.load(data[name])
        present, kind = _Present(), self._runs.kind
        present.load(data["present"])
        self.mode, self.watts, self.last_used = present.mode, present.watts, present.last_used
        self._since, self._peak, self._joules = present.since, present.peak, present.joules
        self._band_low, self._band_high = present.band_low, present.band_high
        self.due = NEVER if present.due is None else present.due
        self._take_verdict()
        self.run_start = self._runs.trace.start if self._runs.trace and self._runs.running else None
        if present.active_above is not None:
            self.active_above = self._threshold()
            if self.active_above != present.active_above or self.kind is not kind:
                self.due = self._since  # The user has changed a setting: judge anew.

    def _parts(self) -> dict[str, Saved]:
        return {
            "state": self._state,
            "plausible": self._plausible,
            "census": self._census,
            "levels": self._levels,
            "unused": self._unused,
            "boot": self._boot,
            "keep_warm": self._keep_warm,
            "compressor": self._compressor,
            "recogniser": self._recogniser,
            "runs": self._runs,
        }

    def _count(self, now: float, held: float | None) -> None:
        """Add the time up to `now` to the sums."""
        seconds = now - self._since
        self._since = now
        if held is not None and seconds > 0 and self._state.powered:
            self._census.add(held, seconds)
            self._joules += held * seconds
            if (trace := self._runs.trace) is not None:
                trace.add(now, held)

    def _take(self, now: float, watts: float | None) -> None:
        self._count(now, self.watts)
        if watts is not None and self._state.powered and self._census.seen < HOUR and self._is_news(watts):
            self._census.add(watts, 1.0)
            self._levels.fit(self._census, self.kind)
        self._judge(now, watts)

    def _is_news(self, watts: float) -> bool:
        """Say whether a new plug's reading is its first, or may show that what passed for rest was use."""
        return self.active_above is None or (self.watts is not None and watts < self.watts / 1.5)

    def _fit(self) -> None:
        seen = self._state.fitted_at = self._census.seen
        self._levels.fit(self._census, self.kind)
        self._recogniser.judge(self._levels, self._compressor.kind, seen, self._keep_warm)
        self._take_verdict()

    def _on_run(self, run: Run, shape: Kind) -> None:
        self._recogniser.vote(run, shape)
        if self.recognised is Kind.AUTO or shape in PROGRAMME_KINDS:
            self._fit()

    def _take_verdict(self) -> None:
        declared, recogniser = self._settings.kind, self._recogniser
        self.recognised = recognised = recogniser.kind
        self.kind = self._runs.kind = kind = recognised if declared is Kind.AUTO else declared
        self._has_runs = kind not in COMPRESSOR_KINDS and kind is not Kind.ALWAYS_ON
        self.never_cut = (
            not self._has_runs
            or recognised in COMPRESSOR_KINDS
            or (self._runs.may_be_programme and (recognised is Kind.ALWAYS_ON or recogniser.in_doubt))
        )
        self.progress = recogniser.progress
        self.settled = recogniser.progress >= 1.0
        if not self._has_runs:
            self._runs.drop()
            if kind in COMPRESSOR_KINDS and self.runs and self._census.seen < 3 * DAY:
                self._runs.logbook.runs = []  # They were its first cycles.

    def _threshold(self) -> float:
        if self._settings.active_above is not None:
            return self._settings.active_above
        above = self._levels.active_above
        return min(max(above, PROGRAMME_REST_WATTS), 2 * PROGRAMME_FAINT_WATTS) if self._runs.programme else above

    def _judge(self, now: float, watts: float | None) -> None:
        """Work out the mode, the band of watts in which it holds, and when to look again."""
        state, runs, before = self._state, self._runs, self.watts
        self.watts = watts
        self._band_low = self._band_high = 0.0
        if watts is None or not state.powered:
            self._follow_burst(now, high=False, seen=False)
            self._unused.interrupt()
            if state.lost_at is None:
                state.lost_at = now
            if state.powered or state.ours:
                due = runs.stop(now, before or 0.0, held=state.ours)
            else:
                due = runs.update(now, 0.0, high=False, strong=False)
            mode = Mode.UNKNOWN if state.powered else Mode.OFF
        else:
            if state.lost_at is not None:
                self._compressor.shift(now - state.lost_at)
                self._keep_warm.shift(now - state.lost_at)
                state.lost_at = None
            mode, due = self._judge_reading(now, watts)
        self.due = min(due, self._plausible.due)
        self.run_start = runs.trace.start if runs.running and runs.trace else None
        if mode is not self.mode:
            if mode is Mode.ACTIVE or self.mode is Mode.ACTIVE:
                self.last_used = now
            self.mode = mode
            self._emit(Notice(Happening.MODE_CHANGED, now, {"mode": mode.value}))

    def _judge_reading(self, now: float, watts: float) -> tuple[Mode, float]:
        state, runs, keep_warm = self._state, self._runs, self._keep_warm
        learned, programme = self._settings.active_above is None, runs.programme
        self.active_above = above = self._threshold()
        leave = HYSTERESIS * above if learned else above
        high = watts > (leave if state.high else above)
        due = self._boot.excused_until(now, high=high)
        booting = due != NEVER
        self._follow_burst(now, high=high and not booting, seen=True)
        low, top = (leave, self._plausible.most_watts) if high else (-1.0, above)
        if state.high:
            self._peak = max(self._peak, watts)
            if state.warming:
                until = state.burst_start + keep_warm.most_seconds
                state.warming = now < until and watts <= keep_warm.most_watts
                if state.warming:
                    due, top = until, min(top, keep_warm.most_watts)
        used = state.high and not state.warming
        if self._has_runs:
            faint = PROGRAMME_FAINT_WATTS if programme else PROGRAMME_REST_WATTS if self.kind is Kind.AUTO else 0.0
            strong = used and (watts > faint or not learned)
            if used and learned:
                low, top = (max(low, faint), top) if strong else (low, min(top, faint))
            due = min(due, runs.update(now, watts, high=used, strong=strong))
            if runs.trace is not None and runs.work.bursting and not runs.work.proven:
                top = low  # Each reading moves the instant at which the burst has proved itself.
            if programme:
                used, until = self._in_programme(now, used=used, strong=strong)
                due = min(due, until)
        elif self.kind is Kind.ALWAYS_ON and learned:
            least = OFF_WATTS if self._settings.kind is Kind.ALWAYS_ON else LEAST_ALWAYS_ON_WATTS
            used = watts > least
            low, top = (max(low, least), top) if used else (low, min(top, least))
        if used:
            mode = Mode.ACTIVE
            self._unused.interrupt()
        elif high or (programme and runs.running) or (keep_warm.on and now < keep_warm.until):
            mode = Mode.IDLE
            self._unused.interrupt()
            if keep_warm.on and not high:
                due = min(due, keep_warm.until if now < keep_warm.until else NEVER)
        else:
            idle_above = self._levels.idle_above
            mode, until = self._unused.mode(now, watts, idle_above)
            due = min(due, until)
            if watts <= OFF_WATTS:
                top = OFF_WATTS
            else:
                low, top = (idle_above, top) if watts > idle_above else (OFF_WATTS, min(top, idle_above))
        if self._plausible.doubted is None:
            self._band_low, self._band_high = low, top
        return mode, due

    def _in_programme(self, now: float, *, used: bool, strong: bool) -> tuple[bool, float]:
        """Say whether a programme machine is in use, and until when that holds."""
        runs = self._runs
        if not runs.running:
            return strong and not runs.tumbling(now), NEVER
        until = runs.work.chain_over()
        if not used and runs.work.proven and now < until:
            return True, until  # The drum rests between two turns.
        return used and not runs.tumbling(now), NEVER

    def _follow_burst(self, now: float, *, high: bool, seen: bool) -> None:
        state, keep_warm = self._state, self._keep_warm
        if high is state.high:
            return
        state.high = high
        if high:
            state.burst_start = state.busy_since = now
            self._peak = self._joules = 0.0
            state.warming = keep_warm.expects(now) and self._may_keep_warm()
            return
        state.busy_seconds += max(0.0, now - state.busy_since)
        if not seen or now <= state.burst_start:
            return
        self._compressor.add(state.burst_start, now, self._joules / (now - state.burst_start))
        if self._compressor.kind is not self.recognised and self._compressor.kind is not Kind.AUTO:
            self._state.fitted_at = LONG_AGO
        if not self._may_keep_warm():
            keep_warm.on = False
            return
        was_on = keep_warm.on
        keep_warm.add(state.burst_start, now, self._peak)
        if keep_warm.on and not was_on and self.run_start is not None and self.run_start >= keep_warm.since - 1:
            self._runs.drop()

    def _may_keep_warm(self) -> bool:
        return self._has_runs and self._settings.active_above is None and not self._runs.programme


@dataclass(slots=True)
class _Present(Saved):
    mode: Mode = Mode.UNKNOWN
    watts: float | None = None
    active_above: float | None = None
    last_used: float | None = None
    due: float | None = None
    since: float = 0.0
    peak: float = 0.0
    joules: float = 0.0
    band_low: float = 0.0
    band_high: float = 0.0
