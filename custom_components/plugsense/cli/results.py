"""What PlugSense said and did during a replay. Times are seconds since the epoch; None is not known."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from ..engine.facts import Plain, Run


class EndedBy(StrEnum):
    """What ended a cut."""

    SCHEDULE = "schedule"
    SIGN = "sign"
    PERSON = "person"
    END_OF_FILE = "end_of_file"


class Cut(NamedTuple):
    """A stretch in which the schedule held the plug off."""

    start: float
    end: float
    ended_by: EndedBy


class Anomaly(NamedTuple):
    """An alarm, with the fields that it was raised with. `end` is None while it lasts."""

    start: float
    end: float | None
    alarm: Plain


@dataclass(slots=True)
class Results:
    """The rows of each output file."""

    modes: list[tuple[float, str]] = field(default_factory=list)
    runs: list[Run] = field(default_factory=list)
    forecast: list[tuple[float, float | None, float | None]] = field(default_factory=list)  # Day and hour ahead.
    usage: list[tuple[float, float | None, float | None]] = field(default_factory=list)  # Next hour and next six.
    anomalies: list[Anomaly] = field(default_factory=list)
    cuts: list[Cut] = field(default_factory=list)
    advice: list[tuple[float, float]] = field(default_factory=list)  # When it was asked, and the advised start.
    programmes: list[int | None] = field(default_factory=list)  # Of each of the runs, as it was announced.
    progress: list[tuple[float, int | None, float | None]] = field(default_factory=list)  # Programme, minutes left.
    kept_on_wh: dict[str, float] = field(default_factory=dict)  # The standby that was not cut, by the reason.
    meter_faults: list[str] = field(default_factory=list)  # Each that was found at some time.
