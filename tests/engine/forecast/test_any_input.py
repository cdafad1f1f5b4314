"""What must hold of both models, whatever they are given."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from custom_components.plugsense.engine.clock import LocalClock
from custom_components.plugsense.engine.facts import SLOT, Mode, Settings
from custom_components.plugsense.engine.home import Home
from custom_components.plugsense.engine.plug import Plug
from custom_components.plugsense.engine.slots import Slot

from .household import ZONE, Household, alone, damaged, draw, evenings, noisy, whim


def answers(plug, index):
    forecaster, usage, now = plug.forecaster, plug.usage, index * SLOT + 1.0
    watts, band = forecaster.watts(index, 200), forecaster.band(index, 200)
    if watts is not None:
        assert np.isfinite(watts).all()
        assert watts.min() >= 0
    if band is not None:
        assert (np.diff([0 * watts, band[0], watts, band[1]], axis=0) >= 0).all()
    if chances := usage.chances(now):
        assert 0 <= chances[0] <= chances[1] <= 1
        assert all(0 <= chance <= 1 for chance in usage.hourly(now, 48))
        assert (usage.next_use(now) or now) >= now
    return repr(
        (np.array(watts).tolist(), np.array(band).tolist(), forecaster.error_watts, chances, usage.next_use(now))
    )


def restarted(plug):
    fresh = Plug(plug.settings, plug.home)
    for new, old in ((fresh.habits, plug.habits), (fresh.forecaster, plug.forecaster), (fresh.usage, plug.usage)):
        new.load(json.loads(json.dumps(old.dump(), allow_nan=False)))
    return fresh


STRETCHES = st.tuples(
    st.sampled_from([0, 0, 0, 1, 30, 70, 100, 40000, -1, -50, -40000]),
    st.integers(1, 120),
    st.sampled_from([None, 0.0, 1e-4, 3.0, 100.0, 5e4]),
    st.sampled_from(["steady", "flickering", "coarse"]),
    st.sampled_from([None, 0.0, 2.0, 500.0]),
)


@settings(max_examples=15, deadline=None, derandomize=True, database=None)
@given(st.lists(STRETCHES, min_size=3, max_size=10))
def test_answers_are_sane_and_neither_asking_nor_restarting_changes_them(stretches):
    quiet, busy = (Plug(Settings(), Home(LocalClock(ZONE))) for _ in range(2))
    index = 2_000_000
    for step, count, level, manner, occupants in stretches:
        index += step
        for _ in range(count):
            watts = level and level * (draw(index) < 0.3 if manner == "flickering" else 1)
            seen, active = SLOT * (watts is not None), (watts or 0) > 20
            slot = Slot(index, quiet.home.clock.when(index), watts, seen, seen * active, int(active))
            slot.last_watts, slot.last_mode = watts, Mode.ACTIVE if active else Mode.STANDBY
            slot.occupants, slot.coarse = occupants, manner == "coarse"
            for plug in (quiet, busy):
                plug.habits.learn(slot)
                plug.forecaster.learn(slot)
                plug.usage.learn(slot)
            index += 1
        answers(busy, index - 500)
        busy = restarted(busy)
        answers(busy, index)
    assert answers(busy, index) == answers(quiet, index)
    assert busy.dump()["models"] == quiet.dump()["models"]


def test_a_whole_home_resumes_exactly():
    loads = [noisy(whim(3, hours=1.5)), noisy(whim(3, hours=1, delay=2))]
    house, again = Household(), Household()
    plugs = [house.add(load) for load in loads]
    house.occupants = again.occupants = lambda day, hour: 2 * (draw(day) < 0.8)
    house.live(days=12, hours=13.25)
    again.slot = house.slot
    resumed = [again.add(load, saved=plug.dump()) for load, plug in zip(loads, plugs, strict=True)]
    for each in (house, again):
        each.live(days=3)
    assert [answers(plug, house.slot) for plug in resumed] == [answers(plug, house.slot) for plug in plugs]


def test_models_of_another_version_are_rebuilt_from_the_slots():
    house, plug = alone(evenings, days=10)
    saved = plug.dump()
    for model in saved["models"].values():
        model.update(version=-1, state=None)
    rebuilt = Household().add(evenings, saved=saved)
    assert rebuilt.forecaster.watts(house.slot, 96) == pytest.approx(plug.forecaster.watts(house.slot, 96), abs=0.1)
    assert rebuilt.usage.chances(house.now) == pytest.approx(plug.usage.chances(house.now), abs=0.01)


@pytest.mark.parametrize(("name", "most_bytes"), [("forecaster", 60_000), ("usage", 20_000), ("habits", 25_000)])
def test_saved_state_is_small_and_damage_to_it_is_refused(name, most_bytes):
    house, plug = alone(noisy(whim(1, hours=6)), days=17, hours=23)
    saved = getattr(plug, name).dump()
    assert len(json.dumps(saved)) < most_bytes
    for broken in damaged(saved):
        with pytest.raises((KeyError, TypeError, ValueError)):
            getattr(Plug(Settings(), house.home), name).load(broken)
