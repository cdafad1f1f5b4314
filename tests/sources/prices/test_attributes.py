import random
from datetime import datetime, timedelta
from math import inf, isfinite, nan
from zoneinfo import ZoneInfo

import pytest
from homeassistant.core import State
from homeassistant.helpers import entity_registry as er

from custom_components.plugsense.engine.advice.prices import PriceCurve, published
from custom_components.plugsense.sources.prices import attributes
from custom_components.plugsense.sources.prices.solar import periods

from .samples import FORMATS, NOW, ZONE, amber, at, epex, matches, nordpool_custom, octopus, pvpc, slots

TOMORROW = NOW + timedelta(1)
SPRING, AUTUMN = datetime(2026, 3, 29, 10, tzinfo=ZONE), datetime(2026, 10, 25, 10, tzinfo=ZONE)


@pytest.mark.parametrize("name", FORMATS)
async def test_each_format_gives_the_right_times_on_days_of_23_24_and_25_hours(home, name):
    for day, hours in ((NOW, 24), (SPRING, 23), (AUTUMN, 25)):
        home.freezer.move_to(day)
        for minutes in (60,) if name == "pvpc" else (15, 30, 60):
            expected = slots(day, minutes)
            assert len(expected) == hours * 60 // minutes
            assert matches(await home.read(FORMATS[name](expected)), expected)
    assert home.feed.diagnostics()["format"] == name.split()[0]


@pytest.mark.parametrize("name", FORMATS)
async def test_an_omitted_repeated_hour_stays_unknown(home, name):
    home.freezer.move_to(AUTUMN)
    expected = [slot for slot in slots(AUTUMN, 60 if name == "pvpc" else 15) if not slot[0].fold]
    assert matches(await home.read(FORMATS[name](expected)), expected)


@pytest.mark.parametrize(("unit", "cents", "factor"), [("MWh", False, 1000), ("Wh", False, 0.001), ("kWh", True, 100)])
async def test_custom_nordpool_units(home, unit, cents, factor):
    shown = {"raw_today": nordpool_custom(slots(), factor), "unit": unit, "price_in_cents": cents, "currency": "NOK"}
    assert matches(await home.read(shown), slots())
    assert home.feed.currency == "NOK"


async def test_a_template_in_cents_with_local_times_as_text(home):
    rows = [{"start": f"{a:%Y-%m-%d %H:%M}", "value": str(p * 100)} for a, _, p in slots()]
    assert matches(await home.read({"raw_today": rows, "unit_of_measurement": "ct/kWh"}), slots())


@pytest.mark.parametrize(("value", "valid"), [(None, True), (inf, True), (0, True), (0.05, False)])
async def test_tomorrows_placeholders_are_unknown(home, value, valid):
    tomorrow = [row | {"value": value} for row in nordpool_custom(slots(TOMORROW))]
    shown = {"raw_today": nordpool_custom(slots()), "raw_tomorrow": tomorrow, "tomorrow_valid": valid}
    assert matches(await home.read(shown), slots())


@pytest.mark.parametrize("steps", [(60, 15), (15, 60)])
async def test_slots_without_ends_may_change_their_length(home, steps):
    expected = slots(NOW, steps[0]) + slots(TOMORROW, steps[1])
    assert matches(await home.read(FORMATS["entsoe"](expected)), expected)


@pytest.mark.parametrize("row", [{"error": "No data"}, {"message": "Try later"}])
async def test_franks_errors_are_no_prices(home, row):
    assert await home.read({"prices": [row]}) is None


async def test_pvpc_keys_are_hours_in_the_homes_zone_on_the_day_they_were_written(home):
    canary = ZoneInfo("Atlantic/Canary")
    await home.hass.config.async_set_time_zone(canary.key)
    today, tomorrow = slots(zone=canary), slots(TOMORROW, zone=canary)
    await home.read(pvpc(today) | pvpc(tomorrow, "price_next_day"))
    await home.wait(hours=16)
    assert matches(home.feed.curve, today + tomorrow)


@pytest.mark.parametrize("renamed", [False, True])
async def test_octopus_takes_tomorrow_from_a_second_entity(home, renamed):
    ids = []
    for day in ("current", "next"):
        name = f"octopus_energy_electricity_1_2_{day}_day_rates"
        if renamed:
            name = (
                er.async_get(home.hass)
                .async_get_or_create("event", "octopus_energy", name, suggested_object_id=day)
                .entity_id[6:]
            )
        ids.append(f"event.{name}")
    await home.show(octopus(slots(NOW, 30)), ids[0], "unknown")
    feed = await home.start(price_entity=ids[0])
    await home.show(octopus(slots(TOMORROW, 30)), ids[1])
    assert matches(feed.curve, slots(NOW, 30) + slots(TOMORROW, 30))
    assert feed.currency == "GBP"


async def test_amber_takes_the_present_slot_from_its_price_sensor(home, amber_entry):
    ahead = slots(NOW, 30)[20:]
    await home.show(amber(ahead)[0] | {"channel_type": "general"}, "sensor.amber_current_general")
    await home.show({"forecasts": amber(ahead[1:]), "channel_type": "general"}, "sensor.amber_forecasts_general")
    await home.show({"forecasts": amber(slots()), "channel_type": "feedIn"}, "sensor.amber_forecasts_feed_in")
    assert matches((await home.start(price_integration=amber_entry.entry_id)).curve, ahead)
    assert matches((await home.start(price_entity="sensor.amber_current_general")).curve, ahead)
    assert (await home.start(price_entity="sensor.amber_forecasts_feed_in")).curve is None


JUNK = [
    *(None, True, "", "x", "nan", "1e999", 10**400, -1e300, nan, inf, 0, b"1", [], [[]], {}, {1: 2}, object()),
    *("2026-02-30T00:00:00", "2026-03-04T10:00:00+99:00", "0001-01-01T00:00:00+14:00", "9999-12-31T23:59:59-12:00"),
    *(datetime.min, datetime.max, NOW, NOW.date()),  # noqa: DTZ901
]


def damaged(value, chance):
    if chance.random() < 0.06:
        return chance.choice(JUNK)
    if isinstance(value, dict):
        return {key: damaged(item, chance) for key, item in value.items() if chance.random() > 0.03}
    if isinstance(value, list):
        return [damaged(item, chance) for item in chance.choices(value, k=len(value))]
    return value


def test_damaged_data_gives_sound_rows_or_none():
    chance, recognised = random.Random(4), 0
    for _ in range(150):
        for shape in FORMATS.values():
            shown = damaged(shape(slots()[:8]), chance)
            if result := attributes.read(State("sensor.price", "1", shown if isinstance(shown, dict) else {})):
                recognised += 1
                rows = PriceCurve(published(result[1])).rows()
                assert all(start < end <= start + 86400 and isfinite(price) for start, end, price in rows)
        forecast = {"wh_hours": {chance.choice([a.isoformat(), chance.choice(JUNK[:12])]): p for a, _, p in slots()}}
        assert all(start < end for start, end, _ in periods(damaged(forecast, chance)))
    assert recognised > 1000


async def test_an_endless_list_is_cut_short(home):
    old = epex(slots(NOW - timedelta(1)))["data"] * 2000
    assert (await home.read({"data": old + epex(slots())["data"]})).at(at(10)) == 0.08
