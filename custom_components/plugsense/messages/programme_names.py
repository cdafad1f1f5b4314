"""Names a machine's programmes from their facts, as in "Long hot, 2 h 10"."""

from homeassistant.core import HomeAssistant

from ..engine.activity.programmes.catalogue import Catalogue
from ..engine.activity.programmes.summary import FoundProgramme
from .formats import words


class ProgrammeNames:
    """Keeps one machine's names until its programmes change, since working out their facts takes a millisecond."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._basis: object = None
        self._names: dict[int, str] = {}

    def of(self, catalogue: Catalogue) -> dict[int, str]:
        """Return each one's name by its id. Of two that would be named alike, the later gets its id added."""
        if (basis := (catalogue, catalogue.revision, self._hass.config.language)) != self._basis:
            self._basis, self._names = basis, {}
            for found in sorted(catalogue.all(), key=lambda found: (found.name is None, found.id)):
                name = found.name or _made_name(self._hass, found)
                self._names[found.id] = f"{name} ({found.id})" if name in self._names.values() else name
        return self._names


def _made_name(hass: HomeAssistant, found: FoundProgramme) -> str:
    hours, minutes = divmod(found.minutes, 60)
    duration = f"{minutes} min" if not hours else f"{hours} h {minutes:02}" if minutes else f"{hours} h"
    facts = " ".join(words(hass, f"programme_{fact}") for fact in (found.length, found.heat) if fact is not None)
    return f"{facts}, {duration}"
