"""Signs through Home Assistant: found in the area, learned from the recorder, offered, used and doubted."""

import json
import random
from unittest.mock import patch

import pytest
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import async_capture_events
from pytest_homeassistant_custom_component.components.recorder.common import async_wait_recording_done

from custom_components.plugsense import diagnostics
from custom_components.plugsense import logbook as describer
from tests import appliances
from tests.appliances import DAY, HOUR

MOTION = "binary_sensor.lounge_motion"


@pytest.fixture
def rig(clock, recorder_mock, rig):
    return rig


def telly(start, end):
    """An hour in the afternoon at no fixed time, and the evening."""

    def day(midnight, rng):
        at = midnight + rng.uniform(9, 16) * HOUR
        return [(at, 110), (at + HOUR, 8), (at := midnight + rng.uniform(19, 20) * HOUR, 110), (at + 2 * HOUR, 8)]

    return appliances.daily(start, end, 8, day)


def show(hass, state, entity_id=MOTION):
    hass.states.async_set(entity_id, state, {"friendly_name": "Lounge motion"})


async def lounge(rig, **data):
    """A TV that PlugSense knows, and ten days of a motion sensor and of a lamp that only follows the TV."""
    hass, now, rng = rig.hass, rig.now, random.Random(0)
    area, registry = ar.async_get(hass).async_create("Lounge").id, er.async_get(hass)
    tv = await rig.add(learned=telly, appliance="entertainment", **data)
    registry.async_get_or_create(
        "binary_sensor", "fake", "m", suggested_object_id="lounge_motion", original_device_class="motion"
    )
    registry.async_get_or_create("light", "fake", "l", suggested_object_id="backlight")
    for entity_id in (tv.sensor, MOTION, "light.backlight"):
        registry.async_update_entity(entity_id, area_id=area)
    changes = []
    for at, watts in telly(now - 21 * DAY, now):
        changes += [(at + 2, "on" if watts > 8 else "off", "light.backlight")]
        changes += [(at - 30, "on", MOTION), (at + 300, "off", MOTION)] if watts > 8 else []
    for day in range(1, 11):
        changes += [(at := now - day * DAY + rng.uniform(-4, 6) * HOUR, "on", MOTION), (at + 60, "off", MOTION)]
    for at, state, entity_id in sorted(changes):
        if now - 10 * DAY < at < now:
            rig.freezer.move_to(dt_util.utc_from_timestamp(at))
            show(hass, state, entity_id)
    rig.freezer.move_to(dt_util.utc_from_timestamp(now))
    await async_wait_recording_done(hass)
    await rig.start()
    return tv


async def behind_the_sign(rig, **data):
    tv = await lounge(rig, **data)
    await tv.call("accept_signs")
    await tv.do("schedule", "turn_on")
    await rig.until("13:05")
    assert not tv.on
    return tv


async def test_the_offer_is_there_on_the_first_day_and_changes_nothing_until_accepted(rig, hass):
    tv = await lounge(rig)
    signs = (await tv.call("get_schedule"))["signs"]
    offer = signs["offer"]
    assert (offer["signs"], signs["accepted"]) == ([{"entity_id": MOTION, "name": "Lounge motion"}], [])
    assert offer["heralded"] == offer["uses"] >= 16
    assert offer["kwh_a_year"] > 1.3 * offer["kwh_a_year_without"]

    await tv.do("schedule", "turn_on")
    await rig.until("13:05")
    assert tv.relay.commands == []


async def test_a_sign_wakes_at_once_and_is_named_in_the_logbook_and_the_calendar(rig, hass):
    tv = await behind_the_sign(rig)
    switched, describers = async_capture_events(hass, "plugsense_switched"), {}
    describer.async_describe_events(hass, lambda _, kind, describe: describers.update({kind: describe}))
    rig.entry.runtime_data.pacer._spent = 1.0  # Other plugs have used up this turn of the loop.
    show(hass, "on")
    await hass.async_block_till_done()
    assert tv.on

    await rig.wait(minutes=50)
    assert (tv.on, tv.state("schedule_status")) == (True, "someone_there")
    assert describers["plugsense_switched"](switched[0])["message"] == "switched it on, because of Lounge motion"
    span = {
        "entity_id": tv.entity_id("cuts"),
        "start_date_time": "2026-03-04 12:00",
        "end_date_time": "2026-03-04 13:30",
    }
    events = await hass.services.async_call("calendar", "get_events", span, True, return_response=True)
    assert events[tv.entity_id("cuts")]["events"][0]["description"] == "On, because of Lounge motion"

    show(hass, "off")
    await rig.wait(minutes=70)
    assert not tv.on


