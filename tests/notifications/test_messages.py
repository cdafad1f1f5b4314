"""What reaches phones, notify entities and Home Assistant's own notifications."""

import pytest
from homeassistant.components import persistent_notification
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.core import Context
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir

from tests import appliances, schedules
from tests.phones import Phone, add_chat
from tests.runtime.test_run_advice import notifications, start

QUIET = {"quiet_from": "11:00:00", "quiet_until": "20:00:00"}

# The schedule helper leaves its timer behind.
pytestmark = pytest.mark.parametrize("expected_lingering_timers", [True], ids=[""])


async def freezer_off(rig, *phones, name="Freezer", **options):
    plug = await rig.add(name, watts=80)
    await rig.start(phones=[phone.id for phone in phones], **options)
    await plug.by_hand(False)
    await rig.wait(minutes=31)
    return plug


async def test_a_freezer_is_switched_on_from_the_phone_and_the_message_goes_everywhere(rig):
    phone, other, chat = Phone(rig), Phone(rig, "Other"), await add_chat(rig)
    plug = await freezer_off(rig, phone, other, notify_entities=[chat.entity_id], **QUIET)
    assert phone.titles == other.titles == [title for title, _ in chat.sent] == ["Freezer: Switched off"]
    assert (phone.sent[0]["data"]["priority"], phone.sent[0]["data"]["ttl"]) == ("high", 0)
    assert (phone.buttons, len(notifications(rig.hass)), plug.on) == (["Switch on", "Off on purpose"], 1, False)

    await phone.press("Switch on")

    assert (plug.on, other.titles, notifications(rig.hass)) == (True, [], [])
    await rig.wait(hours=1)
    assert [len(each.sent) for each in (phone, other, chat)] == [1, 1, 1]


async def test_off_on_purpose_switches_nothing_and_an_old_button_does_nothing(rig):
    plug = await freezer_off(rig, phone := Phone(rig))
    await phone.press("Off on purpose")
    await phone.press("Switch on")
    await rig.wait(hours=3)
    assert (plug.relay.commands, len(phone.sent), notifications(rig.hass)) == ([], 1, [])

    await plug.by_hand(True)
    await plug.by_hand(False)
    await rig.wait(minutes=31)
    await phone.press("Switch on", message=0)
    assert (plug.relay.commands, len(phone.sent)) == ([], 2)


@pytest.mark.parametrize(("trouble", "minutes"), [("fails", 0), ("deaf", 5)])
async def test_a_press_that_did_not_help_brings_the_message_back(rig, trouble, minutes):
    plug = await freezer_off(rig, phone := Phone(rig))
    setattr(plug.relay, trouble, True)
    await phone.press("Switch on")
    await rig.wait(minutes=minutes, seconds=1)
    assert (phone.titles, phone.messages[-1].startswith("The button did not help.")) == (
        ["Freezer: Switched off"],
        True,
    )
    await rig.wait(hours=1)
    assert (len(phone.sent), plug.relay.commands) == (2, ["on"])


async def test_a_phones_user_needs_the_right_to_switch(rig, hass_read_only_user):
    plug = await freezer_off(rig, phone := Phone(rig))
    await phone.press("Switch on", Context(user_id=hass_read_only_user.id))
    assert plug.relay.commands == []


async def test_it_is_sent_once_across_restarts_and_its_buttons_go_on_working(rig):
    plug = await freezer_off(rig, phone := Phone(rig))
    await rig.restart()
    await rig.reboot(minutes=10)
    await plug.reconfigure(appliance="fridge")
    await rig.wait(hours=2)
    assert (len(phone.calls), len(notifications(rig.hass))) == (1, 1)
    await phone.press("Switch on")
    assert plug.relay.commands == ["on"]


async def test_a_cause_that_went_during_a_restart_is_cleared(rig):
    plug = await freezer_off(rig, phone := Phone(rig))
    await rig.unload()
    await plug.by_hand(True)
    await rig.load()
    assert (phone.titles, notifications(rig.hass)) == ([], [])


async def test_a_dismissed_notification_stays_dismissed(rig):
    await freezer_off(rig)
    persistent_notification.async_dismiss_all(rig.hass)
    await rig.wait(hours=1)
    await rig.reboot()
    assert notifications(rig.hass) == []


