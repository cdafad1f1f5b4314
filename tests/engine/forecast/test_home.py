"""What a plug gains from the home around it, in its forecast and in its chance of use."""

import pytest

from custom_components.plugsense.engine.facts import Kind
from custom_components.plugsense.engine.history import History

from .household import STANDBY, Household, alone, between, evenings, whim


def said(house, plug):
    return plug.forecaster.watts(house.slot, 96).tolist(), plug.usage.chances(house.now)


def test_a_dryer_is_expected_once_its_washer_has_finished():
    washer, dryer = whim(3, hours=1.5, chance=0.6), whim(3, hours=1, chance=0.6, delay=2)
    house, lonely = Household(), Household()
    for load in (whim(4), washer):
        house.add(load)
    plug, single = house.add(dryer), lonely.add(dryer)
    day, quarter = next((d, q) for d in range(28, 35) for q in range(96) if dryer(d, q / 4) > 20)
    for each in (house, lonely):
        each.live(day, quarter / 4 - 0.25)
    assert plug.usage.chances(house.now)[0] > single.usage.chances(house.now)[0] + 0.3
    assert plug.forecaster.watts(house.slot, 4).mean() > single.forecaster.watts(house.slot, 4).mean() + 20


def test_unrelated_plugs_change_nothing_once_a_plug_has_its_own_history():
    house = Household()
    plug = house.add(whim(1))
    house.add(whim(2))
    house.add(between(0, 24), Kind.FRIDGE)
    house.live(days=21, hours=12)
    watts, chances = said(*alone(whim(1), days=21, hours=12))
    assert said(house, plug) == (pytest.approx(watts, abs=4), pytest.approx(chances, abs=0.05))


def test_a_new_plug_borrows_the_rhythm_of_its_own_kind():
    house = Household()
    house.add(evenings, Kind.ENTERTAINMENT)
    house.add(between(2, 5), Kind.COMPUTER)
    house.live(days=7, hours=8)
    plug = house.add(between(9, 10), Kind.ENTERTAINMENT)
    fridge = house.add(between(9, 10), Kind.FRIDGE)
    house.live(hours=8)
    evening, night = 18, 46
    watts, hourly = plug.forecaster.watts(house.slot, 96), plug.usage.hourly(house.now, 24)
    assert watts[evening] > watts[night] + 5
    assert hourly[evening // 4] > 2 * hourly[night // 4]
    watts = fridge.forecaster.watts(house.slot, 96)
    assert watts[evening] == pytest.approx(watts[night], abs=2)


@pytest.mark.parametrize("gone", [False, True])
def test_a_plug_lends_until_it_leaves_and_a_second_engine_does_not_take_its_place(gone):
    house = Household()
    lender = house.add(evenings, seed=7)
    house.live(days=7, hours=8)
    behind = house.add(None, seed=7)
    del house.loads[behind]
    behind.learn_hour(house.now - 30 * 86400, 5, 5, 5)
    behind.forecaster.leave()
    if gone:
        lender.forecaster.leave()
        del house.loads[lender]
    plug = house.add(between(9, 10))
    house.live(hours=8)
    watts = plug.forecaster.watts(house.slot, 96)
    assert (watts[18] > watts[46] + 5) != gone


def test_the_work_for_one_plug_does_not_grow_with_the_home(monkeypatch):
    looked, column = [], History.column
    monkeypatch.setattr(History, "column", lambda self, *what: looked.append(self) or column(self, *what))
    counts = []
    for size in (40, 160):
        house = Household()
        for _ in range(size):
            house.add(evenings).learn_hour(house.now - 3600, 5, 5, 5)
        house.loads.clear()
        house.add(evenings, seed=-1)
        looked.clear()
        house.live(days=2)
        counts.append(len(looked))
    assert 0 < counts[1] <= 1.05 * counts[0]


def trip(load, occupants, until_hours):
    house = Household()
    plug = house.add(load)
    house.occupants = occupants
    house.live(days=15, hours=until_hours)
    return plug.forecaster.watts(house.slot, 16).mean(), plug.usage.chances(house.now)[1]


def test_a_trip_lowers_what_is_expected():
    def load(day, hour):
        return evenings(day, hour) if day < 14 else STANDBY

    watts, chance = trip(load, lambda day, hour: 2 * (day < 14), 19)
    blind_watts, blind_chance = trip(load, lambda day, hour: None, 19)
    assert watts < 0.7 * blind_watts
    assert chance < blind_chance - 0.1


def test_a_presence_sensor_that_is_stuck_on_empty_does_no_harm():
    assert trip(evenings, lambda day, hour: 0, 18) == pytest.approx(
        trip(evenings, lambda day, hour: None, 18), rel=0.02
    )
