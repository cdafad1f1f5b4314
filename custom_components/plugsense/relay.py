"""Moves a plug's relay, and sees to it that whatever was cut is restored.

Only the switch's state counts as proof that the relay moved. A command may fail, vanish or take effect late.
"""

import asyncio
from collections.abc import Callable, Coroutine
from contextlib import suppress
from datetime import datetime
from typing import Any, Protocol

from homeassistant.const import ATTR_ENTITY_ID, SERVICE_TURN_OFF, SERVICE_TURN_ON, STATE_OFF, STATE_ON
from homeassistant.core import (
    CALLBACK_TYPE,
    Context,
    Event,
    EventStateChangedData,
    HomeAssistant,
    State,
    callback,
    split_entity_id,
)
from homeassistant.helpers.event import async_call_later, async_track_state_change_event
from homeassistant.util import dt as dt_util

from .const import EVENT_SWITCHED, LOGGER
from .issues import Issue, PlugIssues
from .journal import Journal

# Seconds for a relay to open before the cut counts as failed.
OPEN_WITHIN = 30
# A relay that opens this long after the command is still taken to have obeyed it, and is closed again.
LATE_WITHIN = 300
# Seconds between tries to restore. A repair is raised once the last is reached, which then repeats.
RETRY_AFTER = (10, 20, 30, 60, 300)
# Home Assistant gives all shutdown jobs 20 seconds, and the saving comes after this.
LAST_TRY_SECONDS = 8


class Owner(Protocol):
    """Who decides whether the relay should be open."""

    def reason_to_cut(self) -> str | None:
        """Return why power should be off at this instant, or None if it should be on."""

    def relay_changed(self, on: bool | None, *, ours: bool) -> None:
        """Take the relay's new state."""

    def cut_failed(self) -> None:
        """Give up the cut that was wanted."""


def relay_state(state: str | None) -> bool | None:
    """Read a switch's state: None unless it is plainly on or off."""
    return {STATE_ON: True, STATE_OFF: False}.get(state or "")


