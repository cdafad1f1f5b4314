"""Nord Pool is the real integration, with its network mocked. The others answer as Home Assistant's source does."""

from datetime import UTC, date, datetime, timedelta

import pytest
from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import SupportsResponse
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pynordpool.const import API
from pytest_homeassistant_custom_component.common import MockConfigEntry
from pytest_homeassistant_custom_component.test_util.aiohttp import AiohttpClientMockResponse

from custom_components.plugsense.sources.prices.options import async_validate

from .samples import FORMATS, NOW, at, matches, slots

TODAY, TOMORROW = NOW.date(), NOW.date() + timedelta(1)


@pytest.fixture
async def nordpool(home, aioclient_mock):
    async def answer(method, url, data):
        day, areas = date.fromisoformat(url.query["date"]), url.query["deliveryArea"].split(",")
        if day > entry.published:
            return AiohttpClientMockResponse(method, url, status=204)
        entries = [
            {
                "deliveryStart": f"{start.astimezone(UTC):%FT%TZ}",
                "deliveryEnd": f"{end.astimezone(UTC):%FT%TZ}",
                "entryPerArea": {area: price * 1000 + (500 if area == "SE3" else 0) for area in areas},
            }
            for start, end, price in slots(day, 15)
        ]
        body = {
            "deliveryDateCET": day.isoformat(),
            "updatedAt": "2026-03-03T12:00:00Z",
            "multiAreaEntries": entries,
            "blockPriceAggregates": [],
            "areaAverages": [{"areaCode": area, "price": 100} for area in areas],
            "areaStates": [{"state": "Final", "areas": areas}],
            "currency": "SEK",
            "exchangeRate": 11.0,
        }
        return AiohttpClientMockResponse(method, url, json=body)

    aioclient_mock.get(f"{API}/DayAheadPrices", side_effect=answer)
    entry = MockConfigEntry(domain="nordpool", title="Nord Pool", data={"areas": ["SE3", "FI"], "currency": "SEK"})
    entry.published = TODAY
    entry.add_to_hass(home.hass)
    assert await home.hass.config_entries.async_setup(entry.entry_id)
    yield entry
    await home.hass.config_entries.async_unload(entry.entry_id)


async def test_nord_pool_gives_the_chosen_area_per_kwh_and_tomorrow_once_it_is_out(home, nordpool):
    feed = await home.start(price_entity="sensor.nord_pool_fi_current_price")
    assert matches(feed.curve, slots(TODAY, 15))
    assert feed.curve.at(at(10)) == pytest.approx(
        float(home.hass.states.get("sensor.nord_pool_fi_current_price").state)
    )
    assert feed.currency == "SEK"
    await home.wait(hours=3)
    assert (feed.curve.end, feed.diagnostics()["problem"]) == (at(0, day=1), None)
    nordpool.published = TOMORROW
    await home.wait(minutes=15)
    assert matches(feed.curve, slots(TODAY, 15) + slots(TOMORROW, 15))


async def test_the_first_hour_of_a_finnish_day_is_in_yesterdays_market_day(home, nordpool):
    await home.hass.config.async_set_time_zone("Europe/Helsinki")
    home.freezer.move_to("2026-03-05 00:30:00+02:00")
    nordpool.published = TOMORROW
    feed = await home.start(price_entity="sensor.nord_pool_fi_current_price")
    assert matches(feed.curve, slots(TODAY, 15) + slots(TOMORROW, 15))


async def test_an_integration_with_several_areas_needs_an_entity(home, nordpool):
    given = {"tariff": "dynamic", "price_integration": nordpool.entry_id}
    assert await async_validate(home.hass, given) == "price_source_several_places"
    home.hass.config_entries.async_update_entry(nordpool, data={"areas": ["FI"], "currency": "SEK"})
    assert await async_validate(home.hass, given) is None


class Vendor:
    def __init__(self, hass, domain, action, shape, options=None):
        self.entry = MockConfigEntry(domain=domain, title=domain, state=ConfigEntryState.LOADED, options=options or {})
        self.entry.add_to_hass(hass)
        self.hass, self.shape, self.calls, self.error, self.published = hass, shape, [], None, TODAY
        hass.services.async_register(domain, action, self.answer, supports_response=SupportsResponse.ONLY)

    async def answer(self, call):
        self.calls.append(dict(call.data))
        day = datetime.fromisoformat(call.data["start"]).date()
        if self.error or day > self.published:
            raise self.error or ServiceValidationError("No data")
        return {"prices": self.shape(day)}

    def sensor(self, device, unit):
        ids = {(self.entry.domain, device)}
        device = dr.async_get(self.hass).async_get_or_create(
            config_entry_id=self.entry.entry_id, identifiers=ids, name=device
        )
        sensor = er.async_get(self.hass).async_get_or_create(
            "sensor", self.entry.domain, device.id, config_entry=self.entry, device_id=device.id
        )
        self.hass.states.async_set(sensor.entity_id, "1", {"unit_of_measurement": unit})
        return sensor.entity_id


@pytest.fixture
def vendor(home):
    made = []
    yield lambda *args: made.append(Vendor(home.hass, *args)) or made[-1]
    for each in made:
        each.entry.mock_state(home.hass, ConfigEntryState.NOT_LOADED)


def stamps(day, minutes=60, factor=1):
    return [{"timestamp": str(a.astimezone(UTC)), "price": p * factor} for a, _, p in slots(day, minutes)]


