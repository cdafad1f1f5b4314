"""Questions to the built-in agent, and a language model's tools."""

import re

import probatio
import pytest
from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.helpers import entity_registry as er

from tests import appliances
from tests.rig import PEAK_TARIFF

UNKNOWN = "I know no appliance of that name."
SAID = {
    "en": {
        "Is the washer done?": "Washer is not running.",
        "When is it cheapest to run the washer?": r"Start Washer at 2\d:\d\d. That saves 0\.\d+ EUR.",
        "What wastes most?": r"Most standby in a year: TV 6\d kWh, Washer 1\d kWh.",
        "Is anything wrong with my appliances?": "I have noticed nothing wrong.",
        "Keep the TV on": "I won't switch TV off for 3 h.",
    },
    "de": {
        "Wie lange braucht der Washer noch?": "Washer läuft nicht.",
        "Wann ist der Washer am günstigsten?": r"Starte Washer um 2\d:\d\d Uhr. Das spart 0,\d+ EUR.",
        "Was verschwendet am meisten Strom?": "Am meisten Standby im Jahr: TV .*",
        "Sind alle Geräte in Ordnung?": "Mir ist nichts aufgefallen.",
        "Lass den TV an": "Ich schalte TV 3 Std. lang nicht aus.",
    },
    "fr": {
        "Est-ce que le washer a fini ?": "Washer n'est pas en marche.",
        "Quand faut-il lancer le washer ?": r"Lancez Washer à 2\d:\d\d.*",
        "Qu'est-ce qui gaspille le plus ?": "Le plus de veille par an : TV .*",
        "Y a-t-il un problème avec mes appareils ?": "Je n'ai rien remarqué d'anormal.",
        "Laisse la TV allumée": "Je ne couperai pas TV pendant 3 h.",
    },
    "nl": {
        "Is de washer al klaar?": "Washer is niet bezig.",
        "Wanneer is de washer het goedkoopst?": r"Start Washer om 2\d:\d\d.*",
        "Wat verspilt het meest?": "Het meeste sluipverbruik per jaar: TV .*",
        "Is er iets mis met de apparaten?": "Mij is niets opgevallen.",
        "Houd de TV aan": "Ik schakel TV 3 uur lang niet uit.",
    },
}


@pytest.fixture
async def plugs(rig, assist):
    washer = await rig.add("Washer", learned=appliances.washer, days=7, appliance="washing_machine")
    tv = await rig.add("TV", learned=appliances.tv, days=7)
    await rig.start(**PEAK_TARIFF)
    await rig.wait(minutes=1)
    return washer, tv


@pytest.mark.parametrize("language", SAID)
async def test_the_built_in_agent_answers_with_no_steps(plugs, assist, language):
    for question, answer in SAID[language].items():
        assert re.fullmatch(answer, await assist.say(question, language=language)), question


async def test_a_run_is_followed_to_its_end(rig, plugs, assist):
    rows = appliances.wash(rig.now)
    await plugs[0].play(rows[:40])
    left = (await assist.use("plugsense__status", appliance="washer"))["answer"]
    assert 35 <= int(re.fullmatch(r"Washer has about (\d+) minutes left.", left)[1]) <= 50
    await plugs[0].play(rows[40:])
    await rig.wait(minutes=30)
    assert await assist.say("has the washer finished") == "Washer finished at 13:23."
    await plugs[0].set_online(False)
    await rig.wait(minutes=30)
    assert await assist.say("has the washer finished") == "I get no readings from Washer."
    assert await assist.use("plugsense__problems") == {"answer": "I get no readings from Washer."}


async def test_an_alarm_is_told_in_the_askers_language(rig, assist):
    fridge = await rig.add("Fridge", learned=appliances.fridge, days=7, appliance="fridge")
    await rig.start()
    await fridge.draw(1.0, hours=6)
    assert (await assist.use("plugsense__problems"))["answer"].startswith("Fridge: The compressor has rested")
    assert "Kompressor" in (await assist.use("plugsense__problems", language="de-CH"))["answer"]


async def test_keeping_on_takes_hours_and_refuses_nonsense(rig, plugs, assist):
    assert await assist.use("plugsense__keep_on", appliance="tv", hours=1.5) == {
        "answer": "I won't switch TV off for 1.5 h."
    }
    assert plugs[1].runner.view.schedule.keep_on_until == pytest.approx(rig.now + 5400, abs=1)
    for hours in (-1, "soon", float("nan"), 1e9):
        with pytest.raises(probatio.Invalid):
            await assist.use("plugsense__keep_on", appliance="tv", hours=hours)
    assert (await assist.use("plugsense__best_time", appliance="tv"))["error"].startswith("I give no advice")


async def test_what_is_not_exposed_is_not_spoken_of(rig, hass, plugs, assist):
    washer, tv = plugs
    async_expose_entity(hass, "conversation", tv.switch, False)
    assert await assist.use("plugsense__status", appliance="TV") == {"error": UNKNOWN, "appliances": ["Washer"]}
    assert "TV" not in await assist.say("what wastes most")
    await rig.wait(seconds=10)
    assert (await assist.say("keep the TV on")).startswith("Sorry")

    async_expose_entity(hass, "conversation", tv.entity_id("mode"), True)
    await rig.wait(seconds=10)
    assert await assist.say("is the TV done") == "TV is not running."
    assert await assist.say("keep the TV on") == "I may not switch TV for you."
    assert tv.runner.view.schedule.keep_on_until is None

    for entity_id in (tv.entity_id("mode"), washer.switch):
        async_expose_entity(hass, "conversation", entity_id, False)
    assert not [tool for tool in (await assist.api()).tools if tool.integration == "plugsense"]


async def test_users_get_as_far_as_with_the_actions(plugs, assist, hass_read_only_user):
    washer, tv = plugs
    user = hass_read_only_user
    assert await assist.say("is the washer done", user.id) == "Washer is not running."
    assert await assist.say("keep the TV on", user.id) == "I may not switch TV for you."
    assert "error" in await assist.use("plugsense__keep_on", user.id, appliance="TV")
    assert tv.runner.view.schedule.keep_on_until is None

    user.mock_policy({"entities": {"entity_ids": {washer.sensor: True}}})
    assert await assist.say("is the TV done", user.id) == UNKNOWN
    assert "TV" not in (await assist.use("plugsense__waste", user.id))["answer"]
    assert await assist.use("plugsense__status", "nobody", appliance="TV") == {"error": UNKNOWN, "appliances": []}


async def test_aliases_and_odd_names_work_and_other_sentences_are_left_alone(rig, hass, assist):
    plug = await rig.add("Ann's (old) [PC] | {2}", learned=appliances.tv, days=3)
    await rig.start()
    er.async_get(hass).async_update_entity(plug.switch, aliases=["Lave-linge"])
    await rig.wait(seconds=10)
    for name in ("Ann's old PC 2", "lave-linge", "the lave linge"):
        assert await assist.say(f"is {name} done") == f"{plug.name} is not running."
    assert await assist.say("is de lave-linge klaar", language="nl") == f"{plug.name} is niet bezig."
    assert (await assist.say("keep the porch light on")).startswith("Sorry")
    await rig.unload()
    assert plug.name not in await assist.say("is lave-linge done")


async def test_an_offices_plugs_are_found_too(rig, assist):
    for number in range(26):
        await rig.add(f"Desk {number}")
    await rig.start()
    assert await assist.say("keep desk 12 on") == "I won't switch Desk 12 off for 3 h."
    assert await assist.say("houd desk 1 aan", language="nl") == "Ik schakel Desk 1 3 uur lang niet uit."
