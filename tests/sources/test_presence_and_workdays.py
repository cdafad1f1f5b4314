"""Presence, workdays and names."""

import pytest
from homeassistant.core import State, SupportsResponse
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er

from custom_components.plugsense.sources.presence_and_workdays import count_occupants


@pytest.mark.parametrize(
    ("states", "occupants"),
    [
        ({"person.a": "home", "person.b": "Work", "binary_sensor.room": "on"}, 2),
        ({"person.a": "not_home", "zone.home": "0"}, 0),
        ({"person.a": "home", "zone.home": "3"}, 3),
        ({"person.a": "not_home", "person.b": "unknown"}, None),
        ({"person.a": "home", "person.b": "unavailable"}, 1),
        ({"sensor.people": "many"}, None),
        ({"sensor.people": "nan"}, None),
    ],
)
def test_the_home_is_only_empty_if_everything_says_so(states, occupants):
    assert count_occupants([State(*item) for item in states.items()]) == occupants


@pytest.mark.parametrize("can_be_asked", [True, False])
async def test_holidays_come_from_the_workday_sensor(rig, hass, can_be_asked):
    def check_date(call):
        return {"binary_sensor.workday": {"workday": call.data["check_date"].day != 5}}

    if can_be_asked:
        hass.services.async_register("workday", "check_date", check_date, supports_response=SupportsResponse.ONLY)
    await rig.add()
    await rig.start(workday="binary_sensor.workday")
    hass.states.async_set("binary_sensor.workday", "off")
    await rig.settle()

    clock = rig.entry.runtime_data.home.clock
    assert [clock.when(int(rig.now // 900) + day * 96).workday for day in range(3)] == [False, not can_be_asked, True]


@pytest.mark.parametrize(
    "name", ["Router", "FRITZ!Box 7590", "Home Assistant", "TV and Wi-Fi", "NAS", "Netzwerkschrank"]
)
async def test_a_plug_that_seems_to_feed_the_network_is_refused(rig, name):
    plug = await rig.add(name)
    await rig.start()
    with pytest.raises(ServiceValidationError, match="feeds the network"):
        await plug.do("schedule", "turn_on")
    assert plug.state("schedule_status") == plug.attributes("schedule")["refused"] == "feeds_network"


@pytest.mark.parametrize(
    "name", ["Nintendo Switch", "FRITZ!DECT 200", "Wi-Fi Smart Plug", "Jonas's lamp", "Front room"]
)
async def test_harmless_names_are_not_taken_for_the_network(rig, name):
    plug = await rig.add(name)
    await rig.start()
    await plug.do("schedule", "turn_on")
    assert plug.state("schedule_status") == "learning"


async def test_a_plug_that_is_renamed_as_a_router_is_refused_from_then_on(rig, hass):
    plug = await rig.add()
    await rig.start()
    await plug.do("schedule", "turn_on")
    er.async_get(hass).async_update_entity(plug.switch, name="Router")
    await rig.settle()
    assert plug.state("schedule_status") == "feeds_network"


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("Tiefkühltruhe", "cooling"),
        ("Heat pump", "cooling"),
        ("Office PC", "needs_warning"),
        ("3D printer", "needs_warning"),
    ],
)
async def test_a_telling_name_protects_a_plug_and_only_a_warning_yields_to_a_declared_kind(rig, name, key):
    plug = await rig.add(name)
    await rig.start()
    with pytest.raises(ServiceValidationError) as caught:
        await plug.do("schedule", "turn_on")
    assert caught.value.translation_key == key

    await plug.reconfigure(appliance="monitor")
    assert plug.attributes("schedule").get("refused") == (key if key == "cooling" else None)
