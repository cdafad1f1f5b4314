"""What all views have in common."""

from math import isnan
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...engine.facts import DAY, SLOT, Plain
from ...entity import is_used
from ...household import Household
from ...runner import PlugRunner
from ...sensors import appliance, schedule

_SENSORS = {description.key: description for description in (*appliance.SENSORS, *schedule.SENSORS)}


def figure(plug: PlugRunner, key: str) -> Any:
    """Return what the sensor with this key would show, so that cards and entities agree. None if it has none."""
    description = _SENSORS[key]
    return description.value(plug) if description.exists is None or description.exists(plug) else None


def series(values: NDArray[np.floating], decimals: int) -> list[float | None]:
    """Return rounded values, with None for those that are not known."""
    return [None if isnan(value) else value for value in values.astype(float).round(decimals).tolist()]


def share(part: NDArray[np.floating], whole: NDArray[np.floating]) -> NDArray[np.floating]:
    """Divide, with NaN where the whole is nothing."""
    shares = np.full(len(part), np.nan)
    np.divide(part, whole, out=shares, where=whole > 0)
    return shares


def open_slot(plug: PlugRunner) -> int:
    """Return the index of the slot that has not yet closed."""
    return int(plug.engine.now // SLOT)


def glance(plug: PlugRunner) -> Plain:
    """Say how a plug is doing now."""
    return {
        "device_id": plug.device_id,
        "name": plug.name,
        "appliance": plug.engine.activity.kind,
        "mode": figure(plug, "mode"),
        "power_sensor": plug.config.power_sensor,
        "available": plug.engine.watts is not None,
        "run_start": plug.engine.activity.run_start if is_used(plug) else None,
        "minutes_left": figure(plug, "time_left"),
        "held_until": plug.engine.armed.release_at,
    }


def alarm(plug: PlugRunner) -> Plain | None:
    """Give the figures of the present alarm. The card puts them into the user's language."""
    if (found := plug.engine.watch.alarm) is None:
        return None
    return {
        "kind": found.kind,
        "since": found.since,
        "seen": round(found.seen, 1),
        "usual": round(found.usual, 1),
        "extra_kwh": round(found.extra_wh / 1000, 2),
    }


def mean_price(household: Household, now: float) -> float | None:
    """Standby draws evenly, so it costs the mean over time of the prices known for a day either way."""
    prices = household.home.prices
    rows = prices.rows(now - DAY, now + DAY) if prices else []
    weighted = [(min(end, now + DAY) - max(start, now - DAY), price) for start, end, price in rows]
    seconds = sum(length for length, _ in weighted)
    return round(sum(length * price for length, price in weighted) / seconds, 3) if seconds else None
