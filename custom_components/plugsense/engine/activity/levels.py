"""Finds the levels at which an appliance rests, and from them the power above which it is in use.

Clustering alone can't say which of three or more levels are use. Behaviour can: an appliance rests at its lowest
level, and at any other that it holds calmly for hours, well below what it draws at other times.
"""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate
from math import sqrt
from typing import NamedTuple

import numpy as np

from ..appliance.traits import Traits
from ..facts import DAY, HOUR, NEVER
from ..saved import Saved
from .histogram import BINS, WATTS, PowerHistogram, bin_of

OFF_WATTS = 0.25  # Below what plugs can measure.
MIN_USE_WATTS = 5.0  # Few appliances do their job on less, and most stand by on less.
SURE_REST_WATTS = 6.5  # A calm level up to here needs no further proof.
LIKELY_REST_WATTS = 30.0  # Old TVs and shelves of set-top boxes stand by at up to this.
MAX_REST_WATTS = 45.0  # Above this, only the lowest level of all can be rest.
_MIN_STEADY_WATTS, _FAINT_USE_WATTS = 1.5, 12.0
HYSTERESIS = 0.92  # Power that hovers at the active level must not flap the mode.
# Shares of a compressor's step from resting to running. A fan or a door's light adds less.
_STARTS_AT, _STOPS_AT = 0.5, 0.35
_MIN_STEP_SHARE = 0.25  # Of the running draw. Less is the ripple of a compressor that never rests.
_BELOW_HEATERS = 0.93  # Defrost heaters and ice makers are on for less of the time than this leaves out.
_HEATER_TIMES = 1.45  # The running draw. A compressor starts some 30 % high.


class CompressorLevels(NamedTuple):
    """What a cooling appliance draws, in watts: at its lowest, between runs, and with its compressor on."""

    floor: float
    resting: float
    running: float


@dataclass(slots=True)
class Levels(Saved):
    """A plug's levels in watts, as its histogram shows them."""

    active_above: float = MIN_USE_WATTS
    active_until: float = HYSTERESIS * MIN_USE_WATTS  # A use goes on down to here.
    idle_above: float = MIN_USE_WATTS
    rest: float = 0.0  # The highest level of rest.
    floor: float = 0.0  # The mean power of its calmest times.
    use: float | None = None  # The median power in use.
    use_share: float = 0.0  # Of the time.
    compressor: CompressorLevels | None = None  # The last that were found, since an air conditioner rests for months.
    heater_above: float = NEVER  # More than its compressor draws: a defrost heater or an ice maker is on.

    @property
    def faint(self) -> bool:
        """Whether it always draws something, and in use no more than a few watts."""
        return self.rest >= _MIN_STEADY_WATTS and self.use is not None and self.use < _FAINT_USE_WATTS

    def fit(self, histogram: PowerHistogram, traits: Traits) -> None:
        """Work the levels out afresh."""
        time = _Time(histogram.seconds)
        if not time.total:
            return
        calm = _calm_levels(histogram)
        rests = [_lowest_rest(time, traits)]
        drifted_to = rests[0]
        for watts, seconds, stay in calm:
            if rests[-1] < watts <= MAX_REST_WATTS:
                drifted = stay >= 5 * HOUR and watts <= 1.7 * max(drifted_to, rests[-1]) + 1
                drifted_to = watts if drifted else drifted_to
                if _is_rest(watts, seconds, stay, time, histogram, drifted=drifted):
                    rests.append(watts)
        self.rest = rest = rests[-1]
        above = _clear_of(rest)
        if histogram.peaks[bin_of(above) + 1 :].sum() < 2 and (close := _close_use(rests[0], calm, time)):
            self.rest = rest = rests[0]
            above = (rest + close) / 2
        self.use = use = time.median_above(above)
        if use is not None:
            # Next to a heater, a lamp or a display is no use; nor is a fan or a door light next to a compressor.
            least = 0.35 * use if traits.has_compressor else min(0.01 * use, 12.0)
            above = max(least, min(above, max(MIN_USE_WATTS, sqrt(rest * use))))
        self.active_above, self.active_until = above, HYSTERESIS * above
        self._fit_compressor(histogram, traits)
        self.use_share = time.above(self.active_above) / time.total
        standby = next((watts for watts in rests if watts > 2 * OFF_WATTS), 0.0)
        self.idle_above = max(MIN_USE_WATTS, 1.25 * standby + 2)
        enough = 0.2 * sum(level[1] for level in calm)
        passed = accumulate(level[1] for level in calm)
        self.floor = next((level[0] for level, seconds in zip(calm, passed, strict=True) if seconds >= enough), 0.0)

    def _fit_compressor(self, histogram: PowerHistogram, traits: Traits) -> None:
        """A compressor's floor may be as high as its step, so its two levels are found apart from the rest."""
        step = traits.compressor_watts
        self.compressor = None if step is None else _split_in_two(histogram, step) or self.compressor
        if (levels := self.compressor) is not None:
            step = levels.running - levels.resting
            self.active_above, self.active_until = (levels.resting + share * step for share in (_STARTS_AT, _STOPS_AT))
            self.heater_above = _HEATER_TIMES * levels.running

    def active_share(self, mean: float, low: float, high: float, above: float | None) -> float:
        """Return the share of an hour that was above the active level, which is None before any reading."""
        if above is None:
            above = _clear_of(low if low <= LIKELY_REST_WATTS else 0.0)
        if high <= above:
            return 0.0
        if low > above:
            return 1.0
        rest, use = max(low, min(self.rest, mean)), min(high, self.use or high)
        return min(1.0, max(1 / 60, (mean - rest) / max(use - rest, 1.0)))


