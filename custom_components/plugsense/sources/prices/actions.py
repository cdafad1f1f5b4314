"""One reader for each integration that gives its prices through an action. Each asks for one market day."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from homeassistant.config_entries import ConfigEntry

from .parsing import Point, field, per_kwh, points
from .source import Problem, SourceError


@dataclass(frozen=True, slots=True)
class Query:
    """One day's prices, as wanted of one entry."""

    entry: ConfigEntry
    start: datetime
    end: datetime
    place: str | None  # The name that the integration gave the chosen sensor's device: it tells the area or home.
    unit: str | None  # Of the integration's price sensor.


@dataclass(frozen=True, slots=True)
class Action:
    """How to ask an integration, and how to read its answer."""

    name: str
    data: Callable[[Query], dict[str, Any]]
    read: Callable[[Query, object], list[Point]]


def _of_place(query: Query, by_place: object) -> object:
    if not isinstance(by_place, dict) or not by_place:
        return None
    if len(by_place) == 1:
        return next(iter(by_place.values()))
    names = [name for name in by_place if f" {query.place}".endswith(f" {name}")]
    if not names:
        raise SourceError(Problem.SEVERAL_PLACES)
    return by_place[max(names, key=len)]


def _dates(query: Query) -> dict[str, Any]:
    day = query.start.date().isoformat()
    return {"config_entry": query.entry.entry_id, "start": day, "end": day, "incl_vat": True}


def _energyzero_data(query: Query) -> dict[str, Any]:
    quarters = query.entry.options.get("electricity_price_interval") == "quarter_hourly"
    return _dates(query) | {"price_type": "all_in", "interval": "quarter" if quarters else "hour"}


def _times(query: Query) -> dict[str, Any]:
    return {"start": query.start.isoformat(), "end": query.end.isoformat()}


def _timestamps(answer: object, scale: float = 1.0) -> list[Point]:
    return points(field(answer, "prices"), "timestamp", "end", "price", scale=scale)


ACTIONS = {
    # Per MWh, though its sensors are per kWh.
    "nordpool": Action(
        "get_prices_for_date",
        lambda query: {"config_entry": query.entry.entry_id, "date": query.start.date().isoformat()},
        lambda query, answer: points(_of_place(query, answer), "start", "end", "price", scale=0.001),
    ),
    "tibber": Action(
        "get_prices",
        _times,
        lambda query, answer: points(_of_place(query, field(answer, "prices")), "start_time", None, "price"),
    ),
    "energyzero": Action("get_energy_prices", _energyzero_data, lambda _, answer: _timestamps(answer)),
    "easyenergy": Action(
        "get_energy_usage_prices",
        lambda query: _dates(query) | {"price_type": "invoice"},
        lambda _, answer: _timestamps(answer),
    ),
    "entsoe": Action(
        "get_energy_prices",
        lambda query: _times(query) | {"config_entry": query.entry.entry_id},
        lambda query, answer: _timestamps(answer, per_kwh(query.unit) or 1.0),
    ),
}
