"""Counts runs as an owner would: one programme or one use, whatever pauses and stray pulses it has."""

from __future__ import annotations

from dataclasses import dataclass

from ..appliance.traits import TRAITS
from ..facts import HOUR, MINUTE, NEVER, Happening, Kind, Notice, Plain
from ..saved import LONG_AGO, Saved, check_widths
from .breaks import LONGEST_BREAK
from .endings import MIN_PAUSE, SHORTEST_WAIT, SOAK_WATTS
from .recorder import Closing
from .shapes import Curve, only_heats, shape_of
from .trace import Trace
from .waits import USE_GAP, plainly_no_programme, rising_time, sampled_wait, use_gap, yet_to_bake
from .work import AT_ONCE, LASTING, PUMPING, TO_GO_ON, TO_GO_ON_DRYING, TO_START, Proof, Work

LEAD_IN = 4 * MINUTE  # A lock or a drain this shortly before the work is the start of its run.
TRAIN = 3  # So many pulses after the work are anti-crease tumbling; fewer may be a last drain.
TRAIN_REST = 12 * MINUTE  # Anti-crease tumbling never rests for longer.
DRYING = 20 * MINUTE
BRIDGED_GAP = 30 * MINUTE  # Up to here, a gap in the readings is filled from its two ends.
LONGEST_GAP = 3 * HOUR  # After this, any programme is over.
_MAY_COOK = (Kind.AUTO, Kind.OTHER, Kind.KITCHEN)
_PROOFS = {Kind.PUMP: PUMPING, Kind.HEATER: LASTING, Kind.CHARGER: LASTING}


