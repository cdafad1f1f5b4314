"""The Best time card's view: prices, the run to draw on them, and the armed run."""

from math import ceil

import numpy as np

from ...describe import moment, rounded
from ...engine.advice.arming import ArmedState
from ...engine.advice.programme import Programme
from ...engine.advice.terms import Advice, Option
from ...engine.facts import DAY, HOUR, MINUTE, SLOT, Plain
from ...entity import is_armable
from ...runner import PlugRunner
from .glance import glance, open_slot

# As fine as a chart of a whole day can show.
_CURVE_MINUTES = 5
_DEADLINE_STEP = 30 * MINUTE
# An outcome's text speaks of the present, so it is not shown for long.
_OUTCOME_SHOWN = HOUR


def best_time_view(plug: PlugRunner) -> Plain:
    """Describe a plug's advice for its card."""
    engine, advice, start = plug.engine, plug.advice, open_slot(plug) * SLOT
    armed, prices, programme = engine.armed, engine.home.prices, engine.advisor.programme
    ready_at = engine.now + (programme.longest_seconds if programme else 0)
    finish_by = armed.finish_by or plug.shifting.wishes.deadline(ready_at - 1, engine.home.clock.zone)
    return {
        **glance(plug),
        "currency": plug.household.currency,
        "applies": engine.advisor.applies,
        "has_tariff": plug.household.has_prices,
        "slot_start": start,
        "prices": [[*row[:2], round(row[2], 4)] for row in prices.rows(start - SLOT, start + 2 * DAY)]
        if prices
        else [],
        "run": _run(plug, programme) if programme else None,
        "cheapest_start": _cheaper_start(advice) if advice else None,
        "cost_now": rounded(advice.cost_now, 4) if advice else None,
        "due": bool(advice and advice.due),
        "curve": _curve(programme) if programme else [],
        "typical_curve": programme is not None and not programme.runs,
        "finish_by": finish_by,
        "deadlines": _deadlines(ready_at, finish_by),
        "armed": armed.state,
        "armable": is_armable(plug),
        "outcome": armed.outcome if engine.now - armed.dump_intent()["since"] < _OUTCOME_SHOWN else None,
    }


def _run(plug: PlugRunner, programme: Programme) -> Plain | None:
    """Choose the run to show: the held one, else the advised one, else the cheapest."""
    engine, advice = plug.engine, plug.advice
    if (release := engine.armed.release_at) is not None:
        starts = engine.advisor.starts(release, release)
        cost = float(starts.costs[0]) if starts is not None and starts.priced[0] else None
        return {"why": "held", "start": release, "end": release + programme.usual_seconds, "cost": rounded(cost, 4)}
    if advice is None:
        return None
    why, option = "cheapest", advice.cheapest
    # An armed run waits for the cheapest start, whatever the habits.
    if engine.armed.state is ArmedState.IDLE and engine.activity.run_start is None:
        now = engine.now // MINUTE * MINUTE
        if advice.good_now and advice.cost_now is not None:
            why, option = "now", Option(now, now + programme.usual_seconds, advice.cost_now)
        elif advice.best is not None:
            why, option = "best", advice.best
    return option and {"why": why, "start": option.start, "end": option.end, "cost": rounded(option.cost, 4)}


def _cheaper_start(advice: Advice) -> float | None:
    best, cheapest = advice.best, advice.cheapest
    if best is None or cheapest is None or abs(best.start - cheapest.start) < HOUR:
        return None
    return cheapest.start if round(cheapest.cost, 2) < round(best.cost, 2) else None


def _curve(programme: Programme) -> list[int]:
    watts = programme.watts[: ceil(programme.usual_seconds / MINUTE)]
    return [round(step.mean()) for step in np.array_split(watts, ceil(len(watts) / _CURVE_MINUTES))]


def _deadlines(ready_at: float, chosen: float | None) -> list[tuple[float, str]]:
    """List a day of finish-by times. The card shows each in the user's zone, and the home's clock is what is set."""
    first = ceil(ready_at / _DEADLINE_STEP) * _DEADLINE_STEP
    times = {*range(first, first + DAY, _DEADLINE_STEP), chosen or first}
    return [(time, f"{moment(time):%H:%M}") for time in sorted(times)]
