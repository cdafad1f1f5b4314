"""Finds the relay that feeds what a meter measures. A wrong one cuts the wrong appliance, so nothing is guessed."""

import re
from dataclasses import dataclass

from homeassistant.components.switch.const import SwitchDeviceClass
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from .devices import async_family, async_is_helper, async_is_power_sensor, async_lineage
from .spelling import slug, words

CONF_PAIRING_CONFIRMED = "pairing_confirmed"

# Where a unique id tells the channel. Tasmota's names count meters from 0 and relays from 1, but its ids both from 0.
_CHANNEL_IN_ID = {
    "matter": re.compile(r"-(\d+)-[A-Za-z]\w*-\d+-\d+$"),
    "mqtt": re.compile(r"^0x[0-9a-f]+_(?:power|switch|light)_(\w+?)_zigbee2mqtt"),
    "shelly": re.compile(r"-([a-z]+\d?[:_]\d+)(?:-|$)"),
    "tasmota": re.compile(r"_(?:relay|light|Power|ActivePower)_(\d+)$"),
    "zha": re.compile(r"^(?:\w\w:){7}\w\w-(\d+)"),
}
_SHELLY_RELAY = re.compile(r"(switch|relay|cb)[:_]")
# Here a strip's only meter may sit on its first socket's endpoint, and so on that socket's device.
_SPLIT_BY_ENDPOINT = {"matter", "zha"}

_NOT_THE_LOAD = words(
    r"apparent|reactive|factor|max(imum)?|min(imum)?|peak|average|mean|limit|threshold|returned|export|production"
)
# A second view of what the device's plain power sensor measures.
_SECOND_VIEW = words(r"phase|instantaneous_demand|total_active_power")
_SETTING = words(
    r"(child_?)?lock|led(?!_(strip|lamp|band))|indicator|backlight|night_?light|status|auto_\w+|overload|protection",
    r"cloud|memory|beep|buzzer|boost|restart|reboot|reset|mode|inching|do_not_disturb",
)
_USB = words(r"usb\w?")
# Words that say what an entity is, and not which socket it serves.
_PLAIN = {
    *("active", "ch", "channel", "consumption", "current", "device", "electric", "energy", "indexed", "load", "main"),
    *("meter", "off", "on", "outlet", "output", "plug", "power", "relay", "socket", "state", "switch", "total", "w"),
    *("watt", "watts", "kanal", "leistung", "relais", "schalter", "steckdose", "kanaal", "schakelaar", "stopcontact"),
    *("vermogen", "canal", "commutateur", "interrupteur", "prise", "puissance"),
}


@dataclass(frozen=True, slots=True)
class Pairing:
    """The switch that is certain, or else those that it might be. With neither, the hardware has no switch."""

    switch: str | None = None
    candidates: tuple[str, ...] = ()


@callback
def async_pair(hass: HomeAssistant, power_sensor: str) -> Pairing:
    """Find a power sensor's switch."""
    if (sensor := er.async_get(hass).async_get(power_sensor)) is None:
        return Pairing()
    hardware = Hardware(hass, sensor)
    relay = hardware.relay_of(sensor)
    if relay is not None and not hardware.is_stand_in(sensor):
        return Pairing() if relay.disabled else Pairing(relay.entity_id)
    usable = (output for output in hardware.outputs if output.domain == Platform.SWITCH and not output.disabled)
    return Pairing(candidates=tuple(output.entity_id for output in usable))


@callback
def async_contradicted(hass: HomeAssistant, power_sensor: str, switch: str | None) -> bool:
    """Say whether a pairing within one piece of hardware is wrong or a guess. Any other was the user's own choice."""
    if (sensor := er.async_get(hass).async_get(power_sensor)) is None:
        return False
    hardware = Hardware(hass, sensor)
    if not any(member.entity_id == switch and member.domain == Platform.SWITCH for member in hardware.members):
        return False
    relay = hardware.relay_of(sensor)
    return relay is None or relay.entity_id != switch


