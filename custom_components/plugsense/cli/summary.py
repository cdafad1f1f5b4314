"""A replay in a few lines, for a person."""

from __future__ import annotations

from collections import Counter
from datetime import datetime
from statistics import median
from typing import TYPE_CHECKING

from ..engine.facts import DAY, HOUR, MINUTE, Kind
from ..engine.meter.status import MeterStatus
from .recording import Recording
from .results import EndedBy, Results

if TYPE_CHECKING:
    from ..engine.plug import Plug

_METER_FAULTS: dict[str, str] = {
    MeterStatus.FROZEN: "it froze on one value, which counted as unknown",
    MeterStatus.REVERSED: "its sign is reversed: negative watts were read as positive",
    MeterStatus.RESCALED: "its scale seems to have changed by a factor, which is not taken out without proof",
    MeterStatus.FALSE_ZEROS: "it reports false zeros, which were bridged",
}


def summarise(recording: Recording, plug: Plug, results: Results, *, scheduled: bool) -> str:
    """Return the summary of a finished replay."""
    zone, start, end = plug.home.clock.zone, float(recording.times[0]), float(recording.times[-1])
    first, last = (f"{datetime.fromtimestamp(time, zone):%Y-%m-%d %H:%M}" for time in (start, end))
    count = len(recording.times) - recording.gaps
    lines = {
        "Readings": f"{count:,} over {(end - start) / DAY:.1f} days, {first} to {last} ({zone})",
        "Appliance": _appliance(plug),
        "Levels": _levels(plug),
        "Modes": _modes(results, start, end),
        "Runs": _runs(results),
        "Forecast": "still learning"
        if (error := plug.forecaster.error_watts) is None
        else f"recent error {error:.1f} W",
        "Anomalies": _anomalies(results),
        "Schedule": _schedule(plug, results, scheduled=scheduled),
    }
    if results.kept_on_wh:
        lines["Kept on"] = _kept_on(plug, results)
    if recording.gaps:
        lines["Gaps"] = f"{recording.gaps:,} where the file's regular rows stop, which counted as unknown"
    if programmes := plug.activity.programmes.all():
        lines["Programmes"] = "; ".join(
            f"{found.id}: {found.seconds / MINUTE:.0f} min, {found.wh:.0f} Wh, {found.runs:,} of the runs"
            for found in programmes
        )
    if faults := dict.fromkeys(filter(None, [*results.meter_faults, plug.activity.meter.fault])):
        lines["Meter"] = "; ".join(_METER_FAULTS[fault] for fault in faults)
    if plug.control.signs.signs:
        lines["Signs"] = _signs(plug, results)
    if plug.home.prices is not None:
        lines["Advice"] = f"a cheapest start for {len(results.advice):,} of the runs"
    return "\n".join(f"{name:<10} {text}" for name, text in lines.items())


def _words(key: str) -> str:
    return key.replace("_", " ")


def _appliance(plug: Plug) -> str:
    if plug.settings.kind is not Kind.AUTO:
        return f"{_words(plug.settings.kind)}, as given"
    return "not recognised" if plug.activity.kind is Kind.AUTO else f"taken for: {_words(plug.activity.kind)}"


def _levels(plug: Plug) -> str:
    above, standby = plug.activity.active_above, plug.activity.standby_watts
    parts = [] if above is None else [f"in use above {above:.1f} W"]
    if standby is not None:
        parts.append(f"{standby:.1f} W unused")
    if not plug.activity.settled:
        parts.append("still learning")
    return ", ".join(parts) or "none found"


def _modes(results: Results, start: float, end: float) -> str:
    seconds: dict[str, float] = {}
    for (since, mode), (until, _) in zip(
        [(start, "unknown"), *results.modes], [*results.modes, (end, "")], strict=True
    ):
        seconds[mode] = seconds.get(mode, 0.0) + until - since
    longest_first = sorted(seconds.items(), key=lambda item: -item[1])
    return ", ".join(f"{mode} {100 * time / (end - start):.1f} %" for mode, time in longest_first if time) or "none"


def _runs(results: Results) -> str:
    if not results.runs:
        return "none"
    minutes = median(run.end - run.start for run in results.runs) / MINUTE
    return f"{len(results.runs):,}, typically {minutes:.0f} min and {median(run.wh for run in results.runs):.0f} Wh"


def _anomalies(results: Results) -> str:
    kinds = Counter(anomaly.alarm["kind"] for anomaly in results.anomalies)
    return ", ".join(f"{_words(kind)} ({count})" for kind, count in kinds.most_common()) or "none"


def _signs(plug: Plug, results: Results) -> str:
    signs, offer = plug.control.signs, plug.control.offer(plug.now)
    parts = [f"{key}: {_words(why.removeprefix('sign_'))}" for key, why in signs.doubts.items()]
    if offer is not None:
        parts.append(
            f"{' or '.join(offer.keys)} came before {offer.heralded} of the last {offer.uses} uses: "
            f"about {offer.kwh_a_year:.0f} kWh a year saved, not {offer.kwh_a_year_without:.0f}"
        )
    if woken := sum(cut.ended_by is EndedBy.SIGN for cut in results.cuts):
        parts.append(f"{woken:,} cuts ended by a sign")
    return "; ".join(parts) or f"none of {len(signs.signs):,} would help"


def _schedule(plug: Plug, results: Results, *, scheduled: bool) -> str:
    control = plug.control
    if not results.cuts and control.refusal is not None:
        return f"never cut ({_words(control.refusal)})"
    if not scheduled:
        return "off; add --schedule balanced to see what it would save"
    hours = sum(cut.end - cut.start for cut in results.cuts) / HOUR
    by_hand = sum(cut.ended_by is EndedBy.PERSON for cut in results.cuts)
    kwh = control.schedule.ledger.saved_wh / 1000
    return f"{len(results.cuts):,} cuts, {hours:,.0f} h off, about {kwh:.2f} kWh saved, {by_hand:,} ended by hand"


def _kept_on(plug: Plug, results: Results) -> str:
    standby = sum(results.kept_on_wh.values()) + plug.control.schedule.ledger.saved_wh
    most_first = sorted(results.kept_on_wh.items(), key=lambda item: -item[1])
    shares = (f"{_words(why)} {100 * wh / standby:.1f} %" for why, wh in most_first if wh >= standby / 1000)
    return f"of all standby: {', '.join(shares)}"
