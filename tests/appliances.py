"""Simulated appliances, as (time, watts) rows of a plug that reports only changes. Times of day are UTC."""

import random

MINUTE, HOUR, DAY = 60, 3600, 86400
# Minutes and watts: fill, heat, wash, soak, rinse, spin.
WASH = ((3, 60), (18, 1950), (25, 140), (8, 15), (20, 160), (8, 420))


def wash(start, standby=1.5, steps=WASH):
    rows = []
    for minutes, watts in steps:
        rows += [(start + minute * MINUTE, watts + minute % 3 * watts / 50) for minute in range(minutes)]
        start += minutes * MINUTE
    return [*rows, (start, standby)]


def daily(start, end, standby, use):
    """Call `use(midnight, rng)` for each day, and keep the uses that end in time."""
    rng, rows = random.Random(1), [(start, standby)]
    for midnight in range(int(start // DAY) * DAY, int(end), DAY):
        if (used := use(midnight, rng)) and start < used[0][0] and used[-1][0] < end:
            rows += used
    return rows


def washer(start, end):
    """A wash each day, between 17:00 and 23:00."""
    return daily(start, end, 1.5, lambda midnight, rng: wash(midnight + 17 * HOUR + rng.randrange(240) * MINUTE))


def tv(start, end):
    """8 W in standby, and about 110 W from 19:00 to 22:00."""

    def evening(midnight, rng):
        on = midnight + 19 * HOUR + rng.randrange(20) * MINUTE
        return [*((on + minute * MINUTE, rng.uniform(100, 120)) for minute in range(0, 160, 4)), (on + 160 * MINUTE, 8)]

    return daily(start, end, 8, evening)


def fridge(start, end, run=15, rest=30):
    rng, rows = random.Random(1), []
    while start < end:
        stops = start + run * rng.uniform(0.9, 1.1) * MINUTE
        rows += [(start, rng.uniform(88, 92)), (stops, 1.0)]
        start = stops + rest * rng.uniform(0.9, 1.1) * MINUTE
    return [row for row in rows if row[0] < end]
