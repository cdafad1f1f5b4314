"""`python -m tests.engine.switching.lives 100000 0` lives that many afternoons, from that seed on."""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

from tests.engine.switching.laundry import Laundry
from tests.engine.switching.life import ComplaintError
from tests.engine.switching.television import Television


def live(seed):
    """Even seeds have a TV, and odd ones a washer."""
    return (Television, Laundry)[seed % 2](seed).run()


def _counted(seed):
    try:
        return live(seed) + Counter(lives=1)
    except ComplaintError as complaint:
        print(complaint, end="\n\n", flush=True)
        return Counter(lives=1, complaints=1)


if __name__ == "__main__":
    first = int(sys.argv[2]) if len(sys.argv) > 2 else 0
    with ProcessPoolExecutor() as pool:
        total = sum(pool.map(_counted, range(first, first + int(sys.argv[1])), chunksize=100), Counter())
    print(dict(total))
    sys.exit(bool(total["complaints"]))
