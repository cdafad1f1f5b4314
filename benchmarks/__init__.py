"""The papers' methods as baselines, and PlugSense measured beside them.

Importing this package makes the checkout's engine importable as `plugsense.engine`, as it is in the wheel, so the
benchmarks need neither an installed copy nor Home Assistant.
"""

import sys
from pathlib import Path
from types import ModuleType

_package = ModuleType("plugsense")
_package.__path__ = [str(Path(__file__).parents[1] / "custom_components" / "plugsense")]
sys.modules.setdefault("plugsense", _package)
