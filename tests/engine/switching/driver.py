"""Runs the real controller and protocol on a simulated socket, with a disk that can be full and a clock to set."""

from copy import copy, deepcopy
from dataclasses import replace
from datetime import UTC

from custom_components.plugsense.engine.advice.arming import FAILURES, Outcome
from custom_components.plugsense.engine.advice.prices import PriceCurve
from custom_components.plugsense.engine.advice.terms import Wishes
from custom_components.plugsense.engine.clock import LocalClock
from custom_components.plugsense.engine.facts import NEVER
from custom_components.plugsense.engine.home import Home
from custom_components.plugsense.engine.inputs import Reading, feed
from custom_components.plugsense.engine.plug import Plug
from custom_components.plugsense.engine.schedule.controls import Caution, Controls
from custom_components.plugsense.engine.schedule.status import Status
from custom_components.plugsense.engine.switching.claim import Claim
from custom_components.plugsense.engine.switching.words import Order, Shown, State
from tests.engine.switching.world import DAY, HOUR

NOON = 20500 * DAY + 12 * HOUR
# Off from 13:00 to 14:15, every day.
HOURS = tuple((day * 1440 + start, day * 1440 + end) for day in range(7) for start, end in ((0, 780), (855, 1440)))
CLOCK = LocalClock(UTC)


class Switcher(Plug):
    """Fixed hours need no forecast, and without one a life takes a fraction of the time."""

    def _models(self):
        return {}

    def _learn(self, slot):
        self.history.follow_clock(slot.index)
        if slot.index > self.history.last:
            self.history.add(slot)
        self.activity.learn(slot)
        self.control.learn(slot)


