"""One reader for each integration that shows its prices in an entity's attributes.

Formats are told apart by their keys, so a template sensor in one of these shapes works too.
"""

from collections.abc import Callable
from datetime import datetime, time, timedelta

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import State
from homeassistant.util import dt as dt_util

from ...engine.advice.prices import Row
from ...engine.facts import HOUR
from .parsing import Point, number, per_kwh, points, rows

_ZONNEPLAN_SCALE = 1e-7


def _sensor_scale(state: State) -> float:
    return per_kwh(state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)) or 1.0


def _raw_days(state: State, start: str, end: str | None, price: str, in_cents: str) -> list[Point]:
    attributes, scale = state.attributes, _sensor_scale(state)
    if in_cents in attributes:
        scale = (per_kwh(attributes.get("unit")) or 1.0) / (100 if attributes[in_cents] else 1)
    days = ["raw_today"] if attributes.get("tomorrow_valid") is False else ["raw_today", "raw_tomorrow"]
    return [point for day in days for point in points(attributes.get(day), start, end, price, scale=scale)]


def nordpool_custom(state: State) -> list[Point]:
    """Read the custom Nord Pool integration."""
    return _raw_days(state, "start", "end", "value", "price_in_cents")


def energi_data_service(state: State) -> list[Point]:
    """Read Energi Data Service. Its `forecast` is a guess at prices, so it is left out."""
    return _raw_days(state, "hour", None, "price", "use_cent")


def entsoe(state: State) -> list[Point]:
    """Read ENTSO-e's average-price sensor."""
    return [
        point
        for key in ("prices", "prices_today", "prices_tomorrow")
        for point in points(state.attributes.get(key), "time", None, "price", scale=_sensor_scale(state))
    ]


def epex_spot(state: State) -> list[Point]:
    """Read EPEX Spot."""
    return points(state.attributes.get("data"), "start_time", "end_time", "price_per_kwh")


def octopus(state: State) -> list[Point]:
    """Read one day of Octopus Energy's rates."""
    return points(state.attributes.get("rates"), "start", "end", "value_inc_vat")


def frank_energie(state: State) -> list[Point]:
    """Read Frank Energie."""
    return points(state.attributes.get("prices"), "from", "till", "price")


def zonneplan(state: State) -> list[Point]:
    """Read Zonneplan's newer sensors or its older one. The list is not in the sensor's own unit."""
    items = state.attributes.get("forecast")
    newer = points(items, "start_date", "end_date", "price_tax_included", "amount", scale=_ZONNEPLAN_SCALE)
    return newer if rows(newer) else points(items, "datetime", None, "electricity_price", scale=_ZONNEPLAN_SCALE)


def amber(state: State) -> list[Point]:
    """Read Amber's forecast sensor, or its price sensor, which alone has the present slot."""
    return points(state.attributes.get("forecasts", [state.attributes]), "start_time", "end_time", "per_kwh")


def pvpc(state: State) -> list[Point]:
    """Read PVPC. Its keys are hours in Home Assistant's zone, on the day that the state was written."""
    written, found = dt_util.as_local(state.last_updated), list[Point]()
    for days, prefix in enumerate(("price", "price_next_day")):
        midnight = datetime.combine(written.date() + timedelta(days), time(), written.tzinfo)
        for start in range(int(midnight.timestamp()), int((midnight + timedelta(1)).timestamp()), HOUR):
            local = datetime.fromtimestamp(start, written.tzinfo)
            key = f"{prefix}_{local.hour:02}h{'_d' if local.fold else ''}"
            found.append((start, start + HOUR, number(state.attributes.get(key))))
    return found


READERS: tuple[Callable[[State], list[Point]], ...] = (
    nordpool_custom,
    energi_data_service,
    entsoe,
    epex_spot,
    octopus,
    frank_energie,
    zonneplan,
    amber,
    pvpc,
)


def read(state: State) -> tuple[str, list[Row]] | None:
    """Return the name of the format that a state is in, and its prices."""
    return next(((reader.__name__, found) for reader in READERS if (found := rows(reader(state)))), None)
