"""A plug's journal: the little that must be on the disk the moment it changes."""

import asyncio
from contextlib import suppress
from dataclasses import asdict, dataclass, field

import probatio
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from .engine.facts import Plain
from .engine.schedule.controls import Caution
from .engine.schedule.safety import SHORTEST_CUT
from .issues import Issue, PlugIssues
from .storage import DamagedError, SafeStore

# Four cuts a day for as long as the recorder keeps raw states.
KEPT_CUTS = 40

_TIME = probatio.Coerce(float)
_SCHEMA = probatio.Schema(
    {
        "enabled": bool,
        "caution": probatio.Coerce(Caution),
        "keep_on_until": _TIME,
        "finish_by": probatio.Any(None, probatio.All(int, probatio.Range(0, 1439))),
        "cut": probatio.Any(None, {"switch": str, "name": str, "reason": str, "start": _TIME}),
        "past_cuts": [probatio.All([_TIME], probatio.Length(2, 2))],
        "announced_until": _TIME,
        "alarm": probatio.Any(None, str),
        "learn_from": _TIME,
        "earlier_saved_wh": probatio.Coerce(float),
        "earlier_saved_money": probatio.Coerce(float),
        "scheduler": dict,
        "armed": dict,
    },
    required=True,
)


@dataclass(slots=True)
class Entries:
    """What the journal holds."""

    enabled: bool = False
    caution: Caution = Caution.BALANCED
    keep_on_until: float = 0.0
    finish_by: int | None = None  # Minutes after local midnight.
    cut: Plain | None = None  # The relay that PlugSense opened, or is about to, and has yet to see closed again.
    past_cuts: list[list[float]] = field(default_factory=list)  # Tell our cuts from other people's in the recorder.
    announced_until: float = 0.0  # The end of the last run that was announced as finished.
    alarm: str | None = None  # The kind of the alarm that was announced, until it is announced as cleared.
    learn_from: float = 0.0  # Earlier history belongs to an appliance that the user had forgotten.
    earlier_saved_wh: float = 0.0  # Savings from before a relearning, so that the statistics go on.
    earlier_saved_money: float = 0.0
    scheduler: Plain = field(default_factory=dict)
    armed: Plain = field(default_factory=dict)


class Journal:
    """The entries and their file. A second file exists only during a cut, and shows one if the first is damaged."""

    def __init__(self, hass: HomeAssistant, plug_id: str, issues: PlugIssues) -> None:
        self.entries = Entries()
        self._store = SafeStore(hass, plug_id, "journal")
        self._mark = SafeStore(hass, plug_id, "cut")
        self._marked = False
        self._issues = issues
        self._turn = asyncio.Lock()
        self._on_disk = asdict(self.entries)

    async def async_load(self, switch: str | None = None, name: str = "") -> None:
        """Read the file. A damaged one is set aside, which leaves the schedule off and a cut of `switch` to restore."""
        self._marked = await self._mark.async_exists()
        try:
            if (data := await self._store.async_read()) is not None:
                self.entries = Entries(**_SCHEMA(data))
                self._on_disk = asdict(self.entries)
        except DamagedError, probatio.Invalid:
            await self._store.async_set_aside()
            self._issues.async_set(Issue.STORE_DAMAGED)
            if self._marked and switch is not None:
                # Its start is lost. Dated back, it counts as carried out, not as a slow relay about to open.
                start = dt_util.utcnow().timestamp() - SHORTEST_CUT
                self.entries.cut = {"switch": switch, "name": name, "reason": "schedule", "start": start}
        await self.async_save()  # Keeps a cut that was recovered, or removes a mark that outlived its cut.

    async def async_save(self) -> bool:
        """Write the entries, and say whether they are on the disk."""
        async with self._turn:
            data = asdict(self.entries)
            await self._async_mark(cutting=data["cut"] is not None)
            if data == self._on_disk:
                return True
            if written := await self._store.async_write(data):
                self._on_disk = data
        self._issues.async_set(Issue.STORE_UNWRITABLE, not written)
        return written

    def close_cut(self, now: float) -> None:
        """Note that the cut is over."""
        entries = self.entries
        if entries.cut is not None:
            entries.past_cuts = [*entries.past_cuts, [entries.cut["start"], now]][-KEPT_CUTS:]
            entries.cut = None

    def was_cut(self, time: float) -> bool:
        """Say whether a relay that opened at this time was opened by PlugSense."""
        cut = self.entries.cut
        return (cut is not None and time >= cut["start"]) or any(
            start <= time < end for start, end in self.entries.past_cuts
        )

    async def async_remove(self) -> None:
        """Delete the file."""
        await self._store.async_remove()

    async def _async_mark(self, *, cutting: bool) -> None:
        if cutting and not self._marked:
            self._marked = await self._mark.async_write({})
        elif self._marked and not cutting:
            with suppress(OSError):  # The next save tries again.
                await self._mark.async_remove()
                self._marked = False
