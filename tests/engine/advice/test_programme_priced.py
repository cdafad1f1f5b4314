"""Advice and armed runs price the programme that is likely, or the one chosen."""

import pytest

from custom_components.plugsense.engine.advice.terms import Wishes
from custom_components.plugsense.engine.facts import HOUR, MINUTE

from .household import KWH, STAGES, at, household, tariff

HEATS_LATE = ((120, 60.0), (45, 2000.0), (15, 60.0))


@pytest.fixture
def home():
    home = household(tariff((at(14, day=2), at(15, day=2), 0.05), until=at(0, day=5)))
    for day in range(2):
        home.run(at(9, day=day), HEATS_LATE)
    home.wait(at(8, day=2))
    return home


def best(home):
    (option,) = home.advisor.options(home.now, None, None, Wishes(honour_habits=False), 1)
    return option.start


def test_the_likely_programme_is_priced_and_the_longest_allowed_for(home):
    programme = home.advisor.programme
    assert (programme.wh, programme.usual_seconds) == (pytest.approx(1000 * KWH, rel=0.05), 90 * MINUTE)
    assert programme.longest_seconds == 3 * HOUR
    assert at(13, 45, day=2) <= best(home) <= at(14, 20, day=2)


def test_a_chosen_programme_is_priced_until_a_run_has_finished(home):
    activity = home.plug.activity
    activity.programmes.choose(home.now, activity.programme(home.now))
    assert at(12, day=2) <= best(home) <= at(12, 15, day=2)
    home.run(at(9, day=2))
    home.wait(at(12, day=2))
    assert home.advisor.programme.usual_seconds == 90 * MINUTE


@pytest.mark.parametrize("later", [((30, 900.0),), STAGES], ids=["much shorter runs", "shorter runs"])
def test_time_is_allowed_for_a_long_programme_that_has_not_been_used_lately(home, later):
    for day in range(2, 16):
        home.run(at(9, day=day), later)
    home.wait(at(8, day=16))
    assert home.advisor.programme.longest_seconds == 3 * HOUR


@pytest.mark.parametrize(("minutes", "kept"), [(2, False), (40, True), (91, True)])
def test_a_choice_that_is_made_well_into_a_run_is_for_the_next(home, minutes, kept):
    programmes, start = home.plug.activity.programmes, at(9, day=2)
    programmes.choose(start + minutes * MINUTE, long := home.plug.activity.programme(home.now))
    home.run(start)
    home.wait(at(13, day=2))
    assert programmes.chosen == (long if kept else None)
