"""How a sensor is declared."""

from dataclasses import dataclass

from homeassistant.components.sensor import SensorEntityDescription

from ..base import PlugDescription


@dataclass(frozen=True, kw_only=True)
class PlugSensorDescription(PlugDescription, SensorEntityDescription):
    """A sensor of a plug. Only the savings have a state class: each one costs 312 rows of statistics a day."""
