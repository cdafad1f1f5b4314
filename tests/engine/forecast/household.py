"""Simulated plugs, driven through the whole engine with one reading a slot."""

import json
import random
from datetime import datetime
from functools import cache
from zoneinfo import ZoneInfo

from custom_components.plugsense.engine.clock import LocalClock
from custom_components.plugsense.engine.facts import SLOT, Kind, Settings
from custom_components.plugsense.engine.home import Home
from custom_components.plugsense.engine.plug import Plug

ZONE = ZoneInfo("Europe/Berlin")
MONDAY = datetime(2026, 1, 5, tzinfo=ZONE)
STANDBY = 3.0


class Household:
    """A load is a function of the day (0 is the first Monday) and the hour, which gives watts."""

    def __init__(self, start=MONDAY):
        self.home = Home(LocalClock(ZONE))
        self.slot = self.first = int(start.timestamp() // SLOT)
        self.loads = {}
        self.occupants = lambda day, hour: None

    @property
    def now(self):
        return float(self.slot * SLOT)

    def add(self, load, kind=Kind.OTHER, seed=None, saved=None):
        plug = Plug(Settings(kind, active_above=20, seed=len(self.loads) if seed is None else seed), self.home)
        if saved is not None:
            list(plug.load(json.loads(json.dumps(saved, allow_nan=False))))
        self.loads[plug] = load
        return plug

    def live(self, days=0, hours=0):
        for _ in range(round(96 * days + 4 * hours)):
            when = self.home.clock.when(self.slot)
            at = when.day - self.home.clock.when(self.first).day, when.quarter / 4
            self.home.occupants = self.occupants(*at)
            for plug, load in self.loads.items():
                plug.read(self.now, load(*at))
            self.slot += 1
            for plug in self.loads:
                plug.advance(self.now)
                plug.notices.clear()


def alone(load, days=0, hours=0, **settings):
    house = Household()
    plug = house.add(load, **settings)
    house.live(days, hours)
    return house, plug


def between(start, end, watts=100.0):
    return lambda day, hour: watts if start <= hour < end else STANDBY


evenings = between(19, 22)


def office(day, hour):
    return 100.0 if day % 7 < 5 and 9 <= hour < 17 else STANDBY


@cache
def draw(*key):
    return random.Random(repr(key)).random()


def whim(seed, hours=2, chance=1.0, delay=0):
    """Used once a day or not at all, at any time from 06:00."""

    def load(day, hour):
        start = 6 + int(draw(seed, day) * 48) / 4 + delay
        return 100.0 if draw(seed, "if", day) < chance and start <= hour < start + hours else STANDBY

    return load


def noisy(load):
    return lambda day, hour: load(day, hour) * (0.8 + 0.4 * draw(day, hour))


def damaged(data):
    """Yield copies of saved state, each with one part missing, cut short or of the wrong type."""
    if isinstance(data, dict):
        for key, value in data.items():
            yield {other: kept for other, kept in data.items() if other != key}
            yield from (data | {key: broken} for broken in damaged(value))
    elif isinstance(data, list):
        yield None
        if data:
            yield from ([broken, *data[1:]] for broken in damaged(data[0]))
    else:
        yield data[: len(data) // 2] if isinstance(data, str) else "text"
