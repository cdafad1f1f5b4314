import pytest


@pytest.fixture(autouse=True)
def expected_lingering_timers():
    """A schedule helper can't be unloaded."""
    return True
