"""On `auto`, only what people start is cut."""

from dataclasses import replace
from math import sin
from random import Random

import pytest

from custom_components.plugsense.engine.context import PlugContext
from custom_components.plugsense.engine.control import gate
from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE, Kind
from custom_components.plugsense.engine.safety import evidence
from custom_components.plugsense.engine.safety.starter import Starter
from custom_components.plugsense.engine.schedule.controls import Caution
from custom_components.plugsense.engine.schedule.status import Status

from .world import ALWAYS, NIGHTS, World, at, cycles, hour_of, tv

DAYS, REST = 21, 2.0


def machine(name, seed, days=DAYS):
    rng = Random(seed)

    def cycling(watts, on, off, pause=lambda time: False):
        return cycles(at(0), at(days), watts, REST, lambda: rng.uniform(*on), lambda: rng.uniform(*off), pause)

    def timed(watts, begins, hours, on_days=range(days)):
        starts = [at(day, begins(day)) + rng.uniform(0, 50) for day in on_days]
        return [row for start in starts for row in ((start, watts), (start + rng.uniform(*hours) * HOUR, REST))]

    return {
        "wet sump": lambda: cycling(480, (22, 24), (4 * MINUTE, 25 * MINUTE)),
        "damp sump": lambda: cycling(480, (22, 24), (HOUR, 4 * HOUR)),
        "dry sump": lambda: cycling(480, (22, 24), (5 * HOUR, 16 * HOUR)),
        "aquarium": lambda: cycling(200, (68, 72), (220, 240), lambda time: 13 <= hour_of(time) < 17),
        "heater by day": lambda: cycling(200, (68, 72), (220, 240), lambda time: not 9 <= hour_of(time) < 15),
        "slow heater by day": lambda: cycling(2000, (100, 700), (100, 1500), lambda time: not 7 <= hour_of(time) < 19),
        "pump for some hours": lambda: sessions(rng, days, 45, (260, 280), (1030, 1070)),
        "slow pump for some hours": lambda: sessions(rng, days, 150, (540, 660), (2200, 2700)),
        "dehumidifier": lambda: cycling(240, (20 * MINUTE, 90 * MINUTE), (HOUR, 5 * HOUR)),
        "water heater": lambda: cycling(2000, (5 * MINUTE, 40 * MINUTE), (2 * HOUR, 7 * HOUR)),
        "pond timer": lambda: timed(45, lambda day: 9, (9, 9)),
        "workday timer": lambda: timed(1500, lambda day: 6.5, (0.3, 2), [day for day in range(days) if day % 7 < 5]),
        "every third day": lambda: timed(600, lambda day: 19, (0.4, 0.4), range(0, days, 3)),
        "dusk": lambda: timed(60, lambda day: 18 + 2 * sin(day / 58), (3, 5)),
        "nightly and at random": lambda: sorted(
            [
                row
                for hour in (3, *(6 + step * 1.2 for step in range(15)))
                for row in timed(300, blur(hour, rng), (0.1, 0.3))
            ]
        ),
    }[name]()


def sessions(rng, days, watts, on, off):
    starts = [at(day, rng.uniform(8, 10)) for day in range(days)]
    lengths = (lambda: rng.uniform(*on)), (lambda: rng.uniform(*off))
    return [
        row
        for start in starts
        for row in cycles(start, start + rng.uniform(2, 3.8) * HOUR, watts, REST, *lengths, lambda time: False)
    ]


def blur(hour, rng):
    return lambda day: hour + rng.uniform(0, 0.5)


MACHINES = (
    *("wet sump", "damp sump", "dry sump", "aquarium", "heater by day", "slow heater by day", "dehumidifier"),
    *("water heater", "pond timer", "workday timer", "every third day", "dusk", "nightly and at random"),
    *("pump for some hours", "slow pump for some hours"),
)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("name", MACHINES)
def test_what_starts_itself_is_never_cut_and_says_so(name, seed):
    world = World((Kind.AUTO, Kind.OTHER)[seed], REST).control(ALWAYS).play(machine(name, seed), at(DAYS))
    assert world.cuts == []
    assert world.status in (Status.STARTS_ITSELF, Status.COOLING, Status.ALWAYS_ON, Status.VITAL)
    assert world.status is Status.STARTS_ITSELF or world.plug.activity.never_cut


@pytest.mark.parametrize("caution", [Caution.BALANCED, Caution.FIXED])
def test_a_sump_pump_is_asked_about_though_it_rests_at_nothing(caution):
    rows = [(time, watts * (watts > REST)) for time, watts in machine("wet sump", 0, 10)]
    world = World(rest=0.0).control(replace(ALWAYS, caution=caution)).play(rows)
    assert (world.cuts, world.plug.gate.refusal) == ([], Status.STARTS_ITSELF)