class Relay:
    """One switch entity."""

    def __init__(
        self, hass: HomeAssistant, entity_id: str, name: str, journal: Journal, issues: PlugIssues, owner: Owner
    ) -> None:
        self._hass = hass
        self._entity_id = entity_id
        self._name = name
        self._journal = journal
        self._issues = issues
        self._owner = owner
        self.on: bool | None = None
        # A cut found in the journal counts as carried out, unless a slow relay could still be about to open.
        cut = journal.entries.cut
        self._sent = cut is not None
        self._opened = cut is not None and not 0 <= dt_util.utcnow().timestamp() - cut["start"] < LATE_WITHIN
        self._preparing = False
        self._restores = 0
        self._context = Context()
        self._restored = asyncio.Event()
        self._tasks: set[asyncio.Task[Any]] = set()
        self._cancel_timer: CALLBACK_TYPE | None = None
        self._unsubscribe: CALLBACK_TYPE | None = None
        self._stopping = False

    @callback
    def async_start(self) -> None:
        """Follow the switch, which need not exist yet."""
        self._unsubscribe = async_track_state_change_event(self._hass, self._entity_id, self._state_changed)
        if self._sent and not self._opened:
            self._set_timer(LATE_WITHIN, self._stop_expecting)
        self._take(self._hass.states.get(self._entity_id))

    @callback
    def async_update(self, reason_to_cut: str | None) -> None:
        """Bring the relay in line with what its owner wants."""
        if self._preparing or self._stopping:
            return
        if self._journal.entries.cut is None:
            if reason_to_cut is not None:
                self._preparing = True
                self._spawn(self._cut(reason_to_cut))
        elif reason_to_cut is None and self._opened and not self._restores:
            self._restore()

    async def async_stop(self, *, restore: bool = True) -> None:
        """Make a last try to restore, and let go. A cut that is left stays in the journal for the next start."""
        self._stopping = True
        self._set_timer(None)
        if self._tasks:
            await asyncio.wait(self._tasks)
        if restore and self._journal.entries.cut is not None:
            self._restores += 1
            self._restored.clear()
            with suppress(TimeoutError):
                async with asyncio.timeout(LAST_TRY_SECONDS):
                    for _ in range(3):
                        if await self._command(on=True, blocking=True):
                            if not self.on:
                                await self._restored.wait()
                            break
            if not self.on:
                self._issues.async_set(Issue.RESTORE_FAILED)
            elif self._opened:
                self._end_cut()
        if self._unsubscribe is not None:
            self._unsubscribe()
            self._unsubscribe = None
        await self._journal.async_save()

    async def _cut(self, reason: str) -> None:
        entries = self._journal.entries
        now = dt_util.utcnow().timestamp()
        entries.cut = {"switch": self._entity_id, "name": self._name, "reason": reason, "start": now}
        self._sent = self._opened = False
        written = await self._journal.async_save()
        # The write took time, in which a use may have begun or someone may have switched.
        if written and self.on and not self._stopping and self._owner.reason_to_cut() is not None:
            self._sent = True
            self._preparing = False
            self._set_timer(OPEN_WITHIN, self._not_opened)
            await self._command(on=False)
            return
        entries.cut = None
        self._owner.cut_failed()
        self._preparing = False
        await self._journal.async_save()

    @callback
    def _not_opened(self, _now: datetime) -> None:
        LOGGER.warning("%s did not switch off; the cut is given up", self._entity_id)
        self._set_timer(LATE_WITHIN, self._stop_expecting)
        self._owner.cut_failed()

    @callback
    def _stop_expecting(self, _now: datetime) -> None:
        if self.on:
            self._end_cut()
        else:
            # It went out of reach after the command, so it may well be open.
            self._opened = True
            self._restore()

    @callback
    def _restore(self, _now: datetime | None = None) -> None:
        if self._restores == len(RETRY_AFTER) - 1:
            LOGGER.error("%s could not be switched back on; still trying", self._entity_id)
            self._issues.async_set(Issue.RESTORE_FAILED)
        self._set_timer(RETRY_AFTER[min(self._restores, len(RETRY_AFTER) - 1)], self._restore)
        self._restores += 1
        self._spawn(self._command(on=True))

    async def _command(self, *, on: bool, blocking: bool = False) -> bool:
        if self.on is None:
            return False
        self._context = context = Context()
        cut = self._journal.entries.cut or {}
        # Fired first and in the same context, which is how the logbook learns who switched.
        self._hass.bus.async_fire(
            EVENT_SWITCHED,
            {ATTR_ENTITY_ID: self._entity_id, "on": on, "reason": cut.get("reason")},
            context=context,
        )
        try:
            await self._hass.services.async_call(
                split_entity_id(self._entity_id)[0],
                SERVICE_TURN_ON if on else SERVICE_TURN_OFF,
                {ATTR_ENTITY_ID: self._entity_id},
                blocking=blocking,
                context=context,
            )
        except Exception as error:  # noqa: BLE001  # Another integration's code, which may raise anything.
            LOGGER.warning("Could not switch %s: %s", self._entity_id, error)
            return False
        return True

    @callback
    def _state_changed(self, event: Event[EventStateChangedData]) -> None:
        state = event.data["new_state"]
        if relay_state(state.state if state else None) is not self.on:
            self._take(state)

    def _take(self, state: State | None) -> None:
        self.on = on = relay_state(state.state if state else None)
        ours = False
        if state is not None and on is not None and self._sent:
            cause = state.context
            by_other = cause.id != self._context.id and bool(cause.user_id or cause.parent_id)
            if on and self._opened:
                ours = bool(self._restores) and not by_other
                self._end_cut()
            elif not on and by_other and not self._opened:
                self._end_cut()
            elif not on:
                ours = self._opened = True
                self._set_timer(None)
                if self._restores and not self._stopping:
                    self._restore()
        if on:
            self._restored.set()
        self._owner.relay_changed(on, ours=ours)

    def _end_cut(self) -> None:
        self._journal.close_cut(dt_util.utcnow().timestamp())
        self._issues.async_set(Issue.RESTORE_FAILED, False)
        self._sent = self._opened = False
        self._restores = 0
        self._set_timer(None)
        if not self._stopping:
            self._spawn(self._journal.async_save())

    def _set_timer(self, seconds: float | None, action: Callable[[datetime], None] | None = None) -> None:
        if self._cancel_timer is not None:
            self._cancel_timer()
            self._cancel_timer = None
        if seconds is not None and action is not None:
            self._cancel_timer = async_call_later(self._hass, seconds, action)

    def _spawn(self, work: Coroutine[Any, Any, Any]) -> None:
        # Not eager: the owner is in the middle of its own work when it asks for a move.
        task = self._hass.async_create_task(work, f"plugsense {self._entity_id}", eager_start=False)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
