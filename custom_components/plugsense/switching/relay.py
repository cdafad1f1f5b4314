"""Connects the switching protocol to a switch, a meter, the journal and the repairs. It decides nothing."""

import asyncio
from collections.abc import Coroutine
from contextlib import suppress
from typing import Any, NamedTuple
from typing import Protocol as Interface

from homeassistant.const import ATTR_ASSUMED_STATE, ATTR_ENTITY_ID, SERVICE_TURN_OFF, SERVICE_TURN_ON
from homeassistant.core import CALLBACK_TYPE, Context, Event, HomeAssistant, State, callback, split_entity_id
from homeassistant.helpers.event import async_track_state_change_event, async_track_state_report_event

from ..const import EVENT_SWITCHED, LOGGER
from ..engine.facts import Actor
from ..engine.meter.cleaning import MAX_WATTS
from ..engine.switching.claim import Wish
from ..engine.switching.protocol import Protocol
from ..engine.switching.words import Belief, Order, Shown
from ..engine.switching.words import State as Stage
from ..messages.repair_notices import Issue, PlugIssues
from ..sources.clock import Timekeeper
from ..sources.identity import Identity, async_identity, async_is_taken_over
from ..sources.readings import shown_by, watts_of
from ..sources.signs import async_public_name
from ..storage.journal import Cut, Journal
from .callers import async_get_callers
from .on_request import async_set_claimed

# Home Assistant gives all shutdown jobs 20 seconds, and the saving comes after this.
LAST_TRIES, LAST_TRY_SECONDS = 3, 3
_MAX_EFFECTS = 100


class Owner(Interface):
    """Who decides whether the relay should be open."""

    def wish(self) -> Wish | None:
        """Return why and until when power should be off at this instant, or None if it should be on."""

    def relay_changed(self, belief: Belief, by: Actor) -> None:
        """Take what is believed of the relay, and who else moved it, whenever that or the stage of a cut changes."""

    def cut_failed(self) -> None:
        """Give up the cut that was wanted."""

    def left_off(self) -> None:
        """Tell the user that a cut has ended without power."""


class Outlet(NamedTuple):
    """A switch, and the sensor that measures what it feeds."""

    name: str
    switch: str
    sensor: str | None


