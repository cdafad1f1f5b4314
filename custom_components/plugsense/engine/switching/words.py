"""The states, events and orders of the switching protocol."""

from enum import Enum, StrEnum, auto
from typing import NamedTuple


class State(StrEnum):
    """How far a cut has come. In all but the first, PlugSense has a claim on the relay."""

    FREE = auto()
    NOTING = auto()  # The claim is being written to the disk.
    OPENING = auto()  # Told to open; neither witness has shown it.
    OPEN = auto()
    SEEMS_ON = auto()  # In a cut, the switch shows "on" and the meter does not bear it out.
    SEEMS_LIT = auto()  # In a cut, the meter shows power and the switch does not bear it out.
    CALLED_OFF = auto()  # Given up before it opened, which it may yet do.
    RESTORING = auto()  # Told to close; the switch does not show "on".
    CONFIRMING = auto()  # It does, but that may be optimism or a cache.
    WATCHING = auto()  # Very likely closed. Should it turn out open, the user is asked.
    ASKING = auto()  # It may be open by PlugSense's doing, but switching it on could do harm.


class Event(Enum):
    """What happens to the protocol."""

    WANT_OFF = auto()
    WANT_ON = auto()
    NOTED = auto()
    NOT_NOTED = auto()
    TOLD_OFF = auto()  # By another caller, whether or not any state changes.
    TOLD_ON = auto()
    TIMEOUT = auto()

    SHOWS_OFF = auto()
    SHOWS_ON = auto()
    SHOWS_NOTHING = auto()
    STILL_ON = auto()  # A further report that is no echo of a command.

    DARK = auto()
    LIT = auto()  # Power where there was none, or far more than there was.
    STIRS = auto()  # A lesser sign that the meter is alive and has power.
    STILL_LIT = auto()  # A repeat, which may come from a cache.
    RETURNS_LIT = auto()  # The first reading after a gap, which may come from a cache.
    CONTRADICTS = auto()  # Power goes on changing while the switch shows "off".


class Shown(StrEnum):
    """A switch's state."""

    ON = auto()
    OFF = auto()
    UNKNOWN = auto()  # It takes commands all the same.
    UNAVAILABLE = auto()


class Order(Enum):
    """What the driver is to do."""

    NOTE = auto()  # Write the claim, and answer with `noted`.
    TURN_OFF = auto()
    TURN_ON = auto()
    GIVE_UP = auto()  # Tell whoever wished for the cut that it is not made.
    LEFT_OFF = auto()  # Tell the user that a cut has ended without power, which no person is known to want.
    WRONG_SWITCH = auto()  # Stop scheduling, and tell the user.


class Belief(NamedTuple):
    """Whether the relay is taken to be closed, None if that is not known, and whether PlugSense moved it."""

    on: bool | None
    ours: bool = False
