"""When to run, and what it costs."""

from collections.abc import Callable

from homeassistant.components.sensor import SensorDeviceClass

from ..describe import iso, moment, rounded
from ..engine.advice.arming import ArmedState
from ..engine.advice.terms import Advice
from ..engine.facts import Plain
from ..entity import is_armable, is_shiftable
from ..row_budget import PLANS, SLOTLY, Pace
from ..runner import PlugRunner
from .description import PlugSensorDescription


def _start(key: str, pick: Callable[[Advice], float | None], pace: Pace) -> PlugSensorDescription:
    return PlugSensorDescription(
        key=key,
        device_class=SensorDeviceClass.TIMESTAMP,
        value=lambda plug: plug.advice and moment(pick(plug.advice)),
        exists=is_shiftable,
        pace=pace,
    )


def _money(key: str, pick: Callable[[Advice], float | None], pace: Pace) -> PlugSensorDescription:
    return PlugSensorDescription(
        key=key,
        device_class=SensorDeviceClass.MONETARY,
        value=lambda plug: plug.advice and rounded(pick(plug.advice), 2),
        exists=is_shiftable,
        pace=pace,
    )


def _armed(plug: PlugRunner) -> Plain:
    armed = plug.engine.armed
    return {
        "outcome": armed.outcome and armed.outcome.value,
        "release_at": armed.release_at and iso(armed.release_at),
        "finish_by": armed.finish_by and iso(armed.finish_by),
    }


SENSORS = (
    _start("best_start", lambda advice: advice.best.start if advice.best else None, PLANS),
    _start("cheapest_start", lambda advice: advice.cheapest.start if advice.cheapest else None, SLOTLY),
    _money("best_cost", lambda advice: advice.best.cost if advice.best else None, PLANS),
    _money("cost_now", lambda advice: advice.cost_now, SLOTLY),
    _money("saving", lambda advice: advice.saving, SLOTLY),
    PlugSensorDescription(
        key="last_run_cost",
        device_class=SensorDeviceClass.MONETARY,
        value=lambda plug: rounded(plug.engine.advisor.last_run_cost, 2),
        exists=is_shiftable,
        pace=PLANS,
    ),
    PlugSensorDescription(
        key="armed_run",
        device_class=SensorDeviceClass.ENUM,
        options=[state.value for state in ArmedState],
        value=lambda plug: plug.engine.armed.state,
        attributes=_armed,
        exists=is_armable,
    ),
)