@dataclass(slots=True)
class Runs(Closing):
    """The run in progress. The tracker feeds `trace` with every reading, and calls `update` when the state moves."""

    _lull: float = LONG_AGO  # When the work last fell away.
    _check_at: float = LONG_AGO
    _quiet_seconds: float = 0.0
    _quiet_joules: float = 0.0
    _longest_rest: float = 0.0
    _watts_before: float = 0.0
    _at: float = 0.0
    _joules: float = 0.0
    _stopped_watts: float = 0.0

    def tumbling(self, now: float) -> bool:
        """Say whether a burst now is taken for a stray pulse after a programme."""
        if self.running:
            return not self.work.proven and self.work.pulses >= (1 if self.kind is Kind.DRYER else TRAIN)
        return now < self._aftermath_until

    def update(self, now: float, watts: float, *, high: bool, strong: bool) -> float:
        """Take the present state, and return when to be called again if nothing changes."""
        if not TRAITS[self.kind].has_programmes:
            self.breaks.follow(now, high=high)
        if self._stopped_at is not None:
            self._go_on(now, watts, self._stopped_at)
        if self.trace is None:
            if not (strong or (high and now < self._aftermath_until)):
                self._watts_before = watts
                return NEVER
            self.trace, self.work = Trace(now, now), Work()
            self._at, self._joules, self._whole = now, 0.0, not 0 <= now - self._torn_at <= HOUR
        trace, work, proof = self.trace, self.work, self._proof(now)
        was_bursting, was_proven, pulses = work.bursting, work.proven, work.pulses
        if not was_bursting:
            self._quiet_seconds += now - self._at
            self._quiet_joules += trace.joules - self._joules
        self._at, self._joules = now, trace.joules
        paused_at = work.end
        work.update(now, trace.joules, proof, high=high, strong=strong)
        if not self.running:
            if not work.proven:
                return self._await_proof(now, watts, proof, trace)
            self.running, self._longest_rest, self._pauses = True, 0.0, []
            self.emptying.run_started(trace.start)
            self.emit(Notice(Happening.RUN_STARTED, now, {"start": trace.start}))
        elif work.proven and not was_proven:
            self._note_pause(trace, paused_at, work.chain_start - paused_at)
        elif work.pulses > pulses:
            self._longest_rest = max(self._longest_rest, work.rest_before)
            if work.rest_before >= TRAIN_REST:
                work.pulses = 1
                self._note_pause(trace, now - work.rest_before, work.rest_before)
        if work.bursting:
            if work.proven:
                self.emptying.work_goes_on()
            return work.due(watts, proof)
        if was_bursting and work.proven:
            if self.programme:
                self.emptying.work_stopped(work.end)
            self._check_at, self._quiet_watts = work.strong_end + min(SHORTEST_WAIT, use_gap(self.kind)), None
            self._lull = work.strong_end
            self._quiet_seconds = self._quiet_joules = self._longest_rest = 0.0
        if now >= max(self._check_at, work.chain_over()):
            self._check(now, watts, trace)
        return max(self._check_at, work.chain_over()) if self.running else NEVER

    def stop(self, now: float, watts: float, *, held: bool) -> float:
        """Stand still: the power is not known, or PlugSense holds the run. Return when to be called again."""
        if self.trace is None:
            return NEVER
        if self._stopped_at is None:
            self._stopped_at, self._stopped_watts = now, watts
        self._held |= held
        if self._held:
            return NEVER
        if now < self._stopped_at + LONGEST_GAP:
            return self._stopped_at + LONGEST_GAP
        self._give_up(now, self.trace)
        return NEVER

    def shift(self, seconds: float) -> None:
        """Move all that is in flight to a later time, or an earlier one."""
        if self.trace is not None:
            self.trace.skip(seconds)
        self._shift_waits(seconds)
        self._aftermath_until += seconds
        self._pulsed_at += seconds
        self.ended += seconds
        self.emptying.shift(seconds)

    def dump(self) -> Plain:
        """Return the run in progress and all that was learned."""
        return Saved.dump(self) | {
            "trace": None if self.trace is None else self.trace.dump(),
            "work": self.work.dump(),
            "endings": self.endings.dump(),
            "breaks": self.breaks.dump(),
            "logbook": self.logbook.dump(),
            "catalogue": self.catalogue.dump(),
            "emptying": self.emptying.dump(),
        }

    def load(self, data: Plain) -> None:
        """Take up saved state. What the user has said of the kind since then stands."""
        may_be_programme = self.may_be_programme
        Saved.load(self, data)
        self.may_be_programme, self.trace = may_be_programme, None
        if data["trace"] is not None:
            self.trace = Trace()
            self.trace.load(data["trace"])
        check_widths(self._pauses, 3)
        self.running &= self.trace is not None
        self.work.load(data["work"])
        self.endings.load(data["endings"])
        self.logbook.load(data["logbook"])
        if "breaks" in data:
            self.breaks.load(data["breaks"])
        if "catalogue" in data:
            self.catalogue.load(data["catalogue"])
            self.emptying.load(data["emptying"])
        else:
            self.catalogue.learn_kept(self.logbook, self.logbook.curves)

    def _proof(self, now: float) -> Proof:
        if self.kind is not Kind.AUTO and not self.programme:
            return _PROOFS.get(self.kind, AT_ONCE)
        if not self.running and now >= self._aftermath_until:
            return TO_START
        proof, pace = TO_GO_ON_DRYING if self.kind is Kind.DRYER else TO_GO_ON, self.pace.seconds
        if pace and (self.kind is Kind.DRYER or not self.running):
            # A stray pulse that a slow sensor catches stands until the next sample.
            return proof._replace(seconds=max(proof.seconds, 1.5 * pace), joules=max(proof.joules, 400 * pace))
        return proof

    def _await_proof(self, now: float, watts: float, proof: Proof, trace: Trace) -> float:
        work = self.work
        if work.bursting:
            return work.due(watts, proof)
        after = trace.start < self._aftermath_until
        # Stray pulses must not chain into a lead-in that reaches back for hours.
        give_up = work.chain_over() if after or work.pulses > 1 else work.burst_end + LEAD_IN
        if now < give_up:
            return give_up
        if after and work.pulses:
            if self._drain_may_follow and trace.start - self._pulsed_at >= TRAIN_REST:
                self.endings.went_on(trace.start - self.ended)
                self._drain_may_follow = False
            self._pulsed_at = work.burst_end
            self._aftermath_until = max(self._aftermath_until, now + self._aftermath() / 2)
        self.drop()
        return NEVER

    def _note_pause(self, trace: Trace, at: float, seconds: float) -> None:
        if seconds >= MIN_PAUSE:
            quiet = self._mean_quiet(0.0) if self._quiet_watts is None else self._quiet_watts
            self._pauses = [*self._pauses[-15:], (at - trace.start, seconds, quiet)]

    def _mean_quiet(self, watts: float) -> float:
        return self._quiet_joules / self._quiet_seconds if self._quiet_seconds >= 1 else watts

    def _check(self, now: float, watts: float, trace: Trace) -> None:
        """Finish the run if it has been quiet for long enough, or else say when to look again."""
        work, quiet = self.work, self._mean_quiet(watts)
        end, joules, wait = work.end, work.end_joules, use_gap(self.kind)
        if self._quiet_watts is None:
            self._quiet_watts = quiet
        curve = None
        if self.kind is Kind.AUTO or self.programme:
            curve = trace.curve(end)
            kind = self._programme_kind(curve)
            drains = kind is Kind.DISHWASHER or (kind is not Kind.DRYER and self._longest_rest >= TRAIN_REST)
            if drains and 0 < work.pulses < TRAIN:
                end, joules = work.burst_end, work.burst_end_joules
                curve = trace.curve(end)
            wait = self.endings.wait(curve, quiet, kind, self.logbook.curves)
            if kind not in (Kind.WASHING_MACHINE, Kind.DRYER) and self._has_drained(trace, end):
                wait = min(wait, TRAIN_REST)
            elif self._needs_no_patience(curve, quiet - self._watts_before):
                wait = USE_GAP
        if self.kind in _MAY_COOK:
            wait = max(wait, self._cooking_wait(trace.curve(end) if curve is None else curve, quiet))
        if self.pace.seconds and self.endings.pauses:
            wait = max(wait, sampled_wait(self.kind, self.pace.seconds))
        over = (end if end > work.end else self._lull) + wait
        if now >= over:
            if end > work.end:
                self._note_pause(trace, work.end, work.chain_start - work.end)
            self._finish(now, trace, end, joules)
        else:
            self._check_at = min(over, now + SHORTEST_WAIT)
            self._quiet_seconds = self._quiet_joules = 0.0

    def _cooking_wait(self, curve: Curve, quiet_watts: float) -> float:
        wait = self.breaks.wait(self.pace.seconds)
        if self.kind is Kind.KITCHEN and self.logbook.finished < 2 and not plainly_no_programme(curve, 0.0):
            wait = LONGEST_BREAK  # As patient as `auto`, until its breaks have been seen.
        if self._may_bake and yet_to_bake(curve):
            wait = max(wait, self.endings.wait(curve, quiet_watts, Kind.OTHER, (), patience=rising_time(curve)))
        return wait

    def _needs_no_patience(self, curve: Curve, quiet_watts: float) -> bool:
        if self.kind is Kind.OTHER:
            return quiet_watts < SOAK_WATTS and only_heats(curve)
        return not self.programme and plainly_no_programme(curve, quiet_watts)

    def _has_drained(self, trace: Trace, end: float) -> bool:
        """Say whether the run heated, dried in silence and then worked only briefly."""
        brief = end - trace.start - 6 * MINUTE
        dried = any(seconds >= DRYING and offset + seconds >= brief for offset, seconds, _ in self._pauses)
        return dried and trace.hot_seconds >= 10 * MINUTE

    def _programme_kind(self, curve: Curve) -> Kind:
        """Return the kind whose pauses to allow for. `OTHER` allows for all."""
        known = TRAITS[self.kind].has_programmes
        kind = self.kind if known else shape_of(curve)
        # A wet programme that has paused after its first heating looks like a short drying.
        return Kind.OTHER if kind is Kind.DRYER and not known and len(curve) < 35 else kind

    def _go_on(self, now: float, watts: float, stopped_at: float) -> None:
        trace, gap, held = self.trace, now - stopped_at, self._held
        self._stopped_at, self._held = None, False
        if trace is None:
            return
        if held:
            self.shift(now - trace.until)
        elif not self.running and gap > MINUTE:
            self.drop()
        elif not self.work.bursting:
            # The machine may have worked in the gap, so the wait for its end begins again.
            trace.add(now, self._stopped_watts)
            self._check_at = max(self._check_at, now + min(gap, SHORTEST_WAIT))
            self._whole &= gap <= BRIDGED_GAP
        elif gap <= BRIDGED_GAP:
            trace.add(now, (self._stopped_watts + watts) / 2)
        elif watts < SOAK_WATTS:
            self._give_up(now, trace)
        else:
            trace.add(now, trace.joules / max(trace.until - trace.start, 1.0))
            self._whole = False

    def _shift_waits(self, seconds: float) -> None:
        self.work.shift(seconds)
        self._lull += seconds
        self._check_at += seconds
        self._at += seconds
        if self._stopped_at is not None:
            self._stopped_at += seconds
