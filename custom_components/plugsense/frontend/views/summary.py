"""The Summary card's view: short lists and totals over all the plugs that the user may see."""

from collections.abc import Callable, Iterator
from typing import Any

from ...engine.facts import Mode, Plain
from ...entity import is_used
from ...household import Household
from ...pacer import async_in_slices
from ...runner import PlugRunner
from .glance import alarm, figure, glance, mean_price

# What fits a card. The rest are counted.
_LISTED = 8
_WORST_LISTED = 5


async def async_summary_view(household: Household, plugs: list[PlugRunner]) -> Plain:
    """Sum up the plugs, giving way to the event loop on the way."""
    rows: list[Plain] = []

    def steps() -> Iterator[None]:
        for plug in plugs:
            if plug.ready or plug.failed:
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
        "currency": household.currency,
        "price": mean_price(household, max((plug.engine.now for plug in plugs), default=0)),
        "running": _listing(running, _LISTED, lambda row: (row["minutes_left"] is None, row["name"])),
        "attention": _listing(troubled, _LISTED, lambda row: (not row["alarm"], row["name"])),
        "standby": _listing(wasting, _WORST_LISTED, lambda row: -row["standby_kwh"]),
        "saved": _listing(
            saving, _WORST_LISTED, lambda row: (-row["saved_kwh"], not row["scheduled"], -row["dry_run_kwh"])
        ),
        "totals": {**totals, "saved_money": round(sum(money), 2) if money else None},
    }


def _row(plug: PlugRunner) -> Plain:
    row = glance(plug)
    busy = row["run_start"] is not None or row["held_until"] is not None or row["mode"] is Mode.ACTIVE
    return {
        **row,
        "available": row["available"] and plug.ready,
        "running": plug.ready and is_used(plug) and busy,
        "alarm": alarm(plug),
        "failed": not plug.ready,
        "scheduled": plug.journal.entries.enabled,
        "standby_watts": figure(plug, "standby_power"),
        "standby_kwh": figure(plug, "standby_energy"),
        "saved_kwh": figure(plug, "saved_energy") or 0,
        "saved_money": figure(plug, "saved_money"),
        "dry_run_kwh": 0 if plug.journal.entries.enabled else figure(plug, "dry_run_saving") or 0,
    }


def _listing(rows: list[Plain], most: int, order: Callable[[Plain], Any]) -> Plain:
    return {"count": len(rows), "plugs": sorted(rows, key=order)[:most]}
