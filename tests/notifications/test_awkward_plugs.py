"""Vital appliances behind plugs whose states are cached, optimistic, late or stuck."""

import pytest

from tests import appliances
from tests.phones import Phone
from tests.runtime.test_power_loss import pump, router


async def home(rig, name="Freezer", **kw):
    phone = Phone(rig)
    plug = await rig.add(name, **(kw or {"watts": 80}))
    await rig.start(phones=[phone.id])
    return plug, phone


@pytest.mark.parametrize("minutes", [1, 10])
async def test_a_cached_value_after_a_restart_sends_nothing_twice(rig, minutes):
    plug, phone = await home(rig)
    await plug.set_online(False)
    await rig.wait(hours=3)
    await rig.unload()
    await plug.set_online(True)  # retained states
    await rig.load()
    await rig.wait(minutes=minutes)
    await plug.set_online(False)
    await rig.wait(minutes=30)
    assert (plug.state("anomaly_kind"), len(phone.sent)) == ("out_of_reach", 1)


async def test_a_cached_value_does_not_end_off_on_purpose(rig):
    plug, phone = await home(rig)
    await plug.set_online(False)
    await rig.wait(hours=3)
    await phone.press("Off on purpose")
    await rig.unload()
    await plug.set_online(True)
    await rig.load()
    await rig.wait(minutes=1)
    await plug.set_online(False)
    await rig.wait(minutes=30)
    assert len(phone.sent) == 1


@pytest.mark.parametrize(("holds", "minutes"), [(True, 1), (False, 10)])
async def test_a_cached_on_after_a_restart_sends_nothing_twice(rig, holds, minutes):
    plug, phone = await home(rig)
    plug.holds = holds
    await plug.by_hand(False)
    await rig.wait(hours=1)
    await rig.unload()
    plug.relay.show(True)
    await rig.load()
    await rig.wait(minutes=minutes)
    plug.relay.poll()
    await rig.wait(minutes=1)
    assert (plug.state("anomaly_kind"), len(phone.sent)) == ("switched_off", 1)


async def test_a_meter_that_holds_its_value_proves_no_power(rig):
    plug, phone = await home(rig)
    plug.holds = True
    await plug.by_hand(False)
    await rig.wait(hours=1)
    plug.relay.optimistic = plug.relay.deaf = True
    await phone.press("Switch on")
    await rig.wait(seconds=30)
    plug.relay.poll()
    await rig.wait(minutes=10)
    assert plug.state("anomaly_kind") == "switched_off"


@pytest.mark.parametrize("late", [0, 2])
async def test_a_nightly_off_is_learned_also_if_the_meter_reports_first(rig, late):
    plug, phone = await home(rig, "Router", watts=9)
    plug.relay.late = late
    for _ in range(4):
        await plug.by_hand(False)
        await rig.wait(hours=7)
        await plug.by_hand(True)
        await rig.wait(hours=17)
    assert len(phone.sent) == 3


async def test_one_stray_reading_does_not_end_the_alarm(rig):
    plug, phone = await home(rig)
    await plug.by_hand(False)
    await rig.wait(hours=1)
    rig.hass.states.async_set(plug.sensor, "2.1", {"unit_of_measurement": "W"})
    await rig.wait(seconds=5)
    plug.report()
    await rig.wait(hours=2)
    assert (plug.state("anomaly_kind"), len(phone.calls)) == ("switched_off", 1)


async def test_a_silent_sensor_stays_out_of_reach_through_a_restart(rig):
    plug, phone = await home(rig, "Router", learned=router, days=8)
    await plug.draw(9.3, hours=3)
    assert len(phone.sent) == 1
    await rig.unload()
    await rig.wait(minutes=2)
    plug.report()  # restored at start
    await rig.load()
    await rig.wait(minutes=30)
    mid = plug.state("anomaly_kind")
    await rig.wait(hours=4)
    assert (mid, len(phone.sent)) == ("out_of_reach", 1)


async def test_so_does_an_unavailable_switch_whose_sensor_holds_its_value(rig):
    plug, phone = await home(rig)
    plug.relay._attr_available = False
    plug.relay.async_write_ha_state()
    await rig.wait(hours=3)
    assert len(phone.sent) == 1
    await rig.reboot(minutes=2)
    await rig.wait(minutes=30)
    mid = plug.state("anomaly_kind")
    await rig.wait(hours=3)
    assert (mid, len(phone.sent)) == ("out_of_reach", 1)


@pytest.mark.parametrize(("load", "rest"), [(appliances.fridge, 1), (router, 0)], ids=["fridge", "router"])
async def test_a_fault_after_off_on_purpose_and_a_new_run_is_told(rig, load, rest):
    plug, phone = await home(rig, "Plug", learned=load, days=8)
    await plug.by_hand(False)
    await rig.wait(hours=1)
    await phone.press("Off on purpose")
    plug.watts = rest
    await plug.by_hand(True)
    await rig.wait(hours=8)
    await plug.play(load(rig.now, rig.now + 3 * 3600))
    n = len(phone.sent)
    await plug.draw(rest, hours=8)
    assert (n, len(phone.sent)) == (1, 2)


async def test_accidents_that_were_answered_with_switch_on_are_no_habit(rig):
    plug, phone = await home(rig, "Sump pump", learned=pump, days=8, appliance="pump")
    for _ in range(3):
        await plug.by_hand(False)
        await rig.wait(minutes=40)
        await phone.press("Switch on")
        await plug.play(pump(rig.now, rig.now + 6 * 3600))
    assert (len(phone.sent), plug.on) == (3, True)


async def test_a_plug_that_is_taken_away_has_no_alarm(rig):
    plug, phone = await home(rig, learned=appliances.fridge, days=8)
    await plug.by_hand(False)
    await rig.wait(hours=1)
    await plug.reconfigure(away_since=rig.now)
    await rig.wait(minutes=10)
    assert phone.titles == []


@pytest.mark.parametrize("days", [-3, 3])
async def test_an_alarm_outlasts_a_clock_that_is_set(rig, days):
    plug, phone = await home(rig)
    await plug.set_online(False)
    await rig.wait(hours=3)
    await rig.set_clock(days=days)
    await rig.wait(hours=3)
    assert (len(phone.titles), len(phone.sent)) == (1, 1)


@pytest.mark.parametrize("how", ["by_hand", "set_online"])
async def test_an_alarm_outlasts_relearning(rig, how):
    plug, phone = await home(rig, learned=appliances.fridge, days=8)
    await getattr(plug, how)(False)
    await rig.wait(hours=3)
    await plug.runner.commands.async_relearn(None)
    await rig.wait(hours=3)
    assert (len(phone.titles), len(phone.sent)) == (1, 1)


async def test_a_brief_on_after_a_power_failure_is_no_all_clear(rig):
    """Back from a power failure switched off; the sensor gives its old value, then 0, then the switch reports."""
    plug, _phone = await home(rig)
    await plug.set_online(False)
    await rig.wait(hours=3)
    plug.relay._attr_available = True
    plug.relay.show(True)
    plug.report()
    await rig.wait(seconds=2)
    plug.relay.move(False)
    await rig.wait(minutes=5)
    assert plug.state("anomaly_kind") == "switched_off"
