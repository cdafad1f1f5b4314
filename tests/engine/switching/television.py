"""A household whose TV is cut from 13:00 to 14:15. Half of them have a motion sensor as its sign."""

import random
from functools import cache

from custom_components.plugsense.engine.facts import Kind, Settings
from custom_components.plugsense.engine.home import Home
from custom_components.plugsense.engine.plug import Plug
from custom_components.plugsense.engine.schedule.status import Status
from tests import appliances
from tests.engine.switching.driver import CLOCK, NOON
from tests.engine.switching.life import Life
from tests.engine.switching.world import DAY, IN_USE, MINUTE, STANDBY

SETTINGS = Settings(kind=Kind.ENTERTAINMENT, has_relay=True)


@cache
def learned(period):
    """A TV after two weeks, whose sensor reports this often. Motion comes some minutes before each use."""
    plug, rng = Plug(SETTINGS, Home(CLOCK)), random.Random(0)
    rows = appliances.tv(NOON - 14 * DAY, NOON)
    plug.set_relay(rows[0][0], True)
    plug.sign(rows[0][0], "motion", False)
    for (at, watts), (until, then) in zip(rows, [*rows[1:], (NOON, 0)], strict=True):
        for repeat in range(int(at), int(until), period) if period else [at]:
            if period and watts == STANDBY < then and repeat > until - 5 * MINUTE:
                plug.sign(repeat, "motion", True)
            plug.read(repeat, watts + (rng.uniform(-0.3, 0.3) if period else 0))
        if watts == STANDBY < then:
            plug.sign(max(plug.now, until - 5 * MINUTE), "motion", True)
        else:
            plug.sign(plug.now, "motion", False)
    plug.read(NOON, STANDBY)
    return plug.dump()


class Television(Life):
    settings, standby = SETTINGS, STANDBY

    def learned(self):
        return learned(self.hw.period)

    def begin(self):
        self.use_shown_at = self.heard_at = self.played_at = 0.0
        self.driver.signs["motion"] = False
        self.driver.do(None, enabled=True, signs=frozenset({"motion"} if self.rng.random() < 0.5 else ()))

    def sensed(self, watts):
        super().sensed(watts)
        now = self.heard_at = self.socket.now
        if self.driver.up and (watts or 0) > 50 and self.socket.closed:
            self.use_shown_at = now

    def cut_begins(self):
        now, driver = self.socket.now, self.driver
        if now - self.use_shown_at < 45 * MINUTE:
            self.complain("a cut began in a use that the sensor showed")
        if driver.controls.in_use or now - self.played_at < 45 * MINUTE:
            self.complain("a cut began in a use that a powered entity showed")
        if self.hw.period and self.socket.watts == IN_USE and now - self.heard_at > 20 * MINUTE:
            self.complain("a cut began in a use, on a stale reading")
        if driver.signs["motion"] and driver.control.signs.team:
            self.complain("a cut began while someone was there")
        if driver.controls.behind:
            self.complain("a cut began with a router behind the plug")

    def act_use(self):
        if self.socket.closed or self.hw.foreign:
            self.note("a use begins")
            self.socket.use(IN_USE)
            self.socket.after(self.rng.uniform(5, 60) * MINUTE, self.socket.use, STANDBY)

    def act_hang_in_use(self):
        self.act_freeze()
        self.socket.after(MINUTE, self.act_use)

    def act_play(self):
        def play(on):
            self.played_at = self.socket.now
            self.driver.do(None, in_use=on)

        if self.socket.closed:
            self.lasting("a powered entity plays", play, blind=False)

    def act_router(self):
        self.note("a router is entered as behind the plug")
        self.driver.do(None, behind=frozenset({Status.FEEDS_PROTECTED}))

    def act_motion(self):
        def motion(on):
            driver = self.driver
            driver.signs["motion"], promised = on, driver.up and driver.control.signs.team
            driver.do(lambda _, now: driver.engine.sign(now, "motion", on))
            self.counts["wakes promised"] += bool(on and promised)
            if on and promised and driver.control.wish:
                self.complain("a promise was broken: its sign did not end the cut")

        self.lasting("motion", motion, blind=False)
