"""Chooses recordings from a folder and moves them to the present, for the demo to play."""

import re
import time
from datetime import tzinfo
from pathlib import Path

import numpy as np

from custom_components.plugsense.cli.recording import read_recording
from custom_components.plugsense.cli.text import FileError

from .appliances import DAY, WEEK
from .folder import PlugSpec

# Each brings up to a year of history into the recorder, which takes some seconds.
MAX_PLUGS = 8
_SORTS = ("wash(ing|er_)|_washer", "dishwasher", "fridge|freezer", "tv|entertainment", "printer", "dryer")


def prepare(source: Path, folder: Path, zone: tzinfo) -> list[PlugSpec]:
    """Convert the recordings in and below `source`. Of too many, take the largest of each sort of appliance first."""
    files = [path for path in source.rglob("*") if path.name.lower().endswith((".csv", ".csv.gz"))]
    files.sort(key=lambda path: (-path.stat().st_size, path))
    firsts = [next((path for path in files if re.search(sort, path.name.lower())), None) for sort in _SORTS]
    specs: dict[str, PlugSpec] = {}
    for path in dict.fromkeys(filter(None, [*firsts, *files])):
        name = re.sub(r"[_-]+", " ", path.name.split(".")[0]).capitalize()
        if name in specs or len(specs) == MAX_PLUGS:
            continue
        try:
            recording = read_recording(path, zone)
        except FileError as error:
            print(f"Leaving out {path}: {error}")
            continue
        print(f"Playing {path}")
        specs[name] = PlugSpec(name, recording=f"recording-{len(specs)}.npy", history_days=365)
        shift = _shift(recording.times[0], recording.times[-1])
        np.save(folder / f"recording-{len(specs) - 1}.npy", [recording.times + shift, recording.watts])
    return list(specs.values())


def _shift(first: float, last: float) -> float:
    """Return the whole weeks, or days for a short recording, that leave most of it in the past and some to come."""
    step = WEEK if last - first >= 3 * WEEK else DAY
    return ((time.time() - last) // step + 1) * step
