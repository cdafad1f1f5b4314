"""A simulated room with a TV, and a driver whose relay obeys. The TV may draw a surge each time it gets power."""

import json
from dataclasses import replace
from heapq import heapify, heappop, heappush
from itertools import count
from random import Random

from custom_components.plugsense.engine.clock import LocalClock
from custom_components.plugsense.engine.facts import HOUR, MINUTE, Happening, Kind, Settings
from custom_components.plugsense.engine.home import Home
from custom_components.plugsense.engine.plug import Plug
from custom_components.plugsense.engine.schedule.controls import Controls
from tests.engine.schedule.bench import ZONE, at

STANDBY, IN_USE = 8.0, 90.0


def uses_of(days, seed=0, minutes=(20, 50)):
    """Return three uses a day, each at any time within its part of the day."""
    rng = Random(seed)
    starts = [at(day, hour + rng.uniform(0, 3)) for day in days for hour in (7.5, 12.5, 17.5)]
    return [(start, start + rng.uniform(*minutes) * MINUTE) for start in starts]


def visits_of(days, a_day, seed=1):
    rng = Random(seed)
    starts = [at(day, rng.uniform(7, 23)) for day in days for _ in range(a_day)]
    return [(start, start + rng.uniform(1, 4) * MINUTE) for start in starts]


def before(uses, seconds=30):
    return [(start - seconds, start + 5 * MINUTE) for start, _ in uses]


def changes_of(key, spans):
    changes = [(at(0), key, False)]
    for start, end in sorted(spans):
        if start <= changes[-1][0] and len(changes) > 1:
            changes[-1] = (max(end, changes[-1][0]), key, False)
        else:
            changes += [(start, key, True), (end, key, False)]
    return changes


class Room:
    def __init__(self, uses, *, surge=0.0, fed=(), kind=Kind.ENTERTAINMENT, controls=None, **signs):
        self.plug = Plug(Settings(kind, has_relay=True), Home(LocalClock(ZONE)))
        self.surge, self.fed = surge, fed
        self.on, self.in_use, self.surge_until, self.now = True, False, 0.0, at(0)
        self.notices, self.blocked, self.states = [], [], {}
        self._order = count()
        self._events = [(time, -1, "use", time == span[0]) for span in uses for time in span]
        heapify(self._events)
        for key, spans in signs.items():
            for time, *change in changes_of(key, spans):
                self._later(time, "sign", change)
        self.plug.set_relay(self.now, True)
        self.plug.scheduler.set_controls(self.now, controls or Controls(enabled=True))
        self._read()

    @property
    def scheduler(self):
        return self.plug.scheduler

    @property
    def signs(self):
        return self.plug.scheduler.signs

    @property
    def offer(self):
        return self.scheduler.offer(self.now)

    @property
    def status(self):
        return self.scheduler.status(self.now)

    def told(self, what, since=0.0):
        return [notice for notice in self.notices if notice.what is what and notice.time >= since]

    def control(self, **changes):
        self.scheduler.set_controls(self.now, replace(self.scheduler.controls, **changes))
        return self.obey()

    def accept(self):
        return self.control(signs=frozenset(self.offer.keys))

    def sign(self, key, on):
        self.states[key] = on
        self.plug.sign(self.now, key, on)
        return self.obey()

    def until(self, day, hour=0.0):
        return self.to(at(day, hour))

    def until_cut_by_day(self):
        """Go on until a cut has begun that only signs allow."""
        while self.on or not 9 <= (self.now - at(0)) / HOUR % 24 <= 19 or self.now - self.cut_at > 20 * MINUTE:
            self.to(self.now + 5 * MINUTE)
            assert self.now < at(60)
        return self

    def to(self, end):
        while (step := min(self.plug.due, self._events[0][0] if self._events else end + 1)) <= end:
            self.now = max(step, self.now)
            self.plug.advance(self.now)
            self.obey()
            if self._events and self._events[0][0] <= self.now:
                self._happen(*heappop(self._events)[2:])
        self.now = end
        self.plug.advance(end)
        return self

    def obey(self):
        while self.plug.notices:
            self.notices.append(notice := self.plug.notices.pop(0))
            if notice.what in (Happening.POWER_OFF_WANTED, Happening.POWER_ON_WANTED):
                self._switch(notice.what is Happening.POWER_ON_WANTED, ours=True)
        return self

    def restart(self, damage=lambda saved: None):
        saved, controls = json.loads(json.dumps(self.plug.dump(), allow_nan=False)), self.scheduler.controls
        damage(saved)
        self.plug = Plug(self.plug.settings, Home(LocalClock(ZONE)))
        list(self.plug.load(saved))
        for key, on in self.states.items():
            self.plug.sign(self.now, key, on)
        self.scheduler.set_controls(self.now, controls)
        return self

    def _later(self, time, what, value=None):
        heappush(self._events, (time, next(self._order), what, value))

    def _happen(self, what, value):
        if what == "sign" and (self.on or value[0] not in self.fed):
            self.sign(*value)
        elif what == "dies" and not self.on:
            self.sign(value, None)
        elif what == "use":
            self.in_use = value
            if value and not self.on:
                self.blocked.append(self.now)
                self._switch(True, ours=False)
        if what in ("use", "read"):
            self._read()
        self.obey()

    def _switch(self, on, *, ours):
        self.on = on
        self.plug.set_relay(self.now, on, ours=ours)
        if not on:
            self.cut_at = self.now
        elif self.surge:
            self.surge_until = self.now + self.surge
            self._later(self.surge_until, "read")
        for key in self.fed:
            self._later(self.now + 2 * MINUTE, *(("sign", (key, False)) if on else ("dies", key)))
        self._read()

    def _read(self):
        self.plug.read(self.now, self.on * (IN_USE if self.in_use or self.now < self.surge_until else STANDBY))
