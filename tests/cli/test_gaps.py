"""A silence is a gap in a file that is written on a clock, and a held value in a file of changes."""

import random
from itertools import pairwise

import pytest

from custom_components.plugsense.cli.main import main
from custom_components.plugsense.cli.recording import read_recording
from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE

from .files import at, tables, write

START = at("2026-01-05T00:00Z")
STOP = START + 14 * DAY + 10 * MINUTE  # The compressor runs.


def fridge(step=300, days=18, jitter=0):
    chance = random.Random(1)
    return [
        (START + second + chance.randint(0, jitter), chance.randint(85, 95) if second % HOUR < 20 * MINUTE else 0)
        for second in range(0, int(days * DAY), step)
    ]


def without(rows, start=STOP, seconds=2 * DAY):
    return [row for row in rows if not start < row[0] < start + seconds]


def changes(rows):
    return [rows[0], *(row for before, row in pairwise(rows) if row[1] != before[1])]


@pytest.fixture
def gaps(tmp_path):
    def run(rows):
        return [time for time, watts in read_recording(write(tmp_path / "in", rows)).readings() if watts is None]

    return run


def test_two_days_without_rows_raise_no_alarm(tmp_path, capsys):
    path = write(tmp_path / "in", without(fridge()))
    assert main(["replay", str(path), "--appliance", "fridge", "--out", str(tmp_path)]) == 0
    out = tables(tmp_path)
    assert not out["anomalies"]
    assert any(row["mode"] == "unknown" and 0 < at(row["time"]) - STOP < 30 * MINUTE for row in out["modes"])
    assert "Gaps       1 " in capsys.readouterr().out


@pytest.mark.parametrize(("step", "jitter"), [(60, 5), (300, 20), (900, 0), (3600, 0)])
def test_clocks_of_any_pace(gaps, step, jitter):
    (gap,) = gaps(without(fridge(step, jitter=jitter)))
    assert STOP < gap <= STOP + max(4 * step, 10 * MINUTE)


def test_lost_rows_are_no_gap_and_hide_none(gaps):
    assert len(gaps(without([row for index, row in enumerate(fridge()) if index % 20 > 1]))) == 1


def test_a_gap_soon_after_another(gaps):
    assert len(gaps(without(without(fridge()), STOP + 2 * DAY + HOUR, DAY))) == 2


def test_a_file_of_changes_holds_its_value(gaps):
    assert not gaps(without(changes(fridge())))
    assert not gaps(without([(time, index % 7) for index, (time, _) in enumerate(fridge())]))


def test_a_logger_that_is_silent_at_rest(gaps):
    day = [(minute * MINUTE, 200) for minute in range(300)] + [(5 * HOUR, 0)]
    assert not gaps([(START + number * DAY + time, watts) for number in range(5) for time, watts in day])


def test_hourly_statistics_followed_by_changes(gaps):
    hours = [(START + hour * HOUR, 0) for hour in range(240)]
    later = [(START + day * DAY + second, watts) for day in range(10, 15) for second, watts in ((77, 0), (9e4 / 2, 50))]
    assert not gaps(hours + later)


def test_later_rows_change_no_earlier_gap(gaps):
    rows = without(without(fridge(days=3), START + HOUR, 2 * HOUR), START + 2 * DAY, 5 * HOUR)
    rows += changes(fridge(days=6)[3 * 288 :])
    whole = gaps(rows)
    assert whole
    for count in range(1, len(rows), 23):
        assert gaps(rows[:count]) == [time for time in whole if time < rows[count - 1][0]]


def test_a_fine_meter_that_seldom_repeats_a_value(gaps):
    rows = [(time, 80 + max(index % 200, 1) / 100) for index, (time, _) in enumerate(fridge())]
    assert len(gaps(without(rows))) == 1
