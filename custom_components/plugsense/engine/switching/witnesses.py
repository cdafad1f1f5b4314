"""The two witnesses of a relay, its switch and its meter. Each turns its reports into the protocol's events."""

from dataclasses import dataclass

from ..facts import HOUR, MINUTE, NEVER
from .claim import Claim
from .words import Event, Shown

# Cloud integrations poll every ten minutes, so a switch's state can be that late, and some more.
LATE_STATE = 16 * MINUTE
# Until this long after a command, a meter may still be telling of the time before.
LATE_READING = 3 * MINUTE
# A relay that opens this long after the command is still taken to have obeyed it.
LATE_RELAY = 5 * MINUTE
# An integration writes a switch's state again as it sends a command, and a cloud repeats itself for a while.
ECHO = 50.0
# A meter that holds its last value may correct it once or twice.
CONTRADICTING_CHANGES = 3


@dataclass(slots=True)
class SwitchWitness:
    """What the switch shows, which may be late, optimistic or cached."""

    shown: Shown = Shown.UNAVAILABLE
    before: Shown = Shown.UNAVAILABLE
    assumed: bool = False  # It admits that it only shows what it was told.
    since: float = -NEVER
    on_until: float = -NEVER  # When it last went from "on" to something else, after the cut had shown.
    commanded_at: float = -NEVER
    _reported_at: float = -NEVER
    _poll_seconds: float = 0.0

    @property
    def on(self) -> bool | None:
        """The state, if it is plain."""
        return True if self.shown is Shown.ON else False if self.shown is Shown.OFF else None

    @property
    def patience(self) -> float:
        """The seconds within which a wrong "on" would be corrected."""
        return min(max(LATE_STATE, 2 * self._poll_seconds), 3 * HOUR)

    def report(self, now: float, shown: Shown, claim: Claim | None) -> Event | None:
        """Take a report, changed or not."""
        if shown is self.shown:
            if now < max(self.since, self.commanded_at) + ECHO:
                return None
            if shown is Shown.OFF:
                self._poll_seconds = max(self._poll_seconds, now - max(self._reported_at, self.since))
            self._reported_at = now
            # A late switch that has yet to show the cut still repeats the "on" from before it.
            current = claim is not None and (claim.shown_after is not None or now > claim.start + LATE_STATE)
            return Event.STILL_ON if shown is Shown.ON and current else None
        if claim is not None and claim.shown_after is not None and self.shown is Shown.ON:
            self.on_until = now
        if claim is not None and claim.shown_after is None and shown is Shown.OFF:
            claim.shown_after = min(max(0.0, now - claim.start), LATE_STATE)
        self.before, self.shown, self.since = self.shown, shown, now
        return Event.SHOWS_NOTHING if self.on is None else Event.SHOWS_ON if self.on else Event.SHOWS_OFF

    def begin(self) -> None:
        """Forget what bore on the last cut."""
        self.on_until, self._poll_seconds = -NEVER, 0.0

    def shift(self, seconds: float) -> None:
        """Move along with a clock that was set."""
        self.since += seconds
        self.on_until += seconds
        self.commanded_at += seconds
        self._reported_at += seconds


@dataclass(slots=True)
class MeterWitness:
    """What the meter shows, which may lag, freeze, or hold its last value while the relay is open."""

    watts: float | None = None
    lit_at: float = -NEVER
    _since: float = -NEVER  # The last gap ended then.
    _changes: int = 0
    _rose: bool = False
    _changing_since: float = NEVER

    def read(self, now: float, watts: float | None, claim: Claim, switch: SwitchWitness) -> Event | None:
        """Take a report during a claim, changed or not."""
        was, self.watts = self.watts, watts
        if watts is None:
            return None
        if was is None:
            self._since = now
        if claim.is_dark(watts):
            if claim.is_dark(was) or claim.is_dark(claim.watts_before):
                return None
            claim.darkened |= was is None or now <= claim.start + LATE_STATE
            return Event.DARK
        if was is None:
            return Event.RETURNS_LIT if claim.darkened else None
        if watts == was:
            return Event.STILL_LIT if claim.darkened and now >= self._since + ECHO else None
        if not claim.darkened and now < claim.start + LATE_READING:
            return None
        if not claim.darkened and self._count(now, watts > was, switch):
            return Event.CONTRADICTS
        if claim.is_dark(was) or watts > 1.5 * was + 2:
            self.lit_at = now
            return Event.LIT
        return Event.STIRS

    def read_unclaimed(self, now: float, watts: float | None, switch: SwitchWitness) -> Event | None:
        """Take a reading while someone else moves the relay. A late "on" must not pass for a contradiction."""
        was, self.watts = self.watts, watts
        if switch.shown is not Shown.OFF or watts is None or was is None or watts < 2:
            self._changes, self._rose, self._changing_since = 0, False, NEVER
        elif watts != was and self._count(now, watts > was, switch) and now > self._changing_since + 2 * LATE_STATE:
            return Event.CONTRADICTS
        return None

    def begin(self, since: float) -> None:
        """Forget what bore on the last cut. The meter has been heard since then."""
        self._since = since
        self.lit_at, self._changes, self._rose, self._changing_since = -NEVER, 0, False, NEVER

    def shift(self, seconds: float) -> None:
        """Move along with a clock that was set."""
        self.lit_at += seconds
        self._since += seconds
        self._changing_since += seconds

    def _count(self, now: float, rose: bool, switch: SwitchWitness) -> bool:
        """Count a change, and say whether they contradict the switch. An average that only decays does not."""
        if switch.shown is not Shown.OFF:
            return False
        if self._changing_since < switch.since:
            self._changes, self._rose, self._changing_since = 0, False, NEVER
        self._changes += 1
        self._rose |= rose
        self._changing_since = min(self._changing_since, now)
        return self._changes >= CONTRADICTING_CHANGES and self._rose
