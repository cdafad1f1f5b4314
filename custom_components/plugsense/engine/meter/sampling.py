"""How often a slow sensor samples."""

from dataclasses import dataclass

from ..facts import MINUTE
from ..saved import Row, Saved

SLOW = 90.0  # All waits allow for a sensor that reports once a minute.
_SLOWEST = 31 * MINUTE
_KEPT = 24
_JITTER = 0.15


@dataclass(slots=True)
class SamplingInterval(Saved):
    """Finds the fixed interval at which a slow sensor samples. One that reports each change as it comes has none."""

    seconds: float = 0.0  # Between samples, or 0 if the sensor is not slow.
    quick: int = 0  # Changes that came sooner than `SLOW`, since the last look.
    _gaps: Row = ()

    def note(self, gap: float | None) -> None:
        """Take the time between two changes, if it was slow, and look again."""
        news = (0.0,) * min(self.quick, _KEPT) + (() if gap is None else (gap,))
        self._gaps = gaps = (self._gaps + news)[-_KEPT:]
        self.seconds, self.quick = 0.0, 0
        # A restart brings a reading out of turn, and so two short gaps.
        if len(gaps) < 4 or gaps.count(0.0) > 2 or not SLOW <= (step := sorted(gaps)[2]) <= _SLOWEST:
            return
        beats = [gap / step for gap in gaps if gap < 4.5 * step]
        single = [abs(gap / step - 1) <= 2 * _JITTER for gap in gaps]
        in_turn = sum(abs(beat - round(beat)) <= 2 * _JITTER for beat in beats)
        in_a_row = any(map(min, single, single[1:], single[2:]))
        if in_a_row and sum(single) >= 0.4 * len(beats) and in_turn >= 0.85 * len(beats):
            self.seconds = step
