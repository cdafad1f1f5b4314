"""Three weeks of the meter beside the plug, and the practice pieces that are cut and mixed from them."""

import numpy as np
from numpy.typing import NDArray

from ..facts import Plain
from ..saved import pack, unpack_into
from .features import Floats

DAY_MINUTES = 1440
PIECE_MINUTES = 256  # A programme with an hour on either side.
MIN_STEP_WATTS = 15.0  # Less than this above standby is lost in any house meter.
_KEPT_MINUTES = 21 * DAY_MINUTES
_SURVEY_MINUTES = 360
_UNUSED_MINUTES_KEPT = 3 * DAY_MINUTES  # In a row, so that a holiday doesn't push the last runs out.
_MAX_SAVED_BYTES = 52_000  # A restless house packs badly; then its oldest days are not saved.
_BLOCK_MINUTES = 3 * DAY_MINUTES  # Packed apart, so that they can be left out.
_VOLTAGE_SPREAD = 0.04  # Mains varies by about 2 %, and a heater's power by twice that.
_BUSIER_SHARE = 0.3  # Of the pieces get a second stretch of the house on top, to stand for loads not met yet.


class Examples:
    """A month has few runs. Laid over other hours of the same house, they make as many examples as are needed."""

    def __init__(self) -> None:
        self.active_above = MIN_STEP_WATTS
        self.working_watts = 1000.0  # Above standby: half of the energy is drawn at more than this.
        self.ready = False  # Whether there is a use to learn from.
        self._minutes = np.zeros((2, _KEPT_MINUTES), np.uint16)  # Meter and plug.
        self._count = self._unused = 0
        self._surveyed = 0
        self._active = self._rivals = np.zeros(0, np.uint16)

    @property
    def active(self) -> NDArray[np.bool_]:
        """Whether the appliance was in use, for each minute kept."""
        return self._minutes[1, : self._count] > self.active_above

    def add(self, meter: float, plug: float) -> None:
        """Keep a minute."""
        self._unused = 0 if plug > self.active_above else self._unused + 1
        if self.ready and self._unused > _UNUSED_MINUTES_KEPT:
            return
        if self._count == _KEPT_MINUTES:
            self._minutes[:, :-_SURVEY_MINUTES] = self._minutes[:, _SURVEY_MINUTES:]
            self._count -= _SURVEY_MINUTES
            self._survey()
        self._minutes[0, self._count], self._minutes[1, self._count] = round(meter), round(plug)
        self._count += 1
        if self._count % _SURVEY_MINUTES == 0:
            self._survey()

    def piece(self, random: np.random.Generator) -> tuple[Floats, Floats]:
        """Return a stretch of the meter and the plug: half of the time as it was, else mixed anew."""
        meter, plug = self._cut(random, self._active, 0.5)
        if random.random() < 0.5:
            plug *= 1 + _VOLTAGE_SPREAD * random.normal()
            meter = plug + self._others(random, 0.5)
        elif random.random() < 0.5:
            meter, plug = self._cut(random, self._rivals, 0.5)
        if random.random() < _BUSIER_SHARE:
            meter += self._others(random, 0.3) * random.uniform(0.3, 1.3)
        return meter, plug

    def dump(self) -> Plain:
        """Return the newest minutes that fit, as steps, with low and high bytes apart: so they pack to a third."""
        blocks: list[list[int | str]] = []
        room = _MAX_SAVED_BYTES
        for end in range(self._count, 0, -_BLOCK_MINUTES):
            steps = np.diff(self._minutes[:, max(0, end - _BLOCK_MINUTES) : end], prepend=np.uint16(0)) + 128
            text = pack(np.array([steps & 255, steps >> 8], np.uint8))
            if (room := room - len(text)) < 0:
                break
            blocks.insert(0, [steps.shape[1], text])
        return {"blocks": blocks, "unused": self._unused}

    def load(self, data: Plain) -> None:
        """Take up saved minutes."""
        self._count, self._unused = 0, int(data["unused"])
        for length, text in data["blocks"]:
            if not 0 < length <= _KEPT_MINUTES - self._count:
                raise ValueError("too many saved minutes")
            halves = np.zeros((2, 2, length), np.uint8)
            unpack_into(halves, text)
            steps = halves[0] + (halves[1].astype(np.uint16) << 8) - 128
            self._minutes[:, self._count : self._count + length] = steps.cumsum(axis=1, dtype=np.uint16)
            self._count += length
        if self._count >= _SURVEY_MINUTES:
            self._survey()

    def _survey(self) -> None:
        """Find the appliance's levels, its uses, and the steps of other loads that could be taken for it."""
        meter, plug = self._minutes[:, : self._count].astype(np.float32)
        ordered = np.sort(plug)
        standby = float(ordered[len(ordered) // 20])  # Even a hard-working freezer rests for this share of the time.
        self.active_above = standby + MIN_STEP_WATTS
        working = ordered[ordered > self.active_above] - standby
        self.ready, self._surveyed = len(working) > 0, self._count
        if self.ready:
            energy = working.cumsum()
            self.working_watts = float(working[energy.searchsorted(energy[-1] / 2)])
        self._active = np.flatnonzero(plug > self.active_above).astype(np.uint16)
        self._rivals = np.flatnonzero(np.abs(np.diff(meter - plug)) > self.working_watts / 2).astype(np.uint16)

    def _cut(self, random: np.random.Generator, marks: NDArray[np.uint16], share: float) -> Floats:
        """Return a stretch, which for this share of the time holds one of the marked minutes."""
        last = self._surveyed - PIECE_MINUTES
        if len(marks) and random.random() < share:
            first = min(max(int(marks[random.integers(len(marks))]) - int(random.integers(PIECE_MINUTES)), 0), last)
        else:
            first = int(random.integers(last + 1))
        return self._minutes[:, first : first + PIECE_MINUTES].astype(np.float32)

    def _others(self, random: np.random.Generator, rival_share: float) -> Floats:
        meter, plug = self._cut(random, self._rivals, rival_share)
        others: Floats = np.maximum(meter - plug, 0)
        return others
