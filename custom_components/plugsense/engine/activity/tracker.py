"""Follows what the appliance on one plug is doing: routes each reading to the parts that judge it."""

from __future__ import annotations

from ..appliance.profile import Profile
from ..appliance.traits import TRAITS
from ..facts import (
    DAY,
    HOUR,
    NEVER,
    SLOT,
    Emit,
    Happening,
    Kind,
    Mode,
    Notice,
    Plain,
    Run,
    Settings,
)
from ..meter.cleaning import MAX_WATTS, SpikeFilter
from ..meter.filter import MeterFilter
from ..meter.sampling import SLOW
from ..saved import LONG_AGO, Saved, number
from ..slots import Slot
from .events import EventDetector, Switch
from .histogram import PowerHistogram
from .runs import Runs
from .undo import Undo
from .view import ActivityView, Spared

STIR_WATTS = 4.0  # Smaller changes can't be part of a switching event, so the detector is spared them.


class Activity(ActivityView):
    """The mode, the runs and the kind of one appliance, learned from its readings alone.

    Most readings change nothing but sums. Only one that leaves the present band of watts, or the clock, is judged.
    """

    def __init__(self, settings: Settings, emit: Emit) -> None:
        witness = MeterFilter()
        runs = Runs(emit, self._on_run, TRAITS[settings.kind].is_open, witness.pace)
        super().__init__(settings, runs, witness)
        self.due = NEVER
        self._emit = emit
        self._plausible, self._events, self._histogram = SpikeFilter(), EventDetector(), PowerHistogram()
        self._undo = Undo(self._histogram, self._recogniser)
        self._fitted_at = self._band_low = self._band_top = 0.0
        self._stirred_watts = -STIR_WATTS
        self._take_verdict()

    def mark_emptied(self) -> None:
        """Take it from a door or a person that the load is out. Before a run is announced, that tells nothing."""
        if not self._runs.running:
            self._runs.emptying.empty()

    def read(self, now: float, watts: float | None) -> None:
        """Take a cleaned reading, which may be negative and holds until the next. None is a power that is not known."""
        witness, held = self._witness, self.watts
        if watts == witness.said:
            return
        if witness.plain and watts is not None and 0 < watts <= MAX_WATTS and now - witness.said_at < SLOW:
            # What the witness would do, spelled out, since this runs for nearly every reading.
            witness.before, witness.said, witness.said_at = witness.said, watts, now
            witness.pace.quick += 1
        else:
            watts = witness.read(now, watts, powered=self._relay.closed)
            self.due = min(self.due, witness.dropouts.due)
        if watts is not None and held is not None and self._band_low < watts <= self._band_top:
            if watts == held:
                return
            self._count(now, held)
            self.watts = watts
            if watts > self._bursts.peak_watts:
                self._bursts.peak_watts = watts
            if not -STIR_WATTS < watts - self._stirred_watts < STIR_WATTS:
                self._stir(now, watts)
        elif watts != (held if (doubted := self._plausible.doubted) is None else doubted):
            self._take(now, self._plausible.read(now, watts, held))

    def advance(self, now: float) -> None:
        """Let time pass."""
        while self.due <= now:
            at, plausible = self.due, self._plausible
            watts = self._witness.at(at)
            known = watts == plausible.doubted is not None
            self._take(at, plausible.advance(at, self.watts) if known else plausible.read(at, watts, self.watts))

    def learn(self, slot: Slot, heard_at: float = LONG_AGO) -> None:
        """Learn from a closed slot. `heard_at` is when the sensor last reported, be it the same value again."""
        histogram, unused, relay = self._histogram, self._unused, self._relay
        unused_seconds = slot.seen_seconds - slot.active_seconds
        if slot.coarse:
            if not slot.active_seconds:
                unused.learn_standby(slot.unused_wh, unused_seconds)
            return
        now = max(slot.end, self._since)
        self._count(now, self.watts)
        if self._events.pending:
            self._stir(now, self.watts)
        if relay.closed and not relay.open_in_slot:
            self._judge_meter(now, heard_at)
        programme = self.traits.has_programmes
        in_run = self._runs.running or self._runs.ended > now - SLOT
        if not (relay.open_in_slot or (programme and in_run)):
            unused.learn_standby(slot.unused_wh, unused_seconds)
        relay.open_in_slot = not relay.closed
        if histogram.slot_seconds and (programme or self.kind is Kind.AUTO):
            unused.learn_slot(now, histogram.slot_joules / histogram.slot_seconds, self._levels.floor, in_run=in_run)
        self._recogniser.learn(slot, self._bursts.take_busy_seconds(now))
        if slot.cut_seconds:
            histogram.assume_rest(slot.cut_seconds, self._modes.active_above())
        histogram.close_slot()
        # Levels move slowly once they are known, and fitting them is the dearest step.
        often = self._modes.has_runs and not programme  # A machine's are fitted after each run as well.
        if histogram.seen - self._fitted_at >= min(3 * HOUR if often else 12 * HOUR, histogram.seen / 16 + 1):
            self._fit()
            self.due = now  # New levels may change the mode.

    def set_power(self, now: float, on: bool, *, ours: bool) -> None:
        """Take a move of the relay. `ours` says that PlugSense moved it."""
        relay, boot = self._relay, self._modes.boot
        self._count(now, self.watts)
        relay.closed, relay.held, relay.open_in_slot = on, ours and not on, True
        self._plausible.doubted = None
        self._witness.interrupt(now)
        boot.cancel()
        if on and ours and self._runs.trace is None:
            boot.expect(now)
        self._judge(now, None if self.watts is None else 0.0)

    def jump(self, now: float) -> None:
        """Go on from a clock that was set. A run is dropped, since its end may lie weeks back, unless it is held."""
        self.read(self._since, None)
        seconds, self._since = now - self._since, now
        self._runs.shift(seconds)
        self._unused.shift(seconds)
        self.programmes.jump(now)
        self._modes.boot.cancel()
        if not self._relay.held:
            self._runs.drop()
        if self.last_used is not None:
            self.last_used += seconds
        self._judge(now, None)

    def adopt_levels(self, other: Activity) -> None:
        """Begin with another's levels and recognised kind, and none of its times."""
        self._histogram.adopt(other._histogram)
        self._recogniser.adopt(other._recogniser, other._histogram.seen)
        self._bursts.compressor.kind = other._bursts.compressor_kind
        self._bursts.keep_warm.adopt(other._bursts.keep_warm)
        self._plausible.most_watts = other._plausible.most_watts
        self._levels.load(other._levels.dump())
        self._take_verdict()
        if other.active_above is not None:
            self.active_above = self._modes.active_above()

    def dump(self) -> Plain:
        """Return all that was learned, and all that is in flight."""
        return {name: part.dump() for name, part in self._parts().items()} | {
            "witness": self._witness.dump(),
            "undo": self._undo.dump(),
            "mode": self.mode.value,
            "override": self._settings.active_above,
            "last_switch": self.last_switch and list(self.last_switch),
            "shown": [self.watts, self.active_above, self.last_used, None if self.due == NEVER else self.due],
            "marks": [self._since, self._fitted_at, self._band_low, self._band_top, self._stirred_watts],
        }

    def load(self, data: Plain) -> None:
        """Take up saved state. Raise KeyError, TypeError or ValueError on damage."""
        for name, part in self._parts().items():
            part.load(data[name])
        self.mode, runs, kind = Mode(data["mode"]), self._runs, self._runs.kind
        self.last_switch = None if data["last_switch"] is None else Switch(*map(number, data["last_switch"]))
        self.watts, above, self.last_used, due = (None if value is None else number(value) for value in data["shown"])
        self._since, self._fitted_at, self._band_low, self._band_top, self._stirred_watts = map(number, data["marks"])
        self.due = NEVER if due is None else due
        if "witness" in data:
            self._witness.load(data["witness"])
            self._undo.load(data["undo"])
        else:
            self._witness.assume(self._since, self._plausible.doubted or self.watts)
        self._take_verdict()
        self.run_start = runs.trace.start if runs.trace and runs.running else None
        if above is not None:
            self.active_above = above
            if self.kind is not kind or data["override"] != self._settings.active_above:
                self.due = self._since  # The user has changed a setting: judge anew.

    def _parts(self) -> dict[str, Saved]:
        return {
            "relay": self._relay,
            "plausible": self._plausible,
            "events": self._events,
            "census": self._histogram,
            "levels": self._levels,
            "unused": self._unused,
            "boot": self._modes.boot,
            "bursts": self._bursts,
            "keep_warm": self._bursts.keep_warm,
            "compressor": self._bursts.compressor,
            "stepping": self._bursts.stepping,
            "recogniser": self._recogniser,
            "runs": self._runs,
        }

    def _count(self, now: float, held: float | None) -> None:
        """Add the time up to `now` to the sums."""
        seconds = now - self._since
        self._since = now
        if held is not None and seconds > 0 and self._relay.closed:
            self._histogram.add(held, seconds)
            self._bursts.joules += held * seconds
            if (trace := self._runs.trace) is not None:
                trace.add(now, held)

    def _stir(self, now: float, watts: float | None) -> None:
        self._stirred_watts = -STIR_WATTS if watts is None else watts
        if (switch := self._events.read(now, watts)) is not None:
            self.last_switch = switch
            self._bursts.switched(switch)

    def _take(self, now: float, watts: float | None) -> None:
        held = self.watts
        self._count(now, held)
        if watts is None or abs(watts - self._stirred_watts) >= STIR_WATTS:
            self._stir(now, watts)
        # A new plug's first reading is all that is known of its levels, and a lower one may show that it was use.
        new = self._histogram.seen < HOUR and self._relay.closed
        if new and watts is not None and (self.active_above is None or watts < (held or 0.0) / 1.5):
            self._histogram.add(watts, 1.0)
            self._levels.fit(self._histogram, self.kind)
        self._judge(now, watts)

    def _fit(self) -> None:
        self._fitted_at = self._histogram.seen
        self._levels.fit(self._histogram, self.kind)
        self._bursts.look_for_fan(self._histogram)
        self._recogniser.judge(self._levels, self._bursts.compressor_kind, self._fitted_at, self._bursts.keep_warm)
        self._take_verdict()

    def _judge_meter(self, now: float, heard_at: float) -> None:
        witness, factor = self._witness, self.meter_factor
        if witness.look(now, self._histogram.slot_peak, self.active_above, heard_at):
            self.due = now
            if self.meter_factor != factor:
                self._runs.tear(now)  # Its readings had another scale, and it may have been a standby.
                self._bursts.take_busy_seconds(now)
                self._undo.go_back()
                self._fit()
        self._undo.follow(in_doubt=witness.scale.weighing)
        self._plausible.pace = witness.pace.seconds

    def _on_run(self, run: Run, shape: Kind) -> None:
        self._recogniser.vote(run, shape)
        self._bursts.discount(shape)
        if self.recognised is Kind.AUTO or TRAITS[shape].has_programmes:
            self._fit()

    def _take_verdict(self) -> None:
        settings, recogniser, runs = self._settings, self._recogniser, self._runs
        self.recognised = recognised = recogniser.kind
        self.profile = Profile(settings.kind, settings.named, recognised)
        self.kind = runs.kind = self.profile.kind
        self.traits = TRAITS[self.kind]
        # Mere doubt gives way to an owner who has named the appliance; a compressor's cycles don't.
        doubt = runs.may_be_programme and (recognised is Kind.ALWAYS_ON or recogniser.in_doubt)
        thermostat = TRAITS[recognised].has_compressor or self._bursts.compressor_kind is Kind.OTHER
        always_on = not self._modes.has_runs or thermostat or (doubt and recognised is Kind.ALWAYS_ON)
        self._looks = Spared.ALWAYS_ON if always_on else Spared.KIND_IN_DOUBT if doubt else None
        self.programmes.kind = self.kind
        self._witness.rests_briefly = self.traits.has_brief_zeros
        self._witness.cycles_by_itself = self.traits.starts_itself
        self.progress, self.settled = recogniser.progress, recogniser.progress >= 1.0
        if not self._modes.has_runs:
            runs.drop()
            if self._histogram.seen < 3 * DAY:
                runs.logbook.forget_runs()  # They were its first cycles.

    def _judge(self, now: float, watts: float | None) -> None:
        """Work out the mode, the band of watts in which it holds, and when to look again."""
        modes, runs, relay, before = self._modes, self._runs, self._relay, self.watts
        self.watts = watts
        self._band_low = self._band_top = 0.0
        if watts is not None and relay.closed:
            self.active_above = modes.active_above()
            mode, due = modes.decide(now, watts, self.active_above), modes.due
            low, top = modes.low, modes.top
            if runs.emptying.end is not None:
                above, below, look_at = runs.emptying.follow(now, watts, self._levels.floor, runs.pace.seconds)
                low, top, due = max(low, above), min(top, below), min(due, look_at)
            if not self._witness.plain:
                due = min(due, self._witness.dropouts.due)
            if self._plausible.doubted is None:
                self._band_low, self._band_top = low, min(top, self._plausible.most_watts)
        else:
            runs.emptying.lose()
            self._bursts.lose(now, powered=relay.closed)
            self._unused.interrupt()
            mode = Mode.UNKNOWN if relay.closed else Mode.OFF
            if relay.closed or relay.held:
                due = runs.stop(now, before or 0.0, held=relay.held)
            else:
                due = runs.update(now, 0.0, high=False, strong=False)
        self.due = due if self._plausible.doubted is None else min(due, self._plausible.due)
        self.run_start = runs.trace.start if runs.running and runs.trace else None
        if mode is not self.mode:
            if mode is Mode.ACTIVE or self.mode is Mode.ACTIVE:
                self.last_used = now
            self.mode = mode
            self._emit(Notice(Happening.MODE_CHANGED, now, {"mode": mode.value}))
