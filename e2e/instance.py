"""The demo's Home Assistant, with its simulated household and without PlugSense."""

import socket
import subprocess
import time
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
START_SECONDS = 600
STOP_SECONDS = 120


class Instance(NamedTuple):
    url: str
    zone: str
    log: Path


def zone_before_dawn():
    """Return a zone in which it is four in the morning, when the simulated household leaves its appliances alone."""
    ahead = (4 - datetime.now(UTC).hour + 11) % 24 - 11
    return f"Etc/GMT{-ahead:+d}" if ahead else "UTC"


@contextmanager
def running(folder):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    instance = Instance(f"http://127.0.0.1:{port}", zone_before_dawn(), folder / "output.log")
    options = ["--config", folder / "config", "--port", str(port), "--time-zone", instance.zone, "--no-setup"]
    with instance.log.open("w") as log:
        process = subprocess.Popen(
            [ROOT / "scripts/demo", *options], stdin=subprocess.DEVNULL, stdout=log, stderr=subprocess.STDOUT
        )
    try:
        until = time.monotonic() + START_SECONDS
        while "demo is ready" not in (output := instance.log.read_text()):
            assert process.poll() is None, f"Home Assistant ended:\n{output}"
            assert time.monotonic() < until, f"Home Assistant did not start:\n{output}"
            time.sleep(0.5)
        yield instance
    finally:
        process.terminate()
        try:
            process.wait(STOP_SECONDS)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
