"""The first start after a Core update, which drops river. Core installs it from wheels on disk, or fails to.

Also the first start after a backup was restored.
"""

import json
import os
import shutil
import subprocess
import tarfile
from pathlib import Path

import pytest

from .instance import ENVIRONMENT, ROOT, START_SECONDS, complaints, zone_before_dawn

ZONE = zone_before_dawn()


@pytest.fixture(scope="module")
def venv():
    return Path(subprocess.check_output([ROOT / "scripts/venv", "demo", "homeassistant"], text=True).strip())


def without_river(venv, folder):
    """Make an environment of links to all the packages of another, but for river and the scipy that it brings."""
    shutil.copytree(venv / "bin", folder / "bin", symlinks=True)
    shutil.copy(venv / "pyvenv.cfg", folder)
    (packages,) = venv.glob("lib/*/site-packages")
    (copy := folder / packages.relative_to(venv)).mkdir(parents=True)
    for package in packages.iterdir():
        if package.name.startswith(("river", "scipy")):
            continue
        if package.suffix == ".dist-info":  # uv takes a link for no installation.
            shutil.copytree(package, copy / package.name)
        else:
            (copy / package.name).symlink_to(package)
    return folder


def start(venv, config, work, wheels):
    uv = {"UV_OFFLINE": "1", "UV_FIND_LINKS": str(wheels), "UV_NO_CACHE": "1", "UV_NO_CONFIG": "1"}
    environment = {key: value for key, value in ENVIRONMENT.items() if not key.startswith("UV_")} | uv
    command = [venv / "bin/python", "-P", "-m", "e2e.start_after_update", config, work, ZONE]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=START_SECONDS)
    assert (done.returncode, bool(done.stdout)) == (0, True), done.stderr
    return json.loads(done.stdout), done.stderr


@pytest.fixture(scope="module")
def held(venv, tmp_path_factory):
    folder = tmp_path_factory.mktemp("before")
    result, log = start(venv, folder / "config", "hold", folder)
    assert result["washer"] == "off", log
    return folder / "config"


def test_automations_are_on_and_fire_at_the_first_start(venv, held, tmp_path):
    config = shutil.copytree(held, tmp_path / "config", symlinks=True)
    result, log = start(without_river(venv, tmp_path / "venv"), config, "look", os.environ["PLUGSENSE_WHEELS"])
    assert result == {
        "had_river": False,
        "loaded": True,
        "automation": "on",
        "fired": 1,
        "washer": "off",
        "repairs": [],
    }
    assert not complaints(log)


def test_a_held_run_gets_its_power_if_river_cannot_be_installed(venv, held, tmp_path):
    config = shutil.copytree(held, tmp_path / "config", symlinks=True)
    result, log = start(without_river(venv, tmp_path / "venv"), config, "look", tmp_path)
    assert (result["loaded"], result["washer"], result["repairs"]) == (False, "on", ["not_started"]), log


def test_a_hold_in_a_backup_that_is_restored_is_asked_about(venv, held, tmp_path):
    config = shutil.copytree(held, tmp_path / "config", symlinks=True)
    start(venv, config, "back_up", tmp_path)
    assert start(venv, config, "wait", tmp_path)[0]["repairs"] == []

    with tarfile.open(next(config.glob("backups/*.tar"))) as backup:
        backup.extractall(tmp_path, filter="data")
    with tarfile.open(tmp_path / "homeassistant.tar.gz") as files:
        files.extractall(tmp_path, [one for one in files if one.name.startswith("data/.storage")], filter="data")
    shutil.rmtree(config / ".storage")
    (tmp_path / "data/.storage").rename(config / ".storage")
    result, log = start(venv, config, "wait", tmp_path)
    assert (result["washer"], result["repairs"]) == ("off", ["left_off"]), log
    assert not complaints(log)
