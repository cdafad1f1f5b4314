from datetime import timedelta
from itertools import pairwise
from types import SimpleNamespace

import pytest
from homeassistant.components.energy.data import async_get_manager
from homeassistant.components.recorder.models import StatisticMeanType
from homeassistant.components.recorder.statistics import async_add_external_statistics
from homeassistant.config_entries import ConfigEntryState
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import MockConfigEntry, mock_platform
from pytest_homeassistant_custom_component.components.recorder.common import async_wait_recording_done

from custom_components.plugsense.sources.prices.options import async_validate
from custom_components.plugsense.sources.prices.solar import periods

from .samples import NOW, at

GRID = {
    "type": "grid",
    "stat_energy_from": "meter:bought",
    "stat_energy_to": "meter:sold",
    "stat_cost": None,
    "stat_compensation": None,
    "entity_energy_price": None,
    "number_energy_price": None,
    "entity_energy_price_export": None,
    "number_energy_price_export": 0.07,
    "cost_adjustment_day": 0,
}


@pytest.fixture(autouse=True)
def mock_recorder_before_hass(async_test_recorder):
    """The recorder must be prepared before `hass` is."""


def forecast(*pairs):
    return {"wh_hours": {(NOW + timedelta(hours=hour - 10)).isoformat(): wh for hour, wh in pairs}}


@pytest.fixture
async def roofs(home, recorder_mock):
    """Two roofs in the real Energy dashboard, each with the forecast or the error that the test gives it."""
    hass, answers = home.hass, {}

    async def provide(hass, entry_id):
        if isinstance(answers[entry_id], Exception):
            raise answers[entry_id]
        return answers[entry_id]

    mock_platform(hass, "sunny.energy", SimpleNamespace(async_get_solar_forecast=provide))
    hass.config.components.add("sunny")
    entries = [MockConfigEntry(domain="sunny", entry_id=name, state=ConfigEntryState.LOADED) for name in ("a", "b")]
    for entry in entries:
        entry.add_to_hass(hass)
    assert await async_setup_component(hass, "energy", {})
    solar = {"type": "solar", "stat_energy_from": "meter:made", "config_entry_solar_forecast": ["a", "b", "removed"]}
    await (await async_get_manager(hass)).async_update({"energy_sources": [GRID, solar]})
    answers.update(a=forecast((11, 2000), (12, 200)), b=None)
    yield answers
    for entry in entries:
        entry.mock_state(hass, ConfigEntryState.NOT_LOADED)


def test_half_hours_without_the_night_are_read_as_solcast_gives_them():
    rows = periods(forecast((16, 300), (16.5, 100), (31.5, 50), (32, 200)))
    assert [end - start for start, end, _ in rows] == [1800] * 4


@pytest.mark.parametrize("sunset_wh", [0, 30])
def test_forecast_solar_gives_the_same_day_keyed_by_start_or_by_end(sunset_wh):
    day = [(6.9, 0), (7, 5), *((hour, 100 * hour) for hour in range(8, 18)), (17.8, sunset_wh)]
    by_end = day + [(hour + 24, wh) for hour, wh in day]
    by_start = [(start, wh) for (start, _), (_, wh) in pairwise(by_end)]
    old, new = ([row for row in periods(forecast(*keys)) if row[2]] for keys in (by_end, by_start))
    assert old[:-1] == new[:-1]
    assert old[-1][::2] == new[-1][::2]  # Keyed by start, the last sunset is not given.
    assert (at(11), at(12), 1200) in new


@pytest.mark.parametrize("sunset_wh", [0, 30])
@pytest.mark.parametrize("quarter", [17.25, 17.5, 17.75, 18])
@pytest.mark.parametrize("seconds", [-59, -20, -1, 1, 20, 59])
def test_a_sunset_near_a_quarter_hour_does_not_shift_the_day(quarter, seconds, sunset_wh):
    sunset = quarter + seconds / 3600
    day = [(6.9, 0), (7, 5), *((hour, 100 * hour) for hour in range(8, 19) if hour < sunset), (sunset, sunset_wh)]
    by_end = day + [(hour + 24, wh) for hour, wh in day]
    for keys in (by_end, [(start, wh) for (start, _), (_, wh) in pairwise(by_end)]):
        assert {(at(11), at(12), 1200), (at(16), at(17), 1700)} <= set(periods(forecast(*keys)))


