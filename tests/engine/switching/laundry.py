"""A household that starts a wash at about 13:00, armed by hand or because every run is. Power is cheap from 14:15."""

from dataclasses import replace
from functools import cache

from custom_components.plugsense.engine.advice.arming import ArmedState, Outcome, Stage
from custom_components.plugsense.engine.advice.terms import Wishes
from custom_components.plugsense.engine.facts import NEVER, Kind, Settings
from custom_components.plugsense.engine.home import Home
from custom_components.plugsense.engine.plug import Plug
from tests import appliances
from tests.engine.switching.driver import CLOCK, NOON
from tests.engine.switching.life import Life
from tests.engine.switching.world import DAY, HOUR, MINUTE

SETTINGS = Settings(kind=Kind.WASHING_MACHINE, has_relay=True)
STEPS, STANDBY = ((3, 60), (12, 1950), (20, 140), (5, 420)), 1.5
# None of these is a reason to lose an arming.
HARMLESS = {"act_new_settings", "act_wake", "act_arrival", "act_backup", "act_prices", "act_finish_by"}


@cache
def learned():
    plug = Plug(SETTINGS, Home(CLOCK))
    rows = appliances.daily(
        NOON - 9 * DAY, NOON, STANDBY, lambda day, rng: appliances.wash(day + rng.uniform(17, 21) * HOUR, steps=STEPS)
    )
    plug.set_relay(rows[0][0], True)
    for row in rows:
        plug.read(*row)
    plug.read(NOON, STANDBY)
    return plug.dump()


