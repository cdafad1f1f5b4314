"""Whether a plug's switch may be trusted to feed what its sensor measures."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..const import CONF_SWITCH, DOMAIN
from ..engine.schedule.status import Status
from ..sources.identity import async_identity, async_is_taken_over
from ..sources.pairing import async_contradicted
from ..sources.plug_settings import PlugConfig, is_taken
from ..storage.journal import Journal


@callback
def async_check_switch(hass: HomeAssistant, entry: ConfigEntry, switch: str, plug_id: str | None) -> str | None:
    """Return the key of the error if an entity can't be this plug's switch."""
    registered = er.async_get(hass).async_get(switch)
    if registered.platform == DOMAIN if registered else hass.states.get(switch) is None:
        return "not_relay"
    return "switch_taken" if is_taken(entry, CONF_SWITCH, switch, plug_id) else None


class Trust:
    """Goes by the registries, and by what the journal remembers of the pairing."""

    def __init__(self, hass: HomeAssistant, config: PlugConfig, journal: Journal) -> None:
        self._hass = hass
        self._journal = journal
        self._entity_ids = () if config.switch is None else (config.power_sensor, config.switch)
        self._guessed = not config.pairing_confirmed and async_contradicted(hass, config.power_sensor, config.switch)

    @callback
    def async_doubt(self) -> Status | None:
        """Return why the switch must be left alone until the user has had a look."""
        hass, entries = self._hass, self._journal.entries
        known = entries.identities
        if any(async_is_taken_over(hass, entity_id, known.get(entity_id)) for entity_id in self._entity_ids):
            return Status.NEW_DEVICE
        present = {key: async_identity(hass, key) or known.get(key, []) for key in self._entity_ids}
        if any(key not in known and not (one and one in known.values()) for key, one in present.items()):
            self.forget()  # The user has chosen another entity. One that was only renamed is known.
        entries.identities = present
        return Status.WRONG_SWITCH if present and (entries.wrong_switch or self._guessed) else None

    def forget(self) -> None:
        """Take the entities as they are now."""
        entries = self._journal.entries
        entries.identities, entries.wrong_switch, entries.wakes = {}, False, None
