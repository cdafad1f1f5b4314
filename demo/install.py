"""Installs what Home Assistant's own integrations require, so that it can then start without the network."""

import json
import subprocess
import sys
from pathlib import Path

import homeassistant

_CORE = Path(homeassistant.__file__).parent
_PLUGSENSE = Path(__file__).parents[1] / "custom_components" / "plugsense"
# Set up by the demo's configuration, or imported by Home Assistant without being set up.
_ALSO = {"cloud", "energy", "history", "isal", "logbook", "lovelace", "mobile_app", "recorder"}
# For the demo's own fast clock, and for the reader of recordings.
_OWN = {"time-machine", "tqdm"}


def install() -> None:
    """Install the requirements, unless that was done for this version of Home Assistant and of PlugSense."""
    from homeassistant.const import __version__

    own = sorted(_OWN.union(json.loads((_PLUGSENSE / "manifest.json").read_text())["requirements"]))
    marker, wanted = Path(sys.prefix, ".demo-installed"), " ".join([__version__, *own, *sorted(_ALSO)])
    if marker.exists() and marker.read_text() == wanted:
        return
    print("Installing Home Assistant's frontend and default integrations. This takes a few minutes, once.", flush=True)
    constraints = _CORE / "package_constraints.txt"
    command = [sys.executable, "-m", "pip", "install", "--quiet", "--no-compile", "--constraint", str(constraints)]
    subprocess.run([*command, *own, *sorted(_default_requirements())], check=True)
    marker.write_text(wanted)


def _default_requirements() -> set[str]:
    # Asked of another process, since this one must not import packages that are about to be replaced.
    ask = "from homeassistant.bootstrap import DEFAULT_INTEGRATIONS as names; print(*names)"
    defaults = subprocess.run([sys.executable, "-P", "-c", ask], check=True, stdout=subprocess.PIPE, text=True).stdout
    waiting, seen, requirements = [*defaults.split(), *_ALSO], set(), set()
    while waiting:
        if (domain := waiting.pop()) not in seen:
            seen.add(domain)
            manifest = json.loads((_CORE / "components" / domain / "manifest.json").read_text())
            requirements.update(manifest.get("requirements", ()))
            waiting += manifest.get("dependencies", []) + manifest.get("after_dependencies", [])
    return requirements
