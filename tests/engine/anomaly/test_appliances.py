import pytest

from custom_components.plugsense.engine.facts import DAY, HOUR

from .household import Appliance, trained


@pytest.fixture
def television():
    return trained("television", "entertainment")


@pytest.fixture(params=["washing_machine", "auto"])
def washer(request):
    return trained("washer", request.param)


@pytest.fixture(params=["always_on", "auto"])
def router(request):
    return trained("router", request.param)


def break_off(washer):
    washer.wash(tumbling=4, spin=0)


def hang(washer):
    washer.wash(tumbling=300)


def stay_cold(washer):
    washer.wash(heater=110.0)


RUN_FAULTS = {"run_broke_off": break_off, "run_stuck": hang, "no_heating": stay_cold}


@pytest.mark.parametrize("kind", RUN_FAULTS)
def test_a_new_run_is_named_once_and_is_a_programme_if_it_comes_back_between_sound_ones(washer, kind):
    for _ in range(3):
        RUN_FAULTS[kind](washer)
        washer.wash()
        assert washer.watch.alarm is None
    assert washer.raised == [kind]


def test_runs_that_break_off_one_after_the_other_are_not_learned(washer):
    for _ in range(3):
        break_off(washer)
        assert washer.watch.alarm.kind == "run_broke_off"


def test_a_machine_that_breaks_off_here_and_there_is_not_excused_for_hitting_a_point_twice(washer):
    for heating in (4, 9, 18, 9):
        washer.until(10, 0.5)
        washer.tumble(6)
        washer.draw(2000.0, heating)
        washer.tumble(4)
        washer.draw(0.5, 120)
        washer.wash()
    assert washer.raised == ["run_broke_off"] * 4


def test_a_run_that_was_too_long_is_no_excuse_for_the_next_one_to_hang(washer):
    hang(washer)
    washer.wash(tumbling=250, spin=0)
    assert washer.raised == ["run_stuck"] * 2


def test_a_machine_that_hangs_at_its_motors_power_is_never_learned(washer):
    for _ in range(3):
        washer.wash(tumbling=300, spin=0)
        washer.wash()
    assert washer.raised == ["run_stuck"] * 3


@pytest.mark.parametrize("has_cold_programme", [False, True])
def test_a_failed_heater_is_caught_and_stays_raised_until_it_heats(washer, has_cold_programme):
    for _ in range(3 * has_cold_programme):
        stay_cold(washer)
        washer.wash()
        washer.wash()
    before = len(washer.raised)
    for number in range(10):
        stay_cold(washer)
        assert washer.watch.alarm or (has_cold_programme and number < 4)
    washer.draw(0.5, 20 * 24 * 60)
    washer.restart()
    assert washer.watch.alarm.kind == "no_heating"
    assert washer.raised[before:] == ["no_heating"]
    washer.wash()
    assert washer.watch.alarm is None


def test_a_quick_wash_that_spins_did_not_break_off(washer):
    washer.wash(tumbling=18, spin=6)
    assert washer.raised == []


def test_a_stuck_run_is_raised_while_it_goes_on(washer):
    washer.until(10, 0.5)
    washer.draw(2000.0, 16)
    washer.tumble(150)
    alarm = washer.watch.alarm
    assert (alarm.kind, alarm.unit) == ("run_stuck", "min")
    assert alarm.usual == pytest.approx(80, rel=0.1)
    assert alarm.seen > 150


@pytest.mark.parametrize("kind", ["run_broke_off", "no_heating"])
def test_a_programme_that_was_called_normal_is_known_next_time(washer, kind):
    RUN_FAULTS[kind](washer)
    washer.watch.accept(washer.now)
    RUN_FAULTS[kind](washer)
    assert washer.raised == [kind]


def test_a_long_programme_that_was_called_normal_is_known_next_time(washer):
    washer.until(10, 0.5)
    washer.draw(2000.0, 16)
    washer.tumble(200)
    washer.watch.accept(washer.now)
    washer.tumble(100)
    hang(washer)
    assert washer.raised == ["run_stuck"]


def test_an_alarm_lapses_if_the_machine_is_not_used_again(washer):
    break_off(washer)
    washer.draw(0.5, 26 * 60)
    assert washer.raised == ["run_broke_off"]
    assert washer.watch.alarm is None


def test_a_spin_alone_is_no_fault(washer):
    washer.tumble(6)
    washer.draw(450.0, 10)
    washer.draw(0.5, 120)
    assert washer.raised == []


@pytest.mark.parametrize("by_relay", [True, False])
def test_a_run_that_was_not_seen_whole_is_not_judged(washer, by_relay):
    washer.until(10, 0.5)
    washer.tumble(6)
    washer.draw(2000.0, 10)
    washer.plug.set_relay(washer.now, not by_relay)
    washer.draw(0.0 if by_relay else None, 5 * 60)
    washer.plug.set_relay(washer.now, True)
    washer.draw(2000.0, 5)
    washer.tumble(10)
    washer.draw(0.5, 120)
    assert washer.raised == []


def test_a_run_that_no_rule_names_is_unusual(washer):
    washer.wash()
    assert washer.watch.score < 0.9995
    washer.wash(heater=3600.0)
    alarm = washer.watch.alarm
    assert (alarm.kind, alarm.unit) == ("unusual", "Wh")
    assert alarm.extra_wh == pytest.approx(1600 * 16 / 60, rel=0.3)
    assert washer.watch.score > 0.9995
    washer.watch.accept(washer.now)
    washer.wash(heater=3600.0)
    assert washer.raised == ["unusual"]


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
    assert router.raised == []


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
