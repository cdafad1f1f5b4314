"""The Plug card's view: the last day, the next, and the schedule."""

import numpy as np
from numpy.typing import NDArray

from ...describe import rounded
from ...engine.facts import COMPRESSOR_KINDS, SLOT, SLOTS_A_DAY, Plain
from ...entity import has_switch, is_used
from ...runner import PlugRunner
from ...sources.devices import async_shown_name
from .glance import alarm, figure, glance, mean_price, open_slot, series, share

# Slots beat against a compressor's cycles. Weighted over two hours either way, its true load shows.
_SMOOTHING = np.bartlett(17)


def plug_view(plug: PlugRunner) -> Plain:
    """Describe a plug for its card."""
    engine, slot, used = plug.engine, open_slot(plug), is_used(plug)
    watts, seen, active, cut = (
        engine.history.column(name, slot - SLOTS_A_DAY, SLOTS_A_DAY)
        for name in ("watts", "seen_seconds", "active_seconds", "cut_seconds")
    )
    seen_hourly, active_hourly = (np.nansum(column.reshape(24, -1), axis=1) for column in (seen, active))
    forecast, band = engine.forecaster.watts(slot, SLOTS_A_DAY), engine.forecaster.band(slot, SLOTS_A_DAY)
    chances = engine.usage.hourly(engine.now, 24) if used else None
    cut_edges = np.flatnonzero(np.diff(cut > 0, prepend=False, append=False)) + slot - SLOTS_A_DAY
    smoothed = engine.activity.kind in COMPRESSOR_KINDS

    def power(values: NDArray[np.floating]) -> list[float | None]:
        return series(_smooth(values) if smoothed else values, 1)

    return {
        **glance(plug),
        "currency": plug.household.currency,
        "learned_percent": figure(plug, "learning"),
        "reading_history": plug.warming,
        "last_run_end": engine.activity.runs[-1].end if used and engine.activity.runs else None,
        "alarm": alarm(plug),
        "slot_start": slot * SLOT,
        "smoothed": smoothed,
        "past_watts": power(watts),
        "past_use": series(share(active_hourly, seen_hourly), 2) if used else None,
        "forecast_watts": None if forecast is None else power(forecast),
        "band": None if band is None else [power(edge) for edge in band],
        "chances": None if chances is None else series(np.array(chances), 2),
        "cuts": (cut_edges.reshape(-1, 2) * SLOT).tolist(),
        "plan": [[max(start, slot * SLOT), end] for start, end in plug.outlook.plan],
        "schedule": _schedule(plug) if has_switch(plug) else None,
    }


def _smooth(watts: NDArray[np.floating]) -> NDArray[np.floating]:
    known = ~np.isnan(watts)
    weights = np.convolve(known, _SMOOTHING, "same") * known
    return share(np.convolve(np.nan_to_num(watts), _SMOOTHING, "same"), weights)


def _schedule(plug: PlugRunner) -> Plain:
    scheduler, entries = plug.engine.scheduler, plug.journal.entries
    hass, config = plug.household.hass, plug.config
    ledger = scheduler.ledger if entries.enabled else scheduler.dry_run
    if entries.enabled:
        kwh, money = figure(plug, "saved_energy") or 0, figure(plug, "saved_money")
    else:
        # Most of a dry run is learned from history, for which no prices are known.
        kwh, price = round(ledger.saved_wh / 1000, 3), mean_price(plug.household, plug.engine.now)
        money = None if price is None else rounded(kwh * price, 2)
    return {
        "status": figure(plug, "schedule_status"),
        "enabled": entries.enabled,
        "refused": scheduler.refusal is not None,
        "needs_warning": scheduler.needs_warning,
        "switch_name": async_shown_name(hass, config.switch or ""),
        "meter_name": async_shown_name(hass, config.power_sensor),
        "keep_on_until": entries.keep_on_until if entries.keep_on_until > plug.engine.now else None,
        "ledger": {
            "kwh": kwh,
            "money": money,
            "blocked": ledger.violations,
            "uses": ledger.uses,
            "days": int(ledger.days),
        },
    }
