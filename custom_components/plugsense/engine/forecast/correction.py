"""Learns how far each clue moves the load away from the profile, for each phase and distance ahead."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats
from ..facts import SLOTS_A_DAY
from ..saved import Saved
from .present import CLUES, FACTS, SWING, Phase, Present, clues, least
from .programme import RUN_SLOTS

# Slots ahead for which weights are learned, 0 being the open slot. Those between are interpolated.
AHEAD = np.array([0, 1, 2, 3, 7, 15, 31, 63])
REACH = 128  # From here on the present says nothing.
_BETWEEN = np.array([np.interp(range(REACH), [*AHEAD, REACH], [*one, 0]) for one in np.eye(len(AHEAD))]).T
_FEW = 6  # Up to so many slots, plain numbers are quicker than arrays.
_RUN_AHEAD = AHEAD[AHEAD < RUN_SLOTS]

# What a plug assumes until it knows better: each clue's weight, and the slots in which that fades to a third.
# Rounded from a fit to recordings, but for `away`, which only says that habits need somebody at home.
_ASSUMED: dict[Phase, dict[str, tuple[float, float]]] = {
    Phase.UNUSED: {
        "last": (0.1, 1),
        "slot": (0.05, 2),
        "hour": (-0.2, 8),
        "surplus": (0.45, 14),
        "long_surplus": (0.1, 200),
        "standby": (0.12, 8),
        "habit": (-0.18, 2.5),
        "quiet": (0.1, 100),
        "away": (-0.6, 1000),
    },
    Phase.ACTIVE: {
        "last": (0.4, 2),
        "slot": (0.4, 4),
        "surplus": (0.25, 16),
        "long_surplus": (0.15, 80),
        "quiet": (0.25, 14),
    },
    Phase.PROGRAMME: {"run": (0.75, 1000), "surplus": (0.1, 4)},
}
_START = np.array(
    [
        [weight * np.exp(-AHEAD / fade) for weight, fade in (_ASSUMED[phase].get(clue, (0, 1)) for clue in CLUES)]
        for phase in Phase
    ]
).transpose(0, 2, 1)
# How firmly weights are held to that, as the inverse of their variance. Errors far ahead come a whole day at a time,
# so a hundred of them are hardly more evidence than one.
# Programmes are few, and how well they repeat differs much between machines.
_FIRMNESS = np.array([[80], [80], [20]]) * np.where(AHEAD < 4, 1, 10)
_MEMORY_SLOTS = 100 * SLOTS_A_DAY

_PAST = int(AHEAD[-1]) + 1
_ORIGINS = _PAST + np.arange(SLOTS_A_DAY) - 1 - AHEAD[:, None]
# A far weight stands for all the slots around it, and so is learned from them all. At one distance alone it would
# learn the phase of a fridge's cycle there. The stride has no factor in common with any width.
_WIDTHS = np.array([1, 1, 1, 1, 7, 15, 31, 23])[:, None]
_NEAREST = np.minimum(AHEAD[:, None] - _WIDTHS // 2, _PAST - _WIDTHS)
_SPREAD_ORIGINS = _PAST + np.arange(SLOTS_A_DAY) - 1 - (_NEAREST + 4 * np.arange(SLOTS_A_DAY) % _WIDTHS)
_WATTS, _PROFILE, _PHASE, _RUN = range(FACTS, FACTS + 4)
_PHASES = np.arange(1, len(Phase) + 1)[:, None, None]
_UPPER = np.triu_indices(len(CLUES) + 1)
_MIRROR = np.zeros((len(CLUES) + 1,) * 2, int)
_MIRROR[_UPPER] = _MIRROR.T[_UPPER] = np.arange(len(_UPPER[0]))
_IDENTITY = np.eye(len(CLUES))


class Outcomes(NamedTuple):
    """How forecasts came out, by `AHEAD` and slot. They were made before these slots were learned."""

    forecast: Floats
    watts: Floats
    known: NDArray[np.bool_]
    in_use: NDArray[np.bool_]  # When the forecast was made.


class Correction(Saved):
    """Bayesian linear regressions, fitted to a day of slots at a time. A clue that tells nothing does no harm.

    river's `BayesianLinearRegression` takes no starting weights, cannot be saved, and one by one would cost ten times
    as much.
    """

    STORED = ("_slots", "first", "_products", "_counts")

    def __init__(self) -> None:
        # A column for each slot: the batch, and the slots before it that forecast it. A phase of 0 marks one not seen.
        self._slots = np.zeros((_RUN + len(_RUN_AHEAD), _PAST + SLOTS_A_DAY), np.float32)
        self.first = 0  # The index of the batch's first slot.
        self._products = np.zeros((len(Phase), len(AHEAD), len(_UPPER[0])), np.float32)
        self._counts = np.zeros((len(Phase), len(AHEAD)))
        self._weights = _START

    def apply(self, present: Present, ahead: int, profile: Floats) -> Floats:
        """Return the watts of slots that begin `ahead` of the present and end within `REACH`."""
        facts, run = present.facts, np.zeros(len(profile))
        if present.phase is Phase.PROGRAMME:
            rest = present.run[ahead : ahead + len(profile)]
            run[: len(rest)] = rest - profile[: len(rest)]
        if 0 < len(profile) <= _FEW and facts[SWING] > 0:
            values = np.array([clues(facts, *slot) for slot in zip(profile.tolist(), run.tolist(), strict=True)])
        else:
            values = np.empty((len(profile), len(CLUES)))
            for column, clue in enumerate(clues(facts, profile, run)):
                values[:, column] = clue
        weights = _BETWEEN[ahead : ahead + len(profile)] @ self._weights[present.phase]
        return np.asarray(np.maximum(profile + np.vecdot(weights, values), least(facts, profile)))

    def add(self, present: Present, watts: float, profile: float) -> None:
        """Keep the slot that the present has just learned, which lies within a day from `first`."""
        column = _PAST + present.index - self.first
        self._slots[:_RUN, column] = (*present.facts, watts, profile, present.phase + 1)
        if present.phase is Phase.PROGRAMME:
            self._slots[_RUN:, column] = present.run[_RUN_AHEAD]

    def fit(self, first: int) -> Outcomes | None:
        """Learn from the batch, and begin the next at the slot `first`."""
        outcomes = self._fit() if self._slots[_PHASE, _PAST:].any() else None
        kept = self._slots[:, first - self.first :][:, :_PAST].copy() if first > self.first else self._slots[:, :0]
        self._slots[:] = 0
        self._slots[:, : kept.shape[1]] = kept
        self.first = first
        return outcomes

    def loaded(self) -> None:
        """Work out the weights."""
        self._weights = self._solve() if self._counts.any() else _START

    def _fit(self) -> Outcomes:
        slots = self._slots.astype(float)
        watts, profile, seen = slots[_WATTS:_RUN, _PAST:]
        in_run = slots[_PHASE] == Phase.PROGRAMME + 1  # What a programme foresaw is kept for the exact distances.
        origins = slots[:_RUN].take(np.where(in_run[_ORIGINS] | in_run[_SPREAD_ORIGINS], _ORIGINS, _SPREAD_ORIGINS), 1)
        phases = (origins[_PHASE] == _PHASES) & (seen > 0)
        run = np.zeros(_ORIGINS.shape)
        if phases[Phase.PROGRAMME].any():
            rows = len(_RUN_AHEAD)
            run[:rows] = np.take_along_axis(slots[_RUN:], _ORIGINS[:rows], axis=1) - profile
            run *= phases[Phase.PROGRAMME]
        values = np.empty((len(AHEAD), len(CLUES) + 1, SLOTS_A_DAY))
        origins[SWING] += origins[_PHASE] == 0  # Slots that were not seen have no swing to divide by.
        for row, clue in enumerate((*clues(origins[:FACTS], profile, run), watts - profile)):
            values[:, row] = clue
        moves = (self._weights.transpose(1, 0, 2) @ values[:, :-1]).transpose(1, 0, 2)
        forecast = np.maximum(profile + (moves * phases).sum(axis=0), least(origins, profile))

        keep = 1 - int(np.count_nonzero(seen)) / _MEMORY_SLOTS
        counts = phases.sum(axis=2)
        self._counts = self._counts * keep + counts
        self._products *= keep
        for phase in np.flatnonzero(counts.any(axis=1)):
            products = (values * phases[phase, :, None]) @ values.transpose(0, 2, 1)
            self._products[phase] += products[:, *_UPPER]
        self.loaded()
        return Outcomes(forecast, watts, phases.any(axis=0), origins[_PHASE] > 1)

    def _solve(self) -> Floats:
        met = self._counts.any(axis=1)
        counts = self._counts[met]
        products = self._products[met].astype(float).take(_MIRROR, axis=2)
        squares = products[..., -1, -1]
        # A phase's noise leans on that of all phases by five slots' worth.
        noise = (squares + 5 * squares.sum(axis=0) / (counts.sum(axis=0) + 1e-9)) / (counts + 5)
        # The other terms keep a load that never varies, and rounded sums, from making the equations singular.
        hold = (_FIRMNESS[met] * noise + 1e-6 * products.trace(axis1=2, axis2=3) + 1e-6)[..., None, None]
        weights = _START.copy()
        weights[met] = np.linalg.solve(
            products[..., :-1, :-1] + hold * _IDENTITY, products[..., :-1, -1:] + hold * _START[met, ..., None]
        )[..., 0]
        return np.asarray(weights)
