"""Tells by their headings and first cells which columns hold the time, the power and its unit."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..engine.meter.cleaning import UNITS
from .dates import from_number, is_clock, is_date, is_day
from .text import FileError, quoted
from .units import as_unit, not_power, split_unit, unit_in, words

_TIME_NAMES = ("time", "last_changed", "timestamp", "start")
_TIME = re.compile(
    r"(?:date|unix|local)?time(?:stamp)?|date|datum|(?:uhr)?zeit(?:stempel|punkt)?|tijd(?:stip)?|tid|fecha|hora|heure"
    r"|ora|hour|horodat\w+|epoch|unix|ts|t|utc|changed|updated|created|start"
)
_POWER = re.compile(
    r"(?:a|act|active|real)?power|pwr|wattage|(?:wirk|momentan)?leistung|vermogen|puissance|poten(?:cia|za)|effekt|moc"
)
_ENERGY = re.compile(r"a?energ\w+|arbeit|zahlerstand|counter|cumulative|summation|today|yesterday|daily")
# Columns that have "power" in their name, but not the power that the appliance draws.
_NOT_DRAWN = re.compile(
    r"factor|pf|apparent\w*|aprt|reactive\w*|(?:schein|blind)\w*|limit|threshold|rated|returned|export|production"
    r"|outage|cost|price"
)
_EXTREME = re.compile(r"max|min|maximum|minimum|peak")
_PLAIN = re.compile(r"active|act|real|current|cur|avg|average|mean|in")
_VALUE_NAMES = ("state", "value", "mean", "reading", "wert", "messwert", "waarde", "valeur", "valor")
_UNIT_NAMES = ("unit", "units", "unit_of_measurement", "uom", "einheit", "eenheid", "unite", "unidad")
_NUMBER = re.compile(r"[+\N{MINUS SIGN}-]?[.,]?\d[\d\s.,'’]*(?:[eE][+-]?\d+)?")


@dataclass(frozen=True)
class Column:
    """A column's heading, what a row of units says of it, and its first cells that are not empty."""

    heading: str
    below: str = ""
    samples: Sequence[str] = ()

    @cached_property
    def words(self) -> list[str]:
        """The heading's words, in lower case."""
        return [word.lower() for word in words(self.heading)]

    @property
    def name(self) -> str:
        """The heading in one spelling, such as `last_changed` for `Last Changed`."""
        return "_".join(self.words)

    @cached_property
    def unit(self) -> str | None:
        """The unit that the header states. `watts` alone is PlugSense's name for the column, whatever its unit."""
        return unit_in(self.below) or as_unit(self.below) or (None if self.name == "watts" else unit_in(self.heading))

    @property
    def first(self) -> str:
        """The first cell with a digit in it."""
        return next((cell for cell in self.samples if any(map(str.isdigit, cell))), "")

    def says(self, pattern: re.Pattern[str]) -> bool:
        """Return whether one of the heading's words fits the pattern."""
        return any(map(pattern.fullmatch, self.words))


def is_number(cell: str) -> bool:
    """Return whether the cell looks like a number, perhaps with a unit."""
    return _NUMBER.fullmatch(split_unit(cell)[0]) is not None


def named(columns: Sequence[Column], names: Sequence[str]) -> int | None:
    """Return the position of the column with the first of these names that is present."""
    for name in names:
        found = [index for index, column in enumerate(columns) if column.name == name]
        if len(found) > 1:
            raise FileError(f"two columns are named {quoted(name)}. Keep one.")
        if found:
            return found[0]
    return None


def time_columns(columns: Sequence[Column]) -> dict[str, int]:
    """Return the position of the "time", and that of the "clock" if the time of day has a column of its own."""
    titled = [index for index, column in enumerate(columns) if column.says(_TIME) and not column.says(_POWER)]
    if (usual := named(columns, _TIME_NAMES)) is not None:
        titled.insert(0, usual)
    firsts = {index: columns[index].first for index in (*titled, *range(len(columns)))}
    dated = [index for index, cell in firsts.items() if is_date(cell) or _is_count(cell, titled=index in titled)]
    if not dated:
        return {"time": titled[0]} if titled else {}
    time = min(dated, key=lambda index: (index not in titled, is_day(firsts[index])))
    if is_day(firsts[time]):
        clocks = [index for index, cell in firsts.items() if is_clock(cell)]
        for clock in clocks or [index for index in titled if index not in dated and firsts[index]]:
            return {"time": time, "clock": clock}
    return {"time": time}


