"""Costs, and a lent plug, as the cards are told of them."""

import pytest

from tests import appliances
from tests.runtime.test_costs import FLAT, dashboard, hardware
from tests.runtime.test_lending import graded


@pytest.fixture
def rig(clock, recorder_mock, rig):
    return rig


async def test_nothing_is_said_of_costs_or_a_loan_until_they_apply(rig, show):
    tv = await rig.add(learned=appliances.tv, days=10)
    await rig.start()
    plug, summary = (await show("plug", tv)).data, (await show("summary")).data

    assert (plug["costs"], plug["loan"], plug["estimated"]) == (None, None, False)
    assert (summary["costs"]["count"], summary["totals"]["month"], summary["totals"]["year"]) == (0, None, None)


async def test_a_plug_behind_another_is_ranked_but_in_no_total(rig, show, hass):
    tv = await rig.add(learned=appliances.tv, days=10)
    strip = await rig.add("Strip", learned=lambda start, end: [(start, 200)], days=10)
    outer, inner = (hardware(plug)[1] for plug in (strip, tv))
    await dashboard(
        hass, device_consumption=[{"stat_consumption": outer}, {"stat_consumption": inner, "included_in_stat": outer}]
    )
    await rig.start(**FLAT)
    await rig.wait(minutes=1)
    data = (await show("summary")).data

    first, second = data["costs"]["plugs"]
    assert [(row["name"], row["in_totals"]) for row in (first, second)] == [("Strip", True), ("TV", False)]
    assert data["totals"]["year"] == first["costs"]["year"] == pytest.approx(0.2 * 8766 * 0.25, rel=0.02)
    assert data["totals"]["month"] == first["costs"]["month"] > 0
    assert 0 < second["costs"]["standby_share"] < 1
    assert second["standby_kwh"] > 0
    assert data["totals"]["standby_kwh"] == (first["standby_kwh"] or 0)
    assert (await show("plug", tv)).data["costs"] == second["costs"]


async def test_an_open_card_follows_a_plug_that_is_taken_away(rig, show):
    plug = await graded(rig, **FLAT)
    card = await show("plug", plug)
    assert (card.data["loan"]["verdict"], card.data["estimated"]) == ("runs", False)

    await plug.do("plug_away", "turn_on")
    data = await card.look()

    assert (data["loan"]["verdict"], data["estimated"], data["schedule"]) == ("runs", True, None)
    assert (await show("summary")).data["totals"]["estimated"]
