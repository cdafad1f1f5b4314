"""What cannot be read gets one line with the cause, the row and the way out."""

import gzip
import os
import random
import tracemalloc

import numpy as np
import pytest

from custom_components.plugsense.cli import text
from custom_components.plugsense.cli.main import main
from custom_components.plugsense.cli.recording import read_prices, read_recording

from .test_reading_files import BERLIN, SAVED

GOOD = "time,watts\n2026-03-24T18:05Z,5\n"
MANY = GOOD + "2026-03-24T18:06Z,5\n" * 1000
DOWNLOAD = "entity_id,state,last_changed\n" + "".join(f"sensor.p{n},5,2026-03-24T18:05Z\n" for n in range(12))


def refusal(capsys, *arguments):
    assert main(["replay", *map(str, arguments)]) == 1
    out, err = capsys.readouterr()
    assert not out
    assert err.endswith("\n")
    assert err[:-1].isprintable()
    return err


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "the file is empty"),
        ("time,watts\n\n", "no rows below the header"),
        ("time,watts\n2026-03-24T18:05Z,unknown\n", "no row holds a power reading"),
        ("Title\ntime,volts\n", "row 2: 'time,volts' is not the header"),
        ("time,watts,Watts\n", "row 1: two columns are named 'watts'"),
        (MANY + "\n2026-03-24T18:07Z,about 5\n", "row 1004: 'about 5' is not a number"),
        (GOOD + "2026-03-24T18:07Z,\x1b[2J" + "x" * 500 + "\n", "row 3: '\\x1b[2Jxx"),
        (GOOD + "Monday,5\n", "row 3: 'Monday' is not a date and time"),
        (GOOD + ",5\n", "row 3: the time is empty"),
        (GOOD + "31.02.2026 10:00,5\n", "row 3: '31.02.2026 10:00' is not a date"),
        (GOOD + "2062-03-24T18:05Z,5\n", "row 3: '2062-03-24T18:05Z' is not between 1971 and 2199, or is over 20"),
        ("time,watts\n0001-01-01 00:00,5\n", "row 2: '0001-01-01 00:00' is not between"),
        (GOOD + "2026-03-24T18:07Z,5,5\n", "row 3: more cells than the header has"),
        (GOOD + '2026-03-24T18:07Z,"5\n' + MANY * 10, "row 3: a quotation mark is never closed"),
        (
            "time,watts\n01/02/2026 10:00,5\n",
            "row 2: '01/02/2026 10:00' may have the day or the month first. Add --dates",
        ),
        ("time,watts\n13/02/2026 10:00,5\n02/14/2026 10:00,5\n", "row 3: '02/14/2026 10:00' is not a date"),
        ("time;watts\n2026-03-24T18:05Z;5\n2026-03-24T18:06Z;1.234\n", "row 3: '1.234' may have decimals or thousands"),
        (DOWNLOAD, "row 3: there are several entities ('sensor.p0', 'sensor.p1', "),
        (DOWNLOAD, "and more). Choose one with --entity"),
        (GOOD + "x" * 10_001 + "\n", "row 3: longer than 10,000 characters"),
        (b"PK\x03\x04" + bytes(50), "Save it as CSV"),
        (gzip.compress(MANY.encode())[:-20], "the gzip is damaged or cut short"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_cause_and_row(tmp_path, capsys, content, words):
    path = tmp_path / "history.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    message = refusal(capsys, path)
    assert message.startswith(f"plugsense: {path}: ")
    assert words in message


def test_paths_and_entities(tmp_path, capsys):
    good, download, prices = tmp_path / "runs.csv", tmp_path / "download.csv", tmp_path / "prices.csv"
    good.write_text(GOOD)
    download.write_text(DOWNLOAD[:93])
    prices.write_text("time,price\n2020-01-01T00:00Z,1\n")
    assert "cannot be read: No such file" in refusal(capsys, tmp_path / "no\nfile")
    assert "cannot be read: Is a directory" in refusal(capsys, tmp_path)
    assert "cannot be written" in refusal(capsys, good, "--out", prices)
    assert "would overwrite the input" in refusal(capsys, good, "--out", tmp_path)
    assert good.read_text() == GOOD
    assert "no entity_id column" in refusal(capsys, good, "--entity", "sensor.tv")
    assert "The entities are: 'sensor.p0', 'sensor.p1'" in refusal(capsys, download, "--entity", "sensor.tv")
    assert f"{prices}: no row holds a price for the time" in refusal(capsys, good, "--prices", prices)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--time-zone Berlin", "'Berlin' is not a time zone"),
        ("--time-zone Europe", "'Europe' is not a time zone"),
        ("--in-use-above 5", "needs --schedule"),
        ("--schedule eager --in-use-above nan", "not a number of watts"),
        ("--schedule eager --in-use-above lots", "not a number of watts"),
        ("--appliance toaster", "washing_machine"),
    ],
)
def test_wrong_options(capsys, options, words):
    with pytest.raises(SystemExit, match="2"):
        main(["replay", "history.csv", *options.split()])
    (line,) = capsys.readouterr().err.splitlines()
    assert words in line


