"""Real recordings, which are not part of the project. Tests that need them skip without them."""

import csv
import gzip
import os
from datetime import datetime
from pathlib import Path

import pytest

DATA = Path(os.environ.get("PLUGSENSE_DATA", Path(__file__).parents[2] / "shared" / "data"))


def recording(name):
    """Return (time, watts) rows, with None for missing."""
    if not (DATA / name).exists():
        pytest.skip(f"needs the recording {name}: set PLUGSENSE_DATA to the folder that holds it")
    with gzip.open(DATA / name, "rt") as file:
        return [
            (datetime.fromisoformat(row["time"]).timestamp(), float(row["watts"]) if row["watts"] else None)
            for row in csv.DictReader(file)
        ]
