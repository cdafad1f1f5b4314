"""Simulated loads on the whole engine, behind a relay that obeys and a sensor that may not."""

import json
from dataclasses import replace
from math import inf
from random import Random

from custom_components.plugsense.engine import migration
from custom_components.plugsense.engine.clock import LocalClock
from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, Kind, Settings
from custom_components.plugsense.engine.home import Home
from custom_components.plugsense.engine.meter.heartbeat import Heartbeat
from custom_components.plugsense.engine.plug import Plug
from custom_components.plugsense.engine.schedule.controls import Caution, Controls

from ..schedule.bench import ZONE, at, daily

# Off but for a minute a day, so that only the gate keeps the power on.
ALWAYS = Controls(enabled=True, caution=Caution.FIXED, warning_accepted=True, on_hours=daily((12, 12.02)))
NIGHTS = replace(ALWAYS, on_hours=daily((7, 23)))


def tv(days, seed=0, rest=8.0):
    rng, rows = Random(seed), []
    for day in days:
        on = at(day, rng.uniform(18, 20))
        rows += [(on, 110.0), (on + rng.uniform(1, 2.5) * HOUR, rest)]
    return rows


def cycles(start, end, watts, rest, on_seconds, off_seconds, pause=lambda time: False):
    """Each length is a function, so that it can vary."""
    rows = []
    while (start := start + off_seconds()) < end:
        if not pause(start):
            rows += [(start, watts), (start := start + on_seconds(), rest)]
    return rows


def hour_of(time):
    return (time - at(0)) % DAY / HOUR


class World:
    """`heartbeat` is the seconds between a sensor's repeats; it always reports changes, unless it hangs."""

    def __init__(self, kind=Kind.AUTO, rest=8.0, heartbeat=inf, **settings):
        self.plug = Plug(Settings(kind, has_relay=True, **settings), Home(LocalClock(ZONE)))
        self.now, self.watts, self.heartbeat, self.hung = at(0), rest, heartbeat, False
        self.on, self.cuts, self.controls, self.heard = True, [], Controls(), at(0)
        self.plug.set_relay(self.now, True)
        self.report()

    @property
    def status(self):
        return self.plug.scheduler.status(self.now)

    def control(self, controls):
        self.controls = controls
        self.plug.scheduler.set_controls(self.now, controls)
        self.obey()
        return self

    def report(self):
        self.heard = self.now
        if not self.hung:
            self.plug.read(self.now, self.watts * self.on)
        self.obey()

    def obey(self):
        self.plug.notices.clear()
        if self.plug.scheduler.wants_off == self.on:
            self.on = not self.on
            self.cuts += [] if self.on else [self.now]
            self.plug.set_relay(self.now, self.on, ours=True)
            self.report()

    def until(self, end):
        while self.now < end:
            self.now = max(self.now, min(end, self.plug.due, self.heard + self.heartbeat))
            self.plug.advance(self.now)
            self.obey()
            if self.now >= self.heard + self.heartbeat:
                self.report()
        return self

    def play(self, rows, end=0.0):
        for time, watts in rows:
            self.until(time).watts = watts
            self.report()
        return self.until(end)

    def restart(self, *, as_released=False, **settings):
        """With `as_released`, the gate has only what the migration makes of the first format."""
        saved = json.loads(json.dumps(self.plug.dump(), allow_nan=False))
        if as_released:
            saved["control"]["observer"]["evidence"] |= {"starter": "unknown", "judged": False}
            silences = migration._guess_silences(self.plug.history)
            saved["activity"]["meter"]["heartbeat"] = Heartbeat().dump() | {"silences": silences}
        self.plug = plug = Plug(replace(self.plug.settings, **settings), self.plug.home)
        list(plug.load(saved))
        plug.hold(plug.now, None)
        if not -5 * MINUTE <= self.now - plug.now <= DAY:
            plug.jump(self.now)
        plug.advance(self.now)
        plug.scheduler.load_intent(self.now, {})
        self.on = True
        plug.set_relay(self.now, True, ours=True)
        plug.hold(self.now, self.watts)
        return self.control(self.controls)
