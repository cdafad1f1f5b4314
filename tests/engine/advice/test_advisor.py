import json
import random
from dataclasses import replace
from datetime import datetime

import pytest

from custom_components.plugsense.engine.advice.prices import PriceCurve
from custom_components.plugsense.engine.advice.terms import Booking, Wishes
from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, SLOT, Kind, Settings, Span

from .household import DISHWASHER, KWH, STAGES, STANDBY, USUAL_STARTS, ZONE, Household, at, household, loaded, tariff

ANY_TIME = Wishes(honour_habits=False)
NIGHT = (at(2, day=1), at(5, day=1), 0.05)
LUNCH = (at(13), at(15), 0.15)


def advise(home, wishes=ANY_TIME, time=None, taken=()):
    home.wait(time or home.now)
    return home.advisor.advise(home.now, wishes, taken)


@pytest.mark.parametrize("step", [900, 1800])
def test_the_heating_lands_in_the_cheap_half_hour(step):
    advice = advise(household(tariff((at(13, 30), at(14), 0.10), step=step)))
    assert advice.best == pytest.approx((at(13, 20), at(14, 50), 1.0 * 0.10 + 0.06 * 0.30), rel=0, abs=1e-6)
    assert advice.cost_now == pytest.approx(KWH * 0.30)
    assert advice.saving == pytest.approx(0.20)
    assert not advice.good_now
    assert advice.programme.runs == 12


def test_negative_prices_win_over_zero():
    advice = advise(household(tariff((at(10), at(12), 0.0), (at(15), at(17), -0.05), step=3600)))
    assert advice.best.start == at(15)
    assert advice.best.cost == pytest.approx(-0.05 * KWH)


def test_advice_stays_within_known_prices_and_is_revised_when_tomorrows_arrive():
    home = household(tariff((at(20), at(23, 59), 0.2), until=at(0, day=1)))
    assert advise(home).best.start == at(20)
    home.home.prices = tariff((at(20), at(23, 59), 0.2), NIGHT)
    assert advise(home, time=at(13)).best.start == at(2, day=1)


@pytest.mark.parametrize("prices", [None, PriceCurve([]), tariff(until=at(9))])
def test_no_advice_without_prices_for_a_whole_run(prices):
    home = household(prices)
    assert advise(home) is None
    assert home.advisor.cheapest_start(home.now, 12 * HOUR) is None
    assert home.advisor.options(home.now, None, None, ANY_TIME, 3) == []


def test_habits_keep_advice_to_usual_times_with_the_cheapest_beside_it():
    advice = advise(household(tariff(NIGHT, LUNCH)), Wishes())
    assert advice.due
    assert advice.best.start == at(13)
    assert advice.cheapest.start == at(2, day=1)


@pytest.mark.parametrize("wishes", [Wishes(), ANY_TIME])
def test_no_advice_while_running_nor_until_the_next_run_is_due(wishes):
    home = household(tariff(*((at(19, day=day), at(21, day=day), 0.1) for day in range(3))))
    home.read(at(13), 2000.0)
    running = advise(home, Wishes(), at(13, 10))
    assert (running.due, running.best, running.booking.start) == (False, None, at(13))
    home.run(at(13, 10))
    after = advise(home, wishes, at(17))
    assert (after.due, after.best, after.cheapest.start) == (False, None, at(19))
    assert advise(home, Wishes(), at(8, day=2)).best.start == at(19, day=2)


def test_workdays_and_days_off_have_their_own_habits():
    starts = tuple(at(10 if day % 7 >= 5 else 19, 10 * (day % 3), day=day) for day in range(-21, -1))
    home = household(tariff((at(10), at(12), 0.05), (at(19), at(21), 0.15)), starts)
    assert advise(home, Wishes()).best.start == at(19)


def test_the_time_at_which_armed_runs_are_released_is_no_habit():
    home = Household()
    for day in range(-12, 0):
        home.run(at(19, day=day), ((1, 2000.0),))
        home.advisor.note_hold(Span(at(19, 1, day=day), at(2, day=day + 1)))
        home.run(at(2, day=day + 1))
    home.home.prices = tariff(NIGHT)
    (usual,) = home.advisor.options(at(8), None, None, Wishes(), 1)
    assert at(18) <= usual.start <= at(20)


def test_hourly_statistics_teach_habits_before_any_run_is_seen():
    home = Household()
    for hour in range(-21 * 24, 0):
        home.plug.learn_hour(at(0) + hour * HOUR, *((900, 1, 2000) if hour % 48 == 13 else (0.5, 0.5, 0.5)))
    home.home.prices = tariff(NIGHT, LUNCH)
    home.read(at(8), STANDBY)
    advice = advise(home, Wishes())
    assert advice.programme.runs == 0
    assert at(12, 30) <= advice.best.start <= at(14)


