"""Times every callback and every turn of the event loop.

Processor time is that of the loop's thread. Wall time also counts waiting: for the interpreter lock, and for a core
on a busy machine. Python's garbage collector stops whichever callback it happens to start in, so it is timed apart.
"""

import asyncio
import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from time import perf_counter, thread_time
from typing import Any
from unittest.mock import patch


@dataclass(slots=True)
class Holds:
    """The longest of each, in seconds."""

    callback: float = 0.0
    callback_name: str = ""
    callback_wall: float = 0.0
    turn: float = 0.0  # All callbacks that were ready at once, during which no socket or timer is served.
    collection: float = 0.0
    busy: float = 0.0  # The sum of all turns.


@contextmanager
def timed_loop() -> Iterator[Holds]:
    """Time the running loop for the length of the block."""
    holds, loop, thread = Holds(), asyncio.get_running_loop(), threading.get_ident()
    run_callback, run_turn = asyncio.Handle._run, loop._run_once  # type: ignore[attr-defined]
    collecting = collection_began = 0.0

    def collection(phase: str, _info: object) -> None:
        nonlocal collecting, collection_began
        if phase == "start":
            collection_began = thread_time()
            return
        seconds = thread_time() - collection_began
        holds.collection = max(holds.collection, seconds)
        if threading.get_ident() == thread:
            collecting += seconds

    def callback(handle: Any) -> None:
        called, began, began_wall = handle._callback, thread_time() - collecting, perf_counter()
        run_callback(handle)
        holds.callback_wall = max(holds.callback_wall, perf_counter() - began_wall)
        if (seconds := thread_time() - collecting - began) > holds.callback:
            holds.callback, holds.callback_name = seconds, _name(called)

    def turn() -> None:
        began = thread_time() - collecting
        run_turn()
        seconds = thread_time() - collecting - began
        holds.turn, holds.busy = max(holds.turn, seconds), holds.busy + seconds

    gc.callbacks.append(collection)
    try:
        with patch.object(asyncio.Handle, "_run", callback), patch.object(loop, "_run_once", turn):
            yield holds
    finally:
        gc.callbacks.remove(collection)


def _name(called: Any) -> str:
    owner = getattr(called, "__self__", None)
    # A task, or one of Home Assistant's timers, is named after what it runs.
    called = owner.get_coro() if isinstance(owner, asyncio.Task) else getattr(owner, "action", called)
    return str(getattr(called, "__qualname__", type(called).__name__))
