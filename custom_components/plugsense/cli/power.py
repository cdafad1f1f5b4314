"""A table's column of power, in watts whatever its unit. Refuses energy that might pass for power."""

from __future__ import annotations

import re

import numpy as np
from numpy.typing import NDArray

from ..engine.meter.cleaning import UNITS, clean
from .columns import is_energy_name, is_power_name
from .layout import POWER
from .numbers import Numbers
from .table import Block, Table
from .text import FileError, quoted
from .units import not_power

_ENERGY_ENTITY = re.compile(r"[._](?:energy(?:_today|_total|_daily|_yesterday)?|k?wh|summation_delivered)(?:_\d+)?$")
# Power falls about as often as it rises. A counter falls only when it is reset, at most once in a day of hourly rows.
_MIN_RISES_PER_FALL = 20
_WAY_OUT = "Export the power instead. If it is power, add --unit W."


class Power(Numbers):
    """Collects the power. A row's own unit counts first, then the header's, then the one `given` by the user."""

    def __init__(self, table: Table, given: str | None, *, signed: bool) -> None:
        stated, column = table.layout.unit, table.column(POWER)
        if stated is not None and stated not in UNITS:
            raise FileError(f"{quoted(column.heading) if column.heading else 'the file'} {not_power(stated)}")
        if stated and given and stated != given:
            raise FileError(f"the file says {stated}, but --unit says {given}. Leave it out, or correct the file.")
        unit = stated or given or "W"
        super().__init__(table, POWER, lambda value, own: clean(value, own or unit, signed=signed))
        self._is_surely_power = bool(stated or given) or (is_power_name(column) and len(column.words) == 1)
        self._energy_heading = column.heading if is_energy_name(column) else None
        self._entity = ""

    def add(self, block: Block) -> None:
        """Take the next block."""
        super().add(block)
        if "entity" in block.cells:
            self._entity = block.cells["entity"][0].strip().lower()

    def refuse_a_counter(self, watts: NDArray[np.float64]) -> None:
        """Raise FileError if nothing says that these values, oldest first, are power, and they look like energy."""
        if self._is_surely_power or self.states_units or self._entity.endswith("_power"):
            return
        if self._energy_heading or _ENERGY_ENTITY.search(self._entity):
            raise FileError(
                f"by its name, {quoted(self._energy_heading or self._entity)} is energy, not power. {_WAY_OUT}"
            )
        known = watts[~np.isnan(watts)]
        rises, falls = np.count_nonzero(known[1:] > known[:-1]), np.count_nonzero(known[1:] < known[:-1])
        if rises >= _MIN_RISES_PER_FALL * max(int(falls), 1):
            raise FileError(f"the values keep rising, as a counter of energy does. {_WAY_OUT}")
