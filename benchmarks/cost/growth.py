"""Ten times the history: the time that it takes, and whether memory and stored size level off."""

import gc
import json
import sys
from argparse import Namespace
from pathlib import Path
from types import BuiltinFunctionType, FunctionType, ModuleType

import numpy as np

from demo.appliances import DAY
from plugsense.cli.replay import Replay
from plugsense.engine.advice.prices import PriceCurve
from plugsense.engine.plug import Plug
from plugsense.engine.schedule.controls import Caution

from . import inputs
from .figures import Figure, Finding
from .reading import replay_seconds

# One of each sort that the models treat differently: a programme, a compressor, and a load that is cut.
_APPLIANCES = ("washer", "fridge", "tv")
_SHORT_DAYS, _LONG_DAYS = 40, 400
_WEIGHED_AT_DAYS = (_SHORT_DAYS, _LONG_DAYS // 2, _LONG_DAYS)


def held_bytes(plug: Plug) -> int:
    """Return the size of all objects that a plug's engine holds, apart from code and from what the home shares."""
    waiting: list[object] = [plug]
    seen, total = {id(plug.home), id(plug.home.clock), id(plug.home.prices), id(plug.home.kinds)}, 0
    while waiting:
        item = waiting.pop()
        if id(item) not in seen and not isinstance(item, type | ModuleType | FunctionType | BuiltinFunctionType):
            seen.add(id(item))
            total += sys.getsizeof(item)
            waiting += [item.base] if isinstance(item, np.ndarray) else gc.get_referents(item)
    return total


def measure(folder: Path, _options: Namespace) -> Finding:
    """Time the command on a short and a long history, and weigh the engine along the long one."""
    days = " / ".join(map(str, _WEIGHED_AT_DAYS))
    table = [
        ["Appliance", f"Time, {_LONG_DAYS} days against {_SHORT_DAYS}", f"Memory, KB at {days} days", "Stored, KB"]
    ]
    ratios, growths, largest = [], [], 0
    for appliance in _APPLIANCES:
        short, long = (_files(folder, appliance, days) for days in (_SHORT_DAYS, _LONG_DAYS))
        before, seconds, after = replay_seconds(*short), replay_seconds(*long), replay_seconds(*short)
        ratios.append(seconds / ((before + after) / 2))
        memory, stored = _weigh(appliance)
        growths += [100 * (sizes[-1] / sizes[-2] - 1) for sizes in (memory, stored)]
        largest = max(largest, *memory)
        table.append([appliance, f"{ratios[-1]:.1f}"])
        table[-1] += [" / ".join(f"{size / 1000:.0f}" for size in sizes) for sizes in (memory, stored)]
    figures = [
        Figure("Time for ten times the history", max(ratios), 13, "times"),
        Figure(f"Growth of memory or stored size from day {_LONG_DAYS // 2} to {_LONG_DAYS}", max(growths), 5, "%"),
        Figure("Memory of a plug's engine", largest / 1e6, 1, "MB"),
    ]
    return Finding(figures, table)


def _files(folder: Path, appliance: str, days: int) -> tuple[Path, Path]:
    prices = inputs.write_prices(folder / f"prices-{days}.csv", inputs.START, inputs.START + days * DAY)
    return inputs.write_recording(folder / f"{days}.csv", appliance, days), prices


def _weigh(appliance: str) -> tuple[list[int], list[int]]:
    prices = PriceCurve(inputs.prices(inputs.START, inputs.START + _LONG_DAYS * DAY))
    replay = Replay(inputs.ZONE, schedule=Caution.BALANCED, in_use_above=inputs.IN_USE_ABOVE_WATTS, prices=prices)
    memory, stored, start = [], [], inputs.START
    for days in _WEIGHED_AT_DAYS:
        replay.feed(inputs.readings(appliance, start, start := inputs.START + days * DAY))
        memory.append(held_bytes(replay.plug))
        stored.append(len(json.dumps(replay.plug.dump())))
    return memory, stored
