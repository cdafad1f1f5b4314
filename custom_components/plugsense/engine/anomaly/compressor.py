"""Judges each cycle of a fridge, freezer or air conditioner as it happens."""

from dataclasses import dataclass, field, replace

from ..activity.tracker import Activity
from ..cycles.log import State, Stretch
from ..facts import DAY, HOUR, MINUTE, Kind
from ..saved import LONG_AGO, NOT_SAVED, Saved
from .alarm import Alarm, AlarmKind
from .days import Day
from .keeper import AlarmKeeper
from .norms import IN_A_ROW, Cycle, CycleNorms, Extremes, Norm

# A briefer run is a door's light or a failed start. A briefer rest is a dip: pressures need longer to even out.
_MIN_RUN, _MIN_REST = 45.0, 90.0
# The heat of a defrost heater or ice maker must be pumped out again: each second of it explains so many of running.
_HEATER_EXPLAINS = 8.0
_MAX_FOR_HEATER = 4 * HOUR
# A long run after a long rest is normal (rule 3 of Rashid et al.), up to the time to cool down from warm.
_LONG_REST = 1.5
_MAX_FOR_REST = 12 * HOUR
# Shares of the usual. A cycle is short if its run is under the first, or under the second and the whole cycle is
# under the third.
_SHORT_RUN, _SHORTISH_RUN, _SHORT_CYCLE = 0.4, 0.7, 0.44
_SHORT_LASTS = 45 * MINUTE
# Less than this share of a usual run cools nothing: it is an open door's light, and does not end a stop.
_REAL_RUN = 0.3
# A stop that ends by itself this soon spoils no food, and is learned: it is how winter begins in a garage.
_HARMLESS_REST = 3 * HOUR
# A fault is over after this many sound runs in a row, none of them this many times the usual.
_SOUND_RUNS = 3
_SOUND_TIMES = 2.0
# By then the user knows, and a compressor that never rests must not alarm for ever.
_LONGEST_ALARMED_RUN = 7 * DAY
# A hot afternoon alone makes an air conditioner's runs up to this many times as long.
_WEATHER_TIMES = 3.8
# An air conditioner has stopped only if its fan goes on, for longer than a cool evening's pause.
_FAN_SHARE = 0.04  # Of the running draw. A crankcase heater takes less.
_FAN_ALONE = 4 * HOUR
# A new fridge takes a day to cool down. One that draws less is resting, or switched off.
_STEADY_DAYS, _MIN_RUNNING_WATTS = 3, 15.0

KINDS = (AlarmKind.LONG_CYCLES, AlarmKind.SHORT_CYCLES, AlarmKind.STOPPED)


@dataclass(slots=True)
class _Evidence(Saved):
    """What the latest cycles add up to. Lengths are in seconds."""

    runs: list[float] = field(default_factory=list)  # What was unexplained of the last few.
    long_since: float | None = None
    short_cycles: float = 0.0
    short_since: float = 0.0
    sound_runs: int = 0
    extra_running: float = 0.0  # Beyond the usual share of the time, since cycles were last sound.
    last_rest: float | None = None
    explained: float = 0.0  # Of the coming run.
    rested: float = 0.0  # Since the compressor last did real work, the present rest aside.
    blips: float = 0.0  # Brief runs within that time.
    fan_alone_since: float | None = None


