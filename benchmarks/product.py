"""PlugSense's side of every comparison: `plugsense replay`, run once for each recording and set of options."""

import contextlib
import io
import tempfile
from functools import cache, partial
from pathlib import Path

import pandas as pd

from benchmarks.cache import Cache
from benchmarks.recordings import Recording
from plugsense.cli.main import main

SOURCE = Path(__file__).parents[1] / "custom_components" / "plugsense"
TIME_COLUMNS = {"time", "start", "end", "announced"}

# Always reused, since the engine's source is among the inputs that name a result.
_REPLAYS = Cache(reuse=True)


@cache
def _sources() -> list[Path]:
    return sorted(file for package in ("engine", "cli") for file in (SOURCE / package).rglob("*.py"))


def _replay(recording: Recording, flags: list[str]) -> dict[str, pd.DataFrame]:
    with tempfile.TemporaryDirectory() as out:
        # Its summary and progress bar would break up ours.
        with contextlib.redirect_stdout(said := io.StringIO()), contextlib.redirect_stderr(said):
            status = main(["replay", str(recording.path), "--time-zone", recording.zone, "--out", out, *flags])
        if status:
            raise RuntimeError(f"plugsense replay failed on {recording.name}: {said.getvalue()}")
        tables = {file.stem: pd.read_csv(file) for file in Path(out).glob("*.csv")}
    for table in tables.values():
        for column in TIME_COLUMNS & set(table):
            table[column] = pd.to_datetime(table[column], utc=True, format="ISO8601").dt.tz_convert(recording.zone)
    return tables


def replay(recording: Recording, **options: str | float | Path) -> dict[str, pd.DataFrame]:
    """Return the replay's tables by name, in local time. `in_use_above=5` stands for `--in-use-above 5`."""
    flags = [word for name, value in options.items() for word in (f"--{name.replace('_', '-')}", str(value))]
    files = [*_sources(), recording.path, *(value for value in options.values() if isinstance(value, Path))]
    return _REPLAYS.get(f"replay {recording.zone} {flags}", files, partial(_replay, recording, flags))
