"""Simulated input for the engine: a noisy reading each minute, and the demo's tariff."""

from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from zoneinfo import ZoneInfo

from demo.appliances import APPLIANCES, DAY, MINUTE, price, wobble
from demo.plugs import Facts, SimulatedPlug

ZONE = ZoneInfo("Europe/Berlin")
START = datetime(2025, 1, 6, tzinfo=ZONE).timestamp()
IN_USE_ABOVE_WATTS = 25
_QUARTER = 900


def readings(appliance: str, start: float, end: float) -> Iterator[tuple[float, float]]:
    """Yield a reading for each minute. Even standby flickers, so that the engine can skip nothing."""
    plug = SimulatedPlug(Facts(), APPLIANCES[appliance], ZONE)
    for now in range(int(start), int(end), MINUTE):
        yield float(now), round(plug.watts(now) + 0.2 * wobble(now), 1)


def write_recording(path: Path, appliance: str, days: int) -> Path:
    """Write so many days as `time,watts`."""
    rows = readings(appliance, START, START + days * DAY)
    path.write_text("time,watts\n" + "".join(f"{_iso(time)},{watts}\n" for time, watts in rows))
    return path


def prices(start: float, end: float) -> list[tuple[float, float, float]]:
    """Return the tariff from one time until two days after another."""
    starts = range(int(start) // _QUARTER * _QUARTER, int(end) + 2 * DAY, _QUARTER)
    return [(time, time + _QUARTER, price(time, ZONE)) for time in starts]


def write_prices(path: Path, start: float, end: float) -> Path:
    """Write the tariff as `time,price`."""
    path.write_text("time,price\n" + "".join(f"{_iso(time)},{value}\n" for time, _, value in prices(start, end)))
    return path


def _iso(time: float) -> str:
    return f"{datetime.fromtimestamp(time, UTC):%Y-%m-%dT%H:%M:%SZ}"
