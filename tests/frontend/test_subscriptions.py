import asyncio

import pytest
from homeassistant.config_entries import ConfigEntryDisabler
from pytest_homeassistant_custom_component.common import MockUser

from custom_components.plugsense.frontend.payloads import summary
from custom_components.plugsense.runtime import pacer
from tests import appliances

VIEWS = [("plug", {}), ("best_time", {}), ("programmes", {}), ("week", {"weeks": 1, "time_zone": "UTC"})]


def reader(hass, *entity_ids):
    user = MockUser().add_to_hass(hass)
    user.mock_policy({"entities": {"entity_ids": {entity_id: {"read": True} for entity_id in entity_ids}}})
    return user


def card_tasks():
    return [task for task in asyncio.all_tasks() if task.get_name() == "plugsense card"]


async def test_a_change_is_sent_and_a_quiet_minute_is_not(rig, show):
    tv = await rig.add(learned=appliances.tv, days=7)
    await rig.start()
    card = await show("week", tv, weeks=1, time_zone="UTC")

    await card.look(seconds=40)
    assert len(card.messages) == 1

    await tv.draw(110, seconds=5)
    await tv.set_online(False)
    assert not (await card.look())["available"]


@pytest.mark.parametrize(("view", "fields"), VIEWS)
async def test_a_view_takes_the_right_to_read_the_sensor_and_the_plug(rig, show, view, fields):
    tv = await rig.add()
    await rig.start()
    both = [tv.sensor, tv.entity_id("mode")]

    assert (await show(view, tv, reader(rig.hass, *both), **fields)).data["status"] == "ready"
    for only in both:
        assert (await show(view, tv, reader(rig.hass, only), **fields)).data == {"status": "forbidden"}


async def test_a_right_that_is_withdrawn_ends_the_data(rig, show):
    tv = await rig.add()
    await rig.start()
    user = reader(rig.hass, tv.sensor, tv.entity_id("mode"))
    card = await show("plug", tv, user)

    user.mock_policy({})
    assert await card.look(seconds=35) == {"status": "forbidden"}


async def test_the_summary_leaves_out_what_the_user_may_not_see(rig, show):
    mine, other = await rig.add("Mine"), await rig.add("Other")
    await rig.start()
    for plug in (mine, other):
        await plug.set_online(False)

    card = await show("summary", user=reader(rig.hass, mine.sensor, mine.entity_id("mode")))
    assert card.data["attention"]["count"] == 1
    assert "Other" not in str(card.data)


async def test_it_resumes_after_a_reload(rig, show):
    tv = await rig.add()
    await rig.start()
    card = await show("plug", tv)

    await rig.unload()
    assert await card.look() == {"status": "loading"}
    await rig.load()
    assert (await card.look())["available"]
    await tv.do("schedule", "turn_on")
    assert (await card.look())["schedule"]["enabled"]


async def test_it_follows_a_plug_whose_settings_change(rig, show):
    plug = await rig.add()
    await rig.start()
    card = await show("plug", plug)

    await plug.reconfigure(appliance="fridge")
    assert (await card.look())["appliance"] == "fridge"


async def test_it_says_when_the_plug_is_removed_or_plugsense_is_disabled(rig, show):
    gone, kept = await rig.add("Gone"), await rig.add("Kept")
    await rig.start()
    gone_card, kept_card = await show("plug", gone), await show("plug", kept)
    entries = rig.hass.config_entries

    entries.async_remove_subentry(rig.entry, gone.key)
    assert await gone_card.look() == {"status": "removed"}
    assert (await kept_card.look())["status"] == "ready"

    await rig.finish(entries.async_set_disabled_by(rig.entry.entry_id, ConfigEntryDisabler.USER))
    assert await kept_card.look() == {"status": "stopped"}
    await rig.finish(entries.async_remove(rig.entry.entry_id))
    assert await kept_card.look() == {"status": "removed"}


async def test_a_plug_that_could_not_load_says_so(rig, show):
    plug = await rig.add()
    rig.storage.mkdir(exist_ok=True)
    plug.file("learned").write_text('{"version": 99, "data": {}}')
    await rig.start()

    assert (await show("plug", plug)).data == {"status": "stopped"}
    assert [row["failed"] for row in (await show("summary")).data["attention"]["plugs"]] == [True]


@pytest.mark.parametrize("closes", [False, True])
async def test_it_ends_with_the_card_or_the_connection(rig, show, closes):
    tv = await rig.add()
    await rig.start()
    listeners = len(tv.runner._listeners)
    card = await show("plug", tv)
    (task,) = card_tasks()
    assert len(tv.runner._listeners) == listeners + 1

    await (card.client.close() if closes else card.unsubscribe())
    await asyncio.wait([task])
    assert len(tv.runner._listeners) == listeners


async def test_the_summary_gives_way_to_the_event_loop_between_plugs(rig, show, monkeypatch):
    for name in "ABC":
        await rig.add(name)
    await rig.start()
    order, row = [], summary._row

    def noting(plug):
        order.append("plug")
        rig.hass.loop.call_soon(order.append, "loop")
        return row(plug)

    monkeypatch.setattr(summary, "_row", noting)
    monkeypatch.setattr(pacer, "SLICE_SECONDS", -1)
    await show("summary")
    assert order == ["plug", "loop"] * 3


@pytest.mark.parametrize("fields", [{"weeks": 0}, {"weeks": 9}, {"time_zone": ""}, {"time_zone": "Europe/../UTC"}])
async def test_a_bad_request_is_refused(rig, connect, fields):
    tv = await rig.add()
    await rig.start()
    client = await connect()

    request = {"type": "plugsense/subscribe_week", "device_id": tv.device_id, "weeks": 1, "time_zone": "UTC"}
    await client.send_json_auto_id(request | fields)
    assert (await client.receive_json())["error"]["code"] == "invalid_format"


async def test_only_an_administrator_accepts_a_printers_warning(rig, connect, hass_read_only_user):
    printer, fridge = await rig.add("Printer", appliance="printer"), await rig.add("Fridge", appliance="fridge")
    await rig.start()

    async def accept(client, device_id):
        await client.send_json_auto_id({"type": "plugsense/accept_warning", "device_id": device_id})
        answer = await client.receive_json()
        await rig.settle()
        return answer.get("error", {})

    assert (await accept(await connect(hass_read_only_user), printer.device_id))["code"] == "unauthorized"
    assert printer.state("schedule") == "off"

    admin = await connect()
    assert (await accept(admin, "nothing"))["translation_key"] == "unknown_plug"
    assert (await accept(admin, fridge.device_id))["translation_key"] == "cooling"
    assert not await accept(admin, printer.device_id)
    assert printer.state("schedule") == "on"
    assert printer.runner.config.warning_accepted
