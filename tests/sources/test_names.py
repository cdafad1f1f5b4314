"""Names as people type them."""

import pytest
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import device_registry as dr

from custom_components.plugsense.engine.facts import Kind
from custom_components.plugsense.sources.names import feeds_network, named_kind

NAMES = {
    "fridge": """Kuehlschrank, Tiefkuehltruhe, Kühlschrank, KUHLSCHRANK2, Gefrier-Truhe, Weinkühler, Eisschrank,
        Vrieskist, Diepvries, Koel-vriescombinatie, Amerikaanse koelkast, IJskast, Réfrigérateur, congelateurs, Frigo,
        Cave à vin, GarageFreezer, chestfreezer, Fridges, fridge2, Wine cooler, Refridgerator, PC and mini-fridge""",
    "air_conditioner": """Waermepumpe, Wärmepumpe, Brauchwasserwärmepumpe, Heat-pump, HeatPump, heatpumps, Airco,
        Bedroom AC, A/C, Air conditioner, Klimaanlage, Klimagerät, Warmtepomp, Pompe à chaleur, Clim salon, PAC,
        Dryer + heat pump, Dryer and heat pump""",
    "pump": """Sump pump, SumpPump, pumps, Sump, Teichpumpe, Umwaelzpumpe, Hebeanlage, Hauswasserwerk, Dompelpomp,
        Vijverpomp, Hydrofoor, Pompe de relevage, Surpresseur, Pond filter, pumpe2""",
    "heater": """Aquarium, Terrarium 2, Fish tank, Boiler, Incubator, Frost guard, SpaceHeater, spaceheater, Heat mat,
        Heizlüfter, Heizluefter, Frostwaechter, Infrarotheizung, Wärmelampe, Brutkasten, Durchlauferhitzer, Kachel,
        Vloerverwarming, Broedmachine, CV-ketel, Vorstbeveiliging, Chauffe-eau, Radiateur, Chaudière, Couveuse,
        Hors-gel, Turtle tank, Sèche-serviettes, Boiler room heater""",
    "medical": """CPAP, myCPAP, cpapmachine, C-PAP, BiPAP, Oxygen concentrator, Sauerstoffgerät, Beatmungsgeraet,
        Pflegebett, Zuurstofconcentrator, Slaapapneu, Concentrateur d'oxygène, Respirateur, Apnée, Insulin fridge,
        Dialysis, Ventilator, Infusion pump""",
    "computer": "Office PC, OfficePC, GamingPC, pc2, PCs, iMac, MacBook, Arbeitsrechner, Spelcomputer, Ordinateurs",
    "printer": "3D printer, 3DPrinter, Laserdrucker, Imprimantes, LaserJet, printers",
    "auto": """TV, Home theater, HomeTheater, Heat pump dryer, Dryer (heat pump), Wärmepumpentrockner, Pumpkin lights,
        Waermepumpen-Trockner, Warmtepompdroger, Sèche-linge pompe à chaleur, Wasserkocher, Waterkoker, Pac-Man,
        Kuhlmann, AC adapter, Boiler room washer, Heizungskeller Waschmaschine, Tischventilator, Coffee machine,
        Sprinter, Pompoen, Climbing wall, Desktop lamp,
        Vriend, shellyplug-ac12f3, 0xa4c138ac00112233, Theaterlicht, Machine à laver, ☕""",
}


@pytest.mark.parametrize("kind", NAMES)
def test_names_give_a_kind_away(kind):
    names = [name.strip() for name in NAMES[kind].split(",")]
    assert {name: named_kind([name]) for name in names} == dict.fromkeys(names, kind)


def test_names_give_the_network_away():
    names = ["WLAN-Router", "FritzBox7590", "HomeAssistant", "MyNAS", "Serverschrank", "Routers", "Réseau", "Wi-Fi"]
    harmless = ["Observer", "Jonas", "Prise Wi-Fi", "WLAN-Steckdose", "WiFi stekker", "Hi-Fi rack", "Front", "Milan"]
    assert [name for name in names + harmless if feeds_network([name])] == names


@pytest.mark.parametrize(
    ("names", "declared", "kind"),
    [
        (["Office PC", "Aquarium", "CPAP"], "auto", "medical"),
        (["Freezer"], "kitchen", "fridge"),
        (["Boiler"], "kitchen", "heater"),
        (["Heat pump"], "entertainment", "air_conditioner"),
        (["Bosch heat pump 8 kg"], "dryer", "auto"),
        (["Bosch heat pump 8 kg", "Sump pump"], "dryer", "pump"),
        (["Dual boiler espresso"], "kitchen", "auto"),
        (["Dual boiler espresso"], "auto", "heater"),
        (["Ventilator"], "other", "auto"),
        (["PC screen"], "monitor", "auto"),
    ],
)
def test_the_most_protective_name_wins_unless_it_describes_the_declared_kind(names, declared, kind):
    assert named_kind(names, Kind(declared)) == kind


@pytest.mark.parametrize(("name", "status"), [("Freezer", "cooling"), ("Teichpumpe", "vital")])
async def test_renaming_plugsenses_own_device_protects_a_declared_plug(rig, hass, name, status):
    plug = await rig.add(appliance="entertainment")
    await rig.start()
    dr.async_get(hass).async_update_device(plug.device_id, name_by_user=name)
    await rig.settle()

    assert plug.state("schedule_status") == status
    with pytest.raises(ServiceValidationError):
        await plug.do("schedule", "turn_on")


def test_a_computer_that_is_declared_other_is_still_warned_of():
    assert named_kind(["Office PC"], Kind.OTHER) is Kind.COMPUTER


@pytest.mark.parametrize(
    "name", ["Smart Plug WiFi", "Wi-Fi Energy Socket", "WLAN Zwischenstecker", "Prise connectée WiFi"]
)
def test_a_plugs_product_name_is_not_the_network(name):
    assert not feeds_network(["TV", name])
