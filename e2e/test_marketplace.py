"""The repository, as the newest Home Assistant's Marketplace installs it."""

import json
import subprocess
import zipfile

from .instance import ENVIRONMENT, ROOT, START_SECONDS, complaints


def install(folder, replaced):
    files = subprocess.check_output(["git", "ls-files"], cwd=ROOT, text=True).splitlines()
    with zipfile.ZipFile(folder / "archive.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name in files:
            archive.writestr(f"plugsense-1.1.0/{name}", replaced.get(name) or (ROOT / name).read_bytes())
    venv = subprocess.check_output([ROOT / "scripts/venv", "demo", "homeassistant"], text=True).strip()
    command = [f"{venv}/bin/python", "-P", "-m", "e2e.install_from_marketplace", folder / "config", archive.filename]
    done = subprocess.run(command, env=ENVIRONMENT, capture_output=True, text=True, timeout=START_SECONDS)
    assert (done.returncode, bool(done.stdout)) == (0, True), done.stderr
    return json.loads(done.stdout), done.stderr


def test_it_installs_and_can_be_set_up_without_a_restart(tmp_path):
    result, log = install(tmp_path, {})

    assert result == {"name": "PlugSense", "restart": False, "step": "user"}
    assert (tmp_path / "config/custom_components/plugsense/frontend/plugsense-cards.js").is_file()
    assert "Ignoring" not in log
    assert not complaints(log)


def test_a_manifest_without_a_version_is_noticed(tmp_path):
    path = "custom_components/plugsense/manifest.json"
    manifest = json.loads((ROOT / path).read_text())
    del manifest["version"]

    assert "refused" in install(tmp_path, {path: json.dumps(manifest)})[0]
