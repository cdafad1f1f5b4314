"""A simulated house, by the minute, with loads that can be taken for its dishwasher."""

import json
from functools import cache

import numpy as np

from custom_components.plugsense.engine.estimate.estimator import MeterEstimator
from custom_components.plugsense.engine.facts import Kind

DAY = 1440
FIRST = 1_780_272_000 // 60
LENT = 13 * DAY
STANDBY = 2.0
PROGRAMME = np.repeat([60, 2050, 70, 0, 70, 2050, 40], [6, 16, 35, 4, 15, 14, 5]) + STANDBY


def dishwasher(days, seed=0):
    random, watts = np.random.default_rng(seed), np.full(days * DAY, STANDBY)
    for day in range(days):
        start = day * DAY + random.integers(400, 1100)
        watts[start : start + len(PROGRAMME)] = PROGRAMME * random.uniform(0.97, 1.03)
    return watts


def fridge(days, watts=90, period=47):
    return 1.0 + watts * (np.arange(days * DAY) % period < period / 3)


def others(days, seed=1):
    """A base load, a freezer, a kettle and an oven that switch in mid-minute."""
    random = np.random.default_rng(seed)
    watts = 120 + random.normal(0, 3, days * DAY) + fridge(days, 140, 71)
    for power, minutes, count in (2800, 3, 4), (2100, 12, 1), (300, 150, 1):
        for start in random.integers(days * DAY - 200, size=days * count):
            part = random.random()
            watts[start : start + minutes + 1] += power * np.r_[part, np.ones(minutes - 1), 1 - part]
    return watts


def play(estimator, first, meter, plug=None):
    for offset, watts in enumerate(meter.tolist()):
        lent = None if plug is None else plug.item(offset)
        list(estimator.take(FIRST + first + offset, watts if watts == watts else None, lent))
    return estimator


def reopened(estimator):
    again = MeterEstimator()
    again.load(json.loads(json.dumps(estimator.dump(), allow_nan=False)))
    return again


@cache
def _lent():
    plug = dishwasher(LENT // DAY)
    return play(MeterEstimator(Kind.DISHWASHER), 0, others(LENT // DAY) + plug, plug)


def lent(*, away=False):
    """Return a copy of a loan that has had its plug for thirteen days."""
    estimator = reopened(_lent())
    if away:
        estimator.take_away((FIRST + LENT) * 60)
    return estimator


def by_minute(readings, first, count):
    times, watts = np.array(readings, float).T
    return watts[times.searchsorted((FIRST + first + np.arange(count)) * 60, "right") - 1]
