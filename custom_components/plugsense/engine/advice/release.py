"""When a held run gets its power back."""

from collections.abc import Sequence
from typing import NamedTuple

from ..clock import LocalClock
from ..facts import DAY, HOUR, MINUTE
from .advisor import Advisor
from .arming import Intent
from .terms import Booking, Wishes

# Wet laundry waits no longer.
LONGEST_HOLD = DAY
# Relays wear, so no cut is shorter.
_SHORTEST_HOLD = HOUR
# Allowed for the relay and the machine to come back, when a run must be done in time.
_RESTART_SECONDS = 5 * MINUTE


class Release(NamedTuple):
    """A time that meets the finish-by time if any does, and whether prices had a say in it."""

    at: float
    priced: bool


def plan_release(
    advisor: Advisor,
    clock: LocalClock,
    intent: Intent,
    taken: Sequence[Booking],
    now: float,
    held_at: float,
    standing: float,
) -> Release:
    """Return the `standing` release, unless it is too late or another is known to be clearly better."""
    latest = held_at + LONGEST_HOLD
    if intent.finish_by is not None:
        programme = advisor.programme
        needed = advisor.seconds_to_allow(programme) + _RESTART_SECONDS if programme else None
        latest = now if needed is None else min(latest, intent.finish_by - needed)
    in_time = max(min(standing, latest), now)
    starts = advisor.starts(now, latest)
    if starts is None or not starts.find(in_time, starts.priced):
        return Release(_past_quiet_hours(advisor, clock, intent, in_time, latest), priced=False)
    permitted = starts.permitted(intent.wishes, None, taken, clock)
    best = starts.cheapest(permitted & (starts.times >= held_at + _SHORTEST_HOLD))
    kept = starts.find(in_time, permitted)
    if best is None and kept is None:
        return Release(_past_quiet_hours(advisor, clock, intent, in_time, latest), priced=True)
    if best is None or (kept and kept.cost - best.cost <= starts.trivial()):
        return Release(in_time, priced=True)
    return Release(best.start, priced=True)


def _past_quiet_hours(advisor: Advisor, clock: LocalClock, intent: Intent, at: float, latest: float) -> float:
    """Put a held run off until the quiet hours are over, if there is time. This needs no prices."""
    quiet, programme = intent.wishes.quiet, advisor.programme
    if quiet is None or programme is None or intent.release_at is None:
        return at
    begins, ends = (Wishes(finish_by=minutes).deadline(at, clock.zone) or at for minutes in quiet)
    disturbs = ends < begins or (begins < at + programme.usual_seconds and begins != ends)
    return ends if disturbs and ends <= latest else at
