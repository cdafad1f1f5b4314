"""One candidate: what it shows now, and the counts that say whether it heralds this plug's uses."""

from collections.abc import MutableSequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import partial

from river import stats

from ..facts import HOUR, MINUTE, NEVER, SLOT, Plain
from ..saved import Saved, number, zeros
from ..schedule.status import Status

# Power stays on for so long after a sign has gone off: motion sensors lose people who sit still.
HOLD = 10 * MINUTE
KEPT_USES = 64
# Plugs report within a minute, so a shorter lead may be the meter's lateness.
METER_LAG = MINUTE
# A longer lead is more likely an earlier visit than the walk to the appliance.
LONGEST_LEAD = 5 * MINUTE
# Chance is measured while people are up. Over the whole day, any busy sensor would beat it.
WAKING_HOURS = range(7, 23)
# Each mean rests on about three weeks of visits and quarter-hours.
_MAX_WEIGHTS = {"lead": KEPT_USES, "vain": 300, "chance": 1400}
_MAX_DAYS = 21
# So many usual visits in a row fail to come about once in a thousand breaks. Irregular homes learn a higher limit.
MIN_SILENCE, MAX_SILENCE, SILENCE_MARGIN = 7.0, 40.0, 1.5
_SILENCE_KEPT_AN_HOUR = 0.999  # Half is forgotten in a month.
# After a missed use, far less silence is enough to take it for dead.
SILENCE_WITH_A_MISS = 3.0
STUCK_SLOTS = 14 * HOUR // SLOT  # Longer than a day at a desk.
_KEPT = (1 << KEPT_USES) - 1
_BITS = ("watched", "heralded", "early")  # Saved as text, since JSON loses the digits of large numbers.


class Flaw(StrEnum):
    """Why a candidate is no sign, however many uses it seems to herald."""

    FED_BY_PLUG = "fed_by_plug"
    FOLLOWS_PLUG = "follows_plug"
    TOO_LATE = "too_late"


