"""Everything that users read has words, in every language."""

import json
import re
from pathlib import Path

import pytest
import yaml

from custom_components.plugsense.engine.advice.arming import Refusal
from custom_components.plugsense.engine.anomaly.alarm import AlarmKind
from custom_components.plugsense.entities.sensors import advice, appliance, machine, schedule
from custom_components.plugsense.messages.repair_notices import Issue
from custom_components.plugsense.runtime.events import Announcement
from custom_components.plugsense.sources.prices.source import Problem

ROOT = Path(__file__).parents[2] / "custom_components" / "plugsense"


def texts(language):
    def flatten(node, path):
        if isinstance(node, str):
            yield ".".join(path), node
        else:
            for key, inner in node.items():
                yield from flatten(inner, [*path, key])

    return dict(flatten(json.loads((ROOT / "translations" / f"{language}.json").read_text()), []))


@pytest.mark.parametrize("language", ["de", "fr", "nl"])
def test_languages_have_the_same_keys_and_placeholders(language):
    def placeholders(language):
        return {key: set(re.findall(r"{(\w+)}", text)) for key, text in texts(language).items()}

    assert placeholders(language) == placeholders("en")


def test_every_key_in_the_code_has_words():
    wanted = {f"common.{part}_{kind}" for kind in AlarmKind for part in ("seen", "causes")}
    wanted |= {f"exceptions.arm_{refusal}.message" for refusal in Refusal}
    wanted |= {f"issues.{issue}.title" for issue in Issue} | {f"triggers.{what}.name" for what in Announcement}
    wanted |= {f"options.error.{problem}" for problem in Problem}
    for sensor in (*appliance.SENSORS, *schedule.SENSORS, *advice.SENSORS, *machine.SENSORS):
        wanted |= {
            f"entity.sensor.{sensor.key}.{key}" for key in ("name", *(f"state.{s}" for s in sensor.options or ()))
        }
    for source in ROOT.rglob("*.py"):
        wanted |= {f"exceptions.{key}.message" for key in re.findall(r'refusal\("(\w+)"', source.read_text())}
    for section in ("services", "conditions"):
        for name, declared in yaml.safe_load((ROOT / f"{section}.yaml").read_text()).items():
            wanted |= {f"{section}.{name}.fields.{field}.name" for field in declared["fields"]}

    assert wanted - texts("en").keys() == set()
