"""What the appliance is doing, and what it is expected to do."""

from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.const import PERCENTAGE, EntityCategory, UnitOfEnergy, UnitOfPower, UnitOfTime

from ...engine.anomaly.alarm import AlarmKind
from ...engine.facts import Kind, Mode
from ...messages.formats import moment, rough
from ...runtime.live_engine import Life
from ...runtime.view.plug import PlugView
from ..base import is_used
from ..write_budget import HOURLY, MINUTELY, PLANS, PROMPT, RARELY, SLOTLY
from .description import PlugSensorDescription


def _percent(chance: float | None) -> int | None:
    return None if chance is None else round(chance * 20) * 5


def _anomaly_kind(plug: PlugView) -> str:
    return alarm.kind if (alarm := plug.appliance.alarm) else "none" if plug.appliance.watched else "learning"


SENSORS = (
    PlugSensorDescription(
        key="mode",
        device_class=SensorDeviceClass.ENUM,
        options=[mode.value for mode in Mode if mode is not Mode.UNKNOWN],
        value=lambda plug: plug.appliance.mode,
        pace=PROMPT,
    ),
    PlugSensorDescription(
        key="appliance",
        device_class=SensorDeviceClass.ENUM,
        options=["learning", *(kind.value for kind in Kind if kind is not Kind.AUTO)],
        entity_category=EntityCategory.DIAGNOSTIC,
        value=lambda plug: "learning" if plug.appliance.kind is Kind.AUTO else plug.appliance.kind,
        pace=PLANS,
    ),
    PlugSensorDescription(
        key="learning",
        native_unit_of_measurement=PERCENTAGE,
        entity_category=EntityCategory.DIAGNOSTIC,
        value=lambda plug: plug.appliance.learned_percent,
        attributes=lambda plug: {"reading_history": plug.life is Life.LEARNING_HISTORY},
        pace=PLANS,
    ),
    PlugSensorDescription(
        key="time_left",
        device_class=SensorDeviceClass.DURATION,
        native_unit_of_measurement=UnitOfTime.MINUTES,
        suggested_display_precision=0,
        value=lambda plug: plug.appliance.minutes_left,
        exists=is_used,
        pace=MINUTELY,
    ),
    PlugSensorDescription(
        key="last_run_energy",
        device_class=SensorDeviceClass.ENERGY,
        native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR,
        suggested_display_precision=2,
        value=lambda plug: round(runs[-1].wh / 1000, 3) if (runs := plug.appliance.runs) else None,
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
        value=lambda plug: rough(plug.outlook.error_watts, 1),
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
        value=lambda plug: plug.appliance.standby_watts,
        exists=is_used,
        pace=HOURLY,
    ),
    PlugSensorDescription(
        key="standby_energy",
        device_class=SensorDeviceClass.ENERGY,
        native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR,
        suggested_display_precision=0,
        value=lambda plug: plug.appliance.standby_kwh,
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
