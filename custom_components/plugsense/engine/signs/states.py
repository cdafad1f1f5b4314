"""What an entity's state means for a sign."""

Change = tuple[float, str, bool | None]
"""A time, a candidate's key, and whether it is on from then. None is not known."""

_ON = ("on", "open", "opening", "unlocked", "home", "playing", "paused", "buffering", "active", "detected")
_OFF = ("off", "closed", "closing", "locked", "not_home", "idle", "standby", "clear")
_MEANINGS = dict.fromkeys(_ON, True) | dict.fromkeys(_OFF, False)


def is_on(state: str) -> bool | None:
    """Say whether a sensor, a door, a light, a media player or another plug's mode is on. None is not known."""
    return _MEANINGS.get(state.strip().lower())
