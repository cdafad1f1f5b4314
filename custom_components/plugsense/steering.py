"""What the user asks of a plug's schedule: by its controls, its keep-on entities and its schedule helper."""

from __future__ import annotations

from datetime import time
from typing import TYPE_CHECKING, Any, cast

from homeassistant.const import ATTR_ENTITY_ID, STATE_NOT_HOME, STATE_OFF, Platform
from homeassistant.core import State, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_track_state_change_event, async_track_utc_time_change

from .const import CONF_WARNING_ACCEPTED, DOMAIN, LOGGER
from .describe import minute_of_day
from .engine.facts import HOUR
from .engine.schedule.controls import Caution, Controls
from .engine.schedule.status import Status
from .errors import refusal
from .issues import Issue

if TYPE_CHECKING:
    from .runner import PlugRunner

_WEEK = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_AT_REST = {STATE_OFF, STATE_NOT_HOME, "standby", "idle", "closed", "docked", "locked", "below_horizon", "0"}


def keeps_on(state: State | None) -> bool:
    """Say whether a keep-on entity is on. In doubt it is, since there is no cut on a guess."""
    return state is None or state.state not in _AT_REST


def _minute(value: time) -> int:
    """Return the minute of the day. A schedule helper ends its day at the last microsecond."""
    return minute_of_day(value) + (value == time.max)


class Steering:
    """Hands the user's wishes to the scheduler."""

    def __init__(self, runner: PlugRunner) -> None:
        self._runner = runner
        self._on_hours: tuple[tuple[int, int], ...] | None = None

    @property
    def controls(self) -> Controls:
        """All wishes as they stand."""
        runner = self._runner
        entries = runner.journal.entries
        return Controls(
            enabled=entries.enabled and not runner.stopping and not self.is_disabled("schedule"),
            caution=entries.caution,
            warning_accepted=runner.config.warning_accepted,
            on_hours=self._on_hours,
            keep_on=any(keeps_on(runner.hass.states.get(entity_id)) for entity_id in runner.config.keep_on),
            keep_on_until=entries.keep_on_until,
            veto=self.veto,
        )

    @property
    def veto(self) -> Status | None:
        """Why nothing may be cut or held, whatever the engine knows."""
        runner = self._runner
        device = dr.async_get(runner.hass).async_get(runner.device_id)
        if device is not None and device.disabled:
            return Status.DISABLED
        return runner.trust.async_doubt() or (Status.RESTORING if runner.restoring else None)

    def is_disabled(self, switch_key: str) -> bool:
        """Say whether one of the plug's own switches is disabled. What a user could not stop must not go on."""
        registry, plug_id = er.async_get(self._runner.hass), self._runner.config.plug_id
        entity_id = registry.async_get_entity_id(Platform.SWITCH, DOMAIN, f"{plug_id}_{switch_key}")
        return entity_id is not None and registry.entities[entity_id].disabled

    async def async_start(self) -> None:
        """Follow the entities that steer."""
        runner = self._runner
        hass, config = runner.hass, runner.config
        if config.keep_on:
            runner.on_stop.append(async_track_state_change_event(hass, config.keep_on, self._keep_on_changed))
        if config.on_hours:
            runner.on_stop.append(async_track_state_change_event(hass, config.on_hours, self._async_read_hours))
            # Editing another day of the helper leaves its state as it was.
            runner.on_stop.append(async_track_utc_time_change(hass, self._async_read_hours, minute="/15", second=30))
            await self._async_read_hours()

    async def async_set_enabled(self, enabled: bool) -> None:
        """Turn the schedule on or off."""
        runner = self._runner
        if enabled:
            runner.require_ready()
            scheduler = runner.engine.scheduler
            if reason := scheduler.refusal or runner.trust.async_doubt():
                if reason is Status.STARTS_ITSELF:
                    runner.issues.async_set(Issue.STARTS_ITSELF)
                raise refusal(reason, name=runner.name)
            if scheduler.needs_warning:
                runner.issues.async_set(Issue.SCHEDULE_WARNING)
                raise refusal("needs_warning", name=runner.name)
        runner.journal.entries.enabled = enabled
        await runner.async_apply()

    async def async_accept_warning(self) -> None:
        """Accept the warning for computers and printers, and turn the schedule on."""
        runner = self._runner
        runner.require_ready()
        if reason := runner.engine.scheduler.refusal:
            raise refusal(reason, name=runner.name)
        runner.journal.entries.enabled = True
        await runner.async_apply()
        self.async_change_settings({CONF_WARNING_ACCEPTED: True})

    @callback
    def async_change_settings(self, changes: dict[str, Any]) -> None:
        """Change the plug's settings, which restarts it. None takes a setting out."""
        runner = self._runner
        entry = runner.household.entry
        subentry = entry.subentries[runner.config.plug_id]
        data = {key: value for key, value in {**subentry.data, **changes}.items() if value is not None}
        runner.hass.config_entries.async_update_subentry(entry, subentry, data=data)

    async def async_set_caution(self, caution: Caution) -> None:
        """Choose how cuts are planned."""
        if caution is Caution.FIXED and self._runner.config.on_hours is None:
            raise refusal("no_hours", name=self._runner.name)
        self._runner.journal.entries.caution = caution
        await self._runner.async_apply()

    async def async_keep_on(self, hours: float) -> None:
        """End any cut or hold, and make none for at least this long. No hours end an earlier keep-on."""
        entries = self._runner.journal.entries
        entries.keep_on_until = max(self._runner.now() + hours * HOUR, entries.keep_on_until if hours else 0.0)
        await self._runner.async_apply()

    @callback
    def _keep_on_changed(self, _event: object) -> None:
        if self.controls != self._runner.engine.scheduler.controls:
            self._runner.async_wake()

    async def _async_read_hours(self, _cause: object = None) -> None:
        entity_id = self._runner.config.on_hours or ""
        hours = None
        try:
            answer = await self._runner.hass.services.async_call(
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
            self._runner.async_wake()
