"""Signs may show that people start an undeclared appliance, but only where nothing else speaks of a machine."""

from random import Random

import pytest

from custom_components.plugsense.engine.facts import MINUTE, Happening, Kind
from custom_components.plugsense.engine.schedule.status import Status
from tests.engine.schedule.bench import at
from tests.engine.signs.room import Room, before, visits_of

DAYS = range(20)


def at_any_hour(minutes):
    rng = Random(3)
    starts = [at(day, hour + rng.uniform(0, 3)) for day in DAYS for hour in (1.5, 9, 18)]
    return [(start, start + rng.uniform(*minutes) * MINUTE) for start in starts]


def test_a_night_owls_appliance_is_cut_only_while_its_sign_counts():
    uses = at_any_hour((15, 150))
    room = Room(uses, kind=Kind.OTHER, motion=before(uses) + visits_of(DAYS, 5)).until(12)
    assert (room.status, room.offer.kwh_a_year_without) == (Status.STARTS_ITSELF, 0)
    room.accept().until(13).until_cut_by_day().sign("motion", None)
    assert (room.on, room.status, room.blocked) == (True, Status.STARTS_ITSELF, [])


@pytest.mark.parametrize(("minutes", "heralded_of_9"), [((9, 10), 9), ((15, 150), 8)])
def test_runs_that_are_alike_or_starts_without_a_sign_keep_it_refused(minutes, heralded_of_9):
    uses = at_any_hour(minutes)
    motion = before([use for number, use in enumerate(uses) if number % 9 < heralded_of_9]) + visits_of(DAYS, 5)
    room = Room(uses, kind=Kind.OTHER, motion=motion).until(12)
    assert room.offer is None
    assert not room.control(signs=frozenset({"motion"})).until(15).told(Happening.POWER_OFF_WANTED)
    assert room.signs.team is not None
