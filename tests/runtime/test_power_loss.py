"""A vital appliance without power is an alarm."""

from datetime import UTC

import pytest
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized

from demo.appliances import APPLIANCES, FRIDGE_CYCLES
from demo.plugs import Facts, SimulatedPlug
from tests import appliances
from tests.actions.test_automations import listen


def router(start, end):
    return [(time, 9 + time // 120 % 3 / 10) for time in range(int(start), int(end), 120)]


def pump(start, end):
    return [(time, 0.0 if watts == 1 else 5 * watts) for time, watts in appliances.fridge(start, end, 2, 50)]


async def freezer(rig, **data):
    plug = await rig.add("Freezer", watts=80, **data)
    await rig.start()
    return plug


def raised(plug):
    return [event["kind"] for event in plug.events("anomaly_raised")]


@pytest.mark.parametrize(
    ("name", "data", "vital"),
    [
        ("Plug", {"appliance": "fridge"}, True),
        ("Plug", {"appliance": "medical"}, True),
        ("Plug", {"appliance": "always_on"}, True),
        ("Gefriertruhe", {}, True),
        ("CPAP", {}, True),
        ("Router", {}, True),
        ("Plug", {"learned": appliances.fridge, "days": 8}, True),
        ("Plug", {"learned": router, "days": 8}, True),
        ("Plug", {"learned": pump, "days": 8, "appliance": "pump"}, True),
        ("Aquarium", {"learned": pump, "days": 8}, True),
        ("Plug", {"appliance": "pump"}, False),
        ("Plug", {"learned": router, "days": 8, "appliance": "entertainment"}, False),
        ("Plug", {"learned": appliances.tv, "days": 8}, False),
        ("Plug", {"appliance": "air_conditioner"}, False),
    ],
)
async def test_which_appliances_raise_it_after_half_an_hour(rig, name, data, vital):
    plug = await rig.add(name, **data)
    await rig.start()
    await plug.by_hand(False)
    await rig.wait(minutes=29, seconds=50)
    assert raised(plug) == []
    await rig.wait(seconds=20)
    assert raised(plug) == ["switched_off"] * vital
    await rig.wait(hours=2)
    assert (raised(plug), plug.relay.commands) == (["switched_off"] * vital, [])


async def test_it_is_an_anomaly_with_its_own_trigger_and_explanation(rig):
    plug = await freezer(rig)
    calls = await listen(rig, {"device_id": plug.device_id}, "anomaly_raised", "power_lost", "anomaly_cleared")
    await plug.by_hand(False)
    await rig.wait(minutes=31)
    assert (plug.state("anomaly"), plug.state("anomaly_kind")) == ("on", "switched_off")
    assert plug.attributes("anomaly")["description"] == "Its plug has been switched off for 30 minutes."

    await plug.call("switch_on")

    assert (plug.relay.commands, plug.state("anomaly") == "on") == (["on"], False)
    assert [call.data["type"] for call in calls] == ["anomaly_raised", "power_lost", "anomaly_cleared"]


@pytest.mark.parametrize("switch", ["switch.plug0", None])
async def test_two_hours_out_of_reach(rig, switch):
    plug = await freezer(rig, switch=switch)
    for minutes in (110, 119):
        await plug.set_online(True)
        await rig.wait(minutes=10)
        await plug.set_online(False)
        await rig.wait(minutes=minutes)
    assert raised(plug) == []
    await rig.wait(minutes=2)
    assert (raised(plug), plug.state("anomaly")) == (["out_of_reach"], "on")
    await plug.set_online(True)
    assert plug.state("anomaly") != "on"


async def test_a_plug_that_comes_back_switched_off_is_no_all_clear(rig):
    plug = await freezer(rig)
    await plug.set_online(False)
    await rig.wait(hours=3)
    plug.relay.closed = False
    await plug.set_online(True)
    assert plug.state("anomaly_kind") == "switched_off"


@pytest.mark.parametrize("crash", [False, True])
@pytest.mark.parametrize(("kind", "minutes"), [("switched_off", 30), ("out_of_reach", 120)])
async def test_the_time_counts_across_restarts_and_the_alarm_is_raised_once(rig, kind, minutes, crash):
    plug = await freezer(rig)

    async def restart():
        await (rig.crash() if crash else rig.unload())
        await rig.wait(minutes=2)
        await rig.load()

    await (plug.by_hand if kind == "switched_off" else plug.set_online)(False)
    await rig.wait(minutes=minutes - 20)
    await restart()
    await rig.wait(minutes=17)
    assert raised(plug) == []
    await rig.wait(minutes=2)
    assert raised(plug) == [kind]
    await restart()
    await rig.wait(minutes=30)
    assert (raised(plug), plug.events("anomaly_cleared"), plug.state("anomaly_kind")) == ([kind], [], kind)


@pytest.mark.parametrize("noted", [False, True])
async def test_a_plug_that_is_slow_to_be_found_after_a_long_stop_raises_nothing(rig, noted):
    plug = await freezer(rig)
    await plug.set_online(not noted)
    await rig.wait(minutes=20)
    await rig.unload()
    await plug.set_online(False)
    await rig.wait(hours=30)
    await rig.load()
    await rig.wait(minutes=3)
    await plug.set_online(True)
    await rig.wait(hours=3)
    assert raised(plug) == []


async def test_a_cached_on_after_a_restart_does_not_end_it(rig):
    plug = await freezer(rig)
    await plug.by_hand(False)
    await rig.wait(hours=1)
    await rig.unload()
    plug.relay.show(True)
    await rig.load()
    await rig.wait(minutes=3)
    plug.relay.poll()
    await rig.wait(minutes=30)
    assert (raised(plug), plug.events("anomaly_cleared")) == (["switched_off"], [])


async def test_an_optimistic_switch_that_lost_the_command_raises_it_again_at_its_poll(rig):
    plug = await freezer(rig)
    await plug.by_hand(False)
    await rig.wait(hours=1)
    plug.relay.optimistic = plug.relay.deaf = True
    await plug.call("switch_on")
    await rig.wait(minutes=10)
    plug.relay.poll()
    await rig.wait(seconds=5)
    assert plug.state("anomaly_kind") == "switched_off"


async def test_a_switch_that_shows_off_while_the_fridge_cycles_is_not_believed(rig):
    plug = await freezer(rig)
    plug.relay.show(False)
    await plug.play(appliances.fridge(rig.now, rig.now + 6 * 3600, run=10, rest=15))
    await plug.play(appliances.fridge(rig.now, rig.now + 6 * 3600, run=20, rest=70))
    assert raised(plug) == []
    await plug.draw(0, hours=3, minutes=30)
    assert raised(plug) == ["switched_off"]
    with pytest.raises(ServiceValidationError, match="may belong to another socket"):
        await plug.call("switch_on")


@pytest.mark.parametrize("answer", ["action", "button"])
async def test_off_on_purpose_lasts_until_the_appliance_has_run_again(rig, answer):
    plug = await freezer(rig, learned=appliances.fridge, days=8)
    await plug.by_hand(False)
    await rig.wait(hours=1)
    await (plug.call("off_on_purpose") if answer == "action" else plug.do("mark_normal", "press"))
    assert plug.state("anomaly") == "off"

    await rig.crash()
    await rig.load()
    await plug.set_online(False)
    await rig.wait(hours=3)
    plug.watts = 1  # It is off at its own dial.
    await plug.set_online(True)
    await plug.by_hand(True)
    await rig.wait(hours=6)
    await plug.by_hand(False)
    await rig.wait(hours=1)
    assert raised(plug) == ["switched_off"]

    await plug.by_hand(True)
    await plug.play(appliances.fridge(rig.now, rig.now + 4 * 3600))
    await plug.by_hand(False)
    await rig.wait(minutes=31)
    assert raised(plug) == ["switched_off"] * 2


async def test_switch_on_needs_the_alarm_a_plug_in_reach_and_the_right_to_switch(rig, hass_read_only_user):
    plug = await freezer(rig)
    await plug.by_hand(False)
    with pytest.raises(ServiceValidationError, match="has no alarm"):
        await plug.call("switch_on")
    await rig.wait(hours=1)
    for action in ("switch_on", "off_on_purpose"):
        with pytest.raises(Unauthorized):
            await plug.call(action, Context(user_id=hass_read_only_user.id))
    await plug.set_online(False)
    with pytest.raises(ServiceValidationError, match="can't be reached"):
        await plug.call("switch_on")
    assert (plug.relay.commands, plug.state("anomaly_kind")) == ([], "switched_off")


@pytest.mark.parametrize("days", [-3, 3])
async def test_a_clock_that_is_set_neither_raises_nor_delays_it(rig, days):
    plug = await freezer(rig)
    await plug.by_hand(False)
    await rig.wait(minutes=10)
    await rig.set_clock(days=days)
    await rig.wait(minutes=15)
    assert raised(plug) == []
    await rig.wait(minutes=25)
    assert raised(plug) == ["switched_off"]


async def test_a_lively_sensor_that_falls_silent_is_out_of_reach_and_one_that_repeats_itself_is_not(rig):
    plug = await rig.add("Router", learned=router, days=8)
    await rig.start()
    for _ in range(36):
        await plug.draw(9.3, minutes=5)
    assert (raised(plug), plug.issue("meter_frozen")) == ([], None)
    await rig.wait(hours=2, minutes=20)
    assert raised(plug) == ["out_of_reach"]
    await plug.draw(9.1, seconds=1)
    assert plug.state("anomaly") == "off"


@pytest.mark.parametrize("repeats", [True, False])
@pytest.mark.parametrize("fault", FRIDGE_CYCLES)
async def test_each_fault_of_the_demo_ends_in_its_alarm(rig, fault, repeats):
    demo = SimulatedPlug(Facts(), APPLIANCES["fridge"], UTC)
    plug = await rig.add("Fridge", learned=lambda start, end: list(demo.past(start, end)), days=14)
    await rig.start()
    demo.facts.fault, demo.facts.fault_since = fault, (began := rig.now)
    for _ in range(8 * 60):
        if (watts := demo.watts(rig.now)) != plug.watts or repeats:
            await plug.draw(watts)
        await rig.wait(minutes=1)

    assert raised(plug) == ([] if fault == "none" else [fault])
    assert plug.issue("meter_frozen") is None
    assert plug.engine.history.column("seen_seconds", int(began // 900) + 1, 30).min() == 900  # So its energy counts.
    if repeats and fault != "none":
        assert "meter" not in plug.attributes("anomaly")["likely_causes"]
