"""Whether a finished load still waits in the machine."""

from dataclasses import dataclass, field
from typing import Annotated

from ...facts import HOUR, MINUTE, NEVER
from ...saved import Row, Saved

PULSE_WATTS = 25.0  # More than a display and a lamp: the drum or the pump.
_MIN_FALL, _MIN_RISE = 0.8, 2.5  # Watts. Meters that count in steps of 2.2 W rise by one of their own accord.
_SETTLING = 2.5 * MINUTE  # The door's lock lets go by then.
_FALL_LASTS, _RISE_LASTS = 2 * MINUTE, 20.0
_CALM_BEFORE_RISE = 20 * MINUTE
# Machines that switch themselves off mostly do so within this time, or else after a round number of half hours.
_AUTO_OFF = 35 * MINUTE
_SAME_DELAY = 2 * MINUTE
_KEPT = 12


@dataclass(slots=True)
class Emptying(Saved):
    """Looks for a person in the watts after a run: a display that goes out, or one that wakes.

    A machine does both by itself too, but then always at the same delay after its end. In doubt, the load waits.
    """

    since: float | None = None  # The end of the run whose load waits.
    end: float | None = None  # When the work last stopped, while the watts are followed.
    _level: float | None = None
    _level_since: float = 0.0
    _step_at: float | None = None  # A step away from the level that has yet to last.
    _step_watts: float = 0.0
    _pulsed_at: float = 0.0
    _emptied: bool = False  # Since the work stopped, which can be before the end is certain.
    _falls: list[float] = field(default_factory=list)  # Seconds from earlier ends to their steps.
    _rises: list[float] = field(default_factory=list)
    # How long the display stayed on after them, and its watts.
    _lit: list[Annotated[Row, 2]] = field(default_factory=list)
    _lit_watts: float = 0.0
    _fall: float | None = None
    _rise: float | None = None

    def work_stopped(self, end: float) -> None:
        """Begin to follow the watts, since this may be the end of the run."""
        if end != self.end:
            self.end, self._level, self._step_at, self._fall, self._rise = end, None, None, None, None
            self._emptied = False

    def work_goes_on(self) -> None:
        """Take it that the quiet was a pause."""
        self.end = None

    def run_started(self, now: float) -> None:
        """Take the next load as proof that the last is out, and learn what the machine did after that."""
        if self.end is not None:
            self._falls = [*self._falls[1 - _KEPT :], self._fall or 0.0]
            self._rises = [*self._rises[1 - _KEPT :], self._rise or 0.0]
            self._lit = [*self._lit[1 - _KEPT :], (self._fall or now - self.end, self._lit_watts)]
        self.since = self.end = None

    def run_finished(self, end: float | None) -> None:
        """Let the load wait, unless someone came before the end was certain. None is a run that leaves no load."""
        if end is None:
            self.end = None
        else:
            self.work_stopped(end)
        self.since = None if self._emptied else end

    def empty(self) -> None:
        """Take someone's word that the load is out."""
        self.since, self._emptied = None, True

    def lose(self) -> None:
        """Note that the watts are not seen. When a step came in that time is not known."""
        self._level = self._step_at = None

    def follow(self, now: float, watts: float, floor: float, pace: float) -> tuple[float, float, float]:
        """Take a reading. Return the watts between which the next ones need not be told, and when to look again."""
        end = self.end
        if end is None:
            return -NEVER, NEVER, NEVER
        self._settle(now, end, floor, pace)
        if watts > PULSE_WATTS:
            self._step_at, self._pulsed_at = None, now
            return PULSE_WATTS, NEVER, NEVER
        if self._level is None or now < end + _SETTLING:
            self._level, self._level_since, self._lit_watts = watts, now, watts
        low, top = min(self._level - _MIN_FALL, 0.6 * self._level), self._level + _MIN_RISE
        if low < watts <= top:
            self._step_at = None
            return low, min(top, PULSE_WATTS), NEVER
        if self._step_at is None or (watts > top) is not (self._step_watts > top):
            self._step_at = now
        self._step_watts = watts
        if watts > top:
            return top, PULSE_WATTS, self._step_at + _RISE_LASTS
        return -NEVER, low, self._step_at + _FALL_LASTS

    def shift(self, seconds: float) -> None:
        """Go on from a clock that was set."""
        self.end = None
        if self.since is not None:
            self.since += seconds

    def _settle(self, now: float, end: float, floor: float, pace: float) -> None:
        at, level, watts = self._step_at, self._level, self._step_watts
        if at is None or level is None or now < at + (_RISE_LASTS if watts > level else _FALL_LASTS):
            return
        delay, slack = at - end, _SAME_DELAY + 2 * pace
        timer = abs(delay - round(2 * delay / HOUR) * HOUR / 2) <= slack
        unhurried = delay > _AUTO_OFF and not timer
        if watts > level:
            calm = at - max(self._level_since, self._pulsed_at) >= _CALM_BEFORE_RISE
            if calm and self._rise is None and self.since is not None:
                self._rise = delay
                if unhurried and not _usual(delay, self._rises, slack):
                    self.empty()
        elif self._fall is None and watts <= 1.2 * floor + 0.7:
            self._fall = delay
            alike = [seconds for seconds, lit in self._lit if abs(lit - level) <= 0.25 * level + 0.3]
            can_stay_on = sum(seconds > delay + slack for seconds in alike) >= 2
            # While the end is uncertain, the fall may be a fan's or a pump's.
            if (can_stay_on or (unhurried and self.since is not None)) and not _usual(delay, self._falls, slack):
                self.empty()
        self._level, self._level_since, self._step_at = watts, at, None


def _usual(delay: float, earlier: list[float], slack: float) -> bool:
    """Say whether the machine has made this step at this delay so often that it must be its own."""
    return sum(abs(delay - other) <= slack for other in earlier if other) >= max(1, len(earlier) // 5)
