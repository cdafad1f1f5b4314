import json
from datetime import datetime, timedelta

import pytest
from homeassistant.helpers import entity_registry as er

from custom_components.plugsense.sources.prices.const import Tariff
from custom_components.plugsense.sources.prices.feed import PriceFeed
from custom_components.plugsense.sources.prices.options import async_validate, solar_schema, tariff_schema

from .samples import NOW, ZONE, at, epex, matches, octopus, slots

PEAK = {"peak_start": "07:30:00", "peak_end": "23:00:00", "peak_price": 0.4, "off_peak_price": 0.2}


async def test_no_tariff_gives_no_prices_and_no_repair(home):
    feed = await home.start("none")
    await home.wait(hours=4)
    assert (feed.curve, feed.with_solar, home.issue, feed.has_source) == (None, None, None, False)


async def test_a_flat_price_always_reaches_days_ahead(home):
    feed = await home.start("flat", flat_price=0.31)
    await home.wait(hours=15)
    assert [feed.curve.at(at(12, day=day)) for day in range(-1, 4)] == [0.31] * 5
    assert feed.currency == "EUR"


async def test_peak_hours_have_weekend_prices(home):
    curve = (await home.start("peak", **PEAK, weekend_peak_price=0.0)).curve
    assert [curve.at(time) for time in (at(7, 29), at(7, 30), at(22, 59), at(23))] == [0.2, 0.4, 0.4, 0.2]
    assert [curve.at(time) for time in (at(12, day=2), at(3, day=3), at(12, day=3))] == [0.4, 0.2, 0.0]


@pytest.mark.parametrize("day", [datetime(2026, 3, 29, tzinfo=ZONE), datetime(2026, 10, 25, tzinfo=ZONE)])
async def test_peak_hours_across_midnight_follow_the_wall_clock_through_a_change(home, day):
    home.freezer.move_to(day)
    curve = (await home.start("peak", **PEAK | {"peak_start": "06:00:00", "peak_end": "01:00:00"})).curve
    for start, _, _ in slots(day, 15):
        assert curve.at(start.timestamp()) == (0.2 if 1 <= start.hour < 6 else 0.4)


async def test_surcharge_and_tax_give_what_is_paid_but_not_for_a_day_of_zeros(home):
    await home.show(epex(slots() + [(a, b, 0) for a, b, _ in slots(NOW + timedelta(1))]))
    curve = (await home.start(price_entity="sensor.price", surcharge=0.10, tax_percent=20)).curve
    assert [curve.at(at(hour)) for hour in (0, 2, 12)] == pytest.approx([0.096, 0.12, 0.24])
    assert curve.end == at(0, day=1)


async def test_the_past_is_kept_for_two_days_and_only_news_is_told(home):
    await home.read(epex(slots()))
    await home.show(epex(slots()), state="2")
    assert home.changes == 1
    for day in (1, 2, 3):
        home.freezer.move_to(NOW + timedelta(day))
        await home.show(epex(slots(NOW + timedelta(day))))
    assert home.feed.curve.rows()[0][0] == at(10, day=1)
    assert home.feed.curve.at(at(12, day=2)) == 0.10


async def test_known_prices_outlast_their_entity_and_a_repair_follows_until_it_is_back(home):
    await home.read(epex(slots()))
    await home.show({}, state="unavailable")
    await home.wait(hours=2, minutes=45)
    assert home.issue is None
    await home.wait(minutes=15)
    assert home.issue.translation_placeholders == {"source": "sensor.price"}
    assert matches(home.feed.curve, slots())
    assert "sensor.price" not in json.dumps(home.feed.diagnostics())
    await home.show(epex(slots()))
    assert home.issue is None


async def test_stale_prices_raise_a_repair_which_unloading_takes_away(home):
    await home.read(epex(slots(NOW - timedelta(1))))
    await home.wait(hours=3)
    assert home.issue
    await home.stop()
    await home.show(epex(slots()))
    await home.wait(hours=1)
    assert (home.issue, home.changes) == (None, 1)


async def test_an_entity_that_appears_late_or_is_renamed_is_followed(home):
    registry = er.async_get(home.hass)
    registry.async_get_or_create("sensor", "epex_spot", "1", suggested_object_id="price")
    feed = await home.start(price_entity="sensor.price")
    await home.show(epex(slots()[:12]))
    assert feed.curve.end == at(12)
    registry.async_update_entity("sensor.price", new_entity_id="sensor.tariff")
    await home.show(epex(slots()), "sensor.tariff")
    assert (feed.curve.end, home.entry.options["price_entity"]) == (at(0, day=1), "sensor.tariff")


async def test_the_currency_is_known_before_the_source_at_the_next_start(home):
    await home.read(epex(slots()) | {"unit_of_measurement": "£/kWh"})
    assert PriceFeed(home.hass, home.entry, print).currency == "GBP"


@pytest.mark.parametrize(
    ("given", "error"),
    [
        ({"price_entity": "sensor.price"}, None),
        ({}, "price_source_choose_one"),
        ({"price_entity": "sensor.price", "price_integration": "x"}, "price_source_choose_one"),
        ({"price_entity": "sensor.plain"}, "price_source_unrecognised"),
        ({"price_entity": "sensor.stale"}, "price_source_unavailable"),
        ({"price_entity": "sensor.missing"}, "price_source_unavailable"),
        ({"price_integration": "removed"}, "price_source_unavailable"),
        ({"price_entity": "event.octopus_energy_electricity_1_2_export_current_day_rates"}, "price_source_not_import"),
        ({"tariff": "flat", "flat_price": -0.1}, None),
        ({"tariff": "flat", "flat_price": float("nan")}, "price_not_a_number"),
        ({"tariff": "peak", **PEAK}, None),
        ({"tariff": "peak", **PEAK, "peak_end": "07:30"}, "peak_hours_empty"),
        ({"tariff": None, "solar": True}, "no_solar_forecast"),
    ],
)
async def test_what_is_entered_is_checked(home, given, error):
    await home.show(epex(slots()))
    await home.show({"unit_of_measurement": "EUR/kWh"}, "sensor.plain")
    await home.show(epex(slots(NOW - timedelta(1))), "sensor.stale")
    await home.show(octopus(slots()), "event.octopus_energy_electricity_1_2_export_current_day_rates")
    assert await async_validate(home.hass, {"tariff": "dynamic"} | given) == error


async def test_the_forms_take_what_a_user_enters(home, amber_entry):
    given = {"price_integration": amber_entry.entry_id, "surcharge": 0.1234, "tax_percent": 19}
    assert tariff_schema(home.hass, Tariff.DYNAMIC)(given) == given
    assert tariff_schema(home.hass, Tariff.PEAK)(PEAK) == PEAK
    assert tariff_schema(home.hass, Tariff.FLAT)({"flat_price": "0.3"}) == {"flat_price": 0.3}
    assert solar_schema(home.hass)({}) == {"solar": False}


async def test_a_title_with_markdown_stays_text_in_the_repair(home, hass, amber_entry):
    hass.config_entries.async_update_entry(amber_entry, title="[Amber](x) *now*")
    await home.start(price_integration=amber_entry.entry_id)
    await home.wait(hours=3, minutes=15)
    assert home.issue.translation_placeholders == {"source": r"\[Amber\](x) \*now\*"}
