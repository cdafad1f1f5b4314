"""A meter whose scale changes: the question, and the proof by the plug's own counter."""

from itertools import pairwise

import pytest

from tests import appliances
from tests.rig import PEAK_TARIFF

from .test_costs import hardware


async def live(rig, plug, hours, show_counter=None):
    """The fridge goes on as ever, and its meter reads ten times too high."""
    kwh, rows = 5.0, appliances.fridge(rig.now, rig.now + hours * 3600)
    for (start, watts), (end, _) in pairwise(rows):
        await plug.draw(10 * watts, seconds=end - start)
        kwh += watts * (end - start) / 3.6e6
        if show_counter:
            show_counter(round(kwh, 2))


@pytest.mark.parametrize(("answer", "factor"), [("convert", 10), ("relearn", 1)])
async def test_nothing_is_converted_until_the_user_says_so(rig, answer, factor):
    fridge = await rig.add("Fridge", learned=appliances.fridge, appliance="fridge")
    await rig.start()
    await live(rig, fridge, 6)
    await fridge.draw(900, seconds=1)
    assert (fridge.issue("meter_rescaled") is not None, fridge.engine.activity.watts) == (True, 900)

    await fridge.mend("meter_rescaled", {"next_step_id": answer})
    await rig.crash()
    await rig.load()
    await fridge.draw(910, seconds=1)

    assert (fridge.issue("meter_rescaled"), fridge.engine.activity.watts) == (None, 910 / factor)


async def test_the_plugs_counter_answers_for_the_user(rig):
    fridge = await rig.add("Fridge", learned=appliances.fridge, appliance="fridge")
    _, _, show_counter = hardware(fridge)
    show_counter(5.0)
    await rig.start(**PEAK_TARIFF)
    await live(rig, fridge, 12, show_counter)
    await fridge.draw(900, seconds=1)
    assert (fridge.issue("meter_rescaled"), fridge.engine.activity.watts) == (None, 90)
