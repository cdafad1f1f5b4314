"""Exports of other apps and loggers give the same rows as the clean file, or a refusal that names the cause."""

from datetime import UTC, datetime

import pytest

from custom_components.plugsense.cli.recording import read_recording
from custom_components.plugsense.cli.text import FileError

from .files import at
from .test_reading_files import BERLIN

# Longer than one block of rows. The first value is missing.
ROWS = [
    (at("2026-03-24T12:00Z") + 120 * index, (0.0, 3.25, 49.0, 1950.5, 1234.0)[index % 5] if index % 97 else None)
    for index in range(600)
]


def export(header, row, footer=""):
    lines = [header] if header else []
    for index, (time, watts) in enumerate(ROWS):
        local, utc = datetime.fromtimestamp(time, BERLIN), datetime.fromtimestamp(time, UTC)
        fields = {"t": local, "utc": utc, "iso": utc.isoformat(), "epoch": int(time), "kwh": 100 + index / 8}
        fields["serial"] = (time + 3600) / 86400 + 25569
        for name, factor in {"w": 1, "kw": 1e-3, "mw": 1e3}.items():
            fields[name] = "" if watts is None else f"{watts * factor:.10g}"
        for name, unit in {"w": " W", "kw": "kW"}.items():
            fields[f"{name}_unit"] = fields[name] and fields[name] + unit
            fields[f"{name}_comma"] = fields[f"{name}_unit"].replace(".", ",")
        fields["mixed"] = fields["kw_unit" if index % 2 else "w_unit"]
        lines.append(row.format(**fields))
    return "\n".join([*lines, footer])


@pytest.fixture
def read(tmp_path):
    def run(content, **options):
        (tmp_path / "export").write_text(content)
        return list(read_recording(tmp_path / "export", BERLIN, **options).readings())

    return run


DOWNLOAD = "entity_id,state,last_changed"
READ = [
    ("", "{iso},{w}"),
    ("", "{w}\t{epoch}"),
    ("", "{t:%d.%m.%Y};{t:%H:%M};{kw_comma}"),
    ("", "sensor.tv,{w},{iso}"),
    ("", "{iso},{kwh},kWh,{kw},kW"),
    ("Fridge in kW", "{iso},{kw}"),
    ("time,power_w", "{iso},{w}"),
    ("Time,Power / W", "{iso},{w}"),
    ("Time,Power (kW)", "{iso},{kw}"),
    ("Time,Watts [kW]", "{iso},{kw}"),
    ("Time,kW", "{iso},{kw}"),
    ("ts,activePowerKW", "{epoch},{kw}"),
    ("TIME,POWER_MW", "{iso},{mw}"),
    ("time,power_mw,total_wh", "{iso},{mw},{kwh}"),
    (",Fridge power", "{iso},{w}"),
    ("Time,ENERGY_Total,ENERGY_ApparentPower,ENERGY_Power,Power factor", "{iso},{kwh},7,{w},1"),
    ("time,state,Power (kWh),max power (W),power (W)", "{iso},on,{kwh},9,{w}"),
    ("Datum;Uhrzeit;Energie (kWh);Leistung", "{t:%d.%m.%Y};{t:%H:%M:%S};{kwh};{w_comma}"),
    ("Time,Date,Power", "{t:%I:%M %p},{t:%m/%d/%Y},{w}"),
    ("Time,Fridge", "{iso},{mixed}"),
    ("time,value,unit", "{iso},{kw},kW"),
    ("unit,time,power", "mW,{iso},{mw}"),
    ("Zeit;Verbrauch;Einheit;Leistung;Einheit", "{iso};{kwh};kWh;{kw};kW"),
    ("time,power\n,kW", "{iso},{kw}"),
    ("time,watts\nUTC,[kW]", "{utc:%Y-%m-%d %H:%M},{kw}"),
    ("Time,Fridge,Fridge\ns,kWh,W", "{epoch},{kwh},{w}"),
    (",kW\ntime,power", "{iso},{kw}"),
    ("Exported,2026-04-01 10:00\nUnit,kW\n\ntime,value", "{iso},{kw}"),
    ("Power export, date range\nHeater 2 kW\ntime,power", "{iso},{w}"),
    ("Date/time UTC,Power", "{utc:%Y-%m-%d %H:%M},{w}"),
    ("Time (GMT+1),Power", "{t:%Y-%m-%d %H:%M},{w}"),
    ("timestamp,watts", "{epoch}000,{w}"),
    ("time,watts", "{epoch}000000000,{w}"),
    ("time,watts", "{serial:.8f},{w}"),
    ("time,watts", "{t:%Y%m%d%H%M%S},{w}"),
    ("time,watts", "{t:%d-%b-%y %H:%M},{w}"),
    ("time,watts", '"{t:%a, %B %d, %Y at %I:%M %p}",{w}'),
    (f"{DOWNLOAD}\n,kW,", "sensor.tv,{kw},{iso}"),
    (f"{DOWNLOAD}\ntext,W,ISO 8601", "sensor.tv,{w},{iso}"),
    (DOWNLOAD, "sensor.tv,{w},{iso}", "Total,123456,"),
    (DOWNLOAD, "sensor.tv,{w},{iso}", ",123456,Sum"),
    ("time,watts", "{iso},{w}", "Total:,12 kWh\nAverage,5\nEnd of report"),
]


