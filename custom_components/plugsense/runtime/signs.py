"""Follows the entities that may herald a plug's uses, and has the engine learn them from the recorder."""

import asyncio

from homeassistant.core import CALLBACK_TYPE, Event, EventStateChangedData, callback
from homeassistant.helpers.event import async_track_state_change_event
from sqlalchemy.exc import SQLAlchemyError

from ..const import LOGGER
from ..engine.facts import DAY, SLOT
from ..engine.inputs import SignState
from ..engine.plug import Plug
from ..engine.schedule.status import Status
from ..messages.repair_notices import Issue
from ..sources.signs import MAX_CANDIDATES, async_past_changes, async_public_name, state_is_on
from .area import async_follow_area
from .life import Life
from .live_engine import LiveEngine
from .pacer import async_in_slices

RECALLED = 28 * DAY


class Signs:
    """The candidates are looked for anew in each slot."""

    def __init__(self, live: LiveEngine) -> None:
        self._live = live
        self._engine: Plug | None = None
        self._basis: object = None
        self._followed: tuple[str, ...] = ()
        self._unfollow: CALLBACK_TYPE | None = None
        self._task: asyncio.Task[None] | None = None
        self._recalled: tuple[str, ...] = ()

    @callback
    def async_update(self) -> None:
        """Bring the candidates and their repair up to date. This comes before the controls are set."""
        live, engine = self._live, self._live.engine
        accepted = tuple(live.journal.entries.signs)
        basis = (engine.now // SLOT, live.life, live.revision, accepted)
        if basis == self._basis or not live.life.ready:
            return
        self._basis = basis
        candidates = self._candidates(accepted)
        if candidates != self._followed or engine is not self._engine:
            self._follow(candidates)
        if candidates and live.life is Life.LIVE and (self._task is None or self._task.done()):
            name = f"learn signs of {live.config.plug_id}"
            self._task = live.shared.entry.async_create_background_task(live.hass, self._async_learn(), name, False)
        if not self._doubted:
            live.issues.async_set(Issue.SIGN_DOUBTED, False)

    @callback
    def async_rename(self, old: str, new: str) -> None:
        """Follow an entity to its new id, with what was learned of it."""
        live, entries = self._live, self._live.journal.entries
        if old in self._followed or old in entries.signs:
            live.async_catch_up()
            entries.signs = [new if entity_id == old else entity_id for entity_id in entries.signs]
            live.engine.control.rename_sign(live.engine.now, old, new)
            self._basis = None
            live.async_note()
            live.async_wake(now=True)

    @callback
    def async_stop(self) -> None:
        """Stop following."""
        if self._unfollow is not None:
            self._unfollow()
        if self._task is not None:
            self._task.cancel()
        self._unfollow = self._task = None

    @property
    def _doubted(self) -> list[str]:
        entries = self._live.journal.entries
        return [sign for sign in self._live.engine.control.signs.repairs if entries.enabled and sign in entries.signs]

    def _candidates(self, accepted: tuple[str, ...]) -> tuple[str, ...]:
        live, config = self._live, self._live.config
        area = async_follow_area(live)
        if config.switch is None or (live.engine.control.refusal not in (None, Status.STARTS_ITSELF) and not accepted):
            return ()
        near = live.shared.candidates_in(area, live.engine.now) if area else ()
        found = [entry.entity_id for entry in near if entry.device_id != live.device_id]
        usable = (entity_id for entity_id in found if entity_id not in config.powers)
        return tuple(dict.fromkeys([*accepted, *config.signs, *list(usable)[:MAX_CANDIDATES]]))

    def _follow(self, candidates: tuple[str, ...]) -> None:
        live, engine = self._live, self._live.engine
        if engine is not self._engine:
            self._recalled = ()
        self.async_stop()
        self._engine, self._followed = engine, candidates
        if candidates:
            self._unfollow = async_track_state_change_event(live.hass, candidates, self._changed)
        engine.control.keep_signs(engine.now, candidates)
        for entity_id in candidates:
            engine.sign(engine.now, entity_id, state_is_on(live.hass.states.get(entity_id)))

    @callback
    def _changed(self, event: Event[EventStateChangedData]) -> None:
        live, entity_id, on = self._live, event.data["entity_id"], state_is_on(event.data["new_state"])
        if on is not state_is_on(event.data["old_state"]):
            live.async_take(SignState(live.clock.now(), entity_id, on))
            if entity_id in live.journal.entries.signs:
                live.power_wanted |= bool(on)
                live.async_wake(now=live.engine.control.wish is not None)  # A wake does not wait for other plugs' work.

    async def _async_learn(self) -> None:
        live, engine = self._live, self._live.engine
        if doubted := self._doubted:
            names = dict.fromkeys([await async_public_name(live.hass, entity_id) for entity_id in doubted])
            live.issues.async_set(Issue.SIGN_DOUBTED, detail=", ".join(names))
        known = engine.control.signs.signs
        # What is neither on nor off, such as a number, has nothing to teach, and would be read again at each start.
        unread = (key for key in self._followed if key not in self._recalled and known[key].on is not None)
        new = [key for key in unread if known[key].known_hours < 24]
        if not new or "recorder" not in live.hass.config.components:
            return
        async with live.shared.warming:
            now = engine.now
            try:
                since = max(now - RECALLED, live.journal.entries.learn_from)
                changes = await async_past_changes(live.hass, new, since, now)
            except SQLAlchemyError as error:
                LOGGER.warning("Could not read the history of the signs of %s: %s", live.config.name, error)
                changes = []
            await async_in_slices(engine.control.signs.recall(changes, now))
        self._recalled += tuple(new)
        engine.control.keep_signs(engine.now, self._followed)
        live.async_wake()
