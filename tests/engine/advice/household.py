"""A simulated dishwasher on a real engine, with a relay that does as it is told."""

import json
from datetime import datetime
from functools import cache
from zoneinfo import ZoneInfo

from custom_components.plugsense.engine.advice.prices import PriceCurve
from custom_components.plugsense.engine.clock import LocalClock
from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, Happening, Kind, Settings
from custom_components.plugsense.engine.home import Home
from custom_components.plugsense.engine.plug import Plug

ZONE = ZoneInfo("Europe/Berlin")
STAGES = ((10, 60.0), (30, 2000.0), (50, 60.0))  # Minutes and watts.
KWH = 1.06
STANDBY = 0.5
DISHWASHER = Settings(Kind.DISHWASHER, has_relay=True)


def at(hour, minute=0, day=0):
    """Return a local time on Monday 2 March 2026, or so many days from it."""
    return datetime(2026, 3, 2, hour, minute, tzinfo=ZONE).timestamp() + day * DAY


def tariff(*stretches, usual=0.30, until=None, step=900):
    """Return one price, but for the given (start, end, price)."""
    starts = range(int(at(0, day=-1)), int(until or at(0, day=4)), step)
    return PriceCurve((t, t + step, next((p for a, b, p in stretches if a <= t < b), usual)) for t in starts)


class Household:
    def __init__(self, settings=DISHWASHER):
        self.home = Home(LocalClock(ZONE))
        self.plug = Plug(settings, self.home)
        self.advisor, self.armed = self.plug.advisor, self.plug.armed
        self.obeys = True
        self.relay = True
        self.moves = []
        self.notices = []

    @property
    def now(self):
        return self.plug.now

    def read(self, time, watts):
        self.wait(time)
        self.plug.read(time, watts)
        self.follow()

    def wait(self, time):
        self.follow()
        while self.now and self.plug.due <= time:
            self.plug.advance(self.plug.due)
            self.follow()
        self.plug.advance(time)

    def switch(self, time, on, ours=False):
        self.wait(time)
        self.relay = on
        self.plug.set_relay(time, on, ours=ours)
        self.follow()

    def follow(self):
        while self.plug.notices:
            notice = self.plug.notices.pop(0)
            self.notices.append(notice)
            if notice.what in (Happening.POWER_OFF_WANTED, Happening.POWER_ON_WANTED) and self.obeys:
                self.relay = notice.what is Happening.POWER_ON_WANTED
                self.moves.append((notice.time, self.relay))
                self.plug.set_relay(notice.time, self.relay, ours=True)
                if not self.relay:
                    self.plug.read(notice.time, 0.0)

    def run(self, start, stages=STAGES):
        for minutes, watts in stages:
            self.read(start, watts)
            start += minutes * MINUTE
        self.read(start, STANDBY)

    def restarted(self, time, intent=None):
        """Return the household after a restart. Its relay and sensor have not yet reported."""
        other = loaded(json.dumps(self.plug.dump()), self.plug.settings)
        other.home.prices, other.relay = self.home.prices, self.relay
        other.plug.read(other.now, None)
        other.plug.advance(time)
        other.armed.load_intent(time, json.loads(json.dumps(intent or self.armed.dump_intent())))
        return other


def loaded(text, settings):
    household = Household(settings)
    list(household.plug.load(json.loads(text)))
    return household


@cache
def _history(starts, settings):
    household = Household(settings)
    household.read(starts[0] - HOUR, STANDBY)
    for start in starts:
        household.run(start)
    household.wait(at(8))
    return json.dumps(household.plug.dump())


# Every other day, at about 13:00 or about 19:00. The last was on Friday.
USUAL_STARTS = tuple(at(13 + 6 * (n % 2), (0, 20, 40)[n % 3], day=2 * n - 25) for n in range(12))


def household(prices=None, starts=USUAL_STARTS, settings=DISHWASHER):
    """Return a household at 08:00 on Monday."""
    made = loaded(_history(starts, settings), settings)
    made.home.prices = prices
    made.switch(at(8), True)
    return made
