"""What the last slots say about the next ones, beyond the calendar."""

from enum import IntEnum
from typing import Any

import numpy as np

from ..arrays import Floats
from ..context import PlugContext
from ..facts import SLOTS_A_DAY, Mode
from ..habits.account import Habits
from ..saved import Saved
from ..slots import Slot
from .programme import RUN_SLOTS, rest_of_run


class Phase(IntEnum):
    """Each has its own rules: a heater that is on says something else than a standby that is high."""

    UNUSED = 0
    ACTIVE = 1
    PROGRAMME = 2


FACTS = 13
_LAST, _STANDBY, SWING = 0, 5, 7  # Places among them.
_OWN_CLUES = ("last", "slot", "hour", "surplus", "long_surplus", "standby", "habit", "quiet", "run")
CLUES = (*_OWN_CLUES, "leader_busy", "leader_done", "arrivals", "out", "away")


def clues(facts: Any, profile: Any, run: Any) -> tuple[Any, ...]:
    """Return the `CLUES` by which a slot may depart from its `profile`, in watts.

    `facts` are those of `Present`, and `run` is how far the programme departs from the profile. Numbers or arrays.
    """
    last, slot, hour, surplus, long_surplus, standby, habit_then, swing, busy, done, arrivals, out, away = facts
    habit = (profile - standby) * (profile > standby)
    above = last - profile
    # What is on at a time when it seldom is has been left on, and stays so.
    quiet = above * (swing / (habit + (swing + habit_then)))
    return (
        above,
        slot - last,
        hour - last,
        surplus,
        long_surplus,
        standby - last,
        habit,
        quiet,
        run,
        busy,
        done,
        arrivals,
        out * habit,
        away * habit,
    )


def least(facts: Any, profile: Floats) -> Floats:
    """Return the watts below which no forecast goes: an appliance that is less used still stands by."""
    return np.asarray(np.minimum(profile, np.minimum(facts[_LAST], facts[_STANDBY])))


class Present(Saved):
    """The facts as of the last slot that was seen. A cut or a gap leaves them as they were, to grow old."""

    STORED = ("index", "phase", "facts", "run", "_slots", "_unused_slots", "_mean", "_standby", "_in_use")

    def __init__(self, context: PlugContext, habits: Habits) -> None:
        self._context, self._habits = context, habits
        self.index = -1
        self.phase = Phase.UNUSED
        self.facts: tuple[float, ...] = (0.0,) * FACTS
        self.run = np.zeros(RUN_SLOTS)  # Watts, while a programme runs.
        self._slots = self._unused_slots = 0.0
        self._mean = self._standby = self._in_use = 0.0

    def learn(self, slot: Slot, watts: float, profile: float) -> None:
        """Take a slot that was seen, with the watts that the profile expected of it."""
        activity, presence = self._context.activity, self._habits.presence
        hour, surplus, long_surplus = self.facts[2:5]
        if not 0 < slot.index - self.index <= SLOTS_A_DAY:
            hour, surplus, long_surplus = watts, 0.0, 0.0
        self.index = slot.index
        self._slots = min(self._slots + 1, 30 * SLOTS_A_DAY)
        self._mean += (watts - self._mean) / self._slots
        if slot.active_seconds:
            self._in_use += (watts - self._in_use) / 16
        else:
            self._unused_slots = min(self._unused_slots + 1, SLOTS_A_DAY)
            self._standby += (watts - self._standby) / self._unused_slots
        standby = self._standby
        swing = abs(self._mean - standby) + 1e-3
        busy, done = self._habits.others.cues(slot.index)
        self.facts = (
            watts if slot.last_watts is None else slot.last_watts,
            watts,
            hour + (watts - hour) / 4,
            surplus + (watts - profile - surplus) / 4,
            long_surplus + (watts - profile - long_surplus) / 16,
            standby,
            profile - standby if profile > standby else 0.0,
            swing,
            busy * (self._in_use - standby),
            done * (self._in_use - standby),
            presence.arrivals * swing * 2,
            presence.out,
            presence.away,
        )
        self.phase = Phase.ACTIVE if slot.last_mode is Mode.ACTIVE else Phase.UNUSED
        # While a model is rebuilt from old slots, the run in progress is not theirs.
        if activity.run_start is not None and activity.curves and slot.index == self._context.history.last:
            so_far = activity.run_curve(slot.end)
            if len(so_far):
                self.phase = Phase.PROGRAMME
                self.run = rest_of_run(activity.curves, so_far, standby)
