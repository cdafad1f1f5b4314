"""Offers each metering plug that joins the home after set-up, once."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import UnsupportedStorageVersionError
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.start import async_at_started

from ..const import CONF_POWER_SENSOR, DOMAIN, LOGGER
from ..sources.devices import async_is_power_sensor
from ..sources.discovery import Found, async_find_plugs
from ..storage.files import DAMAGE, DamagedError, SafeStore

ISSUE = "new_plugs"
# A device's entities arrive one by one, and its switch and first reading are needed to judge it.
_SETTLE_SECONDS = 60


async def async_offered_plugs(hass: HomeAssistant, entry: ConfigEntry) -> list[Found]:
    """Return the plugs of the open offer that are still there and have not been added."""
    return await _async_addable(hass, entry, _offered_ids(hass))


@callback
def async_withdraw_offer(hass: HomeAssistant) -> None:
    """Take the offer away."""
    ir.async_delete_issue(hass, DOMAIN, ISSUE)


class NewPlugs:
    """Sensors go by their registry ids, which outlast a rename. Those of the first look count as already offered."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self._hass, self._entry = hass, entry
        self._store = SafeStore(hass, "offered")
        self._seen: set[str] | None = None
        self._soon = Debouncer(hass, LOGGER, cooldown=_SETTLE_SECONDS, immediate=False, function=self._async_look)

    @callback
    def async_start(self) -> None:
        """Look once Home Assistant has started, and after each change, until the entry is unloaded."""
        self._entry.async_on_unload(self._soon.async_shutdown)
        self._entry.async_on_unload(async_at_started(self._hass, self._async_begin))

    async def _async_begin(self, hass: HomeAssistant) -> None:
        entry = self._entry
        entry.async_on_unload(hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._changed, _may_matter))
        try:
            if (data := await self._store.async_read()) is not None:
                self._seen = {str(sensor) for sensor in data["sensors"]}
        except (DamagedError, *DAMAGE):
            await self._store.async_set_aside()
        except UnsupportedStorageVersionError:
            pass
        await self._async_look()

    @callback
    def _changed(self, _event: object) -> None:
        self._soon.async_schedule_call()

    async def _async_look(self) -> None:
        hass, first, seen = self._hass, self._seen is None, self._seen or set()
        new = {
            sensor.id
            for sensor in er.async_get(hass).entities.values()
            if sensor.domain == Platform.SENSOR and sensor.platform != DOMAIN and sensor.id not in seen
            if not sensor.disabled and async_is_power_sensor(hass, sensor.entity_id)
        }
        self._seen = seen | new
        if not first:
            await self._async_offer(new)
        if new or first:
            await self._store.async_write({"sensors": sorted(self._seen)})

    async def _async_offer(self, new: set[str]) -> None:
        hass = self._hass
        if await _async_addable(hass, self._entry, new):
            offered = new | _offered_ids(hass)
            async_withdraw_offer(hass)  # An offer that was ignored would hide this one.
            ir.async_create_issue(
                hass,
                DOMAIN,
                ISSUE,
                data={"sensors": " ".join(sorted(offered))},
                is_fixable=True,
                is_persistent=True,
                severity=ir.IssueSeverity.WARNING,
                translation_key=ISSUE,
            )
        elif not await async_offered_plugs(hass, self._entry):
            async_withdraw_offer(hass)


@callback
def _may_matter(change: er.EventEntityRegistryUpdatedData) -> bool:
    is_sensor = change["entity_id"].startswith(f"{Platform.SENSOR}.")
    return is_sensor and (change["action"] != "update" or "disabled_by" in change["changes"])


def _offered_ids(hass: HomeAssistant) -> set[str]:
    issue = ir.async_get(hass).async_get_issue(DOMAIN, ISSUE)
    return set(str(issue.data["sensors"]).split()) if issue and issue.data and not issue.dismissed_version else set()


async def _async_addable(hass: HomeAssistant, entry: ConfigEntry, registry_ids: set[str]) -> list[Found]:
    taken = {subentry.data.get(CONF_POWER_SENSOR) for subentry in entry.subentries.values()}
    sensors = map(er.async_get(hass).async_get, registry_ids)
    return await async_find_plugs(hass, [sensor for sensor in sensors if sensor and sensor.entity_id not in taken])
