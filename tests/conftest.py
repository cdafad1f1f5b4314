import logging

import pytest

from tests.rig import START, Rig


def pytest_sessionstart():
    logging.getLogger("sqlalchemy.engine").setLevel(logging.WARNING)


@pytest.fixture(autouse=True)
def enable_event_loop_debug():
    """Leave it off: it notes a stack for each timer, future and task, which takes a quarter of the tests' time."""


@pytest.fixture
def hass_storage():
    """Use real files: damage, full disks and leftovers can't be tested on the usual mock."""
    return {}


@pytest.fixture
def hass_config_dir(tmp_path):
    return str(tmp_path)


@pytest.fixture
def clock(freezer):
    freezer.move_to(START)
    return freezer


@pytest.fixture
async def rig(clock, hass, enable_custom_integrations, monkeypatch):
    await hass.config.async_set_time_zone("UTC")
    rig = Rig(hass, clock, monkeypatch)
    yield rig
    if rig.entry is not None and hass.config_entries.async_get_entry(rig.entry.entry_id):
        await rig.unload()
