"""Holds what the witnesses told, life after life, against PlugSense's promises."""

from collections import Counter, defaultdict
from datetime import UTC, datetime
from math import inf
from typing import Any

from ..appliances import DAY, MINUTE
from ..switches import POLL_SECONDS, Manner

_SLOT = 15 * MINUTE
_LATE_BY = 3 * MINUTE
# An optimistic switch may lose a command, and own up only at its next poll.
_LOST_COMMAND_SECONDS = POLL_SECONDS + _LATE_BY

type Told = dict[str, Any]


class Judge:
    """Only PlugSense switches a plug off in this household. "Off" is the relay, not what its switch shows."""

    def __init__(self) -> None:
        self.failures: list[str] = []
        self.counts = Counter[str]()
        self._lives: list[tuple[float, float]] = []
        self._runs = defaultdict[str, list[tuple[float, float]]](list)
        self._off_since: dict[str, float] = {}
        self._reasons: dict[str, str] = {}  # Why each relay last moved.
        self._holes: set[tuple[str, int]] = set()
        self._stayed_off: set[tuple[str, float]] = set()
        self._begin_life()

    def hear(self, told: Told) -> None:
        """Take one line of a witness."""
        what = told["what"]
        self.counts[what] += 1
        if what.startswith("saving"):
            self._saving.add(told["file"])
        elif what == "saved":
            self._saving.discard(told["file"])
        elif what.endswith((" cut", " restore")):
            self._reasons[told["switch"].removeprefix("switch.")] = what.split()[0]
            self.counts[f"{what.split()[1]} behind {told['manner']}"] += 1
        elif what == "error":
            self.fail(told["time"], f"an error was logged: {told['text']}")
        elif what == "run finished":
            self._announced(told)
        elif what == "ready":
            self._ready_at = told["time"]
            for name, learned in told["plugs"].items():
                self._check_learned(told["time"], name, learned)
        elif what == "look":
            self._look(told)

    def killed(self, open_relays: list[str]) -> list[str]:
        """End a life, and return what it was in the middle of."""
        reasons = {self._reasons.get(slug) for slug in open_relays}
        states = {
            "a cut": "schedule" in reasons,
            "an armed run": "armed" in reasons,
            "a save": bool(self._saving),
            "start-up": self._ready_at is None,
        }
        during = [state for state, holds in states.items() if holds]
        self.counts.update(f"kills during {state}" for state in during)
        if self._ready_at is not None:
            self._lives.append((self._ready_at, self._recorded_until))
        self._begin_life()
        return during

    def fail(self, now: float, text: str) -> None:
        """Note a broken promise."""
        self.failures.append(f"{_shown(now)}: {text}")

    def _begin_life(self) -> None:
        self._ready_at: float | None = None
        self._saving: set[str] = set()
        self._looked = False
        # Nothing says when Home Assistant died, so a life is known up to the last state that the recorder wrote.
        self._recorded_until = 0.0
        self._due_since: dict[str, float] = {}

    def _announced(self, told: Told) -> None:
        name, run = told["plug"], (told["start"], told["end"])
        if any(_overlap(run, earlier) for earlier in self._runs[name]):
            self.fail(told["time"], f"{name}'s run from {_shown(run[0])} was announced twice")
        self._runs[name].append(run)

    def _check_learned(self, now: float, name: str, learned: Told) -> None:
        if not learned["settled"]:
            self.fail(now, f"{name} is learning again")
        for slot, known in learned["holes"]:
            start, end = slot * _SLOT, (slot + 1) * _SLOT
            recorded = sum(max(0, min(end, until) - max(start, ready)) for ready, until in self._lives)
            if (name, slot) not in self._holes and known < recorded - MINUTE:
                self._holes.add((name, slot))
                self.fail(now, f"{name} kept {known:.0f} of the {recorded:.0f} s recorded from {_shown(start)}")
        for run in self._runs[name]:
            recent = run[0] > now - DAY and self._was_recorded(*run)
            if recent and not any(_overlap(run, kept) for kept in learned["runs"]):
                self.fail(now, f"{name} lost its run from {_shown(run[0])}")

    def _was_recorded(self, start: float, end: float) -> bool:
        return any(ready <= start and end <= until for ready, until in self._lives)

    def _look(self, told: Told) -> None:
        now = told["time"]
        if told["issues"] and not self._looked:
            self.fail(now, f"repairs were raised: {', '.join(told['issues'])}")
        self._off_since = {name: self._off_since.get(name, now) for name in told["off"]}
        self._recorded_until = told["recorded_until"]
        self._due_since = {name: since for name, since in self._due_since.items() if name in told["off"]}
        for name, (reason, until) in told["off"].items():
            manner = told["manners"][name]
            # A restart ends a schedule's cut.
            if reason is None or now > until + _LATE_BY or (reason == "schedule" and not self._looked):
                self._due_since.setdefault(name, now)
            patience = _LOST_COMMAND_SECONDS if manner == Manner.OPTIMISTIC else 0
            late = now >= self._due_since.get(name, inf) + patience or now > self._off_since[name] + 2 * DAY
            if late and (name, self._off_since[name]) not in self._stayed_off:
                self._stayed_off.add((name, self._off_since[name]))
                self.fail(now, f"{name} stays off behind its {manner} switch")
        self._looked = True


def _overlap(one: tuple[float, float], other: tuple[float, float]) -> bool:
    return one[0] < other[1] and other[0] < one[1]


def _shown(time: float) -> str:
    return f"{datetime.fromtimestamp(time, UTC):%m-%d %H:%M:%S}"