@pytest.mark.parametrize(("sunset", "sunset_wh"), [(17.5, 0), (17.5, 30), (18, 30)])
def test_nor_does_a_sunset_right_on_it(sunset, sunset_wh):
    day = [(6.9, 0), (7, 5), *((hour, 100 * hour) for hour in range(8, 18)), (sunset, sunset_wh)]
    assert (at(11), at(12), 1200) in periods(forecast(*day, *((hour + 24, wh) for hour, wh in day)))


async def test_roofs_add_up_less_a_usual_base_load_at_the_dashboards_export_price(home, roofs):
    roofs["b"] = forecast((11, 250), (11.5, 500))
    assert await async_validate(home.hass, {"solar": True}) is None
    feed = await home.start("flat", flat_price=0.3, solar=True)
    assert [feed.with_solar.surplus.at(time) for time in (at(11), at(11, 30), at(12))] == [2200, 2700, None]
    assert (feed.with_solar.feed_in, feed.curve.surplus) == (0.07, None)
    assert (await home.start("flat", flat_price=0.3, solar=True, feed_in_price=0.0)).with_solar.feed_in == 0


HOURS = [NOW - timedelta(hours=back) for back in range(120, 0, -1)]


async def record(home, flows):
    for name, flow in flows.items():
        metadata = {
            "statistic_id": f"meter:{name}",
            "source": "meter",
            "name": None,
            "has_sum": True,
            "mean_type": StatisticMeanType.NONE,
            "unit_class": "energy",
            "unit_of_measurement": "kWh",
        }
        rows = [{"start": hour, "sum": sum(map(flow, HOURS[: n + 1]))} for n, hour in enumerate(HOURS)]
        async_add_external_statistics(home.hass, metadata, rows)
    await async_wait_recording_done(home.hass)


@pytest.mark.parametrize(
    "source",
    [
        {
            "type": "battery",
            "stat_energy_from_grid": "meter:charged",
            "stat_energy_from_solar": "meter:stored",
            "stat_energy_to_home": "meter:given",
            "stat_energy_to_grid": "meter:sold_on",
        },
        {"type": "home", "stat_energy_to": "meter:used"},
    ],
)
async def test_charging_a_battery_is_no_base_load(home, roofs, source):
    manager = await async_get_manager(home.hass)
    await manager.async_update({"energy_sources": [*manager.data["energy_sources"], source]})
    kwh = {"made": 2.0, "stored": 1.9, "bought": 1.0, "charged": 0.8, "given": 0.2, "sold": 0.4, "sold_on": 0.4}
    await record(home, {name: lambda _, each=each: each for name, each in (kwh | {"used": 0.5}).items()})
    assert (await home.start("flat", flat_price=0.3, solar=True)).with_solar.surplus.at(at(11)) == 1500


async def test_the_base_load_is_learned_from_the_dashboards_meters(home, roofs):
    # 900 W at 11:00, and once a run on top of it.
    flows = {
        "made": lambda hour: 1.5 * (hour.hour == 11),
        "sold": lambda hour: 0.6 * (hour.hour == 11),
        "bought": lambda hour: 2.0 if hour == HOURS[-23] else 0.1 * (hour.hour != 11),
    }
    await record(home, flows)
    feed = await home.start("flat", flat_price=0.3, solar=True)
    assert [feed.with_solar.surplus.at(time) for time in (at(11), at(12))] == [1100, 100]
    assert feed.diagnostics()["solar"]["base_learned"]


async def test_a_failing_forecast_leaves_the_grids_prices(home, roofs):
    feed = await home.start("flat", flat_price=0.3, solar=True)
    roofs["a"] = AttributeError("runtime_data")
    await home.wait(minutes=15)
    assert feed.with_solar is feed.curve
    assert feed.curve.at(at(11)) == 0.3
