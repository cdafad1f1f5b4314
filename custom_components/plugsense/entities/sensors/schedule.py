"""The plan of cuts, and what it has saved or would have."""

from homeassistant.components.sensor import SensorStateClass

from ...engine.schedule.status import Status
from ...messages.formats import moment, rounded
from ...runtime.view.plug import PlugView
from ..base import has_switch, is_schedulable
from ..write_budget import HOURLY, PLANS, PROMPT, RARELY, TIMES
from .description import Choice, Energy, Moment, Money, Percent, Sensor


def _efficiency(plug: PlugView) -> int | None:
    return None if (share := plug.schedule.ledger.efficiency) is None else round(share * 100)


def _is_priced(plug: PlugView) -> bool:
    return is_schedulable(plug) and plug.has_prices


def _count(key: str) -> Sensor:
    return Sensor(
        key=key,
        entity_registry_enabled_default=key == "violations",
        value=lambda plug: getattr(plug.schedule.ledger, key),
        exists=is_schedulable,
        pace=PLANS if key == "violations" else RARELY,
    )


SENSORS = (
    Choice(
        key="schedule_status",
        options=["out_of_reach" if status is Status.UNAVAILABLE else status.value for status in Status],
        value=lambda plug: plug.schedule.status,
        exists=has_switch,
        pace=PROMPT,
    ),
    Moment(key="next_off", value=lambda plug: moment(plug.schedule.next_off), exists=is_schedulable, pace=TIMES),
    Moment(key="next_on", value=lambda plug: moment(plug.schedule.next_on), exists=is_schedulable, pace=TIMES),
    Energy(
        key="saved_energy",
        state_class=SensorStateClass.TOTAL,
        suggested_display_precision=2,
        value=lambda plug: plug.schedule.saved_kwh,
        exists=is_schedulable,
        pace=HOURLY,
    ),
    Money(
        key="saved_money",
        state_class=SensorStateClass.TOTAL,
        value=lambda plug: plug.schedule.saved_money,
        exists=_is_priced,
        pace=PLANS,
    ),
    Energy(
        key="dry_run_saving",
        suggested_display_precision=2,
        value=lambda plug: rounded(plug.schedule.dry_run.saved_wh / 1000, 3),
        attributes=lambda plug: {"days": int(plug.schedule.dry_run.days)},
        exists=is_schedulable,
        pace=HOURLY,
    ),
    Sensor(
        key="dry_run_blocked",
        value=lambda plug: plug.schedule.dry_run.violations,
        attributes=lambda plug: {"uses": plug.schedule.dry_run.uses},
        exists=is_schedulable,
        pace=HOURLY,
    ),
    _count("violations"),
    _count("missed_chances"),
    _count("commands"),
    Percent(
        key="efficiency",
        entity_registry_enabled_default=False,
        value=_efficiency,
        exists=is_schedulable,
        pace=RARELY,
    ),
)
