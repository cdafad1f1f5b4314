"""Whether the card's chance of use and the plan of cuts, which it shows side by side, tell one story."""

from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from benchmarks.recordings import Recording, read_index
from plugsense.cli.replay import Replay
from plugsense.engine.facts import HOUR
from plugsense.engine.meter.cleaning import clean
from plugsense.engine.schedule.controls import Caution

LOOK_EVERY_HOURS = 7  # Goes round the day.
LIKELY = 0.2


def _looks(recording: Recording) -> pd.DataFrame:
    """Return the chance of each hour on the card, and whether a cut was planned for most of it."""
    replay = Replay(ZoneInfo(recording.zone), schedule=Caution.BALANCED, in_use_above=recording.active_above)
    watts, plug, rows = recording.rows.watts, replay.plug, []
    for look, part in watts.groupby(watts.index // (LOOK_EVERY_HOURS * HOUR)):
        replay.feed(zip(part.index.tolist(), map(clean, part.tolist()), strict=True))
        if plug.now >= recording.scored_from.timestamp() and (plan := plug.scheduler.plan(plug.now)):
            for hour, chance in enumerate(plug.usage.hourly(plug.now, 24) or ()):
                start = plug.now + hour * HOUR
                off = sum(max(0, min(cut.end, start + HOUR) - max(cut.start, start)) for cut in plan)
                rows.append((look, chance, off > HOUR / 2))
    return pd.DataFrame(rows, columns=["look", "chance", "cut"])


def _figures(looks: pd.DataFrame) -> dict[str, float]:
    chances = looks.groupby("look").chance
    return {
        "chance in cut hours, %": 100 * looks.chance[looks.cut].mean(),
        "in other hours, %": 100 * looks.chance[~looks.cut].mean(),
        "% of cut hours above the day's mean": 100 * np.mean((looks.chance > chances.transform("mean"))[looks.cut]),
        f"% of cut hours above {100 * LIKELY:.0f} %": 100 * np.mean(looks.chance[looks.cut] > LIKELY),
    }


def agreement(data: Path) -> pd.DataFrame:
    """Return each scheduled recording's figures under the balanced schedule, and their mean."""
    table = pd.DataFrame({recording.name: _figures(_looks(recording)) for recording in read_index(data, "schedule")}).T
    return table if table.empty else pd.concat((table, table.mean().to_frame("mean").T))
