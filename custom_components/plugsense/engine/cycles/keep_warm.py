"""Tells the pulses with which an appliance keeps its temperature from use."""

from dataclasses import dataclass, field
from typing import Annotated, Self

from ..facts import DAY, HOUR, MINUTE
from ..saved import LONG_AGO, Row, Saved

KEPT = 24
LONGEST_PULSE = 150.0  # A compressor runs for longer, and must never be taken for waste.
LONGEST_REST = 45 * MINUTE
REGULAR_PULSES = 4  # No person repeats so many uses to the beat.
# Ragged pulsing that follows a use is a hotplate at work, until it has gone on for longer than anyone wants coffee.
RAGGED_SECONDS = 5 * HOUR
RAGGED_REST = 15 * MINUTE  # An office's kettle or printer is busy for hours too, but with longer breaks.
NIGHT_AND_DAY = 16 * HOUR
HABIT_SECONDS = 7 * HOUR  # After a whole night of it, the next nights need no such proof.
# How many pulses prove a thermostat, given their shortest and longest rest, and the ratios within which their rests
# and their peaks lie. A loose beat could be a busy printer and a quick one an iron, so these take more.
_BEATS = (
    (REGULAR_PULSES, 2.5 * MINUTE, LONGEST_REST, 1.6, 1.35),
    (12, 2.5 * MINUTE, RAGGED_REST, 4.0, 2.2),
    (KEPT, MINUTE, RAGGED_REST, 3.0, 1.35),
)


@dataclass(slots=True)
class KeepWarm(Saved):
    """Watches the bursts of power for a train of short, like pulses."""

    on: bool = False
    since: float = LONG_AGO  # When the pulses that proved it began.
    most_seconds: float = 0.0  # A burst beyond either of these limits is use.
    most_watts: float = 0.0
    _least_rest: float = 0.0
    _pulses: list[Annotated[Row, 3]] = field(default_factory=list)  # Seconds, peak watts and the rest before.
    _train_start: float = LONG_AGO
    _last_end: float = LONG_AGO
    _habit_until: float = LONG_AGO
    _count: int = 0

    @property
    def until(self) -> float:
        """When the train is over, unless another pulse comes."""
        return self._last_end + LONGEST_REST

    def expects(self, now: float) -> bool:
        """Say whether a burst that begins now is likely to be one more pulse."""
        return self.on and self._least_rest <= now - self._last_end <= LONGEST_REST

    def add(self, start: float, end: float, peak_watts: float) -> None:
        """Take a finished burst."""
        rest, self._last_end = start - self._last_end, end
        if rest > LONGEST_REST:
            self.on, self._train_start, self._pulses = False, start, []
        pulses = self._pulses
        pulses.append((round(end - start, 1), round(peak_watts, 1), round(min(rest, LONGEST_REST), 1)))
        del pulses[:-KEPT]
        self._count += 1
        if len(pulses) < REGULAR_PULSES:
            return
        if self.on:
            if len(pulses) < KEPT or not self._count % 8:
                self._set_limits(pulses, end)
        elif recent := _regular_part(pulses):
            self.since = end - sum(pulse[0] + pulse[2] for pulse in recent) + recent[0][2]
            self._pulses = recent
            self._set_limits(recent, end)
        elif self._has_lasted(end):
            self.since = end
            self._set_limits(pulses, end)

    def adopt(self, other: Self) -> None:
        """Begin with another's idea of a pulse, by which to judge hourly statistics."""
        self.on, self.most_watts = other.on, other.most_watts

    def shift(self, seconds: float) -> None:
        """Move the remembered times, over a stretch that was not seen."""
        self._last_end += seconds
        self._train_start += seconds
        self._habit_until += seconds

    def _has_lasted(self, now: float) -> bool:
        lasted = now - self._train_start
        dense = max(pulse[2] for pulse in self._pulses[1:]) <= RAGGED_REST
        return lasted >= NIGHT_AND_DAY or (dense and (lasted >= RAGGED_SECONDS or now < self._habit_until))

    def _set_limits(self, pulses: list[Row], now: float) -> None:
        seconds, peaks, rests = map(sorted, zip(*pulses, strict=True))
        count = len(pulses)
        # No compressor restarts so soon, and pulses that come faster than the plug reports run together.
        crowded = rests[count // 8] <= 1.1 * MINUTE
        self.on = seconds[count // 2] <= LONGEST_PULSE * (2 if crowded else 1)
        # Some of the bursts were uses, so the limits follow the bulk and not the extremes.
        usual, long = seconds[count // 2], seconds[count * 3 // 4]
        self.most_seconds = 1.5 * long + 2 * (long - seconds[count // 4]) + min(usual, 15.0)
        if crowded and usual >= MINUTE:
            self.most_seconds *= 3
        self.most_watts = min(2 * peaks[count * 3 // 4], 3.5 * peaks[count // 2])
        self._least_rest = 0.3 * rests[count // 8]
        if self.on and now - self._train_start >= HABIT_SECONDS:
            self._habit_until = now + 3 * DAY


def _regular_part(pulses: list[Row]) -> list[Row]:
    """Return the last pulses if they are alike enough for a thermostat's."""
    for count, least_rest, most_rest, beat, likeness in _BEATS:
        if len(pulses) >= count and least_rest <= pulses[-1][2] <= most_rest:
            seconds, peaks, rests = zip(*pulses[-count:], strict=True)
            if (
                max(least_rest, 1.5 * max(seconds)) <= min(rests[1:])
                and max(rests[1:]) <= min(most_rest, beat * min(rests[1:]))
                and max(seconds) <= min(LONGEST_PULSE, 1.5 * likeness * min(seconds))
                and max(peaks) <= likeness * min(peaks)
            ):
                return pulses[-count:]
    return []
