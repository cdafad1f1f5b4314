"""The demo's TV is cut and restored through switches that mislead. The simulated relay is the judge."""

import json
import re
import time
from datetime import datetime, timedelta

import pytest

from .instance import START_SECONDS, complaints, running

TIME = r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d"
STEP = re.compile(rf"^({TIME}) +(open|closed) +(on|off) +\S+ W +\w+ *({TIME})?", re.M)


# The optimistic switch loses the first restore, and owns up within ten minutes.
@pytest.mark.parametrize(("manner", "minutes_late"), [("late", 1), ("optimistic", 12)])
def test_the_tv_is_cut_and_restored(tmp_path, manner, minutes_late):
    with running(tmp_path, "--tv-switch", manner, "--watch-cut", "--speed", "3000") as instance:
        until = time.monotonic() + START_SECONDS
        while "The TV was" not in (output := instance.log.read_text()):
            assert time.monotonic() < until, output
            time.sleep(0.2)
    assert "PlugSense gave its power back" in output, output

    steps = STEP.findall(output)
    last_open = max(number for number, step in enumerate(steps) if step[1] == "open")
    first_open = max(number for number, step in enumerate(steps[:last_open]) if step[1] == "closed") + 1
    cut, restored = (datetime.fromisoformat(steps[number][0]) for number in (first_open, last_open + 1))
    planned = datetime.fromisoformat(next(step[3] for step in steps[first_open:] if step[3]))
    assert restored - cut >= timedelta(hours=1), output
    assert restored - planned <= timedelta(minutes=minutes_late), output
    assert ("open", "on") in [step[1:3] for step in steps], "The switch never misled"
    assert json.loads((tmp_path / "config/devices.json").read_text())["tv"]["manner"] == manner
    assert not complaints(instance.log.read_text())
