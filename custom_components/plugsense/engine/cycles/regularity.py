"""How regular cycles or runs are. A thermostat, a float switch or a timer repeats itself; people don't."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

from ..facts import DAY, HOUR, MINUTE, Run
from .log import CycleLog, State, Stretch

Cycles = Sequence[Run | Stretch]

MIN_CYCLES = 3  # Fewer show no beat.
_LONGEST_REST = 7 * HOUR  # Of a freezer in the cold.
_ON_THE_DOT = 75.0  # A plug that reports once a minute blurs a timer by this much.
_LOOSE_BEAT, _MIN_LOOSE_CYCLES, _MOSTLY = 1.35, 6, 0.75  # A float switch or a thermostat wanders by this ratio.


def timer_share(cycles: Cycles, *, by_calendar: bool = True) -> tuple[float, bool]:
    """Return the share of the starts that keep a timer's beat, and whether those are enough to prove a timer.

    The beats are even intervals, as from dusk to dusk; and `by_calendar`, the same time each day or each week.
    """
    starts = sorted(cycle.start for cycle in cycles)
    gaps = [later - earlier for earlier, later in pairwise(starts)]
    beats = [[abs(a - b) <= max(_ON_THE_DOT, 0.03 * a * (a < DAY / 2)) for a, b in pairwise(gaps)]]
    for period in (DAY, 7 * DAY) if by_calendar else ():
        earlier = [start - period - _ON_THE_DOT for start in starts if start - period + _ON_THE_DOT >= starts[0]]
        beats.append([starts[bisect_left(starts, time)] <= time + 2 * _ON_THE_DOT for time in earlier])
    share = max(sum(kept) / max(1, len(kept)) for kept in beats)
    return share, any(sum(kept) >= max(MIN_CYCLES, _MOSTLY * len(kept)) for kept in beats)


def on_a_thermostat(cycles: Cycles) -> bool:
    """Say whether, within its working hours, nearly each cycle is like the last and comes as long after it."""
    alike = []
    for a, b, c in zip(cycles, cycles[1:], cycles[2:], strict=False):
        rests, seconds = sorted((b.start - a.end, c.start - b.end)), sorted((b.end - b.start, c.end - c.start))
        if rests[1] <= 3 * HOUR:
            alike.append(rests[1] <= _LOOSE_BEAT * rests[0] and seconds[1] <= _LOOSE_BEAT * seconds[0])
    return sum(alike) >= max(_MIN_LOOSE_CYCLES, _MOSTLY * len(alike))


def another_is_due(cycles: Cycles, now: float) -> bool:
    """Say whether the last three came as a thermostat's do, and not long ago: something else may be on the plug."""
    if len(cycles) < MIN_CYCLES:
        return False
    a, b, c = cycles[-MIN_CYCLES:]
    gaps, seconds = sorted((b.start - a.start, c.start - b.start)), sorted(each.end - each.start for each in (a, b, c))
    even = gaps[1] <= min(4 * HOUR, 1.2 * gaps[0]) and seconds[2] <= 1.3 * seconds[0]
    return even and now < c.start + 2 * gaps[1]


def keeps_cycling(log: CycleLog, now: float) -> bool:
    """Say whether the last day had several rests, and none as long as people's nights."""
    rests = [each.seconds for each in log.stretches(now - DAY, now) if each.state is State.OFF]
    return len(rests) >= MIN_CYCLES and max(rests) < _LONGEST_REST


def equally_long(cycles: Cycles) -> bool:
    """Say whether they are as like one another as a pump's, or too few to tell."""
    seconds = sorted(cycle.end - cycle.start for cycle in cycles)
    if len(seconds) < MIN_CYCLES:
        return True
    return seconds[len(seconds) * 3 // 4] <= 1.5 * seconds[len(seconds) // 4] + MINUTE
