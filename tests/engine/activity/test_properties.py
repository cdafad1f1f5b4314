"""What holds for any readings at all, tried on seeded mixtures of appliances and faults."""

import json
from itertools import pairwise

import numpy as np
import pytest

from custom_components.plugsense.engine.activity.tracker import Activity
from custom_components.plugsense.engine.facts import HOUR, Kind, Settings

from .bench import Bench, anti_crease, dishwasher, dryer, washer

KINDS = [Kind.AUTO, Kind.AUTO, Kind.WASHING_MACHINE, Kind.DISHWASHER, Kind.DRYER, Kind.KITCHEN, Kind.FRIDGE]
PARTS = [washer(), dishwasher(), dryer(), anti_crease(1), [(300, 2), (20, 1100)] * 9, [(1200, 90), (1500, 1)] * 8]


def mixture(seed):
    """Return steps, of which "on", "off", "cut", "restore" and "jump" are not readings."""
    random, shape = np.random.default_rng(seed), []
    odd = [None, 0, 3, 12.5, 20, 80, 2000, 9000, "on", "off", "cut", "restore", "jump"]
    for _ in range(14):
        part = PARTS[random.integers(len(PARTS))]
        shape += part[: random.integers(1, 2 * len(part))]
        shape += [(int(np.exp(random.uniform(0, 9.5))), odd[random.integers(len(odd))]) for _ in range(4)]
        shape += [(1, "restore"), (int(random.integers(1, 2 * HOUR)), 1)]
    return shape


def step(bench, seconds, what, **reporting):
    if what == "jump":
        bench.now += seconds * (-1) ** seconds
        bench.plug.jump(bench.now)
        bench.wait(0)
    elif isinstance(what, str):
        bench.plug.set_relay(bench.now, what in ("on", "restore"), ours=what in ("cut", "restore"))
        bench.wait(seconds)
    else:
        bench.play([(seconds, what)], **reporting)


@pytest.mark.parametrize("seed", range(7))
def test_restarts_and_repeats_change_nothing(seed):
    steady, shaken = Bench(KINDS[seed % 7]), Bench(KINDS[seed % 7])
    for number, (seconds, what) in enumerate(mixture(seed)):
        step(steady, seconds, what)
        step(shaken, seconds, what, repeat_every=170)
        if number % 37 == 0:
            shaken.restart()
        activity = steady.activity
        assert activity.due > steady.now
        assert 0 <= activity.progress <= 1
        assert activity.run_wh(steady.now) >= 0
        assert (activity.time_left(steady.now) or 0) >= 0
        assert (activity.waiting, activity.last_used) == (shaken.activity.waiting, shaken.activity.last_used)
    assert shaken.changes == steady.changes
    assert shaken.runs == steady.runs
    assert shaken.activity.standby_watts == pytest.approx(steady.activity.standby_watts)
    states = [bench.activity.dump() for bench in (shaken, steady)]
    for state in states:  # Repeats do show that the sensor is alive.
        state["modes"]["unused"] = state["meter"]["heartbeat"] = state["meter"]["repeats"] = None
    assert states[0] == states[1]


@pytest.mark.parametrize("seed", range(20, 34))
def test_runs_are_orderly(seed):
    bench = Bench(KINDS[seed % 7])
    for seconds, what in mixture(seed):
        if what != "jump":
            step(bench, seconds, what)
    assert all(run.start < run.end <= run.announced and run.wh > 0 for run in bench.runs)
    assert all(one.end <= other.start for one, other in pairwise(bench.runs))
    assert len(bench.runs) == bench.activity.runs_finished <= len(bench.starts)


def test_stored_size_is_bounded():
    bench = Bench()
    bench.play([*dishwasher(), (HOUR, 0)] * 110)
    assert (len(bench.activity.runs), len(bench.activity.curves)) == (100, 12)
    assert len(json.dumps(bench.activity.dump())) < 30_000


def places(data, path=()):
    if isinstance(data, dict | list):
        for key in data if isinstance(data, dict) else range(min(len(data), 2)):
            yield (*path, key)
            yield from places(data[key], (*path, key))


@pytest.mark.parametrize("damage", ["text", None, [], float("nan")], ids=str)
def test_damage_is_refused_or_harmless(damage):
    bench = Bench()
    bench.play([*washer([(600, 2)]), (HOUR, 0), *washer()[:20]])
    text, refused = json.dumps(bench.activity.dump()), 0
    for *parents, last in places(json.loads(text)):
        data = holder = json.loads(text)
        for key in parents:
            holder = holder[key]
        holder[last] = damage
        activity = Activity(Settings(), [].append)
        try:
            activity.load(data)
        except KeyError, TypeError, ValueError:
            refused += 1
            continue
        activity.read(bench.now, 0.0)
        activity.advance(bench.now + HOUR)
    assert refused > 100
