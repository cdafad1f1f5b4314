"""Kills Home Assistant at random moments, during cuts, armed runs and saves. Exits with 1 if a promise is broken."""

import random
import shutil
import sys
from argparse import ArgumentParser
from pathlib import Path
from tempfile import mkdtemp

from ..switches import Manner
from .judge import Judge
from .lives import AIMS, Lives

# With fewer kills, chance may well spare one of the situations.
_ENOUGH_TO_HIT_ALL = 30
_SITUATIONS = ("a cut", "an armed run", "a save", "start-up")


def main() -> int:
    """Run the test and print what it found."""
    parser = ArgumentParser(prog="scripts/crash-test", description=__doc__)
    parser.add_argument("--kills", type=int, default=100, help="default: 100")
    parser.add_argument("--seed", type=int, default=random.randrange(10**6), help="of the aims and the delays")
    options = parser.parse_args()
    folder, judge, aims = Path(mkdtemp(prefix="plugsense-crash-")), Judge(), random.Random(options.seed)
    print(f"Seed {options.seed}, in {folder}", flush=True)
    lives = Lives(folder, judge, options.seed)
    lives.live("set up")
    judge.counts.clear()
    for number in range(1, options.kills + 1):
        aim, known = aims.choice(list(AIMS)), len(judge.failures)
        during = lives.live("arm" if aim.startswith("armed") else "watch", aim)
        print(f"Kill {number}, aimed at '{aim}': during {' and '.join(during) or 'none of the situations'}")
        print(*(f"  FAILED {failure}\n" for failure in judge.failures[known:][:5]), sep="", end="", flush=True)
    hit = {situation: judge.counts[f"kills during {situation}"] for situation in _SITUATIONS}
    lives.live("finish")
    cuts = {manner: judge.counts[f"cut behind {manner}"] for manner in Manner}
    failures = [*judge.failures, *(f"{slug} is off at the end" for slug in lives.open_relays())]
    failures += [f"{path.name} was set aside" for path in folder.glob(".storage/plugsense*corrupt*")]
    if options.kills >= _ENOUGH_TO_HIT_ALL:
        failures += [f"no kill came during {situation}" for situation, count in hit.items() if not count]
        failures += [f"no cut came behind a {manner} switch" for manner, count in cuts.items() if not count]
    print(f"\n{options.kills} kills. During", ", ".join(f"{situation}: {count}" for situation, count in hit.items()))
    print("Seen:", ", ".join(f"{what}: {judge.counts[what]}" for what in ("schedule cut", "armed cut", "run finished")))
    print("Cuts by switch:", ", ".join(f"{manner}: {count}" for manner, count in cuts.items()))
    if failures:
        print(f"{len(failures)} failures; the instance is kept in {folder}", *failures[:40], sep="\n")
        return 1
    print("No plug stayed off, no run was announced twice, and nothing learned was lost.")
    shutil.rmtree(folder)
    return 0


if __name__ == "__main__":
    sys.exit(main())
