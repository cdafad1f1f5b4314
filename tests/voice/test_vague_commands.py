"""A command for a whole room must never turn on a schedule or arm a run."""

import pytest
from homeassistant.components.homeassistant.exposed_entities import async_expose_entity, async_should_expose
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from tests import appliances
from tests.rig import PEAK_TARIFF


@pytest.mark.parametrize("past", ["new", "exposed by the last release", "exposed, removed and back"])
async def test_turning_on_a_room_turns_on_only_the_plugs(rig, hass, assist, past):
    washer = await rig.add("Washer", learned=appliances.washer, appliance="washing_machine")
    tv = await rig.add("TV", learned=appliances.tv)
    await rig.start(**PEAK_TARIFF)
    registry, room = er.async_get(hass), ar.async_get(hass).async_create("Living room")
    switches = [washer.entity_id("arm"), tv.entity_id("schedule")]
    for plug in (washer, tv):
        dr.async_get(hass).async_update_device(plug.device_id, area_id=room.id)
    registry.async_update_entity(tv.switch, area_id=room.id)
    await rig.unload()
    for switch in switches if past != "new" else ():
        registry.async_update_entity(switch, entity_category=None)
        async_expose_entity(hass, "conversation", switch, True)
        if "removed" in past:
            registry.async_remove(switch)
    await rig.load()
    await rig.wait(minutes=1)

    for sentence in ("turn on the living room", "turn on the switches in the living room", "turn on all switches"):
        await assist.say(sentence)
    await assist.use("HassTurnOn", area="Living room")
    await assist.use("HassTurnOn", area="Living room", domain=["switch"])
    await rig.settle()

    assert "on" in tv.relay.commands
    assert [hass.states.get(switch).state for switch in switches] == ["off", "off"]


async def test_a_switch_that_the_user_exposes_stays_exposed(rig, hass, assist):
    tv = await rig.add(learned=appliances.tv, days=3)
    await rig.start()
    async_expose_entity(hass, "conversation", tv.entity_id("schedule"), True)
    await rig.restart()
    assert async_should_expose(hass, "conversation", tv.entity_id("schedule"))
