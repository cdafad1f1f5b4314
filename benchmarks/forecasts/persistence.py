"""Forecasts that need no training (Botman et al., sections 3.3.1 and 3.3.2), on a table of days by slots."""

from importlib.resources import files

import holidays
import numpy as np
import pandas as pd

MONDAY, SATURDAY, SUNDAY = 0, 5, 6
# Where most holidays are regional, the region of the zone's own city stands in for the unknown one.
REGIONS = {"Europe/Zurich": "ZH", "Europe/London": "ENG", "Australia/Sydney": "NSW"}


def by_day(slots: pd.Series) -> pd.DataFrame:
    """Arrange slots as local days by 96 times of day. Of the hour that autumn repeats, the first is kept."""
    wall = slots.tz_localize(None)
    wall = wall[~wall.index.duplicated()]
    days = pd.date_range(wall.index[0].normalize(), wall.index[-1].normalize())
    times = pd.date_range(days[0], periods=96 * len(days), freq="15min")
    return pd.DataFrame(wall.reindex(times).to_numpy().reshape(-1, 96), days)


def by_slot(days: pd.DataFrame, times: pd.DatetimeIndex) -> pd.Series:
    """Undo `by_day`, for the given local times."""
    rows = days.reindex(times.tz_localize(None).normalize()).to_numpy()
    return pd.Series(rows[np.arange(len(times)), times.hour * 4 + times.minute // 15], times)


def public_holidays(zone: str, days: pd.DatetimeIndex) -> np.ndarray:
    """Return which days are public holidays in the time zone's country."""
    lines = (files("tzdata") / "zoneinfo" / "zone.tab").read_text(encoding="utf-8").splitlines()
    country = next((line[:2] for line in lines if zone in line.split("\t")), None)
    known = country in holidays.list_supported_countries()
    calendar = holidays.country_holidays(country, subdiv=REGIONS.get(zone)) if known else ()
    return np.array([day in calendar for day in days.date])


def typical_profile(days: pd.DataFrame) -> pd.DataFrame:
    """Return the mean of all earlier days of the same type, working or weekend: the yardstick of Wang et al."""
    return days.groupby(days.index.day_of_week >= SATURDAY).transform(lambda same: same.expanding().mean().shift())


def optimal_persistence(days: pd.DataFrame, holiday: np.ndarray) -> pd.DataFrame:
    """Average the two most alike days before each day, or take the one of them that is known."""
    weekday = days.index.day_of_week
    first, second = days.shift(7), days.shift(1)
    first_of_its_type = weekday.isin([MONDAY, SATURDAY])
    second.loc[first_of_its_type] = days.shift(14).loc[first_of_its_type]
    free = days[holiday | (weekday == SUNDAY)]
    for table, back in ((first, 1), (second, 2)):
        table.loc[holiday] = free.shift(back).loc[days.index[holiday]]
    return (first.fillna(second) + second.fillna(first)) / 2
