"""Reads the house meter's file, and refuses one that nothing can be learned from."""

from __future__ import annotations

from datetime import tzinfo
from pathlib import Path

from ..engine.estimate.house import LONGEST_INTERVAL_MINUTES, HouseMeter, Role
from .recording import Recording, read_recording
from .text import FileError
from .times import DateOrder


def read_meter(
    path: Path, plug: Recording, zone: tzinfo, entity: str | None, unit: str, dates: DateOrder | None
) -> Recording:
    """Return the meter's history. Raise FileError unless it has readings from the plug's time, and often enough."""
    try:
        meter = read_recording(path, zone, entity=entity, unit=unit, dates=dates)
    except FileError as error:
        raise FileError(str(error).replace("with --entity", "with --meter-entity")) from error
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
    return meter