def test_limits_lie_above_ten_years_of_readings_every_ten_seconds():
    rows = 10 * 366 * 8640
    assert rows < text.MAX_ROWS
    assert rows * len("sensor.a_rather_long_name_for_a_washing_machine_power,1950.25,2026-03-24T18:05:00.000Z\r\n") < (
        text.MAX_CHARACTERS
    )


@pytest.mark.parametrize(
    ("piece", "words"),
    [(b"0", "row 3: longer than"), (b"\n", "more than 40,000,000 rows"), (b"2026-03-24T18:05Z,5\n", "unpacks to over")],
)
def test_a_gzip_of_ten_gigabytes_is_refused_in_little_memory(tmp_path, capsys, piece, words):
    path = tmp_path / "history.csv.gz"
    path.write_bytes(gzip.compress(GOOD.encode()) + gzip.compress(piece * (10_000_000 // len(piece))) * 1000)
    tracemalloc.start()
    try:
        assert words in refusal(capsys, path)
        assert tracemalloc.get_traced_memory()[1] < 10e6
    finally:
        tracemalloc.stop()


def test_too_many_characters(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(text, "MAX_CHARACTERS", 15_000)
    (tmp_path / "history.csv").write_text(MANY)
    assert "more than 15,000 characters" in refusal(capsys, tmp_path / "history.csv")


FUZZ_ROUNDS = int(os.environ.get("PLUGSENSE_FUZZ_ROUNDS", 1000))
PIECES = [
    b'"',
    b",",
    b";",
    b"\t",
    b"\n",
    b"\r",
    b"\0",
    b".",
    b"/",
    b"-",
    b"e",
    b"9999",
    b"\xff",
    b"\xef\xbb\xbf",
    b" PM",
]
PIECES += [b"+99:99", b"1e999", "٣".encode(), b"time", b",occupants", b"entity_id,", b"0001", b"24:00"]


def mangled(chance):
    data = bytearray(chance.choice(list(SAVED.values()))[: chance.randrange(30, 400)])
    for _ in range(chance.randrange(5)):
        start = chance.randrange(len(data) + 1)
        data[start : start + chance.randrange(6)] = chance.choice([*PIECES, chance.randbytes(2), data[:start][-20:]])
    return bytes(data)


def test_fuzzed_files_are_read_or_refused(tmp_path):
    chance, path, refusals = random.Random(8), tmp_path / "fuzzed", []
    for number in range(FUZZ_ROUNDS):
        data = mangled(chance)
        path.write_bytes(data if number % 2 else data.replace(b"watts", b"price"))
        try:
            if number % 2:
                recording = read_recording(path, BERLIN)
                assert (np.diff(recording.times) > 0).all(), data
                assert all(watts is None or 0 <= watts < 1e6 for _, watts in recording.readings()), data
            else:
                assert all(start < end and np.isfinite(price) for start, end, price in read_prices(path, BERLIN)), data
        except text.FileError as error:
            refusals.append(str(error))
    assert all(message.isprintable() and len(message) < 1000 for message in refusals)
    assert 0.2 * FUZZ_ROUNDS < len(refusals) < 0.95 * FUZZ_ROUNDS
