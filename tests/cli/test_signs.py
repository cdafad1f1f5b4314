"""`plugsense replay --signs`."""

import re

import pytest

from custom_components.plugsense.cli.main import main
from tests.engine.schedule.bench import at
from tests.engine.signs.room import before, changes_of, uses_of, visits_of

from .files import iso, tables, write
from .test_refusals import refusal

DAYS = range(14)
USES = uses_of(DAYS)
HEADER = "entity_id,state,last_changed\n"
DOOR = changes_of("cover.door", before(USES) + visits_of(DAYS, 5))
GARDEN = changes_of("cover.gate", visits_of(DAYS, 20, seed=2))


@pytest.fixture
def plug(tmp_path):
    edges = [row for start, end in USES for row in ((start, 90), (end, 8))]
    return write(tmp_path / "plug.csv", [(at(0), 8), *edges, (at(14), 8)])


def replay(capsys, plug, changes, *options):
    signs, out = plug.with_name("signs.csv"), plug.with_name("out")
    signs.write_text(HEADER + "".join(f"{key},{'open' if on else 'closed'},{iso(time)}\n" for time, key, on in changes))
    common = ["--time-zone", "Europe/Berlin", "--appliance", "entertainment", "--out", str(out), "--signs", str(signs)]
    assert main(["replay", str(plug), *common, *options]) == 0
    return capsys.readouterr().out, tables(out)["cuts"]


def test_the_sign_is_found_and_used_whatever_the_order_and_without_looking_ahead(capsys, plug):
    options = ("--schedule", "balanced", "--in-use-above", "20")
    said, cuts = replay(capsys, plug, GARDEN + DOOR, *options)
    assert re.search(r"cover\.door came before 4\d of the last 42 uses", said)
    assert "cover.gate" not in said
    assert sum(cut["ended_by"] == "sign" for cut in cuts) > 20
    assert not any(cut["ended_by"] == "person" for cut in cuts)
    assert replay(capsys, plug, sorted(GARDEN + DOOR, reverse=True), *options)[1] == cuts

    said, fewer = replay(capsys, plug, [change for change in GARDEN + DOOR if change[0] < at(11)], *options)
    assert "cover.door: quiet" in said
    early = [cut for cut in cuts if cut["end"] < "2026-01-16"]
    assert early == fewer[: len(early)] != []


def test_without_a_schedule_the_offer_is_shown(capsys, plug):
    said, cuts = replay(capsys, plug, DOOR)
    assert ("kWh a year saved, not" in said, cuts) == (True, [])
    assert "none of 1 would help" in replay(capsys, plug, GARDEN)[0]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "the file is empty"),
        (HEADER, "no rows below the header"),
        ("time,watts\n2026-01-06T18:05Z,5\n", "It needs a column named entity_id"),
        (HEADER + "light.a,on,soon\n", "row 2: 'soon' is not a date"),
        (HEADER + "light.a,on,2026-01-06T18:05Z\n,on,2026-01-06T18:05Z\n", "row 3: '' is not an entity id"),
        (HEADER + "light.\x1b[2J,on,2026-01-06T18:05Z\n", "is not an entity id"),
        (HEADER + "sensor.a,21.5,2026-01-06T18:05Z\n", "no entity is ever on"),
        (HEADER + "light.a,on,2025-01-06T18:05Z\n", "no row is from the time of the recording"),
        (HEADER + "".join(f"light.{n},on,2026-01-06T18:05Z\n" for n in range(201)), "row 202: there are over 200"),
    ],
    ids=lambda text: text[:30],
)
def test_a_bad_file_is_refused_by_name(capsys, plug, content, words):
    (signs := plug.with_name("signs.csv")).write_text(content)
    said = refusal(capsys, plug, "--signs", signs)
    assert "signs.csv" in said
    assert words in said
