"""Recognises a compressor by its cycles, which go on whether or not anyone is there."""

from __future__ import annotations

from dataclasses import dataclass, field
from statistics import median

from ..cycles.keep_warm import LONGEST_PULSE
from ..facts import DAY, HOUR, MINUTE, Kind, Plain
from ..saved import LONG_AGO, Row, Saved, check_widths

KEPT = 12
MIN_WATTS = 20.0
FRIDGE_MAX_WATTS = 450.0
# A fridge in a warm room never rests for longer; people do, every night.
LONGEST_REST = 3 * HOUR
MIN_REST = 2.5 * MINUTE  # The pressures must even out before a compressor can start again.
# A compressor is taken to be gone once the plug has been used on this many days without one showing.
DAYS_TO_FORGET = 14
# An air conditioner at work starts again within this time, most times. A tank of hot water rests for hours.
BRISK_REST, BRISK_SHARE, BRISK_MEMORY = 45 * MINUTE, 0.6, 40
# A tank heats for this many of its usual cycles on most days, after a shower or a day without power.
REFILL_TIMES, MIN_REFILL, REFILL_FADE = 8.0, 45 * MINUTE, 0.85


@dataclass(slots=True)
class Compressor(Saved):
    """Watches the bursts of power for a thermostat's rhythm."""

    kind: Kind = Kind.AUTO  # Until a compressor has shown itself. `OTHER` is a thermostat that may be a heater's.
    fan: bool = False  # Much time is spent at a fan's power. A tank has none.
    _cycles: list[Row] = field(default_factory=list)  # Seconds, mean watts and the rest before.
    _chain_seconds: float = 0.0  # Cycled without a long rest.
    _chain_cycles: int = 0
    _chain_pulses: int = 0
    _last_end: float = LONG_AGO
    _stirred_at: float = LONG_AGO
    _shown_at: float = LONG_AGO
    _counted_at: float = LONG_AGO
    _days_without: int = 0
    _rests: int = 0
    _brisk: float = 1.0  # The share of the rests that were short.
    _days: float = 0.0  # With cycles, fading.
    _refills: float = 0.0  # Those of them that had one.
    _refilled: bool = False  # Today.

    ADDED = ("rests", "brisk", "days", "refills", "refilled", "fan")

    def add(self, start: float, end: float, mean_watts: float) -> None:
        """Take a finished burst."""
        seconds = end - start
        if end - self._counted_at >= 0.75 * DAY and seconds >= MINUTE:
            self._counted_at = end
            self._days, self._refills, self._refilled = REFILL_FADE * self._days + 1, REFILL_FADE * self._refills, False
            self._days_without += 1
            if self._days_without > DAYS_TO_FORGET:
                self.kind = Kind.AUTO
        if mean_watts < MIN_WATTS:
            return
        calm, self._stirred_at = start - self._stirred_at, end
        if seconds <= LONGEST_PULSE:
            self._chain_pulses += 1
            return
        rest, self._last_end = min(start - self._last_end, DAY), end
        if rest <= LONGEST_REST and calm < MIN_REST:
            self._chain_seconds += seconds + rest  # A dropout, or pulses that ran together.
            return
        if rest > LONGEST_REST:
            self._chain_seconds, self._chain_cycles, self._chain_pulses = seconds, 1, 0
        else:
            self._chain_seconds += seconds + rest
            self._chain_cycles += 1
        self._cycles = [*self._cycles[1 - KEPT :], (round(seconds), round(mean_watts, 1), round(rest))]
        self._rests = min(self._rests + 1, BRISK_MEMORY)
        self._brisk += ((rest <= BRISK_REST or self._rests == 1) - self._brisk) / self._rests
        self._note_refill()
        if self.kind is Kind.AIR_CONDITIONER and (self._brisk < 0.75 * BRISK_SHARE or self._like_a_tank):
            self.kind = Kind.OTHER
        if end - self._shown_at >= DAY and (kind := self._judge()) is not Kind.AUTO:
            self.kind, self._shown_at, self._days_without = kind, end, 0

    def discount(self) -> None:
        """Forget the latest cycles, which were the phases of a programme."""
        if self.kind is Kind.OTHER and self._refills > 0:
            return  # It may be an air conditioner after all, whose sessions look like programmes.
        self._cycles, self._last_end = [], LONG_AGO

    def shift(self, seconds: float) -> None:
        """Move the remembered times, over a stretch that was not seen."""
        self._last_end += seconds
        self._stirred_at += seconds
        self._shown_at += seconds
        self._counted_at += seconds

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        Saved.load(self, data)
        check_widths(self._cycles, 3)
        if "days" not in data and self.kind is Kind.AIR_CONDITIONER:
            self._days = 1 / (1 - REFILL_FADE)  # One long cycle must not undo a kind that was known before.

    @property
    def _like_a_tank(self) -> bool:
        """Whether most days had a refill. A hot spell brings long cycles too, so a known compressor takes more."""
        share = 0.35 if self.kind is not Kind.AIR_CONDITIONER else 0.55 if self._days < 4.5 else 0.85
        return self._refills > share * self._days and not self.fan

    def _note_refill(self) -> None:
        if not self._refilled and self._cycles[-1][1] > FRIDGE_MAX_WATTS:
            # Where a day begins with the long cycle, only the short ones after it show that it was long.
            seconds = [cycle[0] for cycle in self._cycles]
            self._refilled = max(seconds) >= max(MIN_REFILL, REFILL_TIMES * median(seconds))
            self._refills += self._refilled

    def _judge(self) -> Kind:
        if len(self._cycles) < 6:
            return Kind.AUTO
        seconds, watts, rests = zip(*self._cycles[-6:], strict=True)
        rests = rests[1:]
        if median(watts) > FRIDGE_MAX_WATTS:
            # Busier than any kettle, and the same power each time, unlike the phases of a programme.
            # Long cycles could be a laundry day's loads in a dryer, so it takes more of them.
            # Short ones could be an office's kettle, and an hour or two of them an oven.
            enough = self._chain_cycles >= (6 if 5 * MINUTE <= median(seconds) <= 45 * MINUTE else KEPT)
            busy = enough and self._chain_seconds >= 2.5 * HOUR and sum(seconds) >= 0.2 * sum(rests)
            if not busy or max(watts) > 1.35 * min(watts):
                return Kind.AUTO
            return Kind.AIR_CONDITIONER if self._brisk >= BRISK_SHARE and not self._like_a_tank else Kind.OTHER
        # A freezer in the cold rests for as long as people do, so only a strict beat tells it from them.
        beat = 1.6 if max(rests) <= LONGEST_REST else 1.3
        on_the_beat = (
            max(seconds) <= beat * min(seconds)
            and max(rests) <= min(beat * min(rests), 8 * HOUR)
            and max(watts) <= 1.25 * min(watts)
            and sum(seconds) + sum(rests) >= 2.5 * HOUR
            and max(seconds) <= 1.5 * HOUR
        )
        round_the_clock = (
            self._chain_seconds >= 22 * HOUR
            and self._chain_cycles >= max(8, self._chain_pulses / 4)
            and median(rests) >= 4 * MINUTE
            and max(cycle[0] for cycle in self._cycles) <= 6 * HOUR
        )
        return Kind.FRIDGE if on_the_beat or round_the_clock else Kind.AUTO
