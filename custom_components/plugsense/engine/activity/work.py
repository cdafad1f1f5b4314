"""Sorts a machine's bursts of power into work and stray pulses."""

from dataclasses import dataclass
from typing import NamedTuple

from ..facts import MINUTE, NEVER
from ..saved import LONG_AGO, Saved

CHAIN_GAP = 75.0  # A drum rests for less between turns, even as a plug that reports once a minute shows it.
FAINT_SECONDS = 140.0  # A pump that runs dry is done by then; faint power that lasts is a soak or a display.


class Proof(NamedTuple):
    """A chain of bursts is work once it has lasted and used the least energy, or has used much."""

    seconds: float
    least_joules: float
    joules: float
    gap: float = CHAIN_GAP  # A longer rest breaks the chain.


AT_ONCE = Proof(0.0, 0.0, 0.0)
# A door lock or a drain is over by then, and a heater gets there in seconds.
TO_START = Proof(70.0, 0.0, 4 * 3600.0)
# Anti-crease tumbling lasts 20 s, which shows as two minutes when it straddles two one-minute means.
TO_GO_ON = Proof(2.5 * MINUTE, 5 * 3600.0, 15 * 3600.0)
# After a long use of any appliance, a brief burst is a tumble or a wake-up, and must not put off its end.
TO_GO_ON_AFTER_LONG = Proof(2.5 * MINUTE, 0.0, 8 * 3600.0)
# A dryer's drum only stops to reverse, and some tumble against creases every half minute.
TO_GO_ON_DRYING = TO_GO_ON._replace(gap=15.0)


@dataclass(slots=True)
class Work(Saved):
    """Follows chains: bursts that come close after each other. Energies are readings of the run's trace."""

    bursting: bool = False
    proven: bool = False  # The latest chain is work.
    chain_start: float = LONG_AGO
    rest_before: float = 0.0
    burst_end: float = LONG_AGO
    burst_end_joules: float = 0.0
    end: float = LONG_AGO  # Of the last work.
    end_joules: float = 0.0
    pulses: int = 0  # Chains since then.
    _strong: bool = False
    _faint_since: float = LONG_AGO
    _faint_joules: float = 0.0
    _high: bool = False
    _chain_seconds: float = 0.0
    _chain_joules: float = 0.0
    strong_end: float = LONG_AGO
    _gap: float = CHAIN_GAP
    _at: float = 0.0
    _joules: float = 0.0

    def update(self, now: float, joules: float, proof: Proof, *, high: bool, strong: bool) -> None:
        """Take the present state: `high` is above rest, `strong` is high enough to be work by itself."""
        if self._strong:
            self._chain_seconds += now - self._at
            self._chain_joules += joules - self._joules
            self.strong_end = now
        self._at, self._joules, self._gap = now, joules, proof.gap
        lasted = self._chain_seconds >= proof.seconds - 0.01
        if self._chain_joules >= (proof.least_joules if lasted else proof.joules) - 1:
            self.proven = True
        if high and not strong and (self._strong or not self._high):
            self._faint_since, self._faint_joules = now, joules
        if not self.bursting and (strong or (high and not self._high)):
            self.bursting = True
            if now - (self.strong_end if self.proven else self.burst_end) > proof.gap:
                self.chain_start, self.rest_before = now, now - self.burst_end
                self.proven = not proof.seconds
                self._chain_seconds = self._chain_joules = 0.0
                self.pulses += 1
        elif self.bursting and not high:
            self._end_burst(now, joules)
        elif self.bursting and not strong and now >= self._faint_since + FAINT_SECONDS:
            self._end_burst(self._faint_since, self._faint_joules)
        self._high, self._strong = high, strong
        if self.proven:
            self.pulses = 0

    def due(self, watts: float, proof: Proof) -> float:
        """Return when the present burst changes its meaning, if the power holds."""
        if not self._strong:
            return self._faint_since + FAINT_SECONDS
        if self.proven:
            return NEVER
        by_time = max(proof.seconds - self._chain_seconds, (proof.least_joules - self._chain_joules) / watts)
        return self._at + max(0.01, min(by_time, (proof.joules - self._chain_joules) / watts))

    def chain_over(self) -> float:
        """Return the instant after which no burst joins the latest chain."""
        return self.strong_end + self._gap

    def shift(self, seconds: float) -> None:
        """Move the remembered times, over a stretch that does not count."""
        self.chain_start += seconds
        self.burst_end += seconds
        self.end += seconds
        self._faint_since += seconds
        self.strong_end += seconds
        self._at += seconds

    def _end_burst(self, at: float, joules: float) -> None:
        self.bursting = False
        if at == self.chain_start and not self.proven:
            self.pulses -= 1  # It was a step up to a faint level, not a pulse.
            return
        self.burst_end, self.burst_end_joules = at, joules
        if self.proven:
            self.end, self.end_joules = at, joules
