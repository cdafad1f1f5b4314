"""The safety rules one by one, against fixed hours that would cut from 23:00 to 07:00."""

from dataclasses import replace

import pytest

from custom_components.plugsense.engine.activity.view import Spared
from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, Happening, Kind, Mode
from custom_components.plugsense.engine.schedule.status import Status

from .bench import NIGHTS, Bench, at, daily


def cutting():
    bench = Bench(NIGHTS).until(1, 1)
    assert not bench.on
    return bench


def test_a_cut_is_announced_made_and_ended_on_time():
    bench = Bench(NIGHTS).until(0, 13)
    assert (bench.status, bench.plan) == (Status.ON_HOURS, [(at(0, 23), at(1, 7))])
    assert bench.until(0, 22.9).status is Status.CUT_SOON
    assert bench.plan[0] == (at(0, 23), at(1, 7))
    assert bench.until(1, 2).status is Status.CUT
    assert bench.plan == [(at(0, 23), at(1, 7)), (at(1, 23), at(2, 7))]
    assert bench.until(1, 12).cuts == [(at(0, 23), at(1, 7))]
    assert [(notice.what, notice.time, notice.data) for notice in bench.notices] == [
        (Happening.CUT_SOON, at(0, 23) - 10 * MINUTE, {"start": at(0, 23), "end": at(1, 7)}),
        (Happening.POWER_OFF_WANTED, at(0, 23), {"until": at(1, 7), "reason": "schedule"}),
        (Happening.POWER_ON_WANTED, at(1, 7), {"reason": "planned"}),
    ]


def test_the_plan_is_only_shown_until_the_schedule_is_on():
    bench = Bench(replace(NIGHTS, enabled=False)).until(2, 12)
    assert (bench.status, bench.plan) == (Status.DISABLED, [(at(2, 23), at(3, 7))])
    assert bench.notices == bench.cuts == []


@pytest.mark.parametrize(
    ("kind", "recognised", "minutes"),
    [
        (Kind.KITCHEN, Kind.AUTO, 30),
        (Kind.ENTERTAINMENT, Kind.AUTO, 45),
        (Kind.AUTO, Kind.MONITOR, 45),
        (Kind.AUTO, Kind.DISHWASHER, 120),
        (Kind.OTHER, Kind.ENTERTAINMENT, 45),
    ],
)
def test_a_film_that_overruns_delays_the_cut(kind, recognised, minutes):
    bench = Bench(NIGHTS, kind=kind)
    bench.activity.recognised = recognised
    bench.use(0, 22.95, 24.7)
    assert bench.status is Status.RECENTLY_USED
    assert bench.until(1, 12).cuts == [(at(0, 24.7) + minutes * MINUTE, at(1, 7))]


@pytest.mark.parametrize(
    ("part", "name", "value", "status"),
    [
        ("activity", "run_start", 1.0, Status.IN_USE),
        ("activity", "waiting", True, Status.WAITING_TO_START),
        ("activity", "settled", False, Status.LEARNING),
        ("activity", "standby_watts", 0.9, Status.LOW_STANDBY),
        ("activity", "standby_watts", None, Status.LOW_STANDBY),
        ("activity", "thermostat", 0.9, Status.VITAL),
        ("scale", "suspected", 10.0, Status.METER_FAULT),
        ("scale", "odd_slots", 1, Status.UNFAMILIAR_LEVEL),
        ("activity", "recognised", Kind.FRIDGE, Status.COOLING),
        ("activity", "recognised", Kind.ALWAYS_ON, Status.ALWAYS_ON),
        ("activity", "kind", Kind.PRINTER, Status.NEEDS_WARNING),
        ("watch", "different_appliance", True, Status.DIFFERENT_APPLIANCE),
    ],
)
def test_what_comes_up_after_the_announcement_still_stops_the_cut(part, name, value, status):
    bench = Bench(NIGHTS).until(0, 22.99)
    setattr(getattr(bench, part), name, value)
    assert bench.until(1, 3).status is status
    assert not bench.told(Happening.POWER_OFF_WANTED)