async def test_a_sign_that_drops_out_ends_its_cut_and_is_raised_if_that_lasts(rig, hass):
    tv = await behind_the_sign(rig)
    show(hass, "unavailable")
    await rig.wait(minutes=1)
    assert (tv.on, tv.issue("sign_doubted")) == (True, None)
    assert tv.state("schedule_status") == "sign_unavailable"
    await rig.wait(minutes=50)

    rig.freezer.tick(23.5 * HOUR)
    await rig.wait(hours=1)
    assert tv.issue("sign_doubted").translation_placeholders["detail"] == "Lounge motion"
    await tv.call("accept_signs", signs=[])
    assert not tv.issue("sign_doubted")


async def test_an_accepted_sign_outlasts_a_rename_and_a_restart(rig, hass):
    tv = await lounge(rig)
    await tv.call("accept_signs")
    er.async_get(hass).async_update_entity(MOTION, new_entity_id="binary_sensor.sofa")
    hass.states.async_remove(MOTION)
    show(hass, "off", "binary_sensor.sofa")
    await rig.restart()
    accepted = (await tv.call("get_schedule"))["signs"]["accepted"]
    assert accepted == [{"entity_id": "binary_sensor.sofa", "name": "Lounge motion", "doubt": None}]


async def test_a_sign_is_named_only_to_who_may_read_it(rig, hass, hass_read_only_user):
    hass_read_only_user.mock_policy({"entities": {"domains": {"switch": True, "sensor": True}}})
    tv, guest = await behind_the_sign(rig), Context(user_id=hass_read_only_user.id)
    switched = async_capture_events(hass, "plugsense_switched")
    show(hass, "on")
    await rig.settle()

    told = [await tv.call("get_schedule", guest), switched[0].data, [event.data for event in rig.events]]
    told.append(await diagnostics.async_get_config_entry_diagnostics(hass, rig.entry))
    assert "motion" not in json.dumps(told, default=str).lower()
    with pytest.raises(Unauthorized):
        await tv.call("accept_signs", guest)


async def test_without_an_offer_there_is_nothing_to_accept(rig):
    tv = await rig.add(learned=appliances.tv, days=3)
    await rig.start()
    with pytest.raises(ServiceValidationError, match="Nothing is yet known"):
        await tv.call("accept_signs")


async def test_the_device_follows_its_sensors_area_until_the_user_chooses(rig, hass):
    tv, devices = await rig.add(), dr.async_get(hass)
    await rig.start()

    async def move_sensor(name):
        er.async_get(hass).async_update_entity(tv.sensor, area_id=ar.async_get(hass).async_get_or_create(name).id)
        await rig.wait(minutes=16)
        return devices.async_get(tv.device_id).area_id

    assert [await move_sensor("Lounge"), await move_sensor("Study")] == ["lounge", "study"]
    await hass.services.async_call("switch", "turn_on", {"area_id": "study"}, True)
    assert tv.state("schedule") == "off"
    devices.async_update_device(tv.device_id, area_id="lounge")
    assert await move_sensor("Attic") == "lounge"


async def test_the_past_of_a_number_that_is_named_as_a_sign_is_not_read(rig, hass):
    hass.states.async_set("sensor.lux", "12")
    await rig.add(learned=telly, days=3, appliance="entertainment", signs=["sensor.lux"])
    with patch("custom_components.plugsense.runtime.signs.async_past_changes", return_value=[]) as read:
        await rig.start()
        await rig.wait(minutes=20)
        assert read.call_count == 0
        hass.states.async_set("sensor.lux", "on")
        await rig.wait(minutes=20)
        assert read.call_count == 1
