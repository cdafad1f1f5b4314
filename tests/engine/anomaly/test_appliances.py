import pytest

from custom_components.plugsense.engine.facts import DAY, HOUR

from .household import Appliance, trained


@pytest.fixture
def television():
    return trained("television", "entertainment")


@pytest.fixture(params=["always_on", "auto"])
def router(request):
    return trained("router", request.param)


def test_a_day_that_no_rule_names_is_unusual(television):
    television.evenings(1, watts=260.0)
    television.until(7, 4.0)
    assert television.watch.alarm.kind == "unusual"
    television.draw(4.0, 4 * 24 * 60)
    assert television.watch.alarm is None


@pytest.mark.parametrize("declared", ["entertainment", "auto"])
def test_left_on(declared):
    television = trained("television", declared)
    television.evenings(1, hours=4)
    assert television.raised == []
    for _ in range(2):
        television.until(19, 4.0)
        began = television.now
        television.draw(110.0, 12 * 60)
        alarm = television.watch.alarm
        assert (alarm.kind, alarm.since, alarm.seen) == ("left_on", began, 720)
        assert alarm.extra_wh == pytest.approx(110 * (720 - alarm.usual) / 60)
        television.draw(4.0, 30)
        assert television.watch.alarm is None
    assert television.raised == ["left_on"] * 2


def test_left_on_for_days_is_one_alarm(television):
    television.draw(110.0, 5 * 24 * 60)
    assert television.raised == ["left_on"]


def test_a_kettle_left_on_overnight_is_no_different_appliance():
    kettle = Appliance("kitchen")
    kettle.evenings(12, watts=1800.0, standby=0.0, hours=0.1)
    kettle.draw(1800.0, 20 * 60)
    kettle.evenings(2, watts=1800.0, standby=0.0, hours=0.1)
    assert kettle.raised == ["left_on"]


def test_a_long_use_that_was_called_normal_is_learned(television):
    television.evenings(1, hours=10)
    television.watch.accept(television.now)
    television.evenings(1, hours=10)
    assert television.raised == ["left_on"]


def test_standby_that_stepped_up(television):
    television.evenings(2, standby=8.0)
    assert television.raised == []
    television.evenings(12, standby=8.0)
    alarm = television.watch.alarm
    assert (alarm.kind, alarm.seen, alarm.usual, alarm.unit) == ("standby_crept", 8, 4, "W")
    assert alarm.extra_wh == pytest.approx(4 * 21.5 * (television.now - alarm.since) / DAY, rel=0.15)
    television.evenings(2)
    assert television.watch.alarm is None
    assert television.raised == ["standby_crept"]


def test_standby_that_crept_up_slowly_until_it_was_called_normal(television):
    for day in range(40):
        television.evenings(1, standby=4 + day / 15)
    assert television.raised == ["standby_crept"]
    television.watch.accept(television.now)
    television.evenings(6, standby=6.7)
    assert television.raised == ["standby_crept"]


def test_an_always_on_load_that_went_dark(router):
    began = router.now
    router.draw(0.0, 3 * 24 * 60)
    alarm = router.watch.alarm
    assert (alarm.kind, alarm.since, alarm.seen) == ("went_dark", began, 0)
    assert alarm.raised - began <= HOUR / 2
    router.draw(9.0, 30)
    assert router.watch.alarm is None
    assert router.raised == ["went_dark"]


def test_a_reboot_a_gap_or_an_open_relay_is_not_darkness(router):
    router.draw(0.0, 3)
    router.draw(9.0, 60)
    router.draw(None, 300)
    router.draw(9.0, 60)
    router.plug.set_relay(router.now, False)
    router.draw(0.0, 2 * 24 * 60)
    router.plug.set_relay(router.now, True)
    router.draw(9.0, 2 * 24 * 60)
    assert router.raised == ["switched_off"]


def test_darkness_that_was_called_normal(router):
    router.draw(0.0, 60)
    router.watch.accept(router.now)
    router.draw(9.0, 24 * 60)
    router.draw(0.0, 60)
    assert router.raised == ["went_dark"]


def test_an_unplugged_television_or_a_holiday_is_no_fault(television):
    television.draw(4.0, 9 * 24 * 60)
    television.draw(0.0, 3 * 24 * 60)
    television.evenings(4)
    assert television.raised == []


def swap_in_a_heater(television):
    television.evenings(3, watts=900.0, standby=0.0, hours=1)
    assert television.watch.different_appliance


def test_a_different_appliance_is_flagged_until_the_old_one_is_back(television):
    swap_in_a_heater(television)
    television.evenings(10, watts=900.0, standby=0.0, hours=1)
    alarm = television.watch.alarm
    assert alarm.kind == "different_appliance"
    assert (alarm.seen, alarm.usual) == (pytest.approx(900, rel=0.1), pytest.approx(110, rel=0.1))
    television.evenings(4)
    assert not television.watch.different_appliance
    assert television.watch.alarm is None


def test_keeping_the_history_takes_the_new_appliance_as_normal(television):
    swap_in_a_heater(television)
    television.watch.accept(television.now)
    before = television.raised
    television.evenings(16, watts=900.0, standby=0.0, hours=1)
    assert not television.watch.different_appliance
    assert television.raised == before


def test_a_fridge_in_place_of_a_television(television):
    television.cycle(3.5 * 24, watts=70.0)
    assert television.watch.different_appliance


def test_one_day_of_a_vacuum_cleaner_is_no_different_appliance(television):
    television.evenings(1, watts=1200.0, hours=0.5)
    television.evenings(3)
    assert "different_appliance" not in television.raised


def test_accepting_without_an_alarm_changes_nothing():
    television = Appliance("entertainment")
    television.evenings(1)
    before = television.watch.dump()
    television.watch.accept(television.now)
    assert television.watch.dump() == before