@pytest.mark.parametrize(
    ("settings", "refusal"),
    [
        ({"has_relay": False}, Status.NO_SWITCH),
        ({"feeds_network": True}, Status.FEEDS_NETWORK),
        ({"kind": Kind.FRIDGE}, Status.COOLING),
        ({"kind": Kind.AIR_CONDITIONER}, Status.COOLING),
        ({"kind": Kind.ALWAYS_ON}, Status.ALWAYS_ON),
    ],
)
def test_some_plugs_are_never_scheduled(settings, refusal):
    bench = Bench(replace(NIGHTS, warning_accepted=True), **settings).until(1, 3)
    assert bench.scheduler.refusal is bench.status is refusal
    assert bench.plan == bench.notices == []


def test_a_new_plug_is_learning_rather_than_refused():
    bench = Bench(NIGHTS)
    bench.activity.spared, bench.activity.settled = Spared.ALWAYS_ON, False
    assert (bench.scheduler.refusal, bench.until(1, 3).status, bench.on) == (None, Status.LEARNING, True)


def test_a_computer_is_cut_once_the_warning_is_accepted():
    bench = Bench(NIGHTS, kind=Kind.COMPUTER).until(1, 1)
    assert bench.scheduler.needs_warning
    assert bench.on
    bench.control(warning_accepted=True)
    assert not bench.until(1, 1.2).on


@pytest.mark.parametrize("lost", ["reading", "relay"])
def test_after_a_blind_spell_the_wait_begins_again(lost):
    bench = Bench(NIGHTS).until(0, 22.9)
    bench.show(Mode.UNKNOWN) if lost == "reading" else bench.relay(None)
    assert bench.until(1, 2).status is Status.UNAVAILABLE
    bench.show(Mode.STANDBY) if lost == "reading" else bench.relay(True)
    assert bench.until(1, 12).cuts == [(at(1, 2.5), at(1, 7))]


def test_an_appliance_that_is_switched_off_at_its_own_switch_is_not_cut():
    bench = Bench(NIGHTS).until(0, 20)
    bench.show(Mode.OFF)
    assert (bench.until(1, 3).status, bench.on) == (Status.LOW_STANDBY, True)


@pytest.mark.parametrize("offline", [False, True])
def test_switching_on_by_hand_ends_the_cut_and_holds_off_the_next(offline):
    bench = cutting()
    if offline:
        bench.relay(None)
    bench.relay(True)
    assert (bench.scheduler.wants_off, bench.status, bench.reasons) == (False, Status.SWITCHED_ON, [])
    assert bench.until(1, 12).cuts == [(at(0, 23), at(1, 1)), (at(1, 4), at(1, 7))]
    assert bench.scheduler.ledger.violations == (0 if offline else 1)


@pytest.mark.parametrize("hour", [20, 22.9, 23.01])
def test_what_someone_else_switched_off_is_never_switched_on(hour):
    bench = Bench(NIGHTS)
    bench.obeys = False
    bench.until(0, hour).relay(False)
    assert bench.until(2, 12).status is Status.SWITCHED_OFF
    bench.control(enabled=False)
    assert bench.reasons == bench.cuts == []


def test_a_cut_outlasts_a_relay_that_is_briefly_offline():
    bench = cutting()
    bench.relay(None)
    bench.until(1, 2).relay(False, ours=True)
    bench.relay(False, ours=True)
    assert bench.until(1, 12).cuts == [(at(0, 23), at(1, 7))]


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"enabled": False}, "disabled"),
        ({"keep_on": True}, "kept_on"),
        ({"keep_on_until": at(1, 3)}, "kept_on"),
        ({"on_hours": daily((0, 23))}, "planned"),
        ({"on_hours": None}, "planned"),
    ],
)
def test_the_controls_restore_power_at_once(changes, reason):
    bench = Bench(NIGHTS).until(1, 0)
    bench.control(**changes)
    assert (bench.on, bench.reasons) == (True, [reason])


def test_cutting_goes_on_after_keep_on_has_run_out():
    bench = Bench(replace(NIGHTS, keep_on_until=at(1, 2))).until(1, 1)
    assert (bench.status, bench.plan[0]) == (Status.KEPT_ON, (at(1, 2), at(1, 7)))
    assert not bench.until(1, 2.25).on


def test_a_release_restores_power():
    bench = cutting()
    bench.scheduler.release(bench.now)
    assert (bench.reasons, bench.scheduler.wants_off) == (["released"], False)


