"""The usage models of Wenninger et al. (section 2), in hours of the wall clock.

Each method returns, for every full hour, its chance of a use in the episode that begins then.
"""

import numpy as np
import pandas as pd
from scipy.ndimage import gaussian_filter1d
from sklearn.metrics import roc_auc_score

PARZEN_HOURS = 1.0
RECENT_HOURS = 10  # the paper's span for counting runs that follow one another
MAX_RECENT_USES = 3
INACTIVE_HOURS = (12, 18, 24)  # the paper finds 12 to 24 hours of interest


def _in_hours(times: pd.DatetimeIndex) -> np.ndarray:
    return ((times - pd.Timestamp(0)) / pd.Timedelta(hours=1)).to_numpy()


def _since(starts: np.ndarray, hours: np.ndarray) -> np.ndarray:
    """Return the time since the last start before each hour."""
    return hours - np.r_[-np.inf, starts][np.searchsorted(starts, hours)]


def _recent_uses(starts: np.ndarray, hours: np.ndarray) -> np.ndarray:
    return np.minimum(np.searchsorted(starts, hours) - np.searchsorted(starts, hours - RECENT_HOURS), MAX_RECENT_USES)


class Wenninger:
    """The model's factors, estimated on the training episodes.

    Args:
        used: For each full hour, 1 if the episode that begins then saw a use, else 0, or NaN if that is not known.
        starts: When this appliance was switched on, in order.
        until: Where the training ends.
    """

    def __init__(self, used: pd.Series, starts: pd.DatetimeIndex, until: pd.Timestamp) -> None:
        self._used = used
        self._training = (used.notna() & (used.index < until)).to_numpy()
        self._hours, self._starts = _in_hours(used.index), _in_hours(starts)
        self._elapsed = _since(self._starts, self._hours)
        # A gap in the recording would pass for a long wait, so only the hours that were seen count toward one.
        self._trained_starts = _in_hours(starts[starts < until])
        self._waits = np.diff(np.interp(self._trained_starts, self._hours, used.notna().cumsum()))

    def time_of_day(self, *, parzen: bool = False) -> np.ndarray:
        """P(D): the share of episodes at this time of day that saw a use, smoothed over nearby hours if asked."""
        training = self._used[self._training]
        shares = training.groupby(training.index.hour).mean().reindex(range(24), fill_value=0).to_numpy()
        return (gaussian_filter1d(shares, PARZEN_HOURS, mode="wrap") if parzen else shares)[self._used.index.hour]

    def elapsed(self) -> np.ndarray:
        """P(E) of the basic model: an exponential distribution of the time between uses."""
        return 1 - np.exp(-self._elapsed / self._waits.mean())

    def elapsed_by_recent_uses(self) -> np.ndarray:
        """P(E) of the extended model: one distribution for each count of recent uses, mixed as in equation 3."""
        counts = _recent_uses(self._starts, self._trained_starts[1:])
        return sum(
            np.mean(counts == count) * (1 - np.exp(-self._elapsed / self._waits[counts == count].mean()))
            for count in np.unique(counts)
        )

    def lower_if_inactive(self, chances: np.ndarray, home_starts: pd.DatetimeIndex) -> np.ndarray:
        """Lower the chances while no appliance of the home has been used lately.

        The paper gives no values. The factor is how much rarer a use was at such times in training, and the span is
        the one with the best AUC there.
        """
        quiet_hours, used = _since(_in_hours(home_starts), self._hours), self._used.to_numpy()
        choices = [chances]
        for span in INACTIVE_HOURS:
            quiet = quiet_hours > span
            away, present = self._training & quiet, self._training & ~quiet
            if away.any() and used[present].any():
                factor = min(used[away].mean() / used[present].mean(), 1)
                choices.append(np.where(quiet, max(factor, 0.01) * chances, chances))
        return max(choices, key=lambda choice: roc_auc_score(used[self._training], choice[self._training]))


def learned_threshold(chances: np.ndarray, used: np.ndarray) -> float:
    """Return the paper's threshold: the mean chance given to the training episodes that saw a use."""
    return float(chances[used].mean())
