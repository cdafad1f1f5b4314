"""A general score, from river's Gaussian detector, for a day or a run that no rule has a name for."""

from dataclasses import dataclass, field
from math import log
from statistics import median
from typing import Annotated

from river.anomaly import GaussianScorer

from ..facts import DAY, HOUR
from ..saved import NOT_SAVED, Row, Saved
from .alarm import Alarm, AlarmKind
from .keeper import AlarmKeeper

_KEPT = 56
_MIN_USES = 14
_ALARM_SCORE = 0.9995  # 3.5 standard deviations.
# A very regular appliance scores high on trifles, so it must also pass all it ever did by this much. Energy
# follows what people do; power does not.
_TIMES_MAX_ENERGY, _TIMES_MAX_POWER = 2.0, 1.3
_MIN_EXTRA_WH = 150.0
# An appliance that is not used again gives no ordinary day or run to clear the alarm.
_LAPSES = 3 * DAY


@dataclass(slots=True)
class UnusualCheck(Saved):
    """Scores the energy, and the power in use. Only more than usual counts: less is a holiday."""

    keeper: AlarmKeeper = field(metadata=NOT_SAVED)
    # Of each day or run: its Wh, and the hours that they took.
    _uses: list[Annotated[Row, 2]] = field(default_factory=list)
    _suspect: Annotated[Row, 2] | None = None
    _suspect_at: float = 0.0
    score: float | None = None

    def judge(self, start: float, now: float, wh: float, seconds: float, *, may_alarm: bool = True) -> bool:
        """Return whether a day or a run is unusual enough for an alarm. If not, learn it."""
        use = (wh, seconds / HOUR)
        if min(use) <= 0:
            return False
        if len(self._uses) >= _MIN_USES:
            energies = [past_wh for past_wh, _ in self._uses]
            # The energy that each earlier use's power would have taken in these hours.
            by_power = [past_wh / hours * use[1] for past_wh, hours in self._uses]
            self.score = max(_score(energies, wh), _score(by_power, wh))
            for earlier, times in ((energies, _TIMES_MAX_ENERGY), (by_power, _TIMES_MAX_POWER)):
                usual = median(earlier)
                beyond = wh > max(times * max(earlier), usual + _MIN_EXTRA_WH)
                if may_alarm and beyond and _score(earlier, wh) >= _ALARM_SCORE:
                    self._suspect, self._suspect_at = use, now
                    self.keeper.report(Alarm(AlarmKind.UNUSUAL, now, start, wh, usual, "Wh", wh - usual))
                    return True
        self.learn(use)
        self.keeper.recover(now, AlarmKind.UNUSUAL)
        return False

    def learn(self, use: Row) -> None:
        """Take a use as normal."""
        self._uses, self._suspect = [*self._uses[1 - _KEPT :], use], None

    def lapse(self, now: float) -> None:
        """Let an old alarm go."""
        if self._suspect is not None and abs(now - self._suspect_at) >= _LAPSES:
            self._suspect = None
            self.keeper.recover(now, AlarmKind.UNUSUAL)

    def accept(self) -> None:
        """Learn the use that raised the alarm."""
        if self._suspect is not None:
            self.learn(self._suspect)

    def loaded(self) -> None:
        """Refuse a use that no logarithm can be taken of."""
        if any(min(use) <= 0 for use in self._uses):
            raise ValueError("a use without energy or time")


def _score(earlier: list[float], value: float) -> float:
    usual = median(earlier)
    if value <= usual:
        return 0.0
    # Light uses would widen the spread and hide a heavy one, so the upper half stands for both, mirrored.
    above = [log(past / usual) for past in earlier if past > usual]
    detector = GaussianScorer(grace_period=0)
    # Mains voltage alone moves the energy by a few per cent, so there is always some spread.
    for distance in (*above, 0.05):
        detector.learn_one({}, distance)
        detector.learn_one({}, -distance)
    return float(detector.score_one({}, log(value / usual)))
