"""The logic of the first release, behind the protocol's interface: only the switch's state counts."""

from custom_components.plugsense.engine.facts import NEVER, Actor
from custom_components.plugsense.engine.switching.claim import Claim
from custom_components.plugsense.engine.switching.words import Belief, Order, Shown, State


class Credulous:
    actor = Actor.PERSON

    def __init__(self, wakes):
        self.wakes, self.state, self.claim, self.belief = wakes, State.FREE, None, Belief(None)
        self.orders, self.due, self.failing = [], NEVER, False
        self.on, self.opened, self.restores, self.given_up = None, False, 0, False

    def resume(self, now, claim, holding):
        self.claim, self.opened = claim, now >= claim.start + 300
        self.given_up, self.due = True, NEVER if self.opened else now + 300
        self._take(now)

    def want(self, now, wish):
        if self.claim is None and wish:
            self.claim, self.opened, self.given_up = Claim(now, wish.until), False, False
            self.orders.append(Order.NOTE)
        elif self.claim and not wish and self.opened and not self.restores:
            self._restore(now)

    def noted(self, now, written):
        if written and self.on:
            self.orders.append(Order.TURN_OFF)
            self.due = now + 30
        else:
            self.claim = None
            self.orders.append(Order.GIVE_UP)

    def shows(self, now, shown):
        if (on := {Shown.ON: True, Shown.OFF: False}.get(shown)) is not self.on:
            self.on = on
            self._take(now)

    def advance(self, now):
        if now < self.due:
            return
        if not (self.opened or self.given_up):
            self.given_up, self.due = True, now + 300
            self.orders.append(Order.GIVE_UP)
        elif self.on and not self.opened:
            self._end()
        else:
            self.opened = True
            self._restore(now)

    def shift(self, seconds):
        self.due += seconds

    def read(self, now, watts):
        pass

    def told(self, now, on, by):
        pass

    def _take(self, now):
        ours = False
        if self.claim and self.on and self.opened:
            ours = bool(self.restores)
            self._end()
        elif self.claim and self.on is False:
            ours = self.opened = True
            self.due = now if self.restores else NEVER
        self.belief = Belief(self.on, ours)

    def _restore(self, now):
        self.failing |= self.restores >= 4
        self.due = now + (10, 20, 30, 60, 300)[min(self.restores, 4)]
        self.restores += 1
        if self.on is not None:
            self.orders.append(Order.TURN_ON)

    def _end(self):
        self.claim, self.opened, self.restores, self.failing, self.due = None, False, 0, False, NEVER