def _is_count(cell: str, *, titled: bool) -> bool:
    """Return whether a number is a time. Without a heading, one like 46105.5 may as well be a meter's reading."""
    time = from_number(cell)
    return time is not None and (titled or time.tzinfo is not None or len(cell) >= 12)


def unit_column(columns: Sequence[Column], value: int) -> int | None:
    """Return the position of the column with the units of the one at `value`: its neighbour, or the only one."""
    found = [index for index, column in enumerate(columns) if _holds_units(column)]
    if value + 1 in found:
        return value + 1
    if len(found) != 1:
        return None
    # Behind another column of numbers it is that column's, unless it names a power.
    is_anothers = found[0] > 0 and is_number(columns[found[0] - 1].first) and not columns[found[0] - 1].says(_TIME)
    return None if is_anothers and not any(as_unit(cell) in UNITS for cell in columns[found[0]].samples) else found[0]


def _holds_units(column: Column) -> bool:
    if column.name in _UNIT_NAMES or column.words[-1:] == ["unit"]:
        return not any(map(is_number, column.samples))
    # A column of A or V alone may name a phase or a quality.
    return bool(column.samples) and all(map(as_unit, column.samples)) and set(column.samples).isdisjoint("AV")


def power_column(columns: Sequence[Column], taken: Sequence[int]) -> int | None:
    """Return the position of the power. Raise FileError if several columns fit equally well, or only one of energy."""
    free = [index for index, column in enumerate(columns) if index not in taken and not _holds_units(column)]
    ranks = {index: rank for index in free if (rank := _rank(columns, index)) is not None}
    best = [index for index, rank in ranks.items() if rank == min(ranks.values())]
    if len(best) == 1:
        return best[0]
    if best:
        first, second = (columns[index] for index in best[:2])
        if not first.heading:
            raise FileError("there is no header, and several columns hold numbers. Add a header like time,watts.")
        if first.name == second.name:
            raise FileError(f"two columns are named {quoted(first.name)}. Keep one.")
        both = f"{quoted(first.heading)} and {quoted(second.heading)}"
        raise FileError(f"both {both} may be the power. Choose a column with --entity.")
    for index in free:
        column, unit = columns[index], _stated_unit(columns, index)
        if unit and unit not in UNITS and column.first:
            raise FileError(f"the column {quoted(column.heading) if column.heading else index + 1} {not_power(unit)}")
        if is_energy_name(column) and column.first:
            raise FileError(f"the column {quoted(column.heading)} is energy, not power. Export the power, in W or kW.")
    return None


def is_power_name(column: Column) -> bool:
    """Return whether the heading calls the column power."""
    return column.name == "watts" or (column.says(_POWER) and not is_energy_name(column))


def is_energy_name(column: Column) -> bool:
    """Return whether the heading calls the column energy. The last word decides, as in Tasmota's `ENERGY_Power`."""
    telling = [word for word in column.words if _ENERGY.fullmatch(word) or _POWER.fullmatch(word)]
    return bool(telling) and _ENERGY.fullmatch(telling[-1]) is not None


def _stated_unit(columns: Sequence[Column], index: int) -> str | None:
    """Return the unit in a column's header, in its cells or beside them. Of a mixture, one of power."""
    column, beside = columns[index], unit_column(columns, index)
    units = [column.unit, *(split_unit(cell)[1] for cell in column.samples)]
    if beside is not None and (beside == index + 1 or column.name in _VALUE_NAMES) and is_number(column.first):
        units += map(as_unit, columns[beside].samples)
    return column.unit or min(filter(None, units), key=lambda unit: unit not in UNITS, default=None)


def _rank(columns: Sequence[Column], index: int) -> tuple[bool, ...] | None:
    """Return how well a column fits as the power, the lowest best; or None if it is something else."""
    column, unit = columns[index], _stated_unit(columns, index)
    if unit not in UNITS and column.unit is None and column.name in _VALUE_NAMES:
        unit = None  # The first rows may be another entity's. Each row's unit is checked as it is read.
    if column.says(_NOT_DRAWN) or (unit is not None and unit not in UNITS):
        return None
    is_power = unit is not None or is_power_name(column)
    is_unnamed = is_number(column.first) and not any(other.heading for other in columns)
    if not (is_power or is_unnamed or column.name in _VALUE_NAMES):
        return None
    is_plain = all(_POWER.fullmatch(word) or _PLAIN.fullmatch(word) or as_unit(word) for word in column.words)
    is_switch = any(cell.lower() in ("on", "off", "true", "false") for cell in column.samples)
    return column.name != "watts", is_switch, not is_power, column.says(_EXTREME), not is_plain, unit is None
