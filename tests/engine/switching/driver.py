"""Runs the real protocol, gate and scheduler on a simulated socket, with a disk that can be full and a clock to set."""

import random
from datetime import UTC
from functools import cache

from custom_components.plugsense.engine.clock import LocalClock
from custom_components.plugsense.engine.facts import NEVER, Kind, Settings
from custom_components.plugsense.engine.home import Home
from custom_components.plugsense.engine.plug import Plug
from custom_components.plugsense.engine.schedule.controls import Caution, Controls
from custom_components.plugsense.engine.schedule.status import Status
from custom_components.plugsense.engine.switching.claim import Claim, Wish
from custom_components.plugsense.engine.switching.words import Order, Shown, State
from tests import appliances
from tests.engine.switching.world import DAY, HOUR, STANDBY

NOON = 20500 * DAY + 12 * HOUR
# Off from 13:00 to 14:15, every day.
HOURS = tuple((day * 1440 + start, day * 1440 + end) for day in range(7) for start, end in ((0, 780), (855, 1440)))
SETTINGS = Settings(kind=Kind.ENTERTAINMENT, has_relay=True)
CLOCK = LocalClock(UTC)


class Switcher(Plug):
    """Fixed hours need no forecast, and without one a life takes a fraction of the time."""

    def _models(self):
        return {}

    def _learn(self, slot):
        self.activity.learn(slot)
        self.scheduler.learn(slot)


@cache
def learned(period):
    """A TV after nine days, whose sensor reports this often."""
    plug, rng = Plug(SETTINGS, Home(CLOCK)), random.Random(0)
    rows = appliances.tv(NOON - 9 * DAY, NOON)
    plug.set_relay(rows[0][0], True)
    for (at, watts), (until, _) in zip(rows, [*rows[1:], (NOON, 0)], strict=True):
        for repeat in range(int(at), int(until), period) if period else [at]:
            plug.read(repeat, watts + (rng.uniform(-0.3, 0.3) if period else 0))
    plug.read(NOON, STANDBY)
    return plug.dump()


class Driver:
    def __init__(self, socket, make_protocol, household):
        self.socket, self.make_protocol, self.household = socket, make_protocol, household
        self.disk = {"cut": None, "mark": None, "wakes": None, "wrong": False, "intent": {}, "hold": None}
        self.full = self.up = False
        self.skew = self.keep_on_until = 0.0
        self.protocol = self.engine = self.hold = None
        socket.on_switch, socket.on_meter = self.switch_reported, self.meter_reported

    @property
    def now(self):
        return self.socket.now + self.skew

    @property
    def due(self):
        hold = self.hold or NEVER
        return min(self.protocol.due, self.engine.due, hold) - self.skew if self.up else NEVER

    @property
    def user_knows(self):
        return self.protocol.failing or self.protocol.state is State.ASKING

    @property
    def owed_on_disk(self):
        return bool(self.disk["mark"]) and not self.disk["mark"]["hands_off"]

    @property
    def wish(self):
        if self.hold:
            return Wish("armed", self.hold)
        return Wish("schedule", max(self.now, self.engine.scheduler.due)) if self.engine.scheduler.wants_off else None

    def start(self):
        disk, now, socket = self.disk, self.now, self.socket
        self.engine = engine = Switcher(SETTINGS, Home(CLOCK))
        list(engine.load(learned(socket.hw.period)))
        if now != NOON:
            engine.jump(now)
        engine.hold(now, socket.reading)
        engine.scheduler.load_intent(now, disk["intent"])
        self.wrong, self.hold, self.belief, self.up = disk["wrong"], disk["hold"], None, True
        self.protocol = protocol = self.make_protocol(wakes=disk["wakes"])
        protocol.shows(now, Shown(socket.shown))
        protocol.read(now, socket.reading)
        if stored := disk["cut"] or disk["mark"]:
            claim = Claim()
            claim.load(stored)
            claim.hands_off |= not self.owed_on_disk
            protocol.resume(now, claim, holding=bool(self.hold))
        else:
            self.hold = None
        self.settle()

    def set_clock(self, seconds):
        self.skew += seconds
        if self.up:
            self.protocol.shift(seconds)
            self.engine.jump(self.now)
            self.engine.hold(self.now, self.socket.reading)
            self.hold = None
            self.settle()

    def wake(self):
        self.engine.advance(self.now)
        self.protocol.advance(self.now)
        self.settle()

    def switch_reported(self, shown):
        if self.up:
            self.protocol.shows(self.now, Shown(shown))
            self.settle()

    def meter_reported(self, watts):
        if self.up:
            self.protocol.read(self.now, watts)
            self._consult(self.now)
            self.engine.read(self.now, watts)
            self.settle()

    def overhear(self, on):
        if self.up:
            self.protocol.told(self.now, on=on)
            self.settle()

    def save(self):
        """Write as the journal does. A full disk still lets the mark be deleted."""
        disk, claim = self.disk, self.protocol.claim
        if claim is None or (claim.hands_off and self.owed_on_disk):
            disk["mark"] = None
        if not self.full:
            disk["cut"] = claim and claim.dump()
            disk["mark"] = disk["mark"] if self.owed_on_disk else disk["cut"]
            intent = self.engine.scheduler.dump_intent()
            disk.update(wakes=self.protocol.wakes, wrong=self.wrong, intent=intent, hold=self.hold)
        return not self.full

    def settle(self):
        protocol, now = self.protocol, self.now
        before = (protocol.state, self.belief)
        self._consult(now)
        while protocol.orders:
            match protocol.orders.pop(0):
                case Order.NOTE:
                    protocol.noted(now, written=self.save())
                case Order.GIVE_UP:
                    self.hold = None
                    if self.engine.scheduler.wants_off:
                        self.engine.scheduler.cut_failed(now)
                case Order.WRONG_SWITCH:
                    self.wrong, before = True, None
                case order:
                    self.household.commanded(order is Order.TURN_ON)
                    self.socket.command(order is Order.TURN_ON, "plugsense")
            self._consult(now)
        if before != (protocol.state, self.belief) or protocol.claim is not None or self.disk["cut"]:
            self.save()

    def _consult(self, now):
        protocol, engine = self.protocol, self.engine
        if protocol.belief != self.belief:
            was, self.belief = self.belief, protocol.belief
            engine.set_relay(now, self.belief.on, ours=self.belief.ours)
            if self.belief == (False, False) or (self.belief == (True, False) and was == (False, True)):
                self.hold = None
        if self.hold and (now >= self.hold or now < self.keep_on_until or self.wrong):
            self.hold = None
        restoring = protocol.state in (State.RESTORING, State.CONFIRMING)
        veto = Status.WRONG_SWITCH if self.wrong else Status.RESTORING if restoring else None
        controls = engine.scheduler.controls
        if (controls.veto, controls.keep_on_until, controls.enabled) != (veto, self.keep_on_until, True):
            engine.advance(now)
            controls = Controls(True, Caution.FIXED, on_hours=HOURS, keep_on_until=self.keep_on_until, veto=veto)
            engine.scheduler.set_controls(now, controls)
        engine.notices.clear()
        protocol.want(now, self.wish)
