"""The 80 % interval, from what really followed similar forecasts."""

import numpy as np

from ..arrays import Floats
from ..saved import Saved
from .correction import Outcomes

_MISSES = 0.21  # Aimed a point past a fifth, since equal values at a band's ends can only add to what it covers.
# Cases have their own intervals: the next half hour and the next two hours, each unused or in use, and later.
_LATER = 4
_CASES = 5
_KEPT = 384
_KEPT_A_DAY = 24  # So that what is kept spans more than two weeks.
_GROUPS = 6
_MIN_OUTCOMES = 24  # Outcomes needed for a group.
_STEP = 0.06  # Small, since the share that one day misses is mostly luck.


class _Case(Saved):
    """Recent outcomes, grouped by the size of their forecast."""

    STORED = ("outcomes", "count", "tail")

    def __init__(self) -> None:
        self.outcomes = np.zeros((2, _KEPT), np.float32)  # Forecasts and watts, newest last.
        self.count = 0
        self.tail = _MISSES / 2
        self._edges = self._lows = self._highs = self._follows = np.zeros(0)

    def band(self, forecast: Floats) -> tuple[Floats, Floats]:
        group = self._edges.searchsorted(forecast)
        shift = self._follows[group] * forecast
        low, high = self._lows[group] + shift, self._highs[group] + shift
        return np.minimum(np.maximum(low, 0), forecast), np.maximum(high, forecast)

    def learn(self, forecast: Floats, watts: Floats) -> None:
        count = len(watts)
        if self.count >= _MIN_OUTCOMES:
            # Adaptive conformal inference (Gibbs and Candès 2021): widen after too many misses, narrow after too few.
            low, high = self.band(forecast)
            missed = int(np.count_nonzero((watts < low - 1e-3) | (watts > high + 1e-3)))
            self.tail = min(max(self.tail + _STEP * (_MISSES * count - missed) / max(count, 96), 0.01), 0.3)
        # An odd step takes in every quarter of the hour.
        step = (count // _KEPT_A_DAY) | 1
        new = np.array((forecast[::step], watts[::step]), np.float32)
        self.outcomes = np.concatenate((self.outcomes[:, new.shape[1] :], new), axis=1)
        self.count = min(self.count + new.shape[1], _KEPT)
        self.loaded()

    def loaded(self) -> None:
        if not (0 <= self.count <= _KEPT and 0 <= self.tail < 0.5):
            raise ValueError("not a saved band")
        groups = min(self.count // _MIN_OUTCOMES, _GROUPS)
        if not groups:
            return
        size = self.count // groups
        outcomes = self.outcomes[:, -groups * size :]
        forecast, watts = outcomes.take(outcomes[0].argsort(kind="stable"), axis=1).reshape(2, groups, size)
        # The band is either a range of watts (standby or full power) or a range around the forecast: the narrower.
        ranges = np.array((watts, watts - forecast), float)
        ranges.sort()
        cut = int(self.tail * size)
        lows, highs = ranges[..., cut], ranges[..., -1 - cut]
        fixed, moving = highs - lows
        self._follows = follows = moving < fixed
        self._lows, self._highs = np.where(follows, lows[1], lows[0]), np.where(follows, highs[1], highs[0])
        self._edges = forecast[:-1, -1].astype(float)


class Bands(Saved):
    """A band always holds the forecast. Where the load is the very same in most slots, it covers more than 80 %.

    river's `RegressionJackknife` gives one width for standby and full power, and its quantiles cannot be saved.
    """

    STORED = ("_cases",)

    def __init__(self) -> None:
        self._cases = [_Case() for _ in range(_CASES)]

    def around(self, forecast: Floats, ahead: int, in_use: bool) -> tuple[Floats, Floats] | None:
        """Return the low and high watts of slots that begin `ahead` of the present, if enough outcomes are known."""
        later = self._cases[_LATER]
        if later.count < _MIN_OUTCOMES:
            return None
        low, high = later.band(forecast)
        for case, end in ((self._cases[2 + in_use], 8 - ahead), (self._cases[in_use], 2 - ahead)):
            if end > 0 and case.count >= _MIN_OUTCOMES:
                low[:end], high[:end] = case.band(forecast[:end])
        return low, high

    def learn(self, outcomes: Outcomes) -> None:
        """Take a batch of outcomes."""
        forecast, watts, known, in_use = outcomes
        unused, in_use = known & ~in_use, known & in_use
        near, soon, later = slice(0, 2), slice(2, 5), slice(5, None)  # Rows, which go by `AHEAD`.
        parts = ((near, unused), (near, in_use), (soon, unused), (soon, in_use), (later, known))
        for case, (rows, which) in zip(self._cases, parts, strict=True):
            slots, row = which[rows].T.nonzero()
            if len(slots):
                case.learn(forecast[rows][row, slots], watts[slots])
