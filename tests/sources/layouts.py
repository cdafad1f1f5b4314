"""The devices and entities that real integrations register, and what PlugSense should make of them.

Plain data and registry calls only, so that the same homes can be built in the newest Home Assistant.
"""

from dataclasses import dataclass, field

from homeassistant.const import EntityCategory
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

ASK = "ask"
CONFIG = {"entity_category": EntityCategory.CONFIG}
DISABLED = {"disabled_by": er.RegistryEntryDisabler.INTEGRATION}
OUTLET = {"original_device_class": "outlet"}


@dataclass
class Part:
    """An entity. `on` names a child device, or with `via` a device that is linked to the main one."""

    key: str
    unique_id: str
    name: str | None = None
    on: str | None = None
    via: bool = False
    more: dict = field(default_factory=dict)


def part(key, unique_id, name=None, on=None, via=False, **more):
    return Part(key, unique_id, name, on, via, more)


@dataclass
class Layout:
    """`expected` holds each sensor that is offered, with its switch, `ASK` or None."""

    platform: str
    name: str
    parts: list
    expected: dict


def tasmota(name, meters, relays, expected):
    ids = [""] if meters == 1 else [f"_{n}" for n in range(meters)]
    parts = [
        part(f"sensor.m{n}", f"MAC_sensor_sensor_ENERGY_Power{index}", f"ENERGY Power{index.replace('_', ' ')}")
        for n, index in enumerate(ids)
    ]
    parts += [
        part(f"{domain}.r{n}", f"MAC_{domain}_{'relay' if domain == 'switch' else 'light'}_{n}", label)
        for n, (domain, label) in enumerate(relays)
    ]
    return Layout("tasmota", name, parts, expected)


def switches(*labels):
    return [("switch", label) for label in labels]


def named(platform, name, meters, relays, expected):
    parts = [part(f"sensor.m{n}", f"MAC-sensor-{label}", label) for n, label in enumerate(meters)]
    parts += [part(f"switch.r{n}", f"MAC-switch-{label}", label) for n, label in enumerate(relays)]
    return Layout(platform, name, parts, expected)


def zha(endpoint, on=None, meter=True, relay=True):
    address = f"00:11:22:33:44:55:66:77-{endpoint}"
    parts = [part(f"switch.r{endpoint}", f"{address}-6", "Switch", on, translation_key="switch")] * relay
    return parts + [part(f"sensor.m{endpoint}", f"{address}-2820", "Power", on)] * meter


def matter(endpoint, on=None, meter=True, relay=True):
    node = f"00000000000004D2-0000000000000005-MatterNodeDevice-{endpoint}"
    parts = [part(f"switch.r{endpoint}", f"{node}-MatterPlug-6-0", None, on, **OUTLET)] * relay
    return parts + [part(f"sensor.m{endpoint}", f"{node}-ElectricalPowerMeasurementWatt-144-8", "Power", on)] * meter


def shelly(channel, on=None, via=False):
    return [
        part(f"sensor.m{channel}", f"MAC-switch:{channel}-power", "Power", on, via),
        part(f"switch.r{channel}", f"MAC-switch:{channel}", None, on, via),
    ]


def tplink(n, on=None):
    return [
        part(f"sensor.m{n}", f"ID{n}_current_power_w", "Current consumption", on, True),
        part(f"switch.r{n}", f"ID{n}", None, on, True, translation_key="state"),
    ]


def z2m(key, what, name=None, **more):
    return part(key, f"0xa4c1380011223344_{what}_zigbee2mqtt", name, **more)


def tuya_socket(n, on=None):
    return part(f"switch.r{n}", f"tuya.IDswitch_{n}", f"Socket {n}", on, translation_key="indexed_socket", **OUTLET)


TUYA_METER = part("sensor.m0", "tuya.IDcur_power", "Power", translation_key="power")
TUYA_USB = part("switch.usb", "tuya.IDswitch_usb1", "USB 1", translation_key="indexed_usb")
ONE, TWO, FROM_1 = {"m0": "r0"}, {"m0": "r0", "m1": "r1"}, {"m1": "r1", "m2": "r2"}
DOUBT, DOUBTS = {"m0": ASK}, {"m0": ASK, "m1": ASK}

