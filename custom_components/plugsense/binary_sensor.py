"""Binary sensors: running, anomaly, and a good time to run."""

from dataclasses import dataclass
from typing import cast, override

from homeassistant.components.binary_sensor import (
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.components.binary_sensor.const import BinarySensorDeviceClass

from .entities.base import PlugDescription, PlugEntity, is_shiftable, is_used
from .entities.per_plug import platform_of
from .entities.write_budget import PROMPT, RUNS
from .runtime.view.plug import PlugView

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class PlugBinarySensorDescription(PlugDescription, BinarySensorEntityDescription):
    """A binary sensor of a plug."""


def _running(plug: PlugView) -> bool | None:
    return plug.appliance.run_start is not None or (None if plug.appliance.mode is None else False)


def _anomaly(plug: PlugView) -> bool | None:
    return plug.appliance.alarm is not None or (False if plug.appliance.watched else None)


BINARY_SENSORS = (
    PlugBinarySensorDescription(
        key="running", device_class=BinarySensorDeviceClass.RUNNING, value=_running, exists=is_used, pace=RUNS
    ),
    PlugBinarySensorDescription(
        key="anomaly",
        device_class=BinarySensorDeviceClass.PROBLEM,
        value=_anomaly,
        attributes=lambda plug: plug.appliance.alarm_in_words,
    ),
    PlugBinarySensorDescription(
        key="good_time", value=lambda plug: plug.advice.good_now, exists=is_shiftable, pace=PROMPT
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


async_setup_entry = platform_of(PlugBinarySensor, *BINARY_SENSORS)
