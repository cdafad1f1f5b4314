"""Recognises units of measurement in a file's headings and cells."""

from __future__ import annotations

import re
import unicodedata

from ..engine.meter.cleaning import UNITS

_POWER = {"w": "W", "kw": "kW", "mw": "mW"} | {
    f"{prefix}watt{plural}": unit
    for prefix, unit in (("", "W"), ("kilo", "kW"), ("k", "kW"), ("milli", "mW"), ("mega", "MW"))
    for plural in ("", "s")
}
_ENERGY = re.compile(r"(?:[kmg]|kilo|milli|mega)?(?:w|watts?)(?:h|hrs?|hours?|stunden?|min|minutes?)|k?ws|[km]?j")
_OTHER = re.compile(r"[km]?(?:va|var)h?|m?[va]|volts?|amps?|amperes?|hz|%")
_TWO_WORD_ENERGY = re.compile(r"(?i)(?<![a-z])([kmg]?w|[a-z]*watts?)[\s_·⋅*.-]+(h|hrs?|hours?|minutes?)(?![a-z])")
# Where one word ends and the next begins in activePower, PowerkW or avgkW; but not within kW, mW or peakW.
_JOINT = re.compile(r"(?<=[a-z])(?<![km])(?=[A-Z])|(?<=[a-z][km])(?=[A-VX-Z])|(?<=peak)|(?<=[a-z])(?<!pea)(?=kW)")
_AFTER_NUMBER = re.compile(r"(.*[\d.,])\s*([^\W\d][^\d]*|%)")


def words(text: str) -> list[str]:
    """Return the words of a heading, without accents.

    >>> words("activePower_kW"), words("Énergie / kW·h")
    (['active', 'Power', 'kW'], ['Energie', 'kWh'])
    """
    plain = "".join(letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))
    return re.findall(r"[^\W_]+|%", _JOINT.sub(" ", _TWO_WORD_ENERGY.sub(r"\1\2", plain)))


def as_unit(text: str) -> str | None:
    """Return the unit if the text is nothing else, as in `[kW]`. Units of power are spelled as in `UNITS`."""
    bare = unicodedata.normalize("NFKC", text).strip(" ()[]").removeprefix("in ")
    if bare in UNITS:
        return bare
    bare = _TWO_WORD_ENERGY.sub(r"\1\2", bare)
    if is_energy(bare) or _OTHER.fullmatch(bare.lower()):
        return bare
    return _POWER.get(bare.lower())


def is_energy(unit: str) -> bool:
    """Return whether this is a unit of energy, such as kWh."""
    return _ENERGY.fullmatch(unit.lower()) is not None


def unit_in(heading: str) -> str | None:
    """Return the unit that a heading names. Of several, one of energy counts, then one of power.

    >>> unit_in("Power / W"), unit_in("power_mw"), unit_in("Phase A watts (kW)"), unit_in("Power A")
    ('W', 'mW', 'kW', None)
    """
    if "BTU/h" in heading:
        return "BTU/h"
    # In capitals throughout, MW is milliwatts: no home draws megawatts.
    found = words(heading.lower() if heading.isupper() else heading)
    # A single letter is more often a name, as in "Plug A", unless it stands in brackets.
    found = [word for word in found if len(word) > 1 or word in "Ww%" or re.search(rf"[(\[]{word}[)\]]", heading)]
    units = [unit for word in reversed(found) if (unit := as_unit(word))]
    return min(units, key=lambda unit: (not is_energy(unit), unit not in UNITS, unit == "W"), default=None)


def split_unit(cell: str) -> tuple[str, str | None]:
    """Return a cell such as `1,2 kW` as its number and its unit, and any other as it is."""
    match = _AFTER_NUMBER.fullmatch(cell.strip())
    unit = match and as_unit(match[2])
    return (match[1], unit) if match and unit else (cell, None)


def not_power(unit: str) -> str:
    """Return the end of a message about values in a unit that is not one of power."""
    what = "energy, not power" if is_energy(unit) else "not a unit of power"
    return f"is in {unit}, which is {what}. Export the power, in W or kW."
