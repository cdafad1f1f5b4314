"""Triggers for the automation editor. An event's data is in `trigger`, as in `trigger.name`."""

from typing import Any, ClassVar, cast, override

import probatio
from homeassistant.const import ATTR_DEVICE_ID, CONF_OPTIONS, CONF_TARGET
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.trigger import Trigger, TriggerActionRunner, TriggerConfig, TriggerNotTriggeredReporter
from homeassistant.helpers.typing import ConfigType

from .const import EVENT
from .runtime.events import Announcement
from .runtime.find_plugs import async_target_devices
from .runtime.rescue import async_rescue_if_not_started

_SCHEMA = probatio.Schema({probatio.Required(CONF_TARGET): cv.TARGET_FIELDS, probatio.Optional(CONF_OPTIONS): {}})


class PlugTrigger(Trigger):
    """Fires on one type of event. The target is looked up each time, so it follows plugs as they come and go."""

    announcement: ClassVar[Announcement]

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        super().__init__(hass, config)
        self._target = config.target or {}

    @classmethod
    @override
    async def async_validate_config(cls, hass: HomeAssistant, config: ConfigType) -> ConfigType:
        return cast(ConfigType, _SCHEMA(config))

    @override
    async def async_attach_runner(
        self, run_action: TriggerActionRunner, did_not_trigger: TriggerNotTriggeredReporter | None = None
    ) -> CALLBACK_TYPE:
        @callback
        def announced(event: Event[dict[str, Any]]) -> None:
            data = event.data
            if data.get("type") != self.announcement:
                return
            if data.get(ATTR_DEVICE_ID) in async_target_devices(self._hass, self._target):
                run_action(dict(data), f"PlugSense {self.announcement.replace('_', ' ')}", event.context)

        return self._hass.bus.async_listen(EVENT, announced)


TRIGGERS: dict[str, type[Trigger]] = {
    what.value: type(f"{what.title().replace('_', '')}Trigger", (PlugTrigger,), {"announcement": what})
    for what in Announcement
}


async def async_get_triggers(hass: HomeAssistant) -> dict[str, type[Trigger]]:
    """Return a trigger for each type of event."""
    async_rescue_if_not_started(hass)
    return TRIGGERS
