"""Takes back what was learned from readings that turn out to have had another scale."""

from __future__ import annotations

from ..facts import Plain
from .histogram import PowerHistogram
from .kinds import Recogniser


class Undo:
    """Holds the levels' and the kind's evidence as it was when the readings became strange."""

    def __init__(self, histogram: PowerHistogram, recogniser: Recogniser) -> None:
        self._histogram, self._recogniser = histogram, recogniser
        self._saved: Plain = {}

    def follow(self, *, in_doubt: bool) -> None:
        """Remember the present state when a doubt begins, and forget it when that ends."""
        if not in_doubt:
            self._saved = {}
        elif not self._saved:
            self._saved = {"census": self._histogram.dump(), "recogniser": self._recogniser.dump()}

    def go_back(self) -> None:
        """Return to the state before the doubt."""
        if self._saved:
            self._histogram.load(self._saved["census"])
            self._recogniser.load(self._saved["recogniser"])

    def dump(self) -> Plain:
        """Return the remembered state."""
        return self._saved

    def load(self, data: Plain) -> None:
        """Take up saved state. It is tried out, so that damage shows now."""
        trial = Undo(PowerHistogram(), Recogniser())
        trial._saved = self._saved = dict(data)
        trial.go_back()
