"""What other parts know reaches the gate: what is behind a plug, its powered entities, and how its runs begin."""

import pytest
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er

from tests import appliances, schedules
from tests.runtime.test_costs import dashboard
from tests.runtime.test_run_advice import notifications, show_prices
from tests.switching.cuts import SHORT, ready


@pytest.fixture
def rig(clock, recorder_mock, rig):
    return rig


async def plug_in_behind(hass, strip, *inner):
    """Each of `inner` is behind the one before it: a plug of PlugSense, or the name of another device."""
    devices = [{"stat_consumption": "sensor.energy_0", "stat_rate": strip.sensor}]
    for number, one in enumerate(inner, 1):
        known_as = {"name": one} if isinstance(one, str) else {"stat_rate": one.sensor}
        devices.append(
            {"stat_consumption": f"sensor.energy_{number}", "included_in_stat": f"sensor.energy_{number - 1}"}
            | known_as
        )
    await dashboard(hass, device_consumption=devices)


@pytest.mark.parametrize("inner", ["Router", "CPAP", "medical", "always_on"])
async def test_a_strip_is_as_protected_as_what_is_behind_it(rig, hass, inner):
    strip = await schedules.add(rig, "Strip", hours=SHORT)
    behind = await rig.add("Bedside", appliance=inner, switch=None) if inner.islower() else inner
    await plug_in_behind(hass, strip, "Shelf", behind)
    await rig.start()
    with pytest.raises(ServiceValidationError) as error:
        await schedules.turn_on(strip)
    assert error.value.translation_key == strip.state("schedule_status") == "feeds_protected"


async def test_a_cut_ends_when_a_router_turns_out_to_be_behind_it_but_not_for_a_lamp(rig, hass):
    await dashboard(hass)
    strip = await schedules.cut(rig)
    await plug_in_behind(hass, strip, "Lamp")
    await rig.wait(minutes=1)
    assert not strip.on
    er.async_get(hass).async_get_or_create("sensor", "fake", "lamp", suggested_object_id="energy_1")
    er.async_get(hass).async_update_entity("sensor.energy_1", name="Router energy")
    await rig.wait(minutes=1)
    assert (strip.on, strip.state("schedule_status")) == (True, "feeds_protected")


@pytest.mark.parametrize("used", [False, True])
async def test_a_strip_waits_for_a_plug_behind_it_that_is_in_use(rig, hass, used):
    strip = await schedules.add(rig, "Strip", hours=SHORT)
    console = await rig.add("Console", learned=appliances.tv, days=8, appliance="entertainment")
    await plug_in_behind(hass, strip, console)
    await rig.start()
    await schedules.turn_on(strip)
    await rig.until("12:40")
    await console.draw(110 if used else 8, minutes=25)
    assert strip.on is used


@pytest.mark.parametrize("then", ["off", "unavailable"])
async def test_the_wait_after_a_use_follows_a_powered_entity(rig, hass, then):
    tv = await schedules.scheduled(rig, powers=["media_player.tv"])
    hass.states.async_set("media_player.tv", "playing")
    await rig.until("13:30")
    hass.states.async_set("media_player.tv", then)
    await rig.until("14:14")
    assert tv.relay.commands == []
    await rig.until("14:17")
    assert not tv.on


def pumping_washer(display):
    def wash(midnight, rng):
        on = midnight + rng.uniform(17, 21) * 3600
        return [(on, 45), (on + rng.uniform(38, 42), display), *appliances.wash(on + rng.uniform(70, 240))]

    return lambda start, end: appliances.daily(start, end, 1.5, wash)


