"""A file that went through a spreadsheet gives the same rows as the clean one."""

import gzip
import os
import threading
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from custom_components.plugsense.cli.recording import read_prices, read_recording
from custom_components.plugsense.cli.times import DateOrder

from .files import at, write

BERLIN = ZoneInfo("Europe/Berlin")
# Through the night in which the clocks go back, and longer than one block of rows.
ROWS = [
    (at("2026-10-24T12:00Z") + 120 * index, None if index % 97 == 5 else (0.0, 3.25, 49.0, 1950.5, 1234.0)[index % 5])
    for index in range(700)
]


def text(rows=ROWS, header="time,watts", separator=",", time="%Y-%m-%dT%H:%M:%S%z", number=str, zone=BERLIN):
    lines = [
        datetime.fromtimestamp(when, zone).strftime(time) + separator + ("" if value is None else number(value))
        for when, value in rows
    ]
    return "\n".join([header.replace(",", separator), *lines]) + "\n"


def german(value):
    return f"{value:,g}".translate(str.maketrans(",.", ".,"))


def excel(rows=ROWS):
    return "Waschküche – €;\n;\n" + text(rows, "Time,WATTS ", ";", "%d.%m.%Y %H:%M", german) + ";\n;\n"


SAVED = {
    "clean": text().encode(),
    "gzip": gzip.compress(text().encode()),
    "byte-order mark": text().encode("utf-8-sig"),
    "utf-16 with tabs": text(separator="\t").encode("utf-16"),
    "utf-16 without a mark": text().encode("utf-16-le"),
    "big-endian utf-16": text().encode("utf-16-be"),
    "utf-32": text().encode("utf-32"),
    "gzipped utf-16": gzip.compress(text().encode("utf-16")),
    "windows line ends": text().replace("\n", "\r\n").encode(),
    "old mac line ends": text().replace("\n", "\r").encode(),
    "german excel": excel().encode("cp1252"),
    "german excel, newest first": excel(ROWS[::-1]).encode("cp1252"),
    "german excel, repeated rows": excel([row for row in ROWS for _ in range(2)]).encode("cp1252"),
    "french spaces": text(separator=";", number=lambda value: german(value).replace(".", "\xa0")).encode("cp1252"),
    "swiss apostrophes": text(separator=";", number=lambda value: f"{value:,g}".replace(",", "’")).encode("cp1252"),
    "quoted decimal commas": text(number=lambda value: f'"{german(value).replace(".", "")}"').encode(),
    "quoted thousands": text(number=lambda value: f'"{value:,g}"').encode(),
    "exponents": text(separator=";", number=lambda value: f"{value:E}".replace(".", ",")).encode(),
    "american dates": text(time="%m/%d/%Y %I:%M:%S %p").encode(),
    "british dates": text(time="%d/%m/%y %H:%M").encode(),
    "dutch dates": text(time="%d-%m-%Y %H:%M").encode(),
    "local iso": text(time="%Y-%m-%d %H:%M").encode(),
    "named utc": text(time="%Y/%m/%d %H:%M:%S UTC", zone=UTC).encode(),
    "spaces": text(separator=" , ").encode(),
    "empty rows": text().replace("\n", "\n\n  \n,\n").encode(),
    "title": ("sep=,\nExport of the time\n\n" + text()).encode(),
    "empty last column": text().replace("\n", ",\n").encode(),
    "other columns": text(header="time;note;watts", separator=',"a, b",').replace(";", ",").encode(),
    "shuffled": text(ROWS[::2] + ROWS[1::2]).encode(),
    "two overlapping exports": text(ROWS[:500]).encode() + text(ROWS[300:]).encode("utf-8-sig"),
}


@pytest.mark.parametrize("how", SAVED)
def test_same_rows_however_it_was_saved(tmp_path, how):
    (tmp_path / "history").write_bytes(SAVED[how])
    assert list(read_recording(tmp_path / "history", BERLIN).readings()) == ROWS


