"""Starts Home Assistant in a child process, listens to its witness, and kills it."""

import json
import os
import pkgutil
import random
import signal
import sys
import time
from collections.abc import Iterator
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path
from select import select

from .. import host
from ..appliances import HOUR
from ..clock import Clock
from ..folder import HouseholdSpec, configure
from .judge import Judge, Told

# What a kill follows, and how many seconds later at most: the start of each is where a write and a relay race.
AIMS = {
    "schedule cut": 0.5,
    "schedule restore": 0.05,
    "armed cut": 0.5,
    "armed restore": 0.05,
    "saving learned": 0.01,
    "saving journal": 0.005,
    "run finished": 0.05,
    "booting": 3.0,
    "ready": 3.0,
}
_LONGEST_LIFE = 8 * HOUR  # A life in which its aim never comes is killed after this.
_SILENT_SECONDS = 600


class Lives:
    """Every life is forked from this process, which has imported all the code, so that one starts in a second."""

    def __init__(self, folder: Path, judge: Judge, seed: int) -> None:
        self._folder, self._judge, self._chance = folder, judge, random.Random(seed)
        self._clock = Clock(folder)
        configure(folder, HouseholdSpec(), host.free_port(), frontend=False)
        sys.path.insert(0, str(folder))
        for name in ("homeassistant.bootstrap", "homeassistant.components.recorder", f"{__package__}.witness"):
            import_module(name)
        for module in pkgutil.iter_modules([str(folder / "custom_components" / "plugsense")]):
            import_module(f"custom_components.plugsense.{module.name}")

    def live(self, task: str, aim: str | None = None) -> list[str]:
        """Run one life. Without an aim it stops by itself; with one, return what it was killed in the middle of."""
        # From a quick restart to a power cut of an hour.
        now = max(Clock.last_time(self._folder), time.time()) + 20 * 180 ** self._chance.random()
        reading, writing = os.pipe()
        arguments = (writing, task, now, self._chance.getrandbits(32))
        child = get_context("fork").Process(target=self._be_home_assistant, args=arguments)
        child.start()
        os.close(writing)
        try:
            for told in _lines(reading):
                self._judge.hear(told)
                if aim is not None and (told["what"] == aim or told["time"] > now + _LONGEST_LIFE):
                    time.sleep(AIMS[aim] * self._chance.random() ** 3)
                    child.kill()
                    aim = None
                elif task == "finish" and told["time"] > now + 6 * _LONGEST_LIFE:
                    break
        finally:
            child.join(1)
            child.kill()
            child.join()
            os.close(reading)
        if aim is not None or child.exitcode != (0 if task in ("set up", "finish") else -signal.SIGKILL):
            self._judge.fail(now, f"Home Assistant hung or ended by itself, with status {child.exitcode}")
        return self._judge.killed(self.open_relays())

    def open_relays(self) -> list[str]:
        """Return the devices whose own memory says that they are off."""
        path = self._folder / "devices.json"
        return (
            [slug for slug, facts in json.loads(path.read_text()).items() if not facts["on"]] if path.exists() else []
        )

    def _be_home_assistant(self, pipe: int, task: str, now: float, seed: int) -> None:
        from .witness import Witness

        with (self._folder / "all-lives.log").open("ab") as log:
            os.dup2(log.fileno(), sys.stderr.fileno())
        self._clock.start(now)
        sys.exit(host.run(self._folder, Witness(pipe, self._clock, task, seed).attach, bare=True))


def _lines(pipe: int) -> Iterator[Told]:
    """Yield the witness's lines until it is dead or has gone silent."""
    rest = b""
    while select([pipe], [], [], _SILENT_SECONDS)[0] and (chunk := os.read(pipe, 1 << 16)):
        *lines, rest = (rest + chunk).split(b"\n")
        yield from map(json.loads, lines)
