"""A cut or a hold that is about to begin, and is due to end at 14:00 or 14:05."""

import pytest

from tests.runtime.test_run_advice import start
from tests.schedules import scheduled

SHORT = (("00:00", "13:00"), ("14:05", "24:00"))
either = pytest.mark.parametrize("why", ["cut", "hold"])


async def ready(rig, why="cut", **data):
    if why == "hold":
        washer = await start(rig, (14, 16, 0.10))
        await washer.do("arm", "turn_on")
        return washer
    return await scheduled(rig, hours=SHORT, **data)


async def begin(plug):
    """Wait until two seconds after the command."""
    if plug.name == "Washer":
        await plug.draw(60, seconds=17)
    else:
        await plug.rig.until("13:00")
        await plug.rig.wait(seconds=2)
    assert plug.relay.commands == ["off"]


async def begun(rig, why="cut", **data):
    plug = await ready(rig, why, **data)
    await begin(plug)
    await rig.wait(minutes=5)
    assert not plug.on
    return plug


async def call(hass, action, **data):
    """Call as an automation with a time trigger does: with no user and no parent."""
    await hass.services.async_call(*action.split("."), data, blocking=True)
