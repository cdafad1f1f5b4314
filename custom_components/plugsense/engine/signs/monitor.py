"""All of one plug's candidates: feeds them its uses, and says which signs count now."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from ..context import PlugContext
from ..facts import DAY, HOUR, NEVER, SLOT, Mode, Plain
from ..saved import Saved, number
from ..schedule.status import Status
from ..slots import USE_GAP
from .sign import HOLD, Flaw, Sign
from .startup import Startup
from .states import Change
from .team import Team, beats_chance, better, judge, pick

# From the sign to a closed relay.
SWITCHING_SECONDS = 3.0
# A device that has lost its power is shown as unavailable within this time.
LONG_CUT = 3 * HOUR
# A doubt that outlasts a night and a restart will not go by itself.
REPAIR_SLOTS = DAY // SLOT
# So many changes, or as many candidates' slots, take about a millisecond.
_RECALL_STEP = 500
_GONE = Sign()


class Record(NamedTuple):
    """What was learned of one candidate."""

    heralded: int
    uses: int
    lead_seconds: float | None
    in_vain: float | None  # The share of its visits that no use followed.
    chance: float  # The share of uses that it would herald by luck.
    flaw: Flaw | None
    doubt: Status | None


class SignMonitor(Saved):
    """Learns of every candidate. Only those that are `accepted` ever make the `team`."""

    def __init__(self, context: PlugContext) -> None:
        self._context = context
        self.signs: dict[str, Sign] = {}
        self.startup = Startup()
        self.accepted: frozenset[str] = frozenset()
        self.team: Team | None = None  # The signs that count now.
        self.doubts: dict[str, Status] = {}  # The accepted ones that don't, and why.
        self._doubted: dict[str, tuple[int, bool]] = {}  # For how many slots, and whether a use fell in them.
        self._used_at = -NEVER
        self._in_use = False
        self._unsure_use: float | None = None  # It may yet turn out to be the surge after a restore.
        self._cut_since: float | None = None

    @property
    def repairs(self) -> dict[str, Status]:
        """The doubts that have lasted. Silence without a use is a holiday, and a new sign only needs time."""
        return {
            key: why
            for key, why in self.doubts.items()
            if why is not Status.SIGN_UNPROVEN
            and (lasted := self._doubted.get(key, (0, False)))[0] >= REPAIR_SLOTS
            and (lasted[1] or why in (Status.SIGN_UNAVAILABLE, Status.SIGN_STUCK))
        }

    @property
    def someone_there(self) -> bool:
        """Whether a sign that counts is on."""
        return self.team is not None and any(self.signs[key].on for key in self.team.keys)

    def held_until(self, now: float) -> float:
        """Return until when the signs hold the power on, should they all go off now."""
        return min(max(self.signs[key].until for key in self.team.keys), now + HOLD) if self.team else 0.0

    def record(self, key: str) -> Record:
        """Return what was learned of a candidate."""
        sign = self.signs.get(key, _GONE)
        lead, vain = (mean.get() if mean.n else None for mean in (sign.lead, sign.vain))
        counts = sign.heralded.bit_count(), sign.watched.bit_count()
        return Record(*counts, lead, vain, sign.chance.get(), sign.flaw(self._boot_seconds()), sign.doubt)

    def best(self) -> Team | None:
        """Return the signs to rely on, accepted or not. Those that count are traded only for clearly better ones."""
        team, other = self.team, pick(self._sound(self.signs))
        if team is None or other is None:
            return team or other
        return other if better(other, team) or (len(other.keys) < len(team.keys) and not better(team, other)) else team

    def change(self, now: float, key: str, on: bool | None) -> bool:
        """Take a candidate's state. Say whether that matters to the schedule, which then calls `review`."""
        sign = self.signs.get(key)
        if sign is None:
            sign = self.signs[key] = Sign()
        if on is sign.on:
            return False
        sign.change(now, on, unused=self._unused(now), powered=self._cut_since is None)
        return key in self.accepted

    def keep_only(self, keys: Iterable[str]) -> None:
        """Forget all other candidates. `review` must follow."""
        self.signs = {key: self.signs[key] for key in keys if key in self.signs}

    def rename(self, old: str, new: str) -> None:
        """Keep what was learned under another key. `review` must follow."""
        if old in self.signs:
            self.signs[new] = self.signs.pop(old)

    def review(self) -> None:
        """Work out which of the accepted signs count. Sound ones that are not needed stand by."""
        members = self._sound(sorted(self.accepted))
        self.team, self.doubts = pick(members), {}
        slipping = judge(members).slipping
        for key in sorted(self.accepted - set(members if self.team else ())):
            sign = self.signs.get(key, _GONE)
            flaw = sign.flaw(self._boot_seconds())
            misses = flaw or (sign.watched & ~sign.heralded and (slipping or judge({key: sign}).slipping))
            why = Status.SIGN_MISSES if misses else Status.SIGN_UNPROVEN
            self.doubts[key] = sign.doubt or (Status.SIGN_UNAVAILABLE if flaw is Flaw.FED_BY_PLUG else why)

    def mode_changed(self, now: float, mode: Mode, was: Mode) -> None:
        """Count a use as it begins. One that shows as the meter comes back began at an unknown time."""
        if mode is Mode.ACTIVE and was is not Mode.UNKNOWN and self._unused(now):
            if now < self.startup.over_at(self._context.activity.pace_seconds):
                self._unsure_use = now
            else:
                self.learn_use(now)
        elif was is Mode.ACTIVE:
            self._confirm_use(now)
            self._unsure_use = None
        if Mode.ACTIVE in (mode, was):
            self._used_at = now
        self._in_use = mode is Mode.ACTIVE

    def learn_use(self, at: float, *, timed: bool = True) -> None:
        """Count a use. A slow meter shows it up to one sample late, and the appliance needs its time to start."""
        needed = SWITCHING_SECONDS + self._context.activity.pace_seconds + self._boot_seconds()
        for sign in self.signs.values():
            sign.learn_use(at, needed, timed=timed)
        self._used_at = max(at, self._used_at)
        self._doubted = {key: (slots, True) for key, (slots, _) in self._doubted.items()}

    def learn_slot(self, index: int, quarter: int) -> None:
        """Count the slot that ends now."""
        end = (index + 1.0) * SLOT
        self._confirm_use(end)
        if (activity := self._context.activity).mode is not Mode.UNKNOWN:
            self.startup.advance(end, activity.pace_seconds)
        unused = self._unused(end)
        for sign in self.signs.values():
            sign.learn_slot(end, quarter, unused=unused)
        lasted = {key: self._doubted.get(key, (0, False)) for key in self.doubts}
        self._doubted = {key: (slots + 1, used) for key, (slots, used) in lasted.items()}

    def power_changed(self, now: float, *, on: bool) -> None:
        """Take a move of the relay, whoever made it."""
        if on and self._cut_since is not None:
            for sign in self.signs.values():
                sign.learn_cut(long=now - self._cut_since >= LONG_CUT)
        self._cut_since = None if on else self._cut_since or now
        self.startup.watching = False

    def jump(self, now: float) -> None:
        """Go on from a clock that was set. Whoever was there may still be."""
        self._used_at, self._unsure_use, self.startup.watching = now, None, False
        self._cut_since = self._cut_since and now
        for sign in self.signs.values():
            sign.since, sign.until = NEVER, NEVER if sign.on else now + HOLD

    def recall(self, changes: Iterable[Change], now: float) -> Iterator[None]:
        """Learn from past changes, oldest first, and the runs that are kept, yielding between small steps.

        What they teach replaces a candidate's counts only if it covers more time. Present states are left alone.
        """
        past = SignMonitor(self._context)
        past.startup.load(self.startup.dump())
        yield from past._play(changes, now)
        for key, learned in past.signs.items():
            sign = self.signs.setdefault(key, Sign())
            if learned.known_hours > sign.known_hours:
                learned.on, learned.since, learned.until = sign.on, sign.since, sign.until
                learned.deaths, learned.awaits_use = sign.deaths, False
                self.signs[key] = learned

    def dump(self) -> Plain:
        """Return the counts."""
        return {
            "signs": {key: sign.dump() for key, sign in self.signs.items()},
            "startup": self.startup.dump(),
            "doubted": {key: list(lasted) for key, lasted in self._doubted.items()},
        }

    def load(self, data: Plain) -> None:
        """Take up saved counts."""
        for key, saved in dict(data["signs"]).items():
            self.signs[key] = Sign()
            self.signs[key].load(dict(saved))
        self.startup.load(data["startup"])
        self._doubted = {key: (int(number(slots)), bool(used)) for key, (slots, used) in dict(data["doubted"]).items()}

    def _play(self, changes: Iterable[Change], now: float) -> Iterator[None]:
        """Take the past changes and runs up to `now` in turn. Uses from before the first change teach nothing."""
        activity, clock = self._context.activity, self._context.home.clock
        edges = [edge for run in activity.runs for edge in ((run.start, Mode.ACTIVE), (run.end, Mode.STANDBY))]
        if activity.run_start is not None:
            edges.append((activity.run_start, Mode.ACTIVE))
        # Before the oldest run that is kept, nothing is known of uses.
        known_from = edges[0][0] if edges else now
        modes = chain(sorted(edges), [(NEVER, Mode.UNKNOWN)])
        (edge_at, mode), was, work = next(modes), Mode.STANDBY, 0
        index = None
        for time, key, on in chain(changes, [(now, "", None)]):
            at = min(time, now)
            if index is None:
                index = int(max(at, known_from) // SLOT)
            while min(edge_at, end := (index + 1) * SLOT) < at:
                if edge_at < end:
                    self.mode_changed(edge_at, mode, was)
                    was, (edge_at, mode) = mode, next(modes)
                else:
                    self.learn_slot(index, clock.when(index).quarter)
                    index += 1
                if (work := work + len(self.signs)) >= _RECALL_STEP:
                    work = 0
                    yield
            if key:
                self.change(at, key, on)
            if (work := work + 1) >= _RECALL_STEP:
                work = 0
                yield

    def _boot_seconds(self) -> float:
        return max(0.0, (self.startup.seconds or 0.0) - self._context.activity.pace_seconds)

    def _unused(self, now: float) -> bool:
        return not self._in_use and now >= self._used_at + USE_GAP

    def _sound(self, keys: Iterable[str]) -> dict[str, Sign]:
        boot_seconds = self._boot_seconds()
        signs = {key: self.signs.get(key, _GONE) for key in keys}
        return {
            key: sign
            for key, sign in signs.items()
            if not (sign.doubt or sign.flaw(boot_seconds)) and beats_chance(sign)
        }

    def _confirm_use(self, now: float) -> None:
        if self._unsure_use is not None and now >= self.startup.over_at(self._context.activity.pace_seconds):
            self.learn_use(self._unsure_use, timed=False)
            self._unsure_use = None
