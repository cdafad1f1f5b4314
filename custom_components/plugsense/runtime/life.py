"""The stages of a plug, from its start to its stop."""

from enum import StrEnum, auto


class Life(StrEnum):
    """A plug's life, in order. Relearning goes back to `LEARNING_HISTORY`."""

    LOADING = auto()  # Inputs wait.
    LEARNING_HISTORY = auto()  # A blank engine follows the present, while a better one learns from the recorder.
    LIVE = auto()
    STOPPING = auto()  # It follows the last restore, and is then saved.
    STOPPED = auto()  # Nothing is fed or saved.
    FAILED = auto()  # The same, after an error. Any cut is restored.

    @property
    def ready(self) -> bool:
        """Whether there is something to show, and commands are taken."""
        return self is Life.LIVE or self is Life.LEARNING_HISTORY
