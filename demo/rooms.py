"""When a room's motion sensor sees someone. The same instant always gives the same."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, tzinfo
from functools import lru_cache

from .appliances import DAY, MINUTE, Appliance

# As most battery sensors, it stays on for a while after the last movement.
HOLD_SECONDS = 90
# People pass through between these local hours, without using anything.
_PASSING = ((6.5, 8), (12, 13), (16.5, 18.5), (22.5, 23.5))
# On one day in so many, the sensor misses people coming in.
_BLIND_EVERY_DAYS = 30


@dataclass(frozen=True, slots=True)
class Room:
    """People come a few minutes before they use an appliance, and stir now and then while they do."""

    name: str
    appliances: tuple[Appliance, ...]
    zone: tzinfo

    def has_motion(self, now: float) -> bool:
        """Say whether the sensor is on."""
        return any(self._movements(now - HOLD_SECONDS, now))

    def past(self, start: float, end: float) -> Iterator[tuple[float, bool]]:
        """Yield each change of the sensor between two times."""
        until = start
        for moved in sorted(self._movements(start, end - HOLD_SECONDS)):
            if moved > until:
                yield until, False
                yield moved, True
            until = moved + HOLD_SECONDS
        yield until, False

    def _movements(self, after: float, until: float) -> Iterator[float]:
        day = datetime.fromtimestamp(after, self.zone).date() - timedelta(days=1)
        while day <= datetime.fromtimestamp(until, self.zone).date():
            yield from (moved for moved in _movements_on(self, day) if after < moved <= until)
            day += timedelta(days=1)


@lru_cache(maxsize=16)
def _movements_on(room: Room, day: date) -> list[float]:
    chance, midnight = random.Random(f"{room.name} {day}"), datetime.combine(day, time(), room.zone)
    found = [(midnight + timedelta(hours=chance.uniform(*hours))).timestamp() for hours in _PASSING]
    for appliance in room.appliances:
        for start in appliance.starts(midnight.timestamp(), midnight.timestamp() + DAY, room.zone):
            if day.toordinal() % _BLIND_EVERY_DAYS:
                found.append(start - chance.uniform(MINUTE, 4 * MINUTE))
            seconds = 2.0 * MINUTE
            while appliance.watts_in_use(start, seconds) is not None:
                found.append(start + seconds)
                seconds += chance.uniform(5 * MINUTE, 25 * MINUTE)
    return found