@pytest.mark.parametrize("arm", ["arm", "arm_always"])
@pytest.mark.parametrize(("display", "choosing"), [(1.5, 30), (4, 180), (6, 900)])
async def test_a_washer_that_pumps_when_switched_on_is_held_once_its_programme_starts(
    rig, hass, arm, display, choosing
):
    washer = await rig.add("Washer", learned=pumping_washer(display), days=9, appliance="washing_machine")
    show_prices(hass, (14, 16, 0.10))
    await rig.start(tariff="dynamic", price_entity="sensor.price")
    await washer.do(arm, "turn_on")
    await washer.draw(45, seconds=40)
    await washer.draw(display, seconds=choosing)
    assert (washer.relay.commands, washer.state("armed_run")) == ([], "armed")
    await washer.draw(60, seconds=20)
    assert (washer.on, washer.state("armed_run")) == (False, "holding")


async def test_if_it_skips_its_pumping_it_is_still_held_in_its_first_minute(rig, hass):
    washer = await rig.add("Washer", learned=pumping_washer(4), days=9, appliance="washing_machine")
    show_prices(hass, (14, 16, 0.10))
    await rig.start(tariff="dynamic", price_entity="sensor.price")
    await washer.do("arm", "turn_on")
    await washer.draw(60, seconds=59)
    assert not washer.on


async def charger(rig, watts, *cheap, **options):
    def charges(start, end):
        return appliances.daily(
            start, end, 2, lambda day, rng: [(at := day + rng.uniform(17, 20) * 3600, watts), (at + 7200, 2)]
        )

    plug = await rig.add("Bike", learned=charges, days=9, appliance="charger")
    show_prices(rig.hass, *cheap)
    await rig.start(tariff="dynamic", price_entity="sensor.price", **options)
    await plug.do("arm_always", "turn_on")
    return plug


@pytest.mark.parametrize(("usual", "drawn", "held"), [(180, 1800, False), (180, 250, True), (2000, 60, False)])
async def test_only_what_draws_like_the_charger_is_held(rig, hass, usual, drawn, held):
    plug = await charger(rig, usual, (26, 29, 0.10))
    await plug.draw(drawn, minutes=2)
    assert plug.on is not held
    assert ["something else" in message for message in notifications(hass)] == [True] * (drawn == 1800)


@pytest.mark.parametrize("finish_by", ["14:20", "15:30", "17:00"])
async def test_the_rest_of_a_charge_that_paused_finishes_in_time(rig, finish_by):
    plug = await charger(rig, 2000, (12, 14, 0.05), (26, 29, 0.05))
    await plug.call("set_finish_by", time=finish_by)
    await plug.draw(2000, minutes=70)
    await plug.draw(2, minutes=55)
    await plug.draw(2000, minutes=10)
    assert plug.relay.commands == []


@pytest.mark.parametrize("how", ["arrival", "wake"])
async def test_coming_home_or_a_wake_leaves_every_run_armed(rig, hass, how):
    hass.states.async_set("person.resident", "not_home")
    car = await charger(rig, 2000, (26, 29, 0.10), presence=["person.resident"])
    await rig.wait(minutes=20)
    hass.states.async_set("person.resident", "home") if how == "arrival" else await car.call("wake")
    await rig.wait(minutes=3)
    await car.draw(2000, minutes=1)
    assert (car.on, car.state("armed_run")) == (False, "holding")


@pytest.mark.parametrize("arm", ["arm", "arm_always"])
@pytest.mark.parametrize("change", ["name", "setting", "options"])
async def test_arming_lasts_through_changes(rig, hass, arm, change):
    washer = await ready(rig, "hold")
    if arm == "arm_always":
        await washer.do("arm_always", "turn_on")
        await rig.wait(minutes=61)
    match change:
        case "name":
            hass.config_entries.async_update_subentry(rig.entry, rig.entry.subentries[washer.key], title="Miele")
        case "setting":
            await washer.reconfigure(care_every=20)
        case "options":
            hass.config_entries.async_update_entry(rig.entry, options={**rig.entry.options, "power_limit": 5000})
    await rig.finish(hass.async_block_till_done())
    await rig.wait(minutes=1)
    await washer.draw(60, minutes=1)
    assert (washer.on, washer.state("armed_run")) == (False, "holding")