@pytest.mark.parametrize("trouble", ["deleted", "no push", "fails", "hangs"])
async def test_a_dead_phone_stops_no_other_and_is_told_when_it_is_back(rig, trouble):
    dead, phone = Phone(rig, "Old", push=trouble != "no push"), Phone(rig)
    dead.fails, dead.hangs = trouble == "fails", trouble == "hangs"
    if trouble == "deleted":
        dead.delete()
    await freezer_off(rig, dead, phone)
    assert (len(dead.sent), len(phone.sent)) == (0, 1)

    await rig.wait(hours=1)
    dead.fails = dead.hangs = False
    if trouble == "no push":
        dead.allow_push()
    await rig.wait(minutes=17)
    assert (len(dead.sent), len(phone.sent)) == (trouble != "deleted", 1)


async def test_a_message_is_taken_off_a_phone_that_was_away_when_its_cause_went(rig):
    plug = await freezer_off(rig, phone := Phone(rig))
    phone.fails = True
    await plug.by_hand(True)
    await rig.reboot()
    phone.fails = False
    await rig.wait(minutes=3)
    assert phone.titles == []


async def test_a_notify_entity_without_titles_hears_the_name_once_it_is_available(rig):
    chat = await add_chat(rig, titles=False)
    chat.set_online(False)
    await freezer_off(rig, notify_entities=[chat.entity_id])
    chat.set_online(True)
    await rig.wait(minutes=5)
    ((title, text),) = chat.sent
    assert (title, text.startswith("Freezer: Switched off. Its plug")) == (None, True)


async def test_a_phone_and_its_own_notify_entity_are_one(rig):
    phone = Phone(rig)
    entity = er.async_get(rig.hass).async_get_or_create("notify", "mobile_app", "1", device_id=phone.id)
    await freezer_off(rig, notify_entities=[entity.entity_id])
    assert (len(phone.sent), phone.buttons) == (1, ["Switch on", "Off on purpose"])


async def test_it_is_in_the_homes_language_and_names_stay_text(rig):
    await rig.hass.config.async_update(language="de")
    await freezer_off(rig, phone := Phone(rig), name="Freezer {x} {{ 1 }}")
    assert (phone.titles, phone.buttons) == (["Freezer {x} {{ 1 }}: Ausgeschaltet"], ["Einschalten", "Absichtlich aus"])


async def test_a_network_that_drops_out_is_one_message(rig):
    phone, plugs = Phone(rig), [await rig.add(name, watts=80) for name in ("Freezer", "Fridge", "CPAP", "Lamp")]
    await rig.start(phones=[phone.id])
    for plug in plugs:
        await plug.set_online(False)
        await rig.wait(minutes=12)
    await rig.wait(minutes=80)
    await rig.reboot(minutes=1)
    await rig.wait(hours=2)
    assert (phone.titles, phone.buttons) == (["CPAP, Freezer, Fridge: Out of reach"], ["Off on purpose"])
    assert [plug.state("anomaly") == "on" for plug in plugs] == [True, True, True, False]

    for plug in plugs[:2]:
        await plug.set_online(True)
    assert ["CPAP" in text and "Fridge" not in text for text in notifications(rig.hass)] == [True]
    await plugs[2].set_online(True)
    assert (len(phone.sent), phone.titles, notifications(rig.hass)) == (1, [], [])


async def test_a_plug_that_drops_out_much_later_is_news_and_one_press_answers_for_all(rig):
    phone, plugs = Phone(rig), [await rig.add(name, watts=80) for name in ("Freezer", "Fridge")]
    await rig.start(phones=[phone.id])
    for plug in plugs:
        await plug.set_online(False)
        await rig.wait(hours=3)
    assert [data["title"] for data in phone.sent] == ["Freezer: Out of reach", "Freezer, Fridge: Out of reach"]
    await phone.press("Off on purpose")
    await rig.wait(hours=1)
    assert (len(phone.sent), notifications(rig.hass)) == (2, [])


async def test_finished_is_a_choice_for_each_machine_and_waits_for_the_end_of_the_quiet_hours(rig):
    phone = Phone(rig)
    washer, other = [await rig.add(name, learned=appliances.washer, days=9) for name in ("Washer", "Other")]
    await rig.start(phones=[phone.id], tell_finished=[washer.key], **QUIET)
    for machine in (washer, other):
        await machine.play(appliances.wash(rig.now))
    await rig.until("19:58")
    assert (phone.sent, len(notifications(rig.hass))) == ([], 1)
    await rig.until("20:02")
    assert (phone.messages, "priority" in phone.sent[0]["data"]) == (["Washer has finished."], False)
    await phone.press("Emptied")
    assert (washer.state("waiting_to_empty"), notifications(rig.hass)) == ("off", [])


