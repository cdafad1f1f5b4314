"""Runs one plug in Home Assistant: states go into its engine, and what comes out is shown, announced and switched."""

from __future__ import annotations

import asyncio
from collections import deque
from collections.abc import Callable, Coroutine
from typing import TYPE_CHECKING

from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.exceptions import HomeAssistantError, UnsupportedStorageVersionError

from .announcer import Announcement, Announcer
from .const import DOMAIN, LOGGER
from .engine.advice.terms import Advice
from .engine.facts import HOUR, MINUTE
from .engine.plug import Plug
from .engine.schedule.status import Status
from .engine.switching.claim import Wish
from .engine.switching.words import Belief
from .errors import refusal
from .inputs import ClockSet, Input, Reading, RelayState, Repeat, feed
from .issues import Issue, PlugIssues
from .journal import Journal
from .leftovers import async_end_cut
from .memory import Memory
from .outlook import Outlook
from .plug_config import PlugConfig
from .row_budget import RowBudget
from .shifting import Shifting
from .sources.meter import PowerSensor
from .steering import Steering
from .storage import DAMAGE
from .switching.identity import async_locate
from .switching.relay import Outlet, Relay
from .switching.trust import Trust
from .timekeeper import Timekeeper

if TYPE_CHECKING:
    from .household import Household

# Seldom, for the SD card's sake. After a crash, the recorder fills in the time since.
SAVE_EVERY = 6 * HOUR