def test_a_new_dishwasher_is_advised_at_once_and_another_plug_only_if_opted_in():
    for settings, before, after in (
        (DISHWASHER, True, True),
        (Settings(Kind.OTHER, shiftable=True), False, True),
        (Settings(Kind.KITCHEN, shiftable=True), False, True),
        (Settings(Kind.KITCHEN), False, False),
    ):
        home = Household(settings)
        home.home.prices = tariff(NIGHT)
        home.read(at(6), STANDBY)
        assert (advise(home, Wishes()) is not None) is before
        home.run(at(7))
        assert not (advice := advise(home, Wishes(), at(10))) or not advice.due
        advice = advise(home, Wishes(), at(12))
        assert (advice is not None and advice.programme.runs == 1) is after, settings


def test_no_part_of_a_run_falls_in_quiet_hours():
    home = household()
    wishes = replace(ANY_TIME, quiet=(22 * 60, 7 * 60))
    home.home.prices = tariff((at(23), at(6, day=1), 0.0), (at(20, 30), at(23), 0.1))
    assert advise(home, wishes).best.start == at(20, 30)
    in_the_night = advise(home, wishes, at(23))
    assert not in_the_night.good_now
    assert (in_the_night.best.start, in_the_night.saving) == (at(7, day=1), 0)


def test_the_finish_by_time_is_met_or_is_tomorrows():
    home = household(tariff((at(16), at(20), 0.1), NIGHT))
    wishes = replace(ANY_TIME, finish_by=17 * 60 + 30)
    assert advise(home, wishes).best[:2] == (at(16), at(17, 30))
    assert advise(home, wishes, at(16, 30)).best.start == at(2, day=1)


def test_a_trivial_saving_is_not_mentioned():
    advice = advise(household(tariff((at(13), at(15), 0.29))))
    assert (advice.best, advice.saving, advice.good_now) == (None, None, True)
    assert advice.cheapest.start == at(13)


def test_the_advised_time_stands_until_another_is_clearly_cheaper():
    home = household(tariff(LUNCH))
    assert advise(home).best.start == at(13)
    home.home.prices = tariff(LUNCH, (at(17), at(19), 0.145))
    assert advise(home, time=at(9)).best.start == at(13)
    home.home.prices = tariff(LUNCH, (at(17), at(19), 0.10))
    assert advise(home, time=at(10)).best.start == at(17)


def test_the_advised_time_stays_as_it_comes_and_then_goes():
    home = household(tariff((at(13), at(18), 0.15)))
    said = [advise(home, time=time) for time in range(int(at(8)), int(at(13, 30)), SLOT)]
    assert [advice.best and advice.best.start for advice in said] == [at(13)] * 21 + [None]
    assert [advice.good_now for advice in said[-4:]] == [False, False, True, True]


def test_the_power_limit_keeps_two_heaters_apart():
    prices = tariff((at(13), at(16), 0.1))
    first = advise(household(prices))
    assert advise(household(prices), taken=[first.booking]).best.start == first.best.start
    second = advise(household(prices), replace(ANY_TIME, power_limit_watts=3500), taken=[first.booking])
    assert second.best.start == first.best.start + 30 * MINUTE
    far_off = [Booking(at(0), first.programme), Booking(at(0, day=3), first.programme)]
    assert advise(household(prices), replace(ANY_TIME, power_limit_watts=1000), taken=far_off).best == first.best


def test_solar_surplus_draws_the_run():
    prices = tariff((at(2, day=1), at(5, day=1), 0.2)).with_surplus([(at(11), at(14), 2500)], feed_in=0.08)
    best = advise(household(prices)).best
    assert (best.start, best.cost) == (at(11), pytest.approx(0.08 * KWH))


def test_room_is_left_for_the_load_that_usually_follows():
    prices = tariff((at(10), at(11, 30), 0.10), (at(14), at(19), 0.11))
    short = ((5, 60.0), (15, 2000.0), (40, 200.0))
    starts = []
    for second_after in (88 * MINUTE, 6 * HOUR):
        home = Household(Settings(Kind.WASHING_MACHINE))
        home.read(at(0, day=-6), STANDBY)
        for day in range(-6, -1):
            home.run(at(9, day=day), short)
            # At first far enough apart for the plug to learn how a run ends.
            home.run(at(9, day=day) + (second_after if day > -5 else 6 * HOUR), short)
        home.home.prices = prices
        advice = advise(home, time=at(8))
        assert advice.programme.longest_seconds == HOUR
        starts.append(advice.cheapest.start)
    assert starts == [at(14), at(10)]


def test_options_are_apart_cheapest_first_and_inside_the_window():
    home = household(tariff(NIGHT, LUNCH, (at(19), at(21), 0.2)))
    options = home.advisor.options(home.now, at(12), at(22), ANY_TIME, 3)
    assert [option.start for option in options] == [at(13), at(14), at(19)]
    assert [option.cost for option in options] == sorted(option.cost for option in options)
    assert home.advisor.options(home.now, at(12), at(13), ANY_TIME, 3) == []
    assert home.advisor.options(home.now, at(12), at(10), ANY_TIME, 3) == []


