"""Cuts and holds together with the home's automations, backups, crashes and relearning."""

import pytest
from homeassistant.core import Context
from homeassistant.setup import async_setup_component

from tests import schedules
from tests.runtime.test_run_advice import notifications, show_prices, start
from tests.switching.cuts import SHORT, begin, begun, either, ready
from tests.switching.test_what_the_gate_hears import charger
from tests.switching.test_who_did_it import automate, back_up, restore, when_idle


async def automations(hass, *configs):
    assert await async_setup_component(hass, "automation", {"automation": list(configs)})


def do(action, entity_id):
    return {"action": action, "target": {"entity_id": entity_id}}


@either
@pytest.mark.parametrize("switch", ["late", "optimistic", "slow", "blinks", "reload", "rename", "crash"])
async def test_an_idle_automation_does_not_end_a_cut_for_good(rig, hass, why, switch):
    plug = await ready(rig, why)
    await automate(hass, plug, when_idle(plug.sensor))
    plug.relay.late, plug.relay.optimistic = 45 * (switch == "late"), switch == "optimistic"
    plug.relay.delay = 10 * (switch in ("slow", "optimistic"))
    await begin(plug)
    await rig.wait(minutes=2)
    if switch == "blinks":
        await plug.set_online(False)
        await rig.wait(minutes=1)
        await plug.set_online(True)
    elif switch == "reload":
        await rig.restart()
    elif switch == "crash":
        await rig.crash()
        await rig.load()
    elif switch == "rename":
        hass.config_entries.async_update_subentry(rig.entry, rig.entry.subentries[plug.key], title=plug.name + " 2")
    await rig.until("14:10")
    assert plug.on, notifications(hass)


@either
async def test_an_idle_automation_with_a_delay_that_outlasts_the_cut_is_told(rig, hass, why):
    plug = await ready(rig, why)
    trigger = {"trigger": "numeric_state", "entity_id": plug.sensor, "below": 1}
    await automations(hass, {"triggers": trigger, "actions": [{"delay": 600}, do("switch.turn_off", plug.switch)]})
    await begin(plug)
    await rig.wait(minutes=5)
    await plug.call("wake" if why == "cut" else "cancel_run")
    await rig.wait(minutes=30)
    assert plug.on or notifications(hass)


@either
async def test_a_switch_that_is_mirrored_both_ways_gets_its_power_back(rig, hass, why):
    assert await async_setup_component(hass, "input_boolean", {"input_boolean": {"wall": {"initial": True}}})
    plug = await ready(rig, why)
    ends = plug.switch, "input_boolean.wall"
    await automations(
        hass,
        *(
            {
                "triggers": {"trigger": "state", "entity_id": one, "to": to},
                "actions": do(f"homeassistant.turn_{to}", other),
            }
            for one, other in (ends, ends[::-1])
            for to in ("on", "off")
        ),
    )
    await async_setup_component(hass, "homeassistant", {})
    await plug.draw(60, seconds=17) if why == "hold" else None
    await rig.until("14:10")
    assert "off" in plug.relay.commands
    assert plug.on, notifications(hass)


async def test_a_car_is_held_after_an_automation_has_switched_its_plug_off_and_on(rig, hass):
    car = await charger(rig, 2000, (26, 29, 0.05))
    await automations(
        hass,
        {"triggers": {"trigger": "time", "at": "12:30"}, "actions": do("switch.turn_off", car.switch)},
        {"triggers": {"trigger": "time", "at": "15:00"}, "actions": do("switch.turn_on", car.switch)},
    )
    await rig.until("15:03")
    await car.draw(2000, minutes=2)
    assert (car.on, notifications(hass)) == (False, [])


async def test_an_automations_off_while_the_relay_is_opening_is_told_for_what_it_is(rig, hass):
    washer = await ready(rig, "hold")
    washer.relay.delay = 10
    await automate(hass, washer, {"trigger": "time", "at": "12:00:20"})
    await begin(washer)
    await rig.until("14:30")
    assert washer.on or ["switch it on yourself" in message for message in notifications(hass)] == [True], (
        notifications(hass)
    )


async def test_a_backup_from_before_the_schedule_was_turned_on_asks(rig, hass, tmp_path):
    tv = await schedules.add(rig, hours=SHORT)
    await rig.start()
    await back_up(rig, tmp_path)
    await schedules.turn_on(tv)
    await begin(tv)
    await restore(rig, tmp_path)
    await rig.until("16:00")
    assert tv.on or notifications(hass)


async def test_every_run_is_still_armed_after_a_backup_is_restored(rig, hass, tmp_path):
    car = await charger(rig, 2000, (26, 29, 0.05))
    await back_up(rig, tmp_path)
    await restore(rig, tmp_path)
    await rig.until("18:00")
    await car.draw(2000, minutes=2)
    assert not car.on, (car.attributes("armed_run"), notifications(hass))


