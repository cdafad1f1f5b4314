"""One appliance to which a plug is lent: learned and graded while the plug is there, estimated once it is gone."""

from collections.abc import Iterator
from math import ceil, isnan, nan

import numpy as np

from ..facts import MINUTE, Kind, Plain
from ..saved import Saved, number, pack, unpack_into
from .days import Day, OpenDay
from .drift import COMPARED_DAYS, Drift, drift
from .examples import DAY_MINUTES, PIECE_MINUTES
from .features import Floats
from .grade import MAX_DAYS, Grade, grade
from .regressor import TraceRegressor
from .runs import drop_scraps, least_work_minutes, timing

_BATCH_MINUTES = 10  # Settled by one pass of the network.
_UNGRADED_MINUTES = 2 * DAY_MINUTES  # Of learning. Before that the estimate is a guess, and would spoil the grade.
_METER, _PLUG, _ESTIMATE = range(3)


class MeterEstimator(Saved):
    """The driver gives it each minute of the house meter. After `take_away` it drains `readings` into a `Plug`.

    A minute is learned from a day after it was seen, so each is estimated and graded by a model that knows nothing of
    the last 22 hours.
    """

    VERSION = 1
    STORED = ("kind", "away_since", "_next", "_open", "_day")
    away_since: float | None = None

    def __init__(self, kind: Kind = Kind.AUTO, seed: int = 0) -> None:
        self.kind = kind  # The driver may change it, as the kind is recognised.
        self.readings: list[tuple[float, float | None]] = []  # Each change of the estimate, oldest first.
        self.grade = Grade()
        self.drift: Drift | None = None
        self.model = TraceRegressor(seed=seed)
        self._recent = np.full((3, DAY_MINUTES), nan, np.float32)
        self._next = 0  # The minute that comes next.
        self._open = 0  # So many of the last minutes are not settled.
        self._said: float | None = nan
        self._least_work = (-1, 0.0)  # In minutes, and the day of learning for which it was worked out.
        self._day = OpenDay()
        self._graded = self._since = np.zeros((0, len(Day._fields)))

    @property
    def settled_until(self) -> float:
        """The instant up to which the estimate is final. The `Plug` that is fed must not be advanced past it."""
        return float((self._next - self._open) * MINUTE)

    def take(self, minute: int, house_watts: float | None, plug_watts: float | None = None) -> Iterator[None]:
        """Take a minute, yielding between small steps. Skipped minutes are a gap, and one seen before is ignored."""
        if self._next - DAY_MINUTES <= minute < self._next:
            return
        if gap := minute - self._next:
            # After a window's length, nothing from before the gap is in sight.
            for _ in range(gap if 0 < gap < PIECE_MINUTES else PIECE_MINUTES):
                yield from self._push(nan, nan)
            if self._next != minute:
                self._next, self._open = minute, 0
            if gap < 0 and self.away_since is not None:  # The clock was set back.
                self.away_since = min(self.away_since, float(minute * MINUTE))
        if plug_watts is None or self.away_since is not None:
            plug_watts = nan
        yield from self._push(nan if house_watts is None else house_watts, plug_watts)

    def take_away(self, now: float) -> None:
        """Go on without the plug. The estimate begins with the first whole minute."""
        if self.away_since is None:
            self.away_since, self._said = float(ceil(now / MINUTE) * MINUTE), nan
            self._day, self._since = OpenDay(), self._since[:0]

    def put_back(self) -> None:
        """Settle the estimate up to the last minute taken, and begin a new grade. What was learned stays."""
        if self.away_since is not None:
            while self._open:
                self._settle(min(self._open, _BATCH_MINUTES))
            self.away_since, self.grade, self.drift = None, Grade(), None
            self._day, self._graded, self._since = OpenDay(), self._graded[:0], self._since[:0]

    def dump(self) -> Plain:
        """Return all that was learned. Drain `readings` first."""
        return super().dump() | {
            "version": self.VERSION,
            "recent": pack(self._recent.astype(np.float16)),
            "graded": self._graded.round(2).tolist(),
            "since": self._since.round(2).tolist(),
            "model": self.model.dump(),
        }

    def load(self, data: Plain) -> None:
        """Take up saved state. Raise KeyError, TypeError or ValueError on damage."""
        if data["version"] != self.VERSION:
            raise ValueError("saved by another version")
        super().load(data)
        if not 0 <= self._open < PIECE_MINUTES // 2:
            raise ValueError("too many unsettled minutes")
        recent = np.zeros(self._recent.shape, np.float16)
        unpack_into(recent, data["recent"])
        self._recent[:] = recent
        self._graded, self._since = (
            np.array([Day(*map(number, row)) for row in data[name]]).reshape(-1, len(Day._fields))
            for name in ("graded", "since")
        )
        self.model.load(data["model"])
        self.grade, self.drift = grade(self._graded, self.kind), drift(self._graded, self._since)

    def _push(self, house_watts: float, plug_watts: float) -> Iterator[None]:
        recent = self._recent
        if not isnan(oldest := recent.item(_PLUG, 0)):
            self.model.learn_one({0: recent.item(_METER, 0)}, oldest)
        recent[:, :-1] = recent[:, 1:]
        recent[:, -1] = house_watts, plug_watts, nan
        self._next += 1
        self._open += 1
        yield
        if self._open >= timing(self.kind).ahead_minutes + _BATCH_MINUTES:
            self._settle(_BATCH_MINUTES)
            yield

    def _settle(self, count: int) -> None:
        meter, plug, estimate = self._recent[:, -PIECE_MINUTES:]
        first, start = PIECE_MINUTES - self._open, self.settled_until
        batch = slice(first, first + count)
        self._open -= count
        known, away_since = ~np.isnan(meter[batch]), self.away_since
        times = start + MINUTE * np.arange(count)
        if known.any() and self.model.minutes >= (_UNGRADED_MINUTES if away_since is None else 1):
            doubt = self._estimate(batch)
            counted = known & (~np.isnan(plug[batch]) if away_since is None else times >= away_since)
            self._count(np.nan_to_num(plug[batch][counted]), estimate[batch][counted], doubt[counted])
        if away_since is not None:
            for time, watts in zip(times.tolist(), estimate[batch].tolist(), strict=True):
                said = None if isnan(watts) else round(watts, 1)
                if time >= away_since and said != self._said:
                    self._said = said
                    self.readings.append((time, said))

    def _estimate(self, batch: slice) -> Floats:
        """Write the estimate of these minutes of the window, and return its doubt."""
        meter, _, estimate = self._recent[:, -PIECE_MINUTES:]
        model, times = self.model, timing(self.kind)
        if self._least_work[0] != (day := model.minutes // DAY_MINUTES):
            self._least_work = day, least_work_minutes(model.examples.active, self.kind)
        watts, doubt = model.predict_window(meter)
        watts[: batch.start] = estimate[: batch.start]
        active = drop_scraps(watts, batch.start, model.examples.active_above, self._least_work[1], times)
        kept = np.where(active[batch], watts[batch], model.standby_watts)
        estimate[batch] = np.where(np.isnan(meter[batch]), nan, kept)
        return doubt[batch]

    def _count(self, plug: Floats, estimate: Floats, doubt: Floats) -> None:
        day = self._day.add(plug, estimate, doubt, self.model.examples.active_above, timing(self.kind).pause_minutes)
        if day is None:
            return
        if self.away_since is None:
            self._graded = np.vstack([self._graded, day])[-MAX_DAYS:]
            self.grade = grade(self._graded, self.kind)
        else:
            self._since = np.vstack([self._since, day])[-COMPARED_DAYS:]
            self.drift = drift(self._graded, self._since)
