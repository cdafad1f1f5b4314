import re
from pathlib import Path

import pytest

from tests import appliances
from tests.appliances import DAY, HOUR

NIGHT_TARIFF = {
    "tariff": "peak",
    "peak_start": "06:00:00",
    "peak_end": "22:00:00",
    "peak_price": 0.4,
    "off_peak_price": 0.1,
}


def declared(name):
    """Return the fields of an interface in the cards' source."""
    source = (Path(__file__).parents[2] / "cards/src/payloads.ts").read_text()
    parent, body = re.search(rf"interface {name}(?: extends (\w+))? {{(.*?)^}}", source, re.S | re.M).groups()
    return set(re.findall(r"^  (\w+):", body, re.M)) | (declared(parent) if parent else set())


async def test_the_views_have_the_fields_that_the_cards_declare(rig, show):
    washer = await rig.add("Washer", learned=appliances.washer, days=7, appliance="washing_machine")
    await rig.start(**NIGHT_TARIFF)
    plug, best_time = (await show("plug", washer)).data, (await show("best_time", washer)).data
    summary = (await show("summary")).data

    assert set(plug) == declared("PlugData")
    assert set(plug["schedule"]) == declared("Schedule")
    assert set(plug["schedule"]["ledger"]) == declared("Ledger")
    assert set(best_time) == declared("BestTimeData")
    assert set(best_time["run"]) == declared("ShownRun")
    assert set((await show("week", washer, weeks=1, time_zone="UTC")).data) == declared("WeekData")
    assert set(summary) == declared("SummaryData")
    assert set(summary["standby"]["plugs"][0]) == declared("PlugSummary")


async def test_a_new_plug_shows_no_invented_value(rig, show):
    plug = await rig.add(switch=None)
    await rig.start()

    data = (await show("plug", plug)).data
    assert data["learned_percent"] < 50
    assert data["past_watts"] == [None] * 96
    assert data["forecast_watts"] is data["band"] is data["chances"] is data["schedule"] is None
    week = (await show("week", plug, weeks=8, time_zone="Mars/Olympus")).data
    assert (week["days_seen"], week["power"]) == (0, [None] * 168)
    best_time = (await show("best_time", plug)).data
    assert (best_time["has_tariff"], best_time["prices"], best_time["run"]) == (False, [], None)


async def test_the_plug_view_has_the_evening_behind_and_the_evening_ahead(rig, show):
    tv = await rig.add(learned=appliances.tv)
    await rig.start()
    data = (await show("plug", tv)).data

    # It is noon, so both days have 20:00 in their ninth hour and 04:00 in their seventeenth.
    assert (data["slot_start"], data["mode"]) == (rig.now, "standby")
    for watts in (data["past_watts"], data["forecast_watts"]):
        assert watts[8 * 4] == pytest.approx(110, abs=15)
        assert watts[16 * 4] == pytest.approx(8, abs=3)
    assert (data["past_use"][8], data["past_use"][16]) == (1, 0)
    assert data["chances"][8] > 0.5 > data["chances"][16]
    assert all(low <= high for low, high in zip(*data["band"], strict=True))
    assert data["plan"]
    assert not any(start <= rig.now + 8 * HOUR < end for start, end in data["plan"])


