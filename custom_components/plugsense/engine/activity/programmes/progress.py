"""Where the run under way stands."""

from dataclasses import dataclass

from .phases import Phase


@dataclass(frozen=True, slots=True)
class Progress:
    """Each is None where the watts or the earlier runs don't tell."""

    programme: int | None
    phase: Phase | None
    elapsed: float  # Seconds, less any for which PlugSense held the run.
    seconds_left: float | None

    @property
    def share(self) -> float | None:
        """How much of the run is done, from 0 to 1."""
        return None if self.seconds_left is None else self.elapsed / (self.elapsed + self.seconds_left)
