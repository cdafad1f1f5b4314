"""Adding and reconfiguring one plug."""

from collections.abc import Mapping
from typing import Any

import probatio
from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.config_entries import SOURCE_RECONFIGURE, ConfigSubentry, ConfigSubentryFlow, SubentryFlowResult
from homeassistant.const import CONF_NAME, Platform, UnitOfPower
from homeassistant.helpers import selector

from ..const import (
    CONF_ACCEPTED_KIND,
    CONF_ACTIVE_ABOVE,
    CONF_APPLIANCE,
    CONF_AWAY_SINCE,
    CONF_CARE_EVERY,
    CONF_CUT_KEEP_WARM,
    CONF_DOOR,
    CONF_HOUSE_METER,
    CONF_KEEP_ON,
    CONF_LENT,
    CONF_ON_HOURS,
    CONF_POWER_SENSOR,
    CONF_POWERS,
    CONF_SHIFTABLE,
    CONF_SIGNS,
    CONF_SWITCH,
    CONF_WARNING_ACCEPTED,
)
from ..engine.appliance.traits import TRAITS
from ..engine.facts import Kind
from ..engine.meter.cleaning import MAX_WATTS, UNITS
from ..runtime.find_plugs import async_all_plugs
from ..sources.devices import async_is_power_sensor
from ..sources.discovery import async_describe
from ..sources.pairing import CONF_PAIRING_CONFIRMED, async_contradicted, async_pair
from ..switching.callers import REQUESTED_DOMAINS
from ..switching.trust import async_check_switch
from .appliances import KIND_SELECTOR
from .pairing import overview, question, switch_schema, with_choice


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
    probatio.Required(CONF_APPLIANCE, default=Kind.AUTO.value): KIND_SELECTOR,
}
_MORE: dict[Any, Any] = {
    probatio.Optional(CONF_KEEP_ON): selector.EntitySelector(selector.EntitySelectorConfig(multiple=True)),
    probatio.Optional(CONF_ON_HOURS): selector.EntitySelector(selector.EntitySelectorConfig(domain="schedule")),
    probatio.Optional(CONF_WARNING_ACCEPTED): selector.BooleanSelector(),
    probatio.Optional(CONF_SHIFTABLE): selector.BooleanSelector(),
    probatio.Optional(CONF_ACTIVE_ABOVE): selector.NumberSelector(
        selector.NumberSelectorConfig(
            min=0.1,
            max=MAX_WATTS,
            step="any",
            unit_of_measurement=UnitOfPower.WATT,
            mode=selector.NumberSelectorMode.BOX,
        )
    ),
}
_FOR_CUTS: dict[Any, Any] = {
    probatio.Optional(CONF_CUT_KEEP_WARM): selector.BooleanSelector(),
    probatio.Optional(CONF_SIGNS): selector.EntitySelector(selector.EntitySelectorConfig(multiple=True)),
    probatio.Optional(CONF_POWERS): selector.EntitySelector(
        selector.EntitySelectorConfig(domain=sorted(REQUESTED_DOMAINS), multiple=True)
    ),
}
_FOR_MACHINES: dict[Any, Any] = {
    probatio.Optional(CONF_DOOR): selector.EntitySelector(selector.EntitySelectorConfig(domain=Platform.BINARY_SENSOR)),
    probatio.Optional(CONF_CARE_EVERY): selector.NumberSelector(
        selector.NumberSelectorConfig(min=1, max=1000, step=1, mode=selector.NumberSelectorMode.BOX)
    ),
}
_FOR_A_METER: dict[Any, Any] = {probatio.Optional(CONF_LENT): selector.BooleanSelector()}


def _changed(old: Mapping[str, Any], form: Mapping[str, Any]) -> dict[str, Any]:
    """Return a plug's new settings. What the form does not show was said of the old pairing, and goes with it."""
    if old.get(CONF_ACCEPTED_KIND) == form[CONF_APPLIANCE]:
        form = {**form, CONF_ACCEPTED_KIND: form[CONF_APPLIANCE]}
    if form.get(CONF_SWITCH) != old.get(CONF_SWITCH):
        return with_choice(form, form.get(CONF_SWITCH))
    if form[CONF_POWER_SENSOR] != old[CONF_POWER_SENSOR]:
        return dict(form)
    shown = {field.schema for field in _BASICS | _MORE | _FOR_CUTS | _FOR_MACHINES | _FOR_A_METER} | {
        CONF_ACCEPTED_KIND
    }
    return {**{key: value for key, value in old.items() if key not in shown}, **form}


