"""Everything that the chance of a use is worked out from, and how much each counts on a new plug."""

import numpy as np

from ..clock import LocalClock
from ..habits.account import Habits
from ..habits.hours import FLAT, SIX_HOURS, SLOT_SHARE, log_odds
from ..habits.typical import day_sort

# Each clue's starting weight for one hour and for six, in the order of `gather`. They are rounded from a fit to
# recordings, but for the last five: an empty home only counts against a use, and the others have to prove themselves.
WEIGHTS = {
    "bias": (-0.25, 1.5),
    "share": (1.45, 0.8),
    "paused_1h": (0.9, 0.25),
    "paused_3h": (0.3, -0.05),
    "paused_12h": (0.55, 0.65),
    "paused_48h": (0.65, -0.05),
    "due": (-1.8, -1.2),
    "missed": (-0.85, -1.2),
    "none_missed": (-1.3, -1.25),
    "absent": (-0.75, -0.35),
    "busy_4h": (0.75, 0.75),
    "busy_1d": (-0.15, -0.1),
    "busy_5d": (0.05, -0.3),
    "busy_hours": (-0.15, -0.1),
    "weekday": (0.35, 0.65),
    "workday": (-0.05, -0.55),
    "all_days": (0.15, 0.6),
    "workday_lately": (-0.25, 0.2),
    "lately": (0.2, 0.3),
    "flat": (-0.45, -0.2),
    "habit_while_absent": (-0.35, -0.6),
    "out": (-0.6, -0.2),
    "away": (-1.4, -1.8),
    "arrivals": (0.0, 0.0),
    "leader_busy": (0.0, 0.0),
    "leader_done": (0.0, 0.0),
}
# The views of `Hours` overlap, so all but one enter as a difference. The last is the day's shape.
_CONTRASTS = np.array(
    [
        # All days, workday, lately, weekday, workday lately, flat.
        [0, 0, 0, 1, 0, 0],
        [0, 1, 0, -1, 0, 0],
        [1, 0, 0, -1, 0, 0],
        [0, -1, 0, 0, 1, 0],
        [-1, 0, 1, 0, 0, 0],
        [0, 0, 0, -1, 0, 1],
    ],
    float,
)
# The home's clues are seldom there but can be decisive. A larger scale lets their weights move sooner.
_PRESENCE_SCALE = 1.5
_LEADER_SCALE = 3.0


def gather(habits: Habits, clock: LocalClock, index: int) -> list[list[float]]:
    """Return the clues for one hour and for six, from the start of a slot at which the appliance is unused."""
    when, presence, absent = clock.when(index), habits.presence, habits.recent.absent
    hour, quarters = divmod(when.quarter, 4)
    day = habits.hours.chances(sort := day_sort(when))
    if quarters:
        chances = day[:, : SIX_HOURS + 1, hour]
        later = habits.hours.chances(day_sort(clock.when(index + 4)))[:, : SIX_HOURS + 1, (hour + 1) % 24]
        views = log_odds(chances + (later - chances) * (quarters / 4))
    else:
        views = habits.hours.odds(sort)[..., hour]
    odds = _CONTRASTS.dot(views).T.tolist()
    recent = habits.recent.clues(day.item(FLAT, SLOT_SHARE, 0), habits.demand.mean_rate)
    home = [_PRESENCE_SCALE * clue for clue in (presence.out, presence.away, presence.arrivals)]
    home += [_LEADER_SCALE * clue for clue in habits.others.cues(index - 1)]
    return [[*recent, *usual, -usual[-1] * absent, *home] for usual in odds]
