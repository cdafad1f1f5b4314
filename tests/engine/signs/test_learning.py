"""Which candidates are offered as signs, and which are not."""

import json
from random import Random

import pytest

from custom_components.plugsense.engine.facts import HOUR, MINUTE, Happening, Kind
from custom_components.plugsense.engine.schedule.controls import Controls
from custom_components.plugsense.engine.signs.sign import Flaw
from tests.engine.schedule.bench import at
from tests.engine.signs.room import Room, before, changes_of, uses_of, visits_of

DAYS = range(20)
USES = uses_of(DAYS)
MOTION = before(USES) + visits_of(DAYS, 5)
DRY = Controls()


def test_the_rooms_sensor_is_found_among_others_and_described():
    others = {f"other {seed}": visits_of(DAYS, 5 + seed, seed) for seed in range(2, 30)}
    room = Room(USES, controls=DRY, motion=MOTION, **others).until(10)
    offer, record = room.offer, room.signs.record("motion")
    assert (offer.keys, offer.heralded, offer.accepted) == (("motion",), offer.uses, False)
    assert 28 <= offer.uses <= 30
    assert 1.3 * offer.kwh_a_year_without < offer.kwh_a_year < 8 * 8.76
    assert record.lead_seconds == pytest.approx(30, abs=15)
    assert record.in_vain == pytest.approx(0.55, abs=0.15)


@pytest.mark.parametrize("seed", range(3))
def test_luck_makes_no_sign_however_busy_the_candidates(seed):
    busy = {str(number): visits_of(DAYS, 10 * number, 100 * seed + number) for number in range(1, 16)}
    always = [(at(day, 6), at(day, 18)) for day in DAYS] + [(at(day, 18.1), at(day, 23.9)) for day in DAYS]
    room = Room(uses_of(DAYS, seed), controls=DRY, always=always, **busy)
    assert [room.until(day).offer for day in range(1, 14)] == [None] * 13
    assert room.signs.record("always").heralded > 30


@pytest.mark.parametrize("meter_late", [-2, 20, 55])
def test_what_only_follows_the_plug_is_no_sign_though_the_meter_is_late(meter_late):
    room = Room(USES, controls=DRY, player=[(start - meter_late, end) for start, end in USES]).until(10)
    assert room.offer is None
    assert room.signs.record("player").flaw is (Flaw.FOLLOWS_PLUG if meter_late > 0 else None)


def test_one_that_never_fires_in_vain_is_a_sign_if_it_is_clearly_early():
    assert Room(USES, controls=DRY, computer=before(USES, 100)).until(10).offer.keys == ("computer",)


def test_weak_signs_make_a_good_one_together():
    doors = {f"door {n}": before(USES[n::2]) + visits_of(DAYS, 2, n) for n in range(2)}
    assert sorted(Room(USES, controls=DRY, **doors).until(10).offer.keys) == ["door 0", "door 1"]
    assert Room(USES, controls=DRY, door=doors["door 0"]).until(10).offer is None


def test_one_that_the_plug_feeds_is_no_sign():
    room = Room(USES, fed=["motion"], motion=MOTION).until(6)
    assert room.offer is not None
    room.until(14, 12)
    assert (room.offer, room.signs.record("motion").flaw) == (None, Flaw.FED_BY_PLUG)


@pytest.mark.parametrize(("lead", "offered"), [(30, False), (150, True)])
def test_a_sign_must_leave_time_to_start(lead, offered):
    room = Room(USES, surge=100, motion=before(USES, lead) + visits_of(DAYS, 5)).until(15)
    assert room.signs.startup.seconds == 100
    assert (room.offer is not None) is offered


def test_a_plug_that_is_never_cut_gets_no_offer():
    assert Room(USES, kind=Kind.MEDICAL, motion=MOTION).until(10).offer is None


def test_past_changes_give_the_answer_on_the_first_day():
    live = Room(USES, controls=DRY, motion=MOTION, garden=visits_of(DAYS, 20)).until(10)
    room = Room(USES, controls=DRY).until(10).restart()
    past = sorted(changes_of("motion", MOTION) + changes_of("garden", visits_of(DAYS, 20)))
    room.sign("motion", False).sign("garden", False)
    for _ in range(2):
        assert len(list(room.signs.recall([change for change in past if change[0] < room.now], room.now))) > 1
        assert room.offer.keys == ("motion",)
        assert room.offer.heralded == room.offer.uses == pytest.approx(live.offer.uses, abs=1)
        assert room.offer.kwh_a_year == pytest.approx(live.offer.kwh_a_year, rel=0.05)
    assert not room.told(Happening.POWER_OFF_WANTED)


def test_counts_are_saved_and_no_time_of_a_visit():
    room = Room(USES, controls=DRY, motion=MOTION).until(10, 0.1)
    offer, saved = room.offer, room.scheduler.signs.dump()
    numbers = []
    json.loads(json.dumps(saved), parse_float=lambda text: numbers.append(float(text)))
    assert len(numbers) > 24
    assert max(numbers) < at(0) - 1000 * HOUR
    assert room.restart().offer == offer


@pytest.mark.parametrize(
    "damage", [{"visits": [1.0]}, {"heralded": "x"}, {"heralded": 3}, {"lead": [1.0]}, {"silence": "a"}]
)
def test_damaged_counts_are_refused(damage):
    room = Room(USES, controls=DRY, motion=MOTION).until(1)
    with pytest.raises((KeyError, TypeError, ValueError)):
        room.restart(lambda saved: saved["scheduler"]["signs"]["signs"]["motion"].update(damage))


def test_the_surge_after_a_wake_proves_nothing():
    """Its start-up outlasts what is excused at first, and the sign fires all day without a use."""
    rng = Random(0)
    uses = uses_of(range(8))
    visits = [
        (start := at(day, hour + rng.random()), start + MINUTE) for day in range(8, 12) for hour in range(7, 22, 2)
    ]
    room = Room(uses, surge=5 * MINUTE, motion=before(uses, 400) + visits).until(8).accept()
    counted = room.signs.record("motion").uses
    room.until(12)
    assert len(room.scheduler.woken_by) >= 4
    assert room.signs.record("motion").uses == counted