class PlugFlow(ConfigSubentryFlow):
    """A plug is added with the basics; the rest is there when it is reconfigured."""

    def __init__(self) -> None:
        self._title = ""
        self._data: dict[str, Any] = {}
        self._candidates: list[str] = []

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Add a plug. Its name and switch are found if they are left empty."""
        errors: dict[str, str] = {}
        if user_input is not None and not (errors := self._check(user_input, None)):
            found = async_describe(self.hass, user_input[CONF_POWER_SENSOR])
            self._data = with_choice(user_input, user_input.get(CONF_SWITCH))
            self._title = self._data.pop(CONF_NAME, "").strip() or found.name
            taken = self._taken(CONF_SWITCH, None)
            if found.switch is not None and found.switch not in taken:
                self._data.setdefault(CONF_SWITCH, found.switch)
            if CONF_SWITCH not in self._data:
                self._candidates = [switch for switch in found.candidates if switch not in taken]
            return await self.async_step_switch()
        schema = self.add_suggested_values_to_schema(probatio.Schema(_BASICS), user_input)
        return self.async_show_form(step_id="user", data_schema=schema, errors=errors)

    async def async_step_reconfigure(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Change a plug. What it has learned stays."""
        subentry = self._get_reconfigure_subentry()
        errors: dict[str, str] = {}
        if user_input is not None and not (errors := self._check(user_input, subentry.subentry_id)):
            self._data = _changed(subentry.data, user_input)
            self._title = self._data.pop(CONF_NAME, "").strip() or subentry.title
            sensor, switch = self._data[CONF_POWER_SENSOR], self._data.get(CONF_SWITCH)
            if not self._data.get(CONF_PAIRING_CONFIRMED) and async_contradicted(self.hass, sensor, switch):
                pairing, taken = async_pair(self.hass, sensor), self._taken(CONF_SWITCH, subentry.subentry_id)
                offered = dict.fromkeys([pairing.switch, *pairing.candidates, switch])
                self._candidates = [one for one in offered if one is not None and one not in taken]
            return await self.async_step_switch()
        schema = self.add_suggested_values_to_schema(
            probatio.Schema(self._fields(subentry)), user_input or {**subentry.data, CONF_NAME: subentry.title}
        )
        return self.async_show_form(step_id="reconfigure", data_schema=schema, errors=errors)

    async def async_step_switch(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask for the switch if it is in doubt, then finish."""
        subentry = self._get_reconfigure_subentry() if self.source == SOURCE_RECONFIGURE else None
        data, errors = self._data, {}
        if user_input is not None:
            data = with_choice(data, user_input.get(CONF_SWITCH))
            errors = self._check(data, subentry.subentry_id if subentry else None)
        if errors or (self._candidates and user_input is None):
            return self.async_show_form(
                step_id="switch",
                data_schema=switch_schema(self._candidates),
                description_placeholders=question(self.hass, self._title, data[CONF_POWER_SENSOR]),
                errors={"base": next(iter(errors.values()))} if errors else None,
            )
        if subentry is not None:
            return self.async_update_and_abort(self._get_entry(), subentry, title=self._title, data=data)
        placeholders = overview(self.hass, [(self._title, data)])
        return self.async_create_entry(title=self._title, data=data, description_placeholders=placeholders)

    def _fields(self, subentry: ConfigSubentry) -> dict[Any, Any]:
        """Leave out what does not apply to this plug."""
        data = subentry.data
        running = (plug for plug in async_all_plugs(self.hass) if plug.config.plug_id == subentry.subentry_id)
        kinds = {data.get(CONF_APPLIANCE, Kind.AUTO), *(plug.view.appliance.kind for plug in running)}
        machine = (
            any(TRAITS[Kind(kind)].has_programmes for kind in kinds) or CONF_DOOR in data or CONF_CARE_EVERY in data
        )
        metered = CONF_HOUSE_METER in self._get_entry().options or CONF_LENT in data
        fields = _BASICS | _MORE | (_FOR_CUTS if CONF_SWITCH in data or data.get(CONF_CUT_KEEP_WARM) else {})
        return fields | (_FOR_MACHINES if machine else {}) | (_FOR_A_METER if metered else {})

    def _taken(self, key: str, own_id: str | None) -> set[str]:
        others = (other.data for other in self._get_entry().subentries.values() if other.subentry_id != own_id)
        return {data[key] for data in others if key in data and CONF_AWAY_SINCE not in data}

    def _check(self, data: dict[str, Any], own_id: str | None) -> dict[str, str]:
        old = self._get_entry().subentries[own_id].data if own_id else {}
        if CONF_AWAY_SINCE in old and all(data.get(key) == old.get(key) for key in (CONF_POWER_SENSOR, CONF_SWITCH)):
            return {}  # Its plug stays away, and may well be another's by now.
        if not async_is_power_sensor(self.hass, data[CONF_POWER_SENSOR]):
            return {CONF_POWER_SENSOR: "not_power"}
        if data[CONF_POWER_SENSOR] in self._taken(CONF_POWER_SENSOR, own_id):
            return {CONF_POWER_SENSOR: "sensor_taken"}
        switch = data.get(CONF_SWITCH)
        error = switch and async_check_switch(self.hass, self._get_entry(), switch, own_id)
        return {CONF_SWITCH: error} if error else {}
