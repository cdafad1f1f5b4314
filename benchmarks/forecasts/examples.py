"""A recording as the trained forecasters see it: scaled days of the past, and the day that followed."""

import numpy as np
import pandas as pd

from benchmarks.forecasts.persistence import by_day, public_holidays, typical_profile
from benchmarks.recordings import Recording

MIN_KNOWN_SLOTS = 72  # a day with less is no example to learn from
VALIDATION_EVERY = 5  # not 7, so that every weekday is among both the training and the validation days


class Days:
    """One plug's days, split as in Botman et al.

    The paper drops days with gaps, which would leave few in these recordings. So that each method can forecast every
    scored slot, a gap in its inputs is filled from the typical profile up to that day.
    """

    def __init__(self, recording: Recording) -> None:
        self.watts = by_day(recording.slots)
        self.holiday = public_holidays(recording.zone, self.watts.index)
        self.profile = typical_profile(self.watts).fillna(self.watts.expanding().mean().shift()).fillna(0)
        self.filled = self.watts.fillna(self.profile)
        self.test = self.watts.index >= recording.test_from.tz_localize(None)
        before = self.watts[~self.test]
        self._low = before.min(axis=None)
        self._range = before.max(axis=None) - self._low or 1.0
        self._scaled = ((self.filled - self._low) / self._range).astype(np.float32)
        usable = np.flatnonzero(before.count(axis=1) >= MIN_KNOWN_SLOTS)
        usable = usable[usable >= 7]
        self.validation = usable[1::VALIDATION_EVERY]
        self.training = np.setdiff1d(usable, self.validation)

    @property
    def targets(self) -> np.ndarray:
        """Each day's load, scaled so that the training days span 0 to 1."""
        return self._scaled.to_numpy()

    def two_days(self) -> np.ndarray:
        """Return the inputs of the Lasso and the networks: yesterday, a week ago, and whether it is a holiday."""
        return np.column_stack([self._scaled.shift(1), self._scaled.shift(7), self.holiday]).astype(np.float32)

    def week(self) -> np.ndarray:
        """Return the inputs of XGBoost: the last seven days."""
        return np.column_stack([self._scaled.shift(back) for back in range(1, 8)]).astype(np.float32)

    def unscale(self, forecast: np.ndarray) -> pd.DataFrame:
        """Turn a model's output for the test days into watts, which cannot be negative."""
        return pd.DataFrame(np.maximum(forecast * self._range + self._low, 0), self.watts.index[self.test])
