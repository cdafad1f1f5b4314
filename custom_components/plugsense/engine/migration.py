"""Brings what an earlier release saved into today's shape, with all that it had learned."""

from typing import Any

import numpy as np

from .facts import Plain
from .packing import pack, unpack_into


def upgrade_models(data: Plain) -> Plain:
    """Return the models of a plug's saved state, by name. One that is left out is rebuilt from the slots."""
    models: Plain = data["models"]
    if "habits" in models:
        return models
    # The first release had no shared habits: each model counted for itself.
    forecast, usage, upgraded = models.get("forecast"), models.get("usage"), {}
    if forecast and forecast["version"] == 2:
        upgraded["forecast"] = {"version": 3, "state": _forecast(forecast["state"])}
    if usage and usage["version"] == 3:
        upgraded["habits"] = {"version": 1, "state": _habits(usage["state"], data["scheduler"]["planner"]["demand"])}
        upgraded["usage"] = {"version": 4, "state": _usage(usage["state"])}
    return upgraded


def _forecast(old: Plain) -> Plain:
    profile, present = old["profile"], old["present"]
    scores, squares = np.array(profile["scores"], float).T
    mixer = {"scores": pack(scores), "squares": pack(squares), "slopes": pack(np.zeros_like(scores)), "count": 0}
    profile = profile | _named("day sort", profile["day"]) | {"typical": {"sums": profile["typical"]}, "mixer": mixer}
    present = present | _named("slots unused_slots mean standby in_use", present["levels"])
    error = _named("error_sum error_count", old["error"])
    return old | error | {"profile": profile, "present": present, "bands": {"cases": old["bands"]}}


def _habits(old: Plain, demand: Plain) -> Plain:
    clues = old["clues"]
    hours, recent = clues["habits"], clues["recent"]
    days = np.full((14, 4, 24), np.nan)
    for sort, text in hours["open"]:
        unpack_into(days[range(14).index(sort)], text)
    return _named("index known used", old["slots"]) | {
        "demand": demand | {"resumed_at": 0.0},
        "hours": hours | {"typical": {"sums": hours["typical"]}, "open": pack(days)},
        "recent": _named("pause_hours share missed", recent[:3]) | {"used": recent[5:9], "expected": recent[9:]},
        "presence": _named(
            "out away arrivals lately most slots used empty_slots used_empty still_slots", clues["presence"]
        ),
        "others": {"leader": clues["leader"]["seed"]},
    }


def _usage(old: Plain) -> Plain:
    asked_at, asked = np.zeros(6), np.zeros((6, 2, 26))
    for index, *clues in old["asked"]:
        asked_at[int(index) // 4 % 6], asked[int(index) // 4 % 6] = index, clues
    return {"asked_at": pack(asked_at), "asked": pack(asked)} | {
        span: {"weights": pack(np.array(old[span]["weights"], float)), "covariance": old[span]["inverse_hessian"]}
        for span in ("one", "six")
    }


def _named(names: str, values: list[Any]) -> Plain:
    return dict(zip(names.split(), values, strict=True))
