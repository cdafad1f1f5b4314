"""Each kind of appliance has its words and its icons."""

import json
from pathlib import Path

import pytest

from custom_components.plugsense.engine.facts import Kind

ROOT = Path(__file__).parents[1]
PACKAGE = ROOT / "custom_components/plugsense"
NAMED = set(Kind) - {Kind.AUTO, Kind.OTHER}


@pytest.mark.parametrize("path", sorted(PACKAGE.glob("translations/*.json")), ids=lambda path: path.name)
def test_in_the_translations(path):
    words = json.loads(path.read_text())
    assert NAMED - words["entity"]["sensor"]["appliance"]["state"].keys() == set()
    assert NAMED - words["selector"]["appliance"]["options"].keys() == set()


def test_in_icons_json():
    icons = json.loads((PACKAGE / "icons.json").read_text())
    assert NAMED - icons["entity"]["sensor"]["appliance"]["state"].keys() == set()


def test_in_cards_src_parts_ts():
    source = (ROOT / "cards/src/parts.ts").read_text()
    assert {kind for kind in NAMED if f"  {kind}: mdi" not in source} == set()