@dataclass(slots=True)
class CompressorCheck(Saved):
    """Reads the log of cycles once a slot, learns what is usual, and reports runs and rests that are far from it."""

    activity: Activity = field(metadata=NOT_SAVED)
    keeper: AlarmKeeper = field(metadata=NOT_SAVED)
    declared: Kind = field(metadata=NOT_SAVED)
    norm: Norm | None = field(default=None, metadata=NOT_SAVED)
    _daytime: bool = False
    _steady_days: int = 0  # In a row, without any cycles.
    _faults: list[AlarmKind] = field(default_factory=list)  # Going on.
    _accepted: list[AlarmKind] = field(default_factory=list)  # Those of them that were called normal.
    _worst: Extremes = field(default_factory=Extremes)  # Of the latest alarm.
    _since: float = LONG_AGO  # The start of the first stretch that has not been judged as finished.
    _norms: CycleNorms = field(default_factory=CycleNorms)
    _seen: _Evidence = field(default_factory=_Evidence)

    def tick(self, now: float) -> None:
        """Judge the runs and rests that have ended since the last call, and the one that is going on."""
        activity, norm = self.activity, self.norm
        if activity.levels.compressor is None or self._since == LONG_AGO:
            self._since = now
            return
        *ended, present = activity.cycles.stretches(self._since, now, min_rest=_MIN_REST, min_on=_MIN_RUN)
        self._since = present.start
        for stretch in ended:
            self._end(now, stretch)
        if norm is None or activity.cycles.state is State.UNSEEN or present.state is State.UNSEEN:
            return
        if present.state is State.OFF:
            self._judge_rest(now, present, norm, activity.watts or 0.0)
            return
        if self._faults and present.seconds >= _REAL_RUN * norm.run:
            self._recover(now, AlarmKind.STOPPED)
        if present.seconds > _SOUND_TIMES * norm.run:
            self._judge_run(now, present, norm)

    def judge_day(self, now: float, day: Day) -> None:
        """Say so if a fridge has shown no cycles for days. It has no usual to be judged by, so nothing else would."""
        activity, watts = self.activity, day.wh * HOUR / max(day.seen_seconds, 1.0)
        steady = (
            activity.traits.cools_always
            and self.norm is None
            and watts >= _MIN_RUNNING_WATTS
            and day.active_seconds > 0.99 * day.seen_seconds
        )
        self._steady_days = self._steady_days + 1 if steady else 0
        if self._steady_days >= _STEADY_DAYS:
            self.keeper.report(Alarm(AlarmKind.NEVER_RESTS, now, now - self._steady_days * DAY, watts, 0.0, "W"))
        else:
            self.keeper.recover(now, AlarmKind.NEVER_RESTS)

    def turn_half(self, now: float, daytime: bool) -> None:
        """Go from day to night, or from night to day."""
        if self._faults and not self.activity.traits.has_compressor:  # It is no longer taken for a compressor.
            self._recover(now, *KINDS)
        self._daytime = daytime
        self._norms.close_half(now, daytime)
        self.norm = self._norms.norm(daytime)

    def jump(self, now: float) -> None:
        """Drop what is in flight. The time that really passed may have been a power cut."""
        self._since, self._seen = now, _Evidence(explained=_MAX_FOR_REST)
        self._norms.waiting.clear()

    def accept(self, kind: AlarmKind) -> None:
        """Allow the like of the latest alarm from now on, and learn from the fault while it lasts."""
        if kind in self._faults:
            self._accepted.append(kind)
        self._norms.accept(self._worst)
        self.norm = self._norms.norm(self._daytime)

    def loaded(self) -> None:
        """Work out what is usual."""
        self.norm = self._norms.norm(self._daytime)

    def _end(self, now: float, stretch: Stretch) -> None:
        seen, norm = self._seen, self.norm
        if stretch.state is State.UNSEEN:
            # The gap may have been a power cut, from which it takes a long run to recover.
            self._seen = _Evidence(explained=min(stretch.seconds + seen.explained, _MAX_FOR_REST))
            return
        if stretch.state is State.OFF:
            stopped = AlarmKind.STOPPED in self._faults and seen.rested + stretch.seconds > _HARMLESS_REST
            seen.last_rest = stretch.seconds if stretch.whole and not stopped else None
            seen.rested += 0.0 if norm is None else stretch.seconds
            seen.fan_alone_since = None
            if norm is not None and stretch.seconds > _LONG_REST * norm.rest:
                seen.explained = min(seen.explained + stretch.seconds - norm.rest, _MAX_FOR_REST)
            return
        run, rest, idle = stretch.seconds, seen.last_rest, seen.rested
        unexplained = self._unexplained(stretch)
        if norm is not None:
            self._judge_cycle(now, stretch, norm)
        if rest is not None and len(self._faults) == len(self._accepted):
            end, idle = stretch.start + run, max(idle, rest)
            self._norms.add(Cycle(end, rest, run, max(unexplained, 0.0), seen.short_cycles, idle))
        # A defrost is often followed by a pause, and only then by the long run. Any other run uses the excuse up.
        heated = stretch.heater_seconds > run / 3
        blip = norm is not None and run < _REAL_RUN * norm.run
        seen.explained = max(-unexplained, 0.0) if heated or blip else 0.0
        if not blip:
            seen.runs = [*seen.runs[2 - IN_A_ROW[-1] :], max(unexplained, 0.0)]

    def _unexplained(self, run: Stretch) -> float:
        return run.seconds - self._seen.explained - min(_HEATER_EXPLAINS * run.heater_seconds, _MAX_FOR_HEATER)

    def _judge_cycle(self, now: float, stretch: Stretch, norm: Norm) -> None:
        seen, run = self._seen, stretch.seconds
        seen.blips += run
        if seen.blips >= _REAL_RUN * norm.run:
            seen.rested = seen.blips = 0.0
        if self._faults and run >= _REAL_RUN * norm.run:
            self._recover(now, AlarmKind.STOPPED)
        if self._unexplained(stretch) > _SOUND_TIMES * norm.run:
            self._judge_run(now, stretch, norm)
            seen.extra_running += _extra_running(run, seen.last_rest, norm)
            seen.sound_runs, seen.short_cycles = 0, 0.0
        elif seen.last_rest is not None:
            quick = run + seen.last_rest < _SHORT_CYCLE * (norm.run + norm.rest)
            if run < (_SHORTISH_RUN if quick else _SHORT_RUN) * norm.run:
                self._count_short(now, stretch, norm)
                return
            seen.short_cycles //= 3
            seen.sound_runs += 1
            seen.long_since = None
            if seen.sound_runs >= _SOUND_RUNS:
                seen.extra_running = 0.0
                if self._faults:
                    self._recover(now, AlarmKind.LONG_CYCLES, AlarmKind.SHORT_CYCLES)

    def _count_short(self, now: float, run: Stretch, norm: Norm) -> None:
        seen = self._seen
        if not seen.short_cycles:
            seen.short_since = run.start
        seen.short_cycles += 1
        seen.extra_running += _extra_running(run.seconds, seen.last_rest, norm)
        if seen.short_cycles > 1:
            seen.sound_runs = 0
        if seen.short_cycles >= norm.limits.short_cycles and now - seen.short_since >= _SHORT_LASTS:
            found = _found(AlarmKind.SHORT_CYCLES, now, seen.short_since, run.seconds, norm.run)
            self._report(found, Extremes(short_cycles=seen.short_cycles), seen.extra_running)

    def _judge_run(self, now: float, run: Stretch, norm: Norm) -> None:
        seen = self._seen
        runs = [*seen.runs, self._unexplained(run)]
        outlasted = [min(runs[-count:]) if len(runs) >= count else 0.0 for count in IN_A_ROW]
        if seen.long_since is None:
            seen.long_since = run.start
        least = _WEATHER_TIMES * norm.run if self.activity.traits.follows_weather else 0.0
        if any(seconds > max(limit, least) for seconds, limit in zip(outlasted, norm.limits, strict=False)):
            extra = seen.extra_running + _extra_running(run.seconds, seen.last_rest, norm)
            found = _found(AlarmKind.LONG_CYCLES, now, seen.long_since, run.seconds, norm.run)
            self._report(found, Extremes(*outlasted), extra)
            if run.seconds > _LONGEST_ALARMED_RUN:
                self.keeper.mute(now, AlarmKind.LONG_CYCLES)

    def _judge_rest(self, now: float, rest: Stretch, norm: Norm, watts: float) -> None:
        seen, levels = self._seen, self.activity.levels.compressor
        seconds, limit = seen.rested + rest.seconds, norm.limits.rest
        if self.activity.traits.follows_weather and levels is not None:
            if watts < levels.floor + _FAN_SHARE * levels.running:
                seen.fan_alone_since = None
                if rest.seconds > _FAN_ALONE:  # Switched off, so nothing is wrong any more.
                    seen.short_cycles = 0.0
                    self._recover(now, *KINDS)
                return
            if seen.fan_alone_since is None:
                seen.fan_alone_since = now
            seconds, limit = now - seen.fan_alone_since, max(_FAN_ALONE, _LONG_REST * self._norms.accepted.rest)
        if seconds > limit:
            self._report(_found(AlarmKind.STOPPED, now, now - seconds, seconds, norm.rest), Extremes(rest=seconds))

    def _report(self, found: Alarm, extremes: Extremes, extra_running: float = 0.0) -> None:
        kind = found.kind
        if (levels := self.activity.levels.compressor) is None:
            return
        # A monitor with a regular screen saver can be recognised as a fridge, but it rests all night.
        round_the_clock = self.norm is not None and self.norm.round_the_clock
        if self.declared is Kind.AUTO and not (self.activity.traits.follows_weather or round_the_clock):
            return
        if kind not in self._faults:
            self._faults.append(kind)
            self._worst = Extremes()
        self._seen.sound_runs = 0
        # What lasts longer is a new usual, if anything, and must not stretch the limits without bound.
        if found.raised - found.since < DAY:
            self._worst = Extremes(*map(max, self._worst, extremes))
        if kind in self._accepted:
            self._norms.accept(self._worst)
        else:
            self._norms.strike_out(found.since)
        extra_wh = max(extra_running, 0.0) * (levels.running - levels.resting) / HOUR
        self.keeper.report(replace(found, extra_wh=extra_wh))

    def _recover(self, now: float, *kinds: AlarmKind) -> None:
        for kind in kinds:
            if kind in self._faults:
                self._faults.remove(kind)
                self.keeper.recover(now, kind)
            if kind in self._accepted:
                self._accepted.remove(kind)
                self.norm = self._norms.norm(self._daytime)


def _found(kind: AlarmKind, now: float, since: float, seconds: float, usual_seconds: float) -> Alarm:
    return Alarm(kind, now, since, seconds / MINUTE, usual_seconds / MINUTE, "min")


def _extra_running(run: float, rest: float | None, norm: Norm) -> float:
    """Return the seconds by which a cycle's run exceeds its usual share of the cycle."""
    return run - (run + (norm.rest if rest is None else rest)) * norm.run / (norm.run + norm.rest)
