"""Who starts the appliance: people, or a thermostat, a float switch or a timer.

People sleep, and they keep no time to the minute. A cut hides what would have started, so only time that was seen
counts, and a verdict stands until the opposite is shown.
"""

from enum import StrEnum
from math import log

import numpy as np
from numpy.typing import NDArray

from ..appliance.traits import TRAITS
from ..arrays import Mask, stretches
from ..clock import LocalClock
from ..context import PlugContext
from ..cycles.regularity import MIN_CYCLES, equally_long, on_a_thermostat, timer_share
from ..facts import HOUR, SLOT, SLOTS_A_DAY
from .past import Past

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
    cycles = context.activity.recent_cycles()
    shares, timed = zip(timer_share(runs), timer_share(cycles, by_calendar=False), strict=True)
    if any(timed) or on_a_thermostat(cycles) or _round_the_clock(past, nights) or _in_pulses(past):
        return Starter.ITSELF
    if max(shares) > 0.5 or 0 < len(runs) < MIN_CYCLES:
        return standing  # It may yet prove to be a timer.
    if standing is not Starter.ITSELF and TRAITS[context.activity.recognised].needs_a_person:
        proof = PROOF_IF_RECOGNISED
    elif standing is Starter.ITSELF or equally_long(runs) or (cycles and equally_long(cycles)):
        proof = PROOF_IF_ALIKE
    else:
        proof = PROOF
    return Starter.PEOPLE if _odds_of_people(past, nights) >= proof else standing


def like_a_machine(context: PlugContext, end: int) -> bool:
    """Say whether anything but the hours of its starts speaks of a machine: a beat, pulses, or runs all alike."""
    runs = context.activity.runs[-RECENT_RUNS:]
    regular = timer_share(runs)[0] > 0.5 or on_a_thermostat(context.activity.recent_cycles()) or equally_long(runs)
    return regular or _in_pulses(Past(context.history, end, DAYS * SLOTS_A_DAY))


def _nights(clock: LocalClock, past: Past) -> NDArray[np.intp]:
    """Return the positions of each whole night's slots, a night a row. The clocks may have changed between two."""
    days = np.arange(0, len(past.seen), SLOTS_A_DAY)
    quarters = np.array([clock.when(past.first + day).quarter for day in days.tolist()])
    rows = (days + (NIGHT_BEGINS - quarters) % SLOTS_A_DAY)[:, None] + np.arange(NIGHT_ENDS - NIGHT_BEGINS)
    whole: NDArray[np.intp] = rows[rows[:, -1] < len(past.seen)]
    return whole


def _stirred(past: Past, nights: NDArray[np.intp], counted: Mask) -> int:
    """Count the nights in which it started or cycled. A short break in a late use is neither."""
    return int(((past.starts & counted)[nights].any(axis=1) | (past.rises[nights].sum(axis=1) >= 3)).sum())


def _round_the_clock(past: Past, nights: NDArray[np.intp]) -> bool:
    """Say whether it starts on most nights; or, faint wakes aside, at night about as often as by day.

    Time under a cut counts here. What a cut leaves of a night is just the part in which a use was expected.
    """
    watched, rises = past.seen | past.cut, past.rises & ~past.faint
    most_nights = max(MIN_NIGHTS, 0.5 * watched[nights].sum() / (NIGHT_ENDS - NIGHT_BEGINS))
    as_often = rises[nights].sum() * watched.sum() >= MACHINE_AT_NIGHT * rises.sum() * watched[nights].sum()
    often = bool(as_often) and _stirred(past, nights, rises) >= MIN_NIGHTS
    return often or _stirred(past, nights, watched) >= most_nights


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


def _odds_of_people(past: Past, nights: NDArray[np.intp]) -> float:
    """Return the log odds that people made the starts, against a load that starts at any hour."""
    night_share = int(past.seen[nights].sum()) / max(1, int(past.seen.sum()))
    by_day = -log(1 - (1 - PEOPLE_AT_NIGHT) * night_share)
    return int((past.starts & ~past.faint).sum()) * by_day + _stirred(past, nights, ~past.faint) * log(PEOPLE_AT_NIGHT)
