"""Plans and accounts, for simulated households."""

from dataclasses import replace
from datetime import date, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from custom_components.plugsense.engine.advice.prices import PriceCurve
from custom_components.plugsense.engine.facts import HOUR, MINUTE, SLOT, Happening, Span
from custom_components.plugsense.engine.habits.demand import Demand
from custom_components.plugsense.engine.schedule.controls import Caution, Controls
from custom_components.plugsense.engine.schedule.fixed import off_hours
from custom_components.plugsense.engine.schedule.status import Status
from custom_components.plugsense.engine.slots import Slot

from .bench import MONDAY, NIGHTS, ZONE, Bench, at, daily

ON = Controls(enabled=True)
MEALS = ((7, 7.2), (12.5, 12.7), (18, 18.5))


def is_cut(spans, day, hour):
    return any(start <= at(day, hour) < end for start, end in spans)


def test_nothing_is_cut_in_the_first_week_but_the_dry_run_has_begun():
    real, dry = Bench(ON).live(range(6)), Bench()
    assert (real.status, real.plan, real.notices) == (Status.LEARNING, [], [])
    assert is_cut(dry.plan, 1, 3)
    assert dry.live(range(1)).until(1, 12).scheduler.dry_run.saved_wh > 20


def test_power_is_back_ahead_of_each_usual_use():
    bench = Bench(ON, start=at(0)).live(range(28), MEALS).until(27, 20)
    assert bench.scheduler.ledger.violations == 0
    assert all(is_cut(bench.plan, 28, hour) for hour in (0, 3, 5, 15))
    assert not any(is_cut(bench.plan, 28, start - early) for start, _ in MEALS for early in (0, 0.5))
    assert bench.until(28, 6.9).status is Status.USE_EXPECTED


def test_someone_who_works_nights_keeps_power_at_night():
    bench = Bench(ON, start=at(0)).live(range(21), ((1, 2), (3, 4)))
    assert bench.scheduler.ledger.violations == 0
    assert is_cut(bench.cuts, 19, 14)


def test_bolder_settings_cut_more():
    random, bench, hours = np.random.default_rng(1), Bench(start=at(0)), []
    for day in range(28):
        start = float(np.clip(random.normal(16, 3), 6, 23))
        bench.use(day, start, start + 0.5)
    for caution in (Caution.CAUTIOUS, Caution.BALANCED, Caution.EAGER):
        bench.until(28).control(caution=caution)
        hours.append(sum(is_cut(bench.plan, 28, quarter / 4) for quarter in range(96)) / 4)
    assert 3 < hours[0] < hours[1] < hours[2] < 22


def test_a_holiday_is_planned_like_a_day_off():
    bench = Bench(start=at(0)).live(range(35), [(hour, hour + 0.2) for hour in range(9, 17)], ())
    assert not is_cut(bench.until(35).plan, 35, 11)
    bench.home.clock.set_workdays({MONDAY.date() + timedelta(days=35): False})
    assert is_cut(bench.plan, 35, 11)


def test_a_battery_that_tops_itself_up_finds_power():
    bench = Bench(replace(ON, caution=Caution.EAGER), start=at(0))
    for number in range(1, 60):
        bench.use(0, number * 17.3, number * 17.3 + 0.1)
    assert len(bench.cuts) > 20
    assert bench.scheduler.ledger.violations <= 2


def test_a_new_early_use_is_learned_from_the_switch_alone():
    bench = Bench(ON, start=at(0)).live(range(21))
    for day in range(21, 35):
        if not bench.until(day, 5).on:
            bench.relay(True)
        bench.live([day])
    assert 1 <= bench.scheduler.ledger.violations <= 3


@pytest.mark.parametrize("seed", [1, 2])
def test_a_few_planned_cuts_are_left_unmade(seed):
    bench, unmade = Bench(ON, start=at(0), seed=seed).live(range(10)), []
    for day in range(10, 90):
        planned = is_cut(bench.plan, day, 4)
        assert bench.until(day, 4).on is not planned
        if bench.status is Status.CHECKING_DEMAND:
            unmade.append(day)
        bench.live([day])
    assert 1 <= len(unmade) <= 4


