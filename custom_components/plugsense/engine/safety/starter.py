"""Who starts the appliance: people, or a thermostat, a float switch or a timer.

People sleep, and they keep no time to the minute. A cut hides what would have started, so only time that was seen
counts, and a verdict stands until the opposite is shown.
"""

from bisect import bisect_left
from collections.abc import Sequence
from enum import StrEnum
from itertools import pairwise
from math import log

import numpy as np
from numpy.typing import NDArray

from ..appliance.traits import TRAITS
from ..clock import LocalClock
from ..context import PlugContext
from ..facts import DAY, HOUR, MINUTE, SLOT, SLOTS_A_DAY, Run
from .past import Past, stretches

DAYS = 42
# Quarters of the local day: from 01:30, when most who stay up have gone to bed, to 05:30.
NIGHT_BEGINS, NIGHT_ENDS = 6, 22
# People start things at night at up to a fifth of the day's rate, and a machine at much the same rate.
PEOPLE_AT_NIGHT, MACHINE_AT_NIGHT = 0.2, 0.5
MIN_NIGHTS = 3
# The log odds that prove people. A load that starts at any hour ever reaches them with a chance of e to the minus this.
PROOF_IF_RECOGNISED, PROOF, PROOF_IF_ALIKE = 0.3, 1.2, 4.0
# Pulses for so long on so many days are a thermostat's, as are any cycles for twice as long. A hotplate stops sooner.
TRAIN_SLOTS, MIN_TRAINS = 4 * HOUR // SLOT, 2
# A plug that reports once a minute blurs a timer by this much.
ON_THE_DOT = 75.0
TIMED_SHARE, MIN_TIMED = 0.75, 3
LOOSE_BEAT, MIN_CYCLES = 1.35, 6  # A float switch or a thermostat wanders by this ratio.
RECENT_RUNS = 24


class Starter(StrEnum):
    """The verdict."""

    UNKNOWN = "unknown"
    PEOPLE = "people"
    ITSELF = "itself"


def judge(context: PlugContext, end: int, standing: Starter) -> Starter:
    """Return who starts the appliance, by the slots before index `end`."""
    past = Past(context.history, end, DAYS * SLOTS_A_DAY)
    nights = _nights(context.home.clock, past)
    runs = context.activity.runs[-RECENT_RUNS:]
    spells = context.activity.spells
    beats = [*_beats(runs), _beats(spells)[0]]
    timed = any(sum(kept) >= max(MIN_TIMED, TIMED_SHARE * len(kept)) for kept in beats)
    if timed or _in_cycles(spells) or _round_the_clock(past, nights) or _in_pulses(past):
        return Starter.ITSELF
    if any(sum(kept) > len(kept) / 2 for kept in beats) or 0 < len(runs) < MIN_TIMED:
        return standing  # It may yet prove to be a timer.
    if standing is Starter.ITSELF or not TRAITS[context.activity.recognised].needs_a_person:
        proof = PROOF_IF_ALIKE if standing is Starter.ITSELF or _alike(runs) or (spells and _alike(spells)) else PROOF
    else:
        proof = PROOF_IF_RECOGNISED
    return Starter.PEOPLE if _odds_of_people(past, nights) >= proof else standing


def is_cycling(runs: Sequence[Run], now: float) -> bool:
    """Say whether the last runs came as a thermostat's do, and another is due: something else may be on the plug."""
    if len(runs) < MIN_TIMED:
        return False
    a, b, c = runs[-MIN_TIMED:]
    gaps, seconds = sorted((b.start - a.start, c.start - b.start)), sorted(run.end - run.start for run in (a, b, c))
    even = gaps[1] <= min(4 * HOUR, 1.2 * gaps[0]) and seconds[2] <= 1.3 * seconds[0]
    return even and now < c.start + 2 * gaps[1]


def like_a_machine(context: PlugContext, end: int) -> bool:
    """Say whether anything but the hours of its starts speaks of a machine: a beat, pulses, or runs all alike."""
    runs = context.activity.runs[-RECENT_RUNS:]
    beat = any(sum(kept) > len(kept) / 2 for kept in _beats(runs))
    cycles = _in_cycles(context.activity.spells)
    return beat or cycles or _alike(runs) or _in_pulses(Past(context.history, end, DAYS * SLOTS_A_DAY))


