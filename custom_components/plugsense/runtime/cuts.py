"""Hands the cuts that a plug's engine decides on to its relay, and the relay's moves back."""

import asyncio

from homeassistant.core import callback

from ..engine.facts import Happening, Notice
from ..engine.switching.claim import Wish
from ..engine.switching.words import Belief
from ..sources.identity import async_locate
from ..switching.leftover_cut import async_end_cut
from ..switching.relay import Outlet, Relay
from .events import Announcement, Announcer
from .life import Life
from .live_engine import LiveEngine


class Cuts:
    """The owner of a plug's relay."""

    def __init__(self, live: LiveEngine, announcer: Announcer) -> None:
        self._live = live
        self._announcer = announcer
        self.relay: Relay | None = None
        self._leftover: asyncio.Task[None] | None = None
        self._belief = Belief(None)
        self._announced = False

    @property
    def restoring(self) -> bool:
        """Whether a cut is over, of this switch or of the plug's last, and power is yet to be proven."""
        return bool((self.relay and self.relay.restoring) or (self._leftover and not self._leftover.done()))

    @callback
    def async_start(self) -> None:
        """Follow the switch, and take up a cut that the journal holds."""
        live = self._live
        hass, config, cut = live.hass, live.config, live.journal.cut
        if cut is not None and not self._is_cut(config.switch):
            cut.claim.hands_off |= live.away  # A plug that was taken away may have anything on it.
            cut, ending = None, async_end_cut(hass, config.plug_id, live.journal, patient=True)
            self._leftover = live.shared.entry.async_create_background_task(hass, ending, "end cut")
        self._announced = cut is not None
        if config.switch is not None:
            outlet = Outlet(config.name, config.switch, config.power_sensor)
            self.relay = Relay(hass, outlet, live.journal, live.issues, self)
            self.relay.async_start(cut)

    async def async_stop(self, *, keep_hold: bool, for_good: bool, next_switch: str | None) -> None:
        """Give the power back, but for an armed run with `keep_hold`, or a cut of the switch that the plug keeps."""
        if self._leftover is not None:
            self._leftover.cancel()
            await asyncio.wait([self._leftover])
        if self.relay is None:
            return
        armed, handed_over = self._live.engine.armed, self._is_cut(next_switch)
        if not (keep_hold or handed_over):
            armed.cancel(self._live.engine.now)
            self._live.journal.entries.armed = armed.dump_intent()
        held = keep_hold and (wish := self.wish()) is not None and wish.reason == "armed"
        await self.relay.async_stop(restore=not (handed_over or held), for_good=for_good)

    @callback
    def async_take(self, notice: Notice) -> None:
        """Note why power is wanted back."""
        if self.relay is not None and notice.what in (Happening.POWER_ON_WANTED, Happening.POWER_OFF_WANTED):
            self.relay.woken_by = notice.data.get("sign")

    def wish(self) -> Wish | None:
        """Say why and until when the relay should be open at this instant."""
        live = self._live
        live.async_catch_up()
        armed, scheduler, now, cut = live.engine.armed, live.engine.scheduler, live.engine.now, live.journal.cut
        if not (live.life.ready or live.life is Life.STOPPING):
            return Wish("armed", cut.claim.until) if cut and cut.claim.hold and live.journal.entries.armed else None
        if armed.wants_off:
            return Wish("armed", armed.release_at or now)
        return Wish("schedule", max(now, scheduler.due)) if scheduler.wants_off else None

    def relay_changed(self, belief: Belief) -> None:
        """Take what is believed of the relay. A restore that turns out lost is not announced as a second cut."""
        was, self._belief = self._belief, belief
        if belief != was:
            self._live.async_take_relay(*belief)
            cut = belief == (False, True) and (self._announced or not self.restoring)
            if belief.on and self._announced:
                self._announcer.async_announce(Announcement.POWER_RESTORED, {"by_hand": not belief.ours})
            elif cut and not self._announced:
                self._announcer.async_announce(Announcement.POWER_CUT, {"by_hand": False})
            if belief.on is not None:
                self._announced = cut
        self._live.async_wake()

    def cut_failed(self) -> None:
        """Give up the cut that was wanted."""
        self._live.async_wake(now=True)
        engine = self._live.engine
        for part in (engine.armed, engine.scheduler):
            if part.wants_off:
                part.cut_failed(engine.now)
        self._live.async_wake()

    def _is_cut(self, switch: str | None) -> bool:
        cut = self._live.journal.cut
        return cut is not None and async_locate(self._live.hass, cut.switch, cut.identity) == switch
