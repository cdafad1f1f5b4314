import numpy as np
import pytest

from custom_components.plugsense.engine.facts import HOUR, MINUTE

from .bench import Bench, as_minute_means, dishwasher, washer


@pytest.mark.parametrize("kind", ["washing_machine", "auto"])
def test_the_diary_says_what_was_shown_at_each_minute(kind):
    bench, random, shown, written = Bench(kind), np.random.default_rng(0), [], []
    diary = bench.activity.diary(lambda *row: written.append(row))
    for number in range(9):
        bench.play([(9 * HOUR, 0.5)])
        shape = washer(heat=int(random.integers(8, 25)), rinse=int(random.integers(10, 40)))
        for minute, (_, watts) in enumerate(
            [*as_minute_means(dishwasher() if number == 6 else shape), *[(0, 0.5)] * 70]
        ):
            bench.play([(MINUTE, None if number == 7 and 12 < minute < 20 else watts * random.uniform(0.9, 1.1))])
            progress = bench.activity.run_progress(bench.now)
            assert bench.activity.note_progress(bench.now, diary) is (progress is not None)
            if progress is not None:
                shown.append((bench.now, progress.programme, pytest.approx(progress.seconds_left, abs=1)))
    diary.settle()
    assert sum(programme is not None for _, programme, _ in shown) > 300
    assert written == shown
