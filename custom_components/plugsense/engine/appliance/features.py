"""Describes some days of power by the features from which the kind of appliance is recognised.

They are worked out from the mean of each minute, so that they are the same however often a sensor reports. They use
none of the learned levels, which depend on the kind: a wrong guess could otherwise confirm itself.
"""

from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Mask, edges
from ..facts import HEATER_WATTS

Hours = NDArray[np.uint8]

MAX_PAUSE_MINUTES = 30  # Cycles with a shorter rest between them belong to one use.
# Above the resting power, less than the first is noise. More than the second is work, even next to a heater.
_MIN_STEP_WATTS, _MAX_STEP_WATTS = 3.0, 15.0
_MIN_FAINT_DUTY = 0.02  # A router has busy moments too. A faint second level counts only if it is common.
_METER_STEP_WATTS = 2.3  # Some meters flicker by this much.


class Features(NamedTuple):
    """Each lies between about 0 and 1. Powers, lengths and counts are on a logarithmic scale."""

    days_seen: float
    resting_power: float
    low_power: float  # While on: the 15th percentile, the median and the 98th percentile.
    usual_power: float
    high_power: float
    contrast: float  # The usual power against the resting one.
    power_spread: float  # The high power against the low.
    heater_share: float  # Of the time on.
    usual_step: float  # From one minute to the next while on, as a share of the power.
    large_step: float
    rises: float  # Whether the power leaves its usual level upward, as a processor's does, or downward.
    duty: float  # The share of the time on.
    night_duty: float  # From 01:00 to 06:00, against that of the whole day. Before a day was seen, halfway.
    office_share: float  # Of the time on: from 08:00 to 17:00, and from 19:00 to 24:00.
    evening_share: float
    cycles_a_day: float
    cycle_minutes: float
    long_cycle: float  # Half of the time on is spent in cycles of at least this length, against the usual one.
    cycle_spread: float  # How much the cycles differ in length, and the rests between them.
    rest_spread: float
    long_rest: float  # Half of the time at rest is spent in rests of at least this length.
    use_minutes: float
    use_energy: float
    use_fill: float  # The share of a use in which it is on.
    last_peak: float  # How far into a use its high power ends: early in a washer, late in a dishwasher.
    peak_share: float  # The share of a use at that high power.
    peak_count: float  # In so many separate blocks: two or three in a dishwasher.
    motor_minutes: float  # On, but below that high power. An element alone has none.
    motor_power: float  # The median outside those blocks.
    final_power: float  # The strongest minute of a use's last ten, against its median: a spin, or a cooling down.


def describe(watts: Floats, hours: Hours) -> Features:
    """Return the features of these minutes, given the local hour of each.

    Example:
        >>> watts = np.tile(np.repeat([90.0, 1.0], [20, 40]), 24)
        >>> features = describe(watts, np.repeat(np.arange(24, dtype=np.uint8), 60))
        >>> round(features.duty, 2), features.cycle_spread, features.heater_share
        (0.58, 0.0, 0.0)
    """
    on = _is_on(watts)
    starts, ends = edges(on)
    working = np.sort(watts[on])
    low, usual, high = (_quantile(working, share) for share in (0.15, 0.5, 0.985))
    # A minute in which it switches can have any mean, so steps are only taken well inside a cycle.
    inside = np.flatnonzero(on[:-3] & on[1:-2] & on[2:-1] & on[3:]) + 1
    steps, level = np.abs(watts[inside + 1] - watts[inside]), watts[inside + 1] + watts[inside] + 1
    fine, coarse = np.sort(steps / level), np.sort(np.maximum(steps - _METER_STEP_WATTS, 0) / level)
    lengths, rests = np.sort(ends - starts), np.sort(starts[1:] - ends[:-1])
    all_rests = np.sort(np.append(starts, len(on)) - np.append(0, ends)) if len(working) < len(on) else lengths[:0]
    duty, by_hour = len(working) / len(on), np.bincount(hours[on], minlength=24) / len(working)
    resting = _quantile(np.sort(watts[~on]), 0.5) if duty < 1 else usual
    night_seen = float(np.mean((hours >= 1) & (hours < 6)))
    use_minutes, use_wh, use_fill, last_peak, peak_share, peak_count, motor_minutes, motor_power, final_power = (
        _usual_use(watts, on, starts, ends)
    )
    return Features(
        days_seen=_scale(min(len(on), 5 * 1440), 120, 5 * 1440),
        resting_power=_scale(resting + 1, 1, 300),
        low_power=_scale(low + 5, 5, 1000),
        usual_power=_scale(usual + 5, 5, 300),
        high_power=_scale(high + 5, 5, 300),
        contrast=min(1.0, _scale((usual + 1) / (resting + 1), 1, 6)),
        power_spread=min(1.0, _scale((high + 10) / (low + 10), 1, 4)),
        heater_share=float(np.sqrt(np.mean(working > HEATER_WATTS))),
        usual_step=_scale(_quantile(fine, 0.5) + 0.002, 0.002, 0.2),
        large_step=_scale(_quantile(coarse, 0.9) + 0.004, 0.004, 0.4),
        rises=(_quantile(working, 0.9) - usual + 0.02 * usual) / (_quantile(working, 0.9) - low + 0.04 * usual + 1e-3),
        duty=float(np.sqrt(duty)),
        night_duty=min(1.0, float(by_hour[1:6].sum()) / night_seen) if night_seen and len(on) >= 1200 else 0.6,
        office_share=float(by_hour[8:17].sum()),
        evening_share=float(by_hour[19:].sum()),
        cycles_a_day=_scale(1 + len(starts) * 1440 / max(len(on), 1440), 1, 100),
        cycle_minutes=_scale(min(_quantile(lengths, 0.6), 1440), 1, 300),
        long_cycle=min(1.0, _scale(_weighted_median(lengths) / _quantile(lengths, 0.5), 1, 15)),
        cycle_spread=_spread(lengths),
        rest_spread=_spread(rests),
        long_rest=_scale(1 + min(_weighted_median(all_rests), 1440), 1, 300),
        use_minutes=_scale(min(use_minutes, 1440), 1, 300),
        use_energy=_scale(5 + min(use_wh, 10_000), 5, 2000),
        use_fill=use_fill,
        last_peak=last_peak,
        peak_share=peak_share,
        peak_count=_scale(min(peak_count, 16), 1, 8),
        motor_minutes=_scale(1 + min(motor_minutes, 60), 1, 30),
        motor_power=_scale(motor_power + 5, 5, 300),
        final_power=_scale(min(max(final_power, 0.2), 5), 0.2, 5),
    )


