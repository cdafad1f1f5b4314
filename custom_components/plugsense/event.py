"""The event entity for runs."""

from dataclasses import dataclass
from typing import override

from homeassistant.components.event import EventEntity, EventEntityDescription
from homeassistant.core import callback

from .engine.facts import Plain
from .entities.base import PlugDescription, PlugEntity, is_used
from .entities.per_plug import platform_of
from .entities.write_budget import RUNS
from .runtime.events import Announcement

PARALLEL_UPDATES = 0

_TYPES = {Announcement.RUN_STARTED: "started", Announcement.RUN_FINISHED: "finished"}


@dataclass(frozen=True, kw_only=True)
class PlugEventDescription(PlugDescription, EventEntityDescription):
    """An event entity of a plug."""


class RunEvent(PlugEntity, EventEntity):
    """Started and finished. Of a hundred runs a day some are skipped here; the triggers get every one."""

    entity_description: PlugEventDescription

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        listeners = self.plug.announcer.listeners
        listeners.append(self._announced)
        self.async_on_remove(lambda: listeners.remove(self._announced))

    @callback
    def _announced(self, what: Announcement, data: Plain) -> None:
        now = self.plug.view.now
        if what in _TYPES and self.device.rows.take(now, RUNS, self._written_at):
            self._written_at = now
            self._trigger_event(_TYPES[what], data)
            self.async_write_ha_state()


async_setup_entry = platform_of(
    RunEvent, PlugEventDescription(key="run", event_types=list(_TYPES.values()), exists=is_used)
)
