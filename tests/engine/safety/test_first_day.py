"""What the user's word allows before the watts have shown anything, and what the watts still forbid."""

from random import Random

import pytest

from custom_components.plugsense.engine.advice.arming import ArmedState, Refusal
from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, Kind, Settings
from tests import appliances

from ..advice.household import STANDBY, Household, at, tariff
from ..advice.test_armed import NIGHT
from .world import NIGHTS, World, cycles
from .world import at as world_at


def new(kind=Kind.WASHING_MACHINE, rows=()):
    home = Household(Settings(kind, has_relay=True))
    home.home.prices = tariff(NIGHT)
    home.switch(rows[0][0] if rows else at(18), True)
    for row in rows:
        home.read(*row)
    home.read(at(18), rows[-1][1] if rows else STANDBY)
    return home


@pytest.mark.parametrize("idle_days", [0, 6])
def test_a_confirmed_washer_is_held_at_its_first_run(idle_days):
    home = new(rows=[(at(18) - idle_days * DAY, 3.0)])
    assert home.armed.arm(home.now) is None
    home.read(home.now + MINUTE, 60.0)
    home.read(home.now + 30, 61.0)
    home.read(home.now + 2 * HOUR, 0.0)
    assert home.armed.state is ArmedState.HOLDING


def test_its_first_run_is_allowed_the_time_of_an_eco_programme():
    home = new()
    assert home.armed.arm(home.now, home.now + 3 * HOUR) is Refusal.NO_TIME
    assert home.armed.arm(home.now, finish_by := home.now + 10 * HOUR) is None
    home.read(home.now + MINUTE, 60.0)
    home.read(home.now + 30, 61.0)
    assert (home.armed.release_at or home.now) <= finish_by - 4 * HOUR


@pytest.mark.parametrize(
    ("kind", "rows"),
    [
        (Kind.AUTO, []),
        (Kind.WASHING_MACHINE, appliances.fridge(at(18) - 5 * DAY, at(17))),
        (Kind.WASHING_MACHINE, [(at(18) - 6 * DAY, 40.0)]),
        (Kind.WASHING_MACHINE, [(at(8) + step * 10 * MINUTE, 3 + step % 2 / 10) for step in range(60)]),
    ],
    ids=["unconfirmed", "compressor", "always on", "slow sensor"],
)
def test_what_is_still_not_armed(kind, rows):
    home = new(kind, rows)
    assert home.armed.arm(home.now) not in (None, Refusal.NO_PRICES)


@pytest.mark.parametrize("seed", range(3))
def test_a_slow_cooker_is_never_cut_at_work(seed):
    """It heats for an hour, and then for 40 seconds in every 90, into the hours of the cut."""
    random, rows, meals = Random(seed), [], []
    for day in range(0, 24, 2):
        start = world_at(day, random.uniform(16.5, 21))
        rows += [(start, 200.0), (start + HOUR, 2.0)]
        for pulse in range(240):
            rows += [(start + HOUR + 90 * pulse + 50, 200.0), (start + HOUR + 90 * pulse + 90, 2.0)]
        meals.append((start, start + 7 * HOUR))
    world = World(Kind.KITCHEN, 2.0, cut_keep_warm=False).control(NIGHTS).play(rows, world_at(25))
    assert len(world.cuts) > 5
    assert not [cut for cut in world.cuts for start, end in meals if start <= cut <= end]


@pytest.mark.parametrize("kind", [Kind.KITCHEN, Kind.MONITOR, Kind.ENTERTAINMENT, Kind.DRYER, Kind.CHARGER])
def test_a_pump_is_not_cut_for_a_name_that_misleads(kind):
    random = Random(2)
    work, rest = (lambda: random.uniform(30, 90)), (lambda: random.uniform(1, 8) * HOUR)
    rows = cycles(world_at(0), world_at(16), 450.0, 2.0, work, rest)
    world = World(kind, 2.0, cut_keep_warm=False, kind_from_name=True).control(NIGHTS)
    assert world.play(rows, world_at(16)).cuts == []


def test_one_short_run_does_not_stand_for_an_eco_programme():
    home = new(
        Kind.DISHWASHER, [(at(8), STANDBY), (at(9), 60.0), (at(9, 5), 2000.0), (at(9, 13), 60.0), (at(9, 30), STANDBY)]
    )
    assert len(home.plug.activity.runs) == 1
    assert home.armed.arm(home.now, home.now + 3 * HOUR) is Refusal.NO_TIME


def test_a_short_run_does_not_excuse_a_slow_sensor():
    rows = [(at(6) + step * 5 * MINUTE, 150.0 + step if step in (48, 49) else 3 + step % 2 / 10) for step in range(144)]
    home = new(rows=rows)
    assert home.armed.arm(home.now) is Refusal.SLOW_SENSOR


@pytest.mark.parametrize(("watts", "minutes", "hours"), [(60.0, 40, 5.5), (120.0, 120, 5), (90.0, 20, 0.7)])
def test_what_cycles_round_the_clock_like_a_freezer_is_not_cut_for_a_word(watts, minutes, hours):
    random = Random(0)
    work, rest = (
        (lambda: minutes * MINUTE * random.uniform(0.9, 1.1)),
        (lambda: hours * HOUR * random.uniform(0.9, 1.1)),
    )
    rows = cycles(world_at(0), world_at(12), watts, 2.0, work, rest)
    assert World(Kind.ENTERTAINMENT, 2.0).control(NIGHTS).play(rows, world_at(12)).cuts == []
