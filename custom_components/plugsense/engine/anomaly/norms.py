"""What a compressor's cycles are usually like, and how far they have strayed without being at fault."""

from dataclasses import dataclass, field
from statistics import median
from typing import Annotated, NamedTuple

from ..facts import HOUR, MINUTE
from ..saved import Row, Saved

# Counted in half days with cycles. The usual follows the seasons, too slowly to follow a fault that takes days.
_KEPT_HALVES = 56
_MIN_HALVES = 6
_MIN_CYCLES = 20
# With fewer than these, the extremes so far are widened for those still to be seen.
_SURE_HALVES = 16
# Bounds the store: more than a cycle every four minutes for a whole day tells nothing new.
_MAX_WAITING = 360
# What the user called normal holds for a season.
_ACCEPTED_HALVES = 180

# One long run is a load of shopping; several in a row are a fault. For each count of runs in a row, all must
# outlast so many times the usual run and so many seconds.
IN_A_ROW = (1, 2, 3, 5)
_LONG_TIMES = (7.0, 2.6, 2.3, 2.2)
_LONG_SECONDS = (4 * HOUR, 60 * MINUTE, 15 * MINUTE, 0.0)
_LONG_MARGIN = 1.15  # Times the record.
# Single runs scatter widely where a household shops in bulk, so their record is doubled, up to these seconds.
_DOUBLED_UP_TO = 10 * HOUR
# Without this bound, a fault that grows day by day would push the limit ahead of itself.
_MAX_RECORD_TIMES = 2.2
# Opening the door a few times in a row, as when cooking, looks like up to so many short cycles.
_MIN_SHORT = 4
_SHORT_MARGIN = 1.3
# Food stays cold for some four hours, so a stop can wait this long for certainty.
_STOP_SECONDS = 75 * MINUTE
_STOP_TIMES = 2.0
_STOP_MARGIN = 1.5
# Calling a holiday's switch-off normal must not blind the watch to the next real stop.
_MAX_ACCEPTED_REST = 8 * HOUR
# Rests beyond both of these, again and again, are made by people and not by a thermostat.
_PEOPLE_SECONDS, _PEOPLE_TIMES = 6 * HOUR, 2.5


class Extremes(NamedTuple):
    """How far cycles went: the seconds that 1, 2, 3 and 5 runs in a row outlasted, short cycles in a row, a rest."""

    one_run: float = 0.0
    two_runs: float = 0.0
    three_runs: float = 0.0
    five_runs: float = 0.0
    short_cycles: float = 0.0
    rest: float = 0.0


class Cycle(NamedTuple):
    """A rest and the run after it, in seconds. `unexplained` is the run less what a heater or a long rest explains."""

    end: float
    rest: float
    run: float
    unexplained: float
    short_cycles: float
    idle: float  # The rest, with those before it that only a door's light broke.


class Half(NamedTuple):
    """A day (06:00 to 18:00) or a night, which differ (Rashid et al.): its cycles' count, medians and extremes."""

    daytime: bool
    cycles: int
    run: float
    rest: float
    extremes: Row


class Norm(NamedTuple):
    """The usual run and rest in seconds, and the limits beyond which lies a fault."""

    run: float
    rest: float
    limits: Extremes
    round_the_clock: bool


@dataclass(slots=True)
class CycleNorms(Saved):
    """Cycles are learned half a day late, so that a fault can be struck out, as river's statistics can't."""

    waiting: list[Annotated[Row, 6]] = field(default_factory=list)
    halves: list[tuple[bool, int, float, float, Annotated[Row, 6]]] = field(default_factory=list)
    accepted: Extremes = field(default_factory=Extremes)
    accepted_halves: int = 0

    def add(self, cycle: Cycle) -> None:
        """Take a cycle that seems sound."""
        if len(self.waiting) < _MAX_WAITING:
            self.waiting.append(tuple(value // 1.0 for value in cycle))  # Whole seconds halve the store.

    def strike_out(self, since: float) -> None:
        """Drop the cycles that turned out to be part of a fault."""
        self.waiting = [cycle for cycle in self.waiting if Cycle(*cycle).end <= since]

    def accept(self, seen: Extremes) -> None:
        """Never mind cycles that go this far."""
        seen = seen._replace(rest=min(seen.rest, _MAX_ACCEPTED_REST))
        self.accepted = Extremes(*map(max, self.accepted, seen))
        self.accepted_halves = _ACCEPTED_HALVES

    def close_half(self, now: float, daytime: bool) -> None:
        """Learn the half day before the one that ends now. Like the one that begins, it was `daytime` or not."""
        self.accepted_halves = max(self.accepted_halves - 1, 0)
        if not self.accepted_halves:
            self.accepted = Extremes()
        waiting = [Cycle(*row) for row in self.waiting]
        count = sum(cycle.end <= now - 12 * HOUR for cycle in waiting)
        if not count:
            return
        _, rests, runs, _, short, idle = zip(*waiting[:count], strict=True)
        later = [cycle.unexplained for cycle in waiting[: count + IN_A_ROW[-1] - 1]]
        one, two, three, five = (_outlasted(later, in_a_row, count) for in_a_row in IN_A_ROW)
        extremes = (one, two, three, five, max(short), max(idle))
        self.halves.append((daytime, count, _typical(runs), _typical(rests), extremes))
        del self.waiting[:count], self.halves[:-_KEPT_HALVES]

    def norm(self, daytime: bool) -> Norm | None:
        """Return what to judge by at this time of day, or None while too little is known."""
        halves = [Half(*row) for row in self.halves]
        if len(halves) < _MIN_HALVES or sum(half.cycles for half in halves) < _MIN_CYCLES:
            return None
        alike = [half for half in halves if half.daytime is daytime]
        if len(alike) < _MIN_HALVES // 2:
            alike = halves
        run, rest = median(half.run for half in alike), median(half.rest for half in alike)
        # The second highest, so that one fault which went unnoticed does not hide the next.
        unseen = max(1.0, _SURE_HALVES / len(halves)) ** 0.5
        columns = zip(*(half.extremes for half in halves), strict=True)
        records = Extremes(*(unseen * sorted(column)[-2] for column in columns))
        records = records._replace(five_runs=min(records.five_runs, _MAX_RECORD_TIMES * run))
        *runs, short, longest_rest = map(max, records, self.accepted)
        one, two, three, five = (
            max(times * run, seconds, _LONG_MARGIN * record)
            for times, seconds, record in zip(_LONG_TIMES, _LONG_SECONDS, runs, strict=True)
        )
        one = max(one, min(2 * records.one_run, _DOUBLED_UP_TO))
        stop = max(_STOP_SECONDS, _STOP_TIMES * rest, _STOP_MARGIN * longest_rest)
        limits = Extremes(one, two, three, five, max(_MIN_SHORT, _SHORT_MARGIN * short + 1), stop)
        return Norm(run, rest, limits, records.rest / unseen < max(_PEOPLE_SECONDS, _PEOPLE_TIMES * rest))


def _outlasted(runs: list[float], in_a_row: int, starts: int) -> float:
    """Return the most that so many runs in a row all lasted, beginning with one of the first `starts`."""
    return max(map(min, zip(*(runs[skip : skip + starts] for skip in range(in_a_row)), strict=False)), default=0.0)


def _typical(seconds: tuple[float, ...]) -> float:
    """Return the median, without the brief stretches that an open door makes."""
    ordered = sorted(seconds)
    least = ordered[(len(ordered) - 1) * 3 // 4] / 5
    return median(value for value in ordered if value >= least)