class Relay:
    """One switch entity. Without an owner, it only ends the cut that the journal holds."""

    def __init__(
        self, hass: HomeAssistant, outlet: Outlet, journal: Journal, issues: PlugIssues, owner: Owner | None = None
    ) -> None:
        self._hass = hass
        self.outlet = outlet
        self._journal = journal
        self._issues = issues
        self._owner = owner
        self.woken_by: str | None = None
        """The sign that ended the cut."""
        self._protocol = Protocol(wakes=journal.entries.wakes if owner else None)
        self._time = Timekeeper(hass, self._timer_fired, self._clock_set)
        self._identity: Identity | None = None
        self._claiming = self._stopping = False
        self._told: tuple[Belief, Stage, bool] | None = None
        self._context = Context()
        self._effects: set[str] = set()  # The contexts of the changes that the last cut has caused.
        self._settled: asyncio.Event | None = None
        self._tasks: set[asyncio.Task[Any]] = set()
        self._following: list[CALLBACK_TYPE] = []
        self._witnessing: list[CALLBACK_TYPE] = []

    @property
    def belief(self) -> Belief:
        """Whether the relay is taken to be closed."""
        return self._protocol.belief

    @property
    def restoring(self) -> bool:
        """Whether a cut is over, and power is yet to be proven."""
        return self._protocol.state in (Stage.RESTORING, Stage.CONFIRMING)

    @callback
    def async_start(self, cut: Cut | None) -> None:
        """Follow the switch, which need not exist yet, and take up a cut that was stored."""
        hass, switch, protocol = self._hass, self.outlet.switch, self._protocol
        self._following = [
            async_track_state_change_event(hass, switch, self._switch_reported),
            async_get_callers(hass).async_listen(switch, self._switch_told),
        ]
        self._identity, self._claiming = cut and cut.identity, cut is not None
        self._show(hass.states.get(switch))
        self._read()
        if cut is not None:
            wish = self._owner.wish() if self._owner else None
            protocol.resume(self._time.now(), cut.claim, holding=wish is not None)
            for entity_id in filter(None, (switch, self.outlet.sensor)):
                self._note_effect(hass.states.get(entity_id))
        self._settle()

    @callback
    def async_update(self, wish: Wish | None, *, hurry: bool = False) -> None:
        """Bring the relay in line with what its owner wants. With `hurry`, a lost restore is repeated at once."""
        if self._following and (wish is not None or self._claiming):
            if hurry:
                self._protocol.hurry(self._time.now())
            if not self._witnessing:
                self._read()
            self._protocol.want(self._time.now(), wish)
            self._settle()

    @callback
    def async_meter_changed(self) -> None:
        """Hear the meter before the owner's engine does, which would take the fall of a cut for a new level."""
        if self._witnessing:
            self._meter_reported()

    @callback
    def async_accept_new_device(self) -> None:
        """Drop a claim on a relay that the user says has been replaced."""
        if self._claiming and async_is_taken_over(self._hass, self.outlet.switch, self._identity):
            self._protocol.told(self._time.now(), on=False)
            self._settle()
            self._show(self._hass.states.get(self.outlet.switch))
            self._settle()

    async def async_wait(self, *stages: Stage) -> None:
        """Wait until the cut is over, the user has been asked about it, or it has come to one of these stages."""
        while self._protocol.state not in (Stage.FREE, Stage.ASKING, *stages) or self._protocol.orders:
            self._settled = asyncio.Event()
            await self._settled.wait()

    async def async_stop(self, *, restore: bool = True, for_good: bool = False) -> None:
        """Make some last tries to restore, and let go. A cut that is not proven over stays in the journal.

        The user is told if the switch does not show "on"; with `for_good`, if there is any doubt.
        """
        protocol = self._protocol
        self._stopping = True
        in_doubt = (Stage.CONFIRMING, Stage.CALLED_OFF)
        for _ in range(LAST_TRIES if restore and self._claiming else 0):
            self.async_update(None, hurry=True)
            with suppress(TimeoutError):
                async with asyncio.timeout(LAST_TRY_SECONDS):
                    await self.async_wait(Stage.WATCHING, *(() if for_good else in_doubt))
        if restore and (protocol.state is Stage.RESTORING or (for_good and protocol.state in in_doubt)):
            self._set_issue(Issue.RESTORE_FAILED)
        elif for_good and protocol.state is Stage.WATCHING and not protocol.belief.on:
            self._set_issue(Issue.LEFT_OFF)
        self._time.cancel()
        async_set_claimed(self._hass, self.outlet.switch, False)
        for listeners in (self._following, self._witnessing):
            while listeners:
                listeners.pop()()
        if self._tasks:
            await asyncio.wait(self._tasks)
        await self._journal.async_save()

    @callback
    def _switch_reported(self, event: Event[Any]) -> None:
        self._show(event.data["new_state"])
        self._settle()

    @callback
    def _meter_reported(self, _event: object = None) -> None:
        self._read()
        self._settle()

    @callback
    def _switch_told(self, on: bool, context: Context) -> None:
        if context.id == self._context.id:
            return
        callers = async_get_callers(self._hass)
        caused = callers.causes(context) & {self._context.id, *self._effects}
        by = Actor.EFFECT if caused else callers.actor(context, on=on)
        self._protocol.told(self._time.now(), on=on, by=by)
        self._settle()

    def _note_effect(self, state: State | None) -> None:
        """Note a state that shows the cut, so that an automation which it sets off is known for that."""
        claim, cutting = self._protocol.claim, self._protocol.state in (Stage.OPENING, Stage.OPEN, Stage.SEEMS_ON)
        if (
            state
            and claim
            and cutting
            and state.last_changed_timestamp >= claim.start
            and len(self._effects) < _MAX_EFFECTS
        ):
            self._effects.add(state.context.id)

    def _timer_fired(self) -> None:
        self._protocol.advance(self._time.now())
        self._settle()

    def _clock_set(self, _now: float, seconds: float) -> None:
        self._protocol.shift(seconds)

    def _show(self, state: State | None) -> None:
        """Another device that has taken over the switch's id is not the one that was cut."""
        foreign = self._claiming and async_is_taken_over(self._hass, self.outlet.switch, self._identity)
        self._protocol.switch.assumed = state is not None and bool(state.attributes.get(ATTR_ASSUMED_STATE))
        if shown_by(state) is Shown.OFF:
            self._note_effect(state)
        self._protocol.shows(self._time.now(), Shown.UNAVAILABLE if foreign else shown_by(state))

    def _read(self) -> None:
        sensor = self.outlet.sensor
        watts = watts_of(state := self._hass.states.get(sensor) if sensor else None)
        if watts is not None and (claim := self._protocol.claim) and abs(watts) < claim.watts_before:
            self._note_effect(state)
        if watts is not None and watts > MAX_WATTS:
            watts = None  # A glitch proves no power.
        self._protocol.read(self._time.now(), watts and abs(watts))  # A meter that is wired backwards is a witness too.

    def _settle(self) -> None:
        """Bring the journal, the listeners, the repairs and the owner in line with the protocol."""
        if not self._following:
            return
        protocol = self._protocol
        self._keep_claim()
        async_set_claimed(self._hass, self.outlet.switch, self._claiming)
        self._witness(self._claiming or protocol.switch.shown is Shown.OFF)
        self._time.wake_by(protocol.due)
        if protocol.orders:
            self._spawn(self._carry_out())
        if self._told != (told := (protocol.belief, protocol.state, protocol.failing)):
            asking, known = protocol.state is Stage.ASKING, self._told or told
            self._told = told
            if known[1] is not Stage.FREE:
                self._set_issue(Issue.RESTORE_FAILED, protocol.failing)
                self._set_issue(Issue.LEFT_OFF, asking)
            if self._owner is not None:
                self._owner.relay_changed(protocol.belief, protocol.actor)
        if self._settled is not None:
            self._settled.set()

    def _set_issue(self, issue: Issue, present: bool = True) -> None:
        self._issues.async_set(issue, present, switch=self.outlet.switch, identity=self._identity)

    def _keep_claim(self) -> None:
        protocol, journal = self._protocol, self._journal
        if (claim := protocol.claim) is not None:
            if not self._claiming:
                self._identity, self._claiming = async_identity(self._hass, self.outlet.switch), True
                self._effects.clear()
            journal.cut = Cut(*self.outlet, self._identity, claim)
        elif self._claiming:
            self._claiming = False
            journal.close_cut(self._time.now())
        else:
            return
        if self._owner is not None:
            journal.entries.wakes = protocol.wakes
        if journal.cut_changed():
            self._spawn(journal.async_save())

    def _witness(self, wanted: bool) -> None:
        """Hear the meter, and repeated reports, only while they can matter."""
        hass, (_, switch, sensor) = self._hass, self.outlet
        if wanted and not self._witnessing:
            self._witnessing.append(async_track_state_report_event(hass, switch, self._switch_reported))
            self._witnessing += async_get_callers(hass).async_listen_to_members(switch, self._switch_told)
            if sensor is not None:
                self._witnessing.append(async_track_state_report_event(hass, sensor, self._meter_reported))
            if sensor is not None and self._owner is None:
                self._witnessing.append(async_track_state_change_event(hass, sensor, self._meter_reported))
        while self._witnessing and not wanted:
            self._witnessing.pop()()

    async def _carry_out(self) -> None:
        protocol = self._protocol
        while protocol.orders:
            match protocol.orders.pop(0):
                case Order.NOTE:
                    await self._note()
                case Order.GIVE_UP if self._owner is not None:
                    self._owner.cut_failed()
                case Order.LEFT_OFF if self._owner is not None:
                    self._owner.left_off()
                case Order.WRONG_SWITCH if self._owner is not None and not self._journal.entries.wrong_switch:
                    self._journal.entries.wrong_switch = True
                    self._owner.relay_changed(protocol.belief, protocol.actor)
                    self._spawn(self._journal.async_save())
                case Order.TURN_ON | Order.TURN_OFF as order:
                    await self._command(on=order is Order.TURN_ON)
        self._settle()

    async def _note(self) -> None:
        claim = self._protocol.claim
        written = await self._journal.async_save()
        # The write took time, in which a use may have begun or someone may have switched.
        self.async_update(self._owner.wish() if self._owner and not self._stopping else None)
        if self._protocol.claim is claim and self._following:
            self._protocol.noted(self._time.now(), written=written)

    async def _command(self, *, on: bool) -> None:
        switch, claim = self.outlet.switch, self._protocol.claim
        self._context = context = Context()
        if not on:
            self._effects.add(context.id)
        # Fired first and in the same context, which is how the logbook learns who switched.
        data = {ATTR_ENTITY_ID: switch, "on": on, "reason": claim and claim.reason}
        if on and self.woken_by is not None:
            data["sign"] = await async_public_name(self._hass, self.woken_by)
        self._hass.bus.async_fire(EVENT_SWITCHED, data, context=context)
        service = SERVICE_TURN_ON if on else SERVICE_TURN_OFF
        try:
            await self._hass.services.async_call(
                split_entity_id(switch)[0], service, {ATTR_ENTITY_ID: switch}, context=context
            )
        except Exception as error:  # noqa: BLE001  # Another integration's code, which may raise anything.
            LOGGER.warning("Could not switch %s: %s", switch, error)

    def _spawn(self, work: Coroutine[Any, Any, Any]) -> None:
        # Not eager: the owner is in the middle of its own work when it asks for a move.
        task = self._hass.async_create_task(work, f"plugsense {self.outlet.switch}", eager_start=False)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
