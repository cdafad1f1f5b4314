"""The card asks what is on a plug."""

from homeassistant.helpers import device_registry as dr

from tests import appliances


async def confirm(rig, client, plug, kind):
    await client.send_json_auto_id(
        {"type": "plugsense/confirm_appliance", "device_id": plug.device_id, "appliance": kind}
    )
    return (await rig.finish(client.receive_json()))["success"]


async def test_an_administrator_confirms_the_suggestion_and_can_go_on_at_once(rig, show, connect, hass_read_only_user):
    tv = await rig.add("Fernseher", learned=appliances.tv)
    await rig.start()
    card = await show("plug", tv)
    assert card.data["suggested"] == "entertainment"
    assert not await confirm(rig, await connect(hass_read_only_user), tv, "entertainment")
    assert not await confirm(rig, await connect(), tv, "toaster")

    assert await confirm(rig, await connect(), tv, "entertainment")
    await tv.do("schedule", "turn_on")

    data = await card.look()
    assert (data["suggested"], data["schedule"]["enabled"]) == (None, True)


async def test_a_new_name_changes_the_suggestion_without_restarting_the_plug(rig, show):
    plug = await rig.add("Corner")
    await rig.start()
    runner = plug.runner
    dr.async_get(rig.hass).async_update_device(plug.device_id, name_by_user="Dryer")
    await rig.wait(minutes=16)
    assert ((await show("plug", plug)).data["suggested"], plug.runner) == ("dryer", runner)