@pytest.mark.parametrize("form", READ, ids=str)
def test_read_like_a_clean_file(read, form):
    assert read(export(*form)) == ROWS


@pytest.mark.parametrize(
    ("form", "words"),
    [
        (("time,Import kWh,Export kWh", "{iso},{kwh},0"), "'Import kWh' is in kWh, which is energy"),
        (("time,Power (kW·h)", "{iso},{w}"), "energy, not power"),
        (("time,watt hours", "{iso},{w}"), "energy, not power"),
        (("time,energy", "{iso},{w}"), "energy, not power"),
        (("time,power\n,Wh", "{iso},{w}"), "energy, not power"),
        (("time,power", "{iso},{kwh} kWh"), "energy, not power"),
        (("time,value,unit", "{iso},{w},kWh"), "energy, not power"),
        (("Unit: kWh\ntime,value", "{iso},{w}"), "energy, not power"),
        (("time,power", "{iso},{w}", "2026-03-26T00:00Z,5 Wh"), "row 602: '5 Wh' is in Wh"),
        ((DOWNLOAD, "sensor.tv_energy,{w},{iso}"), "'sensor.tv_energy' is energy"),
        (("", "{iso},{kwh}"), "a counter of energy"),
        (("time,value", "{iso},{kwh}"), "a counter of energy"),
        (("time,Power (VA)", "{iso},{w}"), "not a unit of power"),
        (("time,temperature", "{iso},{w}"), "is not the header"),
        (("", "{iso},{kwh},{w}"), "no header, and several columns"),
        (("time,TV (W),Lamp (W)", "{iso},{w},5"), "Choose a column with --entity"),
        (("time,device,power", "{iso},tv,{w}", "2026-03-26T00:00Z,lamp,5"), "several entities"),
        (("time,power_w", "{iso},{w}", "time,power_kw\n2026-03-26T00:00Z,5"), "row 602: the unit changes to kW"),
        ((DOWNLOAD, "sensor.tv,{w},{iso}", ",123456,"), "row 602: there is no time in this row. If it is a total"),
        (("time,watts", "{t:%H:%M},{w}"), "is not a date and time"),
        (("time,watts", "1.77E+09,{w}"), "is not a date and time"),
    ],
    ids=str,
)
def test_the_cause_is_named(read, form, words):
    with pytest.raises(FileError) as error:
        read(export(*form))
    assert words in str(error.value)


def test_a_given_unit_is_for_files_that_state_none(read):
    for header in ("time,watts", "time,power", "time,power_kw", ""):
        assert read(export(header, "{iso},{kw}"), unit="kW") == ROWS
    with pytest.raises(FileError, match="the file says W, but --unit says kW"):
        read(export("time,power_w", "{iso},{w}"), unit="kW")
    assert read(export(DOWNLOAD, "sensor.tv_energy,{w},{iso}"), unit="W") == ROWS


def test_a_column_is_chosen_like_an_entity(read):
    content = export("time,Lamp (W),TV (kW),TV (kWh)", "{iso},5,{kw},{kwh}")
    assert read(content, entity="tv (kW)") == ROWS
    with pytest.raises(FileError, match="energy, not power"):
        read(content, entity="TV (kWh)")


def test_the_units_of_other_entities_do_not_matter(read):
    others = "\nsensor.total,5,kWh,2026-03-24T12:00Z" * 200
    content = export(f"entity_id,state,unit,last_changed{others}", "sensor.tv,{kw},kW,{iso}")
    assert read(content, entity="sensor.tv") == ROWS


def test_a_short_export_joined_to_another_keeps_its_rows(read):
    assert read("time,power\n2026-03-24T11:00Z,7\n" + export("time,power", "{iso},{w}"))[1:] == ROWS
