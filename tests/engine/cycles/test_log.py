"""The log of cycles, on seeded random changes."""

from itertools import pairwise
from random import Random

import pytest

from custom_components.plugsense.engine.cycles.log import KEPT, CycleLog, State

LIMITS = {"min_rest": 90, "min_on": 45}


def changes(seed, count):
    random, now, state = Random(seed), 0.0, State.UNSEEN
    for _ in range(count):
        state = random.choice([each for each in (State.UNSEEN, *[State.OFF, State.ON] * 4) if each is not state])
        yield now, state
        now += random.choice([20, 60, 200, 1000])


@pytest.mark.parametrize("seed", range(20))
def test_a_reader_that_follows_it_sees_what_one_look_at_the_end_shows(seed):
    log, since, followed = CycleLog(), 0.0, []
    for now, state in changes(seed, 120):
        log.enter(now, state)
        *ended, present = log.stretches(since, now + 10, **LIMITS)
        followed, since = followed + ended, present.start
    at_once = log.stretches(0, now + 10, **LIMITS)
    assert [each[:3] for each in (*followed, present)] == [each[:3] for each in at_once]
    assert all(a.end == b.start and a.state is not b.state for a, b in pairwise(at_once))


def test_a_flicker_does_not_push_out_the_cycles_before_it():
    log = CycleLog()
    for hour in range(10):
        log.enter(hour * 3600, State.ON)
        log.enter(hour * 3600 + 1200, State.OFF)
    for flicker in range(2000):
        log.enter(40_000 + 10 * flicker, State.OFF if flicker % 2 else State.ON)
    lengths = [each.seconds for each in log.stretches(0, 70_000, min_rest=90) if each.state is State.ON]
    assert lengths == [1200] * 10 + [19_990]
    assert len(log.dump()["starts"]) <= KEPT


def test_pulses_that_keep_warm_and_their_rests_are_one_rest():
    log = CycleLog()
    log.enter(0, State.ON)
    for pulse in range(20):
        log.enter(600 + 260 * pulse, State.OFF)
        log.enter(840 + 260 * pulse, State.WARMING)
    stretches = log.stretches(0, 6000, min_rest=300, warming=State.OFF)
    assert [(each.state, each.seconds) for each in stretches] == [(State.ON, 600), (State.OFF, 5400)]
