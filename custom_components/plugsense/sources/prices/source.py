"""What every source of prices has in common."""

import asyncio
from abc import ABC, abstractmethod
from collections.abc import Awaitable
from enum import StrEnum

from ...engine.advice.prices import Row

# Nord Pool's client tries four times, which can take most of a minute.
_TIMEOUT_SECONDS = 90


class Problem(StrEnum):
    """Why a source gives no prices. These are also the error keys of the options flow."""

    UNRECOGNISED = "price_source_unrecognised"
    UNAVAILABLE = "price_source_unavailable"
    NOT_IMPORT = "price_source_not_import"
    SEVERAL_PLACES = "price_source_several_places"


class SourceError(Exception):
    """A source could not be read."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.problem = problem


class Source(ABC):
    """Somewhere that prices come from."""

    format: str | None = None
    currency: str | None = None  # None for the home's own.
    includes_tax = False  # Known to, by the other integration's settings.
    entity_ids: tuple[str, ...] = ()  # Read again when one of these changes.

    @abstractmethod
    async def async_read(self, now: float) -> list[Row]:
        """Return the prices per kWh that are known now, or raise SourceError."""


async def async_ask[T](call: Awaitable[T]) -> T:
    """Await another integration's code, turning its failure into a SourceError.

    Its errors can't be listed: EnergyZero's action, for one, lets those of its library through.
    """
    (answer,) = await asyncio.gather(asyncio.wait_for(call, _TIMEOUT_SECONDS), return_exceptions=True)
    if isinstance(answer, BaseException):
        raise SourceError(Problem.UNAVAILABLE) from answer
    return answer
