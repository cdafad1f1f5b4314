"""Cuts behind signs: what they save, how they end, and what happens when a sign fails."""

from random import Random

import pytest

from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, Happening
from custom_components.plugsense.engine.schedule.controls import Caution, Controls
from custom_components.plugsense.engine.schedule.status import Status
from custom_components.plugsense.engine.signs.sign import HOLD
from tests.engine.schedule.bench import at, daily
from tests.engine.signs.room import Room, before, uses_of, visits_of

DAYS = range(24)
USES = uses_of(DAYS)
MOTION = before(USES) + visits_of(DAYS, 5)


def accepted(uses=USES, motion=MOTION, **options):
    return Room(uses, motion=motion, **options).until(10).accept()


def until_day(day, spans):
    return [span for span in spans if span[0] < at(day)]


def from_day(day, spans):
    return [span for span in spans if span[0] >= at(day)]


def hours_off(room, since):
    return sum(cut.end - cut.start for cut in room.scheduler.cuts if cut.start >= since) / HOUR


def last_restore(room):
    return room.told(Happening.POWER_ON_WANTED)[-1].data


def test_nothing_changes_until_the_offer_is_accepted():
    room = Room(USES, motion=MOTION).until(14)
    assert room.offer is not None
    assert list(room.scheduler.cuts) == list(Room(USES).until(14).scheduler.cuts) != []


def test_far_more_is_saved_and_about_as_much_as_was_offered():
    room, plain = accepted(), Room(USES).until(10)
    offer, saved_wh = room.offer, room.scheduler.ledger.saved_wh
    room.until(17)
    assert hours_off(room, at(10)) > 1.5 * hours_off(plain.until(17), at(10))
    assert not room.blocked
    assert (room.scheduler.ledger.saved_wh - saved_wh) / 1000 * 365 / 7 == pytest.approx(offer.kwh_a_year, rel=0.25)


def test_the_dry_run_follows_accepted_signs_and_switches_nothing():
    room, plain = accepted(controls=Controls()).until(15), Room(USES, controls=Controls()).until(15)
    assert room.scheduler.dry_run.saved_wh > 1.2 * plain.scheduler.dry_run.saved_wh
    assert not room.told(Happening.POWER_OFF_WANTED)


def test_a_sign_ends_a_cut_at_once_and_holds_the_power_until_after_it_went_off():
    room = accepted(until_day(12, USES), until_day(12, MOTION)).until(12, 8)
    assert room.told(Happening.CUT_SOON)[-1].data["behind_signs"]
    assert not room.on
    room.sign("motion", True)
    assert room.on
    assert last_restore(room) == {"reason": "sign", "sign": "motion"}
    assert room.scheduler.woken_by[room.scheduler.cuts[-1].end] == "motion"
    assert (room.until(12, 11).on, room.status) == (True, Status.SOMEONE_THERE)
    room.sign("motion", False).to(room.now + HOLD - 1)
    assert room.on
    assert not room.to(room.now + 2).on
    assert room.restart().scheduler.woken_by[at(12, 8)] == "motion"


def test_a_sign_takes_back_a_notice():
    room = accepted(until_day(12, USES), until_day(12, MOTION)).until(12, 8).sign("motion", True)
    room.sign("motion", False).to(room.now + HOLD - MINUTE)
    assert room.status is Status.CUT_SOON
    assert room.sign("motion", True).to(room.now + HOUR).on


def test_a_short_use_after_a_wake_is_a_use():
    uses = uses_of(DAYS, minutes=(1.5, 2.5))
    room = accepted(uses, before(uses) + visits_of(DAYS, 5)).until(12)
    runs = len(room.told(Happening.RUN_FINISHED))
    room.until(15)
    assert len(room.told(Happening.RUN_FINISHED)) - runs == 9
    assert sum(any(start - 31 <= end < start for end in room.scheduler.woken_by) for start, _ in uses) >= 6


@pytest.mark.parametrize("seed", range(3))
def test_the_limits_hold_whatever_the_sensor_does(seed):
    rng = Random(seed)
    room = accepted(motion=before(USES) + visits_of(range(10), 5) + visits_of(range(10, 18), 30, seed))
    while room.now < at(17):
        room.to(room.now + rng.uniform(0, 9) * HOUR).sign("motion", None)
        room.to(room.now + rng.choice((1, 60, 900))).sign("motion", rng.random() < 0.2)
    wanted = room.told(Happening.POWER_OFF_WANTED)
    starts = [notice.time for notice in wanted]
    counts = [sum(start - DAY < other <= start for other in starts) for start in starts]
    assert 9 <= max(counts) <= 10
    assert all(count <= 4 for count, notice in zip(counts, wanted, strict=True) if "behind_signs" not in notice.data)
    assert all(notice.data["until"] - notice.time >= HOUR for notice in wanted)
    assert not any(start <= cut < end + 45 * MINUTE for cut in starts for start, end in USES)


