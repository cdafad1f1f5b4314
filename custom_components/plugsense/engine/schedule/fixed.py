"""Botman's time-based schedule (3.4.1): off outside the hours that the user gave."""

from datetime import datetime, time, timedelta, tzinfo

from ..facts import Span

_WEEK_MINUTES = 7 * 24 * 60


def off_hours(on_hours: tuple[tuple[int, int], ...], zone: tzinfo, within: Span) -> list[Span]:
    """Return the gaps between the on-hours within a few days. Hours that end before they start wrap past Sunday."""
    today = datetime.fromtimestamp(within.start, zone).date()
    monday = datetime.combine(today - timedelta(days=today.weekday()), time(), zone)

    def instant(week: int, minutes: int) -> float:
        return (monday + timedelta(weeks=week, minutes=minutes)).timestamp()

    powered = sorted(
        (instant(week, start), instant(week, end if end >= start else end + _WEEK_MINUTES))
        for week in (-1, 0, 1, 2)
        for start, end in on_hours
    )
    gaps, on_until = [], within.start
    for start, end in powered:
        if on_until < min(start, within.end):
            gaps.append(Span(on_until, start))
        on_until = max(on_until, end)
    return gaps
