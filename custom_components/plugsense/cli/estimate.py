"""`--meter`: learns the appliance in the house meter while the plug's history lasts, and estimates it from there on."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import datetime, tzinfo
from itertools import chain

from ..engine.estimate.drift import Drift
from ..engine.estimate.grade import LEAST_DAYS, LEAST_RUNS, Verdict
from ..engine.estimate.house import LONGEST_INTERVAL_MINUTES, HouseMeter, Role
from ..engine.estimate.loan import Loan
from ..engine.facts import MINUTE, NEVER, Happening, Kind
from .recording import Reading, Recording
from .replay import Replay
from .text import FileError

_VERDICTS = {
    Verdict.LEARNING: f"too early to say, as a grade needs {LEAST_DAYS} graded days and {LEAST_RUNS} runs",
    Verdict.KEEP_PLUG: "keep the plug",
    Verdict.ENERGY: "good for energy, but not for runs or faults",
    Verdict.RUNS: "good for energy and runs, but not for faults",
    Verdict.FAULTS: "good for energy, runs and faults",
}
_DRIFTS = {
    Drift.LESS_ENERGY: "far less energy than when it was graded",
    Drift.MORE_ENERGY: "far more energy than when it was graded",
    Drift.LESS_CERTAIN: "less certain than when it was graded",
}


def check_meter(meter: Recording, plug: Recording) -> None:
    """Raise FileError unless the meter has readings from the plug's time, and often enough."""
    house, known = HouseMeter({"meter": Role.IMPORT}), 0
    for now, watts in meter.readings():
        if now > plug.times[-1]:
            break
        if now >= plug.times[0] and watts is not None:
            known += 1
            house.read(now, "meter", watts)
            house.minutes.clear()
    if not known:
        raise FileError("no reading is from the time of the plug's history, so there is nothing to learn from.")
    if house.too_seldom:
        raise FileError(
            f"the meter reports about every {house.interval_minutes:.0f} minutes. "
            f"Telling appliances apart takes a reading at least every {LONGEST_INTERVAL_MINUTES}."
        )


class Estimation:
    """Stands before a `Replay`, which gets the plug's readings and, once they have ended, the estimate's."""

    def __init__(self, replay: Replay, meter: Iterable[Reading]) -> None:
        self.loan = Loan(replay.plug.activity.kind)
        self.rows: list[Reading] = []
        self._replay = replay
        self._house = HouseMeter({"meter": Role.IMPORT, "plug": Role.LENT})
        self._meter: Iterator[Reading] = chain(meter, [(NEVER, None)])
        self._next = next(self._meter)

    def beside(self, readings: Iterable[Reading]) -> Iterator[Reading]:
        """Pass the plug's readings on, and learn from them and the meter's up to each."""
        for now, watts in readings:
            while self._next[0] <= now:
                self._read_meter()
            self._house.read(now, "plug", watts)
            self._take_minutes()
            yield now, watts

    def go_on(self) -> Iterator[float]:
        """Take the plug away and play the rest of the meter, yielding the time reached now and then."""
        replay, loan = self._replay, self.loan
        if self._next[0] == NEVER:
            return
        loan.take_away(replay.plug.now)
        replay.lose_plug(self._offered())
        fed_until = replay.plug.now
        while (now := self._next[0]) != NEVER:
            self._read_meter()
            if loan.settled_until - MINUTE > fed_until and (loan.readings or self.rows):
                fed_until = loan.settled_until - MINUTE
                self.rows += loan.readings
                replay.late_seconds = now - fed_until
                # The last value is said again, since time must pass for a run to end.
                replay.feed([*loan.readings, (fed_until, self.rows[-1][1])])
                loan.readings.clear()
                yield now

    def summary(self, zone: tzinfo) -> dict[str, str]:
        """Return the lines for a person, by their headings."""
        loan, grade = self.loan, self.loan.grade
        lines = {"Grade": _VERDICTS[grade.verdict]}
        if grade.verdict is not Verdict.LEARNING and grade.weekly_error is not None:
            lines["Grade"] += f": weekly energy within {100 * grade.weekly_error:.0f} %"
            if grade.runs_found is not None:
                lines["Grade"] += f", {100 * grade.runs_found:.0f} % of {grade.runs:,} runs found"
            lines["Grade"] += f", ANE {grade.ane:.2f} ({grade.days} days)"
        if loan.away_since is not None:
            lines["Estimated"] = f"from {datetime.fromtimestamp(loan.away_since, zone):%Y-%m-%d %H:%M} on"
            if loan.drift is not None:
                lines["Estimated"] += f"; lately {_DRIFTS[loan.drift]}"
        return lines

    def _offered(self) -> set[Happening]:
        verdict, offered = self.loan.grade.verdict, {Happening.ANOMALY_CLEARED}
        if verdict in (Verdict.RUNS, Verdict.FAULTS):
            offered |= {Happening.MODE_CHANGED, Happening.RUN_STARTED, Happening.RUN_FINISHED}
        if verdict is Verdict.FAULTS:
            offered.add(Happening.ANOMALY_RAISED)
        return offered

    def _read_meter(self) -> None:
        now, watts = self._next
        self._house.read(now, "meter", watts)
        self._take_minutes()
        self._next = next(self._meter)

    def _take_minutes(self) -> None:
        for minute in self._house.minutes:
            if self.loan.away_since is None:
                self.loan.kind = self._replay.plug.activity.kind
            for _ in self.loan.take(minute.number, minute.watts, minute.lent["plug"]):
                pass
        self._house.minutes.clear()
