"""Random readings, restarts, clock jumps and manual switching, thrown at the whole engine.

The rules are judged from what the simulated house really did, in real elapsed time, not from the engine's view.
"""

import json
from collections import Counter
from dataclasses import replace
from math import inf
from random import Random

import pytest

from custom_components.plugsense.engine.clock import LocalClock
from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, Happening, Kind, Settings
from custom_components.plugsense.engine.home import Home
from custom_components.plugsense.engine.plug import Plug
from custom_components.plugsense.engine.schedule.controls import Caution, Controls

from .bench import ZONE, at, daily

CHOPPED = daily(*((hour, hour + 0.5) for hour in range(0, 24, 3)))


class House:
    def __init__(self, seed, kind, standby_watts=8.0):
        self.random, self.standby_watts = Random(seed), standby_watts
        self.settings, self.home = Settings(kind, has_relay=True, seed=seed), Home(LocalClock(ZONE))
        self.plug, self.controls = Plug(self.settings, self.home), Controls()
        self.time, self.clock_error = at(0), 0.0
        self.on = self.relay_seen = self.meter_seen = True
        self.in_use = self.cut_by_us = self.wished = self.shaken = False
        self.moves_at = inf
        self.doubt_at = self.hand_at = self.opened_at = self.announced_at = -inf
        self.wishes, self.seen, self.intent = [], Counter(), {}
        self.report()
        self.save()

    @property
    def now(self):
        return self.time + self.clock_error

    def report(self):
        self.plug.set_relay(self.now, self.on if self.relay_seen else None, ours=self.cut_by_us)
        self.read()

    def read(self):
        watts = self.random.uniform(60, 200) if self.in_use else self.standby_watts * self.random.uniform(0.98, 1.02)
        self.plug.read(self.now, watts * self.on if self.meter_seen else None)

    def judge(self):
        """Hold the rules, and play the driver."""
        scheduler = self.plug.scheduler
        for notice in self.plug.notices:
            if notice.what is Happening.CUT_SOON:
                self.announced_at = self.time
            elif notice.what is Happening.POWER_ON_WANTED:
                assert self.wished
                if notice.data["reason"] == "planned" and self.cut_by_us and not self.shaken:
                    assert self.time - self.opened_at >= HOUR
        self.plug.notices.clear()
        if scheduler.wants_off:
            assert self.controls.enabled
            assert not self.controls.keep_on
            assert self.now >= self.controls.keep_on_until
            assert not self.in_use
            assert self.on or self.cut_by_us or not self.relay_seen
            assert self.now < scheduler.plan(self.now)[0].end
        if scheduler.wants_off and not self.wished:
            self.wishes.append(self.time)
            assert (self.relay_seen, self.meter_seen) == (True, True)
            assert self.time - self.doubt_at >= (45 if self.settings.kind is Kind.ENTERTAINMENT else 30) * MINUTE
            assert self.time - self.hand_at >= HOUR
            assert 10 * MINUTE <= self.time - self.announced_at <= 20 * MINUTE
            assert sum(self.time - wish < DAY for wish in self.wishes) <= 4
            assert self.settings.kind is not Kind.COMPUTER or self.controls.warning_accepted
        self.wished, self.shaken = scheduler.wants_off, False
        self.intent = json.dumps(scheduler.dump_intent())
        if self.wished == self.cut_by_us or not self.relay_seen:
            self.moves_at = inf
        elif self.moves_at == inf:
            self.moves_at = self.time + self.random.choice([0, 2, 90])

    def wait(self, seconds):
        end = self.time + seconds
        self.judge()
        while self.time < end:
            if self.in_use or not (self.relay_seen and self.meter_seen and self.on):
                self.doubt_at = min(end, self.moves_at, self.plug.due - self.clock_error)
            self.time = max(self.time, min(end, self.moves_at, self.plug.due - self.clock_error))
            self.plug.advance(self.now)
            self.judge()
            if self.time >= self.moves_at:
                self.move()
                self.judge()

    def move(self):
        self.moves_at = inf
        if self.wished and self.random.random() < 0.1:
            self.plug.scheduler.cut_failed(self.now)
            return
        self.on, self.cut_by_us, self.opened_at = not self.wished, self.wished, self.time
        self.seen["cut"] += self.wished
        self.plug.set_relay(self.now, self.on, ours=True)
        self.read()

    def hand(self):
        if self.relay_seen:
            self.seen["miss"] += self.cut_by_us
            self.on, self.in_use, self.cut_by_us = not self.on, False, False
            self.hand_at = self.time if self.on else self.hand_at
            self.report()
            assert not self.plug.scheduler.wants_off

    def use(self, seconds=None):
        if not self.on:
            self.hand()
        if self.on and (self.meter_seen or not self.wished):
            self.in_use = True
            self.read()
            self.wait(seconds or self.random.randint(5 * MINUTE, 2 * HOUR))
            self.in_use = False
            self.read()

    def outage(self):
        lost = self.random.choice(["relay_seen", "meter_seen"])
        setattr(self, lost, False)
        self.report()
        self.wait(self.random.choice([5, 600, 2 * HOUR]))
        setattr(self, lost, True)
        self.report()

    def control(self):
        chance = self.random.random
        self.shaken = True
        self.controls = Controls(
            enabled=chance() < 0.9,
            caution=self.random.choice([*Caution, Caution.FIXED, Caution.FIXED]),
            warning_accepted=chance() < 0.8,
            on_hours=self.random.choice([CHOPPED, CHOPPED, daily((7, 23))]),
            keep_on=chance() < 0.1,
            keep_on_until=self.now + HOUR if chance() < 0.1 else 0.0,
        )
        self.plug.scheduler.set_controls(self.now, self.controls)

    def come_or_go(self):
        was, self.home.occupants = self.home.occupants, self.random.choice([0, 0, 2, None])
        self.plug.scheduler.presence_changed(self.now)
        assert not (was == 0 and self.home.occupants != 0 and self.plug.scheduler.wants_off)

    def jump(self):
        self.clock_error += self.random.choice([-400 * DAY, -5 * HOUR, 5 * HOUR, 21 * DAY])
        self.doubt_at = self.time
        self.plug.jump(self.now)
        self.controls = replace(self.controls, keep_on_until=0.0)
        self.plug.scheduler.set_controls(self.now, self.controls)
        assert not self.plug.scheduler.wants_off
        self.report()
        self.judge()
        self.save()

    def save(self):
        self.saved = json.dumps(self.plug.dump(), allow_nan=False)

    def crash(self):
        self.seen["crash in a cut"] += self.cut_by_us
        self.time += self.random.choice([20, HOUR])
        self.doubt_at, self.wished, self.moves_at = self.time, False, inf
        self.plug = plug = Plug(self.settings, self.home)
        list(plug.load(json.loads(self.saved)))
        plug.read(plug.now, None)
        plug.advance(self.now)
        plug.scheduler.load_intent(self.now, json.loads(self.intent))
        plug.scheduler.set_controls(self.now, self.controls)
        plug.scheduler.presence_changed(self.now)
        self.report()
        assert not plug.scheduler.wants_off

    def settle(self):
        for _ in range(8):
            for idle_hours in (16, 4):
                for _ in range(idle_hours):
                    self.wait(HOUR)
                    self.read()
                self.use(self.random.randint(HOUR, 3 * HOUR))
        self.save()
        return self

    def shake(self, steps):
        weights = {self.use: 4, self.read: 6, self.control: 3, self.hand: 1, self.outage: 2, self.come_or_go: 2}
        weights |= {self.jump: 0.4, self.crash: 1, self.save: 0.5}
        for action in self.random.choices(list(weights), list(weights.values()), k=steps):
            action()
            self.wait(self.random.choice([1, 40, 600, 1500, HOUR, 3 * HOUR]))
        return self


@pytest.mark.parametrize(("seed", "kind"), enumerate([Kind.ENTERTAINMENT, Kind.COMPUTER, Kind.MONITOR, Kind.AUTO]))
def test_the_rules_hold_whatever_happens(kind, seed):
    house = House(seed, kind).settle().shake(400)
    assert house.seen["cut"] >= 10
    assert house.seen["miss"] >= 1


@pytest.mark.parametrize(("kind", "standby_watts"), [(Kind.FRIDGE, 8.0), (Kind.ENTERTAINMENT, 0.7)])
def test_what_may_not_be_cut_never_is(kind, standby_watts):
    assert House(1, kind, standby_watts).settle().shake(150).wishes == []
