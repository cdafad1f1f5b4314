"""Wakes a plug when someone turns on an entity that it powers, and repeats the request once that can be heard."""

from contextlib import ExitStack
from functools import partial
from typing import Any

from homeassistant.const import ATTR_ENTITY_ID, SERVICE_TURN_ON, STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import CALLBACK_TYPE, Context, Event, EventStateChangedData, HassJob, callback, split_entity_id
from homeassistant.helpers.event import async_call_later, async_track_state_change_event

from ..switching.callers import async_get_callers, is_on
from .cuts import Cuts
from .live_engine import LiveEngine

# A TV needs some seconds on the mains before it listens, and may show as off all the while.
LOOK_EVERY = 10
LOOKS, MAX_REPEATS = 18, 3


class PoweredEntities:
    """After three minutes a request is dropped: whoever made it has found another way."""

    def __init__(self, live: LiveEngine, cuts: Cuts) -> None:
        self._live, self._cuts = live, cuts
        self._waiting: dict[str, CALLBACK_TYPE] = {}
        self._context: Context | None = None

    @callback
    def async_start(self, on_stop: ExitStack) -> None:
        """Overhear the calls to the entities."""
        for entity_id in self._live.config.powers:
            listener = partial(self._asked, entity_id)
            on_stop.callback(async_get_callers(self._live.hass).async_listen_for_requests(entity_id, listener))
            on_stop.callback(async_track_state_change_event(self._live.hass, entity_id, self._changed))
            on_stop.callback(self._drop, entity_id)
        if self._live.config.powers and (switch := self._live.config.switch):
            on_stop.callback(async_get_callers(self._live.hass).async_listen(switch, self._switch_told))

    def _switch_told(self, on: bool, _context: Context) -> None:
        for entity_id in () if on else list(self._waiting):
            self._drop(entity_id)

    def _asked(self, entity_id: str, data: dict[str, Any] | None, context: Context) -> None:
        live = self._live
        if context is self._context or not live.life.ready:
            return
        live.async_wake(now=True)
        cut = live.journal.cut
        if data is None:
            self._drop(entity_id)
            return
        ended = live.journal.entries.past_cuts[-1][1] if live.journal.entries.past_cuts else 0.0
        starting = not is_on(live.hass.states.get(entity_id)) and live.engine.now < ended + LOOKS * LOOK_EVERY
        unheard = entity_id in self._waiting or starting or (cut is not None and not cut.claim.hold)
        live.engine.control.wake(live.engine.now)  # Also just before a cut: the meter has yet to show the use.
        live.power_wanted = True
        live.async_wake(now=True)
        if unheard:
            self._drop(entity_id)
            self._look_later(entity_id, data, context, 0, 0)

    @callback
    def _changed(self, event: Event[EventStateChangedData]) -> None:
        if is_on(event.data["new_state"]):
            self._drop(event.data["entity_id"])
        if is_on(event.data["new_state"]) != is_on(event.data["old_state"]):
            self._live.async_wake()

    def _look_later(self, entity_id: str, data: dict[str, Any], cause: Context, looks: int, repeats: int) -> None:
        hass = self._live.hass

        @callback
        def look(_now: object) -> None:
            del self._waiting[entity_id]
            if self._cuts.switched_off:
                return
            state, cut = hass.states.get(entity_id), self._live.journal.cut
            there = state is not None and state.state not in (STATE_UNAVAILABLE, STATE_UNKNOWN)
            powered = cut is None or cut.claim.closed_at is not None
            if repeat := there and powered and (not repeats or not looks % 3):
                # In the caller's name, so that Home Assistant checks their rights.
                self._context = Context(cause.user_id, cause.id)
                domain, target = split_entity_id(entity_id)[0], {ATTR_ENTITY_ID: entity_id}
                call = hass.services.async_call(domain, SERVICE_TURN_ON, data | target, context=self._context)
                self._live.shared.entry.async_create_task(hass, call, "repeat")
            if looks < LOOKS and repeats + repeat < MAX_REPEATS:
                self._look_later(entity_id, data, cause, looks + 1, repeats + repeat)

        self._waiting[entity_id] = async_call_later(hass, LOOK_EVERY, HassJob(look, cancel_on_shutdown=True))

    def _drop(self, entity_id: str) -> None:
        if entity_id in self._waiting:
            self._waiting.pop(entity_id)()
