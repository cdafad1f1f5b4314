"""Signs: cuts behind simulated motion sensors around real uses, and behind the home's other real plugs."""

from pathlib import Path
from tempfile import TemporaryDirectory
from zlib import crc32

import numpy as np
import pandas as pd

from benchmarks.product import replay
from benchmarks.recordings import EPOCH, Recording, read_index
from benchmarks.scores import Figures, Scores

SAVED, BLOCKED = "% standby saved", "% uses blocked"
NEW_USE_MINUTES = 30
READY_SECONDS = 5  # A use is blocked unless the power has been on for so long.
WAKING_HOURS = range(7, 23)
NO_SIGNS = ("fridge", "always_on")

Spans = np.ndarray  # A row of epoch seconds for each: start and end.


def _seconds(times: pd.Series | pd.DatetimeIndex) -> np.ndarray:
    return np.array([(time - EPOCH).total_seconds() for time in times])


def _minutes(recording: Recording) -> np.ndarray:
    return _seconds(recording.minutes.index[:1])[0] + 60.0 * np.arange(len(recording.minutes))


def _joined(spans: Spans, gap_seconds: float = 0.0) -> Spans:
    spans = spans[spans[:, 0].argsort()]
    reach = np.maximum.accumulate(spans[:, 1])
    first = np.r_[True, spans[1:, 0] > reach[:-1] + gap_seconds]
    return np.c_[spans[first, 0], reach[np.r_[first[1:], True]]]


def simulate(recording: Recording) -> dict[str, Spans]:
    """Return when three simulated motion sensors are on: the room's, the hall's and the garden's."""
    rng, minutes = np.random.default_rng(crc32(recording.name.encode())), _minutes(recording)
    busy = minutes[recording.active == 1]
    starts, ends = _joined(np.c_[busy, busy + 60], 60 * (NEW_USE_MINUTES - 1)).T
    up = recording.minutes.index.hour.isin(WAKING_HOURS)

    def passing(a_day: float, at: np.ndarray, longest_seconds: float) -> Spans:
        times = rng.choice(at, rng.poisson(a_day * len(minutes) / 1440))
        times += rng.uniform(0, 60, len(times))
        return np.c_[times, times + rng.uniform(60, longest_seconds, len(times))]

    def coming(share: float, ahead_seconds: tuple[float, float], until: np.ndarray) -> Spans:
        return np.c_[starts - rng.uniform(*ahead_seconds, len(starts)), until][rng.random(len(starts)) < share]

    sits_still = np.minimum(ends, starts + rng.uniform(300, 1200, len(starts)))
    room = [coming(0.98, (8, 90), sits_still), np.c_[ends, ends + 90]]
    sensors = {
        "room": [*room, passing(12, minutes[up], 1200), passing(0.5, minutes[~up], 120)],
        "hall": [coming(0.6, (20, 120), starts), passing(25, minutes[up], 120)],
        "garden": [passing(30, minutes, 120)],
    }
    return {name: _joined(np.concatenate(parts)) for name, parts in sensors.items()}


def _download(sensors: dict[str, Spans], since: float) -> pd.DataFrame:
    rows = [(name, "off", since - 3600) for name in sensors]
    for name, spans in sensors.items():
        rows += [row for on, off in spans for row in ((name, "on", on), (name, "off", off))]
    table = pd.DataFrame(rows, columns=["entity_id", "state", "last_changed"])
    return table.assign(last_changed=pd.to_datetime(table.last_changed.round(), unit="s", utc=True))


def _cuts(recording: Recording, signs: pd.DataFrame | None) -> pd.DataFrame:
    options = {"schedule": "balanced", "in_use_above": recording.active_above}
    if signs is None:
        return replay(recording, **options)["cuts"]
    with TemporaryDirectory() as folder:
        signs.to_csv(path := Path(folder, "signs.csv"), index=False)
        return replay(recording, signs=path, **options)["cuts"]


def _figures(recording: Recording, cuts: pd.DataFrame, since: float | None = None) -> dict[str, float]:
    minutes, active = _minutes(recording), recording.active
    since = since or _seconds([recording.scored_from])[0]
    starts, ends = (np.maximum(_seconds(cuts[edge]), since) for edge in ("start", "end"))
    unused = np.r_[0, recording.minutes.where(active == 0, 0).cumsum()[:-1]]
    before_cuts, after_cuts, whole = (np.interp(at, minutes, unused) for at in (starts, ends, [since, minutes[-1]]))
    uses = minutes[(active == 1) & (active.shift().rolling(NEW_USE_MINUTES).sum() == 0) & (minutes > since + 60)]
    days = (minutes[-1] - since) / 86400
    return {
        SAVED: 100 * (after_cuts - before_cuts).sum() / (whole[1] - whole[0]),
        BLOCKED: 100 * ((starts < uses[:, None]) & (ends > uses[:, None] - READY_SECONDS)).any(axis=1).mean(),
        "cuts a day": (starts > since).sum() / days,
        "wakes a day": ((starts > since) & (cuts.ended_by == "sign")).sum() / days,
    }


def _score_simulated(recording: Recording) -> Figures:
    sensors, minutes = simulate(recording), _minutes(recording)
    death = minutes[len(minutes) * 2 // 3]
    cases = {
        "three sensors": (sensors, None),
        "without the room's sensor": ({name: sensors[name] for name in ("hall", "garden")}, None),
        "after the room's sensor dies": (sensors | {"room": sensors["room"][sensors["room"][:, 1] < death]}, death),
    }
    return {"no signs": _figures(recording, _cuts(recording, None))} | {
        name: _figures(recording, _cuts(recording, _download(chosen, minutes[0])), since)
        for name, (chosen, since) in cases.items()
    }


def _score_real(recording: Recording, recordings: list[Recording]) -> Figures:
    """Give it the mode sensor of each other plug in its home, as PlugSense would have shown it."""
    others = [other for other in recordings if other.home == recording.home and other is not recording]
    modes = [replay(other)["modes"].assign(entity_id=other.name) for other in others if other.appliance not in NO_SIGNS]
    signs = pd.concat(modes).rename(columns={"mode": "state"}) if modes else None
    return {
        "no signs": _figures(recording, _cuts(recording, None)),
        "the other plugs": _figures(recording, _cuts(recording, signs)),
    }


def run(data: Path, _out: Path) -> dict[str, pd.DataFrame]:
    """Return standby saved against uses blocked, with simulated signs and with real ones."""
    if not (recordings := read_index(data, "schedule")):
        return {}
    real = Scores(recordings, lambda recording: _score_real(recording, read_index(data)), "plugs as signs")
    simulated = Scores(recordings, _score_simulated, "simulated signs")
    return {
        f"Signs, simulated sensors on {len(recordings)} recordings": simulated.mean(),
        "Signs, simulated sensors, standby saved on each recording": simulated.by_recording(SAVED),
        f"Signs, real plugs on {len(recordings)} recordings": real.mean(),
        "Signs, real plugs, wakes a day on each recording": real.by_recording("wakes a day"),
    }
