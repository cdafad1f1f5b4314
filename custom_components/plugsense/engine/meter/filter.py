"""Stands between a power sensor and all that learns from it."""

from dataclasses import dataclass, field

from ..facts import NEVER
from ..saved import LONG_AGO, Saved
from ..slots import Slot
from .cleaning import MAX_WATTS
from .dropouts import DropoutFilter
from .freeze import FreezeCheck
from .heartbeat import SLOWEST_HEARTBEAT, Heartbeat
from .polarity import Polarity
from .sampling import SLOW, SamplingInterval
from .scale import ScaleCheck
from .spikes import SpikeFilter
from .status import MeterStatus


@dataclass(slots=True)
class MeterFilter(Saved):
    """Turns readings into the watts to go by, and gives the meter one status.

    A reading passes the polarity, the scale, the filter of dropouts and the filter of spikes, in that order.

    Attributes:
        said: The last reading as it came, with its time in `said_at` and the one before it in `before`.
        unfiltered_up_to: A positive reading up to this would pass unchanged, so the caller may skip `read` for it.
        unstuck_at: When a value that had stood for too long last moved.
        rests_briefly: This kind of appliance really does fall to 0 W for moments.
        starts_itself: A compressor, a pump or a heater can stick at one value, so a frozen reading still counts.
    """

    sampling: SamplingInterval = field(default_factory=SamplingInterval)
    heartbeat: Heartbeat = field(default_factory=Heartbeat)
    polarity: Polarity = field(default_factory=Polarity)
    scale: ScaleCheck = field(default_factory=ScaleCheck)
    dropouts: DropoutFilter = field(default_factory=DropoutFilter)
    spikes: SpikeFilter = field(default_factory=SpikeFilter)
    freeze: FreezeCheck = field(default_factory=FreezeCheck)
    said: float | None = None
    before: float | None = None
    said_at: float = 0.0
    unfiltered_up_to: float = 0.0
    unstuck_at: float = LONG_AGO
    rests_briefly: bool = False
    starts_itself: bool = False
    _repeats: bool = False  # The sensor goes on reporting the present value, so it is alive.

    @property
    def due(self) -> float:
        """When the watts change without a new reading."""
        return NEVER if self.unfiltered_up_to else min(self.dropouts.due, self.spikes.due)

    @property
    def frozen(self) -> bool:
        """Whether the status is `FROZEN`, which needs no time to tell."""
        return self.freeze.frozen and not self._repeats

    @property
    def blind(self) -> bool:
        """Whether the power counts as unknown for that reason."""
        return self.frozen and not self.starts_itself

    @property
    def fault(self) -> MeterStatus | None:
        """The lasting fault that a person should hear of, whatever the status of the moment."""
        if self.blind:
            return MeterStatus.FROZEN
        if self.needs_user:
            return MeterStatus.RESCALED if self.scale.suspected else MeterStatus.REVERSED
        return MeterStatus.FALSE_ZEROS if self.dropouts.proven and not self.rests_briefly else None

    @property
    def needs_user(self) -> bool:
        """Whether it is `RESCALED` or `REVERSED`, which last until someone mends the meter or answers for it."""
        return self.scale.suspected > 0 or self.polarity.reversed

    def status(self, now: float) -> MeterStatus:
        """Return how far the meter can be believed."""
        if self.frozen:
            return MeterStatus.FROZEN
        if self.scale.suspected:
            return MeterStatus.RESCALED
        if self.scale.odd_slots:
            return MeterStatus.ODD_LEVELS
        if self.polarity.reversed:
            return MeterStatus.REVERSED
        if self._stuck(now):
            return MeterStatus.STUCK
        if self.heartbeat.stale(now):
            return MeterStatus.STALE
        return self.fault or MeterStatus.SOUND

    def read(self, now: float, said: float | None, held: float | None, *, powered: bool) -> float | None:
        """Take a reading that differs from the last. Return the watts to go by, in place of those `held` so far."""
        before, gap = self.said, now - self.said_at
        if powered and gap >= SLOW and self._stuck(now):
            self.unstuck_at = now
        self.before, self.said, self.said_at = before, said, now
        if gap < SLOW:
            self.sampling.quick += 1
        elif said is not None and before is not None and powered:
            self.sampling.note(gap)
        if said is not None and 0 < said <= self.unfiltered_up_to:
            return said
        self.freeze.frozen = False
        load_before = self._load_of(before) if powered and not self.rests_briefly else None
        self.polarity.read(now, said if said is not None and said <= MAX_WATTS else None)
        watts = self.dropouts.read(now, self._load_of(said), load_before, self.sampling.seconds)
        return self._without_spike(self.spikes.read(now, watts, held))

    def at(self, now: float, held: float | None) -> float | None:
        """Return the watts to go by when time has passed, or a verdict has changed."""
        watts = None if self.blind else self._load_of(self.said)
        if watts == 0:
            watts = self.dropouts.at(now)
        spikes = self.spikes
        waiting = watts is not None and watts == spikes.doubted
        return self._without_spike(spikes.advance(now, held) if waiting else spikes.read(now, watts, held))

    def relay_moved(self, now: float) -> None:
        """Take a move of the relay, which explains any zero."""
        self.dropouts.zero_since = self.dropouts.held_until = None
        self.read(now, None if self.said is None else 0.0, None, powered=False)

    def learn(self, slot: Slot, now: float, peak_watts: float, active_above: float | None, *, powered: bool) -> bool:
        """Judge the meter at the end of a slot. Return whether the watts to go by may have changed."""
        self.heartbeat.learn(slot)
        if not powered:
            return False
        if self.sampling.quick and self.sampling.seconds:
            self.sampling.note(None)
        self.spikes.pace = self.sampling.seconds
        self.dropouts.lapse(now)
        said, heard_at, was = self.said, self.heartbeat.heard_at, self._verdicts()
        self._repeats = heard_at >= self.said_at + SLOW and now - heard_at <= SLOWEST_HEARTBEAT
        if said is not None:
            self.polarity.advance(now)
            if (watts := self._load_of(said)) is not None:
                self.freeze.look(abs(said), self.before and abs(self.before), now - self.said_at, self.sampling.seconds)
            if active_above is not None and not self.freeze.frozen:
                # An impossible reading is no load, but it is a sample of the scale.
                last = max(0.0, said) / self.scale.factor if watts is None else self.dropouts.at(now) or watts
                self.scale.look(max(peak_watts, last), last, active_above)
        if was == self._verdicts():
            return False
        self.unfiltered_up_to = 0.0
        return True

    def _stuck(self, now: float) -> bool:
        return self.freeze.frozen or self.freeze.too_still(self.said, now - self.said_at, self.sampling.seconds)

    def _verdicts(self) -> tuple[bool, bool, bool, float]:
        return self.freeze.frozen, self.frozen, self.polarity.reversed, self.scale.factor

    def _load_of(self, said: float | None) -> float | None:
        """Return what a reading stands for, a false zero and a spike aside."""
        watts = None if said is None else self.polarity.load_of(said)
        return None if watts is None or watts > MAX_WATTS * self.scale.factor else watts / self.scale.factor

    def _without_spike(self, watts: float | None) -> float | None:
        """Pass the result on, and note whether the next reading can take the short way."""
        converts = self.polarity.reversed or self.scale.factor != 1
        waits = self.polarity.in_doubt or self.dropouts.zero_since is not None or self.spikes.doubted is not None
        self.unfiltered_up_to = 0.0 if converts or waits or self.freeze.frozen else self.spikes.most_watts
        return watts
