"""What all of a plug's entities share: they are declared as data, and write only at their own pace."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, override

from homeassistant.core import callback
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity import Entity, EntityDescription

from .const import DOMAIN
from .engine.facts import COMPRESSOR_KINDS, Kind, Plain
from .row_budget import ALWAYS, PLANS, Pace

if TYPE_CHECKING:
    from .runner import PlugRunner

# Home Assistant allows a config entry 10,000 enabled entities. With more plugs than this, only the essential ones
# start out enabled, which leaves room for 700 plugs.
MANY_PLUGS = 100
_ESSENTIAL = {
    *("mode", "running", "run", "time_left", "last_run_energy", "forecast_power", "forecast_energy"),
    *("usage_probability", "standby_power", "anomaly", "schedule", "schedule_status", "keep_on", "saved_energy"),
}


def is_used(plug: PlugRunner) -> bool:
    """Whether people start and stop the appliance, so that it has runs, uses and standby."""
    return plug.engine.activity.kind not in (*COMPRESSOR_KINDS, Kind.ALWAYS_ON)


def has_switch(plug: PlugRunner) -> bool:
    """Whether the plug can be switched."""
    return plug.config.switch is not None


def is_schedulable(plug: PlugRunner) -> bool:
    """Whether the plug could ever have a schedule."""
    return has_switch(plug) and is_used(plug) and not plug.config.settings.feeds_network


def is_shiftable(plug: PlugRunner) -> bool:
    """Whether the plug gets advice."""
    return plug.shifting.offered


def is_armable(plug: PlugRunner) -> bool:
    """Whether the plug's runs can be held."""
    return has_switch(plug) and is_shiftable(plug)


@dataclass(frozen=True, kw_only=True)
class PlugDescription(EntityDescription):
    """The key is also the translation key, and ends the unique id."""

    value: Callable[[PlugRunner], Any] = lambda _: None
    attributes: Callable[[PlugRunner], Plain | None] = lambda _: None
    exists: Callable[[PlugRunner], bool] | None = None
    pace: Pace = ALWAYS


class PlugEntity(Entity):
    """Shows `value`, which lags the engine by no more than the description's pace."""

    _attr_has_entity_name = True
    _attr_should_poll = False
    entity_description: PlugDescription

    def __init__(self, plug: PlugRunner, description: PlugDescription) -> None:
        self.plug = plug
        self.entity_description = description
        self.value: Any = None
        self._attr_translation_key = description.key
        self._attr_unique_id = f"{plug.config.plug_id}_{description.key}"
        self._attr_device_info = DeviceInfo(identifiers={(DOMAIN, plug.config.plug_id)})
        self._attr_extra_state_attributes = {}
        if len(plug.household.entry.subentries) > MANY_PLUGS and description.key not in _ESSENTIAL:
            self._attr_entity_registry_enabled_default = False
        self._revision = -1
        self._written_at = 0.0

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self._revision = -1
        self._look()
        self.async_on_remove(self.plug.async_listen(self._refresh))

    @callback
    def _refresh(self) -> None:
        if self._look():
            self.async_write_ha_state()

    def _look(self) -> bool:
        """Take on the present value if it is new and may be written."""
        plug, description = self.plug, self.entity_description
        value = description.value(plug) if plug.ready else None
        attributes = (description.attributes(plug) if plug.ready else None) or {}
        urgent, self._revision = self._revision != plug.revision, plug.revision
        if (plug.ready, value, attributes) == (self._attr_available, self.value, self._attr_extra_state_attributes):
            return False
        pace = description.pace
        if pace.every and (value is None) != (self.value is None):
            pace = PLANS  # A figure that becomes known, or unknown, is news.
        elif pace is ALWAYS and value == self.value:
            pace = PLANS  # Only the attributes moved, as those of a lasting alarm do.
        # A start writes every entity two or three times. Charged to the budget, that would make the mode lag for hours.
        if not urgent and not plug.rows.take(plug.engine.now, pace, self._written_at):
            return False
        self._written_at = plug.engine.now
        self._attr_available, self.value, self._attr_extra_state_attributes = plug.ready, value, attributes
        return True
