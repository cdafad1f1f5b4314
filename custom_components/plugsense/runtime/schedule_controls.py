"""What the user asks of a plug's schedule: by its controls, its keep-on entities and its schedule helper."""

from contextlib import ExitStack
from datetime import time
from typing import Any, cast

from homeassistant.const import ATTR_ENTITY_ID, STATE_NOT_HOME, STATE_OFF, Platform
from homeassistant.core import State, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_track_state_change_event, async_track_utc_time_change

from ..const import DOMAIN, LOGGER
from ..engine.schedule.controls import Controls
from ..engine.schedule.status import Status
from ..messages.formats import minute_of_day
from ..messages.repair_notices import Issue
from ..switching.callers import is_on
from ..switching.trust import Trust
from .cuts import Cuts
from .live_engine import LiveEngine

_WEEK = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_AT_REST = {STATE_OFF, STATE_NOT_HOME, "standby", "idle", "closed", "docked", "locked", "below_horizon", "0"}


def keeps_on(state: State | None) -> bool:
    """Say whether a keep-on entity is on. In doubt it is, since there is no cut on a guess."""
    return state is None or state.state not in _AT_REST


def _minute(value: time) -> int:
    """Return the minute of the day. A schedule helper ends its day at the last microsecond."""
    return minute_of_day(value) + (value == time.max)


class ScheduleControls:
    """Hands the user's wishes to the engine, and raises the repairs that stand in the way of cuts."""

    def __init__(self, live: LiveEngine, cuts: Cuts) -> None:
        self._live = live
        self._cuts = cuts
        self._on_hours: tuple[tuple[int, int], ...] | None = None
        self._arm_disabled = self._is_disabled("arm")
        self.trust = Trust(live.hass, live.config, live.journal)

    @property
    def veto(self) -> Status | None:
        """Why nothing may be cut or held, whatever the engine knows."""
        device = dr.async_get(self._live.hass).async_get(self._live.device_id)
        if device is not None and device.disabled:
            return Status.DISABLED
        return self.trust.async_doubt() or (Status.RESTORING if self._cuts.restoring else None)

    def confirm_switch(self) -> None:
        """Trust the sensor and the switch as they are now."""
        self.trust.forget()
        if self._cuts.relay is not None:
            self._cuts.relay.async_accept_new_device()

    async def async_start(self, on_stop: ExitStack) -> None:
        """Follow the entities that steer."""
        hass, config = self._live.hass, self._live.config
        if config.keep_on:
            on_stop.callback(async_track_state_change_event(hass, config.keep_on, self._keep_on_changed))
        if config.on_hours:
            on_stop.callback(async_track_state_change_event(hass, config.on_hours, self._async_read_hours))
            # Editing another day of the helper leaves its state as it was.
            on_stop.callback(async_track_utc_time_change(hass, self._async_read_hours, minute="/15", second=30))
            await self._async_read_hours()

    @callback
    def async_update(self, *, faults: bool) -> None:
        """Bring the engine's controls up to date. Without `faults`, the engine's alarms are not passed on."""
        live = self._live
        engine, controls, issues, entries = live.engine, self._controls(), live.issues, live.journal.entries
        was_disabled, self._arm_disabled = self._arm_disabled, self._is_disabled("arm")
        if entries.arm_always and (self._arm_disabled or self._is_disabled("arm_always")):
            entries.arm_always = False
        if self._arm_disabled and not was_disabled:
            engine.control.cancel(engine.now)
        if controls != engine.control.controls:
            engine.control.set_controls(engine.now, controls)
        engine.control.presence_changed(engine.now)
        if engine.control.wants_fresh_reading(engine.now):
            live.sensor.async_ask(live.shared.entry, engine.now)
        issues.async_set(Issue.WRONG_SWITCH, controls.veto is Status.WRONG_SWITCH)
        issues.async_set(Issue.NEW_DEVICE, controls.veto is Status.NEW_DEVICE)
        issues.async_set(Issue.DIFFERENT_APPLIANCE, faults and engine.watch.different_appliance)
        meter = engine.activity.meter
        issues.async_set(Issue.METER_FROZEN, meter.blind and not live.away)
        issues.async_set(Issue.METER_REVERSED, meter.polarity.reversed and not live.away)
        issues.async_set(Issue.METER_RESCALED, meter.scale.suspected > 0 and not live.away)
        if not (starts_itself := engine.control.refusal is Status.STARTS_ITSELF) or controls.enabled:
            issues.async_set(Issue.STARTS_ITSELF, starts_itself)

    def _controls(self) -> Controls:
        live, entries = self._live, self._live.journal.entries
        return Controls(
            enabled=entries.enabled and live.life.ready and not live.away and not self._is_disabled("schedule"),
            caution=entries.caution,
            warning_accepted=live.config.warning_accepted,
            on_hours=self._on_hours,
            keep_on=any(keeps_on(live.hass.states.get(entity_id)) for entity_id in live.config.keep_on),
            in_use=any(is_on(live.hass.states.get(entity_id)) for entity_id in live.config.powers),
            behind=live.shared.protected.get(live.config.plug_id, frozenset()),
            keep_on_until=entries.keep_on_until,
            veto=self.veto,
            signs=frozenset(entries.signs),
        )

    def _is_disabled(self, switch_key: str) -> bool:
        """Say whether one of the plug's own switches is disabled. What a user could not stop must not go on."""
        registry = er.async_get(self._live.hass)
        entity_id = registry.async_get_entity_id(Platform.SWITCH, DOMAIN, f"{self._live.config.plug_id}_{switch_key}")
        return entity_id is not None and registry.entities[entity_id].disabled

    @callback
    def _keep_on_changed(self, _event: object) -> None:
        if self._controls() != self._live.engine.control.controls:
            self._live.async_wake()

    async def _async_read_hours(self, _cause: object = None) -> None:
        entity_id = self._live.config.on_hours or ""
        hours = None
        try:
            answer = await self._live.hass.services.async_call(
                "schedule", "get_schedule", {ATTR_ENTITY_ID: entity_id}, blocking=True, return_response=True
            )
            week = cast(dict[str, Any], answer)[entity_id]
            hours = tuple(
                (number * 1440 + _minute(block["from"]), number * 1440 + _minute(block["to"]))
                for number, day in enumerate(_WEEK)
                for block in week.get(day, ())
            )
        except (HomeAssistantError, KeyError) as error:
            LOGGER.debug("Could not read %s: %s", entity_id, error)
        if hours != self._on_hours:
            self._on_hours = hours
            self._live.async_wake()
