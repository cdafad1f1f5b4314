"""The ways in which exports spell a date and a time."""

from __future__ import annotations

import re
from datetime import UTC, datetime, timedelta, timezone, tzinfo

WRITTEN = re.compile(
    r"(?P<first>\d{1,4})(?P<mark>[./-]) ?(?P<second>\d\d?)(?P=mark) ?(?P<third>\d{4}|\d\d?)\.?"
    r"(?:[\sT,_-]+(?P<hour>\d\d?)[:.](?P<minute>\d\d)(?:[:.](?P<seconds>\d\d(?:[.,]\d+)?))?"
    r"\s*(?:(?P<half>[AP])\.? ?M\.?|UHR)?\s*(?:(?:UTC|GMT)(?=[+-]))?(?P<offset>Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?)?",
    re.IGNORECASE,
)
"""A date in figures, perhaps with a time."""

_CLOCK = re.compile(r"\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[AP]\.? ?M\.?|UHR)?\s*(?:Z|UTC|[+-][\d:]+)?", re.IGNORECASE)
# How the names of the months begin in English, German, Dutch, French, Spanish and Italian.
_MONTHS = (
    "jan|ene|gen",
    "f[eé][bv]",
    "m[aä]r|mrt|maa",
    "a[pvb]r",
    "ma[yig]|mei",
    "jun|juin|giu",
    "jul|juil|lug",
    "aug|ao[uû]|ago",
    "se[pt]",
    "o[ckt]t",
    "nov",
    "d[eéi][cz]",
)
_WEEKDAY = r"(?:[^\W\d]+\.?,? )?"
_MONTH = r"(?P<month>[^\W\d]{3,})\.?"
_NAMED = (
    re.compile(rf"{_WEEKDAY}(?P<day>\d\d?)\.?[ /-]?{_MONTH}[ /,-]+(?P<year>\d{{4}}|\d\d)(?![\d:])(?: at)?"),
    re.compile(rf"{_WEEKDAY}{_MONTH} (?P<day>\d\d?)(?:st|nd|rd|th)?,? (?P<year>\d{{4}})(?: at)?"),
)
_COUNT = re.compile(r"\d+(?:[.,]\d+)?|\d\.\d{8,}[eE]\+?\d\d?")
# From 1990 to 2200. Smaller numbers are seconds since a start, or no times at all.
_EPOCH_SECONDS = (6.3e8, 7.3e9)
_SPREADSHEET_DAYS = (32_874, 109_575)
_SPREADSHEET_EPOCH = datetime.fromisoformat("1899-12-30")
_ZONE = re.compile(r"(?<![a-z])(?:utc|gmt)(?![a-z])\s*(?:([+-])([01]?\d)(?::?([0-5]\d))?)?", re.IGNORECASE)


def in_figures(cell: str) -> str:
    """Return a date such as `24 Mar 2026 18:05` as `2026-3-24 18:05`, and any other cell as it is."""
    for pattern in _NAMED:
        if match := pattern.match(cell):
            for month, names in enumerate(_MONTHS, 1):
                if re.match(names, match["month"].lower()):
                    return f"{match['year'].rjust(3, '0').rjust(4, '2')}-{month}-{match['day']}{cell[match.end() :]}"
    return cell


def from_number(cell: str) -> datetime | None:
    """Return the time that a bare number stands for, if any.

    That is seconds, or thousandths down to billionths, since 1970; or, as local times, a spreadsheet's count of days
    and 20260324180500.
    """
    if not _COUNT.fullmatch(cell):
        return None
    number = float(cell.replace(",", "."))
    for per_second in (1, 1e3, 1e6, 1e9):
        if _EPOCH_SECONDS[0] <= number / per_second < _EPOCH_SECONDS[1]:
            return datetime.fromtimestamp(number / per_second, UTC)
    if _SPREADSHEET_DAYS[0] <= number < _SPREADSHEET_DAYS[1]:
        return _SPREADSHEET_EPOCH + timedelta(seconds=round(number * 86_400))
    try:
        return datetime.fromisoformat(f"{cell[:8]}T{cell[8:]}") if len(cell) in (12, 14) else None
    except ValueError:
        return None


def is_date(cell: str) -> bool:
    """Return whether the cell is written as a date, with or without a time. Bare numbers are not."""
    return bool(WRITTEN.fullmatch(in_figures(cell)) or re.match(r"\d{4}-?\d\d-?\d\dT\d", cell))


def is_day(cell: str) -> bool:
    """Return whether the cell is a date without a time."""
    written = WRITTEN.fullmatch(in_figures(cell))
    return written is not None and written["hour"] is None


def is_clock(cell: str) -> bool:
    """Return whether the cell is a time of day without a date."""
    return _CLOCK.fullmatch(cell) is not None


def zone_in(heading: str) -> tzinfo | None:
    """Return the zone that a heading such as `Time (UTC)` or `Time (GMT+1)` names."""
    if (match := _ZONE.search(heading)) is None:
        return None
    offset = timedelta(hours=int(match[2] or 0), minutes=int(match[3] or 0))
    return timezone(-offset if match[1] == "-" else offset)
