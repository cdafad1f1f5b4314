"""With many plugs, the full garbage collection is spared what lives as long as they do."""

import gc
import weakref

import pytest

from custom_components.plugsense.runtime import garbage_collection


@pytest.fixture(autouse=True)
def two_are_many(monkeypatch):
    monkeypatch.setattr(garbage_collection, "MANY_PLUGS", 1)
    gc.unfreeze()  # The test suite freezes its imports, for speed.
    yield
    gc.collect()
    gc.freeze()


def is_walked(thing):
    return any(each is thing for each in gc.get_objects())


async def test_a_small_home_is_left_alone(rig):
    await rig.add("Desk", watts=0)
    hooks = list(gc.callbacks)
    await rig.start()
    gc.collect()
    assert (gc.callbacks, gc.get_freeze_count()) == (hooks, 0)


async def test_many_plugs_are_spared_until_they_are_unloaded(rig):
    plugs = [await rig.add(f"Desk {number}", watts=0) for number in range(2)]
    hooks = list(gc.callbacks)
    await rig.start()
    engine = weakref.ref(plugs[0].engine)
    gc.collect()
    assert not is_walked(engine())

    await rig.unload()
    assert (gc.callbacks, gc.get_freeze_count()) == (hooks, 0)


async def test_garbage_that_is_made_later_is_still_collected(rig):
    for number in range(2):
        await rig.add(f"Desk {number}", watts=0)
    await rig.start()
    gc.collect()

    def cycle():
        return cycle

    gone = weakref.ref(cycle)
    gc.collect()
    cycle.itself, cycle = cycle, None
    gc.collect()
    assert gc.get_freeze_count()
    assert gone() is None


async def test_what_someone_else_froze_stays_frozen(rig):
    for number in range(2):
        await rig.add(f"Desk {number}", watts=0)
    theirs = []
    gc.freeze()
    await rig.start()
    gc.collect()
    await rig.unload()
    assert not is_walked(theirs)
