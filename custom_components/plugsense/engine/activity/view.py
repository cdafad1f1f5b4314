"""What can be asked of an appliance's activity. No question changes what was learned."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from ..appliance.profile import Profile
from ..appliance.traits import TRAITS
from ..facts import HOUR, NEVER, Kind, Mode, Run, Settings
from ..meter.filter import MeterFault, MeterFilter
from ..saved import Saved
from .diary import Diary, Write
from .events import Switch
from .follower import ProgressTracker
from .kinds import Recogniser
from .modes import PROGRAMME_REST_WATTS, Modes
from .programmes.progress import Progress
from .runs import Runs
from .shapes import Curve


@dataclass(slots=True)
class Relay(Saved):
    """The plug's relay, as far as it bears on the readings."""

    closed: bool = True
    held: bool = False  # PlugSense opened it.
    open_in_slot: bool = False


class Spared(Enum):
    """Why the readings speak against any cut."""

    ALWAYS_ON = auto()  # It never rests, or cycles as on a thermostat.
    METER = auto()  # The watts rest on a guess at the sign or the scale, which could make use look like rest.
    KIND_IN_DOUBT = auto()  # Its owner can settle that.


class ActivityView:
    """The tracker's verdicts, and the parts that answer for it. The tracker keeps them up to date."""

    def __init__(self, settings: Settings, runs: Runs, witness: MeterFilter) -> None:
        self.mode = Mode.UNKNOWN
        self.watts: float | None = None  # The reading in force: an absurd one is not, until it is borne out.
        self.kind = settings.kind
        self.recognised = Kind.AUTO
        self.profile = Profile(settings.kind, settings.named)
        self.traits = TRAITS[settings.kind]
        self._looks: Spared | None = None
        self.active_above: float | None = settings.active_above
        self.settled = False
        self.progress = 0.0
        self.last_used: float | None = None
        self.last_switch: Switch | None = None
        self.run_start: float | None = None
        self.programmes = runs.catalogue
        self._settings, self._runs, self._witness = settings, runs, witness
        self._relay, self._recogniser, self._follower = Relay(), Recogniser(), ProgressTracker(runs)
        self._modes = modes = Modes(settings, runs)
        self._levels, self._bursts, self._unused = modes.levels, modes.bursts, modes.unused
        self._since = 0.0  # The sums are counted up to here.

    @property
    def standby_watts(self) -> float | None:
        """The mean draw while powered and unused."""
        return self._unused.standby_watts

    @property
    def waiting(self) -> bool:
        """Whether it looks like a machine that waits on its own delayed start."""
        if not self.traits.has_programmes or self.run_start is not None or not self._relay.closed:
            return False
        return self._unused.waiting(self._since, self.watts or 0.0, self._levels.floor)

    @property
    def only_stood_by(self) -> bool:
        """Whether it has never run, and draws no more than a machine's display. Watts alone call that always on."""
        return not self.runs_finished and (self.standby_watts or NEVER) <= PROGRAMME_REST_WATTS

    def keeps_warm(self, now: float) -> bool:
        """Say whether it is in a train of short pulses, as a thermostat makes them."""
        return self._bursts.keep_warm.on and now < self._bursts.keep_warm.until

    @property
    def runs(self) -> Sequence[Run]:
        """The last hundred runs, oldest first."""
        return self._runs.logbook

    @property
    def spells(self) -> Sequence[Run]:
        """The last runs as they would be if every break of five minutes ended one. A programme machine has none."""
        return () if self.traits.has_programmes else self._runs.breaks.spells

    @property
    def curves(self) -> Sequence[Curve]:
        """The mean watts of each minute of the last twelve programmes, oldest first."""
        return self._runs.logbook.curves

    @property
    def runs_finished(self) -> int:
        """How many runs have ever finished."""
        return self._runs.logbook.finished

    @property
    def use_watts(self) -> float | None:
        """The median draw in use."""
        return self._levels.use

    @property
    def spared(self) -> Spared | None:
        """Why it is never cut, if that is so."""
        return Spared.METER if self._witness.converts and self._looks is not Spared.ALWAYS_ON else self._looks

    @property
    def never_cut(self) -> bool:
        """Whether the readings speak against any cut."""
        return self.spared is not None

    @property
    def runs_programmes(self) -> bool:
        """Whether it is a programme machine beyond doubt: by the user's word, or by nearly all of its runs."""
        return self.traits.has_programmes and (self.kind is self._settings.kind or self._recogniser.runs_programmes)

    @property
    def unemptied_since(self) -> float | None:
        """The end of the run whose load still waits in the machine."""
        return self._runs.emptying.since

    @property
    def pace_seconds(self) -> float:
        """The time between a slow sensor's samples, or 0."""
        return self._witness.pace.seconds

    @property
    def meter_fault(self) -> MeterFault | None:
        """What is wrong with the meter."""
        return self._witness.fault

    @property
    def meter_factor(self) -> float:
        """How many times too high the meter reads."""
        return self._witness.scale.factor

    @property
    def meter_in_doubt(self) -> bool:
        """Whether what looks like a fault now may be the meter's."""
        return self._witness.in_doubt

    @property
    def meter_silent(self) -> bool:
        """Whether the sensor has ceased to report, at a level where it is never still."""
        return self._witness.silent

    @property
    def meter_frozen_until(self) -> float:
        """When the value last moved after standing for so long that it may have hidden a use."""
        return self._witness.frozen_until

    @property
    def scale_in_doubt(self) -> bool:
        """Whether a new scale is the likelier cause of the latest readings, or has only just been taken up."""
        return self._witness.scale.in_doubt

    @property
    def scale_unsure(self) -> bool:
        """Whether a new scale could be the cause."""
        return self._witness.scale.unsure

    @property
    def reads_low(self) -> bool:
        """Whether it draws something, but far less than it ever rests at, as when the scale has just shrunk."""
        return self._witness.scale.weighing and 0 < (self.watts or 0.0) < self._levels.floor / 1.8

    @property
    def sees_starts_late(self) -> bool:
        """Whether the sensor was slow even in the last programme. Many are slow only while nothing changes."""
        return self._runs.sampled if self.curves else self.pace_seconds > 0

    def meter_stuck(self, since: float, now: float) -> bool:
        """Say whether the reading seemed stuck at some time between these instants."""
        return self._witness.seems_stuck(now) or since <= self._witness.thawed_at <= now

    def meter_may_hide(self, curve: Curve, watts: float) -> bool:
        """Say whether a run may have reached this power, unseen through a fault of the meter."""
        return self._witness.freeze.suspect or self._witness.scale.may_hide(curve.tolist(), watts)

    def active_share(self, mean: float, low: float, high: float) -> float:
        """Return the share of an hour that was active, from its statistic."""
        keep_warm = self._bursts.keep_warm
        above = self._modes.active_above() if self.active_above is not None else None
        if keep_warm.on and high <= keep_warm.most_watts and above is not None and low <= above:
            return 0.0
        return self._levels.active_share(mean, low, high, above)

    def run_wh(self, now: float) -> float:
        """Return the energy of the run so far."""
        trace = self._runs.trace
        if trace is None or not self._runs.running:
            return 0.0
        return (trace.joules + (self.watts or 0.0) * max(0.0, now - trace.until)) / HOUR

    def run_curve(self, now: float) -> Curve:
        """Return the mean watts of each minute of the run so far."""
        trace = self._runs.trace
        if trace is None or not self._runs.running:
            return np.zeros(0, np.float32)
        return trace.curve(self._run_time(now), self.watts or 0.0)

    def time_left(self, now: float) -> float | None:
        """Return the seconds that the run is likely to go on, or None if earlier runs don't tell."""
        return None if (progress := self.run_progress(now)) is None else progress.seconds_left

    def programme(self, now: float) -> int | None:
        """Return the programme of the run under way, or else of the last run."""
        if (progress := self.run_progress(now)) is not None:
            return progress.programme
        return self.programmes.of_run(self.runs[-1]) if self.runs else None

    def run_progress(self, now: float) -> Progress | None:
        """Return where the run under way stands."""
        return self._follower.progress(self._run_time(now), self.watts, powered=self._relay.closed)

    def diary(self, write: Write) -> Diary:
        """Return a diary for `note_progress`."""
        return Diary(self._runs, self._follower, write)

    def note_progress(self, now: float, diary: Diary) -> bool:
        """Have a diary note where the run under way stands. Return whether there is one."""
        return diary.note(now, self._run_time(now), self.watts, powered=self._relay.closed)

    def _run_time(self, now: float) -> float:
        """Return the time that the run has got to: a held one stands still."""
        trace = self._runs.trace
        return trace.until if trace is not None and self._relay.held else now
