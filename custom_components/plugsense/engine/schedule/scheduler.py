"""Carries out the plan as far as the safety rules allow: for real, or as a dry run while the schedule is off."""

from __future__ import annotations

from collections import deque
from typing import TYPE_CHECKING

from ..facts import HOUR, MINUTE, NEVER, Happening, Mode, Notice, Plain, Span
from .controls import Caution, Controls
from .fixed import off_hours
from .ledger import Ledger
from .safety import SHORTEST_CUT, Gate
from .status import Restore, Status

if TYPE_CHECKING:
    from ..advice.armed import ArmedRun
    from ..anomaly.watch import Watch
    from ..forecast.forecaster import Forecaster
    from ..senses import Senses
    from ..slots import Slot

NOTICE = 10 * MINUTE
_BUSY = (Mode.ACTIVE, Mode.UNKNOWN)


class Scheduler:
    """Decides when the power should be off. The driver moves the relay and reports back."""

    def __init__(self, senses: Senses, forecaster: Forecaster, watch: Watch, armed: ArmedRun) -> None:
        self._senses = senses
        self._gate = Gate(senses, watch, armed)
        self.mode = Mode.UNKNOWN
        self.due = NEVER
        self.ledger, self.dry_run = Ledger(), Ledger()
        self.cuts: deque[Span] = deque(maxlen=60)
        self._announced: Span | None = None
        self._cut: Span | None = None
        self._opened = False
        self._empty = False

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

    @property
    def needs_warning(self) -> bool:
        """Whether the user has yet to accept the warning for computers and printers."""
        return self._gate.needs_warning

    def plan(self, now: float) -> list[Span]:
        """Return the cuts of the next 24 hours, the present one first."""
        controls = self.controls
        if self._gate.ban(now) or controls.caution is not Caution.FIXED or not controls.on_hours:
            return []
        first = self._cut or self._announced
        earliest = first.end if first else max(now + NOTICE, self._gate.wait()[0])
        spans = [Span(max(a, earliest), b) for a, b in off_hours(controls.on_hours, self._senses.home.clock.zone, now)]
        return ([first] if first else []) + [span for span in spans if span.end - span.start >= SHORTEST_CUT]

    def status(self, now: float) -> Status:
        """Return why the plug is on or off."""
        if not self.controls.enabled:
            return self.refusal or Status.DISABLED
        if self._cut or self._announced:
            return Status.CUT if self._cut else Status.CUT_SOON
        hours = Status.ON_HOURS if self.controls.on_hours else Status.NO_HOURS
        return self._gate.objection(now) or (hours if self.controls.caution is Caution.FIXED else Status.USE_EXPECTED)

    def set_controls(self, now: float, controls: Controls) -> None:
        """Take the user's wishes."""
        if (controls.enabled, controls.caution) != (self.controls.enabled, self.controls.caution):
            self._end(now, Restore.DISABLED)
        self._gate.controls = controls
        self.advance(now)

    def presence_changed(self, now: float) -> None:
        """Look at who is home."""
        was_empty, self._empty = self._empty, self._senses.home.occupants == 0
        if was_empty and not self._empty:
            self._gate.restraint.hold_off(now, Status.ARRIVED)
            self._end(now, Restore.ARRIVED)
        self.advance(now)

    def mode_changed(self, now: float) -> None:
        """Look at the appliance's mode."""
        was, self.mode = self.mode, self._senses.activity.mode
        if was in _BUSY or self.mode in _BUSY:
            self._gate.quiet_since = now
            self.advance(now)

    def relay_changed(self, now: float, on: bool | None, *, ours: bool) -> None:
        """Take the relay's state."""
        gate = self._gate
        was, gate.relay = gate.relay, on
        if on is was:
            return
        gate.quiet_since = now
        if on and not ours and (was is False or self._opened):
            gate.real.hold_off(now, Status.SWITCHED_ON)
            self._end(now, None)
        elif on is False and self.wants_off:
            if ours or was is None:
                self._opened = True
            else:
                self._end(now, None)
        self.advance(now)

    def cut_failed(self, now: float) -> None:
        """Give up the cut that was wanted."""
        self._gate.real.hold_off(now, Status.CUT_FAILED)
        self.release(now)

    def release(self, now: float) -> None:
        """End any cut now."""
        self._end(now, Restore.RELEASED)

    def learn(self, slot: Slot) -> None:
        """Take a closed slot."""
        if not slot.coarse:
            (self.ledger if self.controls.enabled else self.dry_run).add(slot, slot.unused_wh, 0.0, None)
            self.advance(slot.end)

    def advance(self, now: float) -> None:
        """Do what is due. Call it also after a run was armed or cancelled."""
        gate = self._gate
        self.due = NEVER
        if self._cut:
            if ban := gate.ban(now) or (None if self._opened else gate.obstacle()):
                self._end(now, Restore.KEPT_ON if ban is Status.KEPT_ON else Restore.SAFETY)
            elif now >= self._cut.end:
                self._end(now, Restore.PLANNED)
            else:
                self.due = self._cut.end
        elif gate.obstacle() or gate.ban(now):
            self._announced = None
        elif (cut := self._announced) and now >= cut.start:
            self._announced = None
            if not gate.objection(now):
                self._cut, self.due = cut, cut.end
                gate.restraint.count(now)
                self._tell(Happening.POWER_OFF_WANTED, now, {"until": cut.end, "reason": "schedule"})
        elif plan := self.plan(now):
            if not self._announced and plan[0].start - NOTICE <= now:
                self._announced = plan[0]
                self._tell(Happening.CUT_SOON, now, plan[0]._asdict())
            self.due = plan[0].start - (0 if self._announced else NOTICE)

    def jump(self, now: float) -> None:
        """Go on from a clock that was set."""
        self.release(now)
        self._gate.quiet_since = now
        self.due = now + HOUR

    def dump_intent(self) -> Plain:
        """Return what safety needs across a crash."""
        return {"restraint": self._gate.real.dump()}

    def load_intent(self, now: float, data: Plain) -> None:
        """Take up what safety needs, after a start."""
        if data:
            self._gate.real.load(data["restraint"])
        self._gate.quiet_since, self._gate.relay = now, None

    def dump(self) -> Plain:
        """Return all that was learned."""
        return {"ledger": self.ledger.dump(), "dry_run": self.dry_run.dump()}

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        self.ledger.load(data["ledger"])
        self.dry_run.load(data["dry_run"])

    def _end(self, now: float, reason: Restore | None) -> None:
        if self._cut:
            if self._opened:
                self.cuts.append(Span(self._cut.start, now))
            if reason:
                self._tell(Happening.POWER_ON_WANTED, now, {"reason": reason.value})
            self._gate.quiet_since = now
        self._cut = self._announced = None
        self._opened = False

    def _tell(self, what: Happening, now: float, data: Plain) -> None:
        if self.controls.enabled:
            self._senses.emit(Notice(what, now, data))
