"""`--meter` from end to end, in a simulated house."""

import pytest

from custom_components.plugsense.cli.main import main
from tests.engine.estimate.household import DAY, FIRST, LENT, dishwasher, others

from .files import at, tables, write

PLUG = dishwasher(16)
METER = others(16) + PLUG


def rows(watts, first=FIRST, step=1):
    return [((first + minute) * 60, round(watts[minute], 1)) for minute in range(0, len(watts), step)]


@pytest.fixture
def replay(tmp_path):
    def run(plug, meter, *options, header="time,watts"):
        files = str(write(tmp_path / "plug", plug)), "--meter", str(write(tmp_path / "meter", meter, header))
        return main(["replay", *files, "--appliance", "dishwasher", "--out", str(tmp_path), *options])

    return run


def test_runs_go_on_from_the_estimate_and_nothing_is_cut(replay, tmp_path, capsys):
    assert replay(rows(PLUG[:LENT]), rows(METER), "--schedule", "eager", "--in-use-above", "20") == 0
    out, away = tables(tmp_path), (FIRST + LENT - 1) * 60
    assert at(out["estimate"][0]["time"]) == away
    later = [run for run in out["runs"] if at(run["start"]) > away]
    assert [float(run["wh"]) for run in later] == pytest.approx([1100] * 3, rel=0.15)
    assert all(3600 < at(run["announced"]) - at(run["end"]) < 3 * 3600 for run in later)
    assert all(at(cut["end"]) <= away for cut in out["cuts"])
    assert "good for energy and runs, but not for faults" in capsys.readouterr().out


def test_without_a_grade_only_the_estimate_is_given_and_later_readings_do_not_change_it(replay, tmp_path, capsys):
    replay(rows(PLUG[: 3 * DAY]), rows(METER[: 4 * DAY]))
    short = tables(tmp_path)["estimate"]
    replay(rows(PLUG[: 3 * DAY]), rows(METER[: 5 * DAY]))
    out = tables(tmp_path)
    assert len(out["estimate"]) > len(short) > 1
    assert out["estimate"][: len(short)] == short
    assert len(out["runs"]) == 3
    assert out["modes"][-1]["mode"] == "unknown"
    assert "too early to say" in capsys.readouterr().out


def test_a_meter_that_ends_first_estimates_nothing(replay, tmp_path):
    assert replay(rows(PLUG[:DAY]), rows(METER[:600])) == 0
    assert (tmp_path / "estimate.csv").read_text() == "time,watts\n"


@pytest.mark.parametrize(
    ("meter", "header", "message"),
    [
        (rows(METER[:DAY], step=15), "time,watts", "reports about every 15 minutes"),
        (rows(METER[:DAY], FIRST + 2 * DAY), "time,watts", "nothing to learn from"),
        (
            [(FIRST * 60, name, 5) for name in ("sensor.a", "sensor.b")],
            "last_changed,entity_id,state",
            "--meter-entity",
        ),
    ],
)
def test_a_meter_that_cannot_be_used(replay, capsys, meter, header, message):
    assert replay(rows(PLUG[:DAY]), meter, header=header) == 1
    assert message in capsys.readouterr().err


def test_a_meter_in_kilowatts_is_named_unless_its_unit_is_known(replay, capsys):
    plug, meter = rows(PLUG[:DAY]), [(time, watts / 1000) for time, watts in rows(METER[:DAY])]
    assert replay(plug, meter) == 1
    message = capsys.readouterr().err
    assert "the meter is smaller than its plug" in message
    assert "--meter-unit kW" in message
    assert replay(plug, meter, "--meter-unit", "kW") == 0
    assert replay(plug, meter, header="time,Power (kW)") == 0


def test_swapped_files_are_named(replay, capsys):
    assert replay(rows(METER[:DAY] + 3000), rows(PLUG[:DAY])) == 1
    assert "this home's meter" in capsys.readouterr().err


def test_a_meter_that_solar_power_lowers_at_times_is_accepted(replay):
    meter = [(time, watts if index < DAY else 0) for index, (time, watts) in enumerate(rows(METER[: 3 * DAY]))]
    assert replay(rows(PLUG[: 3 * DAY]), meter) == 0
