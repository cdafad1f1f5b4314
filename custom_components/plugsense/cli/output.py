"""Writes a replay's results as CSV files. No cell holds text from the input, so none needs quoting."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import datetime, tzinfo
from itertools import zip_longest
from math import inf
from pathlib import Path

from ..engine.facts import DAY, HOUR, MINUTE
from .recording import Reading
from .results import Results

_MINUTES = [f"{hour:02}:{minute:02}" for hour in range(24) for minute in range(60)]
_SECONDS = [f":{second:02}" for second in range(60)]
HEADERS = {
    "modes.csv": "time,mode",
    "runs.csv": "start,end,wh,announced,programme",
    "progress.csv": "time,programme,minutes_left",
    "forecast.csv": "time,day_ahead_watts,hour_ahead_watts",
    "usage.csv": "time,next_1h,next_6h",
    "anomalies.csv": "start,end,kind,since,seen,usual,unit",
    "cuts.csv": "start,end,ended_by",
    "kept_on.csv": "reason,wh",
    "advice.csv": "time,start",
    "estimate.csv": "time,watts",
}


class _Clock:
    """Writes times in ISO 8601. Most are whole seconds on the day of the last, whose date and offset are known."""

    def __init__(self, zone: tzinfo) -> None:
        self._zone = zone
        self._midnight, self._date, self._offset = -inf, "", ""

    def iso(self, time: float | None) -> str:
        if time is None:
            return ""
        if 0 <= (seconds := time - self._midnight) < DAY and not seconds % 1:
            minute, second = divmod(int(seconds), MINUTE)
            return f"{self._date}{_MINUTES[minute]}{_SECONDS[second]}{self._offset}"
        local = datetime.fromtimestamp(time, self._zone)
        text = local.isoformat("T", "milliseconds" if time % 1 else "seconds")
        if not time % 1:
            midnight = time - local.hour * HOUR - local.minute * MINUTE - local.second
            ends = (datetime.fromtimestamp(midnight + later, self._zone) for later in (0, DAY - 1))
            if all(end.utcoffset() == local.utcoffset() for end in ends):
                self._midnight, self._date, self._offset = midnight, text[:11], text[19:]
        return text


def write_results(folder: Path, results: Results, zone: tzinfo, estimate: Iterable[Reading] = ()) -> None:
    """Write all files into a folder that exists, each with its header even when it has no rows."""
    iso = _Clock(zone).iso

    def write(name: str, rows: Iterable[str]) -> None:
        with (folder / name).open("w", encoding="utf-8", newline="") as file:
            file.write(HEADERS[name] + "\n")
            file.writelines(rows)

    write("modes.csv", (f"{iso(time)},{mode}\n" for time, mode in results.modes))
    write(
        "runs.csv",
        (
            f"{iso(run.start)},{iso(run.end)},{run.wh:.2f},{iso(run.announced)},{programme or ''}\n"
            for run, programme in zip_longest(results.runs, results.programmes)
        ),
    )
    write("progress.csv", (f"{iso(time)},{found or ''},{_minutes(left)}\n" for time, found, left in results.progress))
    write("forecast.csv", (f"{iso(time)},{_watts(day)},{_watts(hour)}\n" for time, day, hour in results.forecast))
    write("usage.csv", (f"{iso(time)},{_chance(one)},{_chance(six)}\n" for time, one, six in results.usage))
    write(
        "anomalies.csv",
        (
            f"{iso(start)},{iso(end)},{alarm['kind']},{iso(alarm['since'])},"
            f"{alarm['seen']:.1f},{alarm['usual']:.1f},{alarm['unit']}\n"
            for start, end, alarm in results.anomalies
        ),
    )
    write("cuts.csv", (f"{iso(cut.start)},{iso(cut.end)},{cut.ended_by}\n" for cut in results.cuts))
    write("kept_on.csv", (f"{why},{wh:.1f}\n" for why, wh in results.kept_on_wh.items()))
    write("advice.csv", (f"{iso(time)},{iso(start)}\n" for time, start in results.advice))
    write("estimate.csv", (f"{iso(time)},{_watts(watts)}\n" for time, watts in estimate))


def _watts(value: float | None) -> str:
    return "" if value is None else f"{value:.3f}"


def _minutes(value: float | None) -> str:
    return "" if value is None else f"{value:.1f}"


def _chance(value: float | None) -> str:
    return "" if value is None else f"{value:.5f}"
