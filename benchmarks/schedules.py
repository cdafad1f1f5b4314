"""Schedules: Botman's rules on each forecast, beside PlugSense's cuts in closed loop.

A plan is a series of minutes, true where the plug is to be off.
"""

from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from benchmarks import plots
from benchmarks.forecasts.persistence import by_day, by_slot, optimal_persistence, public_holidays
from benchmarks.forecasts.published import forecasts
from benchmarks.product import replay
from benchmarks.recordings import Recording, read_index
from benchmarks.scores import Figures, Scores

MIN_CUT_SLOTS = 4  # the paper leaves this open; an hour is also PlugSense's shortest cut
NEW_USE_MINUTES = 30  # unused minutes after which an active one is a new use
ADDED_STANDBY_WATTS = 2.5
SAVED, BLOCKED = "% standby saved", "% uses blocked"


def botman_rule(forecast: pd.Series, recording: Recording) -> pd.Series:
    """Plan a cut wherever the forecast stays unused for long enough (section 3.4.2)."""
    unused = forecast <= recording.active_above
    length = unused.groupby(unused.ne(unused.shift()).cumsum()).transform("size")
    return (unused & (length >= MIN_CUT_SLOTS)).reindex(recording.minutes.index, method="ffill", fill_value=False)


def _timers(times: pd.DatetimeIndex) -> dict[str, pd.Series]:
    night = pd.Series(times.hour < 5, times)
    return {"timer, 00:00 to 05:00": night, "timer, nights and weekends": night | (times.day_of_week >= 5)}


def _our_plans(recording: Recording) -> dict[str, pd.Series]:
    times, plans = recording.minutes.index, {}
    for caution in ("cautious", "balanced", "eager"):
        off = np.zeros(len(times), dtype=bool)
        for cut in replay(recording, schedule=caution, in_use_above=recording.active_above)["cuts"].itertuples():
            off[times.searchsorted(cut.start) : times.searchsorted(cut.end)] = True
        plans[f"PlugSense, {caution}"] = pd.Series(off, times)
    return plans


def _before(flags: pd.Series) -> pd.Series:
    return flags.shift(fill_value=False)


def saved_and_blocked(plan: pd.Series, recording: Recording, start: pd.Timestamp) -> dict[str, float]:
    """Return the share of unused energy that was cut, and of uses that found the plug off then or a minute before."""
    active, scored = recording.active, plan.index >= start
    standby = recording.minutes.where((active == 0) & scored, 0)
    in_use = (active == 1) & scored
    uses = in_use & (active.shift().rolling(NEW_USE_MINUTES).sum() == 0)
    return {
        SAVED: 100 * standby[plan].sum() / standby.sum(),
        BLOCKED: 100 * (plan | _before(plan))[uses].mean(),
        "minutes off per 1,000 in use": 1000 * plan[in_use].mean(),
        "cuts a day": 1440 * (plan & ~_before(plan))[scored].mean(),
    }


def five_measures(plan: pd.Series, watts: pd.Series, active: pd.Series) -> dict[str, float]:
    """Return the measures of section 3.4.3, with a person who ends a cut at its first minute of use.

    PlugSense's replay has that person. Without one, the other plans would count the uses that they block as savings.
    """
    begins, in_use = plan & ~_before(plan), active == 1
    off = plan & ~(plan & in_use).groupby(begins.cumsum()).cummax()
    drawn, days = watts[~off].sum(), watts.count() / 1440
    return {
        "% energy saved": 100 * (1 - drawn / watts.sum()),
        "violations a week": 7 * (in_use & (_before(off) | begins)).sum() / days,
        "% missed chances": 100 * (~off & (active == 0)).sum() / watts.count(),
        "commands a day": 2 * (begins & watts.notna()).sum() / days,
        "% efficiency": 100 * watts[in_use].sum() / drawn if drawn else np.nan,
    }


def _score_whole(recording: Recording) -> Figures:
    days = by_day(recording.slots)
    forecast = by_slot(optimal_persistence(days, public_holidays(recording.zone, days.index)), recording.slots.index)
    plans = _timers(recording.minutes.index) | {"rule on optimal persistence": botman_rule(forecast, recording)}
    plans |= _our_plans(recording)
    return {name: saved_and_blocked(plan, recording, recording.scored_from) for name, plan in plans.items()}


def _score_with_standby(recording: Recording) -> Figures:
    """Score the real habits of an appliance that draws too little unused, on top of a simulated standby."""
    rows = pd.read_csv(recording.path)
    with TemporaryDirectory() as folder:
        path = Path(folder, "raised.csv")
        rows.assign(watts=rows.watts + ADDED_STANDBY_WATTS).to_csv(path, index=False)
        return _score_whole(replace(recording, path=path, active_above=recording.active_above + ADDED_STANDBY_WATTS))


def _score_test(recording: Recording, published: pd.DataFrame) -> Figures:
    times, test = recording.minutes.index, slice(recording.test_from, None)
    loads = {"the true load": recording.slots} | dict(published.items())
    plans = {"no schedule": pd.Series(False, times)} | _timers(times)
    plans |= {f"rule on {name}": botman_rule(forecast, recording) for name, forecast in loads.items()}
    return {
        name: five_measures(plan[test], recording.minutes[test], recording.active[test])
        | {BLOCKED: saved_and_blocked(plan, recording, recording.test_from)[BLOCKED]}
        for name, plan in (plans | _our_plans(recording)).items()
    }


def run(data: Path, out: Path) -> dict[str, pd.DataFrame]:
    """Return standby saved against uses blocked, and Botman's five measures on the last 20 % of each recording."""
    published = forecasts(data)
    if not (recordings := [recording for recording in read_index(data, "schedule") if recording in published]):
        return {}
    whole = Scores(recordings, _score_whole, "replays with a schedule")
    test = Scores(recordings, lambda recording: _score_test(recording, published[recording]), "schedules")
    each = pd.concat(
        [whole.by_recording(name).filter(like="PlugSense").add_suffix(f", {name}") for name in (SAVED, BLOCKED)], axis=1
    ).rename(columns=lambda name: name.removeprefix("PlugSense, "))
    five = test.mean()
    plots.points(five[BLOCKED], five["% energy saved"], out / "schedules.png")
    tables = {
        f"Schedules, whole length of {len(recordings)} recordings": whole.mean(),
        f"Schedules, last 20 % of {len(recordings)} recordings": five,
        "Schedules, PlugSense on each recording": each,
    }
    if others := [other for other in read_index(data, "usage") if not other.tasks & {"schedule", "advice"}]:
        title = f"Schedules, {len(others)} other recordings with a simulated standby"
        tables[title] = Scores(others, _score_with_standby, "simulated standby").mean()
    return tables
