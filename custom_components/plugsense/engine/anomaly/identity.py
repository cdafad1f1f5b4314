"""Notices that a different appliance is on the plug, from the levels at which it spends its energy."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ..facts import DAY, HOUR
from ..saved import NOT_SAVED, Saved
from .alarm import Alarm, AlarmKind
from .keeper import AlarmKeeper
from .spectrum import LEVELS, WATTS, Spectrum, quantile

_MIN_DAYS = 7
_FADE = 0.99  # A day: what was seen in summer is still half known in autumn.
_MIN_USE_JOULES = 10 * HOUR  # A day with less, beyond standby, says nothing of what is plugged in.
_MOSTLY = 0.6  # Of a day's energy in use.
_SOME = 0.02  # A level is known where this share of the time was spent.
# Times the most energy that any day had at a level: the level is new, or is used as never before.
_NEW_LEVEL, _NEW_HABIT = 20, 3
_NEW_SHARE = 1.5  # Times a level's known share of the energy; enough where the resting level is new too.
# A strange day earns points. Two plainly strange days in a row raise the alarm, or three doubtful ones.
_PLAIN, _DOUBTFUL, _ALARM = 3, 2, 6
_STRANGE_DAYS_APART = 14 * DAY  # Unused days in between do not count, since a washer runs twice a week.
_NEIGHBOURS = np.ones(3)


@dataclass(slots=True)
class IdentityCheck(Saved):
    """Compares each day's spectrum with the days before. Strange days are not learned while they keep coming."""

    keeper: AlarmKeeper = field(metadata=NOT_SAVED)
    _days: int = 0
    _used_days: int = 0
    _floor_watts: float = 0.0
    _points: int = 0
    _since: float = 0.0
    different: bool = False
    # For the known days, then the strange ones: their seconds, and the most joules that any of them had.
    _spectra: Spectrum = field(default_factory=lambda: np.zeros((2, 2, LEVELS)))

    def learn_day(
        self, start: float, now: float, seconds: Spectrum, *, troubled: bool, seasonal: bool, varies: bool
    ) -> bool:
        """Judge a day, and learn it unless it was strange or `troubled` by a fault. Return whether it was strange.

        A `seasonal` appliance rests and works at other levels in winter, as a heat pump does. One whose work `varies`
        with the rain or the cold may spend any energy at its known level.
        """
        known, strange = self._spectra
        floor, joules = quantile(seconds, 0.1), seconds * WATTS
        # A standby that rose is another check's matter, unless it rose beyond all reason.
        in_use = joules * (min(_above(floor), self._far_above_floor) < WATTS) * ~_near(self._floor_watts)
        nearby = np.convolve(joules, _NEIGHBOURS, "same")
        used = bool(in_use.sum() >= _MIN_USE_JOULES)
        points = self._strangeness(seconds, floor, in_use, nearby, seasonal) if used else 0
        alarm = self.keeper.alarm
        if points and alarm and alarm.kind is AlarmKind.NO_HEATING and self._is_its_motor(floor, in_use):
            points = 0
        if varies and points == _DOUBTFUL:
            points = 0
        if points:
            # One use that is left on overnight touches two days, so a day with a fault is never plain evidence.
            points = _DOUBTFUL if troubled else points
            if not self._points:
                self._since = start
            self._points = min(self._points + points, _ALARM)
            strange[0] += seconds
            np.maximum(strange[1], nearby, out=strange[1])
            self.different = self.different or self._points >= _ALARM
            if self.different:
                seen, usual = _watts_in_use(strange[0]), _watts_in_use(known[0])
                self.keeper.report(Alarm(AlarmKind.DIFFERENT_APPLIANCE, now, self._since, seen, usual, "W"))
        elif self.different:
            if used:
                self._doubt_less(now)
        elif troubled:
            if used:
                self._forget_strange_days()
        elif used or not self._points or abs(now - self._since) > _STRANGE_DAYS_APART:
            known *= _FADE
            known[0] += seconds
            np.maximum(known[1], nearby, out=known[1])
            self._days += 1
            self._used_days += used
            self._floor_watts += (floor - self._floor_watts) / min(self._days, 5)
            self._learn_strange_days()
        return bool(points)

    def accept(self) -> None:
        """Take the new appliance as belonging here."""
        self._floor_watts = quantile(self._spectra[1, 0], 0.1)
        self._days = self._used_days = 0
        self._learn_strange_days()

    @property
    def _far_above_floor(self) -> float:
        return 3 * self._floor_watts + 10

    def _strangeness(self, seconds: Spectrum, floor: float, in_use: Spectrum, nearby: Spectrum, seasonal: bool) -> int:
        known_seconds, most_joules = self._spectra[0]
        most = _MOSTLY * in_use.sum()
        if self._days < _MIN_DAYS:
            return 0
        if not seasonal and not self._has_rested_at(floor):
            # It rests where the known appliance never did. That alone is no proof: it must also work elsewhere.
            known_use = known_seconds * WATTS * (_above(self._floor_watts) < WATTS)
            known_share = np.convolve(known_use, _NEIGHBOURS, "same") / (known_use.sum() + 1)
            if in_use[nearby > _NEW_SHARE * known_share * in_use.sum()].sum() > most:
                return _PLAIN
        if self._used_days < _MIN_DAYS:
            return 0
        if in_use[nearby > _NEW_LEVEL * most_joules].sum() > most:
            return _PLAIN
        # What is left on also spends much at a known level, but it takes no break.
        takes_breaks = seconds[self._far_above_floor >= WATTS].sum() > HOUR
        return _DOUBTFUL if takes_breaks and in_use[nearby > _NEW_HABIT * most_joules].sum() > most else 0

    def _is_its_motor(self, floor: float, in_use: Spectrum) -> bool:
        """Say whether a day rested and worked at known levels, as a machine does that has only lost its heater."""
        use = self._spectra[0, 0] * (_above(self._floor_watts) < WATTS)
        familiar = np.convolve(use, _NEIGHBOURS, "same") >= _SOME * use.sum()
        return self._has_rested_at(floor) and bool(in_use[familiar].sum() > _MOSTLY * in_use.sum())

    def _has_rested_at(self, floor: float) -> bool:
        seconds = self._spectra[0, 0]
        return bool(seconds[_near(floor)].sum() >= _SOME * seconds.sum())

    def _doubt_less(self, now: float) -> None:
        self._points -= _DOUBTFUL
        if self._points <= 0:
            self._forget_strange_days()
            self.keeper.clear(now)

    def _learn_strange_days(self) -> None:
        known, strange = self._spectra
        known[0] += strange[0]
        np.maximum(known[1], strange[1], out=known[1])
        self._forget_strange_days()

    def _forget_strange_days(self) -> None:
        self._spectra[1] = 0
        self._points, self.different = 0, False


def _watts_in_use(seconds: Spectrum) -> float:
    """Return the median by energy, leaving out the standby if there is more than that."""
    joules = seconds * WATTS
    in_use = joules * (_above(quantile(seconds, 0.1)) < WATTS)
    return quantile(in_use if in_use.sum() > 0.05 * joules.sum() else joules, 0.5)


def _near(floor_watts: float) -> NDArray[np.bool_]:
    return np.asarray(np.abs(WATTS - floor_watts) <= 0.25 * floor_watts + 1)


def _above(floor_watts: float) -> float:
    """Return the watts beyond the noise of a resting level."""
    return 1.6 * floor_watts + 3
