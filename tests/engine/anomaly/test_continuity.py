import json
from dataclasses import replace

import pytest

from custom_components.plugsense.engine.facts import DAY, HOUR, Kind
from tests.recordings import recording

from .household import MIDNIGHT, Appliance, trained
from .test_compressors import FAULTS
from .test_machines import RUN_FAULTS


def eventful_fridge(fridge, between=lambda: None):
    for kind in FAULTS:
        for _ in range(3):
            FAULTS[kind](fridge, 2)
            fridge.draw(90.0, 0.5)
            between()
        fridge.draw(None, 2)
        between()
        fridge.cycle(14)


def eventful_washer(washer, between=lambda: None):
    for fault in RUN_FAULTS.values():
        fault(washer)
        between()
        washer.draw(2000.0, 8)
        between()
        washer.draw(2000.0, 8)
        washer.tumble(60)
        washer.draw(0.5, 120)


STORIES = [("fridge", "fridge", eventful_fridge), ("washer", "washing_machine", eventful_washer)]


@pytest.mark.parametrize(("name", "kind", "story"), STORIES)
def test_saving_and_loading_changes_nothing(name, kind, story):
    steady, restarted = trained(name, kind), trained(name, kind)
    story(steady)
    story(restarted, restarted.restart)
    assert len(steady.raised) == 3
    assert restarted.notices == steady.notices
    assert restarted.watch.dump() == steady.watch.dump()


def test_repeated_readings_change_nothing():
    sparse, chatty = trained("fridge", "fridge"), trained("fridge", "fridge")
    chatty.repeat_seconds = 47
    eventful_fridge(sparse)
    eventful_fridge(chatty)
    assert chatty.notices == sparse.notices


def jump(appliance, seconds):
    appliance.now += seconds
    appliance.plug.jump(appliance.now)


JUMPS = [-400 * DAY, -5 * HOUR, 5 * HOUR, 21 * DAY]


@pytest.mark.parametrize("seconds", JUMPS)
@pytest.mark.parametrize("watts", [1.0, 90.0])
def test_a_clock_that_is_set_raises_nothing_and_blinds_nothing(seconds, watts):
    fridge = trained("fridge", "fridge")
    fridge.draw(watts, 10)
    jump(fridge, seconds)
    fridge.draw(watts, 10)
    fridge.cycle(1)
    assert fridge.raised == []
    FAULTS["stopped"](fridge, 2)
    assert fridge.raised == ["stopped"]


@pytest.mark.parametrize("seconds", JUMPS)
def test_a_clock_that_is_set_in_a_run_raises_nothing(seconds):
    washer = trained("washer", "washing_machine")
    washer.draw(2000.0, 10)
    jump(washer, seconds)
    washer.draw(2000.0, 6)
    washer.tumble(10)
    washer.draw(0.5, 180)
    assert washer.raised == []


@pytest.mark.parametrize("kind", FAULTS)
@pytest.mark.parametrize("seconds", [None, *JUMPS])
def test_an_alarm_outlives_a_restart_without_being_raised_anew(kind, seconds):
    fridge = trained("fridge", "fridge")
    FAULTS[kind](fridge, 5)
    fridge.restart()
    fridge.draw(None, 20)
    if seconds:
        jump(fridge, seconds)
    FAULTS[kind](fridge, 5)
    assert fridge.watch.alarm.since <= fridge.watch.alarm.raised <= fridge.now
    assert len(fridge.notices) == 1
    fridge.cycle(5)
    assert fridge.watch.alarm is None


def test_an_alarm_ends_when_the_plug_is_said_to_be_something_else():
    fridge = trained("fridge", "fridge")
    FAULTS["stopped"](fridge, 3)
    fridge.settings = replace(fridge.settings, kind=Kind.OTHER)
    fridge.restart()
    fridge.draw(1.0, 13 * 60)
    assert fridge.watch.alarm is None


def test_hourly_statistics_raise_nothing():
    router = Appliance("always_on")
    for hour in range(-6 * 24, 0):
        watts = 9.0 if hour < -24 else 0.0
        router.plug.learn_hour(MIDNIGHT + hour * HOUR, watts, watts, watts)
    router.draw(9.0, 60)
    assert router.raised == []


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (("present", "seconds"), [1.0]),
        (("present", "level"), 500),
        (("present", "watts"), "much"),
        (("present", "level_since"), float("nan")),
        (("checks", "compressor", "norms", "halves"), [[1, 2]]),
        (("checks", "compressor", "faults"), ["haunted"]),
        (("checks", "compressor", "seen", "runs"), 7),
        (("checks", "unusual", "uses"), [[0.0, 1.0]]),
        (("identity", "spectra"), "AAAA"),
        (("keeper", "alarm"), {}),
    ],
)
def test_damage_is_refused(path, value):
    data = part = trained("fridge", "fridge").watch.dump()
    for key in path[:-1]:
        part = part[key]
    part[path[-1]] = value
    with pytest.raises((KeyError, TypeError, ValueError)):
        Appliance("fridge").watch.load(data)


def test_the_stored_size_levels_off():
    fridge, sizes = Appliance("fridge"), []
    for days in (58, 20):
        fridge.cycle(days * 24, run=60, rest=90)
        sizes.append(len(json.dumps(fridge.watch.dump())))
    assert sizes[1] < min(1.05 * sizes[0], 20_000)


@pytest.mark.parametrize(("name", "changed_on_day"), [("house4_lamp", 157), ("house4_freezer", 177)])
def test_the_recorded_swaps_are_noticed(name, changed_on_day):
    rows, appliance = recording(f"eco/{name}.csv.gz"), Appliance("auto")
    changed = rows[0][0] + changed_on_day * DAY
    for time, watts in rows:
        if changed - 45 * DAY < time < changed + 5 * DAY:
            appliance.plug.read(time, watts)
    flagged = [notice.time for notice in appliance.notices if notice.data["kind"] == "different_appliance"]
    assert len(flagged) == 1
    assert flagged[0] > changed
