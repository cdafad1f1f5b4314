"""Turns what the meter says into what the appliance draws, and names the meter's fault."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum

from ..facts import Plain
from ..saved import LONG_AGO, Saved
from .cleaning import MAX_WATTS
from .dropouts import DropoutFilter
from .freeze import FreezeCheck
from .polarity import Polarity
from .sampling import SLOW, SLOWEST_PACE, SamplingInterval
from .scale import ScaleCheck


class MeterFault(StrEnum):
    """What is wrong with the meter."""

    FROZEN = "frozen"  # The power counts as unknown until the reading moves.
    REVERSED = "reversed"  # The readings are turned round.
    RESCALED = "rescaled"  # The readings are divided by the factor.
    FALSE_ZEROS = "false_zeros"  # The load holds through brief zeros.


@dataclass(slots=True)
class MeterFilter(Saved):
    """Stands between the sensor and all that learns from it."""

    pace: SamplingInterval = field(default_factory=SamplingInterval)
    sign: Polarity = field(default_factory=Polarity)
    scale: ScaleCheck = field(default_factory=ScaleCheck)
    dropouts: DropoutFilter = field(default_factory=DropoutFilter)
    freeze: FreezeCheck = field(default_factory=FreezeCheck)
    rests_briefly: bool = False  # This kind of appliance really does fall to 0 W for moments.
    said: float | None = None
    before: float | None = None
    said_at: float = 0.0
    plain: bool = False  # A positive reading can be taken as it is.
    thawed_at: float = LONG_AGO  # When a reading last ended one that seemed stuck.
    frozen_until: float = LONG_AGO  # The same, for one that had stood for half an hour.
    repeats: bool = False  # The sensor goes on reporting the present value, so it is alive.
    cycles_by_itself: bool = False  # A compressor, a pump or a heater can stick at one value, and that must be seen.

    ADDED = ("thawed_at", "frozen_until", "repeats", "cycles_by_itself")

    @property
    def silent(self) -> bool:
        """Whether a sensor that is never still at this level has sent nothing for half an hour."""
        return self.freeze.frozen and not self.repeats

    @property
    def blind(self) -> bool:
        """Whether the power counts as unknown for that reason."""
        return self.silent and not self.cycles_by_itself

    @property
    def fault(self) -> MeterFault | None:
        """The fault that matters most."""
        if self.blind:
            return MeterFault.FROZEN
        if self.sign.reversed:
            return MeterFault.REVERSED
        if self.scale.factor != 1:
            return MeterFault.RESCALED
        return MeterFault.FALSE_ZEROS if self.dropouts.proven and not self.rests_briefly else None

    @property
    def converts(self) -> bool:
        """Whether the watts rest on a guess at the sign or the scale."""
        return self.sign.reversed or self.scale.factor != 1

    @property
    def in_doubt(self) -> bool:
        """Whether the last hours' readings may be the meter's doing."""
        return self.scale.in_doubt or self.silent or (self.freeze.suspect and not self.repeats)

    def seems_stuck(self, now: float) -> bool:
        """Say whether the reading has stood for so long that the appliance may be doing anything."""
        return self.freeze.frozen or self.freeze.too_still(self.said, now - self.said_at, self.pace.seconds)

    def read(self, now: float, said: float | None, *, powered: bool) -> float | None:
        """Take a reading that differs from the last, and return the watts to go by."""
        before, gap = self.said, now - self.said_at
        if gap >= SLOW and powered and self.seems_stuck(now):
            self.thawed_at = now
        self.before, self.said, self.said_at = before, said, now
        if gap < SLOW:
            self.pace.quick += 1
        elif said is not None and before is not None and powered:
            self.pace.note(gap)
        if self.plain and said is not None and 0 < said <= MAX_WATTS:
            return said
        if self.freeze.frozen:
            self.freeze.frozen, self.frozen_until = False, now
        possible = self._if_possible(said)
        if said is not None and said > 0:
            self.scale.read(said, possible=possible is not None)
        held, watts = self._load_of(before), self._unscaled(self.sign.read(now, possible))
        watts = self.dropouts.read(now, watts, held if powered and not self.rests_briefly else None, self.pace.seconds)
        in_doubt = self.sign.in_doubt or self.scale.overflowing or self.dropouts.zero_since is not None
        self.plain = not (self.converts or in_doubt)
        return watts

    def at(self, now: float) -> float | None:
        """Return the watts to go by, with no new reading."""
        if self.blind:
            return None
        watts = self._load_of(self.said)
        return self.dropouts.at(now) if watts == 0 else watts

    def interrupt(self, now: float) -> None:
        """Note that the relay has moved, which explains any zero."""
        self.dropouts.zero_since = self.dropouts.held_until = None
        self.read(now, None if self.said is None else 0.0, powered=False)

    def look(self, now: float, peak_watts: float, active_above: float | None, heard_at: float) -> bool:
        """Judge the meter at the end of a slot in which the plug had power. Return whether its verdict has changed."""
        if self.pace.quick and self.pace.seconds:
            self.pace.note(None)
        self.dropouts.lapse(now)
        said, was = self.said, self._verdict()
        self.repeats = heard_at >= self.said_at + SLOW and now - heard_at <= SLOWEST_PACE
        if said is None:
            return False
        self.sign.advance(now)
        if not self.scale.explain_overflow() and self._load_of(said) is not None:
            self.freeze.look(abs(said), self.before and abs(self.before), now - self.said_at, self.pace.seconds)
            if active_above is not None and not self.freeze.frozen:
                self.scale.look(peak_watts, self.at(now) or 0.0, active_above)
        if was == self._verdict():
            return False
        self.plain = False
        return True

    def assume(self, now: float, watts: float | None) -> None:
        """Begin with a reading that was in force before the meter was judged."""
        self.said, self.said_at = watts, now

    def dump(self) -> Plain:
        """Return all that is known of the meter."""
        return Saved.dump(self) | {name: part.dump() for name, part in self._parts().items()}

    def load(self, data: Plain) -> None:
        """Take up saved state."""
        Saved.load(self, data)
        for name, part in self._parts().items():
            part.load(data[name])

    def _verdict(self) -> tuple[bool, bool, bool, float]:
        return self.freeze.frozen, self.blind, self.sign.reversed, self.scale.factor

    def _if_possible(self, said: float | None) -> float | None:
        return said if said is not None and said <= MAX_WATTS * max(1.0, self.scale.factor) else None

    def _load_of(self, said: float | None) -> float | None:
        """Return what a reading stands for, a false zero aside."""
        watts = None if (possible := self._if_possible(said)) is None else self.sign.load_of(possible)
        return watts and min(watts / self.scale.factor, MAX_WATTS)

    def _unscaled(self, watts: float | None) -> float | None:
        if watts and watts / self.scale.factor > MAX_WATTS:
            self.scale.change(1.0)  # The meter is back on its old scale.
        return watts and watts / self.scale.factor

    def _parts(self) -> dict[str, Saved]:
        return {name: getattr(self, name) for name in ("pace", "sign", "scale", "dropouts", "freeze")}
