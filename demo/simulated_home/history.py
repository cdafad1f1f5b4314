"""Puts a sensor's past into the recorder's tables, as if Home Assistant had been running all along."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from homeassistant.components.recorder.db_schema import (
    StateAttributes,
    States,
    StatesMeta,
    Statistics,
    StatisticsMeta,
)
from homeassistant.components.recorder.models import StatisticMeanType
from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import HomeAssistant
from homeassistant.helpers.recorder import get_instance, session_scope
from sqlalchemy import insert, select

from demo.appliances import DAY, HOUR
from demo.plugs import Row

_ATTRIBUTES = json.dumps({"state_class": "measurement", "unit_of_measurement": "W", "device_class": "power"})


def write_history(hass: HomeAssistant, entity_id: str, past: Iterable[Row], now: float) -> None:
    """Write hourly statistics of all the past, and raw states for as long as the recorder keeps them. Only once."""
    with session_scope(hass=hass) as session:
        if session.scalar(select(StatesMeta).where(StatesMeta.entity_id == entity_id)) or not (rows := list(past)):
            return
        entity, attributes = StatesMeta(entity_id=entity_id), StateAttributes(shared_attrs=_ATTRIBUTES)
        statistic = StatisticsMeta(
            statistic_id=entity_id,
            source="recorder",
            unit_of_measurement="W",
            unit_class="power",
            has_sum=False,
            mean_type=StatisticMeanType.ARITHMETIC,
        )
        session.add_all([entity, attributes, statistic])
        session.flush()
        common = {"metadata_id": entity.metadata_id, "attributes_id": attributes.attributes_id, "origin_idx": 0}
        kept_from = now - get_instance(hass).keep_days * DAY
        states = [
            {"state": STATE_UNAVAILABLE if watts is None else str(watts), "last_updated_ts": time, **common}
            for time, watts in rows
            if time >= kept_from
        ]
        hours = [{"metadata_id": statistic.id, "created_ts": now, **hour} for hour in _hours(rows, now)]
        for table, values in ((States, states), (Statistics, hours)):
            if values:
                session.connection().execute(insert(table), values)


def write_changes(hass: HomeAssistant, entity_id: str, past: Iterable[tuple[float, str]]) -> None:
    """Write states that have no statistics. Only once."""
    with session_scope(hass=hass) as session:
        if session.scalar(select(StatesMeta).where(StatesMeta.entity_id == entity_id)):
            return
        session.add(entity := StatesMeta(entity_id=entity_id))
        session.flush()
        common = {"metadata_id": entity.metadata_id, "origin_idx": 0}
        states = [{"state": state, "last_updated_ts": time, **common} for time, state in past]
        session.connection().execute(insert(States), states)


def _hours(rows: list[Row], end: float) -> Iterator[dict[str, Any]]:
    times, watts = np.array(rows, float).T
    for start in range(int(times[0] // HOUR + 1) * HOUR, int(end) - HOUR, HOUR):
        first, last = times.searchsorted(start, "right") - 1, times.searchsorted(start + HOUR)
        held, seconds = watts[first:last], np.diff([start, *times[first + 1 : last], start + HOUR])
        if (known := ~np.isnan(held)).any():
            mean = np.average(held[known], weights=seconds[known])
            yield {"start_ts": start, "mean": float(mean), "min": float(np.nanmin(held)), "max": float(np.nanmax(held))}
