import pytest

from .household import Appliance, trained


@pytest.fixture(params=["washing_machine", "auto"])
def washer(request):
    return trained("washer", request.param)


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
    washer.until(10, 0.5)
    washer.tumble(6)
    washer.draw(2000.0, 16)
    washer.tumble(50)
    for _ in range(250):
        washer.draw(washer.about(1300.0), 1)
    washer.draw(0.5, 120)
    washer.wash(tumbling=250, spin=0)
    assert washer.raised == ["run_stuck"] * 2


def test_a_long_programme_is_followed_when_it_comes_back_but_not_far_beyond_its_end(washer):
    hang(washer)
    washer.wash(tumbling=280)
    assert washer.raised == ["run_stuck"]
    washer.wash(tumbling=420, spin=0)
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


def dishes(machine, heater=2000.0, until=None):
    machine.until(20, 0.4)
    for watts, minutes in [(60, 8), (heater, 12), (60, 40), (heater, 12), (60, 4)][:until]:
        machine.draw(machine.about(watts, 0.02), machine.about(minutes, 0.04))
    machine.draw(0.4, 180)


@pytest.fixture
def dishwasher():
    machine = Appliance("dishwasher")
    for _ in range(10):
        dishes(machine)
    return machine


def test_a_dishwasher_has_no_cold_programme_unless_the_user_says_so(dishwasher):
    for _ in range(3):
        dishes(dishwasher, heater=70.0)
        dishes(dishwasher)
    assert dishwasher.raised == ["no_heating"] * 3
    dishes(dishwasher, heater=70.0)
    dishwasher.watch.accept(dishwasher.now)
    dishes(dishwasher)
    dishes(dishwasher, heater=70.0)
    assert dishwasher.raised == ["no_heating"] * 4


def test_a_run_that_stops_then_drains_much_later_broke_off_where_it_stopped(dishwasher):
    dishwasher.until(20, 0.4)
    for watts, minutes in [(60.0, 8), (2000.0, 12), (60.0, 10), (5.0, 40), (45.0, 2), (0.4, 180)]:
        dishwasher.draw(watts, minutes)
    alarm = dishwasher.watch.alarm
    assert alarm.kind == "run_broke_off"
    assert (alarm.seen, alarm.usual) == pytest.approx((30, 76), abs=3)


def test_a_wash_that_lacks_its_last_rinse_and_spin_broke_off(washer):
    washer.wash(tumbling=36, spin=0)
    assert washer.raised == ["run_broke_off"]


def test_a_long_programme_with_hours_of_tumbling_is_no_excuse_for_another_run_to_hang(washer):
    hang(washer)
    washer.wash()
    washer.until(10, 0.5)
    washer.tumble(6)
    washer.draw(2000.0, 16)
    for _ in range(130):
        washer.draw(washer.about(55), 2)
    assert washer.raised == ["run_stuck"] * 2


def test_a_dryer_that_cools_down_early_was_set_to_a_short_time():
    dryer = Appliance("dryer")
    for heating, cooling in [(70, 8)] * 8 + [(20, 8), (35, 8), (70, 8), (14, 0)]:
        assert dryer.raised == []
        dryer.until(11, 0.5)
        dryer.draw(dryer.about(2300, 0.02), heating)
        dryer.draw(dryer.about(180, 0.02), cooling)
        dryer.draw(0.5, 180)
    assert dryer.raised == ["run_broke_off"]


def test_a_run_that_breaks_off_at_its_usual_powers_is_not_blamed_on_the_meter(washer):
    washer.until(10, 0.5)
    washer.tumble(6)
    washer.draw(2000.0, 16)
    washer.tumble(4)
    washer.draw(5.0, 120)  # The display shows an error code, at ten times the standby.
    assert washer.plug.activity.meter_in_doubt
    assert washer.raised == ["run_broke_off"]
