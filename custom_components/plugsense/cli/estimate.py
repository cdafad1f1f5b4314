"""`--meter`: learns the appliance in the house meter while the plug's history lasts, and estimates it from there on."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import datetime
from itertools import chain, pairwise
from math import ceil

from tqdm import tqdm

from ..engine.estimate.drift import Drift
from ..engine.estimate.estimator import MeterEstimator
from ..engine.estimate.grade import MIN_DAYS, MIN_RUNS, Verdict
from ..engine.estimate.house import HouseMeter, Role
from ..engine.facts import DAY, HOUR, MINUTE, NEVER, Mode
from ..engine.schedule.controls import Controls
from .recording import Reading, Recording
from .replay import Replay

_VERDICTS = {
    Verdict.LEARNING: f"too early to say, as a grade needs {MIN_DAYS} graded days and {MIN_RUNS} runs",
    Verdict.KEEP_PLUG: "keep the plug",
    Verdict.ENERGY: "good for energy, but not for runs or faults",
    Verdict.RUNS: "good for energy and runs, but not for faults",
    Verdict.FAULTS: "good for energy and runs, and for some faults",
}
_DRIFTS = {
    Drift.LESS_ENERGY: "far less energy than when it was graded",
    Drift.MORE_ENERGY: "far more energy than when it was graded",
    Drift.LESS_CERTAIN: "less certain than when it was graded",
}


class Estimation:
    """Stands before a `Replay`, which gets the plug's readings and, once they have ended, the estimate's."""

    def __init__(self, replay: Replay, meter: Recording) -> None:
        self.estimator = MeterEstimator(replay.plug.activity.kind)
        self.rows: list[Reading] = []
        self._replay, self._end = replay, float(meter.times[-1])
        self._house = HouseMeter({"meter": Role.IMPORT, "plug": Role.LENT})
        self._meter: Iterator[Reading] = chain(meter.readings(), [(NEVER, None)])
        self._next = next(self._meter)

    def beside(self, readings: Iterable[Reading]) -> Iterator[Reading]:
        """Pass the plug's readings on, and learn from them and the meter's up to each."""
        for now, watts in readings:
            while self._next[0] <= now:
                self._read_meter()
            self._house.read(now, "plug", watts)
            self._take_minutes()
            yield now, watts

    def go_on(self) -> None:
        """Take the plug away and play the rest of the meter."""
        plug, estimator = self._replay.plug, self.estimator
        if self._next[0] == NEVER:
            return
        estimator.take_away(plug.now)
        # Nothing is switched on an estimate.
        plug.control.set_controls(plug.now, Controls())
        plug.set_relay(plug.now, True)
        if not self._finds_runs:
            self._replay.results.modes.append((plug.now, Mode.UNKNOWN.value))
        bar = tqdm(total=ceil((self._end - plug.now) / DAY), unit=" days estimated", leave=False, disable=None)
        while (now := self._next[0]) != NEVER:
            self._read_meter()
            if (last := estimator.settled_until - MINUTE) > plug.now and (estimator.readings or self.rows):
                self.rows += estimator.readings
                # The last value is said again, since time must pass for a run to end.
                self._feed(now, [*estimator.readings, (last, self.rows[-1][1])])
                estimator.readings.clear()
                bar.update(bar.total - ceil((self._end - now) / DAY) - bar.n)
        bar.close()

    def summary(self) -> str:
        """Return the grade and the estimate in a line each, for a person."""
        estimator, grade, zone = self.estimator, self.estimator.grade, self._replay.plug.home.clock.zone
        text = f"{'Grade':<10} {_VERDICTS[grade.verdict]}"
        if grade.verdict is not Verdict.LEARNING and grade.weekly_error is not None:
            text += f": weekly energy within {100 * grade.weekly_error:.0f} %"
            if grade.runs_found is not None:
                text += f", {100 * grade.runs_found:.0f} % of {grade.runs:,} runs found"
            text += f", ANE {grade.ane:.2f} over {grade.days} days"
        if self.rows:
            spans = pairwise([*self.rows, (estimator.settled_until, None)])
            kwh = sum((watts or 0.0) * (end - start) for (start, watts), (end, _) in spans) / HOUR / 1000
            text += f"\n{'Estimated':<10} {kwh:.1f} kWh"
            if self._finds_runs:
                text += f" and {sum(run.end > self.rows[0][0] for run in self._replay.results.runs):,} runs"
            text += f" since {datetime.fromtimestamp(self.rows[0][0], zone):%Y-%m-%d %H:%M}"
            if estimator.drift is not None:
                text += f"; lately {_DRIFTS[estimator.drift]}"
        return text

    @property
    def _finds_runs(self) -> bool:
        return self.estimator.grade.verdict in (Verdict.RUNS, Verdict.FAULTS)

    def _feed(self, now: float, readings: list[Reading]) -> None:
        """Play estimates that have settled now, and keep of what is said only that which the grade supports."""
        results = self._replay.results
        modes, runs, advice, alarms = len(results.modes), len(results.runs), len(results.advice), len(results.anomalies)
        self._replay.feed(readings)
        results.runs[runs:] = [run._replace(announced=now) for run in results.runs[runs:]]
        if not self._finds_runs:
            del results.modes[modes:], results.runs[runs:], results.programmes[runs:], results.advice[advice:]
        if self.estimator.grade.verdict is not Verdict.FAULTS:
            del results.anomalies[alarms:]

    def _read_meter(self) -> None:
        now, watts = self._next
        self._house.read(now, "meter", watts)
        self._take_minutes()
        self._next = next(self._meter)

    def _take_minutes(self) -> None:
        for minute in self._house.minutes:
            if self.estimator.away_since is None:
                self.estimator.kind = self._replay.plug.activity.kind
            for _ in self.estimator.take(minute.number, minute.watts, minute.lent["plug"]):
                pass
        self._house.minutes.clear()