async def test_a_cut_shows_in_the_day_the_week_and_the_savings(rig, show):
    tv = await rig.add(learned=appliances.tv)
    await rig.start(tariff="flat", flat_price=1.0)
    await tv.do("schedule", "turn_on")
    await rig.wait(seconds=tv.runner.view.schedule.next_off - rig.now + 2 * HOUR)
    assert not tv.on

    data = (await show("plug", tv)).data
    ((start, end),) = data["cuts"]
    assert (end - start, end) == (pytest.approx(2 * HOUR, abs=900), data["slot_start"])
    assert data["schedule"]["status"] == "cut"
    assert data["schedule"]["ledger"]["kwh"] == pytest.approx(0.016, abs=0.003)
    last_hour = int((rig.now // HOUR - 1 + 72) % 168)
    week = (await show("week", tv, weeks=1, time_zone="UTC")).data
    assert (week["cuts"][last_hour], week["power"][last_hour]) == (1, 0)
    assert last_hour + 1 in week["planned"]
    totals = (await show("summary")).data["totals"]
    assert totals["saved_kwh"] == data["schedule"]["ledger"]["kwh"]
    assert totals["saved_money"] == round(totals["saved_kwh"], 2)


@pytest.mark.parametrize(("zone", "evening"), [("UTC", 20), ("America/New_York", 15), ("Asia/Kathmandu", 26)])
async def test_the_week_is_by_the_viewers_clock(rig, show, zone, evening):
    def on_mondays(start, end):
        rows = appliances.tv(start, end)
        return [rows[0], *(row for row in rows[1:] if (row[0] // DAY + 3) % 7 == 0)]

    tv = await rig.add(learned=on_mondays, days=21)
    await rig.start()
    week = (await show("week", tv, weeks=2, time_zone=zone)).data

    assert week["days_seen"] == 14
    assert week["power"][evening] == pytest.approx(110, abs=10)
    assert week["use"][evening] == 1
    assert {hour for hour, watts in enumerate(week["power"]) if watts > 9} <= set(range(evening - 2, evening + 2))


async def test_a_fridges_alarm_is_shown_and_its_cycles_are_no_runs(rig, show):
    fridge = await rig.add("Fridge", learned=appliances.fridge, days=14, appliance="fridge")
    await rig.start()
    await fridge.draw(90, hours=4)

    data, summary = (await show("plug", fridge)).data, (await show("summary")).data
    assert set(data["alarm"]) == declared("Alarm")
    assert data["alarm"]["kind"] == "long_cycles"
    assert data["alarm"]["seen"] > 2 * data["alarm"]["usual"]
    assert data["schedule"]["refused"]
    # Its slots swing between 1 and 90 W. Smoothed, the hours before the fault show the mean of about 31 W.
    assert data["past_watts"][8:64] == pytest.approx([31] * 56, abs=6)
    assert data["past_use"] is data["chances"] is None
    assert (summary["attention"]["count"], summary["running"]["count"]) == (1, 0)


async def test_the_best_time_follows_the_finish_by_time_and_an_armed_run(rig, show):
    washer = await rig.add("Washer", learned=appliances.washer, days=14, appliance="washing_machine")
    await rig.start(**NIGHT_TARIFF, any_time=True)
    night = rig.now + 10 * HOUR
    card = await show("best_time", washer)

    run = card.data["run"]
    assert (run["why"], run["start"]) == ("best", night)
    assert run["cost"] == pytest.approx(card.data["cost_now"] / 4, rel=0.01)
    assert max(card.data["curve"]) > 1800

    deadline = next(time for time, clock in card.data["deadlines"] if clock == "20:00")
    await washer.call("set_finish_by", time="20:00")
    assert (await card.look())["finish_by"] == deadline == night - 2 * HOUR
    assert card.data["run"]["why"] == "now"

    await washer.call("set_finish_by")
    await washer.call("arm_run")
    assert (await card.look())["armed"] == "armed"
    await washer.draw(60, seconds=40)
    assert (await card.look())["armed"] == "holding"
    assert (card.data["run"]["why"], card.data["run"]["start"]) == ("held", night)
    assert card.data["run"]["cost"] == pytest.approx(run["cost"], rel=0.01)

    assert [plug["held_until"] for plug in (await show("summary")).data["running"]["plugs"]] == [night]

    await washer.call("cancel_run")
    assert (await card.look())["outcome"] == "cancelled"


async def test_the_summary_ranks_standby_and_prices_it_by_the_mean(rig, show):
    washer = await rig.add("Washer", learned=appliances.washer, days=10, appliance="washing_machine")
    tv = await rig.add(learned=appliances.tv, days=10)
    await rig.start(**NIGHT_TARIFF)
    await washer.draw(1950, minutes=5)
    data = (await show("summary")).data

    assert [plug["name"] for plug in data["standby"]["plugs"]] == ["TV", "Washer"]
    assert data["standby"]["plugs"][0]["standby_kwh"] == float(tv.state("standby_energy"))
    assert data["price"] == pytest.approx(0.3, abs=0.03)
    (running,) = data["running"]["plugs"]
    assert (running["name"], running["minutes_left"]) == ("Washer", pytest.approx(77, abs=10))


async def test_the_schedule_names_its_switch_and_its_meter(rig, show, hass):
    plug = await rig.add()
    await rig.start()
    hass.states.async_set(plug.switch, "on", {"friendly_name": "Socket *2*"})
    hass.states.async_set(plug.sensor, "8", {"friendly_name": "Strip power", "unit_of_measurement": "W"})

    schedule = (await show("plug", plug)).data["schedule"]

    assert (schedule["switch_name"], schedule["meter_name"]) == ("Socket *2*", "Strip power")
