"""How a sensor is declared."""

from dataclasses import dataclass
from functools import partial

from homeassistant.components.sensor import SensorDeviceClass, SensorEntityDescription
from homeassistant.const import PERCENTAGE, UnitOfEnergy, UnitOfPower

from ..base import PlugDescription


@dataclass(frozen=True, kw_only=True)
class Sensor(PlugDescription, SensorEntityDescription):
    """A sensor of a plug. Only cost and savings have a state class, which adds 312 rows of statistics a day."""


Choice = partial(Sensor, device_class=SensorDeviceClass.ENUM)
Energy = partial(Sensor, device_class=SensorDeviceClass.ENERGY, native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR)
Moment = partial(Sensor, device_class=SensorDeviceClass.TIMESTAMP)
Money = partial(Sensor, device_class=SensorDeviceClass.MONETARY)
Percent = partial(Sensor, native_unit_of_measurement=PERCENTAGE)
Power = partial(Sensor, device_class=SensorDeviceClass.POWER, native_unit_of_measurement=UnitOfPower.WATT)
