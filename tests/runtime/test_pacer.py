"""Many plugs share the event loop."""

import asyncio
from itertools import count, pairwise
from unittest.mock import patch

from custom_components.plugsense.runtime import pacer


async def test_a_burst_of_readings_is_spread_over_turns_and_none_is_lost(rig):
    plugs = [await rig.add(f"Desk {number}", watts=0) for number in range(12)]
    await rig.start()

    with patch.object(pacer, "time") as clock:
        clock.perf_counter.side_effect = count(step=pacer.SLICE_SECONDS * 0.6).__next__
        for plug in plugs:
            plug.watts = 900
            plug.report()
        done = [0]
        for _ in range(50):
            await asyncio.sleep(0)
            done.append(sum(plug.engine.watts == 900 for plug in plugs))

    assert done[-1] == len(plugs)
    assert max(after - before for before, after in pairwise(done)) <= 4


async def test_unloading_takes_entities_off_a_plug_at_a_time(rig, hass):
    plugs = [await rig.add(f"Desk {number}", watts=0) for number in range(12)]
    await rig.start()
    modes = [plug.entity_id("mode") for plug in plugs]

    unloading, gone = asyncio.ensure_future(rig.unload()), [0]
    while not unloading.done():
        await asyncio.sleep(0)
        gone.append(sum(hass.states.is_state(mode, "unavailable") for mode in modes))

    assert gone[-1] == len(plugs)
    assert max(after - before for before, after in pairwise(gone)) == 1
