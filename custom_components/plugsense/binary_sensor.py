"""Binary sensors: running, anomaly, and a good time to run."""

from dataclasses import dataclass
from typing import cast, override

from homeassistant.components.binary_sensor import (
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.components.binary_sensor.const import BinarySensorDeviceClass
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .describe import describe_alarm
from .engine.facts import Mode, Plain
from .entity import PlugDescription, PlugEntity, is_shiftable, is_used
from .household import PlugSenseConfigEntry
from .row_budget import PROMPT, RUNS
from .runner import PlugRunner

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class PlugBinarySensorDescription(PlugDescription, BinarySensorEntityDescription):
    """A binary sensor of a plug."""


def _running(plug: PlugRunner) -> bool | None:
    activity = plug.engine.activity
    return True if activity.run_start is not None else None if activity.mode is Mode.UNKNOWN else False


def _anomaly(plug: PlugRunner) -> bool | None:
    watch = plug.engine.watch
    return True if watch.alarm else False if watch.ready else None


def _alarm(plug: PlugRunner) -> Plain | None:
    return describe_alarm(plug.hass, alarm) if (alarm := plug.engine.watch.alarm) else None


BINARY_SENSORS = (
    PlugBinarySensorDescription(
        key="running", device_class=BinarySensorDeviceClass.RUNNING, value=_running, exists=is_used, pace=RUNS
    ),
    PlugBinarySensorDescription(
        key="anomaly", device_class=BinarySensorDeviceClass.PROBLEM, value=_anomaly, attributes=_alarm
    ),
    PlugBinarySensorDescription(
        key="good_time", value=lambda plug: plug.advice and plug.advice.good_now, exists=is_shiftable, pace=PROMPT
    ),
)


class PlugBinarySensor(PlugEntity, BinarySensorEntity):
    """One yes or no of one plug."""

    entity_description: PlugBinarySensorDescription
    _unrecorded_attributes = frozenset({"description", "likely_causes"})

    @property
    @override
    def is_on(self) -> bool | None:
        return cast(bool | None, self.value)


async def async_setup_entry(
    hass: HomeAssistant, entry: PlugSenseConfigEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Declare the binary sensors."""
    entry.runtime_data.entity_sets.async_declare(PlugBinarySensor, BINARY_SENSORS)
