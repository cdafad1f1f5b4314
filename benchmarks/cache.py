"""Slow results, kept in the user's cache folder between runs."""

import hashlib
import os
import pickle
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

FOLDER = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "plugsense" / "benchmark-results"


def digest(files: Iterable[Path], *settings: object) -> str:
    """Return a name that changes with the files' contents and the settings."""
    total = hashlib.sha256(repr(settings).encode())
    for file in files:
        total.update(file.read_bytes())
    return total.hexdigest()[:20]


@dataclass
class Cache:
    """Results by name and input files. Without `reuse`, only those of this run are read back."""

    reuse: bool
    folder: Path = FOLDER
    _written: set[Path] = field(default_factory=set)

    def get[T](self, name: str, inputs: Iterable[Path], compute: Callable[[], T]) -> T:
        """Return the kept result, or compute and keep it."""
        file = self.folder / f"{digest(inputs, name)}.pickle"
        if file.exists() and (self.reuse or file in self._written):
            return pickle.loads(file.read_bytes())
        result = compute()
        self.folder.mkdir(parents=True, exist_ok=True)
        # Renamed into place, so that an interrupted run leaves no half result.
        partial = file.with_suffix(f".{os.getpid()}")
        partial.write_bytes(pickle.dumps(result))
        partial.replace(file)
        self._written.add(file)
        return result


BASELINES = Cache(reuse=False)
