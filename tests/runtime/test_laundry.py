"""A washer with two programmes, from the start of a run until it is emptied; and meters that lie."""

import pytest
from homeassistant.exceptions import ServiceValidationError
from homeassistant.util import dt as dt_util

from tests import appliances
from tests.appliances import DAY, HOUR, WASH
from tests.rig import PEAK_TARIFF
from tests.runtime.test_run_advice import notifications

QUICK = ((2, 60), (18, 150), (6, 400))
DOOR = "binary_sensor.door"
WARM, COLD = "Normal warm, 1 h 20", "Quick cold, 25 min"


def two_programmes(start, end):
    return appliances.daily(
        start, end, 1.5, lambda day, _: appliances.wash(day + 17 * HOUR, steps=WASH if day // DAY % 3 else QUICK)
    )


async def washer(rig, options=None, **data):
    plug = await rig.add("Washer", learned=two_programmes, days=15, appliance="washing_machine", **data)
    await rig.start(**options or {})
    return plug


async def names(plug):
    return [found["name"] for found in (await plug.call("get_programmes"))["programmes"]]


async def quick_wash(plug):
    await plug.play(appliances.wash(plug.rig.now + 60, steps=QUICK))


async def test_a_run_is_followed_from_its_start_until_it_is_emptied(rig):
    plug = await washer(rig)
    await plug.do("mark_emptied", "press")
    rows, runs = appliances.wash(start := rig.now + 60), int(plug.state("run_count"))
    await plug.play(rows[:15])
    assert (plug.state("programme"), plug.state("phase"), plug.state("waiting_to_empty")) == (WARM, "heating", "off")
    await plug.play(rows[15:42])
    assert (plug.state("phase"), int(plug.state("progress"))) == ("washing", pytest.approx(50, abs=5))
    assert dt_util.parse_datetime(plug.state("expected_end")).timestamp() == pytest.approx(start + 82 * 60, abs=300)

    await plug.play(rows[42:])
    await rig.wait(minutes=20)
    assert [event["programme"] for event in plug.events("run_finished")] == [WARM]
    assert (await plug.call("get_runs"))["runs"][0]["programme"] == WARM
    await rig.restart()
    assert (plug.state("waiting_to_empty"), int(plug.state("run_count"))) == ("on", runs + 1)
    await plug.do("mark_emptied", "press")
    await rig.crash()
    await rig.load()
    assert plug.state("waiting_to_empty") == "off"


@pytest.mark.parametrize("minutes", [0.5, 25])
async def test_the_door_empties_it_even_before_the_end_is_certain(rig, hass, minutes):
    hass.states.async_set(DOOR, "off")
    plug = await washer(rig, door=DOOR)
    await quick_wash(plug)
    await rig.wait(minutes=minutes)
    assert plug.state("waiting_to_empty") == ("on" if minutes > 1 else "off")
    for state in ("on", "off"):
        hass.states.async_set(DOOR, state)
    await rig.wait(minutes=25)
    assert (plug.state("waiting_to_empty"), len(plug.events("run_finished"))) == ("off", 1)


async def test_care_is_due_every_so_many_runs(rig, hass):
    plug = await washer(rig, care_every=2)
    for due in ("off", "on"):
        await quick_wash(plug)
        await rig.wait(minutes=40)
        assert plug.state("care_due") == due
    assert ["2 times" in message for message in notifications(hass)] == [True]
    await plug.do("mark_cared_for", "press")
    assert (plug.state("care_due"), notifications(hass)) == ("off", [])


async def test_programmes_are_listed_priced_and_chosen(rig):
    plug = await washer(rig, PEAK_TARIFF)
    warm, cold = (await plug.call("get_programmes"))["programmes"]
    assert (warm["name"], cold["name"], len(warm["watts"])) == (WARM, COLD, warm["duration_minutes"])
    assert (warm["energy_kwh"], warm["cost"]) == pytest.approx((0.78, 0.39), abs=0.02)

    await plug.call("choose_programme", programme=COLD.lower())
    assert float(plug.state("cost_now")) == pytest.approx(cold["cost"], abs=0.01)


async def test_programmes_are_renamed_merged_and_forgotten_for_good(rig):
    plug = await washer(rig)
    cold = (await plug.call("get_programmes"))["programmes"][1]["id"]
    await plug.call("rename_programme", programme=cold, name=" <b>Sports</b> ")
    await rig.crash()
    await rig.load()
    assert await names(plug) == [WARM, "<b>Sports</b>"]

    for action, data, key in (
        ("rename_programme", {"programme": cold, "name": "x" * 61}, "name_too_long"),
        ("merge_programmes", {"programme": cold, "into": cold}, "same_programme"),
        ("forget_programme", {"programme": "Wool"}, "unknown_programme"),
        ("choose_programme", {"programme": 99}, "unknown_programme"),
    ):
        with pytest.raises(ServiceValidationError) as error:
            await plug.call(action, **data)
        assert error.value.translation_key == key

    await plug.call("merge_programmes", programme=WARM, into=cold)
    assert await names(plug) == ["<b>Sports</b>"]
    await plug.call("forget_programme", programme=cold)
    assert await names(plug) == []


async def test_a_tv_has_nothing_of_a_machine(rig):
    tv = await rig.add(learned=appliances.tv, days=5)
    await rig.start()
    assert not any(map(tv.entity_id, ("programme", "phase", "waiting_to_empty", "care_due", "mark_emptied")))


async def test_a_meter_with_the_wrong_sign_works_and_is_named(rig):
    plug = await rig.add("Washer", watts=-1.5, appliance="washing_machine")
    await rig.start()
    await plug.play([(at, -watts) for at, watts in appliances.wash(rig.now + 60)])
    await rig.wait(minutes=70)
    assert (len(plug.events("run_finished")), bool(plug.issue("meter_reversed"))) == (1, True)