async def test_a_fault_offers_this_is_normal(rig):
    phone, fridge = Phone(rig), await rig.add("Fridge", learned=appliances.fridge, days=8, watts=1)
    await rig.start(phones=[phone.id], **QUIET)
    await rig.wait(hours=5)
    assert (phone.titles, len(phone.sent)) == (["Fridge: Stopped cooling"], 1)
    await phone.press("This is normal")
    assert fridge.state("anomaly") == "off"


async def test_a_hold_that_failed_is_told_until_the_machine_runs(rig):
    phone = Phone(rig)
    washer = await start(rig, (14, 16, 0.10), phones=[phone.id])
    await washer.do("arm", "turn_on")
    await washer.draw(60, minutes=1)
    washer.watts = 1.5
    await rig.until("16:00")
    assert ["did not go on" in text for text in phone.messages] == [True]
    await washer.draw(1900, minutes=5)
    assert (phone.titles, notifications(rig.hass)) == ([], [])


async def test_a_restore_that_fails_is_told_until_the_power_is_back(rig):
    phone = Phone(rig)
    tv = await schedules.cut(rig, {"phones": [phone.id]})
    tv.relay.deaf = True
    await rig.until("17:30")
    assert (phone.titles, len(phone.sent)) == (["TV may still be off"], 1)
    tv.relay.deaf = False
    await rig.wait(minutes=6)
    assert (tv.on, phone.titles) == (True, [])


@pytest.mark.parametrize("answer", ["press", "ignore"])
async def test_a_plug_that_was_left_off_is_switched_on_from_the_phone(rig, answer):
    phone = Phone(rig)
    tv = await schedules.cut(rig, {"phones": [phone.id]})
    await rig.crash()
    await rig.wait(days=2)
    await rig.load()
    assert (phone.titles, tv.on) == (["TV may still be off"], False)
    if answer == "press":
        await phone.press("Switch on")
    else:
        ir.async_ignore_issue(rig.hass, "plugsense", f"left_off_{tv.key}", True)
    await rig.wait(minutes=10)
    assert (tv.on, phone.titles, notifications(rig.hass)) == (answer == "press", [], [])


@pytest.mark.parametrize("by", ["repair", "phone"])
async def test_a_plug_that_was_out_of_reach_when_plugsense_was_deleted_is_switched_on_later(rig, by):
    phone = Phone(rig)
    tv = await schedules.cut(rig, {"phones": [phone.id]})
    await tv.set_online(False)
    await rig.finish(rig.hass.config_entries.async_remove(rig.entry.entry_id))
    assert (await tv.mend("restore_failed", {}))["errors"] == {"base": "out_of_reach"}
    await tv.set_online(True)

    await (tv.mend("restore_failed", {}) if by == "repair" else phone.press("Switch on"))

    assert (tv.on, tv.issue("restore_failed"), phone.titles) == (True, None, [])
    assert not list(rig.storage.glob("plugsense*"))


@pytest.mark.parametrize("what", ["plug", "entry", "disable"])
async def test_messages_go_with_their_plug(rig, what):
    plug, entries = await freezer_off(rig, phone := Phone(rig)), rig.hass.config_entries
    if what == "plug":
        entries.async_remove_subentry(rig.entry, plug.key)
    elif what == "entry":
        await rig.finish(entries.async_remove(rig.entry.entry_id))
    else:
        await rig.finish(entries.async_set_disabled_by(rig.entry.entry_id, ConfigEntryDisabler.USER))
    await rig.wait(seconds=5)
    assert (phone.titles, notifications(rig.hass), plug.relay.commands) == ([], [], [])


@pytest.mark.parametrize("text", ["", '{"version": 1, "data": {"open": 3}}', '{"version": 9, "data": {}}'])
async def test_a_damaged_or_newer_file_of_messages_silences_nothing(rig, text):
    rig.storage.mkdir(exist_ok=True)
    (rig.storage / "plugsense.messages").write_text(text)
    await freezer_off(rig, phone := Phone(rig))
    assert len(phone.sent) == 1