class Driver:
    """`controls`, `wishes`, `signs` and `home` are Home Assistant's, and outlast a restart."""

    def __init__(self, socket, make_protocol, household, settings, learned):
        self.socket, self.make_protocol, self.household = socket, make_protocol, household
        self.settings, self.learned = settings, learned
        self.disk = {"cut": None, "mark": None, "wakes": None, "wrong": False, "intent": {}, "armed": {}}
        self.controls, self.wishes = Controls(caution=Caution.FIXED, on_hours=HOURS), Wishes()
        self.signs, self.home = {}, Home(CLOCK)
        self.full = self.up = self.restored = False
        self.skew, self.told_at = 0.0, -NEVER
        self.protocol = self.engine = self._saved_as = None
        socket.on_switch, socket.on_meter = self.switch_reported, self.meter_reported

    @property
    def now(self):
        return self.socket.now + self.skew

    @property
    def control(self):
        return self.engine.control

    @property
    def due(self):
        return min(self.protocol.due, self.engine.due) - self.skew if self.up else NEVER

    @property
    def repair_open(self):
        return self.protocol.failing or self.protocol.state is State.ASKING

    @property
    def owed_on_disk(self):
        return bool(self.disk["mark"]) and not self.disk["mark"]["hands_off"]

    def set_prices(self, cheap_from, cheap_until):
        starts = range(NOON - HOUR, NOON + 6 * HOUR, 900)
        self.home.prices = PriceCurve((at, at + 900, 0.1 if cheap_from <= at < cheap_until else 0.4) for at in starts)

    def start(self):
        disk, now, socket = self.disk, self.now, self.socket
        self.engine = engine = Switcher(self.settings, self.home)
        list(engine.load(self.learned))
        feed(engine, Reading(engine.now, None, reported=False))
        feed(engine, Reading(now, socket.reading, reported=False))
        engine.notices.clear()
        engine.control.load_intent(now, disk["intent"])
        engine.control.load_arming(now, disk["armed"])
        for key, on in self.signs.items():
            engine.sign(now, key, on)
        self.wrong, self.belief, self._saved_as, self.up = disk["wrong"], None, None, True
        self.protocol = protocol = self.make_protocol(wakes=disk["wakes"])
        protocol.shows(now, Shown(socket.shown))
        protocol.read(now, socket.reading)
        claim = None
        if stored := disk["cut"] or disk["mark"]:
            claim = Claim()
            claim.load(stored)
            claim.hands_off |= not self.owed_on_disk
        if self.restored:
            self.restored, claim = False, Claim.doubted(claim, now)
            engine.control.cancel(now, Outcome.BACKUP_RESTORED)
        if claim:
            protocol.resume(now, claim, holding=engine.control.wish is not None)
        self.settle()

    def stop(self, *, crash):
        """After a crash the recorder fills in all that was learned, but not what was saved by cuts."""
        self.engine.advance(self.now)
        before, self.learned, self.up = self.learned, self.engine.dump(), False
        if crash:
            self.learned["control"]["schedule"]["ledger"] = before["control"]["schedule"]["ledger"]

    def back_up(self):
        return deepcopy(self.disk), self.learned

    def restore(self, backup):
        self.disk, self.learned, self.restored = deepcopy(backup[0]), backup[1], True

    def set_clock(self, seconds):
        self.skew += seconds
        if self.up:
            self.protocol.shift(seconds)
            self.engine.jump(self.now)
            self.engine.hold(self.now, self.socket.reading)
            self.settle()

    def wake(self):
        self.engine.advance(self.now)
        self.protocol.advance(self.now)
        self.settle()

    def do(self, action, **controls):
        """Change the controls, or call the controller, as a card or an automation does."""
        self.controls, answer = replace(self.controls, **controls), None
        if self.up:
            self.engine.advance(self.now)
            answer = action and action(self.control, self.now)
            self.settle()
        return answer

    def switch_reported(self, shown):
        if self.up:
            self.protocol.shows(self.now, Shown(shown))
            self.settle()

    def meter_reported(self, watts):
        if self.up:
            self.protocol.read(self.now, watts)
            self._consult(self.now)
            self.engine.read(self.now, watts)
            self.settle()

    def overhear(self, on, by):
        if self.up:
            self.protocol.told(self.now, on=on, by=by)
            self.settle()

    def save(self):
        """Write as the journal does. A full disk still lets the mark be deleted."""
        disk, claim = self.disk, self.protocol.claim
        if claim is None or (claim.hands_off and self.owed_on_disk):
            disk["mark"] = None
        if not self.full:
            disk["cut"] = claim and claim.dump()
            disk["mark"] = disk["mark"] if self.owed_on_disk else disk["cut"]
            intents = {"intent": self.control.dump_intent(), "armed": self.control.armed.intent.dump()}
            disk.update(intents, wakes=self.protocol.wakes, wrong=self.wrong)
        return not self.full

    def settle(self):
        protocol, now = self.protocol, self.now
        self._consult(now)
        while protocol.orders:
            match protocol.orders.pop(0):
                case Order.NOTE:
                    protocol.noted(now, written=self.save())
                case Order.GIVE_UP if self.control.wish:
                    self.control.cut_failed(now)
                case Order.LEFT_OFF:
                    self.told_at = self.socket.now
                case Order.WRONG_SWITCH:
                    self.wrong = True
                case Order.TURN_ON | Order.TURN_OFF as order:
                    self.household.commanded(order is Order.TURN_ON)
                    self.socket.command(order is Order.TURN_ON, "plugsense")
            self._consult(now)
        if self.repair_open:
            self.told_at = self.socket.now
        # Writing is the dearest step, so it waits for something to have changed.
        control, intent = self.control, self.control.armed.intent
        now_is = (protocol.claim and copy(protocol.claim), control.cut, control.observer.real.held_until, self.wrong)
        now_is += (
            protocol.state,
            self.belief,
            self.controls,
            intent.state,
            intent.entered,
            intent.finish_by,
            self.full,
        )
        if now_is != self._saved_as:
            self._saved_as = now_is
            self.save()

    def _consult(self, now):
        protocol, engine, control = self.protocol, self.engine, self.control
        if protocol.belief != self.belief:
            self.belief = protocol.belief
            engine.set_relay(now, self.belief.on, ours=self.belief.ours, by=protocol.actor)
        restoring = protocol.state in (State.RESTORING, State.CONFIRMING)
        veto = Status.WRONG_SWITCH if self.wrong else Status.RESTORING if restoring else None
        if self.controls.veto is not veto:
            self.controls = replace(self.controls, veto=veto)
        if control.controls is not self.controls:
            engine.advance(now)
            control.set_controls(now, self.controls)
            control.set_wishes(now, self.wishes)
        for notice in engine.notices:
            if outcome := notice.data.get("outcome"):
                self.household.note(f"the card says: {outcome}")
            if outcome in FAILURES:
                self.told_at = self.socket.now
        engine.notices.clear()
        protocol.want(now, control.wish)