def _is_on(watts: Floats) -> Mask:
    """Split the minutes at the best threshold (Otsu 1979). A load with only one level is on all the time."""
    ordered = np.sort(watts)
    sums, counts = np.log(ordered + 3).cumsum(), np.arange(1, len(watts))
    apart = (sums[-1] * counts - sums[:-1] * len(watts)) ** 2 / (counts * (len(watts) - counts))
    split = int(apart.argmax())
    rest = float(ordered[split // 2])
    on: Mask = watts > np.clip(ordered[split], 1.25 * rest + _MIN_STEP_WATTS, 1.5 * rest + _MAX_STEP_WATTS)
    stands_out = ordered[-1] > 2 * rest + _MIN_STEP_WATTS or on.mean() > _MIN_FAINT_DUTY
    return on if stands_out else np.ones_like(on)


def _usual_use(watts: Floats, on: Mask, starts: NDArray[np.intp], ends: NDArray[np.intp]) -> tuple[float, ...]:
    """Join the cycles into uses, and return the medians of their shapes. A use counts by its energy."""
    apart = starts[1:] - ends[:-1] > MAX_PAUSE_MINUTES
    firsts, afters = starts[np.append(True, apart)], ends[np.append(apart, True)]
    sums = np.append(0, watts.cumsum())
    energies = (sums[afters] - sums[firsts]) / 60
    # Five uses, evenly spread over the energy, stand for all.
    order = energies.argsort()
    chosen = order[energies[order].cumsum().searchsorted(np.linspace(0.1, 0.9, 5) * energies.sum())]
    shapes = []
    for index in chosen.tolist():
        span = slice(firsts[index], afters[index])
        use, working = watts[span], np.sort(watts[span][on[span]])
        peaks = np.flatnonzero(use >= 0.5 * _quantile(working, 0.97))
        final = (use[-10:].max() + 1) / (_quantile(working, 0.5) + 1)
        size = len(use)
        blocks, motor = 1 + np.count_nonzero(np.diff(peaks) > 2), _quantile(np.sort(use)[: size - len(peaks)], 0.5)
        inner = use[1:-1][on[span][:-2] & on[span][2:]]
        motor_minutes = np.count_nonzero(inner < 0.5 * _quantile(working, 0.97))
        fill, last_peak = len(working) / size, (peaks[-1] + 1) / size
        shapes.append((size, energies[index], fill, last_peak, len(peaks) / size, blocks, motor_minutes, motor, final))
    return tuple(np.sort(np.array(shapes), axis=0)[len(shapes) // 2].tolist())


def _quantile(ordered: NDArray[np.generic], share: float) -> float:
    return float(ordered.item(int(share * len(ordered)))) if len(ordered) else 0.0


def _weighted_median(ordered: NDArray[np.intp]) -> float:
    return float(ordered[ordered.cumsum().searchsorted(ordered.sum() / 2)]) if len(ordered) else 0.0


def _spread(lengths: NDArray[np.intp]) -> float:
    """Return how far apart the quartiles are. Fewer than three lengths tell nothing, which counts as halfway."""
    if len(lengths) < 3:
        return 0.5
    return min(1.0, _scale((_quantile(lengths, 0.75) + 1) / (_quantile(lengths, 0.25) + 1), 1, 15))


def _scale(value: float, low: float, high: float) -> float:
    """Map `low` to 0 and `high` to 1, on a logarithmic scale."""
    return log(value / low) / log(high / low)