def test_options_prefer_usual_times_but_fill_any_window():
    home = household(tariff(NIGHT, LUNCH))
    assert home.advisor.options(home.now, None, None, Wishes(), 1)[0].start == at(13)
    assert home.advisor.options(home.now, at(23), at(7, day=1), Wishes(), 1)[0].start == at(2, day=1)


def test_a_run_that_began_at_the_cheapest_time_is_left_there():
    home = household(tariff((at(9), at(10), 0.1)))
    home.read(at(9), 60.0)
    home.wait(at(9, 3))
    assert home.advisor.cheapest_start(home.now, 12 * HOUR) == at(9)


@pytest.mark.parametrize(("month", "day", "hours"), [(3, 29, 23), (10, 25, 25)])
def test_quiet_hours_and_finish_by_follow_the_wall_clock_through_a_change(month, day, hours):
    midnight = datetime(2026, month, day, tzinfo=ZONE).timestamp()
    home = Household()
    home.read(midnight - 6 * HOUR, STANDBY)
    home.run(midnight - 5 * HOUR)
    home.wait(midnight)
    rising = [(midnight + n * SLOT, midnight + (n + 1) * SLOT, n / 100) for n in range(hours * 4)]
    home.home.prices = PriceCurve(rising)
    start = advise(home, replace(ANY_TIME, quiet=(0, 6 * 60))).cheapest.start
    assert start == midnight + (hours - 18) * HOUR
    home.home.prices = PriceCurve((start, end, -price) for start, end, price in rising)
    assert advise(home, replace(ANY_TIME, finish_by=8 * 60)).cheapest.end == midnight + (hours - 16) * HOUR


def test_the_last_runs_cost_is_what_it_drew_at_the_prices_of_its_time_and_outlasts_them():
    home = household(tariff((at(9), at(9, 30), 0.10)).with_surplus([(at(0), at(23), 9000)], 0.0))
    assert home.advisor.last_run_cost is None
    home.run(at(9))
    home.wait(at(13))
    home.home.prices = None
    expected = (0.010 + 2.0 / 3) * 0.10 + (1.0 / 3 + 0.050) * 0.30
    assert home.restarted(at(14)).advisor.last_run_cost == pytest.approx(expected, rel=0.01)


def test_a_short_run_is_priced_without_a_curve():
    home = household(tariff())
    home.run(at(9), ((6, 1000.0),))
    home.wait(at(13))
    assert home.advisor.last_run_cost == pytest.approx(0.03, rel=0.01)
    assert Household().advisor.last_run_cost is None


def test_one_endless_run_does_not_stretch_the_programme():
    home = household(tariff())
    home.run(at(9), ((30, 2000.0), (400, 100.0)))
    assert advise(home, time=at(22)).programme.longest_seconds == sum(minutes for minutes, _ in STAGES) * MINUTE


def test_a_clock_that_was_set_back_does_not_silence_advice():
    home = household()
    back = USUAL_STARTS[0] - 7 * DAY - 5 * HOUR
    home.plug.jump(back)
    home.home.prices = PriceCurve([(back, back + 5 * HOUR, 0.3), (back + 5 * HOUR, back + DAY, 0.1)])
    assert advise(home, Wishes()).best.start == back + 5 * HOUR


@pytest.mark.parametrize("seed", range(4))
def test_advice_keeps_its_promises_under_any_prices_and_across_a_save(seed):
    chance = random.Random(seed)
    rows = [(t, t + SLOT, chance.uniform(-0.1, 0.5)) for t in range(int(at(0)), int(at(0, day=3)), SLOT)]
    wishes = Wishes((chance.randrange(1200, 1440), chance.randrange(420)), None, honour_habits=seed % 2 == 0)
    home, twin = household(PriceCurve(row for row in rows if chance.random() > 0.01)), None
    for time in range(int(at(8)), int(at(8, day=1)), 2 * SLOT):
        advice = advise(home, wishes, time)
        if twin:
            assert replace(advise(twin, wishes, time), programme=None, booking=None) == replace(
                advice, programme=None, booking=None
            )
        elif time >= at(10):
            twin = loaded(json.dumps(home.plug.dump()), DISHWASHER)
            twin.home.prices = home.home.prices
        if best := advice.best:
            assert best.start > time - SLOT
            assert advice.cheapest.cost <= best.cost
            for minute in range(int(best.start), int(best.end), MINUTE):
                local = datetime.fromtimestamp(minute, ZONE)
                assert wishes.quiet[1] <= local.hour * 60 + local.minute < wishes.quiet[0]
                assert home.home.prices.at(minute) is not None


@pytest.mark.parametrize("damage", [{"runs_seen": None}, {"paid": [1]}, {"advised": ["x", 1, 2]}, {"hold": [1]}])
def test_damaged_state_is_refused(damage):
    advisor = Household().advisor
    with pytest.raises((KeyError, TypeError, ValueError)):
        advisor.load(advisor.dump() | damage)