@pytest.mark.parametrize("then", ["use", "offline"])
def test_the_wish_is_withdrawn_while_a_slow_relay_has_not_moved(then):
    bench = Bench(NIGHTS)
    bench.obeys = False
    assert bench.until(0, 23.001).scheduler.wants_off
    bench.show(Mode.ACTIVE) if then == "use" else bench.relay(None)
    assert (bench.scheduler.wants_off, bench.reasons, bench.cuts) == (False, ["safety"], [])


def test_the_least_length_counts_from_when_the_relay_moved():
    bench = Bench(replace(NIGHTS, on_hours=daily((0, 23))))
    bench.obeys = False
    bench.until(0, 23.01).obeys = True
    bench.drive()
    assert bench.until(1, 12).cuts == [(at(0, 23.01), at(0, 24.01))]


def test_a_failed_cut_is_not_tried_again_at_once():
    bench = Bench(NIGHTS)
    bench.obeys = False
    bench.until(0, 23).scheduler.cut_failed(bench.now)
    assert bench.until(0, 23.5).status is Status.CUT_FAILED
    assert [notice.time for notice in bench.until(1, 1).told(Happening.POWER_OFF_WANTED)] == [at(0, 23), at(1, 0)]
    assert bench.scheduler.ledger.saved_wh == 0


def test_of_many_gaps_the_four_longest_are_cut():
    hours = daily((0, 1), (2, 3), (4.25, 5), (7, 8), (8.75, 10), (12, 13), (15, 17), (19, 24))
    bench = Bench(replace(NIGHTS, on_hours=hours), start=at(0)).until(5)
    assert bench.cuts == [(at(day, start), at(day, start + 2)) for day in range(5) for start in (5, 10, 13, 17)]


def test_a_short_cut_gives_way_to_four_longer_ones():
    hours = daily((0, 1), (2.5, 5), (7, 10), (12, 13), (15, 17), (19, 24))
    bench = Bench(replace(NIGHTS, on_hours=hours), start=at(0)).until(0, 1.1)
    assert (bench.on, bench.status) == (True, Status.CUT_LIMIT)


def test_a_fifth_cut_waits_even_across_a_crash():
    bench = Bench(replace(NIGHTS, on_hours=((0, 1),)), start=at(0, 1))
    saved = bench.scheduler.dump()
    for hour in (2, 4, 6, 8):
        assert not bench.until(0, hour).on
        bench.scheduler.release(bench.now)
        bench.drive()
    intent, first = bench.scheduler.dump_intent(), bench.cuts[0].start
    bench.reload(saved)
    bench.scheduler.load_intent(bench.now, intent)
    bench.relay(True)
    assert (bench.until(0, 20).status, bench.plan[0].start) == (Status.CUT_LIMIT, first + DAY)


def test_after_a_crash_in_a_cut_power_is_wanted_and_a_hand_is_noticed():
    bench = Bench(NIGHTS)
    saved = bench.scheduler.dump()
    intent = bench.until(1, 1).scheduler.dump_intent()
    bench.reload(saved)
    bench.scheduler.load_intent(bench.now, intent)
    assert not bench.scheduler.wants_off
    bench.relay(True)
    assert bench.status is Status.SWITCHED_ON


def test_a_cut_is_saved_as_ended():
    bench = cutting()
    bench.reload()
    assert (bench.scheduler.wants_off, bench.cuts) == (False, [(at(0, 23), at(1, 1))])


@pytest.mark.parametrize("days", [-3650, -1, 1, 3650])
def test_a_clock_jump_ends_the_cut_and_counts_no_saving(days):
    bench = cutting()
    bench.now += days * DAY
    bench.meter.restart(bench.now)
    bench.scheduler.jump(bench.now)
    bench.drive()
    assert (bench.on, bench.status, bench.cuts) == (True, Status.RECENTLY_USED, [(at(0, 23), at(1, 1))])
    assert bench.scheduler.ledger.saved_wh == pytest.approx(20)
    assert bench.now < bench.plan[0].start < bench.now + HOUR


@pytest.mark.parametrize("days", [-3650, 3650])
def test_a_hold_off_keeps_its_length_through_a_clock_jump(days):
    bench = cutting()
    bench.relay(True)
    bench.now += days * DAY
    bench.scheduler.jump(bench.now)
    assert bench.scheduler.status(bench.now + 2.9 * HOUR) is Status.SWITCHED_ON
    assert bench.scheduler.status(bench.now + 3.1 * HOUR) is not Status.SWITCHED_ON
