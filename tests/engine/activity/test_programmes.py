"""Programmes: found, named, followed while they run, and waited on until they are emptied."""

import json
import sys
from itertools import groupby
from pathlib import Path
from unittest.mock import Mock

import numpy as np
import pytest
from river import checks
from river.checks import common

from custom_components.plugsense.engine.activity.programmes.clusterer import GapClusterer
from custom_components.plugsense.engine.activity.programmes.summary import Heat, Length
from custom_components.plugsense.engine.facts import HOUR, MINUTE, Happening

from .bench import Bench, WatchedPlug, anti_crease, day_with, dishwasher, dryer, minutes, seconds_of, washer, wh_of

QUICK, WARM, HOT = washer(heat=4, rinse=4), washer(heat=15, rinse=30), washer(heat=35, rinse=70)
COLD = [(seconds, min(watts, 150) if watts > 900 else watts) for seconds, watts in WARM]


def stretch(shape, by):
    return [(seconds * by, watts) for seconds, watts in shape]


def wash(bench, *shapes):
    for shape in shapes:
        bench.play(day_with(shape, 9, 0.5))
    return [notice.data["programme"] for notice in bench.told(Happening.RUN_FINISHED)][-len(shapes) :]


@pytest.fixture
def bench():
    bench = Bench("washing_machine")
    assert wash(bench, *[QUICK, WARM, HOT] * 2, WARM) == [1, 2, 3, 1, 2, 3, 2]
    return bench


def test_the_clusterer_passes_rivers_checks(monkeypatch):
    # river has no data set for clusterers, and imports scikit-learn to look for one. So the checks get ours.
    monkeypatch.setitem(sys.modules, "sklearn", Mock())
    checks.check_estimator(GapClusterer())
    points = np.random.default_rng(0).normal(0, 0.1, (150, 3)) + np.arange(150)[:, None] % 3
    rows = [(dict(zip("abc", point, strict=True)), None) for point in points.tolist()]
    for check in (
        common.check_learn_one,
        common.check_pickling,
        common.check_predict_one_pure,
        common.check_shuffle_features_no_impact,
        common.check_emerging_features,
        common.check_disappearing_features,
        common.check_clone_is_independent,
    ):
        check(GapClusterer(), rows)


def test_the_clusterer_stays_small_and_keeps_a_rare_group():
    model, random = GapClusterer(), np.random.default_rng(0)
    for number in range(500):
        model.learn_one({"x": random.normal(5.0 if number % 90 < 2 else 0.0, 0.1)})
    assert len(model.examples) <= model.kept
    assert model.predict_one({"x": 5.0}) == 1


@pytest.mark.parametrize("seed", range(6))
def test_programmes_are_found_in_any_order(seed):
    random, bench = np.random.default_rng(seed), Bench(["auto", "washing_machine"][seed % 2], WatchedPlug)
    order = random.integers(4, size=48).tolist()
    found = wash(bench, *(stretch([QUICK, WARM, HOT, COLD][index], random.uniform(0.94, 1.06)) for index in order))
    pairs = set(zip(order[16:], found[16:], strict=True))
    assert len(pairs) == len({programme for _, programme in pairs} - {None}) == 4
    assert len(bench.alarms) <= 2


@pytest.mark.parametrize("shape", [washer(heat=2, rinse=2), QUICK, WARM, HOT], ids=["rapid", "quick", "warm", "hot"])
def test_light_and_full_loads_with_none_between_are_one_programme(shape):
    bench = Bench("washing_machine")
    assert set(wash(bench, *(stretch(shape, by) for by in (0.95, 0.95, 1.05, 1.05) * 2))) == {1}


@pytest.mark.parametrize("seed", range(3))
def test_loads_and_seasons_make_no_more_than_a_handful(seed):
    random, bench = np.random.default_rng(seed), Bench("washing_machine")
    loads = [washer(heat=int(random.uniform(10, 20)), rinse=int(random.uniform(20, 36))) for _ in range(60)]
    assert len(set(wash(bench, *loads))) <= 3


def test_a_programme_has_its_facts_and_its_mean_curve(bench):
    warm, quick, hot = bench.activity.programmes.all()
    assert (warm.runs, quick.runs, hot.runs) == (3, 2, 2)
    assert (hot.length, hot.heat, hot.minutes) == (Length.LONG, Heat.HOT, 140)
    assert (quick.length, quick.heat) == (Length.QUICK, Heat.WARM)
    assert (hot.seconds, hot.wh) == (pytest.approx(seconds_of(HOT), abs=MINUTE), pytest.approx(wh_of(HOT), rel=0.01))
    assert hot.watts[5:38] == pytest.approx(1900)
    assert bench.activity.programmes.likely == bench.activity.programme(bench.now) == warm.id


def test_a_kept_run_has_four_fields_and_its_programme(bench):
    bench.restart()
    start, end, _wh, _announced = run = bench.activity.runs[-1]
    assert (end - start, run.programme) == (seconds_of(WARM), 2)


def test_names_merges_and_choices_last(bench):
    programmes = bench.activity.programmes
    programmes.rename(1, "  <b>Sports</b> ")
    programmes.merge(1, 3)
    programmes.choose(0.0, 1)
    bench.restart()
    programmes = bench.activity.programmes
    assert (programmes.ids, programmes.chosen, programmes.get(1).name) == ([2, 3], 3, "<b>Sports</b>")
    assert [programmes.of_run(run) for run in bench.activity.runs] == [3, 2, 3, 3, 2, 3, 2]
    assert wash(bench, QUICK, HOT, QUICK, HOT) == [3] * 4
    assert (programmes.get(3).runs, programmes.chosen) == (8, None)


