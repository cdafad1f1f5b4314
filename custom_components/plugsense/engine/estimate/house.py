"""Turns the readings of a home's meters into minutes, once for all estimated appliances."""

from collections.abc import Mapping
from enum import StrEnum
from statistics import median
from typing import NamedTuple

from ..facts import MINUTE, NEVER

MAX_WATTS = 65_000.0  # Three phases of 80 A stay below this, and a 16-bit counter's overflow lies above.
LONGEST_INTERVAL_MINUTES = 2  # Any slower, and a kettle fits between two reports.
_STALE_MINUTES = 30  # No house draws the very same for this long.
_MIN_SEEN_SECONDS = 30.0
_ASLEEP_WATTS = 50.0  # An inverter that goes silent from less than this has gone to sleep, as many do at dusk.
_BELOW_ZERO_WATTS = -100.0  # Sensors that lag each other err this far. Any lower, some generation is not measured.
_INTERVALS_KEPT, _MIN_INTERVALS = 121, 5  # Enough that a quiet night doesn't decide, where only changes are sent.


class Role(StrEnum):
    """What a sensor measures when it reads above zero. One that measures both directions may go below."""

    IMPORT = "import"
    EXPORT = "export"
    SOLAR = "solar"
    DISCHARGE = "discharge"
    CHARGE = "charge"
    PLUG = "plug"  # It stays in place, and is subtracted.
    LENT = "lent"  # Not subtracted: the other estimates must learn the house as it will be when this plug is gone.


_SIGNS = {Role.IMPORT: 1, Role.EXPORT: -1, Role.SOLAR: 1, Role.DISCHARGE: 1, Role.CHARGE: -1, Role.PLUG: -1}
_GRID = (Role.IMPORT, Role.EXPORT)


class Minute(NamedTuple):
    """Mean watts of the house and of each lent plug. None is not known."""

    number: int  # Seconds since the epoch, divided by 60.
    watts: float | None
    lent: Mapping[str, float | None]


class _Sensor:
    """Adds up one sensor's open minute."""

    __slots__ = ("grid", "joules", "last_known", "role", "seen", "since", "watts")

    def __init__(self, role: Role) -> None:
        self.role, self.grid = role, role in _GRID
        self.watts: float | None = None
        self.since = self.joules = self.seen = self.last_known = 0.0

    def hold(self, now: float, watts: float | None) -> None:
        if self.watts is not None:
            self.seen += now - self.since
            self.joules += self.watts * (now - self.since)
            self.last_known = self.watts
        self.since, self.watts = now, watts

    def close(self, end: float) -> float | None:
        self.hold(end, self.watts)
        mean = self.joules / self.seen if self.seen >= _MIN_SEEN_SECONDS else None
        self.joules = self.seen = 0.0
        return mean

    @property
    def needed(self) -> bool:
        """Whether the house is not known without it. A silent plug's appliance just stays in the sum."""
        return self.role is Role.IMPORT or (self.role is not Role.PLUG and abs(self.last_known) >= _ASLEEP_WATTS)


class HouseMeter:
    """What the house uses, less the plugs that stay in place. The driver reads, advances, and drains `minutes`.

    >>> house = HouseMeter({"grid": Role.IMPORT, "roof": Role.SOLAR, "tv": Role.PLUG})
    >>> for name, watts in ("grid", -700), ("roof", 1000), ("tv", 80):
    ...     house.read(0, name, watts)
    >>> house.advance(60)
    >>> house.minutes
    [Minute(number=0, watts=220.0, lent={})]
    """

    def __init__(self, roles: Mapping[str, Role]) -> None:
        self.minutes: list[Minute] = []
        self.due = NEVER  # When the open minute ends.
        self._sensors = {name: _Sensor(role) for name, role in roles.items()}
        self._now = -NEVER
        self._reported: int | None = None  # The last minute in which the grid's meter spoke.
        self._intervals = bytearray()

    @property
    def interval_minutes(self) -> float | None:
        """The usual time between the meter's reports: 1 for once a minute or more often. None until it is known."""
        return median(self._intervals) if len(self._intervals) >= _MIN_INTERVALS else None

    @property
    def too_seldom(self) -> bool:
        """Whether the meter reports too seldom to tell appliances apart."""
        return (self.interval_minutes or 0) > LONGEST_INTERVAL_MINUTES

    def read(self, now: float, name: str, watts: float | None) -> None:
        """Take a sensor's reading, which holds until its next. None, and what no house draws, is not known."""
        if now < self._now:
            now = self._now
        if now >= self.due or self.due == NEVER:
            self.advance(now)
        self._now = now
        if watts is not None and not -MAX_WATTS <= watts <= MAX_WATTS:
            watts = None
        sensor = self._sensors[name]
        sensor.hold(now, watts)
        if sensor.grid and watts is not None and (number := int(now // MINUTE)) != self._reported:
            if self._reported is not None:
                self._intervals.append(min(number - self._reported, 255))
                del self._intervals[:-_INTERVALS_KEPT]
            self._reported = number

    def advance(self, now: float) -> None:
        """Close the minutes that have ended. Of a long silence, only the start and the last minute are listed."""
        self._now = max(now, self._now)
        if self.due == NEVER:
            self.due = (now // MINUTE + 1) * MINUTE
        while self.due <= now:
            number = int(self.due // MINUTE) - 1
            stale = self._reported is None or number - self._reported >= _STALE_MINUTES
            if stale and now - self.due >= MINUTE:
                self.due = now // MINUTE * MINUTE
                for sensor in self._sensors.values():
                    sensor.close(self.due - MINUTE)
                continue
            self.minutes.append(self._close(number, stale=stale))
            self.due += MINUTE

    def jump(self, now: float) -> None:
        """Go on from a clock that was set, forward or back. The open minute is lost; the readings still hold."""
        for sensor in self._sensors.values():
            sensor.close(now)
        self._now, self.due = now, (now // MINUTE + 1) * MINUTE
        self._reported = None

    def _close(self, number: int, *, stale: bool) -> Minute:
        total, known, lent = 0.0, not stale, {}
        for name, sensor in self._sensors.items():
            mean = sensor.close(self.due)
            if sensor.role is Role.LENT:
                lent[name] = mean
            elif mean is not None:
                total += _SIGNS[sensor.role] * mean
            elif sensor.needed:
                known = False
        return Minute(number, min(max(total, 0.0), MAX_WATTS) if known and total > _BELOW_ZERO_WATTS else None, lent)
