"""The demo's TV is cut and restored through switches that mislead. The simulated relay is the judge."""

import json
import re
import time
from datetime import datetime, timedelta

import pytest

from .instance import START_SECONDS, complaints, running

TIME = r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d"
STEP = re.compile(rf"^({TIME}) +(open|closed) +(on|off) +\S+ W +\w+ *({TIME})?", re.M)


def cuts(steps):
    """Yield when the relay opened, when it was to close, and when it did."""
    opened = None
    for at, relay, _, planned in steps:
        if relay == "open" and opened is None:
            opened = (at, planned)
        elif relay == "closed" and opened is not None:
            yield tuple(map(datetime.fromisoformat, (*opened, at)))
            opened = None


# The optimistic switch loses the first restore, which the meter gives away long before the next poll.
@pytest.mark.parametrize(("manner", "minutes_late"), [("late", 1), ("optimistic", 3)])
def test_the_tv_is_cut_and_restored(tmp_path, manner, minutes_late):
    with running(tmp_path, "--tv-switch", manner, "--watch-cut", "--speed", "3000") as instance:
        until = time.monotonic() + START_SECONDS
        while "The TV was" not in (output := instance.log.read_text()):
            assert time.monotonic() < until, output
            time.sleep(0.2)
    assert "PlugSense gave its power back" in output, output

    steps = STEP.findall(output)
    found = list(cuts(steps))
    # Someone who wants the TV early ends a cut by hand, so there may be several.
    assert all(end - planned <= timedelta(minutes=minutes_late) for _, planned, end in found), output
    assert found[-1][2] - found[-1][0] >= timedelta(hours=1), output
    assert ("open", "on") in [step[1:3] for step in steps], "The switch never misled"
    assert json.loads((tmp_path / "config/devices.json").read_text())["tv"]["manner"] == manner
    assert not complaints(instance.log.read_text())