def test_a_busy_room_keeps_a_cut_for_each_night():
    room = accepted(motion=before(USES) + visits_of(DAYS, 18)).until(17, 12)
    assert len(room.told(Happening.POWER_OFF_WANTED, at(11))) > 6 * 8
    assert all(
        any(cut.start < at(day, 1) < at(day, 6) < cut.end for cut in room.scheduler.cuts) for day in range(11, 17)
    )


def test_more_caution_cuts_less_behind_a_sign_that_sometimes_misses():
    motion = before([use for number, use in enumerate(USES) if number % 10 != 4]) + visits_of(DAYS, 5)
    rooms = [accepted(motion=motion).control(caution=caution) for caution in (Caution.CAUTIOUS, Caution.EAGER)]
    cautious, eager = (hours_off(room.until(15), at(10)) for room in rooms)
    assert cautious < 0.85 * eager


def test_with_fixed_hours_signs_only_wake():
    room = accepted().control(caution=Caution.FIXED, on_hours=daily((12, 23))).until(14)
    hours = [
        ((cut.start - at(0)) / HOUR % 24, (cut.end - at(0)) / HOUR % 24) for cut in from_day(10, room.scheduler.cuts)
    ]
    assert all(not 12 <= start < 23 and end <= 12 for start, end in hours if end < 23)
    assert len(room.scheduler.woken_by) >= 4
    assert not room.blocked


def test_an_unavailable_sign_ends_its_cut_and_comes_back_by_itself():
    room = accepted(motion=until_day(12, MOTION)).until(11).until_cut_by_day().sign("motion", None)
    assert (room.on, last_restore(room)) == (True, {"reason": "sign_doubted"})
    assert (room.signs.doubts, room.signs.repairs) == ({"motion": Status.SIGN_UNAVAILABLE}, {})
    room.sign("motion", False)
    assert (room.signs.team.keys, room.signs.doubts) == (("motion",), {})
    room.until(12).sign("motion", None).until(13, 12.4)
    assert room.signs.repairs == {"motion": Status.SIGN_UNAVAILABLE}
    assert room.status is Status.SIGN_UNAVAILABLE
    assert room.restart().signs.repairs == {"motion": Status.SIGN_UNAVAILABLE}


def test_a_dead_battery_costs_two_uses_at_most_and_a_new_one_is_enough():
    room = accepted(motion=until_day(12, MOTION) + from_day(17, MOTION)).until(17)
    assert len(room.blocked) <= 2
    assert room.signs.repairs == {"motion": Status.SIGN_QUIET}
    assert hours_off(room, at(14)) > 3 * 5
    assert room.until(19).signs.team is not None
    assert not room.signs.repairs


def test_a_holiday_falls_back_to_habits_and_needs_no_repair():
    room = accepted(until_day(12, USES), until_day(12, MOTION)).until(17)
    assert (room.signs.doubts, room.signs.repairs) == ({"motion": Status.SIGN_QUIET}, {})
    assert hours_off(room, at(14)) > 3 * 5


def test_a_sign_that_is_stuck_on_does_not_hold_the_power_for_ever():
    room = accepted(motion=until_day(12, MOTION)).until(12).sign("motion", True).until(14, 3)
    assert (room.on, room.signs.repairs) == (False, {"motion": Status.SIGN_STUCK})
    assert room.sign("motion", False).signs.team is not None


def test_a_sign_that_still_fires_but_misses_uses_stops_counting_until_it_heralds_again():
    room = accepted(motion=before(until_day(12, USES) + from_day(14, USES)) + visits_of(DAYS, 8)).until(14)
    assert len(room.blocked) <= 2
    assert room.signs.doubts == {"motion": Status.SIGN_MISSES}
    assert room.until(21).signs.team is not None


def test_a_sign_that_is_renamed_goes_on_and_one_that_is_removed_ends_its_cut():
    room = accepted().until(11).until_cut_by_day()
    room.scheduler.rename_sign(room.now, "motion", "sofa")
    assert (room.obey().on, room.signs.team.keys) == (False, ("sofa",))
    assert set(room.scheduler.woken_by.values()) == room.scheduler.controls.signs == {"sofa"}
    room.scheduler.keep_signs(room.now, [])
    assert (room.obey().on, room.signs.signs) == (True, {})


def test_taking_back_the_acceptance_ends_a_cut_by_day():
    assert accepted().until(11).until_cut_by_day().control(signs=frozenset()).on


def test_wake_ends_a_cut_and_holds_off_the_next():
    room = Room(USES).until(12, 1)
    assert not room.on
    room.scheduler.wake(room.now)
    assert (room.obey().on, last_restore(room)) == (True, {"reason": "woken"})
    assert (room.until(12, 1.8).on, room.status) == (True, Status.WOKEN)
    assert not room.until(12, 2.1).on
    assert room.scheduler.ledger.violations == 0


@pytest.mark.parametrize("days", [-400, 400])
def test_a_clock_that_is_set_neither_drops_nor_freezes_the_hold(days):
    room = accepted(until_day(12, USES), until_day(12, MOTION)).until(12, 8).sign("motion", True).sign("motion", False)
    room.plug.jump(room.now + days * DAY)
    assert room.signs.held_until(room.plug.now + HOLD) == room.plug.now + HOLD
