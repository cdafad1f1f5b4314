"""One afternoon of a household, drawn from a seed, and what that household would complain of."""

import random
from collections import Counter

from custom_components.plugsense.engine.facts import Actor
from custom_components.plugsense.engine.switching.protocol import Protocol
from custom_components.plugsense.engine.switching.words import State
from tests.engine.switching.driver import NOON, Driver
from tests.engine.switching.world import DAY, HOUR, MINUTE, Hardware, Socket

# The slowest switch takes ten minutes to tell the truth, and PlugSense may have to hear it twice.
PATIENCE = 40 * MINUTE


LOSES_THE_JOURNAL = {"act_full_disk", "act_crash_without_journal", "act_restore"}


class ComplaintError(AssertionError):
    pass


class Life:
    """What all households share. Each sort has `settings`, `standby`, `learned`, `begin` and `cut_begins`."""

    def __init__(self, seed, make_protocol=Protocol):
        self.seed, self.rng = seed, random.Random(seed)
        self.hw = Hardware.draw(self.rng)
        self.socket = socket = Socket(self.rng, self.hw, NOON, self.standby)
        self.driver = Driver(socket, make_protocol, self, self.settings, self.learned())
        socket.on_move = self.moved
        self.log, self.counts = [], Counter()
        self.owed = False  # PlugSense opened the relay, and nobody has taken over.
        self.owed_since = self.wanted_off_since = self.backup = None
        self.happened, self.saved_wh = set(), 0.0
        self.replans_until = 0.0
        self.back_at = None  # When the card says that the power returns.
        self.idle_off = self.rng.random() < 0.25  # The home has "under 1 W for five minutes: switch off".
        self.dark_since = None
        self.cut_at = self.closed_at = self.due_at = self.blind_at = 0.0
        self.pressed_at = self.opened_at = 0.0
        self.unsettled = False  # Nothing has shown beyond doubt that the last cut is over.

    def run(self, *only):
        """Live it, with any mishaps or with `only` these."""
        rng, socket, driver = self.rng, self.socket, self.driver
        names = [f"act_{name}" for name in only] or [name for name in dir(self) if name.startswith("act_")]
        for _ in range(rng.randrange(6)):
            # Most trouble comes where a cut begins or ends.
            near = rng.choice([HOUR, HOUR, 2.25 * HOUR, 2.25 * HOUR, rng.uniform(0, 2.5 * HOUR)])
            socket.after(
                near + rng.choice([-1, 1, 1, 1]) * min(near, rng.expovariate(1 / 400)), self.act, rng.choice(names)
            )
        socket.after(3.25 * HOUR, self.end)
        socket.every(5 * MINUTE, self.judge)
        listen = socket.on_meter
        socket.on_meter = lambda watts: (self.sensed(watts), listen(watts))
        self.begin()
        driver.start()
        self.over = False
        while not self.over:
            if (due := driver.due) <= socket.next_at:
                socket.now = max(socket.now, due + 1e-3)
                driver.wake()
            else:
                socket.step()
        return self.counts

    def act(self, name):
        self.happened.add(name)
        getattr(self, name)()

    @property
    def user_knows(self):
        return self.driver.repair_open or self.driver.told_at >= self.cut_at

    def end(self):
        if self.owed and (not self.driver.up or self.driver.control.wish or not self.user_knows):
            self.socket.after(20 * MINUTE, self.end)
        else:
            self.over = True

    def note(self, what):
        self.log.append(f"{(self.socket.now - NOON) / MINUTE:.1f} {what} [{self.driver.protocol.state}]")

    def complain(self, what):
        raise ComplaintError(f"Seed {self.seed}: {what}\n{self.hw}\n" + "\n".join(self.log[-40:]))

    # What the household checks.

    def judge(self):
        driver, now = self.driver, self.socket.now
        if driver.up:
            self.read_card()
        if not (self.owed and driver.up) or self.user_knows or (driver.control.wish and not self.hw.foreign):
            self.owed_since = None
        elif self.owed_since is None or now - self.blind_at < 5 * MINUTE:
            self.owed_since = now
        elif now - self.owed_since > PATIENCE:
            self.complain("the power is off, and nobody was told")

    def read_card(self):
        driver, wish = self.driver, self.driver.control.wish
        if (
            wish
            and self.back_at
            and self.socket.now > self.replans_until
            and max(driver.now, wish.until) > self.back_at + MINUTE
        ):
            self.complain("a promise was broken: the power comes back later than the card said")
        self.back_at = wish and driver.belief == (False, True) and wish.until
        was, self.saved_wh = self.saved_wh, driver.control.schedule.ledger.saved_wh
        if self.saved_wh < was - 1e-6 and self.happened.isdisjoint(LOSES_THE_JOURNAL):
            self.complain("the saved energy fell")

    def commanded(self, on):
        now, socket = self.socket.now, self.socket
        self.note(f"PlugSense sends {'on' if on else 'off'}")
        self.counts["restores" if on else "cuts"] += 1
        if on and not socket.closed and now > self.due_at + DAY + HOUR:
            self.complain("it switched on long after the cut")
        if on and self.wanted_off_since is not None and (not socket.closed or now <= socket.busy_until):
            self.complain("it switched on what someone had switched off")
        if on:
            return
        if not self.driver.owed_on_disk:
            self.complain("a cut began that a crash would lose")
        if self.driver.now < self.driver.controls.keep_on_until:
            self.complain("a promise was broken: it cut what was to be kept on")
        self.back_at = None
        self.cut_begins()
        if (
            socket.shown == "on"
            and socket.reading
            and not socket.closed
            and now < self.pressed_at + self.hw.state_delay
        ):
            self.wanted_off_since = None  # Neither witness has told of the button yet.
        self.cut_at, self.due_at, self.unsettled = now, now + 2 * HOUR, True

    def moved(self, on, by):
        self.note(f"relay {'closes' if on else 'opens'} by {by}")
        if by == "button":
            self.pressed_at = self.socket.now
        elif by == "plugsense" and not on:
            self.opened_at = self.socket.now
        self.owed = not on and by == "plugsense" and self.wanted_off_since is None and self.unsettled
        if on:
            self.closed_at = self.socket.now
            if by != "plugsense":
                self.wanted_off_since = None

    def sensed(self, watts):
        """Run the home's automation. Some go by a helper, and then nothing shows what set them off."""
        socket, protocol = self.socket, self.driver.protocol
        if watts is None or watts >= 1:
            self.dark_since = None
        elif self.idle_off and self.dark_since is None and self.driver.up:
            self.dark_since, caused = socket.now, self.owed
            traced = protocol.state in (State.OPENING, State.OPEN, State.SEEMS_ON) and self.rng.random() < 0.7
            socket.after(5 * MINUTE, self.switch_off_when_idle, socket.now, caused, traced)

    def switch_off_when_idle(self, since, caused, traced):
        if self.dark_since == since and self.driver.up:
            self.counts["offs that a cut set off"] += caused
            self.automation_off(Actor.EFFECT if traced else Actor.AUTOMATION)

    def automation_off(self, by):
        """What PlugSense had cut stays owed: it must come back, or someone must be told."""
        self.note(f"an automation calls turn_off, which passes for: {by}")
        self.happened.add("automation")
        if by is not Actor.EFFECT:
            self.wanted_off_since = self.socket.now
            self.socket.after(15 * MINUTE, self.forget_lost_call)
        self.driver.overhear(False, by)
        self.socket.command(False, "automation")

    def button_is_ambiguous(self):
        """Whether an off by the button could be, for all that any sensor shows, the doing of PlugSense."""
        hw, socket, now = self.hw, self.socket, self.socket.now
        witnessed = not (hw.holds or hw.foreign or hw.stays_dark or hw.optimistic or hw.loss or socket.frozen)
        # Two witnesses that agree settle it in minutes. A switch alone must hold through its next report.
        doubt = 4 * MINUTE + hw.lag if witnessed and self.blind_at < self.cut_at else 22 * MINUTE + hw.state_delay
        # An optimistic switch hides a lost off until one poll, and the on that follows until the next.
        hidden = 2 * hw.poll if hw.optimistic and self.opened_at < self.cut_at else 0
        late_relay = now < self.cut_at + 5 * MINUTE + hw.state_delay + hidden
        return self.unsettled and (late_relay or now < max(self.closed_at, self.blind_at) + doubt)

    # What happens to it.

    def act_button(self):
        socket = self.socket
        on, doubtful = not socket.closed, self.button_is_ambiguous()
        socket.move(on, "button")
        # An off that nothing has reported yet can't be known as a cut begins.
        unseen = self.hw.state_delay or self.hw.optimistic or self.hw.boots_as or not self.driver.up
        if not on and not doubtful and not (unseen and not self.unsettled):
            self.wanted_off_since = socket.now
        if on and self.rng.random() < 0.6:
            socket.after(self.rng.uniform(5, 40 * MINUTE), self.act_button)

    def act_button_again(self):
        self.act_button()

    def act_call_off(self):
        if self.driver.up:
            self.note("someone calls turn_off")
            self.wanted_off_since, self.owed = self.socket.now, False
            self.driver.overhear(False, Actor.PERSON)
            self.socket.command(False, "person")
            self.socket.after(15 * MINUTE, self.forget_lost_call)

    def forget_lost_call(self):
        if self.socket.closed:
            self.wanted_off_since = None

    def act_call_on(self):
        if self.driver.up:
            self.note("someone calls turn_on")
            self.wanted_off_since, self.due_at = None, self.socket.now
            self.socket.command(True, "person")
            self.driver.overhear(True, self.rng.choice([Actor.PERSON, Actor.AUTOMATION]))

    def act_timer_off(self):
        if self.driver.up:
            self.automation_off(self.rng.choice([Actor.AUTOMATION, Actor.UNKNOWN]))

    def act_wake(self):
        self.note("wake")
        self.driver.do(lambda control, now: control.wake(now))

    def act_arrival(self):
        def away(on):
            self.driver.home.occupants = 0 if on else 1
            self.driver.do(lambda control, now: control.presence_changed(now))

        self.lasting("nobody is home", away, blind=False)

    def act_new_settings(self):
        """The plug restarts, and takes over its own cut."""
        if self.driver.up:
            self.note("new settings")
            self.driver.stop(crash=False)
            self.blind_at = max(self.blind_at, self.socket.now)
            self.driver.start()

    def act_backup(self):
        if self.driver.up:
            self.note("a backup is made")
            self.backup = self.driver.back_up()

    def act_restore(self):
        if self.driver.up and self.backup is None:
            self.act_backup()
            self.socket.after(self.rng.uniform(1, 70) * MINUTE, self.act_restore)
        elif self.driver.up:
            self.act_crash()
            self.note("the backup is restored")
            self.driver.restore(self.backup)

    def act_freeze(self):
        self.lasting("the meter hangs", self.socket.freeze)

    def act_deaf(self):
        self.lasting("the plug is deaf", lambda on: setattr(self.socket, "deaf", on), blind=False)

    def act_offline(self):
        self.lasting("the plug is offline", lambda on: self.socket.set_online(not on))

    def act_full_disk(self):
        self.lasting("the disk is full", lambda on: setattr(self.driver, "full", on), blind=False)

    def act_keep_on(self):
        self.note("keep on")
        self.driver.do(None, keep_on_until=self.driver.now + HOUR)

    def act_clock(self):
        self.note("the clock is set")
        if self.driver.up:
            self.driver.set_clock(self.rng.choice([-1, 1]) * self.rng.choice([HOUR / 2, 5 * HOUR, 365 * DAY]))

    def act_crash(self):
        if self.driver.up:
            self.note("crash")
            self.driver.stop(crash=True)
            self.blind_at = float("inf")
            self.socket.after(self.rng.choice([20, 200, 2000]), self.boot)

    def act_crash_without_journal(self):
        if self.driver.up and not self.driver.full:
            self.driver.disk.update(cut=None, armed={}, intent={})
        self.act_crash()

    def act_old_backup(self):
        """The files of this instant come back in a month, when the socket is off and has an iron on it."""
        if self.driver.up and self.socket.now > self.socket.busy_until:
            self.note("a month passes")
            self.driver.stop(crash=True)
            self.socket.move(False, "button")
            self.socket.skip(30 * DAY)
            self.owed, self.wanted_off_since, self.blind_at = False, self.socket.now, float("inf")
            self.socket.after(20 * MINUTE, self.boot)

    def boot(self):
        self.socket.boot()
        self.blind_at, self.owed_since = self.socket.now + 5 * MINUTE, None
        self.driver.start()
        self.note("start")

    def lasting(self, what, set_to, blind=True):
        def stop():
            self.note(f"no longer: {what}")
            set_to(False)

        seconds = self.rng.choice([30, 300, 3000])
        self.note(what)
        if blind:
            self.blind_at = max(self.blind_at, self.socket.now + seconds)
        set_to(True)
        self.socket.after(seconds, stop)
