"""The Summary card's view: short lists and totals over all the plugs that the user may see."""

from collections.abc import Callable, Iterator
from typing import Any

from ...engine.facts import Mode, Plain
from ...entities.base import is_schedulable
from ...runtime.household import Household
from ...runtime.live_engine import Life
from ...runtime.pacer import async_in_slices
from ...runtime.view.plug import PlugView
from .glance import alarm, glance, mean_price

# What fits a card. The rest are counted.
_LISTED = 8
_WORST_LISTED = 5


async def async_summary_view(household: Household, plugs: list[PlugView]) -> Plain:
    """Sum up the plugs, giving way to the event loop on the way."""
    rows: list[Plain] = []

    def steps() -> Iterator[None]:
        for plug in plugs:
            if plug.life.ready or plug.life is Life.FAILED:
                rows.append(_row(plug))
            yield

    await async_in_slices(steps())
    totals = {key: round(sum(row[key] or 0 for row in rows), 3) for key in ("standby_kwh", "saved_kwh", "dry_run_kwh")}
    money = [row["saved_money"] for row in rows if row["saved_money"] is not None]
    running = [row for row in rows if row["running"]]
    troubled = [row for row in rows if row["alarm"] or not row["available"]]
    wasting = [row for row in rows if row["standby_kwh"]]
    saving = [row for row in rows if row["scheduled"] or row["saved_kwh"] or row["dry_run_kwh"]]
    return {
        "currency": household.prices.currency,
        "price": mean_price(household.home.prices, max((plug.now for plug in plugs), default=0)),
        "running": _listing(running, _LISTED, lambda row: (row["minutes_left"] is None, row["name"])),
        "attention": _listing(troubled, _LISTED, lambda row: (not row["alarm"], row["name"])),
        "standby": _listing(wasting, _WORST_LISTED, lambda row: -row["standby_kwh"]),
        "saved": _listing(
            saving, _WORST_LISTED, lambda row: (-row["saved_kwh"], not row["scheduled"], -row["dry_run_kwh"])
        ),
        "totals": {**totals, "saved_money": round(sum(money), 2) if money else None},
    }


def _row(plug: PlugView) -> Plain:
    row, appliance, schedule, ready = glance(plug), plug.appliance, plug.schedule, plug.life.ready
    busy = row["run_start"] is not None or row["held_until"] is not None or row["mode"] is Mode.ACTIVE
    schedulable = is_schedulable(plug)
    return {
        **row,
        "available": row["available"] and ready,
        "running": ready and appliance.is_used and busy,
        "alarm": alarm(plug),
        "failed": not ready,
        "scheduled": schedule.enabled,
        "standby_watts": appliance.standby_watts if appliance.is_used else None,
        "standby_kwh": appliance.standby_kwh if appliance.is_used else None,
        "saved_kwh": schedule.saved_kwh if schedulable else 0,
        "saved_money": schedule.saved_money if schedulable else None,
        "dry_run_kwh": round(schedule.dry_run.saved_wh / 1000, 3) if schedulable and not schedule.enabled else 0,
    }


def _listing(rows: list[Plain], most: int, order: Callable[[Plain], Any]) -> Plain:
    return {"count": len(rows), "plugs": sorted(rows, key=order)[:most]}
