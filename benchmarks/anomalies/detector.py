"""Runs PlugSense's fault detection over a series of readings."""

from zoneinfo import ZoneInfo

import numpy as np

from plugsense.engine.clock import LocalClock
from plugsense.engine.facts import NEVER, Happening, Kind, Settings
from plugsense.engine.home import Home
from plugsense.engine.plug import Plug
from plugsense.engine.slots import Slot


class _WatchedPlug(Plug):
    """A plug without the forecasts and schedules, which alarms do not depend on and which take most of the time."""

    def _learn(self, slot: Slot) -> None:
        self.history.add(slot)
        self.activity.learn(slot)
        self.watch.learn(slot)


def watched(times: np.ndarray, watts: np.ndarray, zone: str, kind: str) -> Plug:
    """Return a plug that has read these, with all its notices."""
    return feed(new_plug(zone, kind), times, watts)


def new_plug(zone: str, kind: str) -> Plug:
    """Return a plug that has read nothing."""
    return _WatchedPlug(Settings(Kind(kind)), Home(LocalClock(ZoneInfo(zone))))


def feed(plug: Plug, times: np.ndarray, watts: np.ndarray) -> Plug:
    """Have a plug read these, as from a sensor that reports only changes."""
    changes = np.r_[True, watts[1:-1] != watts[:-2], True]
    for time, value in zip(times[changes].tolist(), watts[changes].clip(0).tolist(), strict=True):
        plug.read(time, value if value == value else None)
    return plug


def alarms(times: np.ndarray, watts: np.ndarray, zone: str, kind: str) -> list[tuple[float, str]]:
    """Return the time and kind of each alarm raised."""
    notices = watched(times, watts, zone, kind).notices
    return [(notice.time, notice.data["kind"]) for notice in notices if notice.what is Happening.ANOMALY_RAISED]


def spans(times: np.ndarray, watts: np.ndarray, zone: str, kind: str, fault: str) -> list[tuple[float, float]]:
    """Return when each alarm that names this fault was raised and cleared."""
    edges = [
        notice.time
        for notice in watched(times, watts, zone, kind).notices
        if notice.what in (Happening.ANOMALY_RAISED, Happening.ANOMALY_CLEARED) and notice.data["kind"] == fault
    ]
    return list(zip(edges[::2], [*edges[1::2], NEVER], strict=False))
