"""Simulated appliances: what each draws, and when its household uses it. The same instant always gives the same."""

import random
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, tzinfo
from functools import lru_cache
from itertools import accumulate

MINUTE, HOUR, DAY, WEEK = 60, 3600, 86400, 604800
QUARTER = 15 * MINUTE

type Steps = tuple[tuple[float, float], ...]


@dataclass(frozen=True, slots=True)
class Habit:
    """A use that begins between two local hours, with a chance for weekdays and one for weekends."""

    earliest: float
    latest: float
    weekday_chance: float
    weekend_chance: float


@dataclass(frozen=True, slots=True)
class Appliance:
    """One use is a series of steps, each of some minutes at some watts."""

    name: str
    standby_watts: float
    steps: Steps = ()
    habits: tuple[Habit, ...] = ()
    length_spread: float = 0.0  # The share by which uses differ in length.
    resumes: bool = False  # Whether a use goes on after the power was off.
    other_programmes: tuple[tuple[str, Steps], ...] = ()  # By name. Programme 0 is `steps`, and these follow.
    has_door: bool = False

    def starts(self, after: float, until: float, zone: tzinfo) -> Iterator[float]:
        """Yield when the household begins a use, oldest first."""
        day = datetime.fromtimestamp(after, zone).date()
        while day <= datetime.fromtimestamp(until, zone).date():
            yield from (start for start in _starts_on(self, day, zone) if after < start <= until)
            day += timedelta(days=1)

    def programme_at(self, start: float, zone: tzinfo) -> int:
        """Return the programme that the household picks for a use: the first twice as often as each other.

        They come in turn from each Monday, so that the recorder's four weeks hold them all, whatever the date.
        """
        if not self.other_programmes:
            return 0
        day = datetime.fromtimestamp(start, zone).date()
        days = (day - timedelta(days=back) for back in range(day.weekday() + 1))
        turns = [*range(len(self.other_programmes) + 1), 0]
        return turns[sum(other < start for day in days for other in _starts_on(self, day, zone)) % len(turns)]

    def watts_in_use(self, seed: float, seconds: float, programme: int = 0) -> float | None:
        """Return the power this far into a use, or None once it is over."""
        steps = self.other_programmes[programme - 1][1] if programme else self.steps
        minutes = seconds / MINUTE / (1 + self.length_spread * wobble(seed))
        step = bisect_right(list(accumulate(length for length, _ in steps)), minutes)
        if step == len(steps):
            return None
        watts = steps[step][1]
        return watts + min(0.03 * watts, 25) * wobble(seed + seconds // MINUTE)


APPLIANCES = {
    "washer": Appliance(
        "Washer",
        1.6,
        # Fill, heat, wash, soak, then rinse and spin twice.
        ((3, 60), (17, 1950), (24, 150), (4, 14), (12, 170), (3, 330), (11, 160), (8, 460), (2, 45)),
        (Habit(8.5, 13, 0.3, 0.9), Habit(17, 20.5, 0.45, 0.2)),
        length_spread=0.05,
        resumes=True,
        other_programmes=(
            ("quick", ((2, 60), (5, 1950), (11, 150), (2, 330), (7, 160), (5, 460), (1, 45))),
            ("hot", ((3, 60), (34, 1950), (30, 150), (6, 1950), (22, 150), (3, 330), (22, 160), (11, 460), (2, 45))),
        ),
        has_door=True,
    ),
    "dishwasher": Appliance(
        "Dishwasher",
        1.1,
        # Pre-rinse, heat, wash, rinse, hot rinse, dry without power, drain.
        ((9, 70), (14, 2050), (32, 85), (10, 70), (13, 2050), (4, 75), (16, 2.5), (2, 35)),
        (Habit(12.5, 14.5, 0.2, 0.6), Habit(19, 22.5, 0.8, 0.7)),
        length_spread=0.03,
        resumes=True,
    ),
    "fridge": Appliance("Fridge", 0.9),
    "tv": Appliance(
        "TV", 11.5, ((150, 96),), (Habit(14, 15, 0.02, 0.6), Habit(19, 20.25, 0.92, 0.95)), length_spread=0.3
    ),
    "printer": Appliance(
        "Printer",
        7.2,
        ((1, 720), (1.5, 480)),
        (Habit(9, 11, 0.7, 0.1), Habit(11, 14, 0.5, 0.1), Habit(15, 17.5, 0.6, 0.05)),
        length_spread=0.4,
    ),
}

# Minutes of running and of rest.
FRIDGE_CYCLES = {"none": (14, 30), "long_cycles": (80, 15), "short_cycles": (3, 7), "stopped": (0, 60)}


def compressor_watts(seconds: float, fault: str) -> float | None:
    """Return the fridge's power this long after the first cycle began, or None while it rests."""
    run, rest = FRIDGE_CYCLES[fault]
    cycle, minute = divmod(seconds / MINUTE, run + rest)
    minute -= 0.08 * rest * (1 + wobble(cycle))
    return 92 - 3 * min(minute // 2, 4) if 0 <= minute < run * (1 + 0.12 * wobble(cycle + 0.5)) else None


def price(start: float, zone: tzinfo) -> float:
    """Return the tariff for a quarter of an hour: cheap at night and around noon, dear at breakfast and dinner."""
    local = datetime.fromtimestamp(start, zone)
    hour, day = local.hour + local.minute / 60, local.toordinal()
    bumps = ((3, 2.5, -0.08), (8, 1.5, 0.08), (13, 2.2, -0.11 + 0.05 * wobble(day)), (19, 2, 0.16))
    shape = sum(height / (1 + ((hour - centre) / width) ** 4) for centre, width, height in bumps)
    return round(0.29 + shape + 0.006 * wobble(start), 4)


def wobble(seed: float) -> float:
    """Return a number between -1 and 1 that looks random, far faster than seeding a generator."""
    mixed = int(seed * 2) * 0x9E3779B97F4A7C15 % 2**64
    return (mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9 % 2**64 / 2**63 - 1


@lru_cache(maxsize=64)
def _starts_on(appliance: Appliance, day: date, zone: tzinfo) -> list[float]:
    chance, midnight = random.Random(f"{appliance.name} {day}"), datetime.combine(day, time(), zone)
    return [
        (midnight + timedelta(hours=chance.uniform(habit.earliest, habit.latest))).timestamp()
        for habit in appliance.habits
        if chance.random() < (habit.weekday_chance if day.weekday() < 5 else habit.weekend_chance)
    ]