class _Time:
    """Answers questions about the time spent at each power."""

    def __init__(self, seconds: Iterable[float]) -> None:
        self._up_to = list(accumulate(seconds))
        self.total = self._up_to[-1]

    def above(self, watts: float) -> float:
        return self.total - self._up_to[bin_of(watts)]

    def quantile(self, share: float) -> float:
        return WATTS[min(bisect_left(self._up_to, share * self.total), BINS - 1)]

    def median_above(self, watts: float) -> float | None:
        seconds = self.above(watts)
        return self.quantile(1 - seconds / 2 / self.total) if seconds >= 1 else None


def _split_in_two(histogram: PowerHistogram, min_step_watts: float) -> CompressorLevels | None:
    """Split the levels in two, as Rashid et al. do with k-means. Return None if there are not two."""
    seconds, watts = np.array(histogram.seconds), np.array(WATTS)
    # An air conditioner may run too seldom to show in the time, yet it shows in the energy.
    top = max(_Time(histogram.seconds).quantile(_BELOW_HEATERS), _Time((seconds * watts).tolist()).quantile(0.5))
    time, energy = seconds.cumsum(), (seconds * np.minimum(watts, top)).cumsum()
    # In one dimension the best split of k-means is found exactly, by trying each (Otsu).
    low = np.arange(BINS) <= ((energy[-1] * time - time[-1] * energy) ** 2 / (time * (time[-1] - time) + 1)).argmax()
    rest, running = _Time((seconds * low).tolist()), _Time((seconds * ~low).tolist()).quantile(0.5)
    if running - rest.quantile(0.5) < max(min_step_watts, _MIN_STEP_SHARE * running):
        return None
    return CompressorLevels(rest.quantile(0.05), rest.quantile(0.5), running)


def _clear_of(rest: float) -> float:
    """Return the power that is clear of a resting level's flicker and drift."""
    return max(MIN_USE_WATTS, 1.5 * rest + 2.5)


def _calm_levels(histogram: PowerHistogram) -> list[tuple[float, float, float]]:
    """Return the watts, seconds and longest stay of each peak in the calm time, lowest first."""
    calm = histogram.calm
    middle = calm[:-1]
    tops = (middle > calm[1:]) & (middle > 0.002 * calm.sum())
    tops[1:] &= middle[1:] >= middle[:-1]
    seconds, stays = calm.tolist(), histogram.stays.tolist()
    levels = []
    for top in tops.nonzero()[0].tolist():
        near = slice(max(0, top - 1), top + 2)
        levels.append((WATTS[top], sum(seconds[near]), max(stays[near])))
    return levels


def _lowest_rest(time: _Time, traits: Traits) -> float:
    """Return the lowest level, dropouts aside, if the appliance rests there; else 0."""
    low = time.quantile(0.05)
    if low <= (SURE_REST_WATTS if traits.works_on_little else LIKELY_REST_WATTS):
        return low
    # A high floor is rest only once it has lasted longer than any programme, with clear use above it.
    use = time.median_above(_clear_of(low))
    lasted = time.total >= (HOUR if traits.has_compressor else 8 * HOUR)
    return low if lasted and use and use >= 1.7 * low and time.above(_clear_of(low)) >= 0.02 * time.total else 0.0


def _is_rest(
    watts: float, seconds: float, stay: float, time: _Time, histogram: PowerHistogram, *, drifted: bool
) -> bool:
    if watts <= SURE_REST_WATTS:
        return seconds >= 0.03 * time.total and (
            watts < MIN_USE_WATTS or _restless(histogram, watts / 1.15, _clear_of(watts)) <= seconds
        )
    clear = _clear_of(watts)
    use, used = time.median_above(clear), time.above(clear)
    if use is None or use < 2 * watts:
        return False
    if use >= 10 * watts and histogram.peaks[bin_of(10 * watts) :].sum() >= 1.5:
        return stay >= 1.5 * HOUR and seconds >= 0.08 * time.total  # Ready next to a heater, as a printer is.
    # A computer's light work is calm at times too, but mostly not, and it shades into heavier work.
    restless, valley = _restless(histogram, watts / 1.15, clear), _restless(histogram, 1.3 * watts + 1, clear)
    if used < 0.03 * seconds or restless > seconds or valley > 0.5 * used:
        return False
    if drifted or (watts <= LIKELY_REST_WATTS and stay >= 12 * HOUR and seconds >= max(DAY, 0.05 * time.total)):
        return True
    return stay >= 8 * HOUR and seconds >= max(used, 0.25 * time.above(1.0))


def _restless(histogram: PowerHistogram, low: float, high: float) -> float:
    """Return the time between two powers that was not calm."""
    bins = slice(bin_of(low), bin_of(high) + 1)
    return sum(histogram.seconds[bins]) - float(histogram.calm[bins].sum())


def _close_use(rest: float, calm: list[tuple[float, float, float]], time: _Time) -> float | None:
    """Return the level of use of an appliance that never gets clear of its rest: a night light, a set-top box."""
    if time.total < DAY:
        return None
    for watts, seconds, _ in reversed(calm):
        if watts >= max(3.0, 1.2 * rest, rest + 2) and 0.03 <= seconds / time.total <= 0.6:
            return watts
    return None
