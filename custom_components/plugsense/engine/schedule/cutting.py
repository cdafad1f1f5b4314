"""The life of a cut, from its notice to its end."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..facts import MINUTE, NEVER, SLOT, Happening, Mode, Notice, Plain, Span
from ..signs.monitor import SignMonitor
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


class Cutting:
    """A cut is announced, then wanted, then open once the relay is known to have moved. A dry run's is open at once."""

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
