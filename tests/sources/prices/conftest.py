from datetime import timedelta

import pytest
from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import MockConfigEntry, async_fire_time_changed

from custom_components.plugsense.sources.prices.feed import PriceFeed

from .samples import NOW


class Home:
    """A price feed on an entry of its own, and a clock."""

    def __init__(self, hass, freezer):
        self.hass, self.freezer = hass, freezer
        self.entry = self.feed = None
        self.changes = 0

    async def start(self, tariff="dynamic", **options):
        await self.stop()
        options |= {"tariff": tariff} if tariff else {}
        self.entry = MockConfigEntry(domain="plugsense", options=options, state=ConfigEntryState.LOADED)
        self.entry.add_to_hass(self.hass)
        self.feed = PriceFeed(self.hass, self.entry, self._changed)
        await self.feed.async_load()
        self.feed.async_start()
        await self.settle()
        return self.feed

    async def show(self, attributes, entity_id="sensor.price", state="1"):
        self.hass.states.async_set(entity_id, state, attributes)
        await self.settle()

    async def read(self, attributes):
        await self.show(attributes)
        return (await self.start(price_entity="sensor.price")).curve

    async def wait(self, **duration):
        end = dt_util.utcnow() + timedelta(**duration)
        while dt_util.utcnow() < end:
            self.freezer.tick(timedelta(minutes=15))
            async_fire_time_changed(self.hass)
            await self.settle()

    async def settle(self):
        for _ in range(2):
            await self.hass.async_block_till_done(wait_background_tasks=True)

    async def stop(self):
        if self.entry:
            await self.entry._async_process_on_unload(self.hass)
            self.entry.mock_state(self.hass, ConfigEntryState.NOT_LOADED)

    @property
    def issue(self):
        return ir.async_get(self.hass).async_get_issue("plugsense", "price_source_broken")

    def _changed(self):
        self.changes += 1


@pytest.fixture
async def home(freezer, hass):
    freezer.move_to(NOW + timedelta(seconds=30))
    await hass.config.async_set_time_zone("Europe/Berlin")
    home = Home(hass, freezer)
    yield home
    await home.stop()


@pytest.fixture
def amber_entry(hass):
    entry = MockConfigEntry(domain="amberelectric", title="Amber")
    entry.add_to_hass(hass)
    for key in ("forecasts-feed_in", "current-general", "forecasts-general"):
        er.async_get(hass).async_get_or_create(
            "sensor", "amberelectric", f"site-{key}", config_entry=entry, suggested_object_id=f"amber {key}"
        )
    return entry