def test_time_under_a_cut_proves_less_than_time_seen():
    def risk_at_noon(**unused):
        demand, clock, first = Demand(), Bench().home.clock, int(at(0) // SLOT)
        for index in range(first, first + 14 * 96):
            when = clock.when(index)
            slot = Slot(index, when, 5.0, SLOT, active_seconds=60 * (when.quarter == 80), starts=when.quarter == 80)
            demand.learn(replace(slot, **unused) if 32 < when.quarter < 64 else slot, False)
        return demand.risks(demand.used_slot + 64, np.array([96 + 48]), False)[0]

    assert risk_at_noon() < risk_at_noon(seen_seconds=0, cut_seconds=SLOT) < risk_at_noon(seen_seconds=0)


def test_hourly_statistics_are_enough_to_plan_from():
    bench, first = Bench(ON, start=at(21)), int(at(0) // SLOT)
    for index in range(first, first + 21 * 96):
        when = bench.home.clock.when(index)
        active = SLOT * (12 <= when.quarter < 16)
        bench.learn(Slot(index, when, 10.0, SLOT, active, int(when.quarter == 12), coarse=True))
    assert is_cut(bench.plan, 21, 23)
    assert not any(is_cut(bench.plan, 21, hour) for hour in (3, 3.5, 3.9))
    assert bench.scheduler.ledger.days == 0


@pytest.mark.parametrize("back", [1, None])
def test_an_empty_home_is_cut_by_day_and_an_arrival_restores_at_once(back):
    random, bench = np.random.default_rng(2), Bench(ON, start=at(0))
    for day in range(21):
        bench.live([day], [(hour, hour + 0.1) for hour in np.arange(7, 21, 2) + random.uniform(0, 1.8, 7)])
    assert bench.until(21, 10).on
    bench.occupy(0)
    assert not bench.until(21, 12).on
    bench.occupy(back)
    assert (bench.on, bench.status, bench.reasons[-1]) == (True, Status.ARRIVED, "arrived")


def test_uses_in_a_home_that_seems_empty_are_believed():
    bench = Bench(ON, start=at(0))
    bench.occupy(0)
    assert bench.live(range(21), MEALS).scheduler.ledger.violations == 0


def test_no_cut_is_planned_where_the_forecast_leaves_nothing_to_save():
    bench = Bench(start=at(0)).live(range(28), MEALS[::2]).until(28, 6.9)
    assert is_cut(bench.plan, 28, 15)
    bench.forecaster.watts = lambda first, count: np.where(np.arange(first, first + count) * SLOT < at(28, 18), 0, 10.0)
    assert not is_cut(bench.plan, 28, 15)
    assert is_cut(bench.plan, 29, 3)


@pytest.mark.parametrize("enabled", [True, False])
def test_the_dry_run_and_the_real_schedule_keep_the_same_accounts(enabled):
    bench = Bench(replace(NIGHTS, enabled=enabled))
    bench.home.prices = PriceCurve([(at(0), at(1), 0.3)])
    bench.use(0, 19, 21)
    bench.use(1, 6, 6.5)
    scheduler = bench.until(1, 12).scheduler
    kept, idle = (scheduler.ledger, scheduler.dry_run) if enabled else (scheduler.dry_run, scheduler.ledger)
    assert (kept.saved_wh, kept.saved_money, kept.days) == pytest.approx((70, 0.003, 1))
    assert (kept.uses, kept.violations, kept.commands, kept.missed_chances) == (2, 1, 1, 14.5 * 4)
    assert kept.efficiency == pytest.approx(250 / (250 + 145))
    assert (idle.saved_wh, idle.days, idle.efficiency) == (0, 0, None)


def test_turning_the_schedule_on_in_a_dry_cut_still_gives_notice():
    bench = Bench(replace(NIGHTS, enabled=False)).until(1, 1)
    bench.control(enabled=True)
    assert [notice.what for notice in bench.notices] == [Happening.CUT_SOON]
    assert bench.until(1, 12).cuts == [(at(1, 1) + 10 * MINUTE, at(1, 7))]


@pytest.mark.parametrize("on_hours", [None, ()])
def test_fixed_without_hours_cuts_nothing(on_hours):
    bench = Bench(replace(NIGHTS, on_hours=on_hours)).until(2)
    assert (bench.status, bench.plan, bench.notices) == (Status.NO_HOURS, [], [])


def test_a_weekend_is_one_cut():
    bench = Bench(replace(NIGHTS, on_hours=daily((8, 18))[:5]), start=at(4, 12))
    assert bench.until(7, 12).cuts == [(at(4, 18), at(7, 8))]


@pytest.mark.parametrize(("night", "hours"), [(date(2026, 3, 28), 7), (date(2026, 10, 24), 9)])
def test_fixed_hours_follow_the_wall_clock(night, hours):
    day = (night - MONDAY.date()).days
    (cut,) = Bench(NIGHTS, start=at(day, 12)).until(day + 1, 12).cuts
    assert (cut.start, cut.end - cut.start) == (at(day, 23), hours * HOUR)


def test_hours_may_overlap_and_wrap_past_sunday():
    hours = ((6 * 1440 + 1200, 120), (60, 90), (600, 660))
    assert off_hours(hours, ZONE, Span(at(0), at(0, 11))) == [(at(0, 2), at(0, 10))]


def test_a_new_time_zone_moves_the_plan():
    bench = Bench(NIGHTS)
    before = bench.plan[0].start
    bench.home.clock.set_zone(ZoneInfo("Europe/London"))
    assert bench.plan[0].start == before + HOUR


@pytest.mark.parametrize("enabled", [False, True])
def test_saving_and_loading_changes_nothing(enabled):
    steady, reloaded = (Bench(Controls(enabled=enabled), start=at(0)) for _ in range(2))
    random = np.random.default_rng(3)
    for day in range(30):
        pause, start = random.uniform(0, 9), random.uniform(9, 23)
        for bench in (steady, reloaded):
            bench.until(day, pause)
            if bench is reloaded and bench.status not in (Status.CUT, Status.CUT_SOON):
                bench.reload()
            bench.use(day, start, start + 0.5)
        if reloaded.status is not Status.CUT_SOON:
            reloaded.reload()
        assert reloaded.plan == steady.plan
    assert reloaded.until(30).notices == steady.until(30).notices
    assert reloaded.scheduler.dump() == steady.scheduler.dump()
    assert steady.scheduler.ledger.saved_wh + steady.scheduler.dry_run.saved_wh > 500


@pytest.mark.parametrize("damage", [None, "x", [1, "x"]])
def test_damage_is_refused(damage):
    bench = Bench(NIGHTS).until(2)
    saved = bench.scheduler.dump()
    for key in ("now", "mode", "was_off", "observer", "schedule"):
        with pytest.raises((KeyError, TypeError, ValueError)):
            bench.fresh().load(saved | {key: damage})


def test_no_cut_is_planned_where_uses_never_begin_but_mostly_go_on():
    bench = Bench(start=at(0)).live([day for day in range(42) if day % 4], ((8, 20),)).until(42, 5)
    assert is_cut(bench.plan, 43, 2)
    assert not any(is_cut(bench.plan, 42, hour) for hour in range(8, 20))
