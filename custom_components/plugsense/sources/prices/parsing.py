"""Turns other integrations' loosely typed lists into rows. What can't be read is left out, and so stays unknown."""

import re
from collections.abc import Iterable, Mapping
from datetime import datetime
from itertools import pairwise
from math import inf

from homeassistant.util import dt as dt_util

from ...engine.advice.prices import Row
from ...engine.facts import DAY, HOUR, MINUTE

# Two weeks of five-minute prices. The event loop waits while a list is read.
MAX_ROWS = 4032
# Above any price in any unit, Zonneplan's ten-millionths included, and far from overflow.
_LARGEST = 1e12
_PER_KWH = {"wh": 1000.0, "kwh": 1.0, "mwh": 0.001}
_CENTS = {"c", "ct", "cent", "cents", "¢", "p", "øre", "öre", "snt"}
_SYMBOLS = {"€": "EUR", "£": "GBP"}

type Point = tuple[float, float | None, float | None]
"""A start, and an end and a price where they are given."""


def number(value: object) -> float | None:
    """Return a finite number of a sane size, or None."""
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        return None
    try:
        result = float(value)
    except ValueError, OverflowError:
        return None
    return result if abs(result) < _LARGEST else None


def instant(value: object, step_seconds: float = MINUTE) -> float | None:
    """Return a datetime or its text as epoch seconds. One without a zone is local."""
    try:
        parsed = dt_util.parse_datetime(value) if isinstance(value, str) else value
        if not isinstance(parsed, datetime):
            return None
        # To the minute, since Amber's slots begin a second late.
        return float(round(dt_util.as_utc(parsed).timestamp() / step_seconds) * step_seconds)
    except ValueError, OverflowError:
        return None


def field(item: object, *path: str) -> object:
    """Return what lies at a path of keys, or None."""
    for key in path:
        item = item.get(key) if isinstance(item, Mapping) else None
    return item


def points(items: object, start: str, end: str | None, *price: str, scale: float = 1.0) -> list[Point]:
    """Read a list of mappings, given the keys of the start and the end, and the path of the price."""
    found: list[Point] = []
    for item in items[-MAX_ROWS:] if isinstance(items, list | tuple) else ():
        if (begins := instant(field(item, start))) is not None:
            value = number(field(item, *price))
            found.append((begins, instant(field(item, end)) if end else None, None if value is None else value * scale))
    return found


def rows(found: Iterable[Point]) -> list[Row]:
    """Return the points that have a price, in order of time, each with an end.

    Without an end, a slot lasts until the next if that spacing repeats beside it. Otherwise slots are missing
    there, and it is as long as its shorter neighbour.
    """
    by_start = {start: (end, price) for start, end, price in found}
    starts = sorted(by_start)
    gaps = [inf, *(later - earlier for earlier, later in pairwise(starts)), inf, inf]
    result = []
    for start, before, gap, after in zip(starts, gaps, gaps[1:], gaps[2:], strict=False):
        end, price = by_start[start]
        if end is None or not 0 < end - start <= DAY:
            end = start + (gap if gap == after and gap <= HOUR else min(before, gap, HOUR))
        if price is not None:
            result.append((start, end, price))
    return result


def per_kwh(unit: object) -> float | None:
    """Return the factor from a unit such as `ct/kWh` or `MWh` to whole currency per kWh, or None for another unit."""
    money, _, energy = str(unit).lower().replace(" ", "").rpartition("/")
    if energy not in _PER_KWH:
        return None
    return _PER_KWH[energy] / (100 if money in _CENTS else 1)


def price_per_kwh(value: object, unit: object) -> float | None:
    """Return a sensor's value as a price. As for the Energy dashboard, one without a known unit is per kWh."""
    return None if (price := number(value)) is None else price * (per_kwh(unit) or 1.0)


def currency(unit: object) -> str | None:
    """Return the code of the currency that a text such as `€/kWh` or `SEK` names beyond doubt."""
    money = str(unit).partition("/")[0].strip()
    return money if re.fullmatch("[A-Z]{3}", money) else _SYMBOLS.get(money)