class PlugRunner:
    """One plug. It is `ready` once its engine follows the present, and `warming` while a better one is learned."""

    def __init__(self, household: Household, config: PlugConfig, device_id: str) -> None:
        self.hass = hass = household.hass
        self.household = household
        self.config = config
        self.name = config.name
        self.device_id = device_id
        self.issues = PlugIssues(hass, config.plug_id, config.name)
        self.journal = Journal(hass, config.plug_id, self.issues)
        self.announcer = Announcer(hass, device_id, config.name, self.journal)
        self.trust = Trust(hass, config, self.journal)
        self.steering = Steering(self)
        self.shifting = Shifting(self)
        self.rows = RowBudget()
        self.on_stop: list[CALLBACK_TYPE] = []
        self._memory = Memory(hass, config, household.home, self.journal, self.issues)
        self.engine = self._memory.blank()
        self.outlook = Outlook(self.engine)
        self.ready = self.warming = self.stopping = self.failed = False
        self.revision = 0
        """Goes up when all entities should show the present at once, whatever their pace."""
        self._listeners: list[Callable[[], None]] = []
        self._inbox: deque[Input] = deque()
        self._backlog: list[Input] | None = None
        self._relay: Relay | None = None
        self._learning: asyncio.Task[None] | None = None
        self._former: asyncio.Task[None] | None = None
        self._sensor = PowerSensor(hass, config.power_sensor, self._sensor_changed)
        self._belief = Belief(None)
        self._unfollow: CALLBACK_TYPE = lambda: None
        self._cut = self._stale = self._working = False
        self._save_period = 0.0
        self._time = Timekeeper(hass, self.async_wake, self._clock_set)
        self.now = self._time.now

    @property
    def advice(self) -> Advice | None:
        """When to run next."""
        return self.shifting.advice

    @property
    def restoring(self) -> bool:
        """Whether a cut is over, of this switch or of the plug's last, and power is yet to be proven."""
        return (self._relay is not None and self._relay.restoring) or not (self._former is None or self._former.done())

    @callback
    def async_listen(self, listener: Callable[[], None]) -> CALLBACK_TYPE:
        """Call back whenever something that users see may have changed."""
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    async def async_start(self) -> None:
        """Restore a cut that a crash left behind, and load the rest in the background."""
        hass, config = self.hass, self.config
        for issue in (Issue.PLUG_FAILED, Issue.STORE_NEWER, Issue.SOURCE_REMOVED, Issue.SCHEDULE_WARNING):
            self.issues.async_set(issue, False)
        self.issues.async_set(Issue.STARTS_ITSELF, False)
        await self.journal.async_load(config.switch, self.name)
        if self.journal.newer:
            self._fail(Issue.STORE_NEWER)
        await self.steering.async_start()
        began = self.now()
        self._unfollow = self._sensor.async_start()
        if (cut := self.journal.cut) is not None and async_locate(hass, cut.switch, cut.identity) != config.switch:
            cut, ending = None, async_end_cut(hass, config.plug_id, self.journal, patient=True)
            self._former = self.household.entry.async_create_background_task(hass, ending, "end cut")
        self._cut = cut is not None
        if config.switch is not None:
            outlet = Outlet(self.name, config.switch, config.power_sensor)
            self._relay = Relay(hass, outlet, self.journal, self.issues, self)
            self._relay.async_start(cut)
        if not self.failed:
            self._inbox.append(Reading(began, self._sensor.watts, reported=False))
            self._learn(self._async_resume(began))

    async def async_release(self, *, keep_hold: bool, for_good: bool = False, next_switch: str | None = None) -> None:
        """Give the power back and stop following.

        With `keep_hold`, an armed run stays held for the next start. If the plug goes on at once with `next_switch`,
        a cut of that switch is left to it.
        """
        self.stopping = True
        while self.on_stop:
            self.on_stop.pop()()
        self._time.cancel()
        for task in filter(None, (self._learning, self._former)):
            task.cancel()
            await asyncio.wait([task])
        self.async_wake(now=True)
        try:
            await self._async_let_go(keep_hold, for_good, next_switch)
        finally:
            self._unfollow()

    async def _async_let_go(self, keep_hold: bool, for_good: bool, next_switch: str | None) -> None:
        if self._relay is None:
            return
        cut = self.journal.cut
        handed_over = cut is not None and async_locate(self.hass, cut.switch, cut.identity) == next_switch
        if not (keep_hold or handed_over):
            self.engine.armed.cancel(self.engine.now)
            self.journal.entries.armed = self.engine.armed.dump_intent()
        held = keep_hold and (wish := self.wish()) is not None and wish.reason == "armed"
        await self._relay.async_stop(restore=not (handed_over or held), for_good=for_good)

    async def async_save(self) -> None:
        """Write what was learned. A warm start that is not done is begun again next time, so nothing is written."""
        async with self.household.saving:
            if self.ready and self.stopping:
                self.async_wake(now=True)
            if self.ready and not self.warming:
                await self._memory.async_save(self.engine)
            if not self.failed:
                await self.journal.async_save()

    async def async_relearn(self, since: float | None) -> None:
        """Forget the appliance, and learn anew from now or from the recorder's history since then."""
        self.require_ready()
        if self._learning is not None:
            self._learning.cancel()
        engine, entries = self.engine, self.journal.entries
        engine.armed.cancel(engine.now)
        engine.scheduler.release(engine.now)
        entries.learn_from = engine.now if since is None else since
        entries.earlier_saved_wh += engine.scheduler.ledger.saved_wh
        entries.earlier_saved_money += engine.scheduler.ledger.saved_money
        self.async_wake(now=True)
        self.warming, self._backlog = True, None
        engine.forecaster.leave()
        self._adopt(self._memory.blank())
        async with self.household.saving:
            await self.journal.async_save()
            await self._memory.async_forget()
        self._learn(self._async_warm())

    async def async_accept(self) -> None:
        """Take the present alarm, or the different appliance, as normal."""
        self.require_ready()
        self.engine.watch.accept(self.engine.now)
        await self.async_apply()
        await self.async_save()

    async def async_apply(self) -> None:
        """Act on what a user just changed, show it, and keep it."""
        self.revision += 1
        self.async_wake(now=True)
        if not await self.journal.async_save():
            raise HomeAssistantError(
                translation_domain=DOMAIN, translation_key="not_saved", translation_placeholders={"name": self.name}
            )

    def require_ready(self) -> None:
        """Bring the engine up to the present, or raise why that can't be."""
        self.async_wake(now=True)
        if not self.ready or self.stopping:
            raise refusal("plug_not_ready", name=self.name)

    @callback
    def async_wake(self, *, now: bool = False) -> None:
        """Let time pass, look at the controls and the home, and refresh what is shown."""
        time = self.now()
        if (reported_at := self._sensor.reported_at) is not None:
            self._inbox.append(Repeat(time, reported_at))
        self._inbox.append(Reading(time, self._sensor.watts, reported=False))
        self._stale = True
        if now:
            self._work()
        else:
            self.household.pacer.async_run(self._work)

    def wish(self) -> Wish | None:
        """Say why and until when the relay should be open at this instant."""
        if self._inbox:
            self._work()
        if not self.ready:
            cut = self.journal.cut
            held = cut is not None and cut.claim.hold and bool(self.journal.entries.armed) and not self.failed
            return Wish("armed", cut.claim.until) if cut and held else None
        armed, scheduler, now = self.engine.armed, self.engine.scheduler, self.engine.now
        if armed.wants_off:
            return Wish("armed", armed.release_at or now)
        return Wish("schedule", max(now, scheduler.due)) if scheduler.wants_off else None

    def relay_changed(self, belief: Belief) -> None:
        """Take what is believed of the relay."""
        was, self._belief = self._belief, belief
        if belief != was:
            self._inbox.append(RelayState(self.now(), *belief))
            if belief.on and self._cut:
                self.announcer.async_announce(Announcement.POWER_RESTORED, {"by_hand": not belief.ours})
            elif belief == (False, True) and not self._cut and not self.restoring:
                self.announcer.async_announce(Announcement.POWER_CUT, {"by_hand": False})
            if belief.on is not None:
                self._cut = belief == (False, True) and (self._cut or not self.restoring)
        self.async_wake()

    def cut_failed(self) -> None:
        """Give up the cut that was wanted."""
        self.async_wake(now=True)
        if self.engine.armed.wants_off:
            self.engine.armed.cut_failed(self.engine.now)
        elif self.engine.scheduler.wants_off:
            self.engine.scheduler.cut_failed(self.engine.now)
        self.async_wake()

    def _learn(self, work: Coroutine[None, None, None]) -> None:
        self._learning = self.household.entry.async_create_background_task(
            self.hass, work, f"learn {self.config.plug_id}"
        )
        self._learning.add_done_callback(self._learned)

    def _learned(self, task: asyncio.Task[None]) -> None:
        if not task.cancelled() and (error := task.exception()) is not None:
            newer = isinstance(error, UnsupportedStorageVersionError)
            LOGGER.error("%s could not be loaded", self.name, exc_info=error)
            self._fail(Issue.STORE_NEWER if newer else Issue.PLUG_FAILED)

    async def _async_resume(self, began: float) -> None:
        async with self.household.loading:
            engine = await self._memory.async_resume(began)
        self.warming = engine is None
        self._adopt(engine or self.engine)
        if engine is None:
            await self._async_warm()

    async def _async_warm(self) -> None:
        engine = None
        if self._memory.has_recorder:
            async with self.household.warming:
                self.async_wake(now=True)
                until, self._backlog = self.engine.now, []
                await self._memory.async_wait_for_recorder()
                engine = await self._memory.async_learn(until)
        backlog, self._backlog = self._backlog, None
        self.warming = False
        if engine is None:
            self.async_wake()
        else:
            for item in backlog or ():
                feed(engine, item)
            engine.notices.clear()
            self._adopt(engine)
        await self.async_save()

    def _adopt(self, engine: Plug) -> None:
        """Go on with this engine, which may lag behind the present."""
        entries = self.journal.entries
        start = self._inbox[0].time if self._inbox else self.now()
        feed(engine, Reading(start, engine.watts, reported=False))
        for part, intent in ((engine.scheduler, entries.scheduler), (engine.armed, entries.armed)):
            try:
                part.load_intent(start, intent)
            except DAMAGE:
                part.load_intent(start, {})
                self.issues.async_set(Issue.STORE_DAMAGED)
        if self.ready and self._relay is not None:
            self._inbox.appendleft(RelayState(start, *self._belief))
        self.engine, self.ready = engine, True
        self._save_period = self._period(start)
        self.revision += 1
        self.async_wake()

    @callback
    def _sensor_changed(self) -> None:
        if self._relay is not None:
            self._relay.async_meter_changed()
        now = self.now()
        self._inbox.append(Reading(now, self._sensor.watts))
        self.household.pacer.async_run(self._work)

    def _clock_set(self, now: float, _seconds: float) -> None:
        self._inbox += (ClockSet(now), Reading(now, self._sensor.watts, reported=False))
        self._stale = True

    def _work(self) -> None:
        if self.failed:
            self._inbox.clear()
        if not self.ready or self._working:
            return
        self._working = True
        try:
            while self._inbox:
                self._step()
        except Exception:  # noqa: BLE001  # Whatever goes wrong in one plug, its power comes back and the others go on.
            LOGGER.exception("%s has stopped", self.name)
            self._fail(Issue.PLUG_FAILED)
        finally:
            self._working = False

    def _step(self) -> None:
        engine = self.engine
        due = engine.due
        while self._inbox:
            item = self._inbox.popleft()
            feed(engine, item)
            if self._backlog is not None:
                self._backlog.append(item)
        if self._stale or engine.notices or engine.now >= due:
            self._stale = False
            self._follow_up()
        # Time left counts down by the minute; so do entities that wait for their turn to write.
        lively = engine.activity.run_start is not None or self.rows.waiting
        if not self.stopping:
            self._time.wake_by(min(engine.due, engine.now + MINUTE) if lively else engine.due)

    def _follow_up(self) -> None:
        engine, entries = self.engine, self.journal.entries
        known = entries.identities
        if (controls := self.steering.controls) != engine.scheduler.controls or not engine.gate.controls_given:
            engine.scheduler.set_controls(engine.now, controls)
        engine.scheduler.presence_changed(engine.now)
        for notice in engine.notices:
            self.announcer.async_take(notice)
            self.shifting.async_take(notice)
        engine.notices.clear()
        self.shifting.async_update()
        intents = engine.scheduler.dump_intent(), engine.armed.dump_intent()
        changed = intents != (entries.scheduler, entries.armed) or known != entries.identities
        entries.scheduler, entries.armed = intents
        if self.stopping:
            return
        if self._relay is not None:
            self._relay.async_update(self.wish())
        if engine.gate.wants_fresh_reading(engine.now):
            self._sensor.async_ask(self.household.entry, engine.now)
        self.issues.async_set(Issue.WRONG_SWITCH, controls.veto is Status.WRONG_SWITCH)
        self.issues.async_set(Issue.NEW_DEVICE, controls.veto is Status.NEW_DEVICE)
        if engine.gate.refusal is not Status.STARTS_ITSELF or entries.enabled:
            self.issues.async_set(Issue.STARTS_ITSELF, engine.gate.refusal is Status.STARTS_ITSELF)
        self.issues.async_set(Issue.DIFFERENT_APPLIANCE, engine.watch.different_appliance)
        period, self._save_period = self._save_period, self._period(engine.now)
        if self.announcer.async_follow_alarm(engine.watch.alarm) or period != self._save_period:
            self.household.entry.async_create_task(self.hass, self.async_save(), "save", eager_start=False)
        elif changed:
            self.household.entry.async_create_task(self.hass, self.journal.async_save(), "note", eager_start=False)
        self.outlook = Outlook(engine)
        self._tell()

    def _period(self, now: float) -> float:
        """Number the periods between saves. Each plug has its own offset, which spreads the writing."""
        return (now + self.config.settings.seed) // SAVE_EVERY

    def _tell(self) -> None:
        self.rows.waiting = False
        for listener in list(self._listeners):
            listener()

    def _fail(self, issue: Issue) -> None:
        self.failed, self.ready = True, False
        self._time.cancel()
        self.issues.async_set(issue)
        self.journal.entries.armed = {}
        if self._relay is not None:
            self._relay.async_update(None)
        self.revision += 1
        self._tell()
