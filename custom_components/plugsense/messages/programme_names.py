"""Names a machine's programmes from their facts, as in "Long hot, 2 h 10"."""

from collections.abc import Iterable

from homeassistant.core import HomeAssistant

from ..engine.activity.programmes.summary import FoundProgramme
from .formats import words


def programme_names(hass: HomeAssistant, programmes: Iterable[FoundProgramme]) -> dict[int, str]:
    """Return each one's name by its id. Of two that would be named alike, the later gets its id added."""
    names: dict[int, str] = {}
    for found in sorted(programmes, key=lambda found: (found.name is None, found.id)):
        name = found.name or _made_name(hass, found)
        names[found.id] = f"{name} ({found.id})" if name in names.values() else name
    return names


def _made_name(hass: HomeAssistant, found: FoundProgramme) -> str:
    hours, minutes = divmod(found.minutes, 60)
    duration = f"{minutes} min" if not hours else f"{hours} h {minutes:02}" if minutes else f"{hours} h"
    facts = " ".join(words(hass, f"programme_{fact}") for fact in (found.length, found.heat) if fact is not None)
    return f"{facts}, {duration}"
