"""Writes input files and reads the command's results."""

import csv
from datetime import UTC, datetime


def iso(time):
    return datetime.fromtimestamp(time, UTC).isoformat()


def at(text):
    return datetime.fromisoformat(text).timestamp()


def write(path, rows, header="time,watts"):
    lines = (",".join([iso(time), *("" if cell is None else str(cell) for cell in cells)]) for time, *cells in rows)
    path.write_text("\n".join([header, *lines]) + "\n")
    return path


def tables(folder):
    return {path.stem: list(csv.DictReader(path.read_text().splitlines())) for path in folder.glob("*.csv")}
