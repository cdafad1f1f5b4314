"""What a new install decides on its first day, from a year of hourly statistics and ten raw days."""

from collections import deque
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
from tqdm import tqdm

from benchmarks.recordings import EPOCH, Recording, read_index
from plugsense.engine.advice.arming import Refusal
from plugsense.engine.appliance.traits import TRAITS, Cutting
from plugsense.engine.clock import LocalClock
from plugsense.engine.facts import DAY, HOUR, Kind, Settings
from plugsense.engine.home import Home
from plugsense.engine.inputs import Reading, RelayState
from plugsense.engine.plug import Plug
from plugsense.engine.schedule.controls import Controls
from plugsense.engine.warm_start import learn_past

RAW_DAYS, STATISTICS_DAYS = 10, 365
INSTALLS = 5  # For each recording at most, spread over it and at least a week apart.
# These say nothing of the appliance: the benchmark has no prices, and an install can fall in a run.
_NOT_ABOUT_THE_APPLIANCE = (None, Refusal.NO_PRICES, Refusal.RUNNING)


def run(data: Path, out: Path | None = None) -> dict[str, pd.DataFrame]:
    """Return the table by its title. There are no plots for `out`."""
    recordings = [each for each in read_index(data) if each.appliance in set(Kind) and "meter" not in each.name]
    rows = [row for each in tqdm(recordings, "first days", leave=False, disable=None) for row in installs(each)]
    if not rows:
        return {}
    table = pd.DataFrame(rows).set_index("Kind").drop(columns=["recording", "time"]).astype(float)
    shares = 100 * table.groupby("Kind").mean()
    return {"The first day": pd.concat([table.groupby("Kind").size().rename("Installs"), shares], axis=1)}


def installs(recording: Recording) -> list[dict[str, object]]:
    """Install at several dates, once on `auto` and once with the true kind accepted as set-up suggests it."""
    truth, rows = Kind(recording.appliance), []
    for now in install_times(recording):
        for name, kind in (("On auto", Kind.AUTO), ("Confirmed", truth)):
            verdict = judge(install(recording, kind, now), truth)
            rows.append({"Kind": name, "recording": recording.name, "time": now, **verdict})
    return rows


def install_times(recording: Recording) -> list[float]:
    """Return times at which the plug was reporting, with at least half of the raw days seen."""
    seen = recording.minutes.notna()
    enough = seen & (seen.rolling(RAW_DAYS * 1440).mean() >= 0.5)
    times = (seen.index[enough] - EPOCH).total_seconds().to_numpy()
    count = min(INSTALLS, 1 + len(times) // (7 * 1440)) if len(times) else 0
    return times[np.linspace(len(times) - 1, 0, count).astype(int)].tolist()


def install(recording: Recording, kind: Kind, now: float) -> Plug:
    """Return a plug that has learned what a recorder would hold at this time, with its schedule turned on."""
    times, watts = recording.rows.index.to_numpy(), recording.rows.watts.to_numpy()
    raw_from = now - RAW_DAYS * DAY
    first, last = max(times.searchsorted(raw_from) - 1, 0), times.searchsorted(now)
    times, watts = np.maximum(times[first:last], raw_from), watts[first:last]
    changed = np.diff(np.nan_to_num(watts, nan=-1), prepend=-2) != 0
    readings = [
        Reading(time, None if np.isnan(value) else value)
        for time, value in zip(times[changed].tolist(), watts[changed].tolist(), strict=True)
    ]
    hourly = recording.minutes.tz_convert("UTC").resample("h").agg(["mean", "min", "max"]).dropna()
    starts = (hourly.index - EPOCH).total_seconds()
    kept = (starts >= now - STATISTICS_DAYS * DAY) & (starts <= times[0] - HOUR)
    hours = [(start, *row) for start, row in zip(starts[kept], hourly[kept].to_numpy().tolist(), strict=True)]
    settings = Settings(kind, has_relay=True, cut_keep_warm=False, kind_from_name=kind is not Kind.AUTO)
    plug = Plug(settings, Home(LocalClock(ZoneInfo(recording.zone))))
    deque(learn_past(plug, hours, [RelayState(readings[0].time, True, False), *readings], now), maxlen=0)
    plug.scheduler.set_controls(now, Controls(enabled=True, warning_accepted=True))
    return plug


def judge(plug: Plug, truth: Kind) -> dict[str, bool | None]:
    """Say which verdicts are right. None is a question that does not apply to this appliance."""
    traits, said = TRAITS[truth], plug.activity.recognised
    may_be_cut, allowed = traits.cutting in (Cutting.ALLOWED, Cutting.AFTER_WARNING), plug.gate.ban(plug.now) is None
    on_auto = plug.settings.kind is Kind.AUTO
    return {
        "% named right": (Kind.OTHER if TRAITS[said].is_open else said) is truth if on_auto else None,
        "% named wrong": said is not truth and not TRAITS[said].is_open if on_auto else None,
        "% of never-cut loads allowed": None if may_be_cut else allowed,
        "% of the others refused": not allowed if may_be_cut and not traits.is_open else None,
        "% of machines that can't be armed": (
            plug.armed.arm(plug.now) not in _NOT_ABOUT_THE_APPLIANCE if traits.has_programmes else None
        ),
    }
