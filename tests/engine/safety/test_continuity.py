"""What a wrong clock, a changed setting or someone else's hand must not cost."""

from dataclasses import replace

import pytest

from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, SLOT, Kind, Mode
from custom_components.plugsense.engine.plug import Plug
from custom_components.plugsense.engine.schedule.controls import Caution
from custom_components.plugsense.engine.schedule.status import Status

from .world import NIGHTS, World, at, tv


def seen(world):
    return {slot.index: slot.watts for slot in world.plug.history.slots(world.plug.home.clock) if slot.seen_seconds}


def set_clock(world, seconds, restart):
    world.now += seconds
    if restart:
        world.restart()
    else:
        world.plug.jump(world.now)
    world.report()


def learned(world):
    plug, slot = world.plug, int(world.now // SLOT)
    plan = [edge / HOUR % 24 for edge in plug.scheduler.plan(world.now)[-1]]
    return [plug.forecaster.watts(slot, 96).mean(), 100 * plug.usage.chances(world.now)[1], *plan]


@pytest.mark.parametrize("restart", [False, True])
@pytest.mark.parametrize(
    ("error", "lasts"),
    [
        (365 * DAY, 35 * MINUTE),
        (365 * DAY, 30 * HOUR),
        (20 * DAY, 4 * HOUR),
        (9 * HOUR, 35 * MINUTE),
        (-9 * HOUR, 35 * MINUTE),
        (-365 * DAY, 4 * HOUR),
        (-365 * DAY, 30 * HOUR),
    ],
)
def test_a_wrong_clock_that_is_put_right_loses_nothing(error, lasts, restart):
    world, twin = (World(Kind.ENTERTAINMENT).play(tv(range(21)), at(21, 9)) for _ in range(2))
    before = seen(world)
    set_clock(world, error, restart)
    world.until(world.now + lasts)
    set_clock(world, -error, restart)
    back = int(world.now // SLOT) + 1
    for each in (world, twin):
        each.until(at(21, 11) + lasts).control(replace(NIGHTS, caution=Caution.BALANCED))
    after = seen(world)
    assert before.items() <= after.items()
    assert set(range(back, int(world.now // SLOT))) <= set(after)
    assert max(after) < world.now / SLOT
    for each in (world, twin):
        each.play(tv(range(23, 26)), at(26, 15))
    assert world.plug.activity.runs == twin.plug.activity.runs
    assert learned(world) == pytest.approx(learned(twin), rel=0.15, abs=1.5)


def test_after_a_real_absence_of_months_it_learns_and_cuts_again():
    world = World(Kind.ENTERTAINMENT).play(tv(range(10)), at(10, 9)).control(NIGHTS)
    set_clock(world, 140 * DAY, restart=True)
    assert not world.play(tv(range(150, 155)), at(155, 2)).on
    assert min(seen(world)) >= at(150) / SLOT
    assert world.plug.history.dump()["aside"] is None


def test_a_plug_whose_switch_was_taken_away_while_off_is_powered():
    world = World(Kind.ENTERTAINMENT).play(tv(range(5)), at(5, 12))
    world.plug.set_relay(world.now, False)
    plug = Plug(replace(world.plug.settings, has_relay=False), world.plug.home)
    list(plug.load(world.plug.dump()))
    plug.read(world.now + HOUR, 110.0)
    assert plug.activity.mode is Mode.ACTIVE


def test_a_call_to_switch_off_in_a_cut_ends_it():
    world = World(Kind.ENTERTAINMENT).play(tv(range(5)), at(5, 12)).control(NIGHTS).until(at(6, 1))
    plug = world.plug
    plug.set_relay(world.now, False, ours=False)
    plug.advance(at(6, 12))
    assert (plug.scheduler.status(plug.now), plug.scheduler.cuts[-1]) == (Status.SWITCHED_OFF, (at(5, 23), at(6, 1)))
    assert plug.scheduler.ledger.saved_wh == pytest.approx(16, rel=0.02)
    assert plug.history.column("cut_seconds", plug.history.last, 1) == 0
    assert not [notice for notice in plug.notices if "reason" in notice.data]


@pytest.mark.parametrize("veto", [Status.WRONG_SWITCH, Status.NEW_DEVICE, Status.RESTORING])
def test_a_veto_rules_out_cuts_and_all_but_restoring_ends_one(veto):
    world = World(Kind.ENTERTAINMENT).play(tv(range(5)), at(5, 12)).control(NIGHTS).until(at(6, 1))
    assert world.control(replace(NIGHTS, veto=veto)).on is (veto is not Status.RESTORING)
    assert (world.until(at(7, 1)).on, world.status) == (True, veto)