def test_a_choice_lasts_for_one_run_after_the_clock_is_set_back(bench):
    bench.activity.programmes.choose(bench.now, 3)
    bench.now -= 100 * HOUR
    bench.plug.jump(bench.now)
    assert bench.activity.programmes.chosen == 3
    wash(bench, HOT)
    assert bench.activity.programmes.chosen is None


def test_a_forgotten_programme_comes_back_under_a_new_id(bench):
    programmes = bench.activity.programmes
    programmes.forget(3)
    assert (programmes.get(3), programmes.of_run(bench.activity.runs[2])) == (None, None)
    assert wash(bench, HOT) == [4]


def test_wrong_commands_change_nothing(bench):
    programmes, before = bench.activity.programmes, bench.plug.dump()
    for command in (programmes.forget, lambda id: programmes.choose(1.0, id), lambda id: programmes.merge(1, id)):
        with pytest.raises(KeyError):
            command(9)
    with pytest.raises(ValueError, match="itself"):
        programmes.merge(1, 1)
    with pytest.raises(ValueError, match="characters"):
        programmes.rename(1, "x" * 61)
    assert bench.plug.dump() == before


def follow(bench, shape):
    """Play a run, and return its progress after each step."""
    return [found for step in shape if bench.play([step]) and (found := bench.activity.run_progress(bench.now))]


def test_a_run_is_followed_to_its_end(bench):
    steps = follow(bench, HOT)
    later = steps[len(steps) // 4 :]
    assert steps[0].programme is None
    assert {step.programme for step in later} == {3}
    assert [step.share for step in later] == pytest.approx([step.elapsed / seconds_of(HOT) for step in later], abs=0.03)


def test_a_run_like_no_other_has_no_programme(bench):
    assert follow(bench, minutes((70, 700)))[-1].programme is None


@pytest.mark.parametrize(
    ("kind", "shape", "phases"),
    [
        ("washing_machine", washer(minutes((10, 4))), "washing heating washing paused washing spinning"),
        ("washing_machine", [*WARM, *minutes((2, 100), (30, 1400))], "washing heating washing spinning washing drying"),
        ("dishwasher", dishwasher()[:-1], "washing heating washing heating washing drying"),
        ("dryer", dryer(), "drying"),
    ],
)
def test_phases(kind, shape, phases):
    steps = [(min(MINUTE, seconds - past), watts) for seconds, watts in shape for past in range(0, seconds, MINUTE)]
    assert [phase for phase, _ in groupby(step.phase for step in follow(Bench(kind), steps))] == phases.split()


def test_what_the_first_release_stored_gets_its_programmes():
    found = 0
    for path in (Path(__file__).parents[2] / "stored" / "version_1").glob("*.learned"):
        bench = Bench()
        list(bench.plug.load(json.loads(path.read_text())["data"]))
        programmes = bench.activity.programmes
        assert sum(programme.runs for programme in programmes.all()) == len(bench.activity.curves)
        assert sum(programmes.of_run(run) is not None for run in bench.activity.runs) == len(bench.activity.curves)
        found += len(programmes.ids)
    assert found


def finish(bench, *after):
    """Play a wash and what follows it. Return whether the load then waits."""
    bench.play([(6 * HOUR, 0.0), *WARM, *after])
    return bench.activity.unemptied_since is not None


def test_a_load_waits_until_it_is_called_empty_or_the_next_run_starts(bench):
    assert bench.activity.unemptied_since == bench.runs[-1].end
    bench.restart()
    assert bench.activity.unemptied_since == bench.runs[-1].end
    bench.activity.mark_emptied()
    assert bench.activity.unemptied_since is None
    assert finish(bench, (HOUR, 0.0))
    bench.play(WARM[:12])
    assert bench.activity.unemptied_since is None
    bench.activity.mark_emptied()  # A sock is added.
    bench.play([*WARM[12:], (HOUR, 0.0)])
    assert bench.activity.unemptied_since is not None


@pytest.mark.parametrize("delay", [3, 5, 15, 30, 60, 120])
def test_a_machine_that_switches_itself_off_is_not_emptied(delay):
    random, bench = np.random.default_rng(delay), Bench("washing_machine")
    assert all(finish(bench, (delay * MINUTE + random.uniform(0, 40), 3.3), (HOUR, 0.0)) for _ in range(8))


def test_switching_it_off_by_hand_empties_it():
    bench = Bench("washing_machine")
    for delay in (75, 200, 47, 12, 25):
        assert finish(bench, (delay * MINUTE, 3.3))
        bench.play([(3 * MINUTE, 0.0)])
        assert bench.activity.unemptied_since is None


def test_a_person_is_told_from_the_machines_own_timer():
    bench = Bench("washing_machine")
    assert all(finish(bench, (20 * MINUTE, 3.3), (HOUR, 0.0)) for _ in range(4))
    assert not finish(bench, (8 * MINUTE, 3.3), (HOUR, 0.0))


def test_a_display_that_wakes_empties_it_and_tumbling_or_a_gap_does_not(bench):
    assert finish(bench, *anti_crease(2), (HOUR, 2.3), (HOUR, None), (HOUR, 0.0))
    assert not finish(bench, (100 * MINUTE, 0.4), (MINUTE, 6.0), (MINUTE, 0.4))


def test_a_television_has_no_load():
    bench = Bench("entertainment")
    bench.play(day_with(minutes((120, 110)), 19, 3) * 2)
    assert len(bench.runs) == 2
    assert (bench.activity.unemptied_since, bench.activity.programmes.ids) == (None, [])
