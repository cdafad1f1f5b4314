"""Plugs whose schedule is on, for the rig."""

from homeassistant.setup import async_setup_component

from tests import appliances

WEEK = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
# The rig starts at noon, so fixed hours have the power off soon, and a test need not sit through a day.
OFF_13_TO_17 = (("00:00", "13:00"), ("17:00", "24:00"))


async def add(rig, name="TV", hours=OFF_13_TO_17, on_days=WEEK, **data):
    blocks = [{"from": f"{start}:00", "to": f"{end}:00"} for start, end in hours]
    assert await async_setup_component(
        rig.hass, "schedule", {"schedule": {"power": {"name": "Power"} | dict.fromkeys(on_days, blocks)}}
    )
    defaults = {"learned": appliances.tv, "days": 8, "appliance": "entertainment", "on_hours": "schedule.power"}
    return await rig.add(name, **defaults | data)


async def turn_on(plug, caution="fixed"):
    await plug.do("caution", "select_option", option=caution)
    await plug.do("schedule", "turn_on")


async def scheduled(rig, options=None, **data):
    plug = await add(rig, **data)
    await rig.start(**options or {})
    await turn_on(plug)
    return plug


async def cut(rig, options=None, **data):
    plug = await scheduled(rig, options, **data)
    await rig.until("13:05")
    assert not plug.on
    return plug
