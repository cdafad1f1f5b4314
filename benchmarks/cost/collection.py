"""Python's full garbage collection, which stops the whole process while it follows every reference."""

import gc
from time import thread_time
from typing import NamedTuple

_TRIES = 5


class Collection(NamedTuple):
    """Its processor time, and what it has to walk. The counts do not depend on how busy the machine is."""

    seconds: float
    objects: int
    references: int


def full_collection() -> Collection:
    """Collect several times, and take the quickest."""
    seconds = []
    for _ in range(_TRIES):
        began = thread_time()
        gc.collect()
        seconds.append(thread_time() - began)
    objects = gc.get_objects()
    return Collection(min(seconds), len(objects), sum(len(gc.get_referents(each)) for each in objects))
