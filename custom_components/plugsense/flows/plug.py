"""Adding and reconfiguring one plug."""

from typing import Any

import probatio
from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.config_entries import ConfigSubentryFlow, SubentryFlowResult
from homeassistant.const import CONF_NAME, Platform, UnitOfPower
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import selector

from ..const import (
    CONF_ACTIVE_ABOVE,
    CONF_APPLIANCE,
    CONF_KEEP_ON,
    CONF_ON_HOURS,
    CONF_POWER_SENSOR,
    CONF_SHIFTABLE,
    CONF_SWITCH,
    CONF_WARNING_ACCEPTED,
    DOMAIN,
)
from ..discovery import async_describe, async_is_power_sensor
from ..engine.activity.cleaning import MOST_WATTS, UNITS
from ..engine.facts import Kind


def power_sensor_selector(*, multiple: bool) -> selector.EntitySelector:
    """Pick sensors that are marked as power, or that only have a unit of it."""
    marked = selector.EntityWithDeviceFilterSelectorConfig(domain=Platform.SENSOR, device_class=SensorDeviceClass.POWER)
    by_unit = selector.EntityWithDeviceFilterSelectorConfig(domain=Platform.SENSOR, unit_of_measurement=list(UNITS))
    return selector.EntitySelector(selector.EntitySelectorConfig(filter=[marked, by_unit], multiple=multiple))


_BASICS: dict[Any, Any] = {
    probatio.Required(CONF_POWER_SENSOR): power_sensor_selector(multiple=False),
    probatio.Optional(CONF_SWITCH): selector.EntitySelector(
        selector.EntitySelectorConfig(domain=[Platform.SWITCH, "input_boolean"])
    ),
    probatio.Optional(CONF_NAME): selector.TextSelector(),
    probatio.Required(CONF_APPLIANCE, default=Kind.AUTO.value): selector.SelectSelector(
        selector.SelectSelectorConfig(
            options=[kind.value for kind in Kind],
            translation_key=CONF_APPLIANCE,
            mode=selector.SelectSelectorMode.DROPDOWN,
        )
    ),
}
_MORE: dict[Any, Any] = {
    probatio.Optional(CONF_KEEP_ON): selector.EntitySelector(selector.EntitySelectorConfig(multiple=True)),
    probatio.Optional(CONF_ON_HOURS): selector.EntitySelector(selector.EntitySelectorConfig(domain="schedule")),
    probatio.Optional(CONF_WARNING_ACCEPTED): selector.BooleanSelector(),
    probatio.Optional(CONF_SHIFTABLE): selector.BooleanSelector(),
    probatio.Optional(CONF_ACTIVE_ABOVE): selector.NumberSelector(
        selector.NumberSelectorConfig(
            min=0.1,
            max=MOST_WATTS,
            step="any",
            unit_of_measurement=UnitOfPower.WATT,
            mode=selector.NumberSelectorMode.BOX,
        )
    ),
}


class PlugFlow(ConfigSubentryFlow):
    """A plug is added with the basics; the rest is there when it is reconfigured."""

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Add a plug. Its name and switch are found if they are left empty."""
        errors: dict[str, str] = {}
        if user_input is not None and not (errors := self._check(user_input, None)):
            data = dict(user_input)
            found = async_describe(self.hass, data[CONF_POWER_SENSOR])
            if found.switch is not None and found.switch not in self._taken(CONF_SWITCH, None):
                data.setdefault(CONF_SWITCH, found.switch)
            return self.async_create_entry(title=data.pop(CONF_NAME, "").strip() or found.name, data=data)
        schema = self.add_suggested_values_to_schema(probatio.Schema(_BASICS), user_input)
        return self.async_show_form(step_id="user", data_schema=schema, errors=errors)

    async def async_step_reconfigure(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Change a plug. What it has learned stays."""
        subentry = self._get_reconfigure_subentry()
        errors: dict[str, str] = {}
        if user_input is not None and not (errors := self._check(user_input, subentry.subentry_id)):
            data = dict(user_input)
            title = data.pop(CONF_NAME, "").strip() or subentry.title
            return self.async_update_and_abort(self._get_entry(), subentry, title=title, data=data)
        schema = self.add_suggested_values_to_schema(
            probatio.Schema(_BASICS | _MORE), user_input or {**subentry.data, CONF_NAME: subentry.title}
        )
        return self.async_show_form(step_id="reconfigure", data_schema=schema, errors=errors)

    def _taken(self, key: str, own_id: str | None) -> set[str]:
        subentries = self._get_entry().subentries
        return {other.data[key] for other in subentries.values() if key in other.data and other.subentry_id != own_id}

    def _check(self, data: dict[str, Any], own_id: str | None) -> dict[str, str]:
        if not async_is_power_sensor(self.hass, data[CONF_POWER_SENSOR]):
            return {CONF_POWER_SENSOR: "not_power"}
        if data[CONF_POWER_SENSOR] in self._taken(CONF_POWER_SENSOR, own_id):
            return {CONF_POWER_SENSOR: "sensor_taken"}
        if (switch := data.get(CONF_SWITCH)) is not None:
            entry = er.async_get(self.hass).async_get(switch)
            if entry.platform == DOMAIN if entry else self.hass.states.get(switch) is None:
                return {CONF_SWITCH: "not_relay"}
            if switch in self._taken(CONF_SWITCH, own_id):
                return {CONF_SWITCH: "switch_taken"}
        return {}
