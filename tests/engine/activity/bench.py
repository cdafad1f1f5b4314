"""A plug to play simulated appliances on. A shape is a list of (seconds, watts), with None for unavailable."""

import json
from bisect import bisect_right
from datetime import UTC, datetime
from itertools import accumulate

import numpy as np

from custom_components.plugsense.engine.clock import LocalClock
from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, Happening, Kind, Mode, Run, Settings
from custom_components.plugsense.engine.home import Home
from custom_components.plugsense.engine.meter.cleaning import clean
from custom_components.plugsense.engine.plug import Plug

MONDAY = datetime(2026, 3, 2, tzinfo=UTC).timestamp()


def minutes(*steps):
    return [(length * MINUTE, watts) for length, watts in steps]


def seconds_of(shape):
    return sum(seconds for seconds, _ in shape)


def wh_of(shape):
    return sum(seconds * (watts or 0) for seconds, watts in shape) / HOUR


def day_with(shape, at_hour, rest):
    return [(at_hour * HOUR, rest), *shape, (DAY - at_hour * HOUR - seconds_of(shape), rest)]


def tumbling(length):
    return [(40, 170), (20, 6), (25, 120), (35, 6)] * (length // 2)


def washer(soak=(), heat=15, rinse=20):
    return [*tumbling(4), (heat * MINUTE, 1900), *soak, *tumbling(20), (150, 8), *tumbling(rinse), (8 * MINUTE, 480)]


def dishwasher(drying=30):
    body = [(300, 70), (15, 0), (720, 2000), (40, 0), (1500, 70), (25, 0), (420, 70), (30, 0), (780, 2000)]
    return [*body, (drying * MINUTE, 1), (45, 35)]


def dryer(length=70):
    return [(60, 250), (length * MINUTE, 820), (240, 190)]


def anti_crease(hours, seed=0, floor=2.3):
    random, shape = np.random.default_rng(seed), []
    while seconds_of(shape) < hours * HOUR:
        shape += [(int(random.integers(100, 640)), floor), (int(random.integers(15, 21)), random.uniform(50, 275))]
    return shape


def as_minute_means(shape):
    watts = np.repeat([watts for _, watts in shape], [int(seconds) for seconds, _ in shape]).astype(float)
    return [(MINUTE, mean) for mean in watts[: len(watts) // 60 * 60].reshape(-1, 60).mean(axis=1).tolist()]


def pulsing(random, watts, on, rest, days, floor=0.0):
    shape, seconds = [], 0
    while seconds < days * DAY:
        shape += [(round(on * random.uniform(0.85, 1.15)), watts), (round(rest * random.uniform(0.85, 1.15)), floor)]
        seconds += seconds_of(shape[-2:])
    return shape


def wavering(random, shape, every=MINUTE):
    """Report any draw this often, as the mains voltage moves it."""
    return [
        (min(every, seconds - past) if watts else seconds, watts * random.uniform(0.98, 1.02))
        for seconds, watts in shape
        for past in (range(0, int(seconds), every) if watts else (0,))
    ]


def sampled(random, shape, every):
    """Report what is drawn at each tick of a slow sensor."""
    ticks = np.arange(random.uniform(0, every), seconds_of(shape), every)
    steps = np.cumsum([seconds for seconds, _ in shape]).searchsorted(ticks)
    return [
        (ticks[0], shape[0][1]),
        *((every, round(shape[step][1] * random.uniform(0.97, 1.03), 1)) for step in steps),
    ]


class BarePlug(Plug):
    """Only the activity tracker learns, which makes weeks of play quick."""

    def _learn(self, slot):
        self.activity.learn(slot)


class WatchedPlug(Plug):
    """The tracker and the alarms learn."""

    def _learn(self, slot):
        self.history.add(slot)
        self.activity.learn(slot)
        self.watch.learn(slot)


class Bench:
    def __init__(self, kind=Kind.AUTO, plug_type=BarePlug, **settings):
        self.plug = plug_type(Settings(Kind(kind), **settings), Home(LocalClock(UTC)))
        self.now, self.notices = MONDAY, []

    @property
    def activity(self):
        return self.plug.activity

    def play(self, shape, repeat_every=None, unit="W"):
        """Report each change, and repeat the value if asked. Return when the shape began."""
        began = self.now
        for (seconds, watts), offset in zip(shape, accumulate((s for s, _ in shape), initial=0), strict=False):
            for later in range(0, int(seconds), repeat_every) if repeat_every else (0,):
                self.plug.read(began + offset + later, clean(watts, unit, signed=True))
        self.wait(seconds_of(shape))
        return began

    def play_rows(self, rows):
        for time, watts in rows:
            self.plug.read(time, clean(watts))
        self.now = rows[-1][0]
        self.wait(0)

    def wait(self, seconds):
        self.now += seconds
        self.plug.advance(self.now)
        self.notices += self.plug.notices
        self.plug.notices.clear()

    def restart(self, **changes):
        saved = json.loads(json.dumps(self.plug.dump(), allow_nan=False))
        self.plug = type(self.plug)(Settings(**changes) if changes else self.plug.settings, Home(LocalClock(UTC)))
        list(self.plug.load(saved))

    def told(self, what):
        return [notice for notice in self.notices if notice.what is what]

    @property
    def runs(self):
        return [Run(**notice.data, announced=notice.time) for notice in self.told(Happening.RUN_FINISHED)]

    @property
    def alarms(self):
        return [(notice.time, notice.data["kind"]) for notice in self.told(Happening.ANOMALY_RAISED)]

    @property
    def starts(self):
        return [notice.data["start"] for notice in self.told(Happening.RUN_STARTED)]

    @property
    def changes(self):
        return [(notice.time, Mode(notice.data["mode"])) for notice in self.told(Happening.MODE_CHANGED)]

    def modes(self, start, end=None):
        """Return the modes that showed at some point in the span."""
        times, modes = zip(*self.changes, strict=True)
        return set(modes[max(0, bisect_right(times, start) - 1) : bisect_right(times, (end or self.now) - 1e-3)])
