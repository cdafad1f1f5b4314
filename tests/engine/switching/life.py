"""One afternoon of a household, drawn from a seed, and what that household would complain of.

`python -m tests.engine.switching.life 100000` lives that many.
"""

import random
import sys
from collections import Counter

from custom_components.plugsense.engine.switching.protocol import Protocol
from tests.engine.switching.driver import NOON, Driver
from tests.engine.switching.world import DAY, HOUR, IN_USE, MINUTE, STANDBY, Hardware, Socket

# The slowest switch takes ten minutes to tell the truth, and PlugSense may have to hear it twice.
PATIENCE = 40 * MINUTE


class ComplaintError(AssertionError):
    pass


class Life:
    def __init__(self, seed, make_protocol=Protocol):
        self.seed, self.rng = seed, random.Random(seed)
        self.hw = Hardware.draw(self.rng)
        self.socket = socket = Socket(self.rng, self.hw, NOON)
        self.driver = Driver(socket, make_protocol, self)
        socket.on_move = self.moved
        self.log, self.counts = [], Counter()
        self.owed = False  # PlugSense opened the relay, and nobody has taken over.
        self.owed_since = self.wanted_off_since = self.backup = None
        self.use_shown_at = self.heard_at = self.cut_at = self.closed_at = self.due_at = self.blind_at = 0.0
        self.pressed_at = self.opened_at = 0.0
        self.unsettled = False  # Nothing has shown beyond doubt that the last cut is over.

    def run(self, *only):
        """Live it, with any mishaps or with `only` these."""
        rng, socket, driver = self.rng, self.socket, self.driver
        names = [f"act_{name}" for name in only] or [name for name in dir(self) if name.startswith("act_")]
        acts = [getattr(self, name) for name in names]
        for _ in range(rng.randrange(6)):
            # Most trouble comes where a cut begins or ends.
            near = rng.choice([HOUR, HOUR, 2.25 * HOUR, 2.25 * HOUR, rng.uniform(0, 2.5 * HOUR)])
            socket.after(near + rng.choice([-1, 1, 1, 1]) * min(near, rng.expovariate(1 / 400)), rng.choice(acts))
        socket.after(3.25 * HOUR, self.end)
        socket.every(5 * MINUTE, self.judge)
        listen = socket.on_meter
        socket.on_meter = lambda watts: (self.sensed(watts), listen(watts))
        driver.start()
        self.over = False
        while not self.over:
            if (due := driver.due) <= socket.next_at:
                socket.now = max(socket.now, due + 1e-3)
                driver.wake()
            else:
                socket.step()
        return self.counts

    def end(self):
        if self.owed and (not self.driver.up or self.driver.wish or not self.driver.user_knows):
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
        if not (self.owed and driver.up) or driver.user_knows or (driver.wish and not self.hw.foreign):
            self.owed_since = None
        elif self.owed_since is None or now - self.blind_at < 5 * MINUTE:
            self.owed_since = now
        elif now - self.owed_since > PATIENCE:
            self.complain("the power is off, and nobody was told")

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
        if not self.driver.hold and now - self.use_shown_at < 45 * MINUTE:
            self.complain("a cut began in a use that the sensor showed")
        if not self.driver.hold and self.hw.period and socket.watts == IN_USE and now - self.heard_at > 20 * MINUTE:
            self.complain("a cut began in a use, on a stale reading")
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
        now = self.heard_at = self.socket.now
        if self.driver.up and (watts or 0) > 50 and self.socket.closed:
            self.use_shown_at = now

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
            self.driver.overhear(False)
            self.socket.command(False, "caller")
            self.socket.after(15 * MINUTE, self.forget_lost_call)

    def forget_lost_call(self):
        if self.socket.closed:
            self.wanted_off_since = None

    def act_call_on(self):
        if self.driver.up:
            self.note("someone calls turn_on")
            self.wanted_off_since, self.due_at = None, self.socket.now
            self.socket.command(True, "caller")
            self.driver.overhear(True)

    def act_use(self):
        if self.socket.closed or self.hw.foreign:
            self.note("a use begins")
            self.socket.use(IN_USE)
            self.socket.after(self.rng.uniform(5, 60) * MINUTE, self.socket.use, STANDBY)

    def act_hang_in_use(self):
        self.act_freeze()
        self.socket.after(MINUTE, self.act_use)

    def act_freeze(self):
        self.lasting("the meter hangs", lambda on: setattr(self.socket, "frozen", on))

    def act_deaf(self):
        self.lasting("the plug is deaf", lambda on: setattr(self.socket, "deaf", on), blind=False)

    def act_offline(self):
        self.lasting("the plug is offline", lambda on: self.socket.set_online(not on))

    def act_full_disk(self):
        self.lasting("the disk is full", lambda on: setattr(self.driver, "full", on), blind=False)

    def act_keep_on(self):
        self.note("keep on")
        self.driver.keep_on_until = self.driver.now + HOUR
        if self.driver.up:
            self.driver.settle()

    def act_hold(self):
        driver = self.driver
        if driver.up and not driver.wish and self.socket.closed and self.wanted_off_since is None:
            self.note("a run is held")
            driver.hold = driver.now + HOUR
            driver.settle()

    def act_clock(self):
        self.note("the clock is set")
        if self.driver.up:
            self.driver.set_clock(self.rng.choice([-1, 1]) * self.rng.choice([HOUR / 2, 5 * HOUR, 365 * DAY]))

    def act_crash(self):
        if self.driver.up:
            self.note("crash")
            self.driver.up, self.blind_at = False, float("inf")
            self.socket.after(self.rng.choice([20, 200, 2000]), self.boot)

    def act_crash_without_journal(self):
        if self.driver.up and not self.driver.full:
            self.driver.disk.update(cut=None, hold=None, intent={})
        self.act_crash()

    def act_old_backup(self):
        """The files of this instant come back in a month, when the socket is off and has an iron on it."""
        if self.driver.up and self.socket.now > self.socket.busy_until:
            self.note("a month passes")
            self.driver.up = False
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


if __name__ == "__main__":
    total, first = Counter(), int(sys.argv[2]) if len(sys.argv) > 2 else 0
    for seed in range(first, first + int(sys.argv[1])):
        try:
            total += Life(seed).run() + Counter(lives=1)
        except ComplaintError as complaint:
            total["complaints"] += 1
            print(complaint, end="\n\n", flush=True)
    print(dict(total))
    sys.exit(bool(total["complaints"]))
