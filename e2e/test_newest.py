"""Discovery and set-up on the newest Home Assistant, which the other tests' pinned release lags behind."""

import json
import shutil
import subprocess

from .instance import ENVIRONMENT, ROOT, START_SECONDS, complaints

INTEGRATION = ROOT / "custom_components/plugsense"
OUTDATED = """
import warnings
_lineage = async_lineage

def async_lineage(hass, entry):
    lineage = _lineage(hass, entry)
    warnings.warn("An old way", DeprecationWarning)
    [device.model for device in lineage]
    return lineage
"""


def set_up_layouts(folder, integration):
    venv = subprocess.check_output([ROOT / "scripts/venv", "demo", "homeassistant"], text=True).strip()
    command = [f"{venv}/bin/python", "-P", "-m", "e2e.set_up_layouts", folder / "config", integration]
    done = subprocess.run(command, env=ENVIRONMENT, capture_output=True, text=True, timeout=START_SECONDS)
    assert (done.returncode, bool(done.stdout)) == (0, True), done.stderr
    return json.loads(done.stdout), done.stderr


def test_each_layout_is_paired_without_a_deprecation_warning(tmp_path):
    results, log = set_up_layouts(tmp_path, INTEGRATION)

    assert results
    assert not {key: result for key, result in results.items() if result["found"] != result["wanted"]}
    assert not complaints(log)


def test_a_deprecation_warning_is_noticed(tmp_path):
    outdated = shutil.copytree(INTEGRATION, tmp_path / "copy/custom_components/plugsense")
    with (outdated / "sources/devices.py").open("a") as source:
        source.write(OUTDATED)

    noticed = "\n".join(complaints(set_up_layouts(tmp_path, outdated)[1]))

    assert "ChildDeviceEntry.model" in noticed
    assert "DeprecationWarning: An old way" in noticed
