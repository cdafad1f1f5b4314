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


async def test_roofs_add_up_less_a_usual_base_load_at_the_dashboards_export_price(home, roofs):
    roofs["b"] = forecast((11, 250), (11.5, 500))
    assert await async_validate(home.hass, {"solar": True}) is None
    feed = await home.start("flat", flat_price=0.3, solar=True)
    assert [feed.with_solar.surplus.at(time) for time in (at(11), at(11, 30), at(12))] == [2200, 2700, None]
    assert (feed.with_solar.feed_in, feed.curve.surplus) == (0.07, None)
    assert (await home.start("flat", flat_price=0.3, solar=True, feed_in_price=0.0)).with_solar.feed_in == 0


async def test_the_base_load_is_learned_from_the_dashboards_meters(home, roofs):
    hours = [NOW - timedelta(hours=back) for back in range(120, 0, -1)]
    # 900 W at 11:00, and once a run on top of it.
    flows = {
        "made": lambda hour: 1.5 * (hour.hour == 11),
        "sold": lambda hour: 0.6 * (hour.hour == 11),
        "bought": lambda hour: 2.0 if hour == hours[-23] else 0.1 * (hour.hour != 11),
    }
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
        rows = [{"start": hour, "sum": sum(map(flow, hours[: n + 1]))} for n, hour in enumerate(hours)]
        async_add_external_statistics(home.hass, metadata, rows)
    await async_wait_recording_done(home.hass)
    feed = await home.start("flat", flat_price=0.3, solar=True)
    assert [feed.with_solar.surplus.at(time) for time in (at(11), at(12))] == [1100, 100]
    assert feed.diagnostics()["solar"]["base_learned"]


async def test_a_failing_forecast_leaves_the_grids_prices(home, roofs):
    feed = await home.start("flat", flat_price=0.3, solar=True)
    roofs["a"] = AttributeError("runtime_data")
    await home.wait(minutes=15)
    assert feed.with_solar is feed.curve
    assert feed.curve.at(at(11)) == 0.3
