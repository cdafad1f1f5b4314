import pytest

from tests import appliances
from tests.rig import PEAK_TARIFF
from tests.runtime.test_laundry import COLD, WARM, washer

from .test_views import declared


async def test_a_run_is_shown_over_its_programme_and_then_waits(rig, show):
    plug = await washer(rig, care_every=1)
    await plug.do("mark_emptied", "press")
    card = await show("plug", plug)
    assert card.data["run"] is card.data["unemptied_since"] is card.data["care_due_after"] is None
    began = rig.now
    rows = appliances.wash(began)

    await plug.play([row for row in rows if row[0] < began + 600])
    await rig.wait(seconds=began + 600 - rig.now)
    run = (await show("plug", plug)).data["run"]
    assert set(run) == declared("PresentRun")
    assert (run["programme"], run["phase"]) == (WARM, "heating")
    assert (len(run["watts"]), len(run["usual_watts"])) == pytest.approx((10, 80), abs=3)
    assert run["ends_at"] == pytest.approx(rows[-1][0], abs=300)

    await plug.play([row for row in rows if row[0] >= began + 600])
    await rig.wait(minutes=15)
    card = await show("plug", plug)
    data = card.data
    assert (data["run"], data["care_due_after"]) == (None, 1)
    assert data["unemptied_since"] == pytest.approx(rows[-1][0], abs=60)
    await plug.do("mark_emptied", "press")
    assert (await card.look())["unemptied_since"] is None


async def test_programmes_follow_their_edits_by_the_cards_padded_ids(rig, show):
    plug = await washer(rig, PEAK_TARIFF)
    card = await show("programmes", plug)
    warm, cold = card.data["programmes"]
    assert (set(card.data), set(warm)) == (declared("ProgrammesData"), declared("Programme"))
    assert (warm["name"], cold["name"]) == (WARM, COLD)
    assert warm["cost"] > cold["cost"] > 0

    await plug.call("rename_programme", programme=f"{warm['id']:09}", name=str(cold["id"]))
    await plug.call("choose_programme", programme=f"{cold['id']:09}")

    data = await card.look()
    assert (data["programmes"][0]["name"], data["chosen"]) == (str(cold["id"]), cold["id"])


async def test_a_tv_has_no_programmes(rig, show):
    tv = await rig.add(learned=appliances.tv)
    await rig.start()
    await tv.draw(110, minutes=10)

    data = (await show("programmes", tv)).data
    assert (data["applies"], data["programmes"], (await show("plug", tv)).data["run"]) == (False, [], None)