LAYOUTS = {
    "tasmota plug": tasmota("Tasmota", 1, switches(None), ONE),
    "tasmota two relays": tasmota("Dual", 2, switches("Relay 1", "Relay 2"), TWO),
    "tasmota default names": tasmota("Tasmota", 2, switches(None, "Tasmota2"), TWO),
    "tasmota strip": tasmota("Power Strip", 1, switches("Power Strip", "Socket 2", "Socket 3"), DOUBT),
    "tasmota relay called like a setting": tasmota("Shelf", 1, switches("Radio", "LED"), DOUBT),
    "tasmota relay shown as a light": tasmota("Hall", 1, [("switch", "Radio"), ("light", "Lamp")], DOUBT),
    "tasmota clamps and a contactor": tasmota("Clamps", 2, switches(None), DOUBTS),
    "shelly plug": Layout(
        "shelly", "Plug S", [*shelly(0), part("switch.virtual", "MAC-boolean:200-boolean_generic", "Guests")], ONE
    ),
    "shelly children": Layout("shelly", "Pro 2PM", [*shelly(0, "Output 0"), *shelly(1, "Output 1")], TWO),
    "shelly linked devices": Layout("shelly", "2PM", [*shelly(0, "Left", True), *shelly(1, "Right", True)], TWO),
    "shelly first generation": Layout(
        "shelly", "1PM", [part("sensor.m0", "MAC-relay_0-power", "Power"), part("switch.r0", "MAC-relay_0")], ONE
    ),
    "shelly one meter for two relays": Layout(
        "shelly",
        "Shelly 2",
        [
            part("sensor.m0", "MAC-device_0-power", "Power"),
            *(part(f"switch.r{n}", f"MAC-relay_{n}", on=f"Channel {n + 1}") for n in (0, 1)),
        ],
        DOUBT,
    ),
    "shelly clamp and a contactor": Layout(
        "shelly", "EM", [part("sensor.m0", "MAC-em1:0-power_em1", "Power"), part("switch.r0", "MAC-switch:0")], DOUBT
    ),
    "tuya plug": Layout(
        "tuya",
        "Smart socket",
        [TUYA_METER, tuya_socket(1), part("switch.lock", "tuya.IDchild_lock", "Child lock", **CONFIG)],
        {"m0": "r1"},
    ),
    "tuya strip": Layout("tuya", "Strip", [TUYA_METER, tuya_socket(1), tuya_socket(2), TUYA_USB], DOUBT),
    "tuya strip with children": Layout(
        "tuya", "Strip", [TUYA_METER, TUYA_USB, *(tuya_socket(n, f"Channel {n}") for n in (1, 2, 3))], DOUBT
    ),
    "tuya usb alone": Layout("tuya", "Desk", [TUYA_METER, TUYA_USB], DOUBT),
    "tuya appliance": Layout(
        "tuya", "Cooker", [TUYA_METER, part("switch.r0", "tuya.IDstart", "Start", translation_key="start")], DOUBT
    ),
    "tplink plug": Layout("tplink", "P110", [*tplink(0), part("switch.led", "ID0_led", "LED", **CONFIG)], ONE),
    "tplink strip": Layout(
        "tplink", "HS300", [*tplink(0), *tplink(1, "HS300 Plug 1"), *tplink(2, "HS300 Plug 2")], DOUBT | FROM_1
    ),
    "homewizard socket": Layout(
        "homewizard",
        "Energy Socket",
        [
            part("sensor.phase", "ID_active_power_l1_w", "Power phase 1", translation_key="active_power_phase_w"),
            part("sensor.m0", "ID_active_power_w", "Power"),
            part(
                "sensor.made",
                "ID_active_production_power_w",
                "Production power",
                translation_key="active_production_power_w",
                **DISABLED,
            ),
            part("switch.r0", "ID_power_on", **OUTLET),
            part("switch.lock", "ID_switch_lock", "Switch lock", **CONFIG),
        ],
        ONE,
    ),
    "fritz socket": Layout(
        "fritzbox", "FRITZ!DECT 200", [part("sensor.m0", "ID_power_consumption", "Power"), part("switch.r0", "ID")], ONE
    ),
    "zha plug with two clusters": Layout(
        "zha",
        "Innr",
        [
            *zha(1),
            part(
                "sensor.demand", "00:11:22:33:44:55:66:77-1-1794", "Momentane", translation_key="instantaneous_demand"
            ),
        ],
        {"m1": "r1"},
    ),
    "zha meter on another endpoint": Layout(
        "zha", "Aqara", [*zha(1, meter=False), *zha(21, relay=False)], {"m21": "r1"}
    ),
    "zha double socket": Layout("zha", "Double", [*zha(2), *zha(1)], FROM_1),
    "zha children": Layout("zha", "Double", [*zha(1, "Left"), *zha(2, "Right")], FROM_1),
    "zha strip": Layout("zha", "Strip", [*zha(1), *zha(2, meter=False)], {"m1": ASK}),
    "zha strip with children": Layout("zha", "Strip", [*zha(1, "One"), *zha(2, "Two", meter=False)], {"m1": ASK}),
    "zigbee2mqtt plug": Layout(
        "mqtt",
        "0xa4c138ac11223344",
        [
            z2m("sensor.m0", "power", "Power"),
            z2m("switch.r0", "switch"),
            z2m("switch.lock", "child_lock", "Child lock"),
        ],
        ONE,
    ),
    "zigbee2mqtt double socket": Layout(
        "mqtt",
        "Double",
        [
            *(z2m(f"sensor.m{n}", f"power_{side}", "Power") for n, side in enumerate(("left", "right"))),
            *(z2m(f"switch.r{n}", f"switch_{side}", side) for n, side in enumerate(("left", "right"))),
        ],
        TWO,
    ),
    "zigbee2mqtt strip with a disabled socket": Layout(
        "mqtt",
        "Strip",
        [z2m("sensor.m0", "power", "Power"), z2m("switch.r0", "switch_l1"), z2m("switch.r1", "switch_l2", **DISABLED)],
        DOUBT,
    ),
    "matter plug": Layout("matter", "Eve", [*matter(1, meter=False), *matter(2, relay=False)], {"m2": "r1"}),
    "matter double socket": Layout("matter", "Double", [*matter(1), *matter(2)], FROM_1),
    "matter children and a total": Layout(
        "matter",
        "Strip",
        [*matter(0, relay=False), *matter(1, "Outlet 1"), *matter(2, "Outlet 2")],
        FROM_1 | {"m0": None},
    ),
    "esphome plug": named("esphome", "LED wall", ["LED wall Power"], ["LED wall Relay", "Restart", "Status LED"], ONE),
    "esphome channels": named("esphome", "Duo 2", ["Channel 1 Power", "Power 2"], ["Relay 1", "Duo 2 Relay 2"], TWO),
    "esphome counted from 0 and 1": named("esphome", "Duo", ["Power 0", "Power 1"], ["Relay 1", "Relay 2"], DOUBTS),
    "esphome one meter": named("esphome", "Strip", ["Power 1"], ["Relay 1", "Relay 2"], DOUBT),
    "esphome sub-devices": Layout(
        "esphome",
        "Board",
        [
            part("sensor.m0", "a", "Power", "Radio"),
            part("switch.r0", "b", "Relay", "Radio"),
            part("switch.r1", "c", "Relay", "Lamp"),
        ],
        ONE,
    ),
    "a meter alone": named("esphome", "Clamp", ["Power"], [], {"m0": None}),
}


