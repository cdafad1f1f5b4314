"""The Week card's view: the mean of each hour of the week (Botman, figure 2)."""

from collections import Counter
from datetime import datetime, tzinfo

import numpy as np
from homeassistant.auth.models import User
from numpy.typing import NDArray

from ...engine.facts import HOUR, SLOT, SLOTS_A_DAY, Plain
from ...runtime.view.plug import PlugView
from .glance import glance, open_slot, series, share

_HOURS_A_WEEK = 168
# The epoch began on a Thursday.
_HOURS_SINCE_MONDAY = 72


def week_view(plug: PlugView, weeks: int, zone: tzinfo, user: User) -> Plain:
    """Fold the last weeks onto one, by the clock of the viewer's zone."""
    count = weeks * 7 * SLOTS_A_DAY
    first = open_slot(plug) - count
    hours = _hours_of_week(first, count, zone)
    watts, seen, active, cut = (
        plug.appliance.past(name, first, count).astype(float)
        for name in ("watts", "seen_seconds", "active_seconds", "cut_seconds")
    )
    # Here a cut counts as drawing nothing: this shows what happened, and no model learns from it.
    known = np.where(np.isnan(watts), 0, seen) + np.nan_to_num(cut)

    def mean(weighted: NDArray[np.floating]) -> NDArray[np.floating]:
        total, seconds = (
            np.bincount(hours, np.where(known > 0, np.nan_to_num(values), 0), _HOURS_A_WEEK).astype(float)
            for values in (weighted, known)
        )
        return share(total, seconds)

    return {
        **glance(plug),
        "days_seen": -(-int(np.count_nonzero(known)) // SLOTS_A_DAY),
        "power": series(mean(watts * seen), 1),
        "use": series(mean(np.where(np.isnan(watts), 0, active)), 2),
        "cuts": series(mean(cut), 2),
        "planned": _planned_hours(plug, zone),
        "scheduled": plug.schedule.enabled,
        "behind_signs": any(sign["doubt"] is None for sign in plug.signs.describe(user)["accepted"]),
        "wakes": _wakes(plug, first * SLOT, zone, user),
    }


def _wakes(plug: PlugView, since: float, zone: tzinfo, user: User) -> list[Plain]:
    """Count the cuts that each sign ended in each hour. Only its readers may know when people came."""
    counts = Counter(
        (int(_hours_of_week(int(end // SLOT), 1, zone)[0]), sign)
        for end, sign in plug.signs.woken_by.items()
        if end >= since
    )
    return [
        {"hour": hour, "name": name, "count": count}
        for (hour, sign), count in sorted(counts.items())
        if (name := plug.signs.name(sign, user)["name"]) is not None
    ]


def _planned_hours(plug: PlugView, zone: tzinfo) -> list[int]:
    planned: set[int] = set()
    for start, end in plug.schedule.plan:
        first = int(max(start, plug.now) // SLOT)
        planned.update(_hours_of_week(first, int(-(-end // SLOT)) - first, zone).tolist())
    return sorted(planned)


def _hours_of_week(first_slot: int, count: int, zone: tzinfo) -> NDArray[np.intp]:
    """Return each slot's hour since Monday midnight. The zone is asked once an hour, as no clock changes in between."""
    starts = np.arange(first_slot, first_slot + count) * SLOT
    asked, indexes = np.unique(starts // HOUR * HOUR, return_inverse=True)
    offsets = [datetime.fromtimestamp(time, zone).utcoffset() for time in asked.tolist()]
    seconds = np.array([offset.total_seconds() if offset else 0 for offset in offsets], np.intp)
    return ((starts + seconds[indexes]) // HOUR + _HOURS_SINCE_MONDAY) % _HOURS_A_WEEK
