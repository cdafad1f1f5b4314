"""Teaches a new plug its past, as a recorder keeps it: hourly statistics for a long time, and the last days in full.

This is what a real install decides by on its first day, so the benchmarks go through it too. Each function yields
between small steps, so that a driver can do other work meanwhile.
"""

from collections.abc import Iterable, Iterator, Sequence

from .facts import DAY
from .home import Home
from .inputs import Input, Reading, feed
from .plug import Plug


def learn_past(plug: Plug, hours: Sequence[tuple[float, ...]], inputs: Iterable[Input], now: float) -> Iterator[None]:
    """Teach a blank plug all that happened up to `now`.

    Args:
        plug: One that has read nothing, in a home without other plugs.
        hours: The start, mean, minimum and maximum of each hour before the first input, oldest first.
        inputs: Oldest first. They are walked twice, so a generator will not do.
        now: The present.
    """
    if hours:
        # An hour's statistic can only be read once the levels are known, and those show in the raw states.
        scout = Plug(plug.settings, Home(plug.home.clock, prices=plug.home.prices))
        yield from play(scout, inputs)
        plug.activity.adopt_levels(scout.activity)
        for hour in hours:
            plug.learn_hour(*hour)
            yield
    yield from play(plug, inputs)
    yield from play(plug, [Reading(now, plug.watts, reported=False)])
    plug.activity.mark_emptied()  # Nobody was told of the runs in the history, so none is reminded of.


def play(plug: Plug, inputs: Iterable[Input]) -> Iterator[None]:
    """Feed the past. Nothing in it is announced or acted on."""
    for item in inputs:
        # A plug that reports only changes can be silent for days: hundreds of slots, too much for one step.
        while plug.now and plug.due < item.time and (plug.watts is not None or item.time - plug.now < DAY):
            plug.advance(plug.due)
            yield
        feed(plug, item)
        plug.notices.clear()
        yield
