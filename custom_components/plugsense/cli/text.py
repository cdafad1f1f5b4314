"""A file as text: plain or gzipped, in the encodings that spreadsheets write, and within limits."""

from __future__ import annotations

import codecs
import gzip
import io
import os
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TextIO

# Ten years of readings every ten seconds are 31.6 million rows, of up to 100 characters in a history download.
MAX_ROWS = 40_000_000
MAX_CHARACTERS = 4_000_000_000
LONGEST_LINE = 10_000
# Rows whose times differ shrink by far less, so a gzip beyond this is refused without unpacking gigabytes.
MAX_PACKING = 200
_ANY_PACKING_UP_TO = 50_000_000
_CHUNK = 1 << 18
_TOO_BIG = "Split it, or export one plug or a shorter period."
_NOT_TEXT = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"SQLite format")


class FileError(Exception):
    """Why a file cannot be used, in one line for its user."""

    def __init__(self, cause: str, row: int | None = None) -> None:
        super().__init__(cause if row is None else f"row {row}: {cause}")


def quoted(cell: str) -> str:
    """Return a file's own words fit for a message: short, on one line, without control characters."""
    return repr(cell if len(cell) <= 60 else cell[:57] + "...")


@contextmanager
def rereadable(path: Path) -> Iterator[Path]:
    """Yield the path itself, or a temporary copy of what a pipe holds. Raise FileError for any failure to read it."""
    try:
        if path.is_file():
            yield path
            return
        with path.open("rb") as pipe, TemporaryDirectory() as folder:
            copy = Path(folder, "input")
            with copy.open("wb") as file:
                while chunk := pipe.read(_CHUNK):
                    file.write(chunk)
                    if file.tell() == _CHUNK and not chunk.startswith(b"\x1f\x8b"):
                        check_limits(copy)  # Spares the disk an endless stream that is no table.
                    if file.tell() > MAX_CHARACTERS:
                        raise FileError(f"more than {MAX_CHARACTERS:,} bytes. {_TOO_BIG}")
            yield copy
    except OSError as error:
        raise FileError(f"cannot be read: {error.strerror or error}.") from error


@contextmanager
def open_text(path: Path) -> Iterator[TextIO]:
    """Open a file as text with plain line ends. Its first bytes say how, not its name."""
    with ExitStack() as stack:
        stream: io.BufferedReader | gzip.GzipFile = stack.enter_context(path.open("rb"))
        if stream.peek(2).startswith(b"\x1f\x8b"):
            stream = stack.enter_context(gzip.GzipFile(fileobj=stream))
        start = stream.read(16)
        stream.seek(0)
        if start.startswith(_NOT_TEXT):
            raise FileError("this is a workbook, an archive or a database, not a text file. Save it as CSV.")
        encoding = _encoding(start)
        errors = "plugsense-windows-1252" if encoding == "utf-8-sig" else "replace"
        yield stack.enter_context(io.TextIOWrapper(stream, encoding, errors))


def check_limits(path: Path) -> None:
    """Skim the whole file, keeping none of it, and raise FileError if it is damaged or past a limit."""
    stored = path.stat().st_size
    rows = characters = 0
    unfinished = ""
    try:
        with open_text(path) as file:
            while chunk := file.read(_CHUNK):
                text, start = unfinished + chunk, 0
                while (end := text.rfind("\n", start, start + LONGEST_LINE + 1)) >= 0:
                    start = end + 1
                rows += text.count("\n", 0, start)
                characters += len(chunk)
                unfinished = text[start:]
                if len(unfinished) > LONGEST_LINE:
                    raise FileError(f"longer than {LONGEST_LINE:,} characters. Is this a CSV file?", rows + 1)
                if rows > MAX_ROWS:
                    raise FileError(f"more than {MAX_ROWS:,} rows. {_TOO_BIG}", MAX_ROWS + 1)
                if characters > MAX_CHARACTERS or stored > 2 * MAX_CHARACTERS:
                    raise FileError(f"more than {MAX_CHARACTERS:,} characters. {_TOO_BIG}")
                if characters > max(_ANY_PACKING_UP_TO, MAX_PACKING * os.lseek(file.fileno(), 0, os.SEEK_CUR)):
                    raise FileError(f"the gzip unpacks to over {MAX_PACKING} times its size, as no history does.")
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise FileError("the gzip is damaged or cut short from about here. Fetch it again.", rows + 1) from error


def _encoding(start: bytes) -> str:
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    # Without a mark, UTF-16 shows in the zero byte beside each Latin letter.
    if start[1::2].count(0) > len(start) // 4:
        return "utf-16-le"
    if start[0::2].count(0) > len(start) // 4:
        return "utf-16-be"
    return "utf-8-sig"


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """Read the bytes that are not UTF-8 as Excel on Windows meant them."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("plugsense-windows-1252", _as_windows_1252)
