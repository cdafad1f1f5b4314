"""When the power may be off: what habits, hours and signs propose, less what the safety rules forbid."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..facts import HOUR, MINUTE, Span
from .behind_signs import BehindSigns, Offer
from .controls import Caution
from .planner import Planner
from .safety import MAX_CUTS_A_DAY, MAX_CUTS_BEHIND_SIGNS, MIN_STANDBY_WATTS, SHORTEST_CUT
from .status import Status

if TYPE_CHECKING:
    from ..context import PlugContext
    from ..forecast.forecaster import Forecaster
    from ..habits.account import Habits
    from ..safety.gate import Gate
    from ..signs.monitor import SignMonitor

NOTICE = 10 * MINUTE
# Behind signs a window can last all day, and a cut seldom does. So much of one is left unmade to watch the demand.
LONGEST_CHECK = HOUR
# Signs that miss no more than this share of the starts show that people make them.
MISSED_OF_PEOPLE = 0.06


class Plan:
    """Knows nothing of the cut that is under way."""

    def __init__(
        self, context: PlugContext, habits: Habits, forecaster: Forecaster, gate: Gate, signs: SignMonitor
    ) -> None:
        self._gate, self._signs, self._activity = gate, signs, context.activity
        self.planner = Planner(context, habits, forecaster)
        self._behind = BehindSigns(context, habits, signs)

    def review_signs(self) -> None:
        """Work out which signs count, and with that how many cuts a day are allowed."""
        gate, signs = self._gate, self._signs
        signs.accepted = gate.controls.signs
        if signs.accepted or signs.team or signs.doubts:
            signs.review()
        gate.evidence.heralded = signs.team is not None and signs.team.missed <= MISSED_OF_PEOPLE
        gate.real.most = gate.dry.most = MAX_CUTS_BEHIND_SIGNS if signs.team else MAX_CUTS_A_DAY

    def ban(self, now: float, *, begun: bool = False) -> Status | None:
        """Return what rules out a cut, even one that is under way."""
        controls = self._gate.controls
        guessing = controls.enabled and controls.caution is not Caution.FIXED and not self.planner.demand.ready
        return self._gate.ban(now, begun=begun) or (Status.LEARNING if guessing else None)

    def objection(self, now: float, at: float | None = None) -> Status | None:
        """Return why no cut may begin now, or at a later instant."""
        at = at or now
        objection = self.ban(now) or self._gate.objection(at)
        held = self._signs.someone_there or at < self._signs.held_until(now)
        return (
            Status.SOMEONE_THERE
            if held and objection in (None, Status.STALE_READING, Status.RECENTLY_USED)
            else objection
        )

    def earliest(self, now: float) -> float:
        """Return the instant before which no cut may begin."""
        return max(self._gate.wait(now)[0], self._signs.held_until(now))

    def windows(self, now: float) -> list[Span]:
        """Return the stretches in which the power could be off. Signs add none to the user's fixed hours."""
        controls, team = self._gate.controls, self._signs.team
        by_habit = self.planner.windows(now, controls)
        if team is None or controls.caution is Caution.FIXED:
            return by_habit
        return self._behind.windows(now, controls.caution, team, by_habit)

    def window_end(self, at: float, now: float | None = None) -> float:
        """Return until when the plan has the power off at this instant; the instant itself if it doesn't."""
        return next((end for start, end in self.windows(now or at) if start <= at < end), at)

    def coming(self, now: float, after: float = 0.0, announced: Span | None = None) -> list[Span]:
        """Return the cuts to begin after this instant and within 24 hours."""
        gate, controls, team = self._gate, self._gate.controls, self._signs.team
        earliest = max(now + NOTICE, self.earliest(now), controls.keep_on_until, after)
        made = gate.restraint.starts + ([announced.start] if announced else [])
        if team is None:
            return self.planner.cuts(now, controls, earliest, made, gate.unused_watts)
        if (self._activity.standby_watts or 0.0) < MIN_STANDBY_WATTS:
            return []
        if controls.caution is not Caution.FIXED:
            earliest = max(earliest, self.planner.unmade_until)
        return self._behind.cuts(now, team, self.windows(now), earliest, made)

    def leave_unmade(self, cut: Span) -> None:
        """Watch the demand in place of making this cut."""
        self.planner.leave_unmade(Span(cut.start, min(cut.end, cut.start + LONGEST_CHECK)) if self._signs.team else cut)

    def why_on(self, now: float) -> Status:
        """Return why no cut is announced."""
        controls = self._gate.controls
        if objection := self.objection(now):
            return (objection is Status.RECENTLY_USED and not self._signs.team and self._doubt()) or objection
        if self.window_end(now) < now + NOTICE + SHORTEST_CUT:
            if controls.caution is Caution.FIXED:
                return Status.ON_HOURS if controls.on_hours else Status.NO_HOURS
            return Status.USE_EXPECTED if self._signs.team else self._doubt() or Status.USE_EXPECTED
        if now < self.planner.unmade_until:
            return Status.CHECKING_DEMAND
        cuts = self.coming(now)  # A cut is passed over when the day's last is worth more later on.
        return Status.RECENTLY_USED if cuts and cuts[0].start <= now + NOTICE else Status.CUT_LIMIT

    def offer(self, now: float) -> Offer | None:
        """Return the signs that have proved reliable. Signs that are yet to be accepted must add to the savings."""
        gate, team = self._gate, self._signs.best()
        watts = self._activity.standby_watts or 0.0
        if team is None or watts < MIN_STANDBY_WATTS:
            return None
        refusal, people = gate.refusal, team.missed <= MISSED_OF_PEOPLE
        if refusal and not (refusal is Status.STARTS_ITSELF and people and gate.evidence.signs_can_tell):
            return None
        offer = self._behind.offer(now, gate.controls, team, self.planner.windows(now, gate.controls), watts)
        if refusal:
            offer = offer._replace(kwh_a_year_without=0.0)
        return offer if offer.accepted or offer.kwh_a_year > offer.kwh_a_year_without else None

    def _doubt(self) -> Status | None:
        """Return the doubt that says most: a sign that is only unproven may be so for want of another."""
        return min(self._signs.doubts.values(), key=lambda why: why is Status.SIGN_UNPROVEN, default=None)
