"""A scheduler with a driver and a relay. What it senses is set by the test, so that each rule is tried alone."""

import json
from dataclasses import replace
from datetime import datetime, timedelta
from types import SimpleNamespace
from zoneinfo import ZoneInfo

from custom_components.plugsense.engine.aliases import ReleasedScheduler
from custom_components.plugsense.engine.appliance.profile import Profile
from custom_components.plugsense.engine.appliance.traits import TRAITS
from custom_components.plugsense.engine.clock import LocalClock
from custom_components.plugsense.engine.control.controller import Controller
from custom_components.plugsense.engine.facts import SLOT, Happening, Kind, Mode, Settings
from custom_components.plugsense.engine.habits.account import Habits
from custom_components.plugsense.engine.history import History
from custom_components.plugsense.engine.home import Home
from custom_components.plugsense.engine.meter.filter import MeterFilter
from custom_components.plugsense.engine.safety.delay import Delay
from custom_components.plugsense.engine.safety.starter import Starter
from custom_components.plugsense.engine.saved import Saved
from custom_components.plugsense.engine.schedule.controls import Caution, Controls
from custom_components.plugsense.engine.slots import SlotMeter

ZONE = ZoneInfo("Europe/Berlin")
MONDAY = datetime(2026, 1, 5, tzinfo=ZONE)


def at(day, hour=0.0):
    """Return the instant of a wall-clock time, in days from a Monday."""
    return (MONDAY + timedelta(days=day, hours=hour)).timestamp()


def daily(*hours):
    return tuple((day * 1440 + int(a * 60), day * 1440 + int(b * 60)) for day in range(7) for a, b in hours)


NIGHTS = Controls(enabled=True, caution=Caution.FIXED, on_hours=daily((7, 23)))
EVENINGS = ((19, 22),)


class Harmless(Saved):
    """The past of an appliance that people start, and that rests as it always has. See tests/engine/safety."""

    starter = Starter.PEOPLE
    delay = Delay()
    learn = objection = load = staticmethod(lambda *_: None)
    dump = staticmethod(dict)


class FakeActivity(SimpleNamespace):
    @property
    def profile(self):
        return Profile(self.kind, recognised=self.recognised, thermostat=self.thermostat)

    @property
    def traits(self):
        return TRAITS[self.kind]


class Bench:
    def __init__(self, controls=None, start=None, **settings):
        self.settings = Settings(**{"kind": Kind.KITCHEN, "has_relay": True} | settings)
        self.home = Home(LocalClock(ZONE))
        self.activity = FakeActivity(
            mode=Mode.UNKNOWN,
            kind=self.settings.kind,
            recognised=Kind.AUTO,
            thermostat=0.0,
            settled=True,
            run_start=None,
            waiting=False,
            active_above=None,
            only_stood_by=False,
            sees_starts_late=False,
            levels=SimpleNamespace(floor=0.0),
            standby_watts=10.0,
            pace_seconds=0.0,
            meter=MeterFilter(),
        )
        self.scale = self.activity.meter.scale
        self.watch = SimpleNamespace(different_appliance=False)
        self.forecaster = SimpleNamespace(watts=lambda first, count: None)
        self.notices = []
        self.obeys = self.on = True
        self.now = start or at(0, 12)
        self.meter = SlotMeter()
        self.meter.restart(self.now)
        self.scheduler = self.fresh()
        self.scheduler.load_intent(self.now, {})
        self.scheduler.set_controls(self.now, controls or Controls())
        self.relay(True)
        self.show(Mode.STANDBY)

    def fresh(self):
        context = SimpleNamespace(
            settings=self.settings, home=self.home, activity=self.activity, history=History(), emit=self.notices.append
        )
        self.habits = Habits(context)
        control = Controller(context, self.habits, self.forecaster, SimpleNamespace(applies=False), self.watch)
        control.observer.evidence = Harmless()
        return ReleasedScheduler(control, control.schedule)

    @property
    def status(self):
        return self.scheduler.status(self.now)

    @property
    def plan(self):
        return self.scheduler.plan(self.now)

    @property
    def cuts(self):
        return list(self.scheduler.cuts)

    def told(self, what):
        return [notice for notice in self.notices if notice.what is what]

    @property
    def reasons(self):
        return [notice.data["reason"] for notice in self.told(Happening.POWER_ON_WANTED)]

    def show(self, mode, watts=None):
        usual = {Mode.ACTIVE: 100.0, Mode.UNKNOWN: None, Mode.OFF: 0.0}.get(mode, self.activity.standby_watts)
        self.activity.mode = mode
        self.meter.update(self.now, usual if watts is None else watts, mode)
        self.scheduler.mode_changed(self.now)

    def relay(self, on, *, ours=False):
        moved = on is not None and on != self.on
        if moved:
            self.on = on
            self.meter.update(self.now, 0.0, Mode.OFF)
            self.meter.cut = ours and not on
        self.scheduler.relay_changed(self.now, on, ours=ours)
        if moved:
            self.show(Mode.STANDBY if on else Mode.OFF)

    def drive(self):
        if self.obeys and self.scheduler.wants_off != self.meter.cut:
            self.relay(not self.scheduler.wants_off, ours=True)

    def control(self, **changes):
        self.scheduler.set_controls(self.now, replace(self.scheduler.controls, **changes))
        self.drive()

    def occupy(self, occupants):
        self.home.occupants = occupants
        self.scheduler.presence_changed(self.now)
        self.drive()

    def learn(self, slot):
        self.habits.learn(slot, self.scheduler.missed)
        self.scheduler.learn(slot)

    def until(self, day, hour=0.0):
        end = at(day, hour)
        while (step := min(self.scheduler.due, (self.now // SLOT + 1) * SLOT)) <= end:
            closes = step % SLOT == 0 and step > self.now
            self.now = max(step, self.now)
            if closes:
                index = int(step // SLOT) - 1
                self.learn(self.meter.close(index, self.home.clock.when(index), self.home.occupants))
            else:
                self.scheduler.advance(self.now)
            assert self.scheduler.due > self.now
            self.drive()
        self.now = end
        return self

    def use(self, day, start, end):
        self.until(day, start)
        if not self.on:
            self.relay(True)
        self.show(Mode.ACTIVE)
        self.until(day, end).show(Mode.STANDBY)

    def live(self, days, workdays=EVENINGS, days_off=None):
        for day in days:
            for start, end in workdays if day % 7 < 5 or days_off is None else days_off:
                self.use(day, start, end)
        return self

    def reload(self, saved=None):
        controls, saved = self.scheduler.controls, saved or self.scheduler.dump()
        habits, self.scheduler = self.habits.dump(), self.fresh()
        self.habits.load(habits)
        self.scheduler.load(json.loads(json.dumps(saved, allow_nan=False)))
        self.scheduler.set_controls(self.now, controls)
