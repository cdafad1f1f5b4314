"""Carries out the plan as far as the safety rules allow: for real, or as a dry run while the schedule is off."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from ..facts import MINUTE, NEVER, SLOT, Happening, Mode, Notice, Plain, Span
from ..saved import Saved
from ..signs.monitor import SignMonitor
from ..slots import Slot
from .behind_signs import Offer
from .controls import Controls
from .ledger import Ledger
from .plan import NOTICE, Plan
from .records import CutRecords
from .safety import SHORTEST_CUT
from .status import Restore, Status

if TYPE_CHECKING:
    from ..context import PlugContext
    from ..forecast.forecaster import Forecaster
    from ..habits.account import Habits
    from ..safety.gate import Gate

# For so long an announced cut waits for a report. After that it is announced anew.
GRACE = 10 * MINUTE
BUSY = (Mode.ACTIVE, Mode.UNKNOWN)


class Scheduler(Saved):
    """Decides when the power should be off. The driver moves the relay and reports back.

    A cut is announced, then wanted, then open once the relay is known to have moved. A dry run's is open at once.
    """

    def __init__(self, context: PlugContext, habits: Habits, forecaster: Forecaster, gate: Gate) -> None:
        self._context = context
        self._gate = gate
        self.signs = SignMonitor(context)
        self._plan = Plan(context, habits, forecaster, gate, self.signs)
        self._planner = self._plan.planner
        self.mode = Mode.UNKNOWN
        self.due = NEVER
        self._records = records = CutRecords(context.home)
        self.ledger, self.dry_run, self.cuts, self.woken_by = records.real, records.dry, records.cuts, records.woken_by
        self._now = 0.0  # Savings are entered up to here.
        self._announced: Span | None = None
        self._cut: Span | None = None
        self._open = False
        self._was_off = False  # The relay, when it was last available.
        self.missed = False  # A person ended a cut in the open slot.
        self._empty = False
        self._ended_by: Restore | None = None  # Why the power is wanted back, until it is.
        self._quiet_before = 0.0  # The gate's `quiet_since` as the last cut began.

    @property
    def controls(self) -> Controls:
        """What the user asks."""
        return self._gate.controls

    @property
    def wants_off(self) -> bool:
        """Whether the relay should be open now."""
        return self._cut is not None and self.controls.enabled

    @property
    def refusal(self) -> Status | None:
        """Why this plug is never scheduled."""
        return self._gate.refusal

    def advance(self, now: float) -> None:
        """Do what is due. Call it also after a run was armed or cancelled."""
        self._pass_time(now)
        self.due, self._gate.awaits_report = NEVER, False
        if self._cut:
            self._revise(now, self._cut)
        elif self._announced:
            self._begin(now, self._announced)
        if not self._cut and not self._announced:
            self._announce(now)
        self._gate.announced = self._announced is not None

    @property
    def needs_warning(self) -> bool:
        """Whether the user has yet to accept the warning for computers and printers."""
        return self._gate.needs_warning

    @property
    def surge_expected(self) -> bool:
        """Whether a high draw after the coming restore is a start-up. After a wake it is a use, if there is none."""
        return not (self._ended_by in (Restore.SIGN, Restore.WOKEN) and self.signs.startup.seconds == 0)

    def offer(self, now: float) -> Offer | None:
        """Return the signs that have proved reliable, and what they are worth."""
        return self._plan.offer(now)

    def plan(self, now: float) -> list[Span]:
        """Return the cuts that begin in the next 24 hours, the present one first."""
        if self._ban(now) not in (None, Status.KEPT_ON, Status.RESTORING) or self.controls.keep_on:
            return []
        under_way = self._cut or self._announced
        cuts = ([self._announced] if self._announced else []) + self._plan.coming(
            now, under_way.end if under_way else 0.0, self._announced
        )
        check_in = self._planner.check_in(self.controls)
        return ([self._cut] if self._cut else []) + [cut for number, cut in enumerate(cuts) if number != check_in]

    def status(self, now: float) -> Status:
        """Return why the plug is on or off."""
        controls = self.controls
        if not controls.enabled:
            return self.refusal or Status.DISABLED
        if self._cut:
            return Status.CUT
        if self._announced and not (self._gate.awaits_report or self._gate.obstacle(now)):
            return Status.CUT_SOON
        return self._plan.why_on(now)

    def set_controls(self, now: float, controls: Controls) -> None:
        """Take the user's wishes."""
        old = self.controls
        if controls.enabled != old.enabled:
            self._end(now, Restore.DISABLED)
        self._gate.set_controls(now, controls)
        self._plan.review_signs()
        if self._cut and controls != old and self._plan.window_end(now) <= now:
            self._end(now, Restore.PLANNED)  # The user's word outranks a cut's least length.
        self.advance(now)

    def sign_changed(self, now: float, key: str, on: bool | None) -> None:
        """Take a candidate's state. A sign that counts ends a cut in this call."""
        if self.signs.change(now, key, on):
            self._follow_signs(now)
            self.advance(now)

    def keep_signs(self, now: float, keys: Iterable[str]) -> None:
        """Forget all candidates but these."""
        self.signs.keep_only(keys)
        self._follow_signs(now)
        self.advance(now)

    def rename_sign(self, now: float, old: str, new: str) -> None:
        """Follow a candidate to another key, in the controls too."""
        self.signs.rename(old, new)
        self._records.rename(old, new)
        accepted = frozenset(new if key == old else key for key in self.controls.signs)
        self.set_controls(now, replace(self.controls, signs=accepted))

    def wake(self, now: float) -> None:
        """End a cut, and hold off the next. A run that is held stays so."""
        self._gate.hold_off(now, Status.WOKEN)
        self._end(now, Restore.WOKEN)
        self.advance(now)

    def presence_changed(self, now: float) -> None:
        """Look at who is home."""
        was_empty, self._empty = self._empty, self._context.home.occupants == 0
        if was_empty and not self._empty:
            self._gate.hold_off(now, Status.ARRIVED)
            self._end(now, Restore.ARRIVED)
        self.advance(now)

    def mode_changed(self, now: float) -> None:
        """Look at the appliance's mode."""
        was, self.mode = self.mode, self._context.activity.mode
        if was in BUSY or self.mode in BUSY:
            self.signs.mode_changed(now, self.mode, was)
            self._gate.quiet_since = now
            if self._cut and self.mode is Mode.ACTIVE and not self.controls.enabled:
                self.dry_run.violations += 1
                self._gate.dry.hold_off(now, Status.SWITCHED_ON)
                self._end(now, None)
            self._follow_signs(now)
            # Otherwise the next slot closes before the wait after a use leaves anything to announce.
            if self._cut or self._announced:
                self.advance(now)

    def relay_changed(self, now: float, on: bool | None, *, ours: bool) -> None:
        """Take the relay's state."""
        gate = self._gate
        was, gate.relay = gate.relay, on
        if on is was and (on is not False or ours or not self.wants_off):
            return
        gate.quiet_since = now
        if on is not None and on is self._was_off:
            self.signs.power_changed(now, on=on)
        if on and self._was_off:
            if not ours:
                gate.hold_off(now, Status.SWITCHED_ON)
            elif self._ended_by:
                self._restored(now)
            # A relay that comes back from unavailable may have closed by itself, after a power failure.
            if not ours and was is False and self.wants_off:
                self.ledger.violations += 1
                self.missed = True
                self.signs.learn_use(now)
            self._end(now, None)
            self._follow_signs(now)
        elif on is False and not (self.wants_off and ours):
            self._end(now, None)  # Not our doing, so not ours to undo.
        elif on is False and not self._open:
            self._opened(now)
        if on is not None:
            self._ended_by = self._ended_by if self._was_off and not on else None
            self._was_off = not on
        self.advance(now)

    def cut_failed(self, now: float) -> None:
        """Give up the cut that was wanted."""
        self._gate.real.hold_off(now, Status.CUT_FAILED)
        self.release(now)

    def release(self, now: float) -> None:
        """End any cut now."""
        if self.controls.enabled:
            self._end(now, Restore.RELEASED)

    def learn(self, slot: Slot) -> None:
        """Take a closed slot, and revise the plan."""
        self._gate.learn(slot)
        self.missed = False
        if slot.coarse:
            return
        ledger, now = self._ledger(), max(slot.end, self._now)
        if self.signs.signs or self.signs.accepted:
            self.signs.learn_slot(slot.index, slot.when.quarter)
            self._follow_signs(now)
        self.advance(now)
        ledger.add(slot)

    def jump(self, now: float) -> None:
        """Go on from a clock that was set."""
        gate = self._gate
        self._end(now, Restore.SAFETY, at=self._now)
        for restraint in (gate.real, gate.dry):
            restraint.follow_clock(now, now - self._now)
        self.signs.jump(now)
        gate.evidence.delay.shift(now - self._now)
        self._now = gate.quiet_since = now
        self._planner.unmade_until = 0.0
        self.due = NEVER

    def dump_intent(self) -> Plain:
        """Return what safety needs across a crash."""
        return {"restraint": self._gate.real.dump(), "cutting": self.wants_off}

    def load_intent(self, now: float, data: Plain) -> None:
        """Take up what safety needs after a start. The appliance may have been used meanwhile."""
        gate = self._gate
        if data:
            gate.real.load(data["restraint"])
            self._was_off = self._was_off or bool(data["cutting"])
        gate.real.follow_clock(max(now, self._now), 0.0)
        gate.quiet_since, gate.relay = now, None

    def dump(self) -> Plain:
        """Return all that was learned. A real cut is saved as ended, since a start restores the power."""
        real, cut = self.controls.enabled, self._cut
        return {
            "now": self._now,
            "due": None if self.due == NEVER else self.due,
            "mode": self.mode.value,
            "flags": [self._was_off, self.missed, self._empty],
            "dry_announced": list(self._announced) if self._announced and not real else None,
            "dry_cut": list(cut) if cut and not real else None,
            "gate": self._gate.dump(),
            "planner": self._planner.dump(),
            "signs": self.signs.dump(),
        } | self._records.dump(Span(cut.start, self._now) if real and cut and self._open else None)

    def load(self, data: Plain) -> None:
        """Take up saved state, before any controls are set."""
        self._now, self.mode = float(data["now"]), Mode(data["mode"])
        self.due = NEVER if data["due"] is None else float(data["due"])
        self._was_off, self.missed, self._empty = map(bool, data["flags"])
        self._announced, self._cut = (data[key] and _span(data[key]) for key in ("dry_announced", "dry_cut"))
        self._open = self._cut is not None
        self._gate.load(data["gate"])
        self._planner.load(data["planner"])
        self._records.load(data)
        self.signs.load(data["signs"])

    def _follow_signs(self, now: float) -> None:
        """End the cut, or take back its notice, if someone is there or the signs that it rested on no longer count."""
        signs, cut = self.signs, self._cut
        before = signs.team
        self._plan.review_signs()
        team = signs.team
        if team and signs.someone_there:
            self._end(now, Restore.SIGN, sign=next(key for key in team.keys if signs.signs[key].on))
        elif cut and before and (not team or team.keys != before.keys) and self._plan.window_end(now) <= now:
            self._end(now, Restore.SIGN_DOUBTED)

    def _restored(self, now: float) -> None:
        """Time the start-up. A visit to an appliance that has none, and no delayed start, is no use to wait after."""
        if self._ended_by is Restore.SIGN and not (self.surge_expected or self._gate.evidence.programme):
            self._gate.quiet_since = self._quiet_before
        self.signs.startup.expect(now, woken=self._ended_by in (Restore.SIGN, Restore.WOKEN))

    def _ledger(self) -> Ledger:
        return self._records.ledger(real=self.controls.enabled)

    def _ban(self, now: float) -> Status | None:
        return self._plan.ban(now, begun=self._cut is not None)

    def _announce(self, now: float) -> None:
        if self.mode in BUSY or now < self._gate.quiet_since + SLOT - NOTICE or self.refusal:
            return  # Spares the planning. After a use, another slot closes before a cut can be announced.
        for window in self._plan.windows(now):
            if window.end >= now + NOTICE + SHORTEST_CUT:
                break
        else:
            return
        if window.start - NOTICE > now:
            self.due = window.start - NOTICE
        elif not (self._ban(now) or self.signs.someone_there):
            start = max(self._plan.earliest(now), self._planner.unmade_until)
            if start - NOTICE > now:
                self.due = start - NOTICE  # The obstacles are dear to look for, and only those of that moment count.
            elif not self._gate.obstacle(now) and (cuts := self._plan.coming(now)) and cuts[0].start <= now + NOTICE:
                if self._planner.check_in(self.controls) == 0:
                    self._plan.leave_unmade(cuts[0])
                elif self._gate.pace.stale(now):
                    self._gate.awaits_report = True
                else:
                    self._announced, self.due = cuts[0], cuts[0].start
                    self._tell(Happening.CUT_SOON, now, cuts[0]._asdict() | self._behind_signs())

    def _begin(self, now: float, announced: Span) -> None:
        gate, start = self._gate, max(now, announced.start)
        end = self._plan.window_end(start, now)
        self._announced = None
        objection = self._plan.objection(now, start)
        if objection not in (None, Status.STALE_READING) or end - start < SHORTEST_CUT:
            return
        if now < start:
            self._announced, self.due = Span(start, end), start
            return
        if objection:
            if now < announced.start + GRACE:
                self._announced, self.due, gate.awaits_report = announced, announced.start + GRACE, True
            return
        self._cut, self.due = Span(now, end), end
        self._quiet_before = gate.quiet_since
        gate.restraint.count(now)
        self._planner.count(self.controls)
        self._tell(Happening.POWER_OFF_WANTED, now, {"until": end, "reason": "schedule"} | self._behind_signs())
        if not self.controls.enabled:
            self._opened(now)

    def _opened(self, now: float) -> None:
        self._pass_time(now)
        self._cut, self._open = Span(now, self._plan.window_end(now)), True
        self._ledger().commands += 1

    def _revise(self, now: float, cut: Span) -> None:
        end = max(self._plan.window_end(now), cut.start + SHORTEST_CUT)
        # Until a slow relay has moved, the appliance can still come to life.
        why = self._ban(now) or (None if self._open else self._gate.obstacle(now))
        if why:
            self._end(now, Restore.KEPT_ON if why is Status.KEPT_ON else Restore.SAFETY)
        elif end <= now:
            self._end(now, Restore.PLANNED)
        else:
            self._cut, self.due = Span(cut.start, end), end

    def _end(self, now: float, reason: Restore | None, at: float | None = None, sign: str | None = None) -> None:
        at = at or now
        self._pass_time(at)
        if self._cut and self._open:
            self._ledger().commands += reason is not None
            if self.controls.enabled:
                self._records.add(Span(self._cut.start, at), sign)
        if self._cut and reason:
            self._ended_by = reason if self.controls.enabled else None
            self._tell(Happening.POWER_ON_WANTED, now, {"reason": reason.value} | ({"sign": sign} if sign else {}))
        self._cut = self._announced = None
        self._open = self._gate.announced = False

    def _pass_time(self, now: float) -> None:
        if self._open and now > self._now:
            self._records.save(Span(self._now, now), self._gate.unused_watts, real=self.controls.enabled)
        self._now = now

    def _behind_signs(self) -> Plain:
        """Mark a cut that a sign will end, of which nobody needs a warning."""
        return {"behind_signs": True} if self.signs.team else {}

    def _tell(self, what: Happening, now: float, data: Plain) -> None:
        if self.controls.enabled:
            self._context.emit(Notice(what, now, data))


def _span(saved: list[float]) -> Span:
    return Span(*map(float, saved))
