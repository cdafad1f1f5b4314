"""The command line: `plugsense replay`."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from math import inf
from pathlib import Path
from typing import NoReturn
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from tqdm import tqdm

from ..engine.advice.prices import PriceCurve, published
from ..engine.facts import DAY, Kind
from ..engine.meter.cleaning import UNITS
from ..engine.schedule.controls import Caution
from .meter import read_meter
from .output import HEADERS, write_results
from .recording import read_prices, read_recording
from .signs import read_signs
from .text import FileError, quoted
from .times import DateOrder

_INTERRUPTED = 130  # As shells report Ctrl-C.


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status: 1 for a file that cannot be used. Wrong options exit with 2."""
    parser = _parser()
    options = parser.parse_args(arguments)
    if options.in_use_above != inf and options.schedule is None:
        parser.error("--in-use-above needs --schedule")
    try:
        print(_replay(options))
    except FileError as error:
        print(f"plugsense: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return _INTERRUPTED
    return 0


def _replay(options: Namespace) -> str:
    zone, prices, signs = options.time_zone, None, None
    with _about(options.file):
        recording = read_recording(
            options.file, zone, entity=options.entity, unit=options.unit, dates=options.dates, signed=True
        )
    if options.prices is not None:
        start, end = recording.times[0] - DAY, recording.times[-1] + 2 * DAY
        with _about(options.prices):
            prices = PriceCurve(published(read_prices(options.prices, zone, dates=options.dates, start=start, end=end)))
    if options.signs is not None:
        with _about(options.signs):
            signs = read_signs(options.signs, zone, recording.times[0], recording.times[-1], dates=options.dates)
    meter = None
    if options.meter is not None:
        with _about(options.meter):
            meter = read_meter(options.meter, recording, zone, options.meter_entity, options.meter_unit, options.dates)
    if options.out is not None:
        with _about(options.out):
            _prepare(options.out, [*filter(None, (options.file, options.prices, options.signs, options.meter))])

    # Importing river takes seconds, which neither --help nor a refused file should wait for.
    from .estimate import Estimation
    from .replay import Replay
    from .summary import summarise

    replay = Replay(
        zone,
        Kind(options.appliance),
        schedule=None if options.schedule is None else Caution(options.schedule),
        in_use_above=options.in_use_above,
        prices=prices,
        occupancy=recording.occupancy(),
        signs=() if signs is None else signs.changes(),
    )
    estimation = None if meter is None else Estimation(replay, meter)
    tqdm.monitor_interval = 0  # Blocks come at an even pace, so the bar needs no thread to watch it.
    with tqdm(total=len(recording.times), unit=" readings", unit_scale=True, leave=False, disable=None) as bar:
        for count, readings in recording.blocks():
            replay.feed(readings if estimation is None else estimation.beside(readings))
            bar.update(count)
    results = replay.finish()
    summary = summarise(recording, replay.plug, results, scheduled=options.schedule is not None)
    if estimation is not None:
        estimation.go_on()
        summary += "\n" + estimation.summary()
    if options.out is not None:
        with _about(options.out):
            write_results(options.out, results, zone, () if estimation is None else estimation.rows)
    return summary


def _prepare(folder: Path, inputs: list[Path]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name in HEADERS:
        if (folder / name).exists() and any((folder / name).samefile(path) for path in inputs):
            raise FileError(f"the results would overwrite the input {name}. Choose another --out.")


@contextmanager
def _about(path: Path) -> Iterator[None]:
    """Put the file's name before what went wrong with it."""
    name = str(path) if str(path).isprintable() else repr(str(path))
    try:
        yield
    except FileError as error:
        raise FileError(f"{name}: {error}") from error
    except OSError as error:
        raise FileError(f"{name}: cannot be written: {error.strerror}.") from error


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """Say what is wrong in one line, without the usage above it."""
        self.exit(2, f"plugsense: {message} (see plugsense replay --help)\n")


def _parser() -> ArgumentParser:
    parser = _Parser(prog="plugsense", description="Tools of the PlugSense integration for Home Assistant.")
    about = "Show what PlugSense would have said and done with a plug's history."
    replay = parser.add_subparsers(dest="command", required=True).add_parser("replay", help=about, description=about)
    add, kinds = replay.add_argument, [kind.value for kind in Kind]
    add("file", metavar="FILE", type=Path, help="time,watts or Home Assistant's history download; plain or gzipped")
    add("--time-zone", metavar="ZONE", type=_zone, default="UTC", help="the home's, like Europe/Berlin (default: UTC)")
    add("--out", metavar="DIR", type=Path, help="write the results there, as CSV files")
    add("--appliance", metavar="KIND", choices=kinds, default="auto", help=f"{', '.join(kinds)} (default: auto)")
    add("--entity", metavar="ID", help="which entity or column to replay, if the file holds several")
    add("--schedule", choices=["cautious", "balanced", "eager"], help="let the schedule cut the power")
    add(
        "--in-use-above",
        metavar="WATTS",
        type=_watts,
        default=inf,
        help="with --schedule: a simulated person ends a cut at the first reading above this",
    )
    add("--prices", metavar="FILE", type=Path, help="time,price per kWh, for advice on when to run")
    add("--signs", metavar="FILE", type=Path, help="a history download of entities that might herald a use")
    add("--meter", metavar="FILE", type=Path, help="the house meter; where it outlasts FILE, the plug is estimated")
    add("--meter-entity", metavar="ID", help="which entity or column is the meter, if its file holds several")
    add("--meter-unit", choices=list(UNITS), help="of the meter's readings, if its file states none (default: W)")
    add("--unit", choices=list(UNITS), help="of the readings, if the file states none (default: W)")
    add("--dates", type=DateOrder, choices=list(DateOrder), help="how to read 01/02/2026, if the file does not show it")
    return parser


def _zone(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError) as error:
        raise ArgumentTypeError(f"{quoted(name)} is not a time zone; give one like Europe/Berlin") from error


def _watts(text: str) -> float:
    try:
        watts = float(text.replace(",", "."))
    except ValueError:
        watts = inf
    if not 0 <= watts < inf:
        raise ArgumentTypeError(f"{quoted(text)} is not a number of watts")
    return watts
