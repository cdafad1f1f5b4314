"""Waking, arming every run and lending, where they meet gaps, restarts and people."""

import json

import pytest
from homeassistant.components.media_player import MediaPlayerEntity, MediaPlayerEntityFeature
from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import MockUser, async_capture_events, async_mock_service
from pytest_homeassistant_custom_component.components.recorder.common import async_wait_recording_done

from tests import appliances
from tests.runtime.test_arm_every_run import armed
from tests.runtime.test_costs import FLAT, hardware
from tests.runtime.test_lending import graded
from tests.runtime.test_run_advice import notifications, show_prices
from tests.runtime.test_signs import behind_the_sign, show
from tests.switching.cuts import begun, call, ready

PLAYER = "media_player.tv"


async def test_a_request_just_before_a_cut_keeps_the_power_on(rig, hass):
    tv = await ready(rig, powers=[PLAYER])
    async_mock_service(hass, "media_player", "turn_on")
    hass.states.async_set(PLAYER, "off")
    await rig.until("12:59")
    await rig.wait(seconds=40)
    await call(hass, "media_player.turn_on", entity_id=PLAYER)
    hass.states.async_set(PLAYER, "playing")
    await rig.wait(seconds=30)  # The meter's next report.
    await tv.draw(110, minutes=10)
    assert (tv.on, tv.relay.commands) == (True, [])


async def test_toggling_a_player_off_does_not_turn_it_on_again(rig, hass):
    await begun(rig, powers=[PLAYER])
    calls = async_mock_service(hass, "media_player", "turn_on")
    async_mock_service(hass, "media_player", "toggle")
    hass.states.async_set(PLAYER, "off")
    await call(hass, "media_player.turn_on", entity_id=PLAYER)
    await rig.wait(seconds=12)
    hass.states.async_set(PLAYER, "playing")
    await rig.wait(seconds=5)
    before = len(calls)
    await call(hass, "media_player.toggle", entity_id=PLAYER)
    hass.states.async_set(PLAYER, "off")
    await rig.wait(minutes=3)
    assert len(calls) == before


async def test_a_player_that_came_on_and_was_turned_off_by_its_remote_stays_off(rig, hass):
    await begun(rig, powers=[PLAYER])
    calls = async_mock_service(hass, "media_player", "turn_on")
    hass.states.async_set(PLAYER, "off")
    await call(hass, "media_player.turn_on", entity_id=PLAYER)
    await rig.wait(seconds=12)
    hass.states.async_set(PLAYER, "on")
    await rig.wait(seconds=6)
    before = len(calls)
    hass.states.async_set(PLAYER, "off")
    await rig.wait(minutes=3)
    assert len(calls) == before


async def test_a_refused_request_wakes_nothing(rig, hass, hass_read_only_user):
    assert await async_setup_component(hass, "media_player", {})
    player = MediaPlayerEntity()
    player.entity_id, player._attr_state, player._attr_should_poll = PLAYER, "off", False
    player._attr_supported_features = MediaPlayerEntityFeature.TURN_ON
    await hass.data["media_player"].async_add_entities([player])
    tv = await begun(rig, powers=[PLAYER])
    with pytest.raises(Unauthorized):
        await hass.services.async_call(
            "media_player", "turn_on", {"entity_id": PLAYER}, True, Context(hass_read_only_user.id)
        )
    await rig.wait(seconds=5)
    assert not tv.on


async def test_a_wake_repeats_a_lost_restore_at_once(rig):
    tv = await begun(rig)
    tv.relay.deaf = True
    await rig.until("14:08")
    tv.relay.deaf = False
    await tv.call("wake")
    await rig.wait(seconds=30)
    assert tv.on


@pytest.mark.parametrize("gap", ["offline", "restart"])
async def test_a_run_that_began_unseen_is_not_held_after_its_pause(rig, gap):
    washer = await armed(rig)
    await rig.wait(minutes=2)
    await (washer.set_online(False) if gap == "offline" else rig.unload())
    await washer.draw(1950, minutes=25)
    await washer.draw(1.5, minutes=1)  # It soaks.
    await (washer.set_online(True) if gap == "offline" else rig.load())
    await rig.wait(minutes=3)
    await washer.draw(160, minutes=2)
    assert washer.relay.commands == []


async def test_a_run_that_goes_on_after_hours_without_power_is_not_held(rig):
    washer = await armed(rig)
    await rig.until("14:05")
    await washer.play(appliances.wash(rig.now)[:30])
    assert washer.relay.commands == []
    await washer.by_hand(False)
    await rig.wait(hours=3)
    washer.watts = 1.5
    await washer.by_hand(True)
    await rig.wait(seconds=20)
    await washer.draw(140, minutes=2)
    assert washer.relay.commands == []


async def test_arm_every_run_stops_when_its_switches_are_disabled(rig, hass):
    washer, registry = await armed(rig), er.async_get(hass)
    registry.async_update_entity(washer.entity_id("arm_always"), disabled_by=er.RegistryEntryDisabler.USER)
    await rig.wait(minutes=70)
    await rig.until("21:00")
    await washer.draw(60, minutes=1)
    assert washer.relay.commands == []


def charger(start, end):
    return appliances.daily(
        start, end, 2, lambda day, rng: [(at := day + rng.uniform(17, 20) * 3600, 2000), (at + 7200, 2)]
    )