async def test_tibber_gives_the_home_of_the_chosen_sensor(home, vendor):
    def homes(day):
        rows = [{"start_time": a.isoformat(), "price": p} for a, _, p in slots(day, 15)]
        return {"Cabin": rows[:1], "Old Cabin": rows}

    tibber = vendor("tibber", "get_prices", homes)
    feed = await home.start(price_entity=tibber.sensor("Old Cabin", "NOK/kWh"))
    assert matches(feed.curve, slots(TODAY, 15))
    assert feed.currency == "NOK"
    assert tibber.calls == [{"start": "2026-03-04T00:00:00+01:00", "end": "2026-03-05T00:00:00+01:00"}]


@pytest.mark.parametrize(
    ("domain", "action", "options", "minutes", "asked"),
    [
        ("energyzero", "get_energy_prices", {}, 60, {"price_type": "all_in", "interval": "hour"}),
        (
            "energyzero",
            "get_energy_prices",
            {"electricity_price_interval": "quarter_hourly"},
            15,
            {"price_type": "all_in", "interval": "quarter"},
        ),
        ("easyenergy", "get_energy_usage_prices", {}, 60, {"price_type": "invoice"}),
    ],
)
async def test_dutch_vendors_are_asked_day_by_day_for_what_is_paid(
    home, vendor, domain, action, options, minutes, asked
):
    home.freezer.move_to(NOW.replace(hour=14))
    dutch = vendor(domain, action, lambda day: stamps(day, minutes), options)
    feed = await home.start(price_integration=dutch.entry.entry_id)
    assert matches(feed.curve, slots(TODAY, minutes))
    asked = asked | {"config_entry": dutch.entry.entry_id, "incl_vat": True}
    assert dutch.calls == [asked | {"start": str(day), "end": str(day)} for day in (TODAY, TOMORROW)]


async def test_entsoe_is_asked_only_for_a_sensor_without_prices(home, vendor):
    entsoe = vendor("entsoe", "get_energy_prices", lambda day: stamps(day, factor=1000))
    average = entsoe.sensor("Average", "€/MWh")
    await home.show(FORMATS["entsoe"](slots()), average)
    assert matches((await home.start(price_entity=average)).curve, slots())
    assert entsoe.calls == []
    assert matches((await home.start(price_entity=entsoe.sensor("Current", "€/MWh"))).curve, slots())
    assert matches((await home.start(price_integration=entsoe.entry.entry_id)).curve, slots())
    assert (await home.start(price_entity=entsoe.sensor("Gas", "€/m³"))).curve is None


async def test_each_day_is_fetched_once_however_often_the_sensor_changes(home, vendor):
    source = vendor("energyzero", "get_energy_prices", stamps)
    source.published = TODAY + timedelta(9)
    sensor = source.sensor("Energy", "€/kWh")
    await home.start(price_entity=sensor)
    for hour in range(30):
        await home.show({}, sensor, str(hour))
        await home.wait(hours=1)
    assert [call["start"] for call in source.calls] == ["2026-03-04", "2026-03-05", "2026-03-06"]
    assert home.changes == 3


async def test_a_failing_vendor_is_asked_less_and_less_and_raises_a_repair_until_it_is_back(home, vendor):
    class LibraryError(Exception):
        pass

    home.freezer.move_to(NOW.replace(hour=6, second=30))
    source = vendor("energyzero", "get_energy_prices", stamps)
    source.error = LibraryError()
    feed = await home.start(price_integration=source.entry.entry_id)
    await home.wait(hours=2, minutes=45)
    assert (len(source.calls), feed.curve, home.issue) == (5, None, None)
    await home.wait(hours=1, minutes=45)
    assert len(source.calls) == 5
    assert home.issue.translation_placeholders == {"source": "energyzero"}
    source.error = None
    await home.wait(minutes=15)
    assert matches(feed.curve, slots())
    assert home.issue is None


async def test_an_integration_that_loads_late_is_not_called_before(home, vendor):
    source = vendor("tibber", "get_prices", lambda day: {})
    source.entry.mock_state(home.hass, ConfigEntryState.SETUP_RETRY)
    await home.start(price_integration=source.entry.entry_id)
    assert source.calls == []
    source.entry.mock_state(home.hass, ConfigEntryState.LOADED)
    await home.wait(minutes=15)
    assert (len(source.calls), home.feed.diagnostics()["problem"]) == (1, "price_source_unavailable")


async def test_vat_that_entsoe_has_added_is_not_added_again(home, vendor):
    entsoe = vendor("entsoe", "get_energy_prices", stamps)
    chosen = {"price_integration": entsoe.entry.entry_id, "surcharge": 0.1, "tax_percent": 20}
    assert (await home.start(**chosen)).curve.at(at(12)) == pytest.approx(0.24)
    home.hass.config_entries.async_update_entry(entsoe.entry, options={"VAT_value": 0.2})
    assert (await home.start(**chosen)).curve.at(at(12)) == pytest.approx(0.22)


@pytest.mark.parametrize(
    ("unique_id", "error"),
    [("2.0TD", None), ("2.0TD_INJECTION", "price_source_not_import"), ("2.0TD_MAG", "price_source_not_import")],
)
async def test_only_pvpcs_price_for_buying_is_taken(home, unique_id, error):
    entity_id = er.async_get(home.hass).async_get_or_create("sensor", "pvpc_hourly_pricing", unique_id).entity_id
    await home.show(FORMATS["pvpc"](slots()), entity_id)
    assert await async_validate(home.hass, {"tariff": "dynamic", "price_entity": entity_id}) == error
