"""Simulated appliances on a real engine."""

import json
import random
from functools import cache
from zoneinfo import ZoneInfo

from custom_components.plugsense.engine.clock import LocalClock
from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, Happening, Kind, Settings
from custom_components.plugsense.engine.home import Home
from custom_components.plugsense.engine.plug import Plug

MIDNIGHT = 1_780_272_000.0  # Monday 1 June 2026, UTC.


def make_plug(settings):
    plug = Plug(settings, Home(LocalClock(ZoneInfo("UTC"))))
    # Alarms do not depend on these, and they would take most of the time.
    plug.forecaster.learn = plug.usage.learn = plug.control.learn = lambda slot: None
    return plug


class Appliance:
    def __init__(self, kind, seed=0):
        self.settings = Settings(Kind(kind), has_relay=True)
        self.plug = make_plug(self.settings)
        self.now = MIDNIGHT
        self.random = random.Random(seed)
        self.repeat_seconds = None

    @property
    def watch(self):
        return self.plug.watch

    @property
    def notices(self):
        kinds = (Happening.ANOMALY_RAISED, Happening.ANOMALY_CLEARED)
        return [notice for notice in self.plug.notices if notice.what in kinds]

    @property
    def raised(self):
        return [notice.data["kind"] for notice in self.notices if notice.what is Happening.ANOMALY_RAISED]

    def draw(self, watts, minutes):
        end = self.now + round(minutes * MINUTE)
        while self.now < end:
            self.plug.read(self.now, watts)
            self.now = min(end, self.now + (self.repeat_seconds or end))
        self.plug.advance(end)

    def about(self, value, spread=0.1):
        return value * self.random.uniform(1 - spread, 1 + spread)

    def cycle(self, hours, run=20, rest=35, watts=90.0, resting=1.0):
        end = self.now + hours * HOUR
        while self.now < end:
            self.draw(self.about(watts, 0.03), self.about(run))
            self.draw(resting, self.about(rest))

    def until(self, hour, watts):
        self.draw(watts, (hour * HOUR - self.now) % DAY / MINUTE)

    def evenings(self, days, watts=110.0, standby=4.0, hours=2.5):
        for _ in range(days):
            self.until(19, standby)
            self.draw(self.about(watts, 0.03), self.about(hours * 60, 0.2))

    def wash(self, heater=2000.0, tumbling=50, spin=8):
        self.until(10, 0.5)
        self.tumble(6)
        self.draw(heater, self.about(16))
        self.tumble(self.about(tumbling))
        self.draw(450.0, spin)
        self.draw(0.5, 120)

    def tumble(self, minutes):
        for minute in range(round(minutes)):
            self.draw(self.about(150 if minute % 2 else 80), 1)

    def saved(self):
        return json.dumps(self.plug.dump(), allow_nan=False)

    def restart(self, saved=None):
        notices, saved = self.plug.notices, saved or self.saved()
        self.plug = make_plug(self.settings)
        list(self.plug.load(json.loads(saved)))
        self.plug.notices.extend(notices)


def trained(name, kind):
    """Return a fresh copy of an appliance that has been through its training."""
    appliance = Appliance(kind)
    saved, appliance.now = _train(name, kind)
    appliance.restart(saved)
    return appliance


@cache
def _train(name, kind):
    appliance = Appliance(kind, seed=1)
    if name == "fridge":
        appliance.cycle(10 * 24)
    elif name == "air conditioner":
        for _ in range(9):
            appliance.until(9, 2.0)
            appliance.cycle(10, run=10, rest=15, watts=1200.0, resting=70.0)
    elif name == "television":
        appliance.evenings(17)
    elif name == "washer":
        for _ in range(16):
            appliance.wash()
    elif name == "router":
        for _ in range(9 * 24):
            appliance.draw(appliance.about(9.0, 0.05), 60)
    assert appliance.raised == []
    assert appliance.watch.ready
    return appliance.saved(), appliance.now
