"""A reading through `plugsense replay`, with every model on, against a state write timed in the same run."""

import asyncio
import io
import time
from argparse import Namespace
from contextlib import redirect_stdout
from pathlib import Path
from statistics import fmean, median

from homeassistant.core import HomeAssistant

import plugsense.cli.replay  # noqa: F401  # Importing river is start-up, which is not measured.
from demo.appliances import APPLIANCES
from plugsense.cli.main import main
from plugsense.cli.recording import read_recording

from . import inputs
from .figures import Figure, Finding
from .profile import PARTS, Samples, sampled

_DAYS = 90
_BURST = 2000


def replay_seconds(recording: Path, prices: Path) -> float:
    """Return the processor time of the whole command: reading both files, a closed loop, and writing the results."""
    arguments = ["replay", recording, "--time-zone", inputs.ZONE, "--out", prices.parent / "out", "--prices", prices]
    arguments += ["--schedule", "balanced", "--in-use-above", inputs.IN_USE_ABOVE_WATTS]
    began = time.thread_time()
    with redirect_stdout(io.StringIO()):
        if main([str(argument) for argument in arguments]):
            raise SystemExit(1)
    return time.thread_time() - began


async def _paired(recording: Path, prices: Path, samples: Samples) -> tuple[float, float]:
    """Return the seconds of a replay and of one state write.

    A processor's speed changes from moment to moment, so short bursts of writes interrupt the replay all along.
    The write is the cheapest that changes a state: no attributes, no listener, no recorder.
    """
    write, values = HomeAssistant(str(prices.parent)).states.async_set, [str(number) for number in range(_BURST)]
    bursts: list[float] = []

    def burst() -> None:
        began = time.thread_time()
        for value in values:
            write("sensor.power", value)
        bursts.append(time.thread_time() - began)

    with sampled(samples, burst):
        seconds = replay_seconds(recording, prices)
    return seconds - sum(bursts), fmean(bursts) / _BURST


def measure(folder: Path, options: Namespace) -> Finding:
    """Time each recording several times, and take the median ratio."""
    files = options.recordings or [inputs.write_recording(folder / f"{key}.csv", key, _DAYS) for key in APPLIANCES]
    table = [["Recording", "µs a reading", "µs a state write", "Ratio", *PARTS]]
    ratios, functions = [], Samples()
    for path in files:
        times = read_recording(path).times
        prices = inputs.write_prices(folder / "prices.csv", times[0], times[-1])
        samples, rounds = Samples(), []
        for _ in range(options.rounds):
            seconds, write = asyncio.run(_paired(path, prices, samples))
            rounds.append((seconds / len(times), write))
        reading, write = (1e6 * median(column) for column in zip(*rounds, strict=True))
        ratios.append(median(seconds / write for seconds, write in rounds))
        shares = [
            sum(count for (part, _), count in samples.items() if part == name) / samples.total() for name in PARTS
        ]
        table.append([path.name.split(".")[0], f"{reading:.1f}", f"{write:.1f}", f"{ratios[-1]:.2f}"])
        table[-1] += [f"{share * reading:.1f}" for share in shares]
        functions += samples
    dearest = (f"{name} ({part}) {count / functions.total():.0%}" for (part, name), count in functions.most_common(12))
    return Finding(
        [Figure("A reading against a state write, dearest recording", max(ratios), 2.5, "times")],
        table,
        [f"Most time goes to: {', '.join(dearest)}."],
    )
