"""A plug is lent, graded, taken away and put back, in a simulated house."""

import json
from itertools import pairwise
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from custom_components.plugsense.engine.clock import LocalClock
from custom_components.plugsense.engine.estimate.drift import Drift
from custom_components.plugsense.engine.estimate.estimator import MeterEstimator
from custom_components.plugsense.engine.estimate.grade import Verdict
from custom_components.plugsense.engine.facts import Happening, Kind, Settings
from custom_components.plugsense.engine.home import Home
from custom_components.plugsense.engine.plug import Plug

from .household import DAY, FIRST, LENT, PROGRAMME, STANDBY, by_minute, dishwasher, fridge, lent, others, play, reopened

LATER = dishwasher(8, seed=7)
HOUSE = others(8, seed=8)


def test_the_grade_allows_runs_and_nothing_is_estimated_while_the_plug_is_there():
    estimator = play(lent(), LENT, (HOUSE + LATER)[:DAY], LATER)
    assert estimator.grade.verdict is Verdict.RUNS
    assert estimator.grade.runs >= 9
    assert estimator.readings == []


def test_a_plug_finds_each_run_in_the_estimate_once():
    estimator = play(lent(away=True), LENT, HOUSE + LATER)
    estimate = by_minute(estimator.readings, LENT, len(LATER))
    assert np.abs(estimate - LATER).sum() / LATER.sum() < 0.15
    assert np.median(estimate) == STANDBY
    assert estimator.drift is None
    plug = Plug(Settings(Kind.DISHWASHER), Home(LocalClock(ZoneInfo("UTC"))))
    for minute, watts in enumerate(dishwasher(3).tolist(), FIRST + LENT - 3 * DAY):
        plug.read(minute * 60, watts)
    plug.notices.clear()
    for reading in estimator.readings:
        plug.read(*reading)
    plug.advance(estimator.settled_until)
    starts = [n.data["start"] / 60 - FIRST - LENT for n in plug.notices if n.what is Happening.RUN_FINISHED]
    assert starts == pytest.approx((LATER.reshape(-1, DAY) > 20).argmax(axis=1) + DAY * np.arange(8), abs=8)


@pytest.mark.parametrize(("kind", "most_minutes"), [(Kind.DISHWASHER, 70), (Kind.FRIDGE, 40), (Kind.KITCHEN, 20)])
def test_estimates_settle_in_time_and_are_never_revised(kind, most_minutes):
    estimator = lent(away=True)
    estimator.kind, said = kind, []
    for offset in range(DAY):
        until = estimator.settled_until
        play(estimator, LENT + offset, (HOUSE + LATER)[offset : offset + 1])
        assert all(until <= time < estimator.settled_until for time, _ in estimator.readings)
        assert offset < 10 or (FIRST + LENT + offset + 1) * 60 - estimator.settled_until <= most_minutes * 60
        said += estimator.readings
        estimator.readings.clear()
    assert said[0][0] == estimator.away_since
    assert all(a[0] < b[0] and a[1] != b[1] for a, b in pairwise(said))


def test_a_day_is_estimated_before_it_is_learned_from():
    """Two loans whose plugs disagree all day still have the same model at its end."""
    meter = (HOUSE + LATER)[:DAY]
    honest, lying = (play(lent(), LENT, meter, plug) for plug in (LATER, LATER[::-1] * 2))
    assert honest.model.dump() == lying.model.dump()
    assert play(honest, LENT + DAY, meter, LATER).model.dump() != play(lying, LENT + DAY, meter, LATER).model.dump()


def test_an_appliance_that_the_meter_does_not_see_keeps_its_plug():
    estimator = play(MeterEstimator(Kind.FRIDGE), 0, others(12), fridge(12))
    assert estimator.grade.verdict is Verdict.KEEP_PLUG


def test_a_fridge_is_found_beside_a_freezer_before_its_kind_is_known():
    plug, meter = fridge(7), fridge(7) + others(7)
    estimator = play(MeterEstimator(), 0, meter[: 5 * DAY], plug)
    estimator.take_away((FIRST + 5 * DAY) * 60)
    estimate = by_minute(play(estimator, 5 * DAY, meter[5 * DAY :]).readings, 5 * DAY, DAY)
    assert np.mean((estimate > 20) == (plug[5 * DAY : 6 * DAY] > 20)) > 0.93


def test_a_piece_of_a_programme_is_no_run():
    meter = np.full(DAY, 200.0)
    meter[500:508] += PROGRAMME[2:10]
    assert play(lent(away=True), LENT, meter).readings == [((FIRST + LENT) * 60, STANDBY)]


@pytest.mark.parametrize("minutes", [5, 200, 5000, 10**7])
def test_a_gap_is_unknown_and_the_estimate_goes_on_after_it(minutes):
    estimator = play(lent(away=True), LENT, HOUSE[:100])
    after = LENT + 100 + minutes
    play(estimator, after, (HOUSE + LATER)[:DAY])
    assert [time / 60 - FIRST for time, watts in estimator.readings if watts is None] == [LENT + 100]
    assert by_minute(estimator.readings, after, DAY).sum() == pytest.approx(LATER[:DAY].sum(), rel=0.15)


def test_minutes_given_twice_are_ignored_and_a_clock_set_far_back_is_followed():
    meter = (HOUSE + LATER)[:DAY]
    estimator = play(lent(away=True), LENT, meter)
    before = estimator.dump()
    assert play(estimator, LENT + 500, meter[:900]).dump() == before
    estimator.readings.clear()
    assert by_minute(play(estimator, 0, meter).readings, 0, DAY).max() > 1900


def test_drift_is_told_and_the_plug_put_back_is_graded_again():
    estimator = play(lent(away=True), LENT, HOUSE)
    assert estimator.drift is reopened(estimator).drift is Drift.LESS_ENERGY
    estimator.put_back()
    assert estimator.settled_until == (FIRST + LENT + len(HOUSE)) * 60
    assert (estimator.drift, estimator.away_since, estimator.grade.verdict) == (None, None, Verdict.LEARNING)
    play(estimator, LENT + len(HOUSE), HOUSE + LATER, LATER)
    assert (estimator.grade.verdict, estimator.grade.days) == (Verdict.RUNS, 7)


def test_a_restart_in_the_middle_of_a_run_changes_nothing():
    meter, middle = (HOUSE + LATER)[:DAY], int(LATER[:DAY].argmax()) + 70
    whole, cut = play(lent(away=True), LENT, meter), play(lent(away=True), LENT, meter[:middle])
    readings = cut.readings + play(reopened(cut), LENT + middle, meter[middle:]).readings
    assert by_minute(readings, LENT, DAY) == pytest.approx(by_minute(whole.readings, LENT, DAY))
    assert len(json.dumps(cut.dump())) < 100_000


def paths(data, above=()):
    for key, value in data.items():
        yield (*above, key)
        if isinstance(value, dict):
            yield from paths(value, (*above, key))


@pytest.mark.parametrize("junk", ["junk", [[1, 2], 3], {"a": 1}])
def test_damage_is_refused(junk):
    for *above, key in paths(lent().dump()):
        part = data = lent().dump()
        for name in above:
            part = part[name]
        part[key] = junk
        with pytest.raises((KeyError, TypeError, ValueError)):
            MeterEstimator().load(data)