@pytest.mark.parametrize("seed", range(4))
def test_what_people_start_is_cut_and_stays_so_though_cuts_hide_its_nights(seed):
    world = World().play(tv(range(12), seed)).control(NIGHTS).play(tv(range(12, 70), seed), at(70, 12))
    assert len(world.cuts) == 59


def test_slow_cycles_all_day_count_whatever_they_are_recognised_as():
    plug = World(rest=REST).play(machine("slow heater by day", 0, 4)).plug
    context = PlugContext(plug.settings, plug.home, plug.activity, plug.history, print)
    assert evidence.judge(context, plug.history.last + 1, Starter.UNKNOWN) is Starter.ITSELF


def test_a_dry_spell_does_not_make_a_pump_safe():
    world = World(rest=REST).play(machine("damp sump", 0, 7)).control(ALWAYS).until(at(60)).restart()
    assert (world.until(at(62)).cuts, world.plug.gate.evidence.starter) == ([], Starter.ITSELF)


@pytest.mark.parametrize("name", ["wet sump", "aquarium", "pond timer"])
def test_what_the_first_release_cut_each_night_is_refused_at_once(name, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(evidence, "judge", lambda *_: Starter.PEOPLE)
        patch.setattr(evidence.Evidence, "objection", lambda *_: None)
        patch.setattr(gate, "_never", lambda *_: None)
        world = World(rest=REST).control(NIGHTS).play(machine(name, 0, 50))
    assert len(world.cuts) > 40
    assert world.restart(as_released=True).status is Status.STARTS_ITSELF


def test_a_tv_that_the_first_release_stored_is_cut_that_night():
    world = World().play(tv(range(14)), at(14, 12)).restart(as_released=True).control(NIGHTS)
    assert world.until(at(14, 13)).status is Status.ON_HOURS
    assert not world.until(at(15, 1)).on


def test_declaring_a_coffee_machine_lets_its_keep_warm_be_cut():
    rng = Random(0)
    brews = [at(day, hour + rng.random()) for day in range(12) for hour in (7, 15)]
    rows = cycles(at(0), at(12), 1100, REST, lambda: 20, lambda: 6 * MINUTE)
    rows = [row for row in rows if not any(-30 < row[0] - brew < 270 for brew in brews)]
    rows = sorted(rows + [row for brew in brews for row in ((brew, 1300), (brew + 240, REST))])
    world = World(rest=REST).control(NIGHTS).play([row for row in rows if row[0] < at(8, 12)])
    assert (world.cuts, world.status) == ([], Status.STARTS_ITSELF)
    world.restart(kind=Kind.KITCHEN).play([row for row in rows if row[0] >= at(8, 12)])
    assert len(world.cuts) == 4


def test_an_undeclared_load_is_not_cut_while_it_pulses():
    world = World().play(tv(range(14)), at(14, 12))
    world.play(cycles(at(14, 12), at(14, 23), 900, 8.0, lambda: 30, lambda: 5 * MINUTE)).control(ALWAYS)
    world.play(cycles(world.now, at(15, 4), 900, 8.0, lambda: 30, lambda: 5 * MINUTE))
    assert world.cuts == []
    assert not world.until(world.now + 2 * HOUR).on


@pytest.mark.parametrize("seed", range(3))
def test_a_charger_is_cut_only_when_done(seed):
    rng, rows, done = Random(seed), [], []
    for day in range(14):
        start = at(day, rng.uniform(15, 18))
        taper = [(start + 2 * HOUR + step * 5 * MINUTE, 4.9 - step * 0.06) for step in range(48)]
        rows += [(start, 90.0), *taper, (start + 6 * HOUR, 2.0)]
        done.append((start, start + 6 * HOUR))
    world = (
        World(Kind.CHARGER, 2.0)
        .play(rows[:500])
        .control(replace(ALWAYS, on_hours=tuple((day * 1440 + 840, day * 1440 + 1085) for day in range(7))))
    )
    world.play(rows[500:], at(14) + DAY / 2)
    assert len(world.cuts) >= 4
    assert not [cut for cut in world.cuts for start, end in done if start <= cut < end - 30 * MINUTE]


@pytest.mark.parametrize(("watts", "every", "cut"), [(20, 3, True), (20, 1, False), (300, 3, False)])
def test_a_tv_that_wakes_faintly_on_some_nights_is_still_one_that_people_start(watts, every, cut):
    rng = Random(0)
    wakes = [at(day, rng.uniform(2, 5)) for day in range(0, DAYS, every)]
    rows = [row for time in wakes for row in ((time, watts), (time + 2 * MINUTE, REST))]
    world = World(rest=REST).play(sorted(rows + tv(range(DAYS), rest=REST))).control(NIGHTS).until(at(DAYS + 1))
    assert bool(world.cuts) is cut
