"""Lending a plug: graded while it is there, and estimated from the simulated house's meter once it is gone."""

import json

import numpy as np
import pytest
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.components.recorder.common import async_wait_recording_done

from tests.engine.estimate import household as house
from tests.runtime.test_costs import FLAT

METER = "sensor.house"
WATTS = {"unit_of_measurement": "W", "device_class": "power"}


async def graded(rig, **options):
    """A dishwasher whose loan has had its plug for thirteen days, up to now."""
    rig.freezer.move_to(dt_util.utc_from_timestamp((house.FIRST + house.LENT) * 60))
    watts = house.dishwasher(13)
    rows = [((house.FIRST + at) * 60, watts.item(at)) for at in np.flatnonzero(np.diff(watts, prepend=0)).tolist()]
    plug = await rig.add("Dishwasher", learned=lambda *_: rows, appliance="dishwasher", lent=True)
    stored = json.loads(plug.file("learned").read_text())
    stored["data"]["loan"] = house.lent().dump()
    plug.file("learned").write_text(json.dumps(stored))
    rig.hass.states.async_set(METER, "150", WATTS)
    await rig.start(house_meter=METER, **options)
    return plug


async def live(rig, dishwasher):
    for watts in house.others(1, seed=5)[: len(dishwasher)] + dishwasher:
        rig.hass.states.async_set(METER, f"{watts:.1f}", WATTS)
        await rig.wait(minutes=1)


def one_run(before, after):
    return np.r_[np.full(before, house.STANDBY), house.PROGRAMME, np.full(after, house.STANDBY)]


async def refused(work):
    with pytest.raises(ServiceValidationError) as error:
        await work
    return error.value.translation_key


async def test_without_its_plug_the_next_run_is_found_priced_and_marked(rig, hass):
    plug = await graded(rig, **FLAT)
    assert plug.state("estimate") == "runs"
    assert "runs in 10 would be found" in plug.attributes("estimate")["description"]
    await plug.do("plug_away", "turn_on")
    cost = plug.runner.view.costs.total
    await plug.draw(1200)  # The plug is on something else now.

    run = one_run(30, 170)
    await live(rig, run[:100])
    await rig.restart()
    await live(rig, run[100:])

    (event,) = plug.events("run_finished")
    assert (event["estimated"], event["energy_kwh"]) == (True, pytest.approx(house.PROGRAMME.sum() / 60_000, rel=0.2))
    assert plug.runner.view.costs.total - cost == pytest.approx(0.25 * event["energy_kwh"], rel=0.1)
    assert (plug.attributes("forecast_energy")["estimated"], plug.state("anomaly_kind")) == (True, "not_watched")
    assert (plug.entity_id("schedule"), plug.relay.commands) == (None, [])
    assert await refused(plug.call("arm_run")) == "arm_no_switch"
    assert await refused(plug.call("relearn")) == "plug_away"

    await plug.draw(house.STANDBY)
    await plug.do("plug_away", "turn_off")
    await rig.wait(minutes=1)
    assert not list(plug.file("journal").parent.glob("*.corrupt*"))
    assert (plug.state("estimate"), plug.state("mode"), plug.state("schedule")) == ("learning", "standby", "off")
    assert "estimated" not in plug.attributes("mode")
    assert len((await plug.call("get_runs"))["runs"]) == 14


async def test_the_plug_is_free_for_the_next_appliance(rig, hass):
    plug, flows = await graded(rig), hass.config_entries.subentries
    await plug.do("plug_away", "turn_on")
    form = await flows.async_init((rig.entry.entry_id, "plug"), context={"source": "user"})
    answer = {"power_sensor": plug.sensor, "switch": plug.switch, "appliance": "fridge"}
    assert (await flows.async_configure(form["flow_id"], answer))["type"] == "create_entry"
    await rig.settle()
    assert await refused(plug.do("plug_away", "turn_off")) == "plug_taken"


async def test_a_plug_stays_until_it_is_graded(rig):
    plug = await rig.add(lent=True)
    await rig.start(house_meter=METER)
    assert await refused(plug.do("plug_away", "turn_on")) == "not_graded"


async def test_a_meter_that_reports_too_seldom_is_named(rig, hass, issue_registry):
    await rig.add(lent=True)
    await rig.start(house_meter=METER)
    for watts in range(8):
        hass.states.async_set(METER, str(200 + watts), WATTS)
        await rig.wait(minutes=5)
    assert issue_registry.async_get_issue("plugsense", "meter_too_seldom").translation_placeholders == {"minutes": "5"}


async def test_a_home_that_lends_nothing_follows_no_meter(rig):
    plug = await rig.add()
    await rig.start(house_meter=METER)
    assert (rig.entry.runtime_data.house._live, plug.entity_id("estimate")) == (None, None)


class TestWithARecorder:
    @pytest.fixture
    def rig(self, clock, recorder_mock, rig):
        return rig

    async def test_it_learns_from_the_recorder_first_less_the_plugs_that_stay(self, rig, hass):
        plug, tv = await rig.add("Dishwasher", lent=True), await rig.add(watts=100)
        for minute in range(180):
            hass.states.async_set(METER, str(500 + minute % 2), WATTS)
            rig.freezer.tick(60)
        await async_wait_recording_done(hass)
        await rig.start(house_meter=METER)

        meter, lent, _ = plug.runner._lending.estimator._recent[:, -170:-2]
        assert (meter.mean(), lent.mean()) == pytest.approx((500.5 - tv.watts, plug.watts), abs=0.5)


async def test_only_an_administrator_takes_a_plug_away(rig, hass, hass_read_only_user):
    plug = await graded(rig)
    hass_read_only_user.groups = [await hass.auth.async_get_group("system-users")]
    with pytest.raises(Unauthorized):
        await hass.services.async_call(
            "switch", "turn_on", {"entity_id": plug.entity_id("plug_away")}, True, Context(hass_read_only_user.id)
        )
    assert plug.state("plug_away") == "off"


async def test_deleting_the_sensor_of_a_plug_that_was_taken_away_raises_no_repair(rig, hass):
    plug = await graded(rig)
    await plug.do("plug_away", "turn_on")
    er.async_get(hass).async_remove(plug.sensor)
    await rig.settle()
    assert plug.issue("source_removed") is None
