"""A socket that knows the truth, and reports it as cheap plugs do. Nothing here reads PlugSense's state."""

import heapq
from dataclasses import dataclass
from itertools import count

MINUTE, HOUR, DAY = 60, 3600, 86400
STANDBY, IN_USE = 8.0, 110.0


@dataclass
class Hardware:
    """What is wrong with one plug. Times are in seconds."""

    relay_delay: float  # Commands keep their order.
    loss: float  # The share of commands that vanish.
    state_delay: float
    poll: float  # How often the switch repeats its state; 0 if it only tells of changes.
    optimistic: bool  # It shows a command at once, and the truth at its next poll.
    flips: bool  # It shows "on" again for a minute after it has opened.
    boots_as: str | None  # What it shows for a while after a start.
    period: float  # Of the meter; 0 if it only tells of changes.
    lag: float
    noise: float
    holds: bool  # The meter keeps its last value while the relay is open.
    foreign: bool  # The meter is another socket's.
    stays_dark: bool  # The appliance draws nothing after a power cut, until it is used.

    @classmethod
    def draw(cls, rng):
        optimistic, foreign = rng.random() < 0.3, rng.random() < 0.06
        return cls(
            relay_delay=rng.choice([0, 0, 0, 0, 3, 20, 45, 200]),
            loss=rng.choice([0, 0, 0.3, 0.6]),
            state_delay=0 if optimistic else rng.choice([0, 0, 0, 5, 100, 360, 600]),
            poll=rng.choice([120, 600]) if optimistic else rng.choice([0, 0, 300]),
            optimistic=optimistic,
            flips=rng.random() < 0.2,
            boots_as=rng.choice([None, None, "on", "unknown", "unavailable"]),
            period=90 if foreign else rng.choice([0, 120, 120]),
            lag=rng.choice([0, 0, 10, 100]),
            noise=0.3 if foreign else rng.choice([0, 0.3]),
            holds=not foreign and rng.random() < 0.2,
            foreign=foreign,
            stays_dark=rng.random() < 0.2,
        )


class Socket:
    def __init__(self, rng, hardware, now, standby):
        self.rng, self.hw, self.now = rng, hardware, now
        self.closed, self.watts, self.standby, self.thawed_at = True, standby, standby, 0.0
        self.online, self.frozen, self.deaf = True, False, False
        self.shown, self.reading = "on", standby
        self.on_switch = self.on_meter = self.on_move = lambda *_: None
        self.busy_until = 0.0
        self._known, self._measured, self._lying_until = True, standby, 0.0
        self._queue, self._order = [], count()
        if hardware.poll:
            self.every(hardware.poll, self._tell)
        if hardware.period:
            self.every(hardware.period, self.measure)

    def after(self, seconds, what, *arguments):
        heapq.heappush(self._queue, (self.now + seconds, next(self._order), what, arguments))

    def every(self, seconds, what):
        def tick():
            what()
            self.after(seconds, tick)

        self.after(self.rng.uniform(0, seconds), tick)

    @property
    def next_at(self):
        return self._queue[0][0]

    def step(self):
        at, _, what, arguments = heapq.heappop(self._queue)
        self.now = max(at, self.now)
        what(*arguments)

    def skip(self, seconds):
        """Let time pass in which nothing happens."""
        self.now += seconds
        self._queue = [(at + seconds, *rest) for at, *rest in self._queue]

    def command(self, on, by):
        if self.shown == "unavailable":
            return
        if self.hw.optimistic:
            self.after(0, self._show, "on" if on else "off")
        if not self.deaf and self.rng.random() >= self.hw.loss:
            self.busy_until = self.now + self.hw.relay_delay
            self.after(self.hw.relay_delay, self.move, on, by)

    def move(self, on, by):
        if on == self.closed:
            return
        self.closed = on
        if not on and not self.hw.foreign:
            self.watts = 0.0 if self.hw.stays_dark else self.standby
        self.on_move(on, by)
        self.after(self.hw.state_delay, self._learn, on)
        self.measure()

    def freeze(self, frozen):
        self.frozen, self.thawed_at = frozen, self.now

    def frozen_since(self, time):
        return self.frozen or self.thawed_at >= time

    def use(self, watts):
        self.watts = watts
        self.measure()

    def measure(self):
        powered = self.closed or self.hw.foreign
        if powered or not self.hw.holds:
            noise = round(self.rng.uniform(-1, 1) * self.hw.noise, 1)
            self._measured = self.watts + noise if powered and self.watts else 0.0
        self.after(self.hw.lag, self._read, self._measured)

    def set_online(self, online):
        self.online = online
        if online:
            self._tell()
            self.after(self.hw.lag, self._read, self._measured)
        else:
            self.shown, self.reading = "unavailable", None
            self.on_switch(self.shown)
            self.on_meter(None)

    def boot(self):
        """Home Assistant starts, and the integration has yet to hear from the plug."""
        if self.hw.boots_as and self.online:
            self.shown, self._lying_until = self.hw.boots_as, self.now + (seconds := self.rng.uniform(5, 300))
            self.after(seconds + 1, self._tell)

    def _learn(self, on):
        self._known = on
        if not self.hw.optimistic:
            self._tell()
        if self.hw.flips and not on:
            self.after(2, self._flip)

    def _flip(self):
        if self.shown == "off" and not self.closed and self.flip_back():
            self._show("on")
            self._lying_until = self.now + MINUTE
            self.after(MINUTE + 1, self._tell)

    def flip_back(self):
        """Only a command sets the cloud off, not the button."""
        return self.now < self.busy_until + self.hw.state_delay + 10

    def _tell(self):
        if self.now >= self._lying_until:
            self._show("on" if self._known else "off")

    def _show(self, shown):
        if self.online:
            self.shown = shown
            self.on_switch(shown)

    def _read(self, watts):
        if self.online and not self.frozen and (self.hw.period or watts != self.reading):
            self.reading = watts
            self.on_meter(watts)
