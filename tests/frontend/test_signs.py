"""Signs tell where people are, so each user's view names only those that they may read."""

import json

import pytest

from tests.runtime.test_signs import MOTION, behind_the_sign, lounge
from tests.runtime.test_signs import show as report

from .test_subscriptions import reader
from .test_views import declared


@pytest.fixture
def rig(clock, recorder_mock, rig):
    return rig


@pytest.mark.parametrize("may_read", [True, False])
async def test_an_offer_names_its_sign_only_to_its_readers(rig, show, hass, may_read):
    tv = await lounge(rig)
    user = reader(hass, tv.sensor, tv.entity_id("mode"), *[MOTION] * may_read)

    data = (await show("plug", tv, user)).data

    assert set(data["signs"]) == declared("Signs")
    assert set(data["signs"]["offer"]) == declared("Offer")
    assert data["signs"]["offer"]["kwh_a_year"] > data["signs"]["offer"]["kwh_a_year_without"]
    assert ("lounge" in json.dumps(data).lower()) is may_read


async def test_wakes_and_doubts_are_named_only_to_readers(rig, show, hass):
    tv = await behind_the_sign(rig)
    guest = reader(hass, tv.sensor, tv.entity_id("mode"))
    week = {"weeks": 1, "time_zone": "UTC"}
    report(hass, "on")
    await rig.wait(minutes=2)

    owners, guests = (await show("week", tv, **week)).data, (await show("week", tv, guest, **week)).data
    assert owners["wakes"] == [{"hour": int((rig.now // 3600 + 72) % 168), "name": "Lounge motion", "count": 1}]
    assert (owners["behind_signs"], guests["wakes"]) == (True, [])

    report(hass, "unavailable")
    await rig.wait(minutes=1)
    owners, guests = (await show("plug", tv)).data, (await show("plug", tv, guest)).data
    assert owners["signs"]["accepted"] == [{"entity_id": MOTION, "name": "Lounge motion", "doubt": "sign_unavailable"}]
    assert set(owners["signs"]["accepted"][0]) == declared("AcceptedSign")
    assert "lounge" not in json.dumps(guests).lower()
    assert not (await show("week", tv, **week)).data["behind_signs"]
