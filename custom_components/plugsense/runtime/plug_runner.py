"""Wires one plug's parts together. Entities, cards and actions read its `view` and call its `commands`."""

from collections.abc import Callable
from contextlib import ExitStack

from homeassistant.core import CALLBACK_TYPE, callback

from ..engine.facts import MINUTE
from ..messages.repair_notices import Issue
from ..sources.plug_settings import PlugConfig
from ..sources.readings import Reading
from .commands import Commands
from .cuts import Cuts
from .events import Announcer
from .learning import Learning
from .live_engine import Life, LiveEngine
from .run_advice import RunAdvice
from .schedule_controls import ScheduleControls
from .shared import Shared
from .view.plug import PlugView


class PlugRunner:
    """One plug, from its start until its settings change or it is unloaded."""

    def __init__(self, shared: Shared, config: PlugConfig, device_id: str) -> None:
        self.config = config
        self.device_id = device_id
        self.live = live = LiveEngine(shared, config, device_id, self._follow_up)
        self.announcer = Announcer(live.hass, device_id, config.name, live.journal)
        self._cuts = Cuts(live, self.announcer)
        self._controls = ScheduleControls(live, self._cuts)
        self._advice = RunAdvice(live, self.announcer)
        self._learning = Learning(live)
        self.commands = Commands(live, self._controls, self._advice, self._learning)
        self.view = PlugView(live, self._advice)
        self._listeners: list[Callable[[], None]] = []
        self._on_stop = ExitStack()

    @callback
    def async_listen(self, listener: Callable[[], None]) -> CALLBACK_TYPE:
        """Call back whenever there is a new view."""
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    @callback
    def async_refresh_soon(self) -> None:
        """Have a new view within a minute."""
        if self.live.life.ready:
            self.live.clock.wake_by(self.live.engine.now + MINUTE)

    async def async_start(self) -> None:
        """Restore a cut that a crash left behind, and load the rest in the background."""
        live = self.live
        live.issues.async_clear_passing()
        await live.journal.async_load(self.config.switch, self.config.name)
        if live.journal.newer:
            live.async_fail(Issue.STORE_NEWER)
        await self._controls.async_start(self._on_stop)
        self._on_stop.callback(live.sensor.async_start(self._sensor_changed))
        self._cuts.async_start()
        if live.life is Life.LOADING:
            self._learning.async_start()

    async def async_stop(self, *, keep_hold: bool, for_good: bool = False, next_switch: str | None = None) -> None:
        """Give the power back and stop following. `async_save` comes next."""
        live = self.live
        if live.life is not Life.FAILED:
            live.life = Life.STOPPING if live.life is Life.LIVE else Life.STOPPED
        live.clock.cancel()
        with self._on_stop:
            await self._learning.async_cancel()
            live.async_wake(now=True)
            await self._cuts.async_stop(keep_hold=keep_hold, for_good=for_good, next_switch=next_switch)

    async def async_save(self) -> None:
        """Write what was learned, and the journal."""
        await self._learning.async_save()

    @callback
    def _sensor_changed(self) -> None:
        if self._cuts.relay is not None:
            self._cuts.relay.async_meter_changed()
        self.live.async_take(Reading(self.live.clock.now(), self.live.sensor.watts))

    def _follow_up(self) -> None:
        live, engine = self.live, self.live.engine
        if live.life is not Life.FAILED:
            self._controls.async_update()
            for notice in engine.notices:
                self.announcer.async_take(notice)
                self._advice.async_take(notice)
            engine.notices.clear()
            self._advice.async_update()
            self._learning.async_keep(news=live.life.ready and self.announcer.async_follow_alarm(engine.watch.alarm))
        if live.life is not Life.STOPPING:
            if self._cuts.relay is not None:
                self._cuts.relay.async_update(self._cuts.wish())
            self.view = PlugView(live, self._advice)
            for listener in list(self._listeners):
                listener()
