"""Recordings as the slots that the engine makes of them, to play through the forecast and usage models many times."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np

from benchmarks.recordings import Recording
from plugsense.engine.activity.tracker import Activity
from plugsense.engine.clock import LocalClock
from plugsense.engine.context import PlugContext
from plugsense.engine.facts import DAY, SLOT, SLOTS_A_DAY, Kind, Mode, Settings
from plugsense.engine.forecast.forecaster import Forecaster
from plugsense.engine.habits.account import Habits
from plugsense.engine.history import History
from plugsense.engine.home import Home, Neighbour
from plugsense.engine.meter.cleaning import clean
from plugsense.engine.slots import Slot, SlotMeter
from plugsense.engine.usage.predictor import UsagePredictor

# Longer recordings are cut here, so that the benchmark takes about a minute.
DAYS = 84


class Programme(NamedTuple):
    """A run in progress as a slot closed, and the earlier runs."""

    start: float
    so_far: np.ndarray
    curves: tuple[np.ndarray, ...]


@dataclass(frozen=True)
class Tape:
    """Consecutive slots of one plug, with what else the models ask about its activity."""

    name: str
    clock: LocalClock
    slots: list[Slot]
    kinds: dict[int, Kind] = field(default_factory=dict)
    programmes: dict[int, Programme] = field(default_factory=dict)

    @cached_property
    def watts(self) -> np.ndarray:
        """Each slot's mean, NaN where it is not known."""
        return np.array([slot.watts for slot in self.slots], float)

    def used_within(self, slots: int) -> np.ndarray:
        """Return, from the start of each slot, whether that many had a use. NaN where too much is missing."""
        used, seen = (
            np.convolve(values, np.ones(slots))[slots - 1 :]
            for values in ([slot.active_seconds > 0 for slot in self.slots], ~np.isnan(self.watts))
        )
        return np.where(seen >= slots * 5 / 6, used > 0, np.nan)

    def days(self, first: int, last: int) -> Tape:
        """Return the days from `first` up to `last`."""
        return replace(self, slots=self.slots[first * SLOTS_A_DAY : last * SLOTS_A_DAY])

    def holding(self, slots: Iterable[Slot]) -> Tape:
        """Return a tape on which these slots take the places of this one's."""
        pairs = zip(self.slots, slots, strict=False)
        return Tape(self.name, self.clock, [replace(new, index=old.index, when=old.when) for old, new in pairs])


def record(recording: Recording) -> Tape:
    """Put a recording through the engine's modes and runs, with no kind declared."""
    rows = recording.rows
    rows = rows[rows.index < rows.index[0] + (DAYS + 1) * DAY]  # A later reading closes the last slot.
    tape = Tape(recording.name, LocalClock(ZoneInfo(recording.zone)), [])
    activity, meter = Activity(Settings(), lambda _notice: None), SlotMeter()
    end, occupants = (rows.index[0] // SLOT + 1) * SLOT, None
    meter.restart(rows.index[0])
    people = rows["occupants"].tolist() if "occupants" in rows else [np.nan] * len(rows)
    for now, watts, count in zip(rows.index.tolist(), rows["watts"].tolist(), people, strict=True):
        while activity.due <= now or end <= now:
            if (due := activity.due) <= end:
                activity.advance(due)
                meter.update(due, meter.watts, activity.mode)
                continue
            index = int(end // SLOT) - 1
            tape.slots.append(meter.close(index, tape.clock.when(index), occupants))
            activity.learn(tape.slots[-1])
            tape.kinds[index] = activity.kind
            if activity.run_start is not None and activity.curves:
                tape.programmes[index] = Programme(activity.run_start, activity.run_curve(end), tuple(activity.curves))
            end += SLOT
        activity.read(now, value := clean(watts))
        meter.update(now, value, activity.mode)
        occupants = count if count == count else None
    return tape


class _Player:
    """Stands in for a plug's activity, and fills its history."""

    def __init__(self, tape: Tape, home: Home, seed: int) -> None:
        self.tape, self.kind, self.mode = tape, Kind.AUTO, Mode.UNKNOWN
        self.senses = PlugContext(Settings(seed=seed), home, self, History(), lambda _notice: None)
        self.last_used, self._played = None, 0
        home.neighbours.join(Neighbour(seed, self, self.senses.history))

    def run_curve(self, _now: float) -> np.ndarray:
        return self._so_far

    def play_to(self, index: int) -> None:
        slots = self.tape.slots
        while self._played < len(slots) and (slot := slots[self._played]).index <= index:
            self.senses.history.add(slot)
            self.kind, self.mode = self.tape.kinds.get(slot.index, Kind.AUTO), slot.last_mode
            self.run_start, self._so_far, self.curves = self.tape.programmes.get(slot.index, (None, None, ()))
            if slot.active_seconds:
                self.last_used = slot.end - (SLOT - slot.active_seconds) / 2
            self._played += 1


class Said(NamedTuple):
    """What was said of each slot of a tape, NaN where nothing was."""

    day_ahead: np.ndarray
    hour_ahead: np.ndarray
    day_band: np.ndarray  # Low and high.
    hour_band: np.ndarray
    chances: np.ndarray  # For one hour and for six, at each full hour.
    next_use: np.ndarray  # In slots from the start of the tape, said at 06:00. Infinite for "not within a week".


def play(tape: Tape, neighbours: Sequence[Tape] = (), *, load: bool = True, use: bool = True) -> Said:
    """Ask the models as the replay does, in a home with these other plugs."""
    home = Home(tape.clock)
    players = [_Player(each, home, seed) for seed, each in enumerate((tape, *neighbours))]
    player = players[0]
    habits = Habits(player.senses)
    forecaster, usage = Forecaster(player.senses, habits), UsagePredictor(player.senses, habits)
    models = [habits] + [forecaster] * load + [usage] * use
    said = np.full((9, len(tape.slots) + SLOTS_A_DAY), np.nan)
    for at, slot in enumerate(tape.slots):
        index, quarter = slot.index, slot.when.quarter
        if quarter % 4 == 0:
            if (watts := forecaster.watts(index, 4)) is not None:
                said[1, at : at + 4] = watts
                if (quarter // 4 + slot.when.day) % 4 == 0:
                    said[4:6, at : at + 4] = forecaster.band(index, 4) or np.nan
                if quarter == 0:
                    said[0, at : at + SLOTS_A_DAY] = forecaster.watts(index, SLOTS_A_DAY)
                    said[2:4, at : at + SLOTS_A_DAY] = forecaster.band(index, SLOTS_A_DAY) or np.nan
            if chances := usage.chances(index * SLOT):
                said[6:8, at] = chances
                if quarter == 24 and player.mode is not Mode.ACTIVE:
                    said[8, at] = (usage.next_use(index * SLOT) or np.inf) / SLOT - index + at
        for each in players:
            each.play_to(index)
        for model in models:
            model.learn(slot)
    said = said[:, : len(tape.slots)]
    return Said(said[0], said[1], said[2:4], said[4:6], said[6:8], said[8])