def _nights(clock: LocalClock, past: Past) -> NDArray[np.intp]:
    """Return the positions of each whole night's slots, a night a row. The clocks may have changed between two."""
    days = np.arange(0, len(past.seen), SLOTS_A_DAY)
    quarters = np.array([clock.when(past.first + day).quarter for day in days.tolist()])
    rows = (days + (NIGHT_BEGINS - quarters) % SLOTS_A_DAY)[:, None] + np.arange(NIGHT_ENDS - NIGHT_BEGINS)
    whole: NDArray[np.intp] = rows[rows[:, -1] < len(past.seen)]
    return whole


def _stirred(past: Past, nights: NDArray[np.intp]) -> int:
    """Count the nights in which it started or cycled. A short break in a late use is neither."""
    return int((past.starts[nights].any(axis=1) | (past.rises[nights].sum(axis=1) >= 3)).sum())


def _round_the_clock(past: Past, nights: NDArray[np.intp]) -> bool:
    """Say whether it starts on most nights, or at night about as often as by day."""
    stirred, watched = _stirred(past, nights), int(past.seen[nights].sum())
    if stirred < MIN_NIGHTS:
        return False
    if stirred >= 0.5 * watched / (NIGHT_ENDS - NIGHT_BEGINS):
        return True
    return bool(past.rises[nights].sum() * past.seen.sum() >= MACHINE_AT_NIGHT * past.rises.sum() * watched)


def _in_pulses(past: Past) -> bool:
    """Say whether it has cycled for hours on end, more than once. Slow cycles skip a slot or two."""
    rises = past.rises
    near = rises.copy()
    for slots in (1, 2):
        near[slots:] |= rises[:-slots]
    days = sum(
        -((first - after) // SLOTS_A_DAY)
        for first, after in stretches(near)
        if after - first >= 2 * TRAIN_SLOTS
        or (after - first >= TRAIN_SLOTS and past.pulsing[first:after].sum() >= TRAIN_SLOTS // 2)
    )
    return days >= MIN_TRAINS


def _in_cycles(spells: Sequence[Run]) -> bool:
    """Say whether, within its working hours, nearly each spell is like the last and comes as long after it."""
    alike = []
    for a, b, c in zip(spells, spells[1:], spells[2:], strict=False):
        rests, seconds = sorted((b.start - a.end, c.start - b.end)), sorted((b.end - b.start, c.end - c.start))
        if rests[1] <= 3 * HOUR:
            alike.append(rests[1] <= LOOSE_BEAT * rests[0] and seconds[1] <= LOOSE_BEAT * seconds[0])
    return sum(alike) >= max(MIN_CYCLES, TIMED_SHARE * len(alike))


def _beats(runs: Sequence[Run]) -> list[list[bool]]:
    """Return which runs kept to each of a timer's beats: even intervals, as from dusk to dusk; a day; a week."""
    starts = sorted(run.start for run in runs)
    tests = [[abs(a - b) <= max(ON_THE_DOT, 0.03 * a * (a < DAY / 2)) for a, b in pairwise(np.diff(starts).tolist())]]
    for period in (DAY, 7 * DAY):
        earlier = [start - period - ON_THE_DOT for start in starts if start - period + ON_THE_DOT >= starts[0]]
        tests.append([starts[bisect_left(starts, time)] <= time + 2 * ON_THE_DOT for time in earlier])
    return tests


def _alike(runs: Sequence[Run]) -> bool:
    """Say whether the runs are as like one another as a pump's, or too slight to have been counted."""
    seconds = sorted(run.end - run.start for run in runs)
    if len(seconds) < MIN_TIMED:
        return True
    short, long = seconds[len(seconds) // 4], seconds[len(seconds) * 3 // 4]
    return long <= 1.5 * short + MINUTE


def _odds_of_people(past: Past, nights: NDArray[np.intp]) -> float:
    """Return the log odds that people made the starts, against a load that starts at any hour."""
    night_share = int(past.seen[nights].sum()) / max(1, int(past.seen.sum()))
    by_day = -log(1 - (1 - PEOPLE_AT_NIGHT) * night_share)
    return int(past.starts.sum()) * by_day + _stirred(past, nights) * log(PEOPLE_AT_NIGHT)
