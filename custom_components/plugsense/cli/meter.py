"""Reads the house meter's file, and refuses one that nothing can be learned from."""

from __future__ import annotations

import re
from datetime import tzinfo
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ..engine.estimate.house import LONGEST_INTERVAL_MINUTES, HouseMeter, Role
from ..engine.meter.cleaning import MAX_WATTS
from .recording import Recording, read_recording
from .text import FileError
from .times import DateOrder

# A house draws at least what its plug does. Two clocks never quite agree, and solar power hides part of the load, so a
# meter is too small only if it shows under half of the plug's watts for nearly all of the plug's energy.
_MAX_UNSEEN_SHARE = 0.9
_MAX_KILOWATTS = 100  # A meter that never shows more is probably not in watts.


def read_meter(
    path: Path, plug: Recording, zone: tzinfo, entity: str | None, unit: str | None, dates: DateOrder | None
) -> Recording:
    """Return the meter's history. Raise FileError unless it covers the plug's time and load, with frequent readings."""
    try:
        meter = read_recording(path, zone, entity=entity, unit=unit, dates=dates)
    except FileError as error:
        raise FileError(re.sub(r"--(?=entity|unit)", "--meter-", str(error))) from error
    house, overlaps = HouseMeter({"meter": Role.IMPORT}), False
    start, end = float(plug.times[0]), float(plug.times[-1])
    for now, watts in meter.readings():
        if now > end:
            break
        if now >= start and watts is not None:
            overlaps = True
            house.read(now, "meter", watts)
            house.minutes.clear()
    if not overlaps:
        raise FileError("no reading is from the time of the plug's history, so there is nothing to learn from.")
    if house.too_seldom:
        raise FileError(
            f"the meter reports about every {house.interval_minutes:.0f} minutes. "
            f"Telling appliances apart takes a reading at least every {LONGEST_INTERVAL_MINUTES}."
        )
    _refuse_if_smaller(meter, plug)
    return meter


def _refuse_if_smaller(meter: Recording, plug: Recording) -> None:
    """Raise FileError if the plug's load is not in the meter, over the time for which both are known."""
    times = np.union1d(meter.times, plug.times)
    times = times[(times >= max(meter.times[0], plug.times[0])) & (times <= min(meter.times[-1], plug.times[-1]))]
    house, load = _held(meter, times[:-1]), np.abs(_held(plug, times[:-1]))
    known = ~np.isnan(house) & (load <= MAX_WATTS)
    house, load, seconds = house[known], load[known], np.diff(times)[known]
    energy = load * seconds
    if energy[house < load / 2].sum() <= _MAX_UNSEEN_SHARE * energy.sum():
        return
    way_out = "Check that it is this home's meter, and both files' units and time zones."
    if house.max() < _MAX_KILOWATTS:
        way_out = "If its values are in kW, add --meter-unit kW."
    raise FileError(
        f"the meter is smaller than its plug: it shows about {np.average(house, weights=energy):,.1f} W "
        f"while the plug draws {np.average(load, weights=energy):,.1f} W. {way_out}"
    )


def _held(recording: Recording, times: NDArray[np.float64]) -> NDArray[np.float64]:
    return recording.watts[np.searchsorted(recording.times, times, side="right") - 1]
