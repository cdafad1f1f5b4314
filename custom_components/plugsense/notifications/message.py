"""What people are told."""

from dataclasses import asdict, dataclass
from enum import StrEnum
from typing import Self

from ..engine.facts import Plain


class Button(StrEnum):
    """A button on a phone. Each is the name of the action that it calls for the message's plugs."""

    SWITCH_ON = "switch_on"
    OFF_ON_PURPOSE = "off_on_purpose"
    MARK_NORMAL = "mark_normal"
    MARK_EMPTIED = "mark_emptied"


@dataclass(frozen=True, slots=True)
class Message:
    """Plain text, in the home's language. It is sent again only when it gains a cause; its words may change freely."""

    title: str
    text: str
    causes: tuple[str, ...]
    urgent: bool = False
    buttons: tuple[Button, ...] = ()
    devices: tuple[str, ...] = ()  # The plugs that it is about.
    repair: str | None = None  # Or the id of the repair.

    def dump(self) -> Plain:
        """Return plain data."""
        return asdict(self)

    @classmethod
    def load(cls, data: Plain) -> Self:
        """Take up plain data. Raise KeyError, TypeError or ValueError on damage."""
        return cls(
            str(data["title"]),
            str(data["text"]),
            tuple(map(str, data["causes"])),
            bool(data["urgent"]),
            tuple(map(Button, data["buttons"])),
            tuple(map(str, data["devices"])),
            None if data["repair"] is None else str(data["repair"]),
        )
