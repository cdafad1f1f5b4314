"""Days of a household with its schedules on: what PlugSense writes to the disk, and its rows in the recorder."""

import sys
import time
from argparse import Namespace
from collections import Counter
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any

from homeassistant.components.recorder.db_schema import States, StatesMeta, StatisticsMeta
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.recorder import get_instance, session_scope
from sqlalchemy import func, select

from demo.appliances import DAY
from demo.folder import HouseholdSpec
from demo.setup import async_schedule_all

from . import inputs
from .figures import Figure, Finding
from .instance import Instance

_DAYS = 2
_BLOCK_BYTES = 4096  # A file system writes whole blocks.


def measure(instance: Instance, _options: Namespace) -> Finding:
    """Live through a Friday and a Saturday, with a new value from each plug every ten seconds."""
    spec = HouseholdSpec(time_zone=str(inputs.ZONE), restless=True)
    return instance.run(spec, datetime(2026, 12, 11, tzinfo=inputs.ZONE).timestamp(), partial(_play, instance))


async def _play(instance: Instance, hass: HomeAssistant) -> Finding:
    await async_schedule_all(hass)
    written, files = Counter[tuple[str, int]](), Counter[str]()
    start = time.time()

    def note_write(event: str, arguments: tuple[Any, ...]) -> None:
        # Every write of a store ends by renaming a temporary file.
        if event == "os.rename" and (name := Path(arguments[1]).name).startswith("plugsense."):
            plug_id, size = name.split(".")[1], Path(arguments[0]).stat().st_size
            written[plug_id, int((time.time() - start) // DAY)] += -(-size // _BLOCK_BYTES) * _BLOCK_BYTES
            files[plug_id] += 1

    sys.addaudithook(note_write)
    while time.time() < start + _DAYS * DAY:
        await instance.clock.async_step(hass)
    recorder = get_instance(hass)
    await recorder.async_block_till_done()
    table = [
        ["Plug", "MB written, worst day", "Files written a day", "State rows, worst day", "Sensors with statistics"]
    ]
    most_bytes = most_rows = 0
    for plug_id, runner in hass.config_entries.async_entries("plugsense")[0].runtime_data.plugs.items():
        entities = [entry.entity_id for entry in er.async_entries_for_device(er.async_get(hass), runner.device_id)]
        rows, statistics = await recorder.async_add_executor_job(_recorded, hass, entities, start)
        size = max(written[plug_id, day] for day in range(_DAYS))
        if not size or not rows:
            raise RuntimeError(f"no write or no row of {runner.config.name} was seen")
        table.append(
            [runner.config.name, f"{size / 1e6:.2f}", f"{files[plug_id] / _DAYS:.0f}", str(rows), str(statistics)]
        )
        most_bytes, most_rows = max(most_bytes, size), max(most_rows, rows)
    figures = [
        Figure("Written to disk, a plug and day", most_bytes / 1e6, 2, "MB"),
        Figure("State rows in the recorder, a plug and day", most_rows, 1500, "rows"),
    ]
    return Finding(figures, table)


def _recorded(hass: HomeAssistant, entities: list[str], start: float) -> tuple[int, int]:
    """Return the state rows of the worst day, and for how many of the entities statistics are kept."""
    with session_scope(hass=hass, read_only=True) as session:
        rows = select(func.count()).select_from(States).join(StatesMeta).where(StatesMeta.entity_id.in_(entities))
        days = [States.last_updated_ts.between(start + day * DAY, start + (day + 1) * DAY) for day in range(_DAYS)]
        statistics = select(func.count()).where(StatisticsMeta.statistic_id.in_(entities))
        return max(session.scalar(rows.where(day)) or 0 for day in days), session.scalar(statistics) or 0
