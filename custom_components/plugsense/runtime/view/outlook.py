"""The load forecast, and the chance of use."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...engine.facts import HOUR, SLOT, SLOTS_A_DAY
from ...engine.plug import Plug


class Outlook:
    """Asks the engine lazily."""

    def __init__(self, engine: Plug, now: float) -> None:
        self._engine = engine
        self._now = now
        self.watts, self.band = engine.forecaster.watts, engine.forecaster.band
        self.hourly = engine.usage.hourly
        self.error_watts = engine.forecaster.error_watts

    @cached_property
    def _day_watts(self) -> NDArray[np.floating] | None:
        return self._engine.forecaster.watts(int(self._now // SLOT), SLOTS_A_DAY) if self._now else None

    @cached_property
    def next_hour_watts(self) -> float | None:
        """The mean power of the next hour."""
        return None if self._day_watts is None else float(self._day_watts[: HOUR // SLOT].mean())

    @cached_property
    def next_day_kwh(self) -> float | None:
        """The energy of the next 24 hours."""
        return None if self._day_watts is None else float(self._day_watts.sum()) * SLOT / HOUR / 1000

    @cached_property
    def chances(self) -> tuple[float, float] | tuple[None, None]:
        """The chance of use in the next hour, and in the next six."""
        return self._engine.usage.chances(self._now) or (None, None)

    @cached_property
    def next_use(self) -> float | None:
        """When the next use is expected, to the quarter of an hour."""
        time = self._engine.usage.next_use(self._now)
        return None if time is None else -(-time // SLOT) * SLOT
