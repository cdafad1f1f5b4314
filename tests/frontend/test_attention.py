"""The list of what needs attention."""

import pytest
from homeassistant.helpers import issue_registry as ir

from tests import schedules
from tests.runtime.test_run_advice import hold

# The schedule helper leaves its timer behind.
pytestmark = pytest.mark.parametrize("expected_lingering_timers", [True], ids=[""])


def others(data):
    return [(row["what"], row["key"], row["name"]) for row in data["attention"]["others"]]


async def test_a_plug_that_stays_off_is_listed_until_its_repair_is_ignored(rig, show):
    tv = await schedules.cut(rig)
    await rig.crash()
    await rig.wait(days=2)
    await rig.load()
    card = await show("summary")
    assert (others(card.data), card.data["attention"]["count"]) == ([("repair", "left_off", "TV")], 1)
    ir.async_ignore_issue(rig.hass, "plugsense", f"left_off_{tv.key}", True)
    assert (await card.look())["attention"]["count"] == 0


async def test_the_homes_repairs_are_for_administrators(rig, show, hass_read_only_user):
    await rig.add()
    await rig.start()
    admin, guest = await show("summary"), await show("summary", user=hass_read_only_user)
    for domain in ("plugsense", "other"):
        key = "price_source_broken"
        ir.async_create_issue(rig.hass, domain, key, is_fixable=False, severity="warning", translation_key=key)
    assert (others(await admin.look()), others(await guest.look())) == ([("repair", "price_source_broken", "")], [])


async def test_a_hold_that_failed_is_listed(rig, show):
    washer = await hold(rig)
    washer.watts = 1.5
    await rig.until("14:25")
    assert others((await show("summary")).data) == [("hold", "did_not_resume", "Washer")]


async def test_the_card_of_a_freezer_that_is_off_offers_to_switch_it_on(rig, show):
    freezer = await rig.add("Freezer")
    await rig.start()
    await freezer.by_hand(False)
    await rig.wait(minutes=31)
    alarm = (await show("plug", freezer)).data["alarm"]
    assert (alarm["kind"], alarm["can_switch_on"]) == ("switched_off", True)
