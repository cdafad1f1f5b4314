"""Plays past changes and past runs to a `SignMonitor`, for a plug that has learned all else already."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sized
from itertools import chain
from typing import TYPE_CHECKING, Protocol

from ..facts import NEVER, SLOT, Mode
from .states import Change

if TYPE_CHECKING:
    from ..context import PlugContext

# So many changes, or as many candidates' slots, take about a millisecond.
_STEP = 500


class Learner(Protocol):
    """The part of a `SignMonitor` that is taught."""

    @property
    def signs(self) -> Sized:
        """The candidates."""

    def mode_changed(self, time: float, mode: Mode, was: Mode, /) -> object:
        """Take a change of mode."""

    def learn_slot(self, index: int, quarter: int, /) -> object:
        """Take the end of a slot."""

    def change(self, time: float, key: str, on: bool | None, /) -> object:
        """Take a candidate's change."""


def recall(monitor: Learner, context: PlugContext, changes: Iterable[Change], now: float) -> Iterator[None]:
    """Play all up to `now`, yielding between small steps. Uses from before the first change teach nothing."""
    activity, clock = context.activity, context.home.clock
    edges = [edge for run in activity.runs for edge in ((run.start, Mode.ACTIVE), (run.end, Mode.STANDBY))]
    if activity.run_start is not None:
        edges.append((activity.run_start, Mode.ACTIVE))
    # Before the oldest run that is kept, nothing is known of uses.
    known_from = edges[0][0] if edges else now
    modes = chain(sorted(edges), [(NEVER, Mode.UNKNOWN)])
    (edge_at, mode), was, work = next(modes), Mode.STANDBY, 0
    index = None
    for time, key, on in chain(changes, [(now, "", None)]):
        at = min(time, now)
        if index is None:
            index = int(max(at, known_from) // SLOT)
        while min(edge_at, end := (index + 1) * SLOT) < at:
            if edge_at < end:
                monitor.mode_changed(edge_at, mode, was)
                was, (edge_at, mode) = mode, next(modes)
            else:
                monitor.learn_slot(index, clock.when(index).quarter)
                index += 1
            if (work := work + len(monitor.signs)) >= _STEP:
                work = 0
                yield
        if key:
            monitor.change(at, key, on)
        if (work := work + 1) >= _STEP:
            work = 0
            yield