@pytest.mark.parametrize("minutes", [1, 8, 12, 20])
async def test_a_run_armed_just_after_a_restore_is_held(rig, hass, tmp_path, minutes):
    washer = await start(rig, (14, 16, 0.10))
    await back_up(rig, tmp_path)
    await restore(rig, tmp_path)
    await rig.wait(minutes=minutes)
    await washer.do("arm", "turn_on")
    await washer.draw(60, minutes=1)
    assert (washer.on, notifications(hass)) == (False, []), notifications(hass)


@pytest.mark.parametrize(
    "what", ["relearn", "relearn crash", "setting", "options", "two crashes", "off crash", "sensor"]
)
async def test_saved_energy_neither_falls_nor_doubles(rig, hass, what):
    tv = await begun(rig)
    await rig.until("14:00")

    if "relearn" in what:
        await tv.call("relearn")
    elif what == "setting":
        await tv.reconfigure(appliance="auto")
    elif what == "sensor":
        tv.sensor = "sensor.other"
        tv.report()
        await tv.reconfigure(power_sensor=tv.sensor)
    elif what == "options":
        hass.config_entries.async_update_entry(rig.entry, options={"power_limit": 5000})
        await rig.finish(hass.async_block_till_done())
    elif what == "off crash":
        await tv.do("schedule", "turn_off")
    for _ in range(("crash" in what) + ("two" in what)):
        await rig.crash()
        await rig.load()
    await rig.wait(minutes=20)
    assert tv.on
    assert float(tv.state("saved_energy")) == pytest.approx(0.008, abs=0.001)


async def test_saved_money_does_not_fall_at_a_crash(rig, hass):
    show_prices(hass, (13, 14, 0.01))
    tv = await schedules.cut(rig, {"tariff": "dynamic", "price_entity": "sensor.price"})
    await rig.until("15:30")
    before = tv.engine.control.schedule.ledger.saved_money
    await rig.crash()
    await rig.load()
    assert tv.engine.control.schedule.ledger.saved_money >= before * 0.99


@pytest.mark.parametrize("what", ["relearn", "medical", "no prices", "no switch", "sensor"])
async def test_a_held_run_gets_its_power_whatever_is_changed(rig, hass, what):
    washer = await begun(rig, "hold")
    if what == "relearn":
        await washer.call("relearn")
    elif what == "no prices":
        hass.config_entries.async_update_entry(rig.entry, options={})
        await rig.finish(hass.async_block_till_done())
    elif what == "sensor":
        washer.sensor = "sensor.other"
        washer.report()
        await washer.reconfigure(power_sensor=washer.sensor)
    else:
        await washer.reconfigure(**{"appliance": "medical"} if what == "medical" else {"switch": None})
    await rig.until("14:05")
    assert washer.on


async def test_a_persons_off_after_an_automations_on_stands(rig, hass):
    tv = await begun(rig)
    await automate(hass, tv, {"trigger": "time", "at": "13:10:00"}, "switch.turn_on")
    await rig.until("13:20")
    await tv.by_hand(False)
    await rig.until("15:00")
    assert (tv.on, notifications(hass)) == (False, [])


@either
async def test_a_persons_off_after_an_idle_automations_is_honoured(rig, hass, hass_admin_user, why):
    plug = await ready(rig, why)
    await automate(hass, plug, when_idle(plug.sensor))
    await begin(plug)
    await rig.wait(minutes=10)
    await hass.services.async_call("switch", "turn_off", {"entity_id": plug.switch}, True, Context(hass_admin_user.id))
    await rig.wait(seconds=1)
    await rig.crash()
    await rig.load()
    await rig.until("14:30")
    assert (plug.on, notifications(hass)) == (False, [])


@either
@pytest.mark.parametrize("where", ["offline", "restoring"])
async def test_an_automations_off_to_a_plug_that_is_out_of_reach_is_told(rig, hass, why, where):
    plug = await begun(rig, why)
    await plug.set_online(False)
    await automate(hass, plug, {"trigger": "time", "at": "13:30:00" if where == "offline" else "14:06:00"})
    await rig.until("14:20")
    await plug.set_online(True)
    await rig.until("15:00")
    assert plug.on or notifications(hass)


async def test_an_automations_off_just_after_a_crash_is_told(rig, hass):
    washer = await begun(rig, "hold")
    await rig.crash()
    assert await hass.config_entries.async_setup(rig.entry.entry_id)
    await hass.services.async_call("switch", "turn_off", {"entity_id": washer.switch}, True, Context(parent_id="start"))
    await rig.until("14:30")
    assert washer.on or notifications(hass), washer.attributes("armed_run")["outcome"]


async def test_an_automations_off_as_a_late_switch_opens_is_told(rig, hass):
    tv = await ready(rig)
    tv.relay.delay = 10
    await automate(hass, tv, {"trigger": "time", "at": "13:00:05"})
    await rig.until("14:30")
    assert tv.on or notifications(hass)
