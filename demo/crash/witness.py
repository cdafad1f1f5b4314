"""Runs inside Home Assistant: tells the killer what happens, and uses the household as a person would."""

import json
import logging
import os
import random
import time
from typing import Any

import numpy as np
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.recorder import get_instance
from homeassistant.util import dt as dt_util

from custom_components.plugsense.const import EVENT, EVENT_SWITCHED
from custom_components.plugsense.engine.facts import SLOT
from custom_components.plugsense.storage.files import SafeStore

from ..appliances import DAY, HOUR, MINUTE
from ..clock import Clock
from ..setup import async_prepare, async_schedule_all
from ..switches import Manner

_LOOK_EVERY_SECONDS = 2 * MINUTE
_SLOTS_SHOWN = 2 * DAY // SLOT
_MACHINES = ("Washer", "Dishwasher")


class Witness(logging.Handler):
    """One life of Home Assistant. What it writes to the pipe survives its death."""

    def __init__(self, pipe: int, clock: Clock, task: str, seed: int) -> None:
        super().__init__(logging.ERROR)
        self._pipe, self._clock, self._task, self._chance = pipe, clock, task, random.Random(seed)
        self._last_state_at = 0.0

    def tell(self, what: str, **facts: Any) -> None:
        """Write one line."""
        os.write(self._pipe, json.dumps({"what": what, "time": time.time(), **facts}).encode() + b"\n")

    def emit(self, record: logging.LogRecord) -> None:
        """Pass on every error in the log."""
        self.tell("error", text=self.format(record))

    def attach(self, hass: HomeAssistant) -> None:
        """Begin to watch, before PlugSense is set up."""
        self._hass, write = hass, SafeStore.async_write

        async def watched_write(store: SafeStore, data: Any) -> bool:
            self.tell(f"saving {store.key.rpartition('.')[2]}", file=store.key)
            written = await write(store, data)
            self.tell("saved", file=store.key)
            return written

        SafeStore.async_write = watched_write
        logging.getLogger().addHandler(self)
        for event in (EVENT, EVENT_SWITCHED, EVENT_STATE_CHANGED):
            hass.bus.async_listen(event, self._heard)
        hass.async_create_background_task(self._live(), "witness")
        self.tell("booting")

    @callback
    def _heard(self, event: Event[Any]) -> None:
        data = event.data
        if event.event_type == EVENT_STATE_CHANGED:
            self._last_state_at = event.time_fired_timestamp
        elif event.event_type == EVENT_SWITCHED:
            switch, devices = data["entity_id"], self._entry("simulated_home").devices
            manner = next(device.plug.facts.manner for device in devices if switch == f"switch.{device.slug}")
            self.tell(f"{data['reason']} {'restore' if data['on'] else 'cut'}", switch=switch, manner=manner)
        elif event.event_type == EVENT and data["type"] == "run_finished":
            start, end = (
                dt_util.parse_datetime(data[key], raise_on_error=True).timestamp() for key in ("start", "end")
            )
            self.tell("run finished", plug=data["name"], start=start, end=end)

    async def _live(self) -> None:
        hass = self._hass
        try:
            await async_prepare(hass)
            self._plugs = {one.config.name: one for one in self._entry("plugsense").plugs.values()}
            if self._task == "set up":
                await async_schedule_all(hass)
                return
            self.tell("ready", plugs={name: _learned(plug) for name, plug in self._plugs.items()})
            await self._pass_time()
        except HomeAssistantError, LookupError, AttributeError, RuntimeError:
            logging.getLogger(__name__).exception("The witness failed")
        finally:
            hass.loop.call_soon(hass.stop)

    async def _pass_time(self) -> None:
        hass, devices = self._hass, self._entry("simulated_home").devices
        for device in devices:
            if device.plug.facts.on and device.switch.shown:
                await device.async_become(self._chance.choice(list(Manner)))
        while True:
            until = time.time() + _LOOK_EVERY_SECONDS
            while time.time() < until:
                await self._clock.async_step(hass)
            # A real recorder is five seconds behind. On this clock it would be hours.
            recorded_until = self._last_state_at
            await get_instance(hass).async_block_till_done()
            off = {device.spec.name: self._excuse(device.spec.name) for device in devices if not device.plug.facts.on}
            issues = [issue.translation_key for issue in ir.async_get(hass).issues.values() if _is_ours(issue)]
            manners = {device.spec.name: device.plug.facts.manner for device in devices}
            self.tell("look", off=off, issues=issues, manners=manners, recorded_until=recorded_until)
            if self._task == "finish" and not off:
                return
            if self._task == "arm" and not any(reason == "armed" for reason, _ in off.values()):
                await self._arm_and_start(self._chance.choice(_MACHINES))

    def _excuse(self, name: str) -> tuple[str | None, float]:
        """Return why PlugSense says that a plug is off, and until when."""
        engine = self._plugs[name].live.engine
        if engine.armed.wants_off:
            return "armed", engine.armed.release_at
        plan = engine.scheduler.plan(engine.now) if engine.scheduler.wants_off else []
        return ("schedule", plan[0].end) if plan else (None, 0.0)

    async def _arm_and_start(self, name: str) -> None:
        call = self._hass.services.async_call
        finish_by = dt_util.utc_from_timestamp(time.time() + self._chance.uniform(4, 9) * HOUR)
        try:
            await call("plugsense", "arm_run", {"device_id": self._plugs[name].device_id, "finish_by": finish_by}, True)
        except HomeAssistantError:
            return  # It is running.
        await self._hass.async_block_till_done()
        await call("button", "press", {"entity_id": f"button.{name.lower()}_start"}, True)

    def _entry(self, domain: str) -> Any:
        return self._hass.config_entries.async_entries(domain)[0].runtime_data


def _is_ours(issue: ir.IssueEntry) -> bool:
    return issue.active and (issue.domain == "plugsense" or "storage_corruption" in issue.issue_id)


def _learned(plug: Any) -> dict[str, Any]:
    history, activity = plug.live.engine.history, plug.live.engine.activity
    # A run that ended just before the kill may be waiting again for its end to be certain.
    still_open = [] if activity.run_start is None else [(activity.run_start, time.time())]
    first = int(time.time() // SLOT) - _SLOTS_SHOWN
    seconds = sum(np.nan_to_num(history.column(name, first, _SLOTS_SHOWN)) for name in ("seen_seconds", "cut_seconds"))
    return {
        "settled": activity.settled,
        "runs": [(run.start, run.end) for run in activity.runs][-20:] + still_open,
        "holes": [(first + n, known) for n, known in enumerate(seconds.tolist()) if known <= SLOT - MINUTE],
    }
