"""How long a quiet appliance is waited for before its run counts as over, where earlier ends don't tell."""

import numpy as np

from ..appliance.traits import TRAITS
from ..facts import MINUTE, Kind
from .endings import SOAK_WATTS
from .shapes import MOTOR_WATTS, Curve, roughness

# In samples of a slow sensor. A drum that rests a third of the time is caught resting six times in a row once in 700.
_DRUM_SAMPLES, _OTHER_SAMPLES = 5.5, 2.5
_MIXING_MINUTES, _KNEADING_MINUTES, _MAX_KNEADING_MINUTES = 3, 8, 35
_KNEADING_WATTS, _BAKING_WATTS = 30.0, 300.0


def sampled_wait(kind: Kind, pace: float) -> float:
    """Return the quiet in which a sensor of this pace has taken enough samples."""
    if TRAITS[kind].break_seconds < MINUTE:
        return 0.0  # Each of its starts is a run.
    return pace * (_DRUM_SAMPLES if kind in (Kind.WASHING_MACHINE, Kind.AUTO) else _OTHER_SAMPLES)


def plainly_no_programme(curve: Curve, quiet_watts: float) -> bool:
    """Say whether a new plug's run needs no patience: a kettle's few hot minutes, or an hour without any heat."""
    if len(curve) <= 6:
        return quiet_watts < SOAK_WATTS and float(curve[:2].max(initial=0.0)) >= 400
    return len(curve) >= 45 and float(curve.max()) < 250 and float(curve[-45:-1].min()) > SOAK_WATTS


def yet_to_bake(curve: Curve) -> bool:
    """Say whether a run began with a motor's work and has not heated since, as when a bread maker's dough rises."""
    first = curve[:45]
    kneaded = first.max(initial=0.0) < _BAKING_WATTS and _MIXING_MINUTES <= (first > _KNEADING_WATTS).sum() < 44
    return bool(kneaded and (curve > _BAKING_WATTS).sum() < 3)


def rising_time(curve: Curve) -> float:
    """Return how long a bread maker may rest after this much kneading, or 0 if it was too long or ragged for that."""
    kneading = curve[curve > _KNEADING_WATTS]
    if len(kneading) < _KNEADING_MINUTES:
        return 15 * MINUTE  # Between mixing and kneading.
    return 110 * MINUTE if len(kneading) <= _MAX_KNEADING_MINUTES and roughness(kneading) < 0.08 else 0.0


def baked(curve: Curve) -> bool:
    """Say whether a run kneaded, rested for half an hour or more, and then baked."""
    hot = np.flatnonzero(curve > _BAKING_WATTS)
    return len(hot) >= 5 and yet_to_bake(curve[: hot[2]]) and int((curve[: hot[2]] < MOTOR_WATTS).sum()) >= 30
