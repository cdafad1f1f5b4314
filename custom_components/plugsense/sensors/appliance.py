"""What the appliance is doing, and what it is expected to do."""

from math import ceil

from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.const import PERCENTAGE, EntityCategory, UnitOfEnergy, UnitOfPower, UnitOfTime

from ..describe import moment, rough
from ..engine.anomaly.alarm import AlarmKind
from ..engine.facts import MINUTE, Kind, Mode
from ..entity import is_used
from ..row_budget import HOURLY, MINUTELY, PLANS, PROMPT, RARELY, SLOTLY
from ..runner import PlugRunner
from .description import PlugSensorDescription

_KWH_A_YEAR_PER_WATT = 8.766


def _mode(plug: PlugRunner) -> Mode | None:
    return None if (mode := plug.engine.activity.mode) is Mode.UNKNOWN else mode


def _kind(plug: PlugRunner) -> str:
    return "learning" if (kind := plug.engine.activity.kind) is Kind.AUTO else kind


def _learning(plug: PlugRunner) -> int:
    engine = plug.engine
    parts = [engine.activity.progress, engine.forecaster.progress]
    if is_used(plug):
        parts.append(engine.usage.progress)
    return int(sum(parts) / len(parts) * 20 + 1e-9) * 5


def _minutes_left(plug: PlugRunner) -> int | None:
    """Count down in steps of five minutes, and the last five one by one."""
    if (seconds := plug.engine.activity.time_left(plug.engine.now)) is None:
        return None
    minutes = ceil(seconds / MINUTE)
    return minutes if minutes < 5 else round(minutes / 5) * 5


def _last_run_kwh(plug: PlugRunner) -> float | None:
    return round(runs[-1].wh / 1000, 3) if (runs := plug.engine.activity.runs) else None


def _percent(chance: float | None) -> int | None:
    return None if chance is None else round(chance * 20) * 5


def _standby_kwh(plug: PlugRunner) -> float | None:
    engine = plug.engine
    if (watts := engine.activity.standby_watts) is None:
        return None
    return rough(watts * (1 - engine.history.active_share()) * _KWH_A_YEAR_PER_WATT, 1)


def _anomaly_kind(plug: PlugRunner) -> str:
    watch = plug.engine.watch
    return watch.alarm.kind if watch.alarm else "none" if watch.ready else "learning"


SENSORS = (
    PlugSensorDescription(
        key="mode",
        device_class=SensorDeviceClass.ENUM,
        options=[mode.value for mode in Mode if mode is not Mode.UNKNOWN],
        value=_mode,
        pace=PROMPT,
    ),
    PlugSensorDescription(
        key="appliance",
        device_class=SensorDeviceClass.ENUM,
        options=["learning", *(kind.value for kind in Kind if kind is not Kind.AUTO)],
        entity_category=EntityCategory.DIAGNOSTIC,
        value=_kind,
        pace=PLANS,
    ),
    PlugSensorDescription(
        key="learning",
        native_unit_of_measurement=PERCENTAGE,
        entity_category=EntityCategory.DIAGNOSTIC,
        value=_learning,
        attributes=lambda plug: {"reading_history": plug.warming},
        pace=PLANS,
    ),
    PlugSensorDescription(
        key="time_left",
        device_class=SensorDeviceClass.DURATION,
        native_unit_of_measurement=UnitOfTime.MINUTES,
        suggested_display_precision=0,
        value=_minutes_left,
        exists=is_used,
        pace=MINUTELY,
    ),
    PlugSensorDescription(
        key="last_run_energy",
        device_class=SensorDeviceClass.ENERGY,
        native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR,
        suggested_display_precision=2,
        value=_last_run_kwh,
        exists=is_used,
        pace=PROMPT,
    ),
    PlugSensorDescription(
        key="forecast_power",
        device_class=SensorDeviceClass.POWER,
        native_unit_of_measurement=UnitOfPower.WATT,
        suggested_display_precision=0,
        value=lambda plug: rough(plug.outlook.next_hour_watts, 1),
        pace=SLOTLY,
    ),
    PlugSensorDescription(
        key="forecast_energy",
        device_class=SensorDeviceClass.ENERGY,
        native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR,
        suggested_display_precision=2,
        value=lambda plug: rough(plug.outlook.next_day_kwh, 3),
        pace=HOURLY,
    ),
    PlugSensorDescription(
        key="forecast_error",
        device_class=SensorDeviceClass.POWER,
        native_unit_of_measurement=UnitOfPower.WATT,
        entity_category=EntityCategory.DIAGNOSTIC,
        suggested_display_precision=1,
        value=lambda plug: rough(plug.engine.forecaster.error_watts, 1),
        pace=RARELY,
    ),
    PlugSensorDescription(
        key="usage_probability",
        native_unit_of_measurement=PERCENTAGE,
        value=lambda plug: _percent(plug.outlook.chances[0]),
        exists=is_used,
        pace=SLOTLY,
    ),
    PlugSensorDescription(
        key="usage_probability_6h",
        native_unit_of_measurement=PERCENTAGE,
        value=lambda plug: _percent(plug.outlook.chances[1]),
        exists=is_used,
        pace=HOURLY,
    ),
    PlugSensorDescription(
        key="next_use",
        device_class=SensorDeviceClass.TIMESTAMP,
        value=lambda plug: moment(plug.outlook.next_use),
        exists=is_used,
        pace=HOURLY,
    ),
    PlugSensorDescription(
        key="standby_power",
        device_class=SensorDeviceClass.POWER,
        native_unit_of_measurement=UnitOfPower.WATT,
        suggested_display_precision=1,
        value=lambda plug: rough(plug.engine.activity.standby_watts, 1),
        exists=is_used,
        pace=HOURLY,
    ),
    PlugSensorDescription(
        key="standby_energy",
        device_class=SensorDeviceClass.ENERGY,
        native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR,
        suggested_display_precision=0,
        value=_standby_kwh,
        exists=is_used,
        pace=HOURLY,
    ),
    PlugSensorDescription(
        key="anomaly_kind",
        device_class=SensorDeviceClass.ENUM,
        options=["learning", "none", *(kind.value for kind in AlarmKind)],
        entity_category=EntityCategory.DIAGNOSTIC,
        value=_anomaly_kind,
    ),
)
