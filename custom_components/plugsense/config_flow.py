"""Setting PlugSense up: tick the plugs that were found."""

from typing import Any, override

import probatio
from homeassistant.config_entries import (
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
    ConfigSubentryData,
    ConfigSubentryFlow,
    OptionsFlow,
)
from homeassistant.core import callback
from homeassistant.helpers import selector

from .const import CONF_APPLIANCE, CONF_OTHER_SENSORS, CONF_PLUGS, CONF_POWER_SENSOR, CONF_SWITCH, DOMAIN, SUBENTRY_PLUG
from .discovery import async_describe, async_find_plugs, async_is_power_sensor
from .engine.facts import Kind
from .flows.home import HomeOptionsFlow
from .flows.plug import PlugFlow, power_sensor_selector


class PlugSenseConfigFlow(ConfigFlow, domain=DOMAIN):
    """Creates the one entry, with a subentry for each plug."""

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> OptionsFlow:
        return HomeOptionsFlow()

    @classmethod
    @callback
    @override
    def async_get_supported_subentry_types(cls, config_entry: ConfigEntry) -> dict[str, type[ConfigSubentryFlow]]:
        return {SUBENTRY_PLUG: PlugFlow}

    @override
    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        errors = {}
        if user_input is not None:
            sensors = dict.fromkeys([*user_input.get(CONF_PLUGS, ()), *user_input.get(CONF_OTHER_SENSORS, ())])
            if not sensors:
                errors["base"] = "no_plugs"
            elif not all(async_is_power_sensor(self.hass, sensor) for sensor in sensors):
                errors["base"] = "not_power"
            else:
                return self.async_create_entry(title="PlugSense", data={}, subentries=self._subentries(list(sensors)))
        fields: dict[Any, Any] = {}
        if found := await async_find_plugs(self.hass):
            fields[probatio.Optional(CONF_PLUGS)] = selector.SelectSelector(
                selector.SelectSelectorConfig(
                    options=[selector.SelectOptionDict(value=plug.power_sensor, label=plug.name) for plug in found],
                    multiple=True,
                    mode=selector.SelectSelectorMode.LIST,
                )
            )
        fields[probatio.Optional(CONF_OTHER_SENSORS)] = power_sensor_selector(multiple=True)
        return self.async_show_form(
            step_id="user",
            data_schema=self.add_suggested_values_to_schema(probatio.Schema(fields), user_input),
            errors=errors,
        )

    def _subentries(self, sensors: list[str]) -> list[ConfigSubentryData]:
        subentries, switches = [], set()
        for sensor in sensors:
            found = async_describe(self.hass, sensor)
            data = {CONF_POWER_SENSOR: sensor, CONF_APPLIANCE: Kind.AUTO.value}
            if found.switch is not None and found.switch not in switches:
                switches.add(found.switch)
                data[CONF_SWITCH] = found.switch
            subentries.append(
                ConfigSubentryData(data=data, subentry_type=SUBENTRY_PLUG, title=found.name, unique_id=None)
            )
        return subentries
