"""Messages and repairs about power that may be off, when switches are replaced and commands are lost."""

from unittest.mock import patch

import pytest
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component

from tests import appliances, schedules
from tests.actions.test_automations import use_blueprint
from tests.phones import Phone
from tests.test_without_river import stopped_in_a_hold

# The schedule helper leaves its timer behind.
pytestmark = pytest.mark.parametrize("expected_lingering_timers", [True], ids=[""])


async def left_off(rig):
    phone = Phone(rig)
    tv = await schedules.cut(rig, {"phones": [phone.id]})
    await rig.crash()
    await rig.wait(days=2)
    await rig.load()
    assert phone.titles == ["TV may still be off"]
    return tv, phone


@pytest.mark.parametrize("by", ["phone", "repair"])
async def test_switch_on_follows_the_switch_when_another_takes_its_id(rig, by):
    tv, phone = await left_off(rig)
    reg = er.async_get(rig.hass)
    await rig.unload()
    reg.async_update_entity(tv.switch, new_entity_id="switch.old_tv")
    await rig.settle()
    other = await rig.add("Heater")
    await other.by_hand(False)
    reg.async_update_entity(other.switch, new_entity_id=tv.switch)
    await rig.settle()
    await rig.load()
    await rig.wait(minutes=1)
    await (phone.press("Switch on") if by == "phone" else tv.mend("left_off", {}))
    assert (other.relay.commands, tv.relay.commands[1:]) == ([], ["on"])


@pytest.mark.parametrize("issue", ["left_off", "restore_failed", "deleted"])
async def test_a_lost_switch_on_leaves_the_repair_and_the_message(rig, issue):
    if issue == "left_off":
        tv, phone = await left_off(rig)
        tv.relay.deaf = True
    else:
        phone = Phone(rig)
        tv = await schedules.cut(rig, {"phones": [phone.id]})
        tv.relay.deaf = True
        if issue == "deleted":
            await rig.finish(rig.hass.config_entries.async_remove(rig.entry.entry_id))
        else:
            await rig.until("17:30")
    await phone.press("Switch on")
    await rig.wait(hours=2)
    assert not tv.on
    assert phone.titles == ["TV may still be off"]
    assert tv.issue("left_off") or tv.issue("restore_failed")


async def test_a_removed_plugs_message_goes_when_it_is_switched_on_by_hand(rig):
    tv, phone = await left_off(rig)
    rig.hass.config_entries.async_remove_subentry(rig.entry, tv.key)
    await rig.wait(minutes=1)
    await tv.by_hand(True)
    await rig.wait(hours=2)
    assert phone.titles == []


async def test_a_late_rescue_asks_and_its_repair_goes_with_the_power(rig, hass):
    washer, phone = await stopped_in_a_hold(rig)
    await rig.wait(days=2)
    with patch("custom_components.plugsense.async_import_module", side_effect=ImportError("river")):
        assert not await async_setup_component(hass, "plugsense", {})
    await rig.finish(hass.data["plugsense_rescue"][0])
    assert washer.relay.commands == ["off"]
    assert washer.issue("left_off")
    hass.data.pop("setup_tasks")
    await rig.load()
    await washer.by_hand(True)
    await washer.play(appliances.wash(rig.now))
    await rig.wait(hours=2)
    assert (phone.titles, washer.issue("left_off")) == ([], None)


async def test_the_fault_blueprint_gives_no_all_clear_while_the_power_is_off(rig):
    plug = await rig.add("Freezer", watts=80)
    await rig.start()
    phone = await use_blueprint(rig, "appliance_fault", plugs=[plug.device_id])
    await plug.set_online(False)
    await rig.wait(hours=3)
    plug.relay.closed = False
    await plug.set_online(True)
    await rig.wait(minutes=1)
    await plug.call("off_on_purpose")
    await rig.wait(minutes=1)
    assert (["normal" in data["message"] for data in phone.sent], phone.titles) == ([False, False], [])


@pytest.mark.parametrize("by", ["phone", "repair"])
@pytest.mark.parametrize("removed", [False, True])
async def test_switch_on_leaves_a_device_alone_that_has_replaced_the_plug(rig, by, removed):
    phone = Phone(rig)
    tv = await schedules.cut(rig, {"phones": [phone.id]})
    await tv.set_online(False)
    if removed:
        await rig.finish(rig.hass.config_entries.async_remove(rig.entry.entry_id))
    else:
        await rig.until("17:30")
    assert tv.issue("restore_failed")
    reg = er.async_get(rig.hass)
    reg.async_remove(tv.switch)
    await rig.settle()
    other = await rig.add("Heater")
    await other.by_hand(False)
    reg.async_update_entity(other.switch, new_entity_id=tv.switch)
    await rig.wait(minutes=20)
    assert other.relay.commands == []
    await (phone.press("Switch on") if by == "phone" else tv.mend("restore_failed", {}))
    assert other.relay.commands == [], "foreign relay moved"