async def test_a_charge_that_pauses_is_still_done_by_its_time(rig):
    plug = await rig.add("Car", learned=charger, days=9, appliance="charger")
    show_prices(rig.hass, (14, 16, 0.10), (26, 29, 0.10))
    await rig.start(tariff="dynamic", price_entity="sensor.price")
    await plug.call("set_finish_by", time="16:30")
    await plug.do("arm_always", "turn_on")
    await plug.draw(2000, minutes=1)
    assert not plug.on
    await rig.until("15:55")
    await plug.draw(2, minutes=40)  # The battery cools down.
    await plug.draw(2000, minutes=2)
    assert plug.on, plug.attributes("armed_run")


async def test_a_plug_that_was_taken_away_in_a_hold_is_not_switched_on_elsewhere(rig, hass):
    show_prices(hass)
    plug = await graded(rig)
    hour = int(rig.now // 3600)

    def iso(hour):
        return dt_util.utc_from_timestamp(hour * 3600).isoformat()

    data = [
        {"start_time": iso(h), "end_time": iso(h + 1), "price_per_kwh": 0.05 if 5 <= h - hour < 9 else 0.3}
        for h in range(hour - 2, hour + 48)
    ]
    hass.states.async_set("sensor.price", "0.3", {"data": data, "unit_of_measurement": "EUR/kWh"})
    options = {**rig.entry.options, "tariff": "dynamic", "price_entity": "sensor.price"}
    hass.config_entries.async_update_entry(rig.entry, options=options)
    await rig.wait(minutes=1)
    await plug.do("arm", "turn_on")
    await plug.draw(100, minutes=5)
    assert not plug.on
    await plug.set_online(False)  # Pulled out of the wall.

    async def take_away():
        await hass.services.async_call("switch", "turn_on", {"entity_id": plug.entity_id("plug_away")}, True)
        await rig.entry.runtime_data.async_sync()

    await rig.finish(take_away())
    assert plug.state("plug_away") == "on"
    assert any("starts now" in message for message in notifications(hass))
    await rig.wait(hours=1)
    plug.watts = 2000  # An iron.
    await plug.set_online(True)
    await rig.wait(minutes=6)
    assert not plug.on, plug.relay.commands


class TestWithARecorder:
    @pytest.fixture
    def rig(self, clock, recorder_mock, rig):
        return rig

    async def test_the_next_appliance_does_not_inherit_the_last_ones_past(self, rig, hass):
        plug, flows = await graded(rig, **FLAT), hass.config_entries.subentries
        for _ in range(3):
            await plug.play(appliances.wash(rig.now + 60))
            await rig.wait(hours=1)
        await plug.do("plug_away", "turn_on")
        await plug.draw(8, minutes=5)
        await async_wait_recording_done(hass)
        form = await flows.async_init((rig.entry.entry_id, "plug"), context={"source": "user"})
        answer = {"power_sensor": plug.sensor, "switch": plug.switch, "appliance": "auto", "name": "Next"}
        await flows.async_configure(form["flow_id"], answer)
        await rig.wait(minutes=1)
        (new,) = (runner for key, runner in rig.entry.runtime_data.plugs.items() if key != plug.key)
        assert (len(new.live.engine.activity.runs), round(new.view.costs.total, 2)) == (0, 0)

    async def test_what_the_plug_counted_elsewhere_is_not_billed(self, rig, hass):
        plug = await graded(rig, **FLAT)
        _, _, count = hardware(plug)
        count(12.0)
        await rig.wait(minutes=35)
        await plug.do("plug_away", "turn_on")
        await rig.wait(hours=3)
        count(17.0)
        before = plug.runner.view.costs.total
        await plug.do("plug_away", "turn_off")
        await rig.wait(minutes=50)
        assert plug.runner.view.costs.total - before < 0.05

    async def test_a_restart_while_relearning_keeps_the_cost(self, rig):
        plug = await rig.add(learned=lambda start, end: [(start, 100)], days=10)
        await rig.start(**FLAT)
        before, warming = plug.runner.view.costs.total, rig.entry.runtime_data.warming
        await warming.acquire()  # Another plug is reading the recorder.
        await plug.runner.commands.async_relearn(None)
        await rig.unload()
        warming.release()
        await rig.load()
        await rig.wait(minutes=20)
        assert plug.runner.view.costs.total >= before

    async def test_a_sign_is_not_named_to_a_new_guest(self, rig, hass):
        await behind_the_sign(rig)
        MockUser().add_to_hass(hass).mock_policy({"entities": {"domains": {"switch": True}}})
        switched = async_capture_events(hass, "plugsense_switched")
        show(hass, "on")
        await rig.settle()
        assert "motion" not in json.dumps(switched[0].data).lower()

    async def test_a_repair_names_no_sign_to_a_guest(self, rig, hass, hass_read_only_user):
        """Any user may send `repairs/list_issues`, which returns the placeholders."""
        hass_read_only_user.mock_policy({"entities": {"domains": {"switch": True}}})
        tv = await behind_the_sign(rig)
        show(hass, "unavailable")
        await rig.wait(minutes=51)
        rig.freezer.tick(23.5 * 3600)
        await rig.wait(hours=1)
        assert "motion" not in json.dumps(tv.issue("sign_doubted").translation_placeholders).lower()
