"""A counter corrects the readings, whatever it does in between."""

from random import Random

import pytest

from custom_components.plugsense.engine.facts import SLOT
from custom_components.plugsense.engine.money.counter import Counter


def billed(seed, mishap=None, missed=0.2):
    """Return the share of the true energy that is billed, where the readings miss some of it."""
    rng, counter, true, total, shown = Random(seed), Counter(), 0.0, 0.0, 5000.0
    for slot in range(1, 1000):
        wh = rng.choice([2, 2, 2, 300]) * rng.uniform(0.8, 1.2)
        true, shown = true + wh, shown + wh
        struck = rng.random() < 0.01
        if struck and mishap in ("reset", "jump"):
            shown = 0.0 if mishap == "reset" else shown + 1e6
        value = {"glitch": 0.0, "gap": None}.get(mishap, shown) if struck else shown
        value = {"frozen": 5000.0, "wrong unit": shown * 1000, "tiny": shown / 1000}.get(mishap, value)
        counter.count(wh * (1 - missed))
        total += wh * (1 - missed) + counter.read(slot * SLOT, value and value // 10 * 10, 1500)
    return total / true


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("mishap", [None, "reset", "jump", "glitch", "gap"])
def test_what_the_readings_miss_is_made_up(seed, mishap):
    assert billed(seed, mishap) == pytest.approx(1, abs=0.025)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("mishap", ["frozen", "wrong unit", "tiny"])
def test_a_useless_counter_leaves_the_readings_as_they_are(seed, mishap):
    assert billed(seed, mishap) == pytest.approx(0.8, abs=0.01)