class Laundry(Life):
    settings, standby = SETTINGS, STANDBY

    def learned(self):
        return learned()

    def begin(self):
        rng, socket, driver = self.rng, self.socket, self.driver
        self.left, self.step_ends, self.turn = [], NEVER, 0  # The steps still to run, as seconds and watts.
        self.started_at = self.finished_at = self.held_at = self.deadline = self.armed_at = None
        self.promised = self.shown_armed = False
        self.flat = rng.random() < 0.1
        driver.set_prices(NOON + 2.25 * HOUR, 0 if self.flat else NOON + 5 * HOUR)
        driver.wishes = Wishes(
            finish_by=rng.choice([None, 15 * 60 + 30, 15 * 60, 16 * 60]), every_run=rng.random() < 0.5
        )
        if not driver.wishes.every_run:
            socket.after(rng.uniform(5, 58) * MINUTE, self.arm)
        socket.after(HOUR + rng.uniform(0, 2 * MINUTE), self.start_machine)

    def arm(self):
        if self.driver.up and not self.driver.do(lambda control, now: control.arm(now, None, self.driver.wishes)):
            self.note("armed by hand")
            self.armed_at = self.socket.now

    # The machine. It goes on where it was when the power returns, unless it is of the sort that stays dark.

    def start_machine(self):
        driver = self.driver
        if not self.socket.closed:
            return
        self.note("the wash is started")
        if driver.up:
            driver.wake()
            self.shown_armed = driver.control.armed.state is ArmedState.ARMED
            self.promised = self.shown_armed and driver.control.would_hold_until(driver.now) is not None
            expected = driver.wishes.every_run or self.armed_at is not None
            if expected and not self.shown_armed and self.happened <= HARMLESS and not self.hw.foreign:
                self.complain("the arming was lost")
        self.counts["holds promised"] += self.promised
        self.started_at, self.left = self.socket.now, [[minutes * MINUTE, watts] for minutes, watts in STEPS]
        self.socket.after(5 * MINUTE, self.judge_promise, set(self.happened))
        self.run_step(self.turn)

    def run_step(self, turn):
        if turn != self.turn:
            return
        if self.step_ends <= self.socket.now + 1e-3:
            self.left.pop(0)
        if self.left:
            self.step_ends = self.socket.now + self.left[0][0]
            self.socket.use(self.left[0][1])
            self.socket.after(self.left[0][0], self.run_step, turn)
        else:
            self.note("the wash is done")
            self.finished_at, self.step_ends = self.socket.now, NEVER
            self.socket.use(STANDBY)

    def moved(self, on, by):
        super().moved(on, by)
        if self.left and not on and self.step_ends < NEVER:
            self.left[0][0], self.step_ends, self.turn = max(1, self.step_ends - self.socket.now), NEVER, self.turn + 1
        elif self.left and on and not self.hw.stays_dark:
            self.socket.after(0, self.run_step, self.turn)
        if not on and by in ("button", "person"):
            self.deadline = None

    # What the household checks.

    def cut_begins(self):
        self.held_at, self.deadline = self.socket.now, self.driver.control.armed.intent.finish_by
        if self.started_at is None:
            self.complain("it held a machine that nobody had started")
        if not self.shown_armed and self.happened.isdisjoint({"act_crash", "act_crash_without_journal", "act_restore"}):
            self.complain("a promise was broken: it held a run though the card showed none as armed")
        if self.socket.now > self.started_at + MINUTE + self.hw.lag and not self.socket.frozen_since(self.started_at):
            self.complain("it held a run after its first minute")

    def judge_promise(self, before):
        overruled = self.happened - before - {"act_new_settings", "act_wake", "act_arrival", "act_backup"}
        overruled = overruled or (self.wanted_off_since is not None and not self.socket.closed)
        unseen = self.hw.foreign or self.socket.frozen_since(self.started_at) or self.blind_at > self.started_at
        if self.promised and not (self.held_at or self.driver.told_at >= self.started_at or overruled or unseen):
            self.complain("a promise was broken: the run was not held, and nobody was told")

    def end(self):
        """Wait for the finish-by time, and for as long as PlugSense may take to see that a machine did not go on."""
        driver, now = self.driver, self.socket.now
        told = self.held_at is not None and driver.told_at >= self.held_at
        if self.deadline and not told and not driver.skew and not self.hw.foreign:
            if self.finished_at is None and (not driver.up or now < max(self.deadline, self.blind_at) + 2.5 * HOUR):
                self.socket.after(20 * MINUTE, self.end)
                return
            if (self.finished_at or NEVER) > self.deadline:
                self.complain("an armed run was not done in time, and nobody was told")
            self.counts["held runs done in time"] += 1
        super().end()

    # What happens to it.

    def act_call_off(self):
        super().act_call_off()
        if self.driver.up:
            self.deadline = None

    def automation_off(self, by):
        if self.driver.control.armed.intent.outcome is Outcome.RESUMED:
            self.deadline = None  # It would have stopped any other wash too.
        super().automation_off(by)

    def act_crash_without_journal(self):
        self.deadline = None  # Only the mark is left, so the power comes back at once and the run is not followed.
        super().act_crash_without_journal()

    def act_cancel(self):
        self.note("the arming is cancelled")
        self.driver.do(lambda control, now: control.cancel(now))

    def act_prices(self):
        self.note("new prices")
        self.replans_until = self.socket.now + 21 * MINUTE  # At the next slot, and the card is read after that.
        self.driver.set_prices(NOON + self.rng.choice([1.5, 2.5, 3]) * HOUR, NOON + 5 * HOUR)

    def act_finish_by(self):
        def change(control, now):
            if control.armed.wants_off or control.armed.intent.state is Stage.ARMED:
                control.arm(now, None, driver.wishes)
            control.set_wishes(now, driver.wishes)
            if control.armed.wants_off:
                self.deadline = control.armed.intent.finish_by

        driver = self.driver
        if driver.up and (self.held_at is None or driver.control.armed.wants_off):
            self.note("a new finish-by time")
            driver.wishes = replace(driver.wishes, finish_by=self.rng.choice([14 * 60 + 30, 15 * 60 + 45]))
            self.back_at = None
            driver.do(change)