def build(hass, config_entry, layout):
    """Register a layout's devices and entities, and return the entity ids by their keys."""
    devices, owner = dr.async_get(hass), config_entry.entry_id
    whole = devices.async_get_or_create(
        config_entry_id=owner, identifiers={(layout.platform, owner)}, name=layout.name, model="Plug"
    )
    entity_ids = {}
    for one in layout.parts:
        device = whole
        own = {"config_entry_id": owner, "identifiers": {(layout.platform, f"{owner} {one.on}")}, "name": one.on}
        if one.on and one.via:
            device = devices.async_get_or_create(**own, via_device_id=whole.id)
        elif one.on:
            device = devices.async_get_or_create_child(**own, parent_device_id=whole.id)
        domain, key = one.key.split(".")
        power = {"original_device_class": "power", "unit_of_measurement": "W"} if domain == "sensor" else {}
        entity = er.async_get(hass).async_get_or_create(
            domain,
            layout.platform,
            one.unique_id,
            config_entry=config_entry,
            device_id=device.id,
            has_entity_name=True,
            original_name=one.name,
            **power,
            **one.more,
        )
        if not entity.disabled:
            shown = {"friendly_name": f"{device.name} {one.name or ''}".strip()}
            state = ("3", shown | {"unit_of_measurement": "W"}) if power else ("on", shown)
            hass.states.async_set(entity.entity_id, *state)
        entity_ids[key] = entity.entity_id
    return entity_ids
