"""Which part of the engine the time goes to, by sampling the stack."""

import re
import signal
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from itertools import count
from types import FrameType

PARTS = (
    *("cli", "plug", "activity", "habits", "forecast", "usage", "anomaly"),
    *("control", "safety", "schedule", "advice"),
)
_search = cache(re.compile(r"plugsense/(?:(cli)|engine/(\w+)/|engine)").search)  # Sampling counts as reading.
_SAMPLE_EVERY_SECONDS = 0.004
_SAMPLES_BETWEEN_ASIDES = 20

Samples = Counter[tuple[str, str]]
"""Counts by part and function."""


@contextmanager
def sampled(samples: Samples, aside: Callable[[], None]) -> Iterator[None]:
    """Count samples, and now and then do something `aside` that is not counted. A part that asks another pays."""
    taken = count()

    def sample(_signal: int, frame: FrameType | None) -> None:
        if not next(taken) % _SAMPLES_BETWEEN_ASIDES:
            signal.setitimer(signal.ITIMER_PROF, 0)
            aside()
            signal.setitimer(signal.ITIMER_PROF, _SAMPLE_EVERY_SECONDS, _SAMPLE_EVERY_SECONDS)
        part, function = "cli", None
        while frame is not None:
            if found := _search(frame.f_code.co_filename):
                function = function or frame.f_code.co_qualname
                part = found[2] or ("plug" if part == "cli" and not found[1] else part)
            frame = frame.f_back
        samples[part, function or "other"] += 1

    before = signal.signal(signal.SIGPROF, sample)
    signal.setitimer(signal.ITIMER_PROF, _SAMPLE_EVERY_SECONDS, _SAMPLE_EVERY_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)
