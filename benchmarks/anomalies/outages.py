"""Both errors of the alarm for a vital appliance without power, on recordings played as live plugs without a name."""

import numpy as np
import pandas as pd
from tqdm import tqdm

from benchmarks.recordings import Recording
from plugsense.engine.anomaly.power_loss import OUT_OF_REACH_AFTER
from plugsense.engine.facts import DAY, Happening

from . import detector

LEARNING_DAYS = 4
GROUPS = {"fridge": "Fridges", "always_on": "Always on"}


def table(recordings: list[Recording]) -> pd.DataFrame:
    """Count by sort of appliance. A gap in a recording stands for a plug that is out of reach."""
    rows = pd.DataFrame([_count(each) for each in tqdm(recordings, "outages", leave=False, disable=None)])
    if rows.empty:
        return rows
    sums = rows.groupby([GROUPS.get(each.appliance, "Others") for each in recordings]).sum()
    sums.insert(2, "% of days counted as vital", 100 * sums.pop("vital") / sums["Days"])
    return sums


def _count(recording: Recording) -> dict[str, int]:
    times, watts = recording.rows.index.to_numpy(), recording.rows.watts.to_numpy()
    plug, vital = detector.new_plug(recording.zone, "auto"), []
    plug.advance(times[0])
    plug.watch.power_loss.resume(times[0], {})
    for day in np.split(np.arange(len(times)), np.flatnonzero(np.diff(times // DAY)) + 1):
        if len(day) > 1:
            detector.feed(plug, times[day], watts[day])
        else:
            plug.read(times[day[0]], None if np.isnan(watts[day[0]]) else watts[day[0]])
        if plug.now >= times[0] + LEARNING_DAYS * DAY:
            vital.append(plug.watch.power_loss.vital)
    raised = (notice for notice in plug.notices if notice.what is Happening.ANOMALY_RAISED)
    alarms = np.array([notice.time for notice in raised if notice.data["kind"] == "out_of_reach"])
    in_gap = np.isnan(watts[times.searchsorted(alarms) - 1])
    edges = times[np.flatnonzero(np.diff(np.isnan(np.r_[0.0, watts[:-1], 0.0])))]
    return {
        "Plugs": 1,
        "Days": len(vital),
        "vital": sum(vital),
        "Gaps of two hours": int((edges[1::2] - edges[::2] >= OUT_OF_REACH_AFTER).sum()),
        "Alarms in gaps": int(in_gap.sum()),
        "Alarms for a value that stood still": int((~in_gap).sum()),
    }