class Hardware:
    """The meters and the switched outputs of one plug, strip or relay block."""

    def __init__(self, hass: HomeAssistant, member: er.RegistryEntry) -> None:
        self._hass = hass
        self.members = async_family(hass, member)
        own = [entry for entry in self.members if not async_is_helper(hass, entry)]
        self.meters = [entry for entry in own if self.measures_load(entry)]
        self.outputs = [entry for entry in own if self._is_output(entry)]

    def measures_load(self, entry: er.RegistryEntry) -> bool:
        """Say whether an entity shows the power that is drawn now."""
        return (
            entry.domain == Platform.SENSOR
            and async_is_power_sensor(self._hass, entry.entity_id)
            and not _NOT_THE_LOAD.search(self._role(entry))
        )

    def is_stand_in(self, sensor: er.RegistryEntry) -> bool:
        """Say whether a sensor only repeats the device's own meter, as a helper or "Power phase 1" does."""
        return (sensor not in self.meters or self._is_second_view(sensor)) and any(
            meter.device_id == sensor.device_id and not meter.disabled and not self._is_second_view(meter)
            for meter in self.meters
        )

    def relay_of(self, sensor: er.RegistryEntry) -> er.RegistryEntry | None:
        """Return the relay that certainly feeds all that a sensor measures, and nothing else."""
        if sensor not in self.meters:
            return None
        meters = [meter for meter in self.meters if self._is_second_view(meter) == self._is_second_view(sensor)]
        outputs = self.outputs
        if sensor.platform == "shelly" and (channel := _channel_in_id(sensor)):
            return self._only([output for output in outputs if _channel_in_id(output) == channel])
        if len(async_lineage(self._hass, sensor)) > 1:
            metered = {meter.device_id for meter in meters}
            if sensor.platform in _SPLIT_BY_ENDPOINT and any(o.device_id not in metered for o in self._mains(outputs)):
                return None
            meters = [meter for meter in meters if meter.device_id == sensor.device_id]
            outputs = [output for output in outputs if output.device_id == sensor.device_id]
        elif len(outputs) > 1 and any(output.device_id != sensor.device_id for output in outputs):
            return None  # The meter of a whole strip.
        if len(meters) == 1:
            return self._only(outputs)
        # Channels count only if meters and relays have the very same ones: else they may be numbered differently.
        channels, own = [channel for meter in meters if (channel := self._channel(meter))], self._channel(sensor)
        mains = self._mains(outputs)
        if len(mains) < 2 or sorted(channels) != sorted(map(self._channel, mains)):
            return None
        return self._only([output for output in mains if self._channel(output) == own])

    def _only(self, outputs: list[er.RegistryEntry]) -> er.RegistryEntry | None:
        if len(outputs) != 1 or not self._mains(outputs) or (output := outputs[0]).domain != Platform.SWITCH:
            return None
        # A key such as "start" or "ionizer" is a function of an appliance.
        is_plain = _PLAIN.issuperset(re.findall(r"[a-z]+", output.translation_key or ""))
        return output if is_plain or _is_marked_as_relay(output) else None

    def _mains(self, outputs: list[er.RegistryEntry]) -> list[er.RegistryEntry]:
        return [output for output in outputs if not _USB.search(self._role(output))]

    def _is_output(self, entry: er.RegistryEntry) -> bool:
        # Several integrations can show a relay as a light.
        if entry.domain not in (Platform.SWITCH, Platform.LIGHT) or entry.entity_category is not None:
            return False
        if _is_marked_as_relay(entry):
            return True
        return not (entry.platform == "shelly" and _channel_in_id(entry)) and not _SETTING.search(self._role(entry))

    def _is_second_view(self, meter: er.RegistryEntry) -> bool:
        return _SECOND_VIEW.search(self._role(meter)) is not None

    def _channel(self, entry: er.RegistryEntry) -> str:
        telling = (word for word in re.findall(r"[a-z]+|\d+", self._label(entry)) if word not in _PLAIN)
        return _channel_in_id(entry) or ("" if entry.platform == "tasmota" else "_".join(telling))

    def _label(self, entry: er.RegistryEntry) -> str:
        """What the integration calls an entity, apart from its device. The user's own name for it proves nothing."""
        label = f"{slug(entry.original_name or '')}_"
        for device in reversed(async_lineage(self._hass, entry)):
            label = label.removeprefix(f"{slug(device.name or '')}_")
        return label

    def _role(self, entry: er.RegistryEntry) -> str:
        return f"{entry.translation_key or ''} {self._label(entry)}"


def _channel_in_id(entry: er.RegistryEntry) -> str:
    pattern = _CHANNEL_IN_ID.get(entry.platform)
    found = pattern.search(entry.unique_id) if pattern else None
    return found[1] if found else ""


def _is_marked_as_relay(entry: er.RegistryEntry) -> bool:
    """Whether it is a relay whatever it is called: people name these in the device, after what they feed."""
    return (
        entry.original_device_class == SwitchDeviceClass.OUTLET
        or entry.platform == "tasmota"
        or (entry.platform == "shelly" and _SHELLY_RELAY.match(_channel_in_id(entry)) is not None)
    )
