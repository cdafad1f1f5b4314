"""Labelled days of the 5- and 10-second recordings, alone and summed as on a power strip."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from benchmarks.event_labels import TOLERANCE_SECONDS, Counts, label, match, scorable
from benchmarks.events.detectors import best_cluster_count
from benchmarks.recordings import Recording

type Rule = Callable[[np.ndarray, float], np.ndarray]

MAX_DAYS = 13  # as many as de Koning labelled; it also keeps a long recording from outweighing the rest
MIN_KNOWN_SHARE = 0.5
SILHOUETTE_SAMPLE = 600  # readings; its time grows with the square of that


@dataclass(frozen=True)
class Day:
    """A day of evenly spaced readings, with the indexes of its events."""

    watts: np.ndarray
    step_seconds: float
    labels: np.ndarray

    @cached_property
    def filled(self) -> np.ndarray:
        """The readings with each gap bridged by the value before it, for detectors that know no gaps."""
        return pd.Series(self.watts).ffill().bfill().to_numpy()

    @cached_property
    def cluster_count(self) -> int:
        """How many clusters the k-means detector takes for this day."""
        return best_cluster_count(self.filled, SILHOUETTE_SAMPLE)

    @cached_property
    def _scorable(self) -> np.ndarray:
        return scorable(self.watts, self.step_seconds)

    def count(self, detected: np.ndarray) -> Counts:
        """Count detections, given as indexes of readings, against the labels."""
        detected, labels = (np.sort(events[self._scorable[events]]) for events in (detected, self.labels))
        return match(detected, labels, TOLERANCE_SECONDS / self.step_seconds)


@dataclass(frozen=True)
class Case:
    """The days of one appliance or one strip. Settings are chosen on the cases marked for `tuning`."""

    name: str
    summed: bool
    tuning: bool
    days: list[Day]

    def score(self, detect: Callable[[Day], np.ndarray]) -> dict[str, float]:
        """Return a detector's precision, recall and F1 over all the days."""
        hits, detections, labels = np.sum([day.count(detect(day)) for day in self.days], axis=0)
        return {
            "precision": hits / max(detections, 1),
            "recall": hits / max(labels, 1),
            "F1": 2 * hits / max(detections + labels, 1),
        }


def _days(recording: Recording, rule: Rule) -> list[Day]:
    """Return the first days, in UTC, that are mostly known and have an event."""
    seconds, watts = recording.rows.index.to_numpy(), recording.rows.watts.to_numpy(dtype=float)
    days = []
    for midnight in np.arange(seconds[0] // 86400 * 86400, seconds[-1], 86400):
        times = np.arange(midnight, midnight + 86400, recording.step_seconds)
        held = watts[np.searchsorted(seconds, times, side="right") - 1]
        held[(times < seconds[0]) | (times > seconds[-1])] = np.nan
        if np.mean(~np.isnan(held)) >= MIN_KNOWN_SHARE and len(labels := rule(held, recording.step_seconds)):
            days.append(Day(held, recording.step_seconds, labels))
        if len(days) == MAX_DAYS:
            break
    return days


def _strip(parts: list[Case]) -> Case:
    """Sum appliances day by day. Each keeps the labels that it has alone, even where another one drowns them."""
    days = []
    for number in range(max(len(part.days) for part in parts)):
        same = [part.days[number % len(part.days)] for part in parts]
        labels = np.concatenate([day.labels for day in same])
        days.append(Day(sum(day.watts for day in same), same[0].step_seconds, labels))
    return Case(" + ".join(part.name for part in parts), True, parts[0].tuning, days)


def build_cases(recordings: Iterable[Recording], rule: Rule = label) -> list[Case]:
    """Label each fast recording, then sum them in threes.

    Every second 5-second recording, in order of appliance and name, is for tuning; the others and all 10-second
    recordings are held out. A strip never mixes the two sides.
    """
    fast = sorted((r for r in recordings if r.step_seconds in (5, 10)), key=lambda r: (r.appliance, r.name))
    labelled = [(recording, days) for recording in fast if (days := _days(recording, rule))]
    five, ten = ([pair for pair in labelled if pair[0].step_seconds == step] for step in (5, 10))
    cases = []
    for group, tuning in ((five[::2], True), (five[1::2], False), (ten, False)):
        alone = [Case(recording.name, False, tuning, days) for recording, days in group]
        # Taking every n-th of a list sorted by appliance puts unlike appliances together.
        count = -(-len(alone) // 3)
        cases += alone + [_strip(alone[first::count]) for first in range(count) if len(alone[first::count]) > 1]
    return cases
