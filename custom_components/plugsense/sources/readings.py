"""Reads the states of a plug's power sensor and switch."""

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, STATE_OFF, STATE_ON, STATE_UNAVAILABLE, UnitOfPower
from homeassistant.core import State

from ..engine.meter.cleaning import clean
from ..engine.switching.words import Shown

_SHOWN = {STATE_ON: Shown.ON, STATE_OFF: Shown.OFF, STATE_UNAVAILABLE: Shown.UNAVAILABLE}


def watts_of(state: State | None) -> float | None:
    """Read a power sensor's state."""
    if state is None:
        return None
    return clean(state.state, state.attributes.get(ATTR_UNIT_OF_MEASUREMENT, UnitOfPower.WATT), signed=True)


def shown_by(state: State | None) -> Shown:
    """Read a switch's state."""
    return _SHOWN.get(state.state if state else STATE_UNAVAILABLE, Shown.UNKNOWN)
