"""A machine's programmes: which runs belong to each, and what the user has said of them."""

from collections import Counter
from collections.abc import Sequence
from statistics import median

import numpy as np

from ...facts import MINUTE, Kind, Plain, Run
from ...saved import Saved, number
from ..run_log import KEPT_RUNS, dump_curves, load_curves
from ..shapes import Curve
from .clusterer import NO_GROUP, GapClusterer
from .features import describe
from .matching import Matcher
from .summary import FoundProgramme, sum_up

LONGEST_NAME = 60
_RECENT = 12  # Runs that a programme is summed up from, so that it follows the seasons.
_MATCHED, _MATCHED_OF_EACH = 30, 5  # A run is compared with the last of all, and the last of each programme.
_CHOSEN_IN_FIRST = 5 * MINUTE  # A choice that is made later in a run is for the next.
_HABIT_FADE, _ERROR_FADE = 0.9, 0.97  # A run.


class Catalogue(Saved):
    """The programmes, by ids that never change and are never used twice.

    A programme is one of the clusterer's groups, or several that were merged. Only its runs' curves are saved.
    """

    def __init__(self) -> None:
        self.kind = Kind.AUTO
        self.revision = 0  # Goes up whenever the programmes may have changed.
        self._model = GapClusterer()
        self._curves: list[Curve] = []  # Of the model's examples.
        self._runs = np.zeros((0, 3))  # The end of each of the last runs, its example's serial, and its group.
        self._merged: dict[int, int] = {}
        self._names: dict[int, str] = {}
        self._earlier: Counter[int] = Counter()  # Each group's runs that are no longer kept.
        self._errors = np.zeros(2)  # Of the two guesses at the time left, in minutes.
        self._chosen: int | None = None
        self._chosen_at = 0.0
        self._matcher = -1, Matcher((), (), self._errors)

    @property
    def matcher(self) -> Matcher:
        """The runs as they are known now. It is the same object until the programmes change."""
        if self._matcher[0] != self.revision:
            labels = self._labels()
            places = range(len(labels))
            kept = [i for i in places if len(labels) - i <= _MATCHED or labels[i:].count(labels[i]) <= _MATCHED_OF_EACH]
            matcher = Matcher([self._curves[i] for i in kept], [labels[i] for i in kept], self._errors)
            self._matcher = self.revision, matcher
        return self._matcher[1]

    @property
    def chosen(self) -> int | None:
        """The programme that the user has picked for the next run."""
        return self.resolve(self._chosen)

    @property
    def likely(self) -> int | None:
        """The programme that has lately been used most."""
        votes = dict.fromkeys(self.ids, 0.0)
        for age, programme in enumerate(reversed(self._labels())):
            if programme != NO_GROUP:
                votes[programme] += _HABIT_FADE**age
        return max(votes, key=votes.__getitem__, default=None)

    @property
    def ids(self) -> list[int]:
        """The ids of all programmes, oldest first."""
        return sorted(set(self._labels()) - {NO_GROUP})

    def resolve(self, programme: int | None) -> int | None:
        """Return the id that a programme goes by since it was merged, or None if it is gone."""
        found = self._merged.get(programme or NO_GROUP, programme)
        return found if found and found in self._labels() else None

    def get(self, programme: int | None) -> FoundProgramme | None:
        """Sum up a programme."""
        if (found := self.resolve(programme)) is None:
            return None
        runs = self._labels().count(found)
        runs += sum(count for group, count in self._earlier.items() if self._merged.get(group, group) == found)
        return sum_up(found, self._names.get(found), runs, self.curves_of(found), self.kind)

    def all(self) -> list[FoundProgramme]:
        """Sum up all programmes, the most used first."""
        return sorted(filter(None, map(self.get, self.ids)), key=lambda programme: -programme.runs)

    def curves_of(self, programme: int | None) -> list[Curve]:
        """Return the last curves of a programme, oldest first."""
        found = self.resolve(programme)
        return [curve for curve, label in zip(self._curves, self._labels(), strict=True) if label == found][-_RECENT:]

    def longest(self, programme: int | None) -> list[Curve]:
        """Return the last curves of the longest group that has come back: among a merged programme's, or among all."""
        groups: dict[int, list[Curve]] = {}
        for curve, group in zip(self._curves, self._model.groups.tolist(), strict=True):
            if group != NO_GROUP and programme in (None, self._merged.get(group, group)):
                groups.setdefault(group, []).append(curve)
        known = (curves[-_RECENT:] for curves in groups.values() if len(curves) > 1 or programme)
        return max(known, key=lambda curves: median(map(len, curves)), default=[])

    def of_run(self, run: Run) -> int | None:
        """Return the programme of a kept run."""
        groups = self._runs[self._runs[:, 0] == run.end, 2]
        return self.resolve(int(groups[-1])) if len(groups) else None

    def likes(self, so_far: Curve) -> list[tuple[Curve, float]]:
        """Return the curves that a run may be following, each with how unlike it is, the most alike first."""
        return self.matcher.nearest(so_far) if self._curves and len(so_far) else []

    def add(self, end: float, curve: Curve) -> int | None:
        """Learn a whole run, and return its programme."""
        model = self._model
        self._errors *= _ERROR_FADE
        if self._curves:
            done = len(curve) * np.arange(1, 4) // 4
            self._errors += np.nansum(np.abs(self.matcher.match(curve, done).guesses() - (len(curve) - done)), axis=1)
        before = dict(zip(model.serials.tolist(), model.groups.tolist(), strict=True))
        curves = dict(zip([*before, model.seen], [*self._curves, curve], strict=True))
        self._runs = np.vstack([self._runs[1 - KEPT_RUNS :], [end, model.seen, NO_GROUP]])
        model.learn_one(describe(curve))
        after = dict(zip(model.serials.tolist(), model.groups.tolist(), strict=True))
        self._curves = [curves[serial] for serial in after]
        self._earlier.update(group for serial, group in before.items() if serial not in after)
        self._runs[:, 2] = [after.get(int(serial), group) for _, serial, group in self._runs.tolist()]
        for gone, stays in model.joined.items():
            self._redirect(gone, self._merged.get(stays, stays))
        if self._chosen_at < end - len(curve) * MINUTE + _CHOSEN_IN_FIRST:
            self._chosen = None
        self.revision += 1
        return self.resolve(int(model.groups[-1]))

    def choose(self, now: float, programme: int | None) -> None:
        """Pick the programme of the next run, or with None leave it to habit. Raise KeyError for an unknown id."""
        self._chosen = None if programme is None else self._known(programme)
        self._chosen_at = now
        self.revision += 1

    def jump(self, now: float) -> None:
        """Go on from a clock that was set. A choice that lay in the future would outlast its run."""
        self._chosen_at = min(self._chosen_at, now)

    def rename(self, programme: int, name: str | None) -> None:
        """Give a programme a name, or none. Raise KeyError for an unknown id, and ValueError for too long a name."""
        found, name = self._known(programme), " ".join((name or "").split())
        if len(name) > LONGEST_NAME:
            raise ValueError(f"a name has at most {LONGEST_NAME} characters")
        self._names.pop(found, None)
        if name:
            self._names[found] = name
            self._model.pinned.add(found)
        self.revision += 1

    def merge(self, programme: int, into: int) -> None:
        """Make two programmes one, for good. Raise KeyError for an unknown id, and ValueError if they are one."""
        gone, stays = self._known(programme), self._known(into)
        if gone == stays:
            raise ValueError("a programme cannot be merged into itself")
        if name := self._names.pop(gone, None):
            self._names.setdefault(stays, name)
        self._model.pinned |= {gone, stays}
        self._redirect(gone, stays)
        self.revision += 1

    def forget(self, programme: int) -> None:
        """Drop a programme and its curves. Raise KeyError for an unknown id."""
        found = self._known(programme)
        stays = np.array(self._labels()) != found
        self._model.keep(stays)
        self._curves = [curve for curve, kept in zip(self._curves, stays, strict=True) if kept]
        self._names.pop(found, None)
        self.revision += 1

    def learn_kept(self, runs: Sequence[Run], curves: Sequence[Curve]) -> None:
        """Find the programmes in curves that were saved without any, and the runs that left them."""
        ends, later = [], list(runs)
        for curve in reversed(curves):
            fits = [place for place, run in enumerate(later) if -1 < len(curve) - (run.end - run.start) / MINUTE < 2]
            ends.append(later[fits[-1]].end if fits else 0.0)
            later = later[: fits[-1]] if fits else later
        for end, curve in zip(reversed(ends), curves, strict=True):
            self.add(end, curve)

    def dump(self) -> Plain:
        """Return the curves, their groups, and what the user has said."""
        model = self._model
        return {
            "curves": dump_curves(self._curves),
            "groups": model.groups.tolist(),
            "serials": model.serials.tolist(),
            "counters": [model.seen, model.last_group, self._chosen or NO_GROUP],
            "chosen_at": self._chosen_at,
            "pinned": sorted(model.pinned),
            "runs": self._runs.ravel().tolist(),
            "merged": list(map(list, self._merged.items())),
            "names": list(map(list, self._names.items())),
            "earlier": list(map(list, self._earlier.items())),
            "errors": self._errors.tolist(),
        }

    def load(self, data: Plain) -> None:
        """Take up saved programmes. Raise KeyError, TypeError or ValueError on damage."""
        self._model = model = GapClusterer()
        self._curves = load_curves(data["curves"])
        for curve, group, serial in zip(self._curves, data["groups"], data["serials"], strict=True):
            model.place(describe(curve), _count(group), _count(serial))
        seen, last_group, self._chosen = map(_count, data["counters"])
        model.seen, model.last_group = max(model.seen, seen), max(model.last_group, last_group)
        self._chosen_at = number(data["chosen_at"])
        model.pinned = set(map(_count, data["pinned"]))
        self._runs = np.array(list(map(number, data["runs"]))).reshape(-1, 3)
        self._merged = {_count(gone): _count(stays) for gone, stays in data["merged"]}
        self._names = {_count(programme): str(name) for programme, name in data["names"]}
        self._earlier = Counter({_count(group): _count(count) for group, count in data["earlier"]})
        self._errors = np.abs(list(map(number, data["errors"]))).reshape(2)
        self.revision += 1

    def _labels(self) -> list[int]:
        """Return the programme of each kept curve."""
        return [self._merged.get(group, group) for group in self._model.groups.tolist()]

    def _known(self, programme: int) -> int:
        if (found := self.resolve(programme)) is None:
            raise KeyError(programme)
        return found

    def _redirect(self, gone: int, stays: int) -> None:
        self._merged = {group: stays if target == gone else target for group, target in self._merged.items()}
        self._merged[gone] = stays


def _count(value: float) -> int:
    if not 0 <= number(value) < 1e6:
        raise ValueError(f"{value} is not a count of runs or programmes")
    return int(value)
