"""Recognises the kind of appliance from how it behaves, and says whether cutting it could do harm."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

from ..appliance.traits import TRAITS
from ..cycles.keep_warm import KeepWarm
from ..facts import DAY, HOUR, MINUTE, Kind, Plain, Run
from ..saved import Saved
from ..slots import Slot
from .compressor import FRIDGE_MAX_WATTS
from .levels import MAX_REST_WATTS, Levels

SETTLING_SECONDS = 3 * DAY  # Three nights show whether it ever rests.
MIN_USES = 3
VOTES = 15
# Slots after which the hours of use have faded to a third: three weeks.
MEMORY_SLOTS = 2000
MIN_INVERTER_WATTS = 120.0
MAX_PRINTER_WATTS = 800.0
# People leave an appliance alone for this long each night. What takes no such break for so long starts itself.
NIGHT_SECONDS, SLEEPLESS_SECONDS = 5 * HOUR, 40 * HOUR
SURE_SHARE = 0.7  # Of the runs.


@dataclass(slots=True)
class Recogniser(Saved):
    """Weighs the shapes of runs, the hours of use and the levels. By rule, since a home gives a classifier no label."""

    kind: Kind = Kind.AUTO
    in_doubt: bool = False  # It may be a compressor or an always-on load, though it was not recognised as one.
    progress: float = 0.0
    _votes: list[Kind] = field(default_factory=list)
    _uses: int = 0
    _heavy_runs: int = 0  # Counts down from the last run that an inverter air conditioner could have made.
    _seen: float = 0.0
    _busy: float = 0.0
    _evening: float = 0.0
    _office: float = 0.0
    _was_busy: bool = False
    _adopted_seconds: float = 0.0
    _resting: float = 0.0
    _sleepless: float = 0.0  # Seconds since it last rested for a night.
    _has_slept: bool = False
    _programmes: int = 0  # Runs that ever had a programme's shape.

    ADDED = ("resting", "sleepless", "has_slept", "programmes")

    @property
    def starts_itself(self) -> bool:
        """Whether it works round the clock."""
        return self._sleepless >= SLEEPLESS_SECONDS

    @property
    def runs_programmes(self) -> bool:
        """Whether so many runs had a programme's shape that the others can be called faults."""
        return sum(TRAITS[vote].has_programmes for vote in self._votes) >= SURE_SHARE * len(self._votes) > 0

    def learn(self, slot: Slot, busy_seconds: float) -> None:
        """Take a slot, with the seconds in which the power was above rest."""
        seen_seconds = slot.seen_seconds + slot.cut_seconds  # Or a plug that is cut for long would seem always busy.
        if not seen_seconds:
            return
        keep = 1 - 1 / MEMORY_SLOTS
        when = slot.when
        self._seen = self._seen * keep + seen_seconds
        self._busy = self._busy * keep + busy_seconds
        self._evening = self._evening * keep + (busy_seconds if not 8 <= when.quarter < 72 else 0.0)
        self._office = self._office * keep + (busy_seconds if when.workday and 32 <= when.quarter < 76 else 0.0)
        self._uses += busy_seconds > 0 and (slot.starts > 0 or not self._was_busy)
        self._was_busy = busy_seconds > 0
        self._resting = 0.0 if busy_seconds else self._resting + seen_seconds
        self._sleepless = 0.0 if self._resting >= NIGHT_SECONDS else self._sleepless + seen_seconds
        self._has_slept |= not self._sleepless

    def vote(self, run: Run, shape: Kind) -> None:
        """Take a finished run and its shape."""
        self._votes = [*self._votes[1 - VOTES :], shape]
        self._programmes += TRAITS[shape].has_programmes
        hours = (run.end - run.start) / HOUR
        steady = hours >= 1.5 and run.wh >= 300 * hours and shape is not Kind.KITCHEN
        # A TV that was left on for days uses as much, but at less power than an inverter can hold.
        long = run.wh >= max(2500, MIN_INVERTER_WATTS * hours)
        heavy = not TRAITS[shape].has_programmes and (steady or long)
        self._heavy_runs = VOTES if heavy else max(0, self._heavy_runs - 1)

    def adopt(self, other: Recogniser, seen_seconds: float) -> None:
        """Begin with another's verdict, which stands until this one has seen as much."""
        self.kind, self.in_doubt, self.progress = other.kind, other.in_doubt, other.progress
        self._votes, self._adopted_seconds = other._votes.copy(), min(seen_seconds, SETTLING_SECONDS)

    def load(self, data: Plain) -> None:
        """Take up saved state. A kind that was recognised before nights were counted stands."""
        self._has_slept = True
        Saved.load(self, data)

    def judge(self, levels: Levels, compressor: Kind, seen_seconds: float, keep_warm: KeepWarm) -> None:
        """Bring the verdict up to date."""
        keeps_warm = keep_warm.on and not keep_warm.like_compressor
        known = seen_seconds >= SETTLING_SECONDS
        if seen_seconds < self._adopted_seconds and compressor is Kind.AUTO:
            return
        busy_share = self._busy / self._seen if self._seen else 0.0
        use = levels.use
        if compressor is not Kind.AUTO:
            self.kind = compressor
        elif (seen_seconds >= DAY and busy_share >= 0.9 and not keeps_warm) or (
            known and not self._uses and levels.rest >= 1.5
        ):
            self.kind = Kind.ALWAYS_ON
        else:
            self.kind = self._by_use(levels, seen_seconds, keeps_warm=keeps_warm)
        timeless = not TRAITS[self.kind].has_runs
        uses = 1.0 if timeless else min(1.0, (1 + self._uses) / (1 + MIN_USES))
        self.progress = max(self.progress, min(1.0, seen_seconds / SETTLING_SECONDS) * uses)
        # A server or a hub also has busy spells, but they stand out little from what it always draws.
        faint = use is None or (levels.rest >= 1.5 and use < max(1.8 * levels.rest, 12.0))
        restless = levels.rest > MAX_REST_WATTS or (busy_share >= 0.75 and not keeps_warm)
        heavy = self._heavy_runs > 0 and self.kind not in (Kind.WASHING_MACHINE, Kind.DISHWASHER)
        thermostat = self.starts_itself and self.kind is Kind.OTHER and (use or 0.0) > FRIDGE_MAX_WATTS
        self.in_doubt = known and (faint or restless or heavy or thermostat or (keep_warm.on and not keeps_warm))

    def _by_use(self, levels: Levels, seen_seconds: float, *, keeps_warm: bool) -> Kind:
        votes, known = Counter(self._votes), seen_seconds >= SETTLING_SECONDS
        machines = sorted(kind for kind in votes if TRAITS[kind].has_programmes)
        programmes = sum(votes[kind] for kind in machines)
        # A cold wash has no telling shape, so a machine that is known stays so on fewer votes.
        proven = TRAITS[self.kind].has_programmes and self._programmes >= 3 and votes[Kind.KITCHEN] <= programmes
        share = 0.1 if proven else 0.4
        if programmes and programmes >= share * len(self._votes) and levels.rest <= MAX_REST_WATTS:
            kind = max(machines, key=lambda kind: (votes[kind], kind is self.kind))
            # A heat pump that fills a tank draws as one that dries, but it does so round the clock.
            return Kind.OTHER if kind is Kind.DRYER and self.starts_itself else kind
        if votes[Kind.HEATER]:
            return Kind.OTHER  # A tank, a radiator or an oven.
        if keeps_warm:
            # A pump or a fish tank's heater pulses as well, but nobody uses those, and they never rest for a night.
            used = votes[Kind.KITCHEN] >= MIN_USES or self._has_slept
            return Kind.KITCHEN if used else Kind.OTHER
        if len(self._votes) < MIN_USES:
            # Its uses are too faint to count as runs while it might still be a programme machine.
            faint = known and self._uses >= MIN_USES and (levels.use or 0.0) < 12
            return Kind.OTHER if faint else Kind.AUTO

        def mostly(kind: Kind) -> bool:
            return votes[kind] >= (0.35 if kind is self.kind else 0.6) * len(self._votes)

        def used_in(seconds: float, kind: Kind) -> bool:
            return known and seconds >= (0.5 if kind is self.kind else 0.65) * self._busy > 0

        use = levels.use or 0.0
        if mostly(Kind.KITCHEN):
            # A tank's first reheats look like a kettle's, until a night or a shower tells.
            if self.starts_itself or not self._has_slept or (not known and self._busy > 5 * MINUTE * self._uses):
                return Kind.OTHER if self.starts_itself else Kind.AUTO
            # Both heat in short bursts. A printer stays ready between them, and its heater is the weaker.
            prints = levels.rest >= 7 and (use <= MAX_PRINTER_WATTS or used_in(self._office, Kind.PRINTER))
            return Kind.PRINTER if prints else Kind.KITCHEN
        if seen_seconds < 1.25 * DAY:
            return Kind.AUTO  # A fridge may need a day to show itself.
        if mostly(Kind.COMPUTER):
            return Kind.COMPUTER
        if mostly(Kind.MONITOR) and 10 <= use <= 100 and used_in(self._office, Kind.MONITOR):
            return Kind.MONITOR
        # A lamp is on in the evening too, but it has no standby.
        calm = votes[Kind.COMPUTER] <= 0.2 * len(self._votes)
        if calm and levels.rest >= 2 and 25 <= use <= 400 and used_in(self._evening, Kind.ENTERTAINMENT):
            return Kind.ENTERTAINMENT
        return Kind.OTHER