@pytest.mark.parametrize("how", ["clean", "german excel, newest first", "utf-16 with tabs"])
def test_prices_are_read_the_same_way(tmp_path, how):
    data = SAVED[how]
    for name in ("watts", "WATTS"):
        data = data.replace(name.encode(), b"price").replace(name.encode("utf-16-le"), "price".encode("utf-16-le"))
    (tmp_path / "prices").write_bytes(data)
    expected = [(time, time + 120, price) for time, price in ROWS if price is not None]
    assert read_prices(tmp_path / "prices", BERLIN) == expected


@pytest.mark.parametrize("step", [1, -1])
def test_hourly_prices_with_the_same_local_hour_twice(tmp_path, step):
    rows = [(at("2026-10-24T22:00Z") + 3600 * hour, hour - 2.5) for hour in range(6)]
    path = tmp_path / "prices"
    path.write_text(text(rows[::step], "time,price", ";", "%d.%m.%Y %H:%M", german).replace("-", "\N{MINUS SIGN}"))
    assert read_prices(path, BERLIN) == [(time, time + 3600, price) for time, price in rows]


def test_a_source_that_omits_the_repeated_hour(tmp_path):
    path = tmp_path / "prices"
    path.write_text("time;price\n25.10.2026 02:00;1,125\n25.10.2026 02:30;2\n25.10.2026 03:00;3\n")
    assert [(start, price) for start, _, price in read_prices(path, BERLIN)] == [
        (at("2026-10-25T00:00Z"), 1.125),
        (at("2026-10-25T00:30Z"), 2),
        (at("2026-10-25T02:00Z"), 3),
    ]


def test_history_download_of_several_entities(tmp_path):
    path = tmp_path / "history.csv"
    others = "switch.tv,on,2026-03-24T17:00:00.000Z\n" * 600
    path.write_text(
        f"entity_id,state,last_changed\n{others}"
        "sensor.tv,0.0033,2026-03-24T17:05:00.250Z\n"
        "sensor.lamp,9,2026-03-24T17:05:30.000Z\n"
        "SENSOR.TV,unavailable,2026-03-24T17:06:00.000Z\n"
    )
    recording = read_recording(path, entity="Sensor.TV", unit="kW")
    assert list(recording.readings()) == [(at("2026-03-24T17:05:00.250Z"), 3.3), (at("2026-03-24T17:06Z"), None)]


def test_missing_and_impossible_values(tmp_path):
    values = ["", "Unknown", "unavailable", "#N/A", "nan", "inf", "-8388608", "-0.3", "7"]
    path = write(tmp_path / "history", [(1.8e9 + index, value) for index, value in enumerate(values)])
    assert [watts for _, watts in read_recording(path).readings()] == [None] * 7 + [0, 7]


@pytest.mark.parametrize(("order", "day"), [(DateOrder.DAY_FIRST, "02-01"), (DateOrder.MONTH_FIRST, "01-02")])
def test_the_given_order_settles_a_date(tmp_path, order, day):
    (tmp_path / "history").write_text("time,watts\n01/02/2026 12:05 AM,5\n")
    assert list(read_recording(tmp_path / "history", dates=order).readings()) == [(at(f"2026-{day}T00:05Z"), 5)]


def test_only_changes_of_occupancy_are_played(tmp_path):
    rows = [(1.8e9 + index, 5, count) for index, count in enumerate([None, 2, 2, 0, -1, 1])]
    recording = read_recording(write(tmp_path / "room", rows, "time,watts,occupants"))
    assert list(recording.occupancy()) == [(1.8e9 + 1, 2), (1.8e9 + 3, 0), (1.8e9 + 4, None), (1.8e9 + 5, 1)]


def test_a_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    writer = threading.Thread(target=pipe.write_text, args=(text(time="%d/%m/%Y %H:%M") + "\n" * 300_000,))
    writer.start()
    assert list(read_recording(pipe, BERLIN).readings()) == ROWS
    writer.join()
