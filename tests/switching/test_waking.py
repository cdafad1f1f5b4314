"""A miss is cheap: the action, or turning on what the plug powers, brings the power back."""

from homeassistant.core import Context
from pytest_homeassistant_custom_component.common import async_mock_service

from tests.switching.cuts import begun, call, ready

PLAYER = "media_player.tv"


async def test_wake_ends_a_cut(rig):
    tv = await begun(rig)
    await tv.call("wake")
    await rig.wait(minutes=50)
    assert (tv.on, tv.state("schedule_status")) == (True, "woken")


async def test_wake_leaves_a_held_run_alone(rig):
    washer = await begun(rig, "hold")
    await washer.call("wake")
    assert not washer.on


async def test_wake_leaves_off_what_someone_switched_off(rig, hass):
    tv = await begun(rig, powers=[PLAYER])
    async_mock_service(hass, "media_player", "turn_on")
    await call(hass, "switch.turn_off", entity_id=tv.switch)
    await tv.call("wake")
    await call(hass, "media_player.turn_on", entity_id=PLAYER)
    await rig.wait(minutes=1)
    assert not tv.on


async def test_a_request_to_a_powered_entity_is_repeated_once_it_is_back(rig, hass, hass_admin_user):
    tv, calls = await begun(rig, powers=[PLAYER]), async_mock_service(hass, "media_player", "turn_on")
    hass.states.async_set(PLAYER, "unavailable")
    await hass.services.async_call("media_player", "turn_on", {"entity_id": PLAYER}, True, Context(hass_admin_user.id))
    await rig.wait(seconds=45)
    assert (tv.on, len(calls)) == (True, 1)

    hass.states.async_set(PLAYER, "off")
    await rig.wait(seconds=10)
    assert [(one.data["entity_id"], one.context.user_id) for one in calls] == [(PLAYER, hass_admin_user.id)] * 2
    hass.states.async_set(PLAYER, "idle")
    await rig.wait(minutes=4)
    assert len(calls) == 2


async def test_a_request_that_was_taken_back_is_not_repeated(rig, hass):
    await begun(rig, powers=[PLAYER])
    calls = async_mock_service(hass, "media_player", "turn_on")
    async_mock_service(hass, "media_player", "turn_off")
    hass.states.async_set(PLAYER, "off")
    await call(hass, "media_player.turn_on", entity_id=PLAYER)
    await call(hass, "media_player.turn_off", entity_id=PLAYER)
    await rig.wait(minutes=4)
    assert len(calls) == 1


async def test_outside_a_cut_a_request_is_left_alone(rig, hass):
    await ready(rig, powers=[PLAYER])
    calls = async_mock_service(hass, "media_player", "turn_on")
    hass.states.async_set(PLAYER, "off")
    await call(hass, "media_player.turn_on", entity_id=PLAYER)
    await rig.wait(minutes=1)
    assert len(calls) == 1


async def test_a_request_just_after_a_wake_is_repeated_while_the_appliance_starts(rig, hass):
    tv, calls = await begun(rig, powers=[PLAYER]), async_mock_service(hass, "media_player", "turn_on")
    hass.states.async_set(PLAYER, "off")
    await tv.call("wake")
    await rig.wait(seconds=5)
    await call(hass, "media_player.turn_on", entity_id=PLAYER)
    await rig.wait(seconds=15)
    assert len(calls) == 2
