"""What a washer, dryer or dishwasher asks of people: to be emptied, and now and then to be looked after."""

from collections.abc import Callable
from contextlib import ExitStack

from homeassistant.components import persistent_notification
from homeassistant.const import STATE_OFF, STATE_ON
from homeassistant.core import Event, EventStateChangedData, callback
from homeassistant.helpers.event import async_track_state_change_event

from ..const import DOMAIN
from ..engine.facts import Happening, Notice
from ..messages.formats import words
from ..messages.repair_notices import as_text
from .live_engine import LiveEngine


class Laundry:
    """Follows the door, and counts the runs since the last care."""

    def __init__(self, live: LiveEngine, save: Callable[[], None]) -> None:
        self._live = live
        self._save = save
        self._opened_at = 0.0

    @callback
    def async_start(self, on_stop: ExitStack) -> None:
        """Follow the door, if one is named."""
        if (door := self._live.config.door) is not None:
            on_stop.callback(async_track_state_change_event(self._live.hass, door, self._door_changed))

    @callback
    def async_take(self, notice: Notice) -> None:
        """Take a finished run. Its end is certain only minutes later, and the door may have been opened since."""
        live, config, entries = self._live, self._live.config, self._live.journal.entries
        if notice.what is not Happening.RUN_FINISHED or notice.data["end"] <= entries.announced_until <= notice.time:
            return
        if config.door and (self._opened_at >= notice.data["end"] or live.hass.states.is_state(config.door, STATE_ON)):
            live.engine.activity.mark_emptied()
        if config.care_every:
            entries.runs_since_care += 1
            if entries.runs_since_care == config.care_every:
                text = words(live.hass, "care_due").format(name=as_text(config.name), runs=config.care_every)
                persistent_notification.async_create(live.hass, text, "PlugSense", f"{DOMAIN}_care_{config.plug_id}")

    @callback
    def async_cared_for(self) -> None:
        """Count from nought again."""
        self._live.journal.entries.runs_since_care = 0
        persistent_notification.async_dismiss(self._live.hass, f"{DOMAIN}_care_{self._live.config.plug_id}")

    @callback
    def _door_changed(self, event: Event[EventStateChangedData]) -> None:
        live, old, new = self._live, event.data["old_state"], event.data["new_state"]
        if new is None or new.state != STATE_ON or (old is not None and old.state == STATE_ON):
            return
        if old is not None and old.state == STATE_OFF:
            self._opened_at = live.clock.now()
        live.async_wake(now=True)
        if live.life.ready and live.engine.activity.unemptied_since is not None:
            live.engine.activity.mark_emptied()
            live.async_wake(now=True)
            self._save()
