"""Conditions for the automation editor."""

from abc import abstractmethod
from typing import TYPE_CHECKING, Any, ClassVar, Unpack, cast, override

import probatio
from homeassistant.const import CONF_OPTIONS, CONF_TARGET
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.condition import Condition, ConditionCheckParams, ConditionConfig
from homeassistant.helpers.typing import ConfigType

from .engine.facts import Mode
from .runtime.find_plugs import async_all_plugs, async_target_devices
from .runtime.rescue import async_rescue_if_not_started

if TYPE_CHECKING:
    from .runtime.view.plug import PlugView


class PlugCondition(Condition):
    """Passes if any of the target's plugs does, or all of them. What is not known does not pass."""

    fields: ClassVar[dict[Any, Any]] = {}

    def __init__(self, hass: HomeAssistant, config: ConditionConfig) -> None:
        super().__init__(hass, config)
        self._target = config.target or {}
        self._options = config.options or {}

    @classmethod
    @override
    async def async_validate_config(cls, hass: HomeAssistant, config: ConfigType) -> ConfigType:
        options = {probatio.Required("behavior", default="any"): probatio.In(["any", "all"]), **cls.fields}
        schema = {
            probatio.Required(CONF_TARGET): cv.TARGET_FIELDS,
            probatio.Required(CONF_OPTIONS, default={}): options,
        }
        return cast(ConfigType, probatio.Schema(schema)(config))

    @override
    def _async_check(self, **kwargs: Unpack[ConditionCheckParams]) -> bool:
        devices = async_target_devices(self._hass, self._target)
        plugs = (plug.view for plug in async_all_plugs(self._hass) if plug.device_id in devices)
        results = [plug.life.ready and self._holds(plug) for plug in plugs]
        return any(results) and (self._options["behavior"] == "any" or all(results))

    @abstractmethod
    def _holds(self, plug: PlugView) -> bool:
        """Test one plug."""


class InUse(PlugCondition):
    """Active, or in a run's pause."""

    @override
    def _holds(self, plug: PlugView) -> bool:
        return plug.appliance.mode is Mode.ACTIVE or plug.appliance.run_start is not None


class LikelyToBeUsed(PlugCondition):
    """The probability of use is at least so high."""

    fields: ClassVar[dict[Any, Any]] = {
        probatio.Required("within", default="1h"): probatio.In(["1h", "6h"]),
        probatio.Required("at_least", default=50): probatio.All(probatio.Coerce(float), probatio.Range(0, 100)),
    }

    @override
    def _holds(self, plug: PlugView) -> bool:
        chance = plug.outlook.chances[self._options["within"] == "6h"]
        return chance is not None and bool(chance * 100 >= self._options["at_least"])


class CheapNow(PlugCondition):
    """Waiting would save next to nothing."""

    @override
    def _holds(self, plug: PlugView) -> bool:
        return bool(plug.advice.good_now)


class AnomalyPresent(PlugCondition):
    """An alarm is raised."""

    @override
    def _holds(self, plug: PlugView) -> bool:
        return plug.appliance.alarm is not None


async def async_get_conditions(hass: HomeAssistant) -> dict[str, type[Condition]]:
    """Return the conditions."""
    async_rescue_if_not_started(hass)
    return {
        "in_use": InUse,
        "likely_to_be_used": LikelyToBeUsed,
        "cheap_now": CheapNow,
        "anomaly_present": AnomalyPresent,
    }
