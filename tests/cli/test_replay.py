"""The command from end to end, on simulated appliances."""

import subprocess
import sys
from collections import Counter
from itertools import pairwise
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest

from custom_components.plugsense.cli.main import main
from custom_components.plugsense.cli.replay import Replay
from custom_components.plugsense.engine.facts import DAY, HOUR, MINUTE
from custom_components.plugsense.engine.schedule.controls import Caution
from tests import appliances

from .files import at, tables, write

START = at("2026-10-05T00:07Z")
END = START + 21 * DAY
TV = appliances.tv(START, END)
SCHEDULE = ("--schedule", "eager", "--in-use-above", "30")


@pytest.fixture
def replay(tmp_path):
    def run(rows, *options, header="time,watts"):
        assert main(["replay", str(write(tmp_path / "in", rows, header)), "--out", str(tmp_path), *options]) == 0
        return tables(tmp_path)

    return run


@pytest.fixture
def prices(tmp_path):
    """Cheap from 02:00 to 04:00 UTC."""
    hours = range(int(START // HOUR), int(END // HOUR) + 48)
    rows = [(hour * HOUR, 0.05 if hour % 24 in (2, 3) else 0.3) for hour in hours]
    return "--prices", str(write(tmp_path / "prices", rows, "time,price"))


def test_one_reading_gives_every_file_with_its_header(replay, tmp_path, capsys):
    replay([(START, 5)])
    headers = {
        "modes": "time,mode",
        "runs": "start,end,wh,announced,programme",
        "progress": "time,programme,minutes_left",
        "forecast": "time,day_ahead_watts,hour_ahead_watts",
        "usage": "time,next_1h,next_6h",
        "anomalies": "start,end,kind",
        "cuts": "start,end",
        "advice": "time,start",
    }
    for name, header in headers.items():
        assert (tmp_path / f"{name}.csv").read_text().startswith(header)
    assert "still learning" in capsys.readouterr().out


def test_a_washers_runs_and_advice(replay, prices, capsys):
    rows = [*appliances.washer(START, END), (END, 1.5)]
    found = replay(rows, *prices)
    starts = [time for (_, before), (time, watts) in pairwise(rows) if before == 1.5 < watts]
    assert [at(run["start"]) for run in found["runs"]] == pytest.approx(starts, abs=MINUTE, rel=0)
    last = found["runs"][-1]
    assert float(last["wh"]) == pytest.approx(sum(minutes * watts / 60 for minutes, watts in appliances.WASH), rel=0.05)
    assert 0 < at(last["announced"]) - at(last["end"]) < 30 * MINUTE
    assert len(found["advice"]) > 15
    for advice in found["advice"][-10:]:
        assert 0 <= at(advice["start"]) - at(advice["time"]) <= 12 * HOUR
        assert 1.5 * HOUR < at(advice["start"]) % DAY < 3.5 * HOUR
    assert not found["cuts"]
    assert "taken for: washing machine" in capsys.readouterr().out


def test_progress_names_the_programme_and_counts_down_each_minute(replay, capsys):
    found = replay([*appliances.washer(START, END), (END, 1.5)])
    assert {run["programme"] for run in found["runs"]} == {"1"}
    start, end = (at(found["runs"][-1][column]) for column in ("start", "end"))
    rows = [row for row in found["progress"] if start + 5 * MINUTE <= at(row["time"]) < end]
    assert {at(later["time"]) - at(row["time"]) for row, later in pairwise(rows)} == {MINUTE}
    assert {row["programme"] for row in rows} == {"1"}
    left = [(end - at(row["time"])) / MINUTE for row in rows]
    assert [float(row["minutes_left"]) for row in rows] == pytest.approx(left, abs=5)
    assert "Programmes 1: " in capsys.readouterr().out


def test_negative_watts_give_the_same_runs_and_the_summary_names_the_sign(replay, capsys):
    rows = [*appliances.washer(START, END), (END, 1.5)]
    runs = replay(rows)["runs"]
    assert "sign" not in capsys.readouterr().out
    assert replay([(time, -watts) for time, watts in rows])["runs"][3:] == runs[3:]
    assert "sign is reversed" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("zone", "day", "slots"),
    [
        ("Europe/Berlin", "2026-10-25", 100),
        ("America/Santiago", "2026-09-06", 92),  # The day begins at 01:00.
        ("Australia/Lord_Howe", "2026-10-04", 94),
        ("Asia/Kathmandu", "2026-10-25", 96),
    ],
)
def test_forecast_and_usage_follow_local_time(replay, zone, day, slots):
    noon = at(f"{day}T12:00Z")
    found = replay([*appliances.tv(noon - 5 * DAY, noon + 2 * DAY), (noon + 2 * DAY, 8)], "--time-zone", zone)
    assert Counter(row["time"][:10] for row in found["forecast"] if row["day_ahead_watts"])[day] == slots
    assert {at(later["time"]) - at(row["time"]) for row, later in pairwise(found["forecast"])} == {900}
    # Half an hour whose start the clocks skipped has no forecast.
    assert sum(not row["hour_ahead_watts"] for row in found["forecast"][100:]) == slots % 4
    assert {row["time"][13:19] for row in found["usage"]} == {":00:00"}
    assert all(0 <= float(row["next_1h"]) <= float(row["next_6h"]) <= 1 for row in found["usage"][48:])


def test_an_alarm_has_no_end_while_it_lasts(replay, capsys):
    fault = START + 14 * DAY
    rows = appliances.fridge(START, fault) + appliances.fridge(fault, fault + 12 * HOUR, run=100, rest=15)
    (lasting,) = replay(rows, "--appliance", "fridge", *SCHEDULE)["anomalies"]
    assert (lasting["kind"], lasting["end"]) == ("long_cycles", "")
    assert fault < at(lasting["start"]) < fault + 12 * HOUR
    found = replay(rows + appliances.fridge(fault + 12 * HOUR, fault + 3 * DAY), "--appliance", "fridge", *SCHEDULE)
    (ended,) = found["anomalies"]
    assert ended["start"] == lasting["start"]
    assert at(ended["end"]) > fault + 12 * HOUR
    assert not found["cuts"]
    assert "never cut" in capsys.readouterr().out


def test_the_person_ends_a_cut_and_the_engine_never_sees_what_was_cut(replay):
    cut = replay(TV, *SCHEDULE)["cuts"][-3]
    assert cut["ended_by"] == "schedule"
    middle = (at(cut["start"]) + at(cut["end"])) // 2
    rows = sorted([*TV, (middle, 110), (middle + 20 * MINUTE, 8)])

    found = replay(rows, *SCHEDULE)
    (ended,) = [row for row in found["cuts"] if row["start"] == cut["start"]]
    assert (at(ended["end"]), ended["ended_by"]) == (middle, "person")
    assert [row["mode"] for row in found["modes"] if at(cut["start"]) <= at(row["time"]) < middle] == ["off"]
    assert any(row["mode"] == "active" and 0 <= at(row["time"]) - middle < 5 * MINUTE for row in found["modes"])

    nobody = ("--schedule", "eager", "--in-use-above", "500")
    assert replay(rows, *nobody) == replay(TV, *nobody)


def test_a_cut_that_outlasts_the_file(replay):
    cut = replay(TV, *SCHEDULE)["cuts"][-3]
    end = at(cut["start"]) + 10 * MINUTE
    last = replay([*(row for row in TV if row[0] < end), (end, 8)], *SCHEDULE)["cuts"][-1]
    assert (last["start"], at(last["end"]), last["ended_by"]) == (cut["start"], end, "end_of_file")


@pytest.mark.parametrize("appliance", [appliances.tv, appliances.washer, appliances.fridge])
def test_cutting_the_input_short_changes_nothing_before(replay, prices, appliance):
    rows = [(time, watts, int(time // HOUR) % 24 // 9) for time, watts in appliance(START, END)]
    options = (*SCHEDULE, *prices, "--time-zone", "Europe/Berlin")
    whole = replay(rows, *options, header="time,watts,occupants")
    said_at = {"runs": "announced", "anomalies": "start", "cuts": "start"}
    for count in (len(rows) // 3, 4 * len(rows) // 5):
        part, end = replay(rows[:count], *options, header="time,watts,occupants"), rows[count - 1][0]
        for name in whole.keys() - {"kept_on"}:  # That one holds totals.
            known = ("start", "kind") if name in ("anomalies", "cuts") else None
            short, long = (
                [[row.get(key) for key in known or row] for row in table if at(row[said_at.get(name, "time")]) <= end]
                for table in (part[name], whole[name])
            )
            assert short == long, name
        assert len(part["forecast"]) > 400


def test_occupants_reach_the_engine_at_their_time():
    replay = Replay(ZoneInfo("UTC"), schedule=Caution.EAGER, occupancy=[(START + HOUR, 2), (START + 3 * HOUR, 0)])
    seen = []
    for hours in (0, 2, 4):
        replay.feed([(START + hours * HOUR, 8)])
        seen.append(replay.plug.home.occupants)
    assert seen == [None, 2, 0]


def test_ctrl_c_leaves_no_traceback(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Replay, "feed", interrupt)
    assert main(["replay", str(write(tmp_path / "in", TV))]) == 130


def test_a_refusal_loads_neither_home_assistant_nor_river():
    code = (
        "import sys, benchmarks; from plugsense.cli.main import main; main(['replay', 'missing']);"
        "sys.exit('homeassistant' in sys.modules or 'river' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[2], check=True)