@dataclass(slots=True)
class Sign(Saved):
    """A visit lasts from the moment it goes on until `HOLD` after it went off. No time of any visit is saved."""

    STORED = ("visits", "silence", "usual_silence", "on_slots", "known_hours", "deaths", "fires_unpowered")

    # One bit for each of the last uses, the latest lowest.
    watched: int = 0
    heralded: int = 0
    early: int = 0  # Heralded by more than the meter can be late.
    visits: MutableSequence[float] = field(default_factory=partial(zeros, 24))  # A day's mean, by the local hour.
    silence: float = 0.0  # The usual visits that have not come since it last changed.
    usual_silence: float = 0.0
    on_slots: int = 0
    known_hours: int = 0
    deaths: int = 0  # Cuts in a row during which it became unavailable.
    fires_unpowered: bool = False
    lead: stats.Mean = field(default_factory=stats.Mean)  # In seconds.
    vain: stats.Mean = field(default_factory=stats.Mean)  # The share of visits that no use followed.
    chance: stats.Mean = field(default_factory=stats.Mean)  # The share of unused waking hours that its visits cover.
    on: bool | None = None
    since: float = NEVER  # The start and the end of the last visit.
    until: float = 0.0
    awaits_use: bool = False
    hour_visits: int = 0
    died: bool = False  # In the present cut.

    @property
    def doubt(self) -> Status | None:
        """Why it cannot be relied on just now."""
        if self.on is None:
            return Status.SIGN_UNAVAILABLE
        if self.on_slots >= STUCK_SLOTS:
            return Status.SIGN_STUCK
        return Status.SIGN_QUIET if self.silence >= self._longest_silence() else None

    def flaw(self, boot_seconds: float) -> Flaw | None:
        """Return why it is no sign. A follower is never on without a use, nor earlier than the meter is late."""
        if self.deaths >= 2:
            return Flaw.FED_BY_PLUG
        if not self.heralded:
            return None
        seldom_early = 2 * self.early.bit_count() < self.heralded.bit_count()
        if seldom_early and self.vain.get() < 0.25 and not self.fires_unpowered:
            return Flaw.FOLLOWS_PLUG
        return Flaw.TOO_LATE if seldom_early and self.lead.get() < boot_seconds else None

    def change(self, now: float, on: bool | None, *, unused: bool, powered: bool) -> None:
        """Take a new state. A return from unavailable is no proof of life: the last state is often only restored."""
        was, self.on = self.on, on
        if on is None:
            self.since, self.until, self.awaits_use = NEVER, 0.0, False
            self.died = self.died or not powered
            return
        if was is not None:
            self.usual_silence = max(self.usual_silence, min(self.silence, self._longest_silence()))
            self.silence = 0.0
        if not on:
            self.until, self.on_slots = now + HOLD, 0
            return
        if now > self.until or self.since == NEVER:
            self._settle(vain=True)
            self.since, self.awaits_use = now, unused
            self.hour_visits += 1
        self.until = NEVER
        self.fires_unpowered = self.fires_unpowered or (was is False and not powered)

    def learn_use(self, at: float, needed_seconds: float, *, timed: bool) -> None:
        """Count a use that began at this time, or by this time if it is not `timed`."""
        lead = at - self.since if at <= self.until else -NEVER
        watched = self.doubt is None
        heralded = watched and lead >= needed_seconds
        early = heralded and timed and lead >= needed_seconds + METER_LAG
        self.watched = (self.watched << 1 | watched) & _KEPT
        self.heralded = (self.heralded << 1 | heralded) & _KEPT
        self.early = (self.early << 1 | early) & _KEPT
        if timed and 0 <= lead <= needed_seconds + LONGEST_LEAD:
            self._update("lead", lead)
        self._settle(vain=lead < 0)
        if watched and not heralded and self.silence >= SILENCE_WITH_A_MISS:
            self.silence = MAX_SILENCE

    def learn_slot(self, end: float, quarter: int, *, unused: bool) -> None:
        """Count the quarter of an hour that ends now."""
        if self.on is None:
            return
        hour, sound = quarter // 4, self.doubt is None
        if end > self.until:
            self._settle(vain=True)
            self.silence = min(self.silence + self.visits[hour] / 4, MAX_SILENCE)
        self.on_slots += self.on
        if unused and hour in WAKING_HOURS and (sound or self.on):
            self._update("chance", end <= self.until)
        if quarter % 4 == 3:
            if sound:  # A dead battery must not teach that silence is usual.
                days = min(self.known_hours // 24 + 1, _MAX_DAYS)
                self.visits[hour] += (self.hour_visits - self.visits[hour]) / days
                self.known_hours += 1
                self.usual_silence *= _SILENCE_KEPT_AN_HOUR
            self.hour_visits = 0

    def learn_cut(self, *, long: bool) -> None:
        """Count a cut that has ended. It takes a while until a device without power is shown as unavailable."""
        if self.died and self.on is None:
            self.deaths += 1
        elif long and self.on is not None:
            self.deaths = 0
        self.died = False

    def dump(self) -> Plain:
        """Return the counts."""
        return (
            Saved.dump(self)
            | {name: f"{getattr(self, name):x}" for name in _BITS}
            | {name: [getattr(self, name).get(), getattr(self, name).n] for name in _MAX_WEIGHTS}
        )

    def load(self, data: Plain) -> None:
        """Take up saved counts. Its state is not known until it is given."""
        Saved.load(self, data)
        if len(self.visits) != 24:
            raise ValueError("a sign's visits are not of 24 hours")
        for name in _BITS:
            setattr(self, name, int(data[name], 16) & _KEPT)
        for name in _MAX_WEIGHTS:
            mean, weight = map(number, data[name])
            if weight > 0:
                getattr(self, name).update(mean, weight)

    def _longest_silence(self) -> float:
        return min(max(MIN_SILENCE, SILENCE_MARGIN * self.usual_silence), MAX_SILENCE)

    def _settle(self, *, vain: bool) -> None:
        if self.awaits_use:
            self.awaits_use = False
            self._update("vain", vain)

    def _update(self, name: str, value: float) -> None:
        mean: stats.Mean = getattr(self, name)
        if mean.n >= _MAX_WEIGHTS[name]:
            mean.revert(mean.get())  # Makes room, so that old values fade.
        mean.update(value)
