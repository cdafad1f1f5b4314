"""What the appliance's own past says against a cut. Nearly all of it is worked out from the kept slots."""

from ..activity.unused import LONGEST_DELAY
from ..context import PlugContext
from ..cycles.keep_warm import LONGEST_PULSE
from ..cycles.regularity import another_is_due
from ..facts import SLOTS_A_DAY, Kind
from ..meter.cleaning import clear_of
from ..saved import Saved
from ..schedule.status import Status
from ..slots import Slot
from .delay import Delay
from .past import Past
from .rest import Rests
from .starter import NIGHT_ENDS, Starter, judge, like_a_machine

# An undeclared load must have been free of pulses for an hour. A charger's draw must have stopped falling for as long.
CALM_SLOTS = 4
# A full battery takes less than this share of what charged it.
TRICKLE_SHARE = 0.2


class Evidence(Saved):
    """Who starts the appliance, and whether what it draws now is its rest."""

    STORED = ("_starter", "delay", "programme", "_judged")

    def __init__(self, context: PlugContext) -> None:
        self._context = context
        self.delay = Delay()
        self.programme = self._context.activity.profile.may_run_programmes
        self._starter = Starter.UNKNOWN
        self._judged = True  # Not so in a file from before there was a verdict.
        self.heralded = False  # Signs that the user accepted come before nearly every start.
        self._machine: bool | None = None
        self._rests: Rests | None = None
        self._recent: Past | None = None

    @property
    def starter(self) -> Starter:
        """Who starts it. The user's word settles that, and so do signs where only its hours are in question."""
        if self._vouched_for or (self.heralded and self.signs_can_tell):
            return Starter.PEOPLE
        return self._starter

    @property
    def signs_can_tell(self) -> bool:
        """Whether a person at each start would explain it: some people use things at night, and some seldom."""
        if self._machine is None:
            self._machine = like_a_machine(self._context, self._context.history.last + 1)
        return not self._machine

    def learn(self, slot: Slot) -> None:
        """Take a slot that the history has kept. The verdict is renewed after each night, and sooner if it is open."""
        self.programme, self._recent = self._context.activity.profile.may_run_programmes, None
        period = (
            SLOTS_A_DAY // 4 if self._starter is Starter.UNKNOWN and self._context.activity.settled else SLOTS_A_DAY
        )
        if (slot.when.quarter + 1 - NIGHT_ENDS) % period == 0:
            self._judge()

    def objection(self, now: float) -> Status | None:
        """Return why the present draw of an unused appliance can't be taken for rest."""
        context = self._context
        watts, end = context.activity.watts or 0.0, context.history.last + 1
        if self._rests is None or self._rests.end != end - end % SLOTS_A_DAY:
            self._rests = Rests(context.history, end - end % SLOTS_A_DAY)
        if self._recent is None:
            self._recent = Past(context.history, end, CALM_SLOTS)
        rests, recent = self._rests, self._recent
        if self.programme and self._waits(now, watts, rests):
            return Status.WAITING_TO_START
        if self._is_cycling(now):
            return Status.RECENTLY_USED
        if not context.settings.cut_keep_warm and context.activity.keeps_warm(now):
            return Status.RECENTLY_USED
        if recent.pulsing.any():
            if not (context.activity.profile.confirmed and context.settings.cut_keep_warm):
                return Status.RECENTLY_USED
            known = rests.between_pulses(watts) or rests.familiar(watts)
        elif recent.calm[-1]:
            level = float(recent.watts[-1])
            # A slot in which the level rose has a mean that is near both the old and the new.
            lowest = min(level, float(recent.watts[-2]))
            steady = watts <= clear_of(lowest) and level <= clear_of(watts)
            known = rests.familiar(level) and (steady or rests.familiar(watts) or rests.passes_through(watts, level))
        else:
            known = rests.familiar(watts) or rests.between_pulses(watts)
        if not known:
            return Status.UNFAMILIAR_LEVEL
        charger = context.activity.profile.may_have(lambda traits: traits.charges)
        return Status.IN_USE if charger and self._charges(watts, rests, recent) else None

    def loaded(self) -> None:
        """Go by the history and the activity, which are loaded first."""
        self.programme |= self._context.activity.profile.may_run_programmes
        if not self._judged:
            self._judge()

    def _judge(self) -> None:
        context, self._machine, self._judged = self._context, None, True
        activity = context.activity
        if not self._vouched_for and not (activity.profile.works_unattended and activity.settled):
            self._starter = judge(context, context.history.last + 1, self._starter)

    def _is_cycling(self, now: float) -> bool:
        activity = self._context.activity
        cycles, settings = activity.recent_cycles(), self._context.settings
        # Its pulses are the waste to cut. A compressor runs for longer.
        if settings.kind is Kind.KITCHEN and settings.cut_keep_warm:
            return another_is_due(cycles, now) and cycles[-1].end - cycles[-1].start > LONGEST_PULSE
        return another_is_due(activity.runs, now) or another_is_due(cycles, now)

    @property
    def _vouched_for(self) -> bool:
        """Whether the user chose a kind that the watts allow. A name can mislead, and a form is clicked through."""
        return self._context.activity.profile.credible and not self._context.settings.kind_from_name

    def _waits(self, now: float, watts: float, rests: Rests) -> bool:
        """Say whether it may wait for a delayed start. One that is set straight after a run shows no rise."""
        used = self._context.activity.last_used
        return self.delay.waiting(now) or (used is not None and now < used + LONGEST_DELAY and rests.has_lower(watts))

    def _charges(self, watts: float, rests: Rests, recent: Past) -> bool:
        """Say whether the draw is still falling, or is too much for a full battery's."""
        if not recent.calm.all() or recent.watts[0] > 1.1 * recent.watts[-1] + 0.2:
            return True
        runs = self._context.activity.runs
        if not runs or not rests.has_lower(watts):
            return rests.has_lower(watts)
        return watts > TRICKLE_SHARE * runs[-1].wh * 3600 / max(runs[-1].end - runs[-1].start, 1.0)
