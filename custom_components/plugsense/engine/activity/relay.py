"""The plug's relay, as far as it bears on the readings."""

from dataclasses import dataclass

from ..saved import Saved


@dataclass(slots=True)
class Relay(Saved):
    """While the relay is open, its zeros say nothing about the appliance's levels."""

    closed: bool = True
    held: bool = False  # PlugSense opened it.
    open_in_slot: bool = False
