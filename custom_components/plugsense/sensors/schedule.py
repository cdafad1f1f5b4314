"""The plan of cuts, and what it has saved or would have."""

from homeassistant.components.sensor import SensorDeviceClass, SensorStateClass
from homeassistant.const import PERCENTAGE, EntityCategory, UnitOfEnergy

from ..describe import moment, rounded, status_state
from ..engine.schedule.status import Status
from ..entity import has_switch, is_schedulable
from ..row_budget import HOURLY, PLANS, PROMPT, RARELY
from ..runner import PlugRunner
from .description import PlugSensorDescription


def _saved_kwh(plug: PlugRunner) -> float:
    return round((plug.engine.scheduler.ledger.saved_wh + plug.journal.entries.earlier_saved_wh) / 1000, 3)


def _saved_money(plug: PlugRunner) -> float | None:
    if not plug.engine.home.prices:
        return None  # The currency may come with the prices, and a statistic's unit must not change.
    return round(plug.engine.scheduler.ledger.saved_money + plug.journal.entries.earlier_saved_money, 2)


def _efficiency(plug: PlugRunner) -> int | None:
    return None if (share := plug.engine.scheduler.ledger.efficiency) is None else round(share * 100)


def _is_priced(plug: PlugRunner) -> bool:
    return is_schedulable(plug) and plug.household.has_prices


def _count(key: str) -> PlugSensorDescription:
    return PlugSensorDescription(
        key=key,
        entity_category=EntityCategory.DIAGNOSTIC,
        entity_registry_enabled_default=key == "violations",
        value=lambda plug: getattr(plug.engine.scheduler.ledger, key),
        exists=is_schedulable,
        pace=PLANS if key == "violations" else RARELY,
    )


SENSORS = (
    PlugSensorDescription(
        key="schedule_status",
        device_class=SensorDeviceClass.ENUM,
        options=[status_state(status) for status in Status],
        value=lambda plug: status_state(plug.engine.scheduler.status(plug.engine.now)),
        exists=has_switch,
        pace=PROMPT,
    ),
    PlugSensorDescription(
        key="next_off",
        device_class=SensorDeviceClass.TIMESTAMP,
        value=lambda plug: moment(plug.outlook.next_off),
        exists=is_schedulable,
        pace=PLANS,
    ),
    PlugSensorDescription(
        key="next_on",
        device_class=SensorDeviceClass.TIMESTAMP,
        value=lambda plug: moment(plug.outlook.next_on),
        exists=is_schedulable,
        pace=PLANS,
    ),
    PlugSensorDescription(
        key="saved_energy",
        device_class=SensorDeviceClass.ENERGY,
        native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR,
        state_class=SensorStateClass.TOTAL,
        suggested_display_precision=2,
        value=_saved_kwh,
        exists=is_schedulable,
        pace=HOURLY,
    ),
    PlugSensorDescription(
        key="saved_money",
        device_class=SensorDeviceClass.MONETARY,
        state_class=SensorStateClass.TOTAL,
        value=_saved_money,
        exists=_is_priced,
        pace=HOURLY,
    ),
    PlugSensorDescription(
        key="dry_run_saving",
        device_class=SensorDeviceClass.ENERGY,
        native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR,
        suggested_display_precision=2,
        value=lambda plug: rounded(plug.engine.scheduler.dry_run.saved_wh / 1000, 3),
        attributes=lambda plug: {"days": int(plug.engine.scheduler.dry_run.days)},
        exists=is_schedulable,
        pace=HOURLY,
    ),
    PlugSensorDescription(
        key="dry_run_blocked",
        value=lambda plug: plug.engine.scheduler.dry_run.violations,
        attributes=lambda plug: {"uses": plug.engine.scheduler.dry_run.uses},
        exists=is_schedulable,
        pace=HOURLY,
    ),
    _count("violations"),
    _count("missed_chances"),
    _count("commands"),
    PlugSensorDescription(
        key="efficiency",
        native_unit_of_measurement=PERCENTAGE,
        entity_category=EntityCategory.DIAGNOSTIC,
        entity_registry_enabled_default=False,
        value=_efficiency,
        exists=is_schedulable,
        pace=RARELY,
    ),
)
